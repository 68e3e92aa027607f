// A plan's results beside another condition's, and a sequence's worst moment.
import { criteriaTable } from "../criteria-table.js";
import { html, show, svg, table } from "../dom.js";
import { greatestPercent } from "../girder.js";
import { gzPlot } from "../gz-plot.js";
import { axis, plot } from "../plot.js";
import { inHarbour, scopeLines } from "../scope.js";
import { profileView } from "../ship-views.js";
import { STATUS_WORDS, figure, heelWords, isKnown, kgMarginLabel, trimWords } from "../words.js";

const OUTCOMES = { pass: "✓ Plan would pass", fail: "✕ Plan would FAIL", unknown: "? Plan is not known to pass" };
const seaCell = (found) => (found.state === "harbour" ? STATUS_WORDS[found.sea_verdict] : "–");
const notCheckedCell = (found) => found.not_checked.map((each) => each.title).join("; ") || "–";
const rowsOf = (ship) => [
  ["Verdict", (found) => STATUS_WORDS[found.verdict] + inHarbour(found)],
  ["At sea", seaCell],
  ["Not checked", notCheckedCell],
  ["Displacement", (found) => figure(found.displacement_t, "t")],
  ["Draught aft", (found) => figure(found.draught_aft_m, "m")],
  ["Draught forward", (found) => figure(found.draught_fore_m, "m")],
  ["Trim", (found) => trimWords(found.trim_m).join(" ")],
  ["Heel", (found) => heelWords(found.heel_deg).join(" ")],
  ["GM, corrected", (found) => figure(found.gm_m, "m")],
  [kgMarginLabel(ship), (found) => figure(found.kg_margin_m, "m")],
  ["Shear, of its limit", (found) => figure(greatestPercent(found, "shear"), "%")],
  ["Bending, of its limit", (found) => figure(greatestPercent(found, "bending"), "%")],
  ["Damage cases", (found) => (found.damage_verdict ? `${STATUS_WORDS[found.damage_verdict]}${found.damage_decides ? "" : ", shown only"}` : "–")],
];

export const outcome = (kind, title, words) => html("p", { class: "outcome" }, html("strong", { class: kind }, title), words);

export const planOutcome = (found, mostReasons = Infinity) => [
  outcome(found.verdict, OUTCOMES[found.verdict] + inHarbour(found), found.reasons.slice(0, mostReasons).join(" ")),
  scopeLines(found),
];

export function showPlan(ship, found, weights) {
  show("plan-verdict", planOutcome(found));
  show("gz", gzPlot(found, found.criteria.filter((each) => each.id === "wind-area"), { height: 280 }));
  show("criteria", criteriaTable([...found.criteria, ...found.limits.filter((each) => each.status !== "pass")]));
  show("profile", profileView(ship, found, undefined, weights));
}

export function showComparison(ship, found, other, otherName) {
  const rows = rowsOf(ship).map(([label, words]) => [label, found ? words(found) : "–", other ? words(other) : "–"]);
  show("results", table(["", "Plan", otherName], rows.filter(([, plan, compared]) => plan !== "–" || compared !== "–")));
}

function worstWords(ship, { passages, worst }) {
  const margin = `KG margin${ship.damage_rule ? ", intact," : ""} of ${figure(worst.kg_margin_m, "m")}`;
  const figures = `with GM ${figure(worst.gm_m, "m")} and a ${margin}`;
  return `Worst of ${passages.length} moments checked: ${worst.condition}, ${figures}. ${worst.reasons.join(" ")}`;
}

// What she would get at sea is told for the last step, as she would sail.
function sequenceScope(result) {
  const last = result.passages.at(-1);
  const silent = [result, ...result.passages].flatMap((each) => each.not_checked);
  const once = [...new Map(silent.map((each) => [each.id, each])).values()];
  return scopeLines({ ...result, state: last.state, not_checked: once }, "After the last step: ");
}

export function showSequence(ship, result) {
  const { verdict, passages, worst } = result;
  const where = passages.every((at) => at.state === "harbour") ? " in harbour" : "";
  const points = passages.filter((at) => isKnown(at.kg_margin_m)).map((at) => [at.step + 1, at.kg_margin_m]);
  const across = { values: passages.filter((at) => at.step % 1 === 0).map((at) => at.step + 1), words: (at) => `Step ${at}`, title: `${kgMarginLabel(ship)}. ✕ fails, ? not known.` };
  const title = { pass: "✓ The sequence would pass", fail: "✕ The sequence would FAIL", unknown: "? The sequence is not known to pass" }[verdict];
  show("sequence",
    outcome(verdict, title + where, worstWords(ship, result)),
    sequenceScope(result),
    worst.step % 1 !== 0 && html("button", { type: "button", "data-worst": "" }, "Insert the worst moment as a step"),
    points.length > 1 && plot({ name: "Sequence", across, up: axis([0, ...points.map(([, margin]) => 1.1 * margin)], "m", "", 4), width: 1300, height: 200 }, (x, y, line) => [
      svg("path", { d: line(points), class: "curve" }),
      passages.filter((at) => at.verdict !== "pass").map((at) => svg("text", { x: x(at.step + 1), y: 26, class: at.verdict, "text-anchor": "middle" }, at.verdict === "fail" ? "✕" : "?")),
      isKnown(worst.kg_margin_m) && svg("circle", { cx: x(worst.step + 1), cy: y(worst.kg_margin_m), r: 7, class: "here" })]));
}
