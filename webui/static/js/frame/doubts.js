// Lets an officer end what keeps her from a pass: dry sensors, and evidence against the entry.
/** @import { Doubt } from "../shared/api-types.js" */
import { send } from "../service/login.js";
import { ask, onClick } from "../shared/dialogs.js";
import { byId, html } from "../shared/dom.js";
import { paragraph, tickBox } from "../shared/elements.js";
import { Refusal } from "../shared/refusal.js";

/** @type {Doubt[]} */
let resolvable = [];

/** @param {Doubt[]} doubts */
export function showDoubts(doubts) {
  resolvable = doubts.filter((doubt) => doubt.matters || doubt.dismissal);
  byId("resolve").hidden = !resolvable.length;
}

/**
 * @param {string} name
 * @param {string} value
 * @param {string} words
 */
function choice(name, value, words) {
  return html("label", { class: "tick" }, tickBox({ name, value }), words);
}

/** @param {Doubt} doubt */
function section(doubt) {
  const tanks = doubt.spaces.map((space) => choice("stripped", space, `${space} is stripped`));
  const dismissal = doubt.dismissal && choice("doubt", doubt.id, doubt.dismissal);
  const choices = html("div", { class: "row" }, tanks, dismissal);
  return html("fieldset", { class: "doubt" }, paragraph(`${doubt.words} ${doubt.mend}`), choices);
}

/** @param {FormData} form */
async function submit(form) {
  const [spaces, ids] = [form.getAll("stripped"), form.getAll("doubt")];
  if (!spaces.length && !ids.length) throw new Refusal("Tick what you have checked.");
  if (spaces.length) await send("POST", "stripped", { spaces });
  for (const id of ids) await send("POST", "doubts/resolve", { id });
}

onClick("resolve", () =>
  ask("Resolve what is in doubt", resolvable.map(section), "Confirm", submit),
);
