import { crossCheck, entryInDoubt, forecast, measured, proposal, rolling } from "../advice/cards.js";
import { request } from "../api.js";
import { acting, ask, labelled, onClick } from "../dialogs.js";
import { byId, html, onTouch, show } from "../dom.js";
import { send } from "../login.js";
import { openAsPlan } from "../plan/draft.js";
import { follow } from "../service.js";
import { figure } from "../words.js";

const POLL_MS = 1000;
const CARDS = ["cross-check", "measured", "forecast", "rolling", "proposal"];
let [advice, ship] = [null, null];

function render() {
  byId("unavailable").hidden = Boolean(advice);
  byId("adopt").disabled = !advice?.draughts.what_if?.weights.length;
  if (!advice) return CARDS.forEach((id) => show(id));
  show("cross-check", crossCheck(advice.draughts));
  show("measured", measured(advice));
  show("forecast", forecast(advice.forecast, Boolean(ship?.damage_rule)));
  show("rolling", rolling(advice.rolling));
  show("proposal", entryInDoubt(advice), proposal(advice.ballast));
  show("incline", advice.inclining.guide ? "Stop the inclining test" : "Start an inclining test");
  byId("forget-marks").hidden = !advice.draughts.marks;
  byId("forget-waves").hidden = !advice.rolling.waves;
  return byId("no-transfer").setAttribute("aria-pressed", String(advice.forecast.no_transfer));
}

async function poll() {
  setTimeout(poll, POLL_MS);
  const found = await request("advice", { waitMs: 3 * POLL_MS }).catch(() => null);
  advice = found?.available ? found : null;
  render();
}

const numberField = (words, name, isRequired = true) =>
  labelled(words, html("input", { name, type: "number", step: "any", required: isRequired ? "" : null }));
const numbers = (form, name) => form.getAll(name).filter((text) => text !== "").map(Number);
const given = (form, names) => Object.fromEntries(names.flatMap((name) => numbers(form, name).map((value) => [name, value])));

const STATIONS = { fore_m: "Forward", mid_m: "Amidships", aft_m: "Aft" };
onClick("marks", () => ask("Draught marks", [
  Object.entries(STATIONS).map(([name, words]) => [numberField(`${words}, port, m`, name), numberField(`${words}, starboard, m`, name, false)]),
  numberField("Density of the water, t/m³", "density_t_m3"),
], "Compare", (form) => send("PUT", "advice/marks", {
  ...Object.fromEntries(Object.keys(STATIONS).map((name) => [name, numbers(form, name)])), ...given(form, ["density_t_m3"]),
})));
onClick("forget-marks", () => send("DELETE", "advice/marks"));
onClick("adopt", () => {
  const { revision, draughts: { what_if: { weights } } } = advice;
  return ask("Adopt the difference as a correction?", [
    html("p", {}, "First look for the wrong entry or gauge. Weights like these, worked out afresh, are added to the live condition. The planner can remove them."),
    weights.map((each) => html("p", {}, `${each.name}: ${figure(each.mass_t, "t")}, ${figure(each.lcg_m, "m", 0)} forward of the AP and ${figure(each.vcg_m, "m", 1)} up`)),
  ], "Adopt", () => send("POST", "advice/correction", { revision }));
});
onClick("incline", () => send(advice?.inclining.guide ? "DELETE" : "POST", "advice/inclining"));
onClick("no-transfer", () => send("PUT", "advice/transfer", { no_transfer: !advice?.forecast.no_transfer }));
onClick("waves", () => ask("The waves", [
  numberField("Significant height, m", "height_m"), numberField("Period, s", "period_s"), numberField("Coming from, ° true", "from_deg"),
  html("p", { class: "quiet" }, "Where no log or compass is wired in:"),
  numberField("Speed, kn", "speed_kn", false), numberField("Heading, ° true", "heading_deg", false),
], "Enter", (form) => send("PUT", "advice/waves", given(form, [...form.keys()]))));
onClick("forget-waves", () => send("DELETE", "advice/waves"));
byId("target").addEventListener("submit", acting((event) => {
  event.preventDefault();
  const form = new FormData(event.target);
  return send("POST", "advice/ballast", {
    ...given(form, ["kg_margin_m", "trim_m", "draught_m"]), tanks: form.getAll("tanks"), upright: form.has("upright"), for_sea: form.has("for_sea"),
  });
}));
onTouch("proposal", "plan", () => openAsPlan("Ballast advice", advice.ballast.plan));

follow((_, followed) => { ship = followed; });
poll();
