// The spaces on plans of the ship. Those that lie over one another go on separate plans.
import { svg } from "./dom.js";
import { pathOf } from "./ship-views.js";
import { isKnown } from "./words.js";

const span = (points, axis) => [Math.min(...points.map((at) => at[axis])), Math.max(...points.map((at) => at[axis]))];

function overlaps(a, b) {
  return [0, 1].every((axis) => {
    const [[a0, a1], [b0, b1]] = [span(a.plan, axis), span(b.plan, axis)];
    return Math.min(a1, b1) - Math.max(a0, b0) > 0.45 * Math.min(a1 - a0, b1 - b0);
  });
}

function layersOf(spaces) {
  const layers = [];
  const order = (space) => (["cargo", "hold"].includes(space.kind) ? 0 : 1);
  for (const space of spaces.filter((each) => each.plan.length).toSorted((a, b) => order(a) - order(b) || b.centre_m[2] - a.centre_m[2])) {
    const free = layers.find((layer) => !layer.some((other) => overlaps(space, other)));
    if (free) free.push(space);
    else layers.push([space]);
  }
  return layers;
}

export function tankPlans(ship, spaces, rows, chosen) {
  const [aft, fore] = span(ship.hull.plan, 0);
  const half = 0.52 * ship.breadth_m;
  return layersOf(spaces).map((layer, level) =>
    svg("svg", { class: "drawing tank-plan", role: "img", "aria-label": "Plan of the tanks", viewBox: `${aft - 1} ${-half} ${fore - aft + 2} ${2 * half}` },
      svg("path", { d: pathOf(ship.hull.plan), class: "hull", transform: "scale(1 -1)" }),
      layer.map((space, i) => tank(space, rows.get(space.id), `plan-${level}-${i}`, (fore - aft) / 85, space.id === chosen))));
}

function tank(space, row, clip, largest, isChosen) {
  const [[x0, x1], [y0, y1]] = [span(space.plan, 0), span(space.plan, 1)];
  const d = pathOf(space.plan.map(([x, y]) => [x, -y]));
  const percent = row ? row.percent : 0;
  const size = Math.min(largest, (1.45 * (x1 - x0)) / Math.max(space.id.length, 5), (y1 - y0) / 2.4);
  const text = (line, words) => svg("text", { x: (x0 + x1) / 2, y: -space.centre_m[1] + line * size, "font-size": size, "text-anchor": "middle" }, words);
  return svg("g", { "data-space": space.id, class: isChosen ? "chosen" : null },
    svg("clipPath", { id: clip }, svg("rect", { x: x0, y: -y1, width: ((x1 - x0) * (percent ?? 100)) / 100, height: y1 - y0 })),
    svg("path", { d, class: "ground" }),
    svg("path", { d, class: isKnown(percent) ? `contents ${space.kind}` : "not-known", "clip-path": `url(#${clip})` }),
    svg("path", { d, class: "space" }),
    text(-0.15, space.id), text(0.95, isKnown(percent) ? `${percent.toFixed(0)} %${row?.gauge ? "" : "✎"}` : "?"));
}
