// The list of damage cases, and one case in full.
/** @import { Assessment, DamageLine, DamageResult, Ship, Verdict } from "../shared/api-types.js" */
import { html, svg } from "../shared/dom.js";
import { cell, strong, table, wordsCell } from "../shared/elements.js";
import { STATUS_WORDS, ageWords, figure, heelWords, isKnown, trimWords } from "../shared/words.js";
import { criteriaTable } from "./criteria-table.js";
import { tile } from "./main-figures.js";
import { profileView, sectionView, shape } from "./ship-views.js";

/**
 * Whether the loading has moved since its cases were worked out.
 * @param {Assessment} found
 */
function isOutOfDate({ damage_verdict: verdict, damage }) {
  return verdict === "unknown" && !damage.some((each) => each.verdict === "unknown");
}

/**
 * A pass for a loading that has since moved is no pass.
 * @param {"span" | "td"} tag
 * @param {Verdict} verdict
 * @param {Assessment} intact
 */
function result(tag, verdict, intact) {
  if (verdict === "pass" && isOutOfDate(intact))
    return html(tag, { class: "unknown" }, "? out of date");
  return html(tag, { class: verdict }, STATUS_WORDS[verdict]);
}

/**
 * @param {Assessment} found
 * @param {number | null} age Of the cases, in seconds.
 */
export function casesSummary(found, age) {
  const verdict = found.damage_verdict;
  if (found.flooded.length) return "She is flooded, and is judged as she is.";
  if (!verdict) return "The ship's file has no damage rule.";
  const when = isKnown(age)
    ? `${found.damage.length} cases, for the loading of ${ageWords(age)} ago.`
    : "The cases are being worked out.";
  const shownOnly = !found.damage_decides && " They are shown only.";
  return [strong(verdict, STATUS_WORDS[verdict]), ` ${when}`, shownOnly];
}

/**
 * @param {Assessment} found
 * @param {DamageLine} chosen
 */
export function casesTable(found, chosen) {
  const rows = found.damage.map((each) =>
    html(
      "tr",
      { class: `touchable ${each === chosen ? "chosen" : ""}`, "data-case": each.id },
      cell(each.id),
      wordsCell(each.flooded.join(" ")),
      cell(isKnown(each.reserve) ? figure(100 * each.reserve, "%", 0) : "–"),
      result("td", each.verdict, found),
    ),
  );
  return table(["Case", "Flooded", "Reserve", ""], rows, 2);
}

/**
 * @param {Assessment} intact
 * @param {DamageResult} damaged
 */
export function caseFigures(intact, damaged) {
  const whyLost = !isKnown(damaged.draught_aft_m) && damaged.reasons[0];
  const outflow = `outflow ${figure(damaged.outflow_t, "t")}`;
  const openingHeight = figure(damaged.stages.at(-1)?.opening_height_m, "m");
  return [
    tile("Result", result("span", damaged.verdict, intact), whyLost),
    tile("Heel", ...heelWords(damaged.heel_deg)),
    tile("Trim", ...trimWords(damaged.trim_m)),
    tile("Flood water", figure(damaged.flood_water_t, "t"), outflow),
    tile("● Critical opening, above water", openingHeight, damaged.critical_opening),
  ];
}

/**
 * @param {DamageResult} damaged
 * @param {number} across The ship's axis that lies across the drawing.
 * @param {number} radius
 */
function criticalOpening({ critical_opening_m: point }, across, radius) {
  return point && svg("circle", { cx: point[across], cy: point[2], r: radius, class: "critical" });
}

/**
 * @param {Ship} ship
 * @param {Assessment} intact
 * @param {DamageResult} damaged
 */
export function caseDrawings(ship, intact, damaged) {
  const { draught_aft_m: aft, draught_fore_m: fore } = damaged;
  const lying = {
    ...damaged,
    spaces: intact.spaces.filter((row) => !damaged.flooded.includes(row.id)),
    draught_mid_m: isKnown(aft) && isKnown(fore) ? (aft + fore) / 2 : null,
  };
  const flooded = ship.spaces.filter((space) => damaged.flooded.includes(space.id));
  const inProfile = [
    flooded.map((space) => shape("flooded", space.profile)),
    criticalOpening(damaged, 0, ship.lpp_m / 160),
  ];
  const inSection = [
    flooded.map((space) => shape("flooded", ...space.section)),
    criticalOpening(damaged, 1, ship.breadth_m / 50),
  ];
  return {
    profile: profileView(ship, lying, { extra: inProfile }),
    section: sectionView(ship, lying, { extra: inSection }),
  };
}

/**
 * @param {Assessment} intact
 * @param {DamageResult} damaged
 */
export function caseCriteria(intact, damaged) {
  const decides = !isOutOfDate(intact);
  return criteriaTable(damaged.criteria.map((each) => ({ ...each, decides })));
}

/**
 * @param {Assessment} intact
 * @param {DamageResult} damaged
 */
export function stagesTable(intact, damaged) {
  const rows = damaged.stages.map((stage) => [
    stage.stage,
    heelWords(stage.heel_deg).join(" "),
    figure(stage.range_deg, "deg"),
    figure(stage.max_gz_m, "m"),
    result("td", stage.verdict, intact),
  ]);
  return table(["Stage", "Heel", "Range", "GZ", ""], rows);
}
