/** @import { Assessment, DraughtSurvey, FieldProblem } from "../shared/api-types.js" */
import { follow } from "../frame/follow.js";
import { send } from "../service/login.js";
import { onClick, showPrintout } from "../shared/dialogs.js";
import { buttonById, byId, element, show } from "../shared/dom.js";
import { outcome, problem, quiet, table } from "../shared/elements.js";
import { namedField, showProblemAt, showProblems } from "../shared/field-problems.js";
import { Refusal, fieldsOf, messageOf } from "../shared/refusal.js";
import { figure, isKnown } from "../shared/words.js";

// Days can pass between the two surveys, so what is typed is kept in the browser.
const STORAGE_KEY = "draught-survey-1";
const FORMS = ["initial", "final"];
const STATIONS = ["fore_m", "mid_m", "aft_m"];
const KINDS = {
  ballast: ["ballast"],
  "fuel and oil": ["fuel", "diesel", "lubricating-oil"],
  "fresh water": ["fresh-water"],
};
const HINT = "Type the three draughts and the density. One side is enough if she is upright.";

/** @param {string} id */
const inputsOf = (id) => [...byId(id).querySelectorAll("input")];

/** @param {string} id */
const deductiblesOf = (id) =>
  inputsOf(id).filter((input) => input.value !== "" && "deductible" in input.dataset);

const inputs = FORMS.flatMap(inputsOf);
const printButton = buttonById("print");

/** @type {Assessment | null} */
let live = null;
let edition = 0;

/** @param {string} id */
const isBlank = (id) => inputsOf(id).every((input) => !input.value && !input.validity.badInput);

/**
 * Null for a form that is blank or unfinished.
 * @param {string} id
 */
function weighing(id) {
  if (inputsOf(id).some((input) => input.validity.badInput)) return null;
  const typed = inputsOf(id).filter((input) => input.value !== "");
  /** @param {string} name */
  const values = (name) =>
    typed.filter((input) => input.name === name).map((input) => input.valueAsNumber);
  if (![...STATIONS, "density_t_m3"].every((name) => values(name).length)) return null;
  return {
    ...Object.fromEntries(STATIONS.map((name) => [name, values(name)])),
    density_t_m3: values("density_t_m3")[0],
    deductibles: deductiblesOf(id).map((input) => ({
      name: input.name,
      mass_t: input.valueAsNumber,
    })),
  };
}

const surveys = () => ({ initial: weighing("initial"), final: weighing("final") });

/** @param {FieldProblem["path"]} path */
function fieldAt([form, key, place]) {
  const id = String(form);
  if (key === "deductibles") return deductiblesOf(id)[Number(place)];
  return namedField(byId(id), [key, place]);
}

/**
 * Text in a field is never sent, so it is marked here along with what the service refuses.
 * @param {FieldProblem[]} refused
 */
function markFields(refused) {
  showProblems(element("main", HTMLElement), refused, fieldAt);
  for (const input of inputs) {
    if (input.validity.badInput) showProblemAt(input, "Enter a number, or leave it blank.");
  }
}

/** @param {DraughtSurvey} found */
function headline({ cargo_t: cargo, displacement_t: displacement }) {
  if (!isKnown(cargo)) return `Displacement: ${figure(displacement, "t", 1)}`;
  return `Cargo ${cargo < 0 ? "discharged" : "loaded"}: ${figure(Math.abs(cargo), "t", 1)}`;
}

/** @param {DraughtSurvey} found */
function showSurvey(found) {
  const unfinished = !isBlank("final") && !weighing("final") && "The final survey is unfinished.";
  const { header, rows } = found.sheet;
  printButton.disabled = false;
  markFields([]);
  show("result", outcome(null, headline(found), unfinished), table(header, rows));
}

async function calculate() {
  edition += 1;
  const asked = edition;
  printButton.disabled = true;
  if (!weighing("initial")) {
    markFields([]);
    show("result", quiet(HINT));
    return;
  }
  try {
    /** @type {DraughtSurvey} */
    const found = await send("POST", "draught-survey", surveys());
    if (asked === edition) showSurvey(found);
  } catch (error) {
    if (asked !== edition) return;
    markFields(fieldsOf(error));
    show("result", problem(messageOf(error)));
  }
}

/** @param {string} id */
async function takeLiveTanks(id) {
  const spaces = live?.spaces ?? [];
  const unknown = spaces.find((row) => !isKnown(row.mass_t));
  if (unknown || !isKnown(live?.displacement_t)) {
    const whose = unknown?.id ?? "her tanks";
    throw new Refusal(`The contents of ${whose} are not known. Type the weights.`);
  }
  for (const [name, kinds] of Object.entries(KINDS)) {
    const own = spaces.filter((row) => kinds.includes(row.kind));
    const mass = own.reduce((sum, row) => sum + (row.mass_t ?? 0), 0);
    element(`[name="${name}"]`, HTMLInputElement, byId(id)).value = mass.toFixed(1);
  }
  await keepTyped();
}

function keepTyped() {
  localStorage.setItem(STORAGE_KEY, JSON.stringify(inputs.map((input) => input.value)));
  return calculate();
}

function restoreTyped() {
  /** @type {string[]} */
  const values = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null") ?? [];
  values.slice(0, inputs.length).forEach((value, i) => (inputs[i].value = value));
}

for (const id of FORMS) {
  byId(id).addEventListener("input", keepTyped);
  byId(id).addEventListener("submit", (event) => event.preventDefault());
  byId(id).addEventListener("reset", () => setTimeout(keepTyped));
  onClick(`${id}-tanks`, () => takeLiveTanks(id));
}
onClick("print", async () =>
  showPrintout(await send("POST", "draught-survey/printout", surveys())),
);

// Another tab has changed the survey. This one must not write its own older figures over that.
addEventListener("storage", ({ key }) => {
  if (key !== STORAGE_KEY) return;
  restoreTyped();
  calculate();
});

restoreTyped();
calculate();
follow((status) => (live = status.assessment), calculate);
