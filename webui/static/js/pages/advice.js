/** @import { Advice, WeightRow } from "../shared/api-types.js" */
import { follow } from "../frame/follow.js";
import { request } from "../service/api.js";
import { send } from "../service/login.js";
import { acting, ask, onClick } from "../shared/dialogs.js";
import { buttonById, byId, element, onTouch, show } from "../shared/dom.js";
import { labelled, numberInput, paragraph, quiet } from "../shared/elements.js";
import { submitting } from "../shared/field-problems.js";
import { figure } from "../shared/words.js";
import {
  crossCheck,
  entryInDoubt,
  forecast,
  measuredGm,
  proposal,
  rolling,
} from "../views/advice-cards.js";
import { openAsPlan } from "./plan/draft.js";

const POLL_MS = 1000;
const CARDS = ["cross-check", "measured", "forecast", "rolling", "proposal"];
const STATIONS = { fore_m: "Forward", mid_m: "Amidships", aft_m: "Aft" };
const BEFORE_ADOPTING =
  "First look for the wrong entry or gauge. Weights like these, worked out afresh, are added to " +
  "the live condition. The planner can remove them.";

const targetForm = element("#target", HTMLFormElement);

/** @type {Advice | null} */
let advice = null;
let hasDamageRule = false;

/** @param {Advice} found */
function showCards(found) {
  show("cross-check", crossCheck(found.draughts));
  show("measured", measuredGm(found));
  show("forecast", forecast(found.forecast, hasDamageRule));
  show("rolling", rolling(found.rolling));
  show("proposal", entryInDoubt(found), proposal(found.ballast));
  show("incline", found.inclining.guide ? "Stop the inclining test" : "Start an inclining test");
  byId("forget-marks").hidden = !found.draughts.marks;
  byId("forget-waves").hidden = !found.rolling.waves;
  byId("no-transfer").setAttribute("aria-pressed", String(found.forecast.no_transfer));
}

async function fetchAdvice() {
  try {
    /** @type {Advice | { available: false }} */
    const found = await request("advice", { waitMs: 3 * POLL_MS });
    return found.available ? found : null;
  } catch {
    return null;
  }
}

async function poll() {
  setTimeout(poll, POLL_MS);
  advice = await fetchAdvice();
  byId("unavailable").hidden = Boolean(advice);
  buttonById("adopt").disabled = !advice?.draughts.what_if?.weights.length;
  if (advice) showCards(advice);
  else CARDS.forEach((id) => show(id));
}

/** @type {(words: string, name: string) => HTMLElement} */
const requiredField = (words, name) => labelled(words, numberInput({ name, required: "" }));

/** @type {(words: string, name: string) => HTMLElement} */
const optionalField = (words, name) => labelled(words, numberInput({ name }));

/**
 * The figures in the fields of this name that are not blank.
 * @param {FormData} form
 * @param {string} name
 */
function numbers(form, name) {
  return form.getAll(name).filter(Boolean).map(Number);
}

/**
 * @param {FormData} form
 * @param {string[]} names
 */
function given(form, names) {
  return Object.fromEntries(names.map((name) => [name, numbers(form, name).at(0)]));
}

function readMarks() {
  const marks = Object.entries(STATIONS).map(([name, words]) => [
    requiredField(`${words}, port, m`, name),
    optionalField(`${words}, starboard, m`, name),
  ]);
  const density = requiredField("Density of the water, t/m³", "density_t_m3");
  return ask("Draught marks", [marks, density], "Compare", (form) => {
    const readings = Object.keys(STATIONS).map((name) => [name, numbers(form, name)]);
    const data = { ...Object.fromEntries(readings), ...given(form, ["density_t_m3"]) };
    return send("PUT", "advice/marks", data);
  });
}

/** @param {WeightRow} weight */
function weightLine({ name, mass_t: mass, lcg_m: lcg, vcg_m: vcg }) {
  const place = `${figure(lcg, "m", 0)} forward of the AP and ${figure(vcg, "m", 1)} up`;
  return paragraph(`${name}: ${figure(mass, "t")}, ${place}`);
}

async function adoptCorrection() {
  if (!advice?.draughts.what_if) return;
  const { revision } = advice;
  const content = [paragraph(BEFORE_ADOPTING), advice.draughts.what_if.weights.map(weightLine)];
  const adopt = () => send("POST", "advice/correction", { revision });
  await ask("Adopt the difference as a correction?", content, "Adopt", adopt);
}

function enterWaves() {
  const fields = [
    requiredField("Significant height, m", "height_m"),
    requiredField("Period, s", "period_s"),
    requiredField("Coming from, ° true", "from_deg"),
    quiet("Where no log or compass is wired in:"),
    optionalField("Speed, kn", "speed_kn"),
    optionalField("Heading, ° true", "heading_deg"),
  ];
  return ask("The waves", fields, "Enter", (form) =>
    send("PUT", "advice/waves", given(form, [...form.keys()])),
  );
}

function askForBallast() {
  const form = new FormData(targetForm);
  const target = {
    ...given(form, ["kg_margin_m", "trim_m", "draught_m"]),
    tanks: form.getAll("tanks"),
    upright: form.has("upright"),
    for_sea: form.has("for_sea"),
  };
  return submitting(targetForm, () => send("POST", "advice/ballast", target));
}

onClick("marks", readMarks);
onClick("forget-marks", () => send("DELETE", "advice/marks"));
onClick("adopt", adoptCorrection);
onClick("incline", () => send(advice?.inclining.guide ? "DELETE" : "POST", "advice/inclining"));
onClick("no-transfer", () =>
  send("PUT", "advice/transfer", { no_transfer: !advice?.forecast.no_transfer }),
);
onClick("waves", enterWaves);
onClick("forget-waves", () => send("DELETE", "advice/waves"));
onTouch(
  "proposal",
  "cancel",
  acting(() => send("DELETE", "advice/ballast")),
);
onTouch("proposal", "plan", () => {
  if (advice?.ballast.state === "proposed") openAsPlan("Ballast advice", advice.ballast.plan);
});
targetForm.addEventListener("submit", (event) => {
  event.preventDefault();
  acting(askForBallast)();
});

follow((_, ship) => (hasDamageRule = Boolean(ship.damage_rule)));
poll();
