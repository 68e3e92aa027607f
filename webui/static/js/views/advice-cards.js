// Each piece of advice in words. None of it takes the verdict's green.
/** @import * as Api from "../shared/api-types.js" */
import { html } from "../shared/dom.js";
import {
  button,
  controlRow,
  paragraph,
  progressRow,
  quiet,
  strong,
  table,
} from "../shared/elements.js";
import { STATUS_WORDS, ageWords, figure, heelWords, isKnown, trimWords } from "../shared/words.js";
import { polarPlot } from "./polar-plot.js";
import { inHarbour, scopeLines } from "./scope.js";

const WOULD = { pass: "would pass", fail: "would FAIL", unknown: "would have no verdict" };

/**
 * @param {string} words
 * @param {boolean} isBad
 */
function finding(words, isBad = false) {
  return paragraph(isBad ? strong("unknown", `⚠ ${words}`) : strong(null, words));
}

/** @param {string} words */
const warning = (words) => finding(words, true);

/** @param {Api.Verdict} verdict */
const colourOf = (verdict) => (verdict === "pass" ? null : verdict);

/** @param {Api.ShortVerdict} found */
const would = (found) => strong(colourOf(found.verdict), WOULD[found.verdict], inHarbour(found));

/** @param {Api.WeightCheck} check */
function weightTable({ survey, computed_t: computed, lcg_m: lcg, lcg_uncertainty_m: uncertainty }) {
  const rows = [
    ["Displacement", figure(survey.displacement_t, "t"), figure(computed, "t")],
    ["Trim", trimWords(survey.trim_m).join(" "), ""],
  ];
  if (isKnown(survey.sag_m)) {
    rows.push([survey.sag_m < 0 ? "Hog" : "Sag", figure(Math.abs(survey.sag_m), "m"), ""]);
  }
  if (isKnown(lcg)) {
    const place = `${figure(lcg, "m", 0)} ± ${figure(uncertainty, "m", 0)}`;
    rows.push(["The difference lies at", place, ""]);
  }
  return table(["", "Measured", "Computed"], rows);
}

/**
 * @param {string} source
 * @param {Api.Comparison} found
 */
function comparison(source, { weight, list, age_s: age }) {
  const when = age > 15 ? `, ${ageWords(age)} ago` : "";
  return [
    quiet(`By ${source}${when}:`),
    weight && finding(weight.words, weight.mismatch),
    list && finding(list.words, list.mismatch),
    weight && weightTable(weight),
  ];
}

/** @param {NonNullable<Api.CrossCheck["what_if"]>} worst */
function whatIf(worst) {
  const opening = "With the difference where it does most harm she ";
  const gm = isKnown(worst.gm_m) ? `, with a GM of ${figure(worst.gm_m, "m")}. ` : ". ";
  return [paragraph(opening, would(worst), gm, worst.reasons[0]), scopeLines(worst)];
}

/** @param {Api.CrossCheck} found */
export function crossCheck({ declined, gauges, marks, what_if: worst }) {
  return [
    declined && quiet(`The gauges give no survey now. ${declined}`),
    gauges && comparison("the gauges", gauges),
    marks && comparison("the marks", marks),
    worst && whatIf(worst),
  ];
}

/**
 * @param {string} method
 * @param {Api.Measurement} found
 */
function measurement(method, { result, declined }) {
  const source = result?.guided === false ? ", from a transfer noticed by itself" : "";
  return [
    result && finding(result.words, result.low),
    result && quiet(`${ageWords(result.age_s)} ago${source}.`),
    declined && quiet(`${method} gives no ${result ? "newer " : ""}answer. ${declined}`),
  ];
}

/** @param {Api.InclinationGuide} found */
function incliningStep({ guide, waiting }) {
  if (!guide) return null;
  const title = strong(null, `Step ${guide.step} of ${guide.steps}`);
  const wait = guide.step % 2 === 1 && waiting && ` ${waiting}`;
  return html("p", { class: "outcome not-live" }, title, guide.words, wait);
}

/** @param {Api.Advice} advice */
export function measuredGm({ inclining, roll_period: rolled }) {
  return [
    measurement("Inclining", inclining),
    measurement("The period of roll", rolled),
    incliningStep(inclining),
  ];
}

/** @param {[string, number][]} rates */
function ratesTable(rates) {
  const rows = rates.map(([id, rate]) => [
    id,
    rate > 0 ? "filling" : "emptying",
    figure(Math.abs(rate), "m³/h", 0),
  ]);
  return table(["Tank", "", "Rate"], rows, 2);
}

/** @param {Api.Forecast} found */
function bothForecasts({ intact_breach: intact, damage_breach: damaged, with_damage_cases: has }) {
  const until = "before these tanks are full or empty, or in 12 hours.";
  const clear = has
    ? `no further case fails ${until}`
    : "not forecast yet, or the cases do not count.";
  return [
    intact
      ? warning(`Intact: ${intact.words}`)
      : quiet(`Intact: no further limit is broken ${until}`),
    damaged ? warning(`Damaged: ${damaged.words}`) : quiet(`Damaged: ${clear}`),
  ];
}

/**
 * @param {Api.Forecast} found
 * @param {boolean} hasDamageRule
 */
