// Plans that are saved by the service, and conditions in files.
/** @import { Plan, PlanList, SavedPlan } from "../../shared/api-types.js" */
import { query, request } from "../../service/api.js";
import { send } from "../../service/login.js";
import { ask, say } from "../../shared/dialogs.js";
import { html, show } from "../../shared/dom.js";
import { options } from "../../shared/elements.js";
import { draft, keep, step } from "./draft.js";

const LIGHT_SHIP = "light";
const STARTS = [
  ["", "Open…"],
  ["plans/live", "A copy of the live condition"],
  [LIGHT_SHIP, "The light ship"],
];

/**
 * @param {string} label
 * @param {string} path
 * @param {string[]} names
 */
function group(label, path, names) {
  const pairs = names.map((name) => [query(path, { name }), name]);
  return html("optgroup", { label }, options(pairs));
}

export async function listPlans() {
  /** @type {PlanList} */
  const { saved, standard } = await request("plans");
  const names = saved.map((plan) => plan.name);
  const groups = () => [
    group("Saved plans", "plans/saved", names),
    group("The ship's conditions", "plans/standard", standard),
  ];
  show("open", options(STARTS), groups());
  show("compare", options([["", "the live ship"]]), groups());
}

/**
 * @param {string} choice The value of one of the options that listPlans shows.
 * @returns {Promise<Plan>}
 */
export async function fetchPlan(choice) {
  return choice === LIGHT_SHIP ? { steps: [{ name: "New condition" }] } : request(choice);
}

export async function savePlan() {
  const name = draft.name.trim();
  const revision = draft.saved?.name === name ? draft.saved.revision : 0;
  /** @type {SavedPlan} */
  const saved = await send("PUT", "plans/saved", { name, revision, steps: draft.steps });
  Object.assign(draft, { saved, isEdited: false });
  keep();
  say(`Saved as "${name}".`);
}

/** @returns {Promise<boolean>} Whether it was deleted. */
export async function deletePlan() {
  const { saved } = draft;
  if (!saved) return false;
  const remove = () => send("DELETE", "plans/saved", saved);
  if (!(await ask(`Delete the saved plan "${saved.name}"?`, [], "Delete", remove))) return false;
  Object.assign(draft, { saved: null, isEdited: true });
  keep();
  return true;
}

/**
 * @param {ArrayBuffer} contents Of a condition file, in whatever encoding.
 * @returns {Promise<Plan>}
 */
export function importPlan(contents) {
  const characters = Array.from(new Uint8Array(contents), (byte) => String.fromCharCode(byte));
  return send("POST", "plans/import", { base64: btoa(characters.join("")) });
}

export async function exportStep() {
  /** @type {{ toml: string }} */
  const { toml } = await send("POST", "plans/export", { condition: step() });
  const href = URL.createObjectURL(new Blob([toml]));
  html("a", { href, download: `${step().name ?? "condition"}.toml` }).click();
}
