// One logged figure against time.
/** @import { Point, Trend, TrendKey } from "../shared/api-types.js" */
/** @import { Axis } from "./plot.js" */
import { html, svg } from "../shared/dom.js";
import { quiet } from "../shared/elements.js";
import { last } from "../shared/lists.js";
import { isKnown, isoOf } from "../shared/words.js";
import { RIGHT_MARGIN, axis, plot, verdictMark } from "./plot.js";

/** @typedef {{ title: string, unit: string, key: TrendKey }} Series */

const SIZE = { width: 600, height: 280, left: 84 };

/**
 * A line breaks where the figure was not known, and where nothing was logged.
 * @param {Trend} trend
 * @param {TrendKey} key
 */
function runsOf({ from_s: from, to_s: to, samples }, key) {
  const longestGap = Math.max((to - from) / 80, 30);
  /** @type {Point[][]} */
  const runs = [];
  samples.forEach((sample, i) => {
    const [value, before] = [sample[key], samples[i - 1]];
    if (!isKnown(value)) return;
    const point = [sample.unix_s, value];
    if (!isKnown(before?.[key]) || sample.unix_s - before.unix_s > longestGap) runs.push([point]);
    last(runs).push(point);
  });
  return runs;
}

/**
 * @param {Trend} trend
 * @returns {Axis}
 */
function timeAxis({ from_s: from, to_s: to }) {
  const span = to - from;
  return {
    values: [0, 1, 2, 3, 4, 5].map((i) => from + (i * span) / 5),
    words: (at) => (span > 2e5 ? isoOf(at).slice(5, 10) : isoOf(at).slice(11, 16)),
    title: "UTC",
  };
}

/**
 * @param {Trend} trend
 * @param {Series} series
 * @param {number | null} moment The time to mark.
 */
function drawing(trend, { title, unit, key }, moment) {
  const runs = runsOf(trend, key);
  if (!runs.length) return quiet("Nothing was logged.");
  const bounds = runs
    .flat()
    .flatMap(([, value]) => [value - 0.01 - 1e-4 * Math.abs(value), value + 0.01]);
  const [across, up] = [timeAxis(trend), axis(bounds, unit, "", 5)];
  return plot({ name: title, across, up, ...SIZE }, ({ x, line }) => [
    runs.map((run) => svg("path", { d: line(run), class: "curve", "stroke-linecap": "round" })),
    trend.samples.map((sample) => verdictMark(x(sample.unix_s), 24, sample.verdict)),
    moment &&
      svg("line", { x1: x(moment), x2: x(moment), y1: 0, y2: SIZE.height, class: "marker" }),
  ]);
}

/**
 * @param {Trend} trend
 * @param {Series} series
 * @param {number | null} moment
 */
export function trendPlot(trend, series, moment) {
  const title = html("h2", {}, series.title);
  return html("div", { "data-plot": series.key }, title, drawing(trend, series, moment));
}

/**
 * The time under a touch on a plot.
 * @param {Trend} trend
 * @param {DOMRect} box The plot's place on the screen.
 * @param {number} clientX
 */
export function timeAt(trend, box, clientX) {
  const x = ((clientX - box.left) * SIZE.width) / box.width;
  const share = (x - SIZE.left) / (SIZE.width - SIZE.left - RIGHT_MARGIN);
  return trend.from_s + Math.min(Math.max(share, 0), 1) * (trend.to_s - trend.from_s);
}
