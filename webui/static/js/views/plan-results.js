// A plan's verdict, its figures beside another condition's, and a sequence's worst moment.
/** @import { Assessment, Sequence, Ship } from "../shared/api-types.js" */
/** @import { Axis } from "./plot.js" */
import { button, outcome, table } from "../shared/elements.js";
import { last, mapById } from "../shared/lists.js";
import {
  STATUS_WORDS,
  figure,
  heelWords,
  isKnown,
  kgMarginLabel,
  trimWords,
} from "../shared/words.js";
import { greatestPercent } from "./girder.js";
import { axis, curveThrough, dot, plot, verdictMark } from "./plot.js";
import { inHarbour, scopeLines } from "./scope.js";

const PLAN_OUTCOMES = {
  pass: "✓ Plan would pass",
  fail: "✕ Plan would FAIL",
  unknown: "? Plan is not known to pass",
};
const SEQUENCE_OUTCOMES = {
  pass: "✓ The sequence would pass",
  fail: "✕ The sequence would FAIL",
  unknown: "? The sequence is not known to pass",
};

/** @param {Assessment} found */
export function planOutcome(found, mostReasons = Infinity) {
  const title = PLAN_OUTCOMES[found.verdict] + inHarbour(found);
  const reasons = found.reasons.slice(0, mostReasons).join(" ");
  return [outcome(found.verdict, title, reasons), scopeLines(found)];
}

/** @param {Assessment} found */
function damageWords({ damage_verdict: verdict, damage_decides: counts }) {
  if (!verdict) return "–";
  return STATUS_WORDS[verdict] + (counts ? "" : ", shown only");
}

/**
 * @param {Ship} ship
 * @returns {[label: string, words: (found: Assessment) => string][]}
 */
function comparedFigures(ship) {
  return [
    ["Verdict", (found) => STATUS_WORDS[found.verdict] + inHarbour(found)],
    ["At sea", (found) => (found.state === "harbour" ? STATUS_WORDS[found.sea_verdict] : "–")],
    ["Not checked", (found) => found.not_checked.map((each) => each.title).join("; ") || "–"],
    ["Displacement", (found) => figure(found.displacement_t, "t")],
    ["Draught aft", (found) => figure(found.draught_aft_m, "m")],
    ["Draught forward", (found) => figure(found.draught_fore_m, "m")],
    ["Trim", (found) => trimWords(found.trim_m).join(" ")],
    ["Heel", (found) => heelWords(found.heel_deg).join(" ")],
    ["GM, corrected", (found) => figure(found.gm_m, "m")],
    [kgMarginLabel(ship), (found) => figure(found.kg_margin_m, "m")],
    ["KG margin, damaged", (found) => figure(found.damage_kg_margin_m, "m")],
    ["Shear, of its limit", (found) => figure(greatestPercent(found, "shear"), "%")],
    ["Bending, of its limit", (found) => figure(greatestPercent(found, "bending"), "%")],
    ["Damage cases", damageWords],
  ];
}

/**
 * @param {Ship} ship
 * @param {Assessment | null} planned
 * @param {Assessment | null} other
 * @param {string} otherName
 */
export function comparisonTable(ship, planned, other, otherName) {
  const rows = comparedFigures(ship)
    .map(([label, words]) => [label, planned ? words(planned) : "–", other ? words(other) : "–"])
    .filter(([, own, compared]) => own !== "–" || compared !== "–");
  return table(["", "Plan", otherName], rows);
}

/**
 * @param {Ship} ship
 * @param {Sequence} sequence
 */
function worstWords(ship, { passages, worst }) {
  const opening = `Worst of ${passages.length} moments checked: ${worst.condition}`;
  const intact = ship.damage_rule ? ", intact," : "";
  const margin = `KG margin${intact} of ${figure(worst.kg_margin_m, "m")}`;
  const figures = `with GM ${figure(worst.gm_m, "m")} and a ${margin}`;
  return `${opening}, ${figures}. ${worst.reasons.join(" ")}`;
}

/**
 * What she would get at sea is told for the last step, as she would sail.
 * @param {Sequence} sequence
 */
function sequenceScope(sequence) {
  const { state } = last(sequence.passages);
  const silent = [sequence, ...sequence.passages].flatMap((each) => each.not_checked);
  const once = [...mapById(silent).values()];
  return scopeLines({ ...sequence, state, not_checked: once }, "After the last step: ");
}

/**
 * @param {Ship} ship
 * @param {Sequence} sequence
 */
function sequencePlot(ship, { passages, worst }) {
  const points = passages.flatMap((at) =>
    isKnown(at.kg_margin_m) ? [[at.step + 1, at.kg_margin_m]] : [],
  );
  if (points.length < 2) return null;
  /** @type {Axis} */
  const across = {
    values: passages.map((at) => at.step + 1).filter(Number.isInteger),
    words: (step) => `Step ${step}`,
    title: `${kgMarginLabel(ship)}. ✕ fails, ? not known.`,
  };
  const up = axis([0, ...points.map(([, margin]) => 1.1 * margin)], "m", "", 4);
  return plot({ name: "Sequence", across, up, width: 1300, height: 200 }, (scales) => [
    curveThrough(scales, points),
    passages.map((at) => verdictMark(scales.x(at.step + 1), 26, at.verdict)),
    isKnown(worst.kg_margin_m) && dot(scales, [worst.step + 1, worst.kg_margin_m], 7, "here"),
  ]);
}

/**
 * @param {Ship} ship
 * @param {Sequence} sequence
 */
export function sequenceOutcome(ship, sequence) {
  const { verdict, passages, worst } = sequence;
  const where = passages.every((at) => at.state === "harbour") ? " in harbour" : "";
  const isBetweenSteps = !Number.isInteger(worst.step);
  return [
    outcome(verdict, SEQUENCE_OUTCOMES[verdict] + where, worstWords(ship, sequence)),
    sequenceScope(sequence),
    isBetweenSteps && button("Insert the worst moment as a step", { "data-worst": "" }),
    sequencePlot(ship, sequence),
  ];
}
