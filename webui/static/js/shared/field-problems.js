// Shows why a figure was refused, beside the field that it was typed in.
/** @import { FieldProblem } from "./api-types.js" */
import { html } from "./dom.js";
import { fieldsOf } from "./refusal.js";

/** @typedef {(path: FieldProblem["path"]) => Element | null | undefined} FindField */

let notesMade = 0;

/**
 * The row itself, if it has no note yet.
 * @param {Element} row
 * @returns {Element}
 */
function lastNoteUnder(row) {
  const next = row.nextElementSibling;
  return next?.matches(".field-problem") ? lastNoteUnder(next) : row;
}

/**
 * A table's cell is too narrow for a sentence, so there the note takes a row of its own.
 * @param {Element} field
 * @param {string} words
 */
export function showProblemAt(field, words) {
  notesMade += 1;
  const id = `field-problem-${notesMade}`;
  const note = html("span", { id, class: "problem", role: "alert" }, words);
  const row = field.closest("tr");
  if (row) {
    const colspan = [...row.cells].reduce((sum, each) => sum + each.colSpan, 0);
    const line = html("tr", { class: "field-problem" }, html("td", { colspan }, note));
    lastNoteUnder(row).after(line);
  } else {
    (field.closest("label") ?? field).after(html("span", { class: "field-problem" }, note));
  }
  field.setAttribute("aria-invalid", "true");
  field.setAttribute("aria-describedby", id);
}

/** @param {Element} form */
export function clearProblems(form) {
  for (const note of form.querySelectorAll(".field-problem")) note.remove();
  for (const field of form.querySelectorAll("[aria-invalid]")) {
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }
}

/**
 * The field of this name. Blank fields are not sent, so a place in a list counts only the others.
 * @param {Element} form
 * @param {FieldProblem["path"]} path
 */
export function namedField(form, [name, place]) {
  const fields = [...form.querySelectorAll("input"), ...form.querySelectorAll("textarea")];
  const named = fields.filter((each) => each.name === name);
  return typeof place === "number" ? named.filter((each) => each.value)[place] : named.at(-1);
}

/**
 * Replaces the notes in a form.
 * @param {Element} form
 * @param {FieldProblem[]} problems
 * @param {FindField} findField
 * @returns {boolean} Whether all is said: there are problems, and each has found its field.
 */
export function showProblems(form, problems, findField = (path) => namedField(form, path)) {
  clearProblems(form);
  let isAllSaid = problems.length > 0;
  for (const { path, words } of problems) {
    const field = findField(path);
    if (field) showProblemAt(field, words);
    else isAllSaid = false;
  }
  return isAllSaid;
}

/**
 * Sends a form. A refusal that cannot all be shown beside its fields is thrown on.
 * @param {Element} form
 * @param {() => Promise<unknown>} action
 */
export async function submitting(form, action) {
  clearProblems(form);
  try {
    await action();
  } catch (error) {
    if (!showProblems(form, fieldsOf(error))) throw error;
  }
}
