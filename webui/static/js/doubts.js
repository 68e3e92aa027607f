// Lets an officer end what keeps her from a pass: dry sensors, and evidence against the entry.
import { ask, onClick } from "./dialogs.js";
import { byId, html } from "./dom.js";
import { send } from "./login.js";

let standing = [];

export function showDoubts(doubts) {
  standing = doubts;
  byId("resolve").hidden = !doubts.some((doubt) => doubt.matters || doubt.dismissal);
}

function tickBox(name, value, words) {
  return html("label", { class: "tick" }, html("input", { type: "checkbox", name, value }), words);
}

function section(doubt) {
  const tanks = doubt.spaces.map((space) => tickBox("stripped", space, `${space} is stripped`));
  const dismissal = doubt.dismissal && tickBox("doubt", doubt.id, doubt.dismissal);
  return html("fieldset", { class: "doubt" },
    html("p", {}, `${doubt.words} ${doubt.mend}`),
    html("div", { class: "row" }, tanks, dismissal));
}

async function submit(form) {
  const [spaces, ids] = [form.getAll("stripped"), form.getAll("doubt")];
  if (!spaces.length && !ids.length) throw new Error("Tick what you have checked.");
  if (spaces.length) await send("POST", "stripped", { spaces });
  for (const id of ids) await send("POST", "doubts/resolve", { id });
}

onClick("resolve", () => {
  const asked = standing.filter((doubt) => doubt.matters || doubt.dismissal);
  return ask("Resolve what is in doubt", asked.map(section), "Confirm", submit);
});
