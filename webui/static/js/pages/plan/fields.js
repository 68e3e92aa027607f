// Fields that write what is typed into the draft.
/** @import { Typed } from "../../shared/api-types.js" */
/** @import { Attributes } from "../../shared/dom.js" */
import { html } from "../../shared/dom.js";
import { numberInput, options } from "../../shared/elements.js";
import { change } from "./draft.js";

/**
 * @typedef {object} Binding
 * @property {string} label
 * @property {() => Record<string, unknown>} owner Finds what holds the key, or makes it.
 * @property {string} key
 * @property {(field: HTMLElement) => void} [before] Withdraws whatever the new value replaces.
 */

/** @typedef {{ edited: () => void, restructured: () => void }} Listener */

/** @type {Listener} */
let listener = { edited() {}, restructured() {} };

/** @param {Listener} page */
export function listenToEdits(page) {
  listener = page;
}

/**
 * A change after which the fields stay as they are.
 * @param {() => unknown} action
 * @param {Element} [field]
 */
export function edit(action, field) {
  change(action, field);
  listener.edited();
}

/**
 * A change after which the fields are built again.
 * @param {() => unknown} action
 */
export function restructure(action) {
  change(action);
  listener.restructured();
}

/**
 * What cannot be read as a number is sent as text, for the service to refuse.
 * @param {HTMLInputElement | HTMLSelectElement} field
 */
function valueOf(field) {
  if (field.type !== "number") return field.value || undefined;
  if (field.validity.badInput) return "not a number";
  return field.value === "" ? undefined : Number(field.value);
}

/**
 * @template {HTMLInputElement | HTMLSelectElement} Field
 * @param {Field} field
 * @param {Binding} binding
 */
function bound(field, { label, owner, key, before }) {
  function write() {
    before?.(field);
    owner()[key] = valueOf(field);
  }
  field.name = key;
  field.setAttribute("aria-label", label);
  field.addEventListener("input", () => edit(write, field));
  return field;
}

/**
 * @param {Binding} binding
 * @param {Typed | undefined} value
 * @param {Attributes} attributes
 */
export function numberField(binding, value, attributes = {}) {
  return bound(numberInput({ value, ...attributes }), binding);
}

/**
 * @param {Binding} binding
 * @param {string | undefined} value
 * @param {Attributes} attributes
 */
export function textField(binding, value, attributes = {}) {
  return bound(html("input", { value, ...attributes }), binding);
}

/**
 * @param {Binding} binding
 * @param {string | undefined} value
 * @param {string[][]} pairs Each value with its words.
 */
export function choiceField(binding, value, pairs) {
  return bound(html("select", {}, options(pairs, value)), binding);
}

/**
 * Choices that are shown as they are spelt in a file.
 * @param {string[]} values
 */
export const asSpelt = (...values) => values.map((value) => [value, value]);

/**
 * A reason names the key to add, so a field shows its key beside its words.
 * @param {string[]} pair
 */
export const keyed = ([key, words]) => [words, " ", html("code", {}, key), " "];

/**
 * The entry that fits, or else `blank`, which is then added to the list.
 * @template T
 * @param {T[]} list
 * @param {(each: T) => boolean} fits
 * @param {T} blank
 */
export function foundOrAdded(list, fits, blank) {
  const found = list.find(fits);
  if (!found) list.push(blank);
  return found ?? blank;
}
