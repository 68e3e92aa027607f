// Axes and grid for a line plot, and the marks that plots have in common.
/** @import { Point, Verdict } from "../shared/api-types.js" */
/** @import { Child } from "../shared/dom.js" */
import { svg } from "../shared/dom.js";
import { last } from "../shared/lists.js";
import { number } from "../shared/words.js";

/**
 * @typedef {object} Axis
 * @property {number[]} values Its ticks, rising.
 * @property {(value: number) => string} words
 * @property {string} [title]
 */

/**
 * Turns a plot's own figures into places in the drawing.
 * @typedef {object} Scales
 * @property {(value: number) => number} x
 * @property {(value: number) => number} y
 * @property {(points: Point[]) => string} line The path through these points.
 */

/** @typedef {{ width?: number, height?: number, left?: number }} Size */
/** @typedef {{ left: number, right: number, top: number, bottom: number }} Box */

/** A plot across half the page is drawn narrower on a small screen, to keep its figures clear. */
export const HALF_PAGE = innerWidth < 1500 ? 600 : 800;
export const RIGHT_MARGIN = 22;

/**
 * An axis with round ticks that takes in all these values.
 * @param {number[]} values
 * @param {string} unit
 * @returns {Axis}
 */
export function axis(values, unit, title = "", mostTicks = 7) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const rough = Math.max(high - low, 1e-9) / mostTicks;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((each) => each * power >= rough) ?? 10);
  const [first, final] = [Math.floor(low / step + 1e-9), Math.ceil(high / step - 1e-9)];
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  return {
    values: Array.from({ length: Math.max(final - first, 1) + 1 }, (_, i) => (first + i) * step),
    words: (value) => `${number(value, decimals)} ${unit}`,
    title,
  };
}

/**
 * @param {Axis} along
 * @param {number} from
 * @param {number} to
 * @returns {(value: number) => number}
 */
function scale({ values }, from, to) {
  return (value) => from + ((to - from) * (value - values[0])) / (last(values) - values[0]);
}

/**
 * @param {number} x
 * @param {number} y
 * @param {"start" | "middle" | "end"} anchor
 * @param {string | undefined} words
 */
export function caption(x, y, anchor, words) {
  return svg("text", { x, y, "text-anchor": anchor, class: "quiet" }, words);
}

/**
 * @param {Axis} across
 * @param {Axis} up
 * @param {Scales} scales
 * @param {Box} box
 */
function grid(across, up, { x, y }, { left, right, top, bottom }) {
  const upright = across.values.map((value) => [
    svg("line", {
      x1: x(value),
      x2: x(value),
      y1: top,
      y2: bottom,
      class: value ? "grid" : "axis",
    }),
    caption(x(value), bottom + 18, "middle", across.words(value)),
  ]);
  const level = up.values.map((value) => [
    svg("line", {
      x1: left,
      x2: right,
      y1: y(value),
      y2: y(value),
      class: value ? "grid" : "axis",
    }),
    caption(left - 6, y(value) + 5, "end", up.words(value)),
  ]);
  return [upright, level];
}

/**
 * @param {{ name: string, across: Axis, up: Axis } & Size} layout
 * @param {(scales: Scales) => Child} draw Gives the plot's own elements.
 */
export function plot({ name, across, up, width = 600, height = 400, left = 62 }, draw) {
  const [top, right, bottom] = [12, width - RIGHT_MARGIN, height - 44];
  const [x, y] = [scale(across, left, right), scale(up, bottom, top)];
  /** @param {Point} point */
  const place = ([a, b]) => `${x(a).toFixed(1)},${y(b).toFixed(1)}`;
  /** @type {Scales} */
  const scales = { x, y, line: (points) => `M${points.map(place).join("L")}` };
  const clip = `clip-${name.replace(/\W/g, "")}`;
  const frame = svg("rect", { x: left, y: top - 2, width: right - left, height: bottom - top + 4 });
  const viewBox = `0 0 ${width} ${height}`;
  return svg(
    "svg",
    { class: "drawing", viewBox, role: "img", "aria-label": name, "font-size": 14 },
    svg("clipPath", { id: clip }, frame),
    grid(across, up, scales, { left, right, top, bottom }),
    caption((left + right) / 2, height - 6, "middle", across.title),
    svg("g", { "clip-path": `url(#${clip})` }, draw(scales)),
  );
}

/**
 * @param {Scales} scales
 * @param {Point[]} points
 */
export function curveThrough({ line }, points, kind = "curve") {
  return svg("path", { d: line(points), class: kind });
}

/**
 * @param {Scales} scales
 * @param {Point} point
 * @param {number} radius
 * @param {"point" | "here"} kind
 */
export function dot({ x, y }, [across, up], radius, kind) {
  return svg("circle", { cx: x(across), cy: y(up), r: radius, class: kind });
}

/**
 * Marks a moment that is not a pass.
 * @param {number} x
 * @param {number} y
 * @param {Verdict} verdict
 */
export function verdictMark(x, y, verdict) {
  if (verdict === "pass") return null;
  const sign = verdict === "fail" ? "✕" : "?";
  return svg("text", { x, y, class: verdict, "text-anchor": "middle" }, sign);
}
