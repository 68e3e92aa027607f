import { html, svg } from "./dom.js";
import { isKnown } from "./words.js";

// One bar for each space that holds something or is gauged, from aft to forward within its kind.
export function tankBars(ship, assessment) {
  const rows = new Map(assessment.spaces.map((row) => [row.id, row]));
  const listed = ship.spaces.filter((space) => rows.has(space.id));
  const groups = new Map();
  for (const space of listed.toSorted((a, b) => Math.round(a.centre_m[0] - b.centre_m[0]))) {
    const group = ["cargo", "hold", "ballast"].includes(space.kind) ? space.kind : "stores";
    groups.set(group, [...(groups.get(group) ?? []), bar(space, rows.get(space.id))]);
  }
  return [...groups.values()].map((bars) => html("div", { class: "tank-group" }, bars));
}

function bar(space, row) {
  const known = isKnown(row.percent);
  const height = known ? Math.min(row.percent, 100) : 100;
  return html("div", { class: "tank-bar", "data-space": space.id, title: row.gauge ? `Gauge ${row.gauge}` : "Entered by hand" },
    svg("svg", { viewBox: "0 0 10 100", preserveAspectRatio: "none" },
      svg("rect", { width: 10, height: 100, class: "bar", "vector-effect": "non-scaling-stroke" }),
      svg("rect", { y: 100 - height, width: 10, height, class: known ? `contents ${space.kind}` : "not-known" })),
    html("div", { class: "tank-name" }, space.id),
    html("div", { class: "tank-percent" }, known ? `${row.percent.toFixed(0)}%${row.gauge ? "" : "✎"}` : "?"));
}

export const holdsSomething = (space) => !["machinery", "void", "stores", "accommodation"].includes(space.kind);
