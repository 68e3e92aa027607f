// The GZ curve towards one side, with the levers and areas of the criteria given.
/** @import { Area, Assessment, Criterion, Point } from "../shared/api-types.js" */
/** @import { Axis, Scales, Size } from "./plot.js" */
import { svg } from "../shared/dom.js";
import { quiet } from "../shared/elements.js";
import { last } from "../shared/lists.js";
import { figure, isKnown } from "../shared/words.js";
import { axis, caption, curveThrough, dot, plot } from "./plot.js";

/**
 * An assessment, or a damage case, which has no flooding angle.
 * @typedef {Pick<Assessment, "gz" | "heel_deg" | "criteria">
 *   & Partial<Pick<Assessment, "flooding_angle_deg" | "flooding_side">>} Heeled
 */

/**
 * @param {Point[]} points
 * @param {number} heel
 */
function interpolated(points, heel) {
  const next = points.findIndex(([each]) => each >= heel);
  const i = heel > last(points)[0] ? points.length - 1 : Math.max(1, next);
  const [[x0, y0], [x1, y1]] = [points[i - 1], points[i]];
  return y0 + ((y1 - y0) * (heel - x0)) / (x1 - x0);
}

/** @param {string | null | undefined} side */
export const signOf = (side) => (side === "port" ? -1 : 1);

/**
 * The side that she lists to, or else the one on which a criterion governs.
 * @param {Heeled} found
 */
export function governingSide(found) {
  const heel = found.heel_deg ?? 0;
  if (Math.abs(heel) >= 0.05) return Math.sign(heel);
  return signOf(found.criteria.find((each) => each.side)?.side);
}

/**
 * @param {Point[]} points
 * @param {number} sign
 */
function turned(points, sign) {
  return points.map(([heel, lever]) => [sign * heel, sign * lever]).sort((a, b) => a[0] - b[0]);
}

/**
 * The levers, by title, and the areas that belong on this side.
 * A criterion without a side holds alike on both, and is given to starboard.
 * @param {Criterion[]} criteria
 * @param {number} sign
 */
function overlaysOf(criteria, sign) {
  /** @type {Map<string, Point[]>} */
  const levers = new Map();
  /** @type {Area[]} */
  const areas = [];
  for (const criterion of criteria.filter(({ side }) => !side || signOf(side) === sign)) {
    const turn = criterion.side ? sign : 1;
    for (const lever of criterion.levers) {
      const points = lever.heels_deg.map((heel, i) => [heel, lever.levers_m[i]]);
      levers.set(lever.title, turned(points, turn));
    }
    for (const area of criterion.areas) {
      areas.push({ ...area, from_deg: turn * area.from_deg, to_deg: turn * area.to_deg });
    }
  }
  return { levers, areas };
}

/**
 * @param {Point[]} curve
 * @param {Area[]} areas
 * @param {number} sign
 */
function heelAxis(curve, areas, sign) {
  const [end] = last(curve);
  const start = Math.min(0, end - 10, ...areas.map((area) => area.from_deg));
  const [from, to] = [Math.floor(start / 10) * 10, Math.min(90, Math.ceil(end / 10) * 10)];
  /** @type {Axis} */
  const across = {
    values: Array.from({ length: (to - from) / 10 + 1 }, (_, i) => from + 10 * i),
    words: (heel) => (to - from > 120 && heel % 20 ? "" : figure(heel, "deg", 0)),
    title: `Heel to ${sign > 0 ? "starboard" : "port"}`,
  };
  return { across, from, to };
}

/**
 * It takes in a negative lever near the upright, but little of the curve after it vanishes.
 * @param {Point[]} shown
 */
function leverAxis(shown) {
  const levers = shown.map(([, lever]) => lever);
  const nearUpright = shown.filter(([heel]) => heel <= 10).map(([, lever]) => lever);
  const highest = Math.max(...levers, 0.2);
  const lowest = Math.min(0, ...nearUpright, Math.max(Math.min(...levers), -highest / 8));
  return axis([lowest, 1.08 * highest], "m");
}

/**
 * @param {Scales} scales
 * @param {Area} area
 * @param {Point[]} curve
 * @param {Map<string, Point[]>} levers
 */
function shade({ line }, area, curve, levers) {
  const { from_deg: from, to_deg: to } = area;
  const between = curve.map(([heel]) => heel).filter((heel) => heel > from && heel < to);
  /** @param {Point[] | undefined} points The axis, if there are none. */
  const edge = (points) =>
    [from, ...between, to].map((heel) => [heel, points ? interpolated(points, heel) : 0]);
  const upper = edge(area.to_axis ? undefined : curve);
  const lower = edge(area.lever === null ? undefined : levers.get(area.lever));
  return svg("path", { d: `${line([...upper, ...lower.reverse()])}Z`, class: "shade" });
}

/**
 * Their titles are staggered, so that those of close levers do not overlap.
 * @param {Scales} scales
 * @param {Map<string, Point[]>} levers
 * @param {number} from
 * @param {number} to
 */
function leverLines(scales, levers, from, to) {
  return [...levers].map(([title, points], i) => {
    const stagger = 0.3 * (i % 3);
    const x = scales.x(to - (0.02 + stagger) * (to - from));
    const y = scales.y(interpolated(points, to - (0.1 + stagger) * (to - from))) - 6;
    return [curveThrough(scales, points, "lever"), caption(x, y, "end", title)];
  });
}

/**
 * @param {Scales} scales
 * @param {number} heel
 * @param {number} lastHeel
 * @param {Axis} up
 */
function floodingMarker({ x, y }, heel, lastHeel, up) {
  const [offset, anchor] = heel > 0.6 * lastHeel ? [-5, "end"] : [5, "start"];
  const words = `Floods at ${figure(heel, "deg")}`;
  return [
    svg("line", { x1: x(heel), x2: x(heel), y1: 0, y2: y(up.values[0]), class: "marker" }),
    svg("text", { x: x(heel) + offset, y: 28, "text-anchor": anchor }, words),
  ];
}

/**
 * @param {Heeled} found
 * @param {Criterion[]} criteria
 * @param {Size & { sign?: number }} layout
 */
export function gzPlot(found, criteria, { sign = governingSide(found), ...size } = {}) {
  if (found.gz.length < 2) return quiet("The curve is not known.");
  const points = found.gz.map((point) => [point.heel_deg, point.gz_m]);
  const curve = turned(points, sign);
  const { levers, areas } = overlaysOf(criteria, sign);
  const { across, from, to } = heelAxis(curve, areas, sign);
  const up = leverAxis(curve.filter(([heel]) => heel >= from));
  const floodsAt = signOf(found.flooding_side) === sign ? found.flooding_angle_deg : null;

  return plot({ name: "GZ curve", across, up, ...size }, (scales) => [
    areas.map((area) => shade(scales, area, curve, levers)),
    leverLines(scales, levers, from, to),
    curveThrough(scales, curve),
    isKnown(floodsAt) && floodingMarker(scales, floodsAt, to, up),
    isKnown(found.heel_deg) && dot(scales, [sign * found.heel_deg, 0], 5, "point"),
  ]);
}

/**
 * The curve with the levers and areas of the weather criterion.
 * @param {Assessment} found
 * @param {Size} [size]
 */
export function weatherPlot(found, size) {
  const weather = found.criteria.filter((each) => each.id === "wind-area");
  return gzPlot(found, weather, size);
}
