// The plan being edited. It is kept in the browser, so that leaving the page loses nothing.
const KEY = "plan-draft-1";
const MOST_UNDOS = 200;
const undos = [];
let lastField = null;

export const draft = JSON.parse(localStorage.getItem(KEY)) ?? { name: "", saved: null, steps: [], at: 0, isEdited: false };
export const step = () => draft.steps[draft.at];
export const canUndo = () => undos.length > 0;
export const keep = () => localStorage.setItem(KEY, JSON.stringify(draft));

// Keystrokes in one field are one change.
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
  // A save is not undone: the draft stays based on the revision that it wrote.
  Object.assign(draft, before, saved && saved.name === before.name ? { saved } : {}, { isEdited: true });
  lastField = null;
  keep();
}

// For another page to hand a plan over. The planner opens it as a change that can be undone.
export function openAsPlan(name, steps) {
  sessionStorage.setItem("plan-to-open", JSON.stringify({ name, steps }));
  location.assign("/plan");
}

export function handedOver() {
  const plan = JSON.parse(sessionStorage.getItem("plan-to-open"));
  sessionStorage.removeItem("plan-to-open");
  return plan;
}
