// The deliberate step from a plan to the live condition.
/** @import { Assessment, ConditionKeys, Entered, Status } from "../../shared/api-types.js" */
import { request } from "../../service/api.js";
import { send } from "../../service/login.js";
import { ask, say } from "../../shared/dialogs.js";
import { html } from "../../shared/dom.js";
import { paragraph, table } from "../../shared/elements.js";
import { figure } from "../../shared/words.js";
import { planOutcome } from "../../views/plan-results.js";
import { measuresContents } from "../parts/by-hand.js";

/**
 * The masses of the weights and of the ungauged spaces, by name.
 * @param {Assessment} found
 * @param {Set<string | null>} gauged
 */
function enteredMasses(found, gauged) {
  const ungauged = found.spaces.filter((row) => !gauged.has(row.id));
  const masses = new Map(ungauged.map((row) => [row.id, row.mass_t]));
  for (const { name, mass_t: mass } of found.weights)
    masses.set(name, (masses.get(name) ?? 0) + mass);
  return masses;
}

/**
 * @param {Map<string, number | null>} masses
 * @param {string} name
 */
const massWords = (masses, name) => figure(masses.has(name) ? masses.get(name) : 0, "t", 1);

/**
 * @param {Status} live
 * @param {Assessment} planned
 */
function differences({ assessment, sensors }, planned) {
  const gauged = new Set(sensors.filter(measuresContents).map((each) => each.space));
  const [now, then] = [enteredMasses(assessment, gauged), enteredMasses(planned, gauged)];
  const rows = [...new Set([...now.keys(), ...then.keys()])]
    .map((name) => [name, massWords(now, name), massWords(then, name)])
    .filter(([, before, after]) => before !== after);
  if (!rows.length) return paragraph("No entered mass changes.");
  return html("div", { class: "scrolls short" }, table(["", "Live", "Will be"], rows));
}

/** @param {Entered} entered */
function caution({ by }) {
  return paragraph(
    "Do this only when it is what is really on board. ",
    "It replaces the entered weights, ungauged tanks, densities and state",
    by && `, last changed by ${by}`,
    ". Gauged tanks keep to their gauges, and flooded spaces stay marked.",
  );
}

/**
 * @param {Assessment} live
 * @param {Assessment} planned
 */
function changeOfState(live, { state }) {
  const words = `She will be judged as ${state === "sea" ? "at sea" : "in harbour"}.`;
  return state !== live.state && html("p", { class: "large" }, words);
}

/**
 * It sends the revision whose differences are shown, so that a change made meanwhile by somebody
 * else is not overwritten.
 * @param {ConditionKeys} condition
 * @param {Assessment | null} assessed
 */
export async function putIntoLive(condition, assessed) {
  /** @type {Assessment} */
  const planned = assessed ?? (await send("POST", "plans/assess", { condition, quick: true }));
  /** @type {[Promise<Status>, Promise<Entered>]} */
  const asked = [request("status?brief"), request("condition")];
  const [live, entered] = await Promise.all(asked);
  const kept = { ...condition, flooded: entered.condition?.flooded ?? [] };
  const content = [
    caution(entered),
    planOutcome(planned, 1),
    changeOfState(live.assessment, planned),
    differences(live, planned),
  ];
  const enter = () => send("PUT", "condition", { condition: kept, revision: live.revision });
  const question = "Put this into the live condition?";
  if (await ask(question, content, "Put into the live condition", enter))
    say("The live condition is changed.");
}
