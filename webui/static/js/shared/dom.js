// Builds elements. Strings become text nodes, so a user's words are never read as markup.

/** @typedef {Node | string | number | false | null | undefined | Children} Child */
/** @typedef {Child[]} Children */

/**
 * A function listens for the event of its name. Null, undefined and false leave an attribute out.
 * @typedef {Record<string, string | number | false | null | undefined | EventListener>} Attributes
 */

/**
 * @param {Child} child
 * @returns {(Node | string)[]}
 */
function nodesOf(child) {
  if (Array.isArray(child)) return child.flatMap(nodesOf);
  if (typeof child === "number") return Number.isNaN(child) ? [] : [String(child)];
  return child ? [child] : [];
}

/**
 * @template {Element} T
 * @param {T} node
 * @param {Attributes} attributes
 * @param {Children} children
 */
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== null && value !== undefined && value !== false) {
      node.setAttribute(name, String(value));
    }
  }
  node.append(...nodesOf(children));
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Children} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {Children} children
 * @returns {SVGElement}
 */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * An element that must be there, and of this kind.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} within
 */
export function element(selector, kind, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${kind.name} at ${selector}.`);
  return found;
}

/** @param {string} id */
export const byId = (id) => element(`#${id}`, HTMLElement);

/** @param {string} id */
export const buttonById = (id) => element(`#${id}`, HTMLButtonElement);

/** @param {string} id */
export const inputById = (id) => element(`#${id}`, HTMLInputElement);

/** @param {string} id */
export const selectById = (id) => element(`#${id}`, HTMLSelectElement);

/**
 * Leaves an element alone while its content is the same, so that a button survives under a finger.
 * Listeners are not carried over, so whatever is shown this way is touched through onTouch.
 * @param {string} id
 * @param {Children} children
 */
export function show(id, ...children) {
  patch(byId(id), html("div", {}, children));
}

/**
 * @param {Element} target
 * @param {Node} fresh
 */
function patch(target, fresh) {
  const [had, wanted] = [[...target.childNodes], [...fresh.childNodes]];
  if (had.length !== wanted.length) {
    target.replaceChildren(...wanted);
    return;
  }
  had.forEach((node, i) => {
    if (node.isEqualNode(wanted[i])) return;
    const isSameTag = node.cloneNode().isEqualNode(wanted[i].cloneNode());
    if (node instanceof Element && isSameTag) patch(node, wanted[i]);
    else node.replaceWith(wanted[i]);
  });
}

/**
 * The element that an event happened in, or the nearest around it, that fits the selector.
 * @param {Event} event
 * @param {string} selector
 */
export function touched({ target }, selector) {
  return target instanceof Element ? target.closest(selector) : null;
}

/**
 * Hands touches on whatever has data-<name> to `action`, however often the content is redrawn.
 * @param {string} id
 * @param {string} name
 * @param {(value: string, event: MouseEvent) => unknown} action
 */
export function onTouch(id, name, action) {
  byId(id).addEventListener("click", (event) => {
    const found = touched(event, `[data-${name}]`);
    if (found) action(found.getAttribute(`data-${name}`) ?? "", event);
  });
}