export function forecast(found, hasDamageRule) {
  const [rates, rises] = [Object.entries(found.rates_m3_h), Object.entries(found.rises_m3)];
  const isMoving = rates.length > 0;
  const clear = isMoving
    ? "No further limit is broken before these tanks are full or empty, or in 12 hours."
    : "No gauged level is moving.";
  const transfer = found.no_transfer
    ? "No transfer is declared, so a rising level raises an alert."
    : "Levels may rise without an alert until no transfer is declared.";
  const soonest = found.breach ? warning(found.breach.words) : quiet(found.declined ?? clear);
  return [
    isMoving && hasDamageRule && !found.declined ? bothForecasts(found) : soonest,
    isMoving && ratesTable(rates),
    rises.map(([id, volume]) => warning(`${id} has risen by ${figure(volume, "m³", 0)}.`)),
    quiet(transfer),
  ];
}

/** @param {Api.RollingDangers} found */
function dangersFinding({ dangers, words }) {
  if (dangers.length) return warning(`She risks ${words}.`);
  return finding("None of the circular's dangers applies on this heading and speed.");
}

/** @param {Api.RollingDangers} found */
function encounterWords({ waves: { waves }, encounter_period_s: period }) {
  return ` and meets waves of ${figure(waves.height_m, "m", 1)} every ${figure(period, "s", 1)}`;
}

/** @param {Api.Rolling} found */
export function rolling(found) {
  const seconds = figure(found.roll_period_s, "s", 1);
  const period = `She rolls in ${seconds} (${found.roll_period_source})`;
  return [
    found.dangers && dangersFinding(found),
    found.excessive_gm && warning(found.excessive_gm),
    found.declined && quiet(found.declined),
    isKnown(found.roll_period_s) && quiet(period, found.dangers && encounterWords(found), "."),
    found.dangers && polarPlot(found),
  ];
}

/** @param {Api.Advice} advice */
export function entryInDoubt({ draughts: { gauges, marks }, inclining, roll_period: rolled }) {
  const isMismatch = [gauges, marks].some((each) => each?.weight?.mismatch || each?.list?.mismatch);
  if (!isMismatch && !inclining.result?.low && !rolled.result?.low) return null;
  return warning(
    "Ballast advice rests on the entered condition, which the ship contradicts. " +
      "Correct that first.",
  );
}

/** @param {Api.TankMove} move */
function pumping({ space, volume_m3: volume, from_percent: from, to_percent: to }) {
  const amount = `${figure(Math.abs(volume), "m³", 0)} ${volume > 0 ? "in" : "out"}`;
  return html("div", {}, `${space}: ${amount}, from ${figure(from, "%")} to ${figure(to, "%")}`);
}

/** @param {Api.BallastStep} step */
function stepAtSea({ sea_verdict: verdict, sea_reasons: reasons }) {
  const words = html("span", { class: colourOf(verdict) }, `at sea ${STATUS_WORDS[verdict]}`);
  return html("div", { title: reasons.join(" ") }, words);
}

/** @param {Api.BallastStep} step */
function stepResult(step) {
  const words = step.verdict === "fail" ? "still fails" : STATUS_WORDS[step.verdict];
  const attributes = { class: colourOf(step.verdict), title: step.reasons.join(" ") };
  return html(
    "td",
    attributes,
    words,
    inHarbour(step),
    step.state === "harbour" && stepAtSea(step),
  );
}

/** @param {Api.BallastStep[]} steps */
function stepsTable(steps) {
  const rows = steps.map((step, i) => [
    String(i + 1),
    step.tanks.map(pumping),
    figure(step.gm_m, "m"),
    heelWords(step.heel_deg).join(" "),
    trimWords(step.trim_m).join(" "),
    stepResult(step),
  ]);
  return table(["Step", "Pump", "GM", "Heel", "Trim", "Then"], rows, 2);
}

/** @param {Api.BallastTarget} target */
function targetLine(target) {
  const asked = [
    `room for G to rise ${figure(target.kg_margin_m, "m")}`,
    target.upright && "upright",
    isKnown(target.trim_m) && `trim ${figure(target.trim_m, "m")}`,
    isKnown(target.draught_m) && `draught ${figure(target.draught_m, "m")}`,
    target.for_sea && "ready for sea",
  ];
  return quiet(`The target was: ${asked.filter(Boolean).join(", ")}.`);
}

/** @param {Api.Ballast} found */
export function proposal(found) {
  if (found.state === "none") return null;
  if (found.state === "working") {
    const { row, update } = progressRow("Working it out", { "data-cancel": "" });
    update(found.progress, false);
    return row;
  }
  const basis = [
    targetLine(found.target),
    found.outdated && warning("The ship has changed since this was worked out. Ask again."),
  ];
  if (found.state !== "proposed") return [warning(found.reason), basis];
  const scope = scopeLines(found.result);
  if (!found.steps.length) return [finding("She meets this target as she is."), scope, basis];
  const total = strong(null, `Pump ${figure(found.pumped_t, "t")}. `);
  const ending = " at the end. Pump the tanks of one step together.";
  return html(
    "div",
    { class: "not-live" },
    paragraph(total, "She ", would(found.result), ending),
    scope,
    basis,
    stepsTable(found.steps),
    controlRow(button("Open as a plan", { "data-plan": "" })),
  );
}
