/** @import { Assessment, ConditionKeys, Plan, Ship } from "../shared/api-types.js" */
import { follow } from "../frame/follow.js";
import { send } from "../service/login.js";
import { acting, onClick, showPrintout } from "../shared/dialogs.js";
import { buttonById, byId, element, inputById, onTouch, selectById, show } from "../shared/dom.js";
import { button, outcome } from "../shared/elements.js";
import { clearProblems, submitting } from "../shared/field-problems.js";
import { fieldsOf, messageOf } from "../shared/refusal.js";
import { criteriaTable } from "../views/criteria-table.js";
import { weatherPlot } from "../views/gz-plot.js";
import { comparisonTable, planOutcome } from "../views/plan-results.js";
import { profileView } from "../views/ship-views.js";
import { calculator } from "./plan/calculation.js";
import { canUndo, change, draft, handedOver, keep, step, undo } from "./plan/draft.js";
import { buildEditor, markFields } from "./plan/editor.js";
import { listenToEdits, restructure } from "./plan/fields.js";
import { checkSequence, insertWorstMoment, withdrawSequence } from "./plan/sequence.js";
import {
  deletePlan,
  exportStep,
  fetchPlan,
  importPlan,
  listPlans,
  savePlan,
} from "./plan/storage.js";
import { showDerived } from "./plan/tank-fields.js";
import { putIntoLive } from "./plan/to-live.js";

const toolbar = byId("plan-tools");
const results = element(".plan-results", HTMLElement);
const nameField = inputById("plan-name");
const fileField = inputById("import");
const openChoice = selectById("open");
const compareChoice = selectById("compare");
const recalculate = calculator(showResults, showRefusal);

/** @type {Ship} */
let ship;
/** @type {Assessment | null} */
let live = null;
/** @type {Assessment | null} */
let planned = null;
/** @type {Assessment | null} */
let compared = null;

function showComparison() {
  const [other, name] = compareChoice.value ? [compared, "Other"] : [live, "Live"];
  show("results", comparisonTable(ship, planned, other, name));
}

/** @param {Assessment} found */
function showResults(found) {
  const unmet = found.limits.filter((each) => each.status !== "pass");
  planned = found;
  results.classList.remove("out-of-date");
  show("plan-verdict", planOutcome(found));
  show("gz", weatherPlot(found, { height: 280 }));
  show("criteria", criteriaTable([...found.criteria, ...unmet]));
  show("profile", profileView(ship, found, { weights: step().weights }));
  markFields([]);
  showDerived(found);
  showComparison();
}

/** @param {unknown} error */
function showRefusal(error) {
  show("plan-verdict", outcome("unknown", "? Plan cannot be worked out", messageOf(error)));
  for (const id of ["gz", "criteria", "profile"]) show(id);
  markFields(fieldsOf(error));
}

/**
 * @param {ConditionKeys} condition
 * @param {number} i
 */
function stepButton({ name }, i) {
  const attributes = { "data-step": i, "aria-pressed": String(i === draft.at) };
  return button(`${i + 1}. ${(name ?? "").slice(0, 24)}`, attributes);
}

function showControls() {
  buttonById("undo").disabled = !canUndo();
  buttonById("delete").disabled = !draft.saved;
  buttonById("remove-step").disabled = draft.steps.length < 2;
  buttonById("check").disabled = draft.steps.length < 2;
  show("save", draft.isEdited ? "Save •" : "Save");
  show("steps", draft.steps.map(stepButton));
}

/** What passed before a change says nothing of the step as it is now. */
function workOutStep() {
  planned = null;
  showComparison();
  results.classList.add("out-of-date");
  show("plan-verdict", outcome("unknown", "Working it out…"));
  showControls();
  recalculate();
}

function showStep() {
  nameField.value = draft.name;
  clearProblems(toolbar);
  buildEditor(ship);
  workOutStep();
}

function edited() {
  withdrawSequence();
  workOutStep();
}

function restructured() {
  withdrawSequence();
  showStep();
}

/** @param {Plan} plan */
function openPlan({ name = "", revision, steps }) {
  const saved = revision ? { name, revision } : null;
  const replaceDraft = () => Object.assign(draft, { name, saved, steps, at: 0, isEdited: false });
  if (draft.steps.length) change(replaceDraft);
  else replaceDraft();
  restructured();
}

async function openChosen() {
  const choice = openChoice.value;
  openChoice.value = "";
  if (choice) openPlan(await fetchPlan(choice));
}

async function openFile() {
  const contents = await fileField.files?.[0]?.arrayBuffer();
  fileField.value = "";
  if (contents) openPlan(await importPlan(contents));
}

async function compareWithChosen() {
  compared = null;
  showComparison();
  if (!compareChoice.value) return;
  const { steps } = await fetchPlan(compareChoice.value);
  compared = await send("POST", "plans/assess", { condition: steps[0] });
  showComparison();
}

function rename() {
  clearProblems(toolbar);
  change(() => (draft.name = nameField.value), nameField);
}

/** @param {string} index */
function goToStep(index) {
  draft.at = Number(index);
  keep();
  showStep();
}

function addStep() {
  const copy = structuredClone(step());
  draft.at += 1;
  draft.steps.splice(draft.at, 0, { ...copy, name: `Step ${draft.at + 1}` });
}

function removeStep() {
  draft.steps.splice(draft.at, 1);
  draft.at = Math.max(draft.at - 1, 0);
}

function undoChange() {
  undo();
  restructured();
}

async function save() {
  await savePlan();
  showControls();
  await listPlans();
}

async function remove() {
  if (!(await deletePlan())) return;
  showControls();
  await listPlans();
}

async function start() {
  const plan = handedOver();
  if (plan || !draft.steps.length) openPlan(plan ?? (await fetchPlan("plans/live")));
  else restructured();
  await listPlans();
}

listenToEdits({ edited, restructured });
openChoice.addEventListener("change", acting(openChosen));
compareChoice.addEventListener("change", acting(compareWithChosen));
fileField.addEventListener("change", acting(openFile));
nameField.addEventListener("input", rename);
onTouch("steps", "step", goToStep);
onTouch("sequence", "worst", insertWorstMoment);
onClick("add-step", () => restructure(addStep));
onClick("remove-step", () => restructure(removeStep));
onClick("undo", undoChange);
onClick("save", () => submitting(toolbar, save));
onClick("delete", remove);
onClick("export", exportStep);
onClick("print", async () => showPrintout(await send("POST", "printouts", { condition: step() })));
onClick("to-live", () => putIntoLive(structuredClone(step()), planned));
onClick("check", () => checkSequence(ship));

/** @param {boolean} hasOtherData */
function workOutAgain(hasOtherData) {
  if (!draft.steps.length) return;
  if (hasOtherData) {
    restructured();
    acting(compareWithChosen)();
  } else if (!planned) workOutStep();
}

follow((status, followed) => {
  const isFirst = !ship;
  [ship, live] = [followed, status.assessment];
  if (isFirst) acting(start)();
  showComparison();
}, workOutAgain);
