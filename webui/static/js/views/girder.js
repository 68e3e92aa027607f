// Shear and bending along the hull: the greatest of each, their curves, and the read-out points.
/** @import { Assessment, Criterion, Point, Readout } from "../shared/api-types.js" */
/** @import { Scales } from "./plot.js" */
import { html } from "../shared/dom.js";
import { quiet, strong, table } from "../shared/elements.js";
import { last } from "../shared/lists.js";
import { NOT_KNOWN, STATUS_WORDS, figure, isKnown, number } from "../shared/words.js";
import { tile } from "./main-figures.js";
import { HALF_PAGE, axis, curveThrough, dot, plot } from "./plot.js";

/** @typedef {"shear" | "bending"} Load */

/**
 * Gives the limits for the positive and the negative sign, as magnitudes.
 * @typedef {(at: Readout) => (number | null)[]} LimitsOf
 */

const HEADER = [
  "",
  "Place",
  "Shear",
  "Its limits, kN",
  "Of its limit",
  "Bending",
  "Of its limit",
  "",
];

/** @type {LimitsOf} */
function shearLimits(at) {
  const signed = [at.shear_positive_limit_kn, at.shear_negative_limit_kn];
  return signed.some(isKnown) ? signed : [at.shear_limit_kn, at.shear_limit_kn];
}

/** @type {LimitsOf} */
const bendingLimits = (at) => [at.hogging_limit_knm, at.sagging_limit_knm];

/**
 * Of the whole curve, whose peak may lie between two read-outs that pass.
 * @param {Assessment} found
 * @param {Load} load
 */
const peakOf = (found, load) => found.limits.find((each) => each.id === `${load}:greatest`);

/**
 * @param {Assessment} found
 * @param {Load} load
 */
function worstReadout(found, load) {
  const known = found.strength.flatMap((at) => {
    const percent = at[`${load}_percent`];
    return isKnown(percent) ? [{ x_m: at.x_m, percent }] : [];
  });
  return known.toSorted((a, b) => b.percent - a.percent).at(0);
}

/**
 * @param {Assessment} found
 * @param {Load} load
 */
export function greatestPercent(found, load) {
  const percents = [peakOf(found, load)?.value, worstReadout(found, load)?.percent].filter(isKnown);
  return percents.length ? Math.max(...percents) : null;
}

/** @param {Criterion} peak */
function peakWords({ status, note }) {
  if (status === "pass") return note;
  return [strong(status, STATUS_WORDS[status]), status === "fail" && ` ${note}`];
}

/**
 * @param {Assessment} found
 * @param {Load} load
 */
export function greatestTile(found, load) {
  const [peak, at] = [peakOf(found, load), worstReadout(found, load)];
  const place = at ? `at ${figure(at.x_m, "m", 1)}` : NOT_KNOWN;
  const percent = figure(greatestPercent(found, load), "%");
  const detail = peak ? peakWords(peak) : place;
  return tile(`Greatest ${load}, of its limit`, percent, detail, `greatest-${load}`);
}

/**
 * The limits above the axis and below it, in MN or MN·m.
 * @param {Readout[]} readouts
 * @param {LimitsOf} limitsOf
 */
function limitLines(readouts, limitsOf) {
  const lines = [1, -1].map((sign, i) =>
    readouts.flatMap((at) => {
      const limit = limitsOf(at)[i];
      return isKnown(limit) ? [[at.x_m, (sign * limit) / 1000]] : [];
    }),
  );
  return lines.filter((points) => points.length);
}

/**
 * Beyond the outermost read-outs their limits hold.
 * @param {Scales} scales
 * @param {Point[]} points
 * @param {number[]} places From end to end of the hull.
 */
function limitLine(scales, points, places) {
  const sorted = points.toSorted(([a], [b]) => a - b);
  const aft = [Math.min(places[0], sorted[0][0]), sorted[0][1]];
  const fore = [Math.max(last(places), last(sorted)[0]), last(sorted)[1]];
  const dots = points.map((point) => dot(scales, point, 3, "point"));
  return [curveThrough(scales, [aft, ...sorted, fore], "lever"), dots];
}

/**
 * @param {Assessment} found
 * @param {"shear_kn" | "bending_knm"} key
 * @param {string} unit
 * @param {LimitsOf} limitsOf
 */
function girderPlot(found, key, unit, limitsOf) {
  const curve = found.strength_curve;
  if (!curve) return quiet("The curve is not known.");
  const points = curve.x_m.map((x, i) => [x, curve[key][i] / 1000]);
  const limits = limitLines(found.strength, limitsOf);
  const values = [points, ...limits].flat().map(([, value]) => value);
  const title = "From the aft perpendicular. Dashed: the limits.";
  const [across, up] = [axis(curve.x_m, "m", title, HALF_PAGE / 75), axis(values, unit)];
  return plot({ name: key, across, up, width: HALF_PAGE, height: 360, left: 100 }, (scales) => [
    limits.map((limit) => limitLine(scales, limit, curve.x_m)),
    curveThrough(scales, points),
  ]);
}

/** @param {Assessment} found */
export const shearPlot = (found) => girderPlot(found, "shear_kn", "MN", shearLimits);

/** @param {Assessment} found */
export const bendingPlot = (found) => girderPlot(found, "bending_knm", "MN·m", bendingLimits);

/** @param {number | null} moment */
function bendingWords(moment) {
  if (!isKnown(moment)) return "–";
  return `${figure(Math.abs(moment), "kN·m")} ${moment < 0 ? "sagging" : "hogging"}`;
}

/** @param {Readout} at */
function shearLimitWords(at) {
  const signed = shearLimits(at).map((limit, i) => isKnown(limit) && "+−"[i] + number(limit, 0));
  return signed.filter(Boolean).join(" / ") || "–";
}

/** @param {Assessment} found */
export function readoutTable(found) {
  const rows = found.strength.map((at) => [
    at.name,
    figure(at.x_m, "m"),
    figure(at.shear_kn, "kN"),
    shearLimitWords(at),
    figure(at.shear_percent, "%"),
    bendingWords(at.bending_knm),
    figure(at.bending_percent, "%"),
    html("td", { class: at.status }, STATUS_WORDS[at.status]),
  ]);
  return table(HEADER, rows);
}
