// The greatest KG against draught, with the ship on it.
/** @import { Assessment, LimitPoint, Point } from "../shared/api-types.js" */
/** @import { Scales } from "./plot.js" */
import { svg } from "../shared/dom.js";
import { quiet } from "../shared/elements.js";
import { last } from "../shared/lists.js";
import { figure, isKnown, trimWords } from "../shared/words.js";
import { axis, caption, curveThrough, dot, plot } from "./plot.js";

const AS_SHE_LIES = "Limit as she lies";

/** @typedef {{ trim: number, points: LimitPoint[] }} LimitCurve */

/**
 * @param {Scales} scales
 * @param {Point[]} points
 * @param {number} floor
 */
function shadeBelow({ line }, points, floor) {
  const outline = [[points[0][0], floor], ...points, [last(points)[0], floor]];
  return svg("path", { d: `${line(outline)}Z`, class: "shade" });
}

/**
 * @param {Scales} scales
 * @param {Point} point
 * @param {string} words
 * @param {number} side -1 for words to the left of it, and 1 for the right.
 */
function ownLimitMark(scales, point, words, side) {
  const [x, y] = [scales.x(point[0]) + 10 * side, scales.y(point[1]) + 5];
  return [dot(scales, point, 6, "point"), caption(x, y, side < 0 ? "end" : "start", words)];
}

/**
 * @param {Scales} scales
 * @param {Point} point
 */
function shipMark(scales, point) {
  const place = { x: scales.x(point[0]) - 10, y: scales.y(point[1]) + 20, "text-anchor": "end" };
  return [dot(scales, point, 7, "here"), svg("text", place, `Now: KG ${figure(point[1], "m")}`)];
}

/**
 * @param {Assessment} found
 * @param {LimitCurve | null} curve Null until it has been worked out.
 * @param {{ width: number, height: number }} size
 */
export function limitPlot(found, curve, size) {
  if (!isKnown(found.trim_m) || !isKnown(found.gm_m))
    return quiet("Her draught and KG are not known.");
  if (!curve) return quiet("The curve is being worked out.");
  const points = curve.points.flatMap((at) =>
    isKnown(at.max_kg_m) ? [[at.draught_m, at.max_kg_m]] : [],
  );
  if (!points.length) return quiet("No limit can be given at this trim.");

  const here = [found.draught_mid_m ?? 0, (found.vcg_m ?? 0) + (found.free_surface_m ?? 0)];
  // A list or deck cargo can bring her own limit below the curve.
  const own = isKnown(found.kg_margin_m) && [here[0], here[1] + found.kg_margin_m];
  const margin = found.damage_kg_margin_m;
  const ownDamaged = isKnown(margin) && [here[0], here[1] + margin];
  const damaged = curve.points.flatMap((at) =>
    isKnown(at.damage_max_kg_m) ? [[at.draught_m, at.damage_max_kg_m]] : [],
  );
  const every = [...points, ...damaged, here, own || here, ownDamaged || here];
  const draughts = every.map(([draught]) => draught);
  const heights = every.flatMap(([, kg]) => [kg - 0.3, kg + 0.3]);
  const trim = trimWords(curve.trim).join(" ");
  const title = `Draught amidships, at ${trim}; upright, with no deck cargo`;
  const [across, up] = [axis(draughts, "m", title, 10), axis(heights, "m")];

  return plot({ name: "Limit curve", across, up, ...size }, (scales) => [
    shadeBelow(scales, points, up.values[0]),
    curveThrough(scales, points),
    caption(size.width - 30, 30, "end", "Greatest KG for intact stability"),
    damaged.length > 0 && [
      curveThrough(scales, damaged, "lever"),
      caption(size.width - 30, 50, "end", "Dashed: damaged, with every space empty"),
    ],
    own &&
      ownLimitMark(scales, own, found.damage_verdict ? "Intact, as she lies" : AS_SHE_LIES, -1),
    ownDamaged && ownLimitMark(scales, ownDamaged, "Damaged", 1),
    shipMark(scales, here),
  ]);
}
