import { byId, html } from "./dom.js";

let timer;

// A problem stays until it is touched or the next deed starts.
export function say(words, isProblem = false) {
  clearTimeout(timer);
  Object.assign(byId("message"), { textContent: words, hidden: !words, className: isProblem ? "problem" : "", onclick: () => say("") });
  if (!isProblem) timer = setTimeout(() => { byId("message").hidden = true; }, 6000);
}

// Wraps what a control does, so that a refusal is shown and never dropped.
export const acting = (deed) => async (...values) => {
  say("");
  try {
    await deed(...values);
  } catch (error) {
    say(error.message, true);
    if (!error.isRefusal) throw error;
  }
};

export const onClick = (id, deed) => byId(id).addEventListener("click", acting(deed));
export const labelled = (words, control) => html("label", {}, words, control);

// Resolves to whether submit(form) was done. If that is refused the dialog stays, with what was typed.
export function ask(title, content, verb, submit = () => {}) {
  return new Promise((resolve) => {
    const problem = html("p", { class: "problem", role: "alert" });
    const dialog = html("dialog", { close: () => { dialog.remove(); resolve(dialog.returnValue === "done"); } });
    const confirm = async (event) => {
      event.preventDefault();
      try {
        await submit(new FormData(event.target));
        dialog.close("done");
      } catch (error) {
        problem.textContent = error.message;
      }
    };
    dialog.append(html("form", { submit: confirm }, html("h2", {}, title), content, problem,
      html("p", { class: "row" },
        verb && html("button", {}, verb),
        html("button", { type: "button", click: () => dialog.close() }, verb ? "Cancel" : "Close"))));
    document.body.append(dialog);
    dialog.showModal();
  });
}

// In a frame and not a new tab: the bridge's display must not lose the panel, or its sound.
export const showPrintout = ({ view }) => ask("Printout", html("iframe", { src: view, title: "Printout" }), null);
