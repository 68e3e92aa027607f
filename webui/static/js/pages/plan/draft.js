// The plan being edited. It is kept in the browser, so that leaving the page loses nothing.
/** @import { ConditionKeys, Plan, SavedPlan } from "../../shared/api-types.js" */

/**
 * @typedef {object} Draft
 * @property {string} name
 * @property {SavedPlan | null} saved The saved plan that it is based on.
 * @property {ConditionKeys[]} steps
 * @property {number} at The step that is shown.
 * @property {boolean} isEdited
 */

const DRAFT_KEY = "plan-draft-1";
const HANDOVER_KEY = "plan-to-open";
const MOST_UNDOS = 200;

/** @type {Draft[]} */
const undos = [];
/** @type {Element | null} */
let lastField = null;

/** @type {Draft} */
export const draft = JSON.parse(localStorage.getItem(DRAFT_KEY) ?? "null") ?? {
  name: "",
  saved: null,
  steps: [],
  at: 0,
  isEdited: false,
};
export const step = () => draft.steps[draft.at];
export const canUndo = () => undos.length > 0;
export const keep = () => localStorage.setItem(DRAFT_KEY, JSON.stringify(draft));

/**
 * @param {() => unknown} edit
 * @param {Element | null} field Keystrokes in one field are one change.
 */
export function change(edit, field = null) {
  if (!field || field !== lastField) undos.push(structuredClone(draft));
  undos.splice(0, undos.length - MOST_UNDOS);
  lastField = field;
  draft.isEdited = true;
  edit();
  keep();
}

export function undo() {
  const [before, { saved }] = [undos.pop(), draft];
  if (!before) return;
  Object.assign(draft, before, { isEdited: true });
  // A save is not undone: the draft stays based on the revision that it wrote.
  if (saved?.name === before.name) draft.saved = saved;
  lastField = null;
  keep();
}

/**
 * For another page to hand a plan over. The planner opens it as a change that can be undone.
 * @param {string} name
 * @param {ConditionKeys[]} steps
 */
export function openAsPlan(name, steps) {
  sessionStorage.setItem(HANDOVER_KEY, JSON.stringify({ name, steps }));
  location.assign("/plan");
}

/** @returns {Plan | null} */
export function handedOver() {
  const plan = JSON.parse(sessionStorage.getItem(HANDOVER_KEY) ?? "null");
  sessionStorage.removeItem(HANDOVER_KEY);
  return plan;
}
