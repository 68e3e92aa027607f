// Each piece of advice in words. None of it takes the verdict's green.
import { html, table } from "../dom.js";
import { inHarbour, scopeLines } from "../scope.js";
import { STATUS_WORDS, ageWords, figure, heelWords, isKnown, trimWords } from "../words.js";
import { polarPlot } from "./polar.js";

const quiet = (words) => words && html("p", { class: "quiet" }, words);
const finding = (words, isBad) => html("p", {}, html("strong", { class: isBad ? "unknown" : null }, isBad ? `⚠ ${words}` : words));
const WOULD = { pass: "would pass", fail: "would FAIL", unknown: "would have no verdict" };
const kindOf = (verdict) => (verdict === "pass" ? null : verdict);
const would = (found) => html("strong", { class: kindOf(found.verdict) }, WOULD[found.verdict], inHarbour(found));

function comparison(title, found) {
  if (!found) return null;
  const { weight, list, age_s: age } = found;
  return [
    quiet(`By ${title}${age > 15 ? `, ${ageWords(age)} ago` : ""}:`),
    weight && finding(weight.words, weight.mismatch),
    list && finding(list.words, list.mismatch),
    weight && table(["", "Measured", "Computed"], [
      ["Displacement", figure(weight.survey.displacement_t, "t"), figure(weight.computed_t, "t")],
      ["Trim", trimWords(weight.survey.trim_m).join(" "), ""],
      isKnown(weight.survey.sag_m) && [weight.survey.sag_m < 0 ? "Hog" : "Sag", figure(Math.abs(weight.survey.sag_m), "m"), ""],
      isKnown(weight.lcg_m) && ["The difference lies at", `${figure(weight.lcg_m, "m", 0)} ± ${figure(weight.lcg_uncertainty_m, "m", 0)}`, ""],
    ].filter(Boolean)),
  ];
}

export const crossCheck = ({ declined, gauges, marks, what_if: worst }) => [
  declined && quiet(`The gauges give no survey now. ${declined}`),
  comparison("the gauges", gauges),
  comparison("the marks", marks),
  worst && html("p", {}, "With the difference where it does most harm she ", would(worst),
    isKnown(worst.gm_m) ? `, with a GM of ${figure(worst.gm_m, "m")}. ` : ". ", worst.reasons[0]),
  worst && scopeLines(worst),
];

const measurement = (title, { result, declined }) => [
  result ? [finding(result.words, result.low), quiet(`${ageWords(result.age_s)} ago${result.guided === false ? ", from a transfer noticed by itself" : ""}.`)] : null,
  declined && quiet(`${title} gives no ${result ? "newer " : ""}answer. ${declined}`),
];

export const measured = ({ inclining, roll_period: rolled }) => [
  measurement("Inclining", inclining),
  measurement("The period of roll", rolled),
  inclining.guide && html("p", { class: "outcome not-live" }, html("strong", {}, `Step ${inclining.guide.step} of ${inclining.guide.steps}`),
    inclining.guide.words, inclining.guide.step % 2 === 1 && inclining.waiting && ` ${inclining.waiting}`),
];

export function forecast({ rates_m3_h: rates, declined, breach, no_transfer: declared, rises_m3: rises, with_damage_cases: damage }, hasDamageRule) {
  const moving = Object.entries(rates);
  const clear = moving.length ? "No further limit is broken before these tanks are full or empty, or in 12 hours." : "No gauged level is moving.";
  return [
    breach ? finding(breach.words, true) : quiet(declined ?? clear),
    moving.length > 0 && hasDamageRule && !damage && quiet("This leaves out the damage cases."),
    moving.length > 0 && table(["Tank", "", "Rate"], moving.map(([id, rate]) => [id, rate > 0 ? "filling" : "emptying", figure(Math.abs(rate), "m³/h", 0)]), 2),
    Object.entries(rises).map(([id, volume]) => finding(`${id} has risen by ${figure(volume, "m³", 0)}.`, true)),
    quiet(declared ? "No transfer is declared, so a rising level raises an alert." : "Levels may rise without an alert until no transfer is declared."),
  ];
}

export const rolling = (found) => [
  found.dangers && finding(found.dangers.length ? `She risks ${found.words}.` : "None of the circular's dangers applies on this heading and speed.", found.dangers.length),
  found.excessive_gm && finding(found.excessive_gm, true),
  quiet(found.declined),
  isKnown(found.roll_period_s) && quiet([`She rolls in ${figure(found.roll_period_s, "s", 1)} (${found.roll_period_source})`,
    found.dangers && ` and meets waves of ${figure(found.waves.waves.height_m, "m", 1)} every ${figure(found.encounter_period_s, "s", 1)}`, "."]),
  found.sectors && polarPlot(found),
];

export function entryInDoubt({ draughts: { gauges, marks }, inclining, roll_period: rolled }) {
  const isInDoubt = [gauges, marks].some((each) => each?.weight?.mismatch || each?.list?.mismatch) || inclining.result?.low || rolled.result?.low;
  return isInDoubt && finding("Ballast advice rests on the entered condition, which the ship contradicts. Correct that first.", true);
}

function stepResult(step) {
  const words = step.verdict === "fail" ? "still fails" : STATUS_WORDS[step.verdict];
  const atSea = step.state === "harbour" && html("div", { title: step.sea_reasons.join(" ") },
    html("span", { class: kindOf(step.sea_verdict) }, `at sea ${STATUS_WORDS[step.sea_verdict]}`));
  return html("td", { class: kindOf(step.verdict), title: step.reasons.join(" ") }, words, inHarbour(step), atSea);
}

export function proposal(found) {
  if (found.state === "none") return null;
  if (found.state === "working") return quiet("Working it out. With damage cases, allow a minute or two.");
  const outdated = found.outdated && finding("The ship has changed since this was worked out. Ask again.", true);
  if (found.state !== "proposed") return [finding(found.reason, true), outdated];
  if (!found.steps.length) return [finding("She meets this target as she is."), scopeLines(found.result), outdated];
  const pumping = ({ space, volume_m3: volume, from_percent: from, to_percent: to }) =>
    html("div", {}, `${space}: ${figure(Math.abs(volume), "m³", 0)} ${volume > 0 ? "in" : "out"}, from ${figure(from, "%")} to ${figure(to, "%")}`);
  return html("div", { class: "not-live" },
    html("p", {}, html("strong", {}, `Pump ${figure(found.pumped_t, "t")}. `), "She ", would(found.result), " at the end. Pump the tanks of one step together."),
    scopeLines(found.result),
    outdated,
    table(["Step", "Pump", "GM", "Heel", "Trim", "Then"], found.steps.map((step, i) => [
      String(i + 1), step.tanks.map(pumping), figure(step.gm_m, "m"), heelWords(step.heel_deg).join(" "), trimWords(step.trim_m).join(" "),
      stepResult(step)]), 2),
    html("p", { class: "row" }, html("button", { type: "button", "data-plan": "" }, "Open as a plan")));
}
