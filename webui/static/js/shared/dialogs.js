/** @import { Printout } from "./api-types.js" */
/** @import { Child } from "./dom.js" */
import { byId, html } from "./dom.js";
import { button, controlRow } from "./elements.js";
import { showProblems } from "./field-problems.js";
import { Refusal, fieldsOf, messageOf } from "./refusal.js";

const MESSAGE_MS = 6000;
let timer = 0;

/**
 * A problem stays until it is touched or the next action starts.
 * @param {string} words
 */
export function say(words, isProblem = false) {
  const message = byId("message");
  clearTimeout(timer);
  message.textContent = words;
  message.hidden = !words;
  message.className = isProblem ? "problem" : "";
  message.onclick = () => say("");
  if (!isProblem) timer = setTimeout(() => (message.hidden = true), MESSAGE_MS);
}

/**
 * Wraps what a control does, so that a refusal is shown and never dropped.
 * @template {unknown[]} Values
 * @param {(...values: Values) => unknown} action
 * @returns {(...values: Values) => Promise<void>}
 */
export function acting(action) {
  return async (...values) => {
    say("");
    try {
      await action(...values);
    } catch (error) {
      say(messageOf(error), true);
      if (!(error instanceof Refusal)) throw error;
    }
  };
}

/**
 * @param {string} id
 * @param {() => unknown} action
 */
export function onClick(id, action) {
  byId(id).addEventListener("click", acting(action));
}

/**
 * If `submit` is refused the dialog stays, with what was typed.
 * @param {string} title
 * @param {Child} content
 * @param {string | null} verb The words on the button that submits. Null for no such button.
 * @param {(form: FormData) => unknown} submit
 * @returns {Promise<boolean>} Whether it was submitted.
 */
export function ask(title, content, verb, submit = () => {}) {
  const dialog = html("dialog");
  const problem = html("p", { class: "problem", role: "alert" });
  const close = button(verb ? "Cancel" : "Close", { click: () => dialog.close() });
  const buttons = controlRow(verb && html("button", {}, verb), close);
  const form = html("form", {}, html("h2", {}, title), content, problem, buttons);

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      await submit(new FormData(form));
      dialog.close("done");
    } catch (error) {
      problem.textContent = showProblems(form, fieldsOf(error)) ? "" : messageOf(error);
    }
  });
  dialog.append(form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "done");
    });
  });
}

/**
 * In a frame and not a new tab: the bridge's display must not lose the panel, or its sound.
 * @param {Printout} printout
 */
export function showPrintout({ view }) {
  const frame = html("iframe", { src: view, title: "Printout" });
  // A key that is pressed within the frame never reaches the dialogue.
  frame.addEventListener("load", () =>
    frame.contentWindow?.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") frame.closest("dialog")?.close();
    }),
  );
  return ask("Printout", frame, null);
}
