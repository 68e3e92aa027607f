/** @import { Gauge, Past, Ship, Trend } from "../shared/api-types.js" */
/** @import { Series } from "../views/trend-plot.js" */
import { follow } from "../frame/follow.js";
import { query, request } from "../service/api.js";
import { acting } from "../shared/dialogs.js";
import { byId, html, inputById, onTouch, selectById, show, touched } from "../shared/dom.js";
import { options, outcome, problem, quiet, strong } from "../shared/elements.js";
import { submitting } from "../shared/field-problems.js";
import { messageOf } from "../shared/refusal.js";
import { STATUS_WORDS, dateWords, figure, isoOf, kgMarginLabel } from "../shared/words.js";
import { mainFigures } from "../views/main-figures.js";
import { inHarbour, scopeLines } from "../views/scope.js";
import { profileView } from "../views/ship-views.js";
import { tankBars } from "../views/tank-bars.js";
import { timeAt, trendPlot } from "../views/trend-plot.js";

const RELOAD_MS = 10_000;
// While a year is being typed, the field passes through years such as 0020.
const EARLIEST_S = 1e9;

const spanChoice = selectById("span");
const gaugeChoice = selectById("sensor");
const momentField = inputById("moment");

/** @type {Ship} */
let ship;
/** @type {Gauge[]} */
let gauges = [];
/** @type {Trend | null} */
let trend = null;
/** @type {number | null} */
let moment = null;

/** @param {Gauge | undefined} gauge */
function seriesWith(gauge) {
  /** @type {Series[]} */
  const series = [
    { title: "GM, corrected", unit: "m", key: "gm_m" },
    { title: kgMarginLabel(ship), unit: "m", key: "kg_margin_m" },
    { title: "Heel, starboard upward", unit: "°", key: "heel_deg" },
    { title: "Trim, by the stern upward", unit: "m", key: "trim_m" },
    { title: "Displacement", unit: "t", key: "displacement_t" },
  ];
  if (gauge) series.push({ title: `Gauge ${gauge.id}`, unit: gauge.unit, key: "gauge" });
  return series;
}

async function showPlots() {
  const gauge = gauges.find((each) => each.id === gaugeChoice.value);
  const path = query("history", { span_s: spanChoice.value, sensor: gauge?.id ?? "" });
  try {
    /** @type {Trend} */
    const found = await request(path);
    const plots = seriesWith(gauge).map((series) => trendPlot(found, series, moment));
    trend = found;
    show("plots", plots);
  } catch (error) {
    show("plots", problem(messageOf(error)));
  }
}

/** @param {Past} past */
function pastState(past) {
  const stamp = html("span", { class: "stamp" }, `PAST: ${dateWords(past.time)} `);
  const verdict = html(
    "span",
    { class: past.verdict },
    STATUS_WORDS[past.verdict],
    inHarbour(past),
  );
  const logged = `The verdict is as logged, with GM ${figure(past.logged.gm_m, "m")}.`;
  const rest = "The rest is worked out again from the logged readings, with today's ship data.";
  return [
    outcome(null, [stamp, verdict], past.reasons.join(" ")),
    scopeLines(past),
    html("div", { class: "figures" }, mainFigures(ship, past.assessment)),
    html("div", { id: "profile" }, profileView(ship, past.assessment)),
    html("div", { class: "tank-bars" }, tankBars(ship, past.assessment)),
    quiet(`${logged} ${rest}`),
  ];
}

/** @param {number} seconds */
async function showMoment(seconds) {
  moment = seconds;
  momentField.value = isoOf(seconds).slice(0, 19);
  /** @type {Past | null} */
  const past = await request(query("history/state", { unix_s: seconds }));
  const nothing = `Nothing was logged at ${dateWords(isoOf(seconds))}.`;
  byId("past").hidden = false;
  showPlots();
  show("past", past ? pastState(past) : strong("stamp", nothing));
}

/** @param {number} seconds */
function chooseMoment(seconds) {
  return submitting(byId("choices"), () => showMoment(seconds));
}

/** @param {Gauge[]} sensors */
function start(sensors) {
  gauges = sensors;
  gaugeChoice.append(...options(gauges.map(({ id }) => [id, id])));
  spanChoice.addEventListener("change", showPlots);
  gaugeChoice.addEventListener("change", showPlots);
  showPlots();
  setInterval(showPlots, RELOAD_MS);
}

onTouch("plots", "plot", (_, event) => {
  const box = touched(event, "svg")?.getBoundingClientRect();
  if (box && trend) acting(chooseMoment)(timeAt(trend, box, event.clientX));
});
momentField.addEventListener("change", () => {
  byId("past").hidden = true;
  const seconds = Date.parse(`${momentField.value}Z`) / 1000;
  if (seconds > EARLIEST_S) acting(chooseMoment)(seconds);
});

follow((status, followed) => {
  const isFirst = !ship;
  ship = followed;
  if (isFirst) start(status.sensors);
});
