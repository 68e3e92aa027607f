// The deliberate step from a plan to the live condition.
import { request } from "../api.js";
import { CONTENTS } from "../by-hand.js";
import { ask, say } from "../dialogs.js";
import { html, table } from "../dom.js";
import { send } from "../login.js";
import { figure } from "../words.js";
import { planOutcome } from "./results.js";

function differences(live, planned, gauged) {
  const masses = (found) => {
    const sums = new Map(found.spaces.filter((row) => !gauged.has(row.id)).map((row) => [row.id, row.mass_t]));
    for (const { name, mass_t: mass } of found.weights) sums.set(name, (sums.get(name) ?? 0) + mass);
    return sums;
  };
  const [now, then] = [masses(live), masses(planned)];
  const words = (from, name) => (from.has(name) ? figure(from.get(name), "t", 1) : figure(0, "t", 1));
  return [...new Set([...now.keys(), ...then.keys()])].map((name) => [name, words(now, name), words(then, name)]).filter(([, a, b]) => a !== b);
}

// The revision is the one whose differences are shown, so a change made meanwhile is refused, not lost.
export async function putIntoLive(condition, assessed) {
  const planned = assessed ?? await send("POST", "plans/assess", { condition, quick: true });
  const [{ revision, assessment, sensors }, entered] = await Promise.all([request("status?brief"), request("condition")]);
  const gauged = new Set(sensors.filter((each) => CONTENTS.includes(each.measures)).map((each) => each.space));
  const changes = differences(assessment, planned, gauged);
  const kept = { ...condition, flooded: entered.condition?.flooded ?? [] };
  const done = await ask("Put this into the live condition?", [
    html("p", {}, "Do this only when it is what is really on board. It replaces the entered weights, ungauged tanks, densities and state",
      entered.by && `, last changed by ${entered.by}`, ". Gauged tanks keep to their gauges, and flooded spaces stay marked."),
    planOutcome(planned, 1),
    planned.state !== assessment.state && html("p", { class: "large" }, `She will be judged as ${planned.state === "sea" ? "at sea" : "in harbour"}.`),
    changes.length ? html("div", { class: "scrolls short" }, table(["", "Live", "Will be"], changes)) : html("p", {}, "No entered mass changes."),
  ], "Put into the live condition", () => send("PUT", "condition", { condition: kept, revision }));
  if (done) say("The live condition is changed.");
}
