import { query, request } from "../api.js";
import { acting } from "../dialogs.js";
import { byId, html, onTouch, options, show, svg } from "../dom.js";
import { mainFigures } from "../main-figures.js";
import { axis, plot } from "../plot.js";
import { inHarbour, scopeLines } from "../scope.js";
import { follow } from "../service.js";
import { profileView } from "../ship-views.js";
import { tankBars } from "../tank-bars.js";
import { STATUS_WORDS, dateWords, figure, isKnown, kgMarginLabel } from "../words.js";

const [WIDTH, LEFT, RIGHT] = [600, 84, 22];
const seriesOf = (ship) => [
  ["GM, corrected", "m", "gm_m"], [kgMarginLabel(ship), "m", "kg_margin_m"], ["Heel, starboard upward", "°", "heel_deg"],
  ["Trim, by the stern upward", "m", "trim_m"], ["Displacement", "t", "displacement_t"],
];
const iso = (seconds) => new Date(1000 * seconds).toISOString();
let [ship, gauges, trend, moment] = [null, null, null, null];

// A line breaks where the figure was not known, and where nothing was logged.
function runsOf(key) {
  const longest = Math.max((trend.to_s - trend.from_s) / 80, 30);
  const runs = [];
  trend.samples.forEach((at, i) => {
    const before = trend.samples[i - 1];
    if (!isKnown(at[key])) return;
    if (!isKnown(before?.[key]) || at.unix_s - before.unix_s > longest) runs.push([[at.unix_s, at[key]]]);
    runs.at(-1).push([at.unix_s, at[key]]);
  });
  return runs;
}

function trendPlot([title, unit, key]) {
  const [runs, span] = [runsOf(key), trend.to_s - trend.from_s];
  const values = runs.flat().map(([, value]) => value);
  const across = {
    values: [0, 1, 2, 3, 4, 5].map((i) => trend.from_s + (i * span) / 5), title: "UTC",
    words: (at) => (span > 2e5 ? iso(at).slice(5, 10) : iso(at).slice(11, 16)),
  };
  const up = axis(values.flatMap((value) => [value - 0.01 - 1e-4 * Math.abs(value), value + 0.01]), unit, "", 5);
  return html("div", { "data-plot": key }, html("h2", {}, title), values.length
    ? plot({ name: title, across, up, width: WIDTH, height: 280, left: LEFT }, (x, y, line) => [
      runs.map((run) => svg("path", { d: line(run), class: "curve", "stroke-linecap": "round" })),
      trend.samples.filter((at) => at.verdict !== "pass").map((at) =>
        svg("text", { x: x(at.unix_s), y: 24, class: at.verdict, "text-anchor": "middle" }, at.verdict === "fail" ? "✕" : "?")),
      moment && svg("line", { x1: x(moment), x2: x(moment), y1: 0, y2: 280, class: "marker" })])
    : html("p", { class: "quiet" }, "Nothing was logged."));
}

async function load() {
  const gauge = gauges.find((each) => each.id === byId("sensor").value);
  try {
    trend = await request(query("history", { span_s: byId("span").value, sensor: gauge?.id ?? "" }));
    show("plots", [...seriesOf(ship), gauge && [`Gauge ${gauge.id}`, gauge.unit, "gauge"]].filter(Boolean).map(trendPlot));
  } catch (error) {
    show("plots", html("p", { class: "problem" }, error.message));
  }
}

const showMoment = acting(async (seconds) => {
  moment = seconds;
  byId("moment").value = iso(seconds).slice(0, 19);
  const past = await request(query("history/state", { unix_s: seconds }));
  byId("past").hidden = false;
  load();
  if (!past) return show("past", html("strong", { class: "stamp" }, `Nothing was logged at ${dateWords(iso(seconds))}.`));
  return show("past",
    html("p", { class: "outcome" }, html("strong", {}, html("span", { class: "stamp" }, `PAST: ${dateWords(past.time)} `),
      html("span", { class: past.verdict }, STATUS_WORDS[past.verdict], inHarbour(past))), past.reasons.join(" ")),
    scopeLines(past),
    html("div", { class: "figures" }, mainFigures(ship, past.assessment)),
    html("div", { id: "profile" }, profileView(ship, past.assessment)),
    html("div", { class: "tank-bars" }, tankBars(ship, past.assessment)),
    html("p", { class: "quiet" }, `The verdict is as logged, with GM ${figure(past.logged.gm_m, "m")}. The rest is worked out again from the logged readings, with today's ship data.`));
});

onTouch("plots", "plot", (_, event) => {
  const box = event.target.closest("svg")?.getBoundingClientRect();
  if (!box) return;
  const share = (((event.clientX - box.left) * WIDTH) / box.width - LEFT) / (WIDTH - LEFT - RIGHT);
  showMoment(trend.from_s + Math.min(Math.max(share, 0), 1) * (trend.to_s - trend.from_s));
});
byId("moment").addEventListener("change", ({ target }) => Date.parse(`${target.value}Z`) > 1e12 && showMoment(Date.parse(`${target.value}Z`) / 1000));

follow((status, followed) => {
  ship = followed;
  if (gauges) return;
  gauges = status.sensors;
  byId("sensor").append(...options(gauges.map(({ id }) => [id, id])));
  for (const id of ["span", "sensor"]) byId(id).addEventListener("change", load);
  load();
  setInterval(load, 10_000);
});
