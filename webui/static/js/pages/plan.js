import { query, request } from "../api.js";
import { acting, ask, onClick, say, showPrintout } from "../dialogs.js";
import { byId, html, onTouch, options, show } from "../dom.js";
import { send } from "../login.js";
import { canUndo, change, draft, handedOver, keep, step, undo } from "../plan/draft.js";
import { buildEditor, showDerived } from "../plan/editor.js";
import { outcome, showComparison, showPlan, showSequence } from "../plan/results.js";
import { putIntoLive } from "../plan/to-live.js";
import { follow } from "../service.js";

const TYPING_MS = 150;
let [ship, live, planned, compared, worst] = [null, null, null, null, null];
let [edition, timer] = [0, null];
// A browser has six connections to the service. Sequences left running would take the status's.
let checking = new AbortController();

function compare() {
  const [other, name] = byId("compare").value ? [compared, "Other"] : [live, "Live"];
  showComparison(ship, planned, other, name);
}

// One request at a time, and an answer to an earlier edition is never shown as the present one's.
function calculation(quick, then) {
  let isUnderWay = false;
  return async function calculate() {
    if (isUnderWay) return;
    isUnderWay = true;
    const asked = edition;
    const found = await send("POST", "plans/assess", { condition: step(), quick }).catch((error) => error);
    isUnderWay = false;
    if (asked !== edition) calculate();
    else if (found instanceof Error) showRefusal(found.message);
    else then(found);
  };
}

function showRefusal(words) {
  show("plan-verdict", outcome("unknown", "? Plan cannot be worked out", words));
  for (const id of ["gz", "criteria", "profile"]) show(id);
}

function showResults(found) {
  planned = found;
  document.querySelector(".plan-results").classList.remove("out-of-date");
  showPlan(ship, found, step().weights);
  showDerived(found);
  compare();
}

// The damage cases follow once typing has paused, and never hold up the quick figures.
const calculateInFull = calculation(false, showResults);
const calculate = calculation(true, (found) => {
  showResults(found);
  if (found.damage_pending) timer = setTimeout(calculateInFull, 4 * TYPING_MS);
});

function showControls() {
  byId("undo").disabled = !canUndo();
  byId("delete").disabled = !draft.saved;
  byId("remove-step").disabled = byId("check").disabled = draft.steps.length < 2;
  show("save", draft.isEdited ? "Save •" : "Save");
  show("steps", draft.steps.map((each, i) => html("button", { type: "button", "data-step": i, "aria-pressed": String(i === draft.at) }, `${i + 1}. ${(each.name ?? "").slice(0, 24)}`)));
}

function edited({ isSameSequence = false } = {}) {
  edition += 1;
  planned = null; // What passed before this change says nothing of the plan as it is now.
  compare();
  if (!isSameSequence) {
    checking.abort();
    byId("sequence").hidden = true;
  }
  document.querySelector(".plan-results").classList.add("out-of-date");
  show("plan-verdict", outcome("unknown", "Working it out…", ""));
  showControls();
  clearTimeout(timer);
  timer = setTimeout(calculate, TYPING_MS);
}

function rebuild(how) {
  byId("plan-name").value = draft.name;
  buildEditor(ship, edited, rebuild);
  edited(how);
}

function open({ name = "", revision, steps }) {
  const isFirst = !draft.steps.length;
  const opened = () => Object.assign(draft, { name, saved: revision ? { name, revision } : null, steps, at: 0, isEdited: false });
  if (isFirst) opened();
  else change(opened);
  rebuild();
}

async function listPlans() {
  const { saved, standard } = await request("plans");
  const groups = () => [
    html("optgroup", { label: "Saved plans" }, options(saved.map(({ name }) => [query("plans/saved", { name }), name]))),
    html("optgroup", { label: "The ship's conditions" }, options(standard.map((name) => [query("plans/standard", { name }), name]))),
  ];
  show("open", options([["", "Open…"], ["plans/live", "A copy of the live condition"], ["light", "The light ship"]]), groups());
  show("compare", options([["", "the live ship"]]), groups());
}

const onChange = (id, deed) => byId(id).addEventListener("change", acting(({ target }) => deed(target)));
const stepping = (id, edit) => onClick(id, () => { change(edit); rebuild(); });

onChange("open", async (select) => {
  const path = select.value;
  select.value = "";
  if (path) open(path === "light" ? { steps: [{ name: "New condition" }] } : await request(path));
});
onChange("compare", async ({ value }) => {
  compared = null;
  compare();
  if (value) compared = await send("POST", "plans/assess", { condition: (await request(value)).steps[0] });
  compare();
});
onChange("import", async (input) => {
  const bytes = new Uint8Array(await input.files[0].arrayBuffer());
  input.value = "";
  open(await send("POST", "plans/import", { base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) }));
});
byId("plan-name").addEventListener("input", ({ target }) => change(() => { draft.name = target.value; }, target));
onTouch("steps", "step", (i) => { draft.at = Number(i); keep(); rebuild({ isSameSequence: true }); });
onTouch("sequence", "worst", () => {
  change(() => draft.steps.splice(draft.at = Math.ceil(worst.step), 0, { ...worst.keys, name: "Worst moment" }));
  rebuild();
});
stepping("add-step", () => draft.steps.splice(draft.at + 1, 0, { ...structuredClone(step()), name: `Step ${(draft.at += 1) + 1}` }));
stepping("remove-step", () => { draft.steps.splice(draft.at, 1); draft.at = Math.max(draft.at - 1, 0); });
onClick("undo", () => { undo(); rebuild(); });
onClick("print", async () => showPrintout(await send("POST", "printouts", { condition: step() })));
onClick("to-live", () => putIntoLive(structuredClone(step()), planned));
onClick("save", async () => {
  const name = draft.name.trim();
  const saved = await send("PUT", "plans/saved", { name, revision: draft.saved?.name === name ? draft.saved.revision : 0, steps: draft.steps });
  Object.assign(draft, { saved, isEdited: false });
  keep();
  say(`Saved as "${name}".`);
  showControls();
  await listPlans();
});
onClick("delete", async () => {
  if (!(await ask(`Delete the saved plan "${draft.saved.name}"?`, [], "Delete", () => send("DELETE", "plans/saved", draft.saved)))) return;
  Object.assign(draft, { saved: null, isEdited: true });
  keep();
  showControls();
  await listPlans();
});
onClick("export", async () => {
  const { toml } = await send("POST", "plans/export", { condition: step() });
  html("a", { href: URL.createObjectURL(new Blob([toml])), download: `${step().name ?? "condition"}.toml` }).click();
});
onClick("check", async () => {
  const asked = JSON.stringify(draft.steps);
  checking.abort();
  checking = new AbortController();
  const { signal } = checking;
  byId("sequence").hidden = false;
  show("sequence", "Checking the steps and the moments between them. With damage cases, allow some seconds for each step.");
  const result = await send("POST", "plans/sequence", { steps: draft.steps }, { signal }).catch((error) => {
    if (signal.aborted) return null;
    byId("sequence").hidden = true;
    throw error;
  });
  if (signal.aborted || asked !== JSON.stringify(draft.steps)) return;
  worst = result.worst;
  showSequence(ship, result);
});

const start = acting(async () => {
  const plan = handedOver();
  if (plan || !draft.steps.length) open(plan ?? await request("plans/live"));
  else rebuild();
  await listPlans();
});

follow((status, followed) => {
  const isFirst = !ship;
  [ship, live] = [followed, status.assessment];
  if (isFirst) start();
  compare();
});
