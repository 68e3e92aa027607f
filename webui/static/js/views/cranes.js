// A crane's figures, its load chart, and its boom in the ship's section.
/** @import { Assessment, Crane, CraneRow, Gauge, Ship } from "../shared/api-types.js" */
import { html, svg } from "../shared/dom.js";
import { NOT_KNOWN, figure, heelWords, isKnown } from "../shared/words.js";
import { tile } from "./main-figures.js";
import { axis, curveThrough, dot, plot } from "./plot.js";
import { sectionView } from "./ship-views.js";

/**
 * @param {Assessment} found
 * @param {Crane} crane
 */
const rowOf = (found, crane) => found.cranes.find((row) => row.id === crane.id);

/**
 * @param {number | null | undefined} slew
 * @returns {[size: string, way: string]}
 */
function slewWords(slew) {
  if (!isKnown(slew)) return ["–", NOT_KNOWN];
  const turned = ((slew + 540) % 360) - 180;
  const side = turned > 0 ? "starboard" : "port";
  const way = turned % 180 ? `from ahead, to ${side}` : "from ahead";
  return [figure(Math.abs(turned), "deg", 0), way];
}

/** @param {Assessment} found */
function heelingMomentTile({ lifting }) {
  const moment = figure(lifting && Math.abs(lifting.heeling_moment_tm), "t·m");
  const threshold = lifting && `threshold ${figure(lifting.threshold_tm, "t·m")}`;
  return tile("Heeling moment", moment, threshold);
}

/**
 * @param {Crane} crane
 * @param {Assessment} found
 * @param {Gauge[]} gauges
 */
export function craneFigures(crane, found, gauges) {
  const row = rowOf(found, crane);
  const inUse = gauges.filter((each) => each.crane === crane.id && !each.manual);
  /** @param {string} measures */
  const byHand = (measures) => (inUse.some((each) => each.measures === measures) ? "" : " ✎");
  const safeLoad = `safe load ${figure(row?.safe_load_t, "t", 1)}`;
  return html(
    "div",
    { class: "figures" },
    tile(
      `${crane.id}: hook load${byHand("hook-load")}`,
      figure(row?.hook_load_t, "t", 1),
      safeLoad,
    ),
    tile(`Outreach${byHand("outreach")}`, figure(row?.outreach_m, "m", 1), ""),
    tile(`Slew${byHand("slew")}`, ...slewWords(row?.slew_deg)),
    tile("Heel", ...heelWords(found.heel_deg)),
    heelingMomentTile(found),
  );
}

/**
 * @param {Crane} crane
 * @param {Assessment} found
 */
export function loadChart(crane, found) {
  const row = rowOf(found, crane);
  const load = row?.hook_load_t ?? 0;
  const outreaches = crane.load_chart.map(([outreach]) => outreach);
  const loads = [0, load, ...crane.load_chart.map(([, safe]) => safe)].map((each) => 1.05 * each);
  const title = `Outreach of ${crane.id}`;
  const across = axis([...outreaches, row?.outreach_m ?? crane.boom_length_m], "m", title);
  return plot({ name: `Load chart ${crane.id}`, across, up: axis(loads, "t") }, (scales) => [
    curveThrough(scales, crane.load_chart),
    row && dot(scales, [row.outreach_m ?? 0, load], 8, "here"),
  ]);
}

/**
 * @param {CraneRow} row
 * @param {number} deck
 */
function boom({ pedestal_m: [, y0, z0], head_m: [, y1, z1] }, deck) {
  const fall = -0.3 * (z1 - deck);
  return svg("path", { d: `M${y0},${deck}V${z0}L${y1},${z1}v${fall}`, class: "boom" });
}

/**
 * @param {Ship} ship
 * @param {Assessment} found
 */
export function sectionWithBooms(ship, found) {
  const heights = ship.cranes.map((each) => each.boom_length_m + each.pedestal_m[2] - ship.depth_m);
  const highest = Math.max(...heights);
  const extra = found.cranes.map((row) => boom(row, ship.depth_m));
  return sectionView(ship, found, { extra, reach: [0.9 * highest, highest] });
}
