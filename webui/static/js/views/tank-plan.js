// The spaces on plans of the ship. Those that lie over one another go on separate plans.
/** @import { Point, Ship, Space, SpaceRow } from "../shared/api-types.js" */
import { svg } from "../shared/dom.js";
import { isKnown } from "../shared/words.js";
import { pathOf, shape } from "./ship-views.js";
import { isCargo } from "./spaces.js";

/**
 * @param {Point[]} points
 * @param {number} axis
 */
function span(points, axis) {
  const values = points.map((point) => point[axis]);
  return [Math.min(...values), Math.max(...values)];
}

/**
 * @param {Space} a
 * @param {Space} b
 */
function overlaps(a, b) {
  return [0, 1].every((axis) => {
    const [[a0, a1], [b0, b1]] = [span(a.plan, axis), span(b.plan, axis)];
    return Math.min(a1, b1) - Math.max(a0, b0) > 0.45 * Math.min(a1 - a0, b1 - b0);
  });
}

/**
 * @param {Space} a
 * @param {Space} b
 */
function cargoThenHighest(a, b) {
  return Number(isCargo(b)) - Number(isCargo(a)) || b.centre_m[2] - a.centre_m[2];
}

/** @param {Space[]} spaces */
function layersOf(spaces) {
  /** @type {Space[][]} */
  const layers = [];
  for (const space of spaces.filter((each) => each.plan.length).toSorted(cargoThenHighest)) {
    const free = layers.find((layer) => !layer.some((other) => overlaps(space, other)));
    if (free) free.push(space);
    else layers.push([space]);
  }
  return layers;
}

/**
 * @param {Space} space
 * @param {SpaceRow | undefined} row
 * @param {string} clip
 */
function filling(space, row, clip) {
  const [[x0, x1], [y0, y1]] = [span(space.plan, 0), span(space.plan, 1)];
  const outline = space.plan.map(([x, y]) => [x, -y]);
  const percent = row ? row.percent : 0;
  const width = ((x1 - x0) * (percent ?? 100)) / 100;
  const kind = isKnown(percent) ? `contents ${space.kind}` : "not-known";
  return [
    svg("clipPath", { id: clip }, svg("rect", { x: x0, y: -y1, width, height: y1 - y0 })),
    shape("ground", outline),
    svg("path", { d: pathOf(outline), class: kind, "clip-path": `url(#${clip})` }),
    shape("space", outline),
  ];
}

/**
 * @param {Space} space
 * @param {SpaceRow | undefined} row
 * @param {number} largest The size of the letters, where there is room.
 */
function labels(space, row, largest) {
  const [[x0, x1], [y0, y1]] = [span(space.plan, 0), span(space.plan, 1)];
  const size = Math.min(
    largest,
    (1.45 * (x1 - x0)) / Math.max(space.id.length, 5),
    (y1 - y0) / 2.4,
  );
  const percent = row ? row.percent : 0;
  const words = isKnown(percent) ? `${percent.toFixed(0)} %${row?.gauge ? "" : "✎"}` : "?";
  const centred = { x: (x0 + x1) / 2, "font-size": size, "text-anchor": "middle" };
  return [
    svg("text", { ...centred, y: -space.centre_m[1] - 0.15 * size }, space.id),
    svg("text", { ...centred, y: -space.centre_m[1] + 0.95 * size }, words),
  ];
}

/**
 * @param {Ship} ship
 * @param {Space[]} spaces
 * @param {Map<string, SpaceRow>} rows
 * @param {string | null} chosen
 */
export function tankPlans(ship, spaces, rows, chosen) {
  const [aft, fore] = span(ship.hull.plan, 0);
  const half = 0.52 * ship.breadth_m;
  const viewBox = `${aft - 1} ${-half} ${fore - aft + 2} ${2 * half}`;
  const attributes = { class: "drawing tank-plan", role: "img", "aria-label": "Plan of the tanks" };

  /** @type {(space: Space, clip: string) => SVGElement} */
  function tank(space, clip) {
    const row = rows.get(space.id);
    const parts = [filling(space, row, clip), labels(space, row, (fore - aft) / 85)];
    return svg("g", { "data-space": space.id, class: space.id === chosen && "chosen" }, parts);
  }

  return layersOf(spaces).map((layer, level) => {
    const hull = svg("path", {
      d: pathOf(ship.hull.plan),
      class: "hull",
      transform: "scale(1 -1)",
    });
    const tanks = layer.map((space, i) => tank(space, `plan-${level}-${i}`));
    return svg("svg", { ...attributes, viewBox }, hull, tanks);
  });
}
