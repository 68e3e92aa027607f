/** @import { Assessment, Ship, Space, SpaceRow } from "../shared/api-types.js" */
import { html, svg } from "../shared/dom.js";
import { mapById } from "../shared/lists.js";
import { isKnown } from "../shared/words.js";

/** @param {Space} space */
const groupOf = ({ kind }) => (["cargo", "hold", "ballast"].includes(kind) ? kind : "stores");

/**
 * One bar for each space that holds something or is gauged, from aft to forward within its kind.
 * @param {Ship} ship
 * @param {Assessment} found
 */
export function tankBars(ship, found) {
  const rows = mapById(found.spaces);
  /** @type {Map<string, HTMLElement[]>} */
  const groups = new Map();
  for (const space of ship.spaces.toSorted((a, b) => Math.round(a.centre_m[0] - b.centre_m[0]))) {
    const [row, group] = [rows.get(space.id), groupOf(space)];
    if (row) groups.set(group, [...(groups.get(group) ?? []), bar(space, row)]);
  }
  return [...groups.values()].map((bars) => html("div", { class: "tank-group" }, bars));
}

/**
 * @param {Space} space
 * @param {number | null} percent
 */
function level(space, percent) {
  const height = Math.min(percent ?? 100, 100);
  const kind = isKnown(percent) ? `contents ${space.kind}` : "not-known";
  return svg(
    "svg",
    { viewBox: "0 0 10 100", preserveAspectRatio: "none" },
    svg("rect", { width: 10, height: 100, class: "bar", "vector-effect": "non-scaling-stroke" }),
    svg("rect", { y: 100 - height, width: 10, height, class: kind }),
  );
}

/**
 * @param {Space} space
 * @param {SpaceRow} row
 */
function bar(space, { percent, gauge }) {
  const title = gauge ? `Gauge ${gauge}` : "Entered by hand";
  const words = isKnown(percent) ? `${percent.toFixed(0)}%${gauge ? "" : "✎"}` : "?";
  return html(
    "div",
    { class: "tank-bar", "data-space": space.id, title },
    level(space, percent),
    html("div", { class: "tank-name" }, space.id),
    html("div", { class: "tank-percent" }, words),
  );
}
