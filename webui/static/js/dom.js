// Builds elements. Strings become text nodes, so a user's words are never read as markup.

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== null && value !== undefined && value !== false) node.setAttribute(name, value);
  }
  node.append(...present(children));
  return node;
}

const present = (children) => children.flat(9).filter((child) => child || child === 0);

export const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const byId = (id) => document.getElementById(id);

// Leaves an element alone while its content is the same, so that a button survives under a finger.
export function show(id, ...children) {
  patch(byId(id), html("div", {}, children));
}

// Listeners are not carried over, so whatever is shown this way is touched through onTouch.
function patch(target, fresh) {
  const [had, wanted] = [[...target.childNodes], [...fresh.childNodes]];
  if (had.length !== wanted.length) return target.replaceChildren(...wanted);
  return had.forEach((node, i) => {
    if (node.isEqualNode(wanted[i])) return;
    if (node.nodeType === Node.ELEMENT_NODE && node.cloneNode().isEqualNode(wanted[i].cloneNode())) patch(node, wanted[i]);
    else node.replaceWith(wanted[i]);
  });
}

// The first `wordColumns` hold words and the rest figures. A row is a list of cells, or a <tr>.
export function table(header, rows, wordColumns = 1) {
  const kind = (i) => (i < wordColumns ? "words" : null);
  const cell = (each, i) => (each?.tagName === "TD" ? each : html("td", { class: kind(i) }, each));
  return html("table", {},
    html("thead", {}, html("tr", {}, header.map((name, i) => html("th", { class: kind(i) }, name)))),
    html("tbody", {}, rows.map((row) => (Array.isArray(row) ? html("tr", {}, row.map(cell)) : row))));
}

// Hands touches on whatever has data-<name> to `act`, however often the content is redrawn.
export function onTouch(id, name, act) {
  byId(id).addEventListener("click", (event) => {
    const found = event.target.closest(`[data-${name}]`);
    if (found) act(found.getAttribute(`data-${name}`), event);
  });
}

export const options = (pairs, chosen) =>
  pairs.map(([value, words]) => html("option", { value, selected: value === chosen ? "" : null }, words));
