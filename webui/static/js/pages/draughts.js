import { onClick, showPrintout } from "../dialogs.js";
import { byId, html, show, table } from "../dom.js";
import { send } from "../login.js";
import { follow } from "../service.js";
import { figure, isKnown } from "../words.js";

// Days can pass between the two surveys, so what is typed is kept in the browser.
const KEY = "draught-survey-1";
const FORMS = ["initial", "final"];
const STATIONS = ["fore_m", "mid_m", "aft_m"];
const KINDS = { ballast: ["ballast"], "fuel and oil": ["fuel", "diesel", "lubricating-oil"], "fresh water": ["fresh-water"] };
const inputs = FORMS.flatMap((id) => [...byId(id).querySelectorAll("input")]);
let [live, edition] = [null, 0];

// Null for a form that is blank, and false for one that is unfinished.
function weighing(id) {
  const own = [...byId(id).querySelectorAll("input")];
  if (own.some((input) => input.validity.badInput)) return false;
  const typed = own.filter((input) => input.value !== "");
  if (!typed.length) return null;
  const values = (name) => typed.filter((input) => input.name === name).map((input) => input.valueAsNumber);
  if (![...STATIONS, "density_t_m3"].every((name) => values(name).length)) return false;
  return {
    ...Object.fromEntries(STATIONS.map((name) => [name, values(name)])),
    density_t_m3: values("density_t_m3")[0],
    deductibles: typed.filter((input) => "deductible" in input.dataset).map((input) => ({ name: input.name, mass_t: input.valueAsNumber })),
  };
}

const surveys = () => ({ initial: weighing("initial"), final: weighing("final") || null });

async function calculate() {
  const asked = (edition += 1);
  localStorage.setItem(KEY, JSON.stringify(inputs.map((input) => input.value)));
  byId("print").disabled = true;
  if (!weighing("initial")) return show("result", html("p", { class: "quiet" }, "Type the three draughts and the density. One side is enough if she is upright."));
  try {
    const found = await send("POST", "draught-survey", surveys());
    if (asked !== edition) return null;
    byId("print").disabled = false;
    const headline = isKnown(found.cargo_t)
      ? `Cargo ${found.cargo_t < 0 ? "discharged" : "loaded"}: ${figure(Math.abs(found.cargo_t), "t", 1)}`
      : `Displacement: ${figure(found.displacement_t, "t", 1)}`;
    return show("result", html("p", { class: "outcome" }, html("strong", {}, headline), weighing("final") === false && "The final survey is unfinished."),
      table(found.sheet.header, found.sheet.rows));
  } catch (error) {
    return asked === edition && show("result", html("p", { class: "problem" }, error.message));
  }
}

for (const id of FORMS) {
  byId(id).addEventListener("input", calculate);
  byId(id).addEventListener("submit", (event) => event.preventDefault());
  byId(id).addEventListener("reset", () => setTimeout(calculate));
  onClick(`${id}-tanks`, async () => {
    const spaces = live?.spaces ?? [];
    const unknown = spaces.find((row) => !isKnown(row.mass_t));
    if (unknown || !isKnown(live?.displacement_t)) throw Object.assign(new Error(`The contents of ${unknown?.id ?? "her tanks"} are not known. Type the weights.`), { isRefusal: true });
    for (const [name, kinds] of Object.entries(KINDS)) {
      byId(id).elements[name].value = spaces.filter((row) => kinds.includes(row.kind)).reduce((sum, row) => sum + row.mass_t, 0).toFixed(1);
    }
    await calculate();
  });
}
onClick("print", async () => showPrintout(await send("POST", "draught-survey/printout", surveys())));

(JSON.parse(localStorage.getItem(KEY)) ?? []).forEach((value, i) => { if (inputs[i]) inputs[i].value = value; });
calculate();
follow((status) => { live = status.assessment; });
