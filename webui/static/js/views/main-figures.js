/** @import { Assessment, Gauge, Ship } from "../shared/api-types.js" */
/** @import { Child } from "../shared/dom.js" */
import { html } from "../shared/dom.js";
import { table } from "../shared/elements.js";
import {
  NOT_KNOWN,
  figure,
  heelWords,
  isKnown,
  kgMarginLabel,
  trimWords,
} from "../shared/words.js";

/**
 * @param {string} label
 * @param {Child} value
 * @param {Child} detail
 * @param {string} [id]
 */
export function tile(label, value, detail, id) {
  return html(
    "div",
    { id },
    html("div", { class: "label" }, label),
    html("div", { class: "value" }, value),
    html("div", { class: "detail" }, detail),
  );
}

/** @param {Assessment} found */
function floodingWords(found) {
  if (isKnown(found.flooding_angle_deg))
    return found.flooding_opening ?? `to ${found.flooding_side}`;
  if (found.not_checked.some((each) => each.id === "flooding-angle")) return "not checked";
  return found.is_complete ? "no opening dips" : NOT_KNOWN;
}

/** @param {Assessment} found */
function damageMarginTile({ damage_kg_margin_m: margin, damage_kg_margin_case: id }) {
  const detail = id ? `case ${id.slice(0, 18)}` : "not worked out";
  return tile("KG margin, damaged", figure(margin, "m"), detail, "damage-kg-margin");
}

/**
 * @param {Ship} ship
 * @param {Assessment} found
 */
export function mainFigures(ship, found) {
  const { gm_m: gm, displacement_t: displacement } = found;
  const freeSurface = `free surface ${figure(found.free_surface_m, "m")}`;
  const deadweight = `deadweight ${figure(found.deadweight_t, "t")}`;
  const kg = `KG ${figure(found.vcg_m, "m")}`;
  return [
    tile("GM, corrected", figure(gm, "m"), isKnown(gm) ? freeSurface : NOT_KNOWN, "gm"),
    tile(found.lolls ? "Loll" : "Heel", ...heelWords(found.heel_deg), "heel"),
    tile("Trim", ...trimWords(found.trim_m), "trim"),
    tile("Displacement", figure(displacement, "t"), isKnown(displacement) ? deadweight : NOT_KNOWN),
    tile(kgMarginLabel(ship), figure(found.kg_margin_m, "m"), kg, "kg-margin"),
    Boolean(ship.damage_rule) && damageMarginTile(found),
    tile("Flooding angle", figure(found.flooding_angle_deg, "deg"), floodingWords(found)),
  ];
}

/** @param {number | null} heel */
const heelOrDash = (heel) => (isKnown(heel) ? heelWords(heel).join(" ") : "–");

/**
 * @param {Assessment} found
 * @param {Gauge[]} gauges
 */
export function draughtsTable(found, gauges) {
  /** @param {"aft" | "mid" | "fore"} at */
  const draughts = (at) => [
    figure(found[`draught_${at}_m`], "m"),
    figure(found[`measured_draught_${at}_m`], "m"),
  ];
  const rows = [
    ["Aft", ...draughts("aft")],
    ["Amidships", ...draughts("mid")],
    ["Forward", ...draughts("fore")],
  ];
  const inclinometer = gauges.find((gauge) => gauge.measures === "heel");
  if (inclinometer) rows.push(["Heel", heelOrDash(found.heel_deg), heelOrDash(inclinometer.value)]);
  return table(["", "Computed", "Measured"], rows);
}

/** @param {Assessment} found */
export const notices = (found) => found.notices.map((notice) => html("p", {}, notice));
