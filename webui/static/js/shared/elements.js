// The small elements that every page is made of.
/** @import { Attributes, Child, Children } from "./dom.js" */
import { html } from "./dom.js";

/** @param {Children} children */
export const paragraph = (...children) => html("p", {}, children);

/** @param {Children} children */
export const quiet = (...children) => html("p", { class: "quiet" }, children);

/** @param {Children} children */
export const aside = (...children) => html("small", { class: "quiet" }, children);

/** @param {string} words */
export const problem = (words) => html("p", { class: "problem" }, words);

/** @param {Children} children */
export const controlRow = (...children) => html("p", { class: "row" }, children);

/**
 * @param {string | null} kind A class, such as a verdict, that gives it its colour.
 * @param {Children} children
 */
export const strong = (kind, ...children) => html("strong", { class: kind }, children);

/**
 * A headline, with words under it.
 * @param {string | null} kind
 * @param {Child} title
 * @param {Children} words
 */
export function outcome(kind, title, ...words) {
  return html("p", { class: "outcome" }, strong(kind, title), words);
}

/**
 * @param {Child} words
 * @param {Attributes} attributes
 */
export const button = (words, attributes) =>
  html("button", { type: "button", ...attributes }, words);

/**
 * @param {Attributes} attributes
 * @param {boolean} [isTicked]
 */
export function tickBox(attributes, isTicked = false) {
  return html("input", { type: "checkbox", ...attributes, checked: isTicked && "" });
}

/** @param {Attributes} attributes */
export const numberInput = (attributes) =>
  html("input", { type: "number", step: "any", ...attributes });

/** @param {Children} children The words and their control. */
export const labelled = (...children) => html("label", {}, children);

/**
 * @param {string[][]} pairs Each value with its words.
 * @param {string} [chosen]
 */
export function options(pairs, chosen) {
  return pairs.map(([value, words]) =>
    html("option", { value, selected: value === chosen && "" }, words),
  );
}

/** @param {Children} children */
export const cell = (...children) => html("td", {}, children);

/** @param {Children} children */
export const wordsCell = (...children) => html("td", { class: "words" }, children);

/**
 * @param {Children} header
 * @param {(Children | HTMLTableRowElement)[]} rows Each is a <tr>, or a list of what is in one.
 * @param {number} wordColumns So many columns hold words, and the rest hold figures.
 */
export function table(header, rows, wordColumns = 1) {
  /** @param {number} column */
  const aligned = (column) => ({ class: column < wordColumns && "words" });
  /** @type {(content: Child, column: number) => Child} */
  const asCell = (content, column) =>
    content instanceof HTMLTableCellElement ? content : html("td", aligned(column), content);
  const titles = header.map((name, column) => html("th", aligned(column), name));
  const lines = rows.map((row) => (Array.isArray(row) ? html("tr", {}, row.map(asCell)) : row));
  const head = html("thead", {}, html("tr", {}, titles));
  return html("table", {}, head, html("tbody", {}, lines));
}

/**
 * How far long work has come, with a button that cancels it.
 * @param {string} words
 * @param {Attributes} cancel The button's.
 */
export function progressRow(words, cancel) {
  const [label, bar] = [html("span", {}, `${words}…`), html("progress", { "aria-label": words })];
  /** @type {(share: number, isWaiting: boolean) => void} */
  const update = (share, isWaiting) => {
    bar.setAttribute("value", String(share));
    const state = isWaiting ? "waiting for other work to end" : `${Math.floor(100 * share)} %`;
    label.textContent = `${words}: ${state}`;
  };
  return { row: controlRow(button("Cancel", cancel), bar, label), update };
}
