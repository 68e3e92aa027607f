// A row of fields for each weight.
/** @import { Ship, WeightKeys } from "../../shared/api-types.js" */
import { send } from "../../service/login.js";
import { ask } from "../../shared/dialogs.js";
import { byId, html } from "../../shared/dom.js";
import { button, controlRow, paragraph, quiet, table, tickBox } from "../../shared/elements.js";
import { keysOf } from "../../shared/lists.js";
import { step } from "./draft.js";
import { edit, keyed, numberField, restructure, textField } from "./fields.js";

const FIGURES = {
  mass_t: "Mass t",
  lcg_m: "LCG m",
  tcg_m: "TCG m, port +",
  vcg_m: "VCG m",
  fsm_tm: "FSM t·m",
  aft_m: "Aft end m",
  fore_m: "Fore end m",
};
const COLUMNS = { ...FIGURES, top_m: "Top m", enclosed: "Enclosed" };
const WIND_HINT =
  "For a weight in the wind give both ends, and its top above the baseline. " +
  "Tick Enclosed for one inside the hull or a deckhouse.";
const PASTE_HINTS = [
  "Copy the cells from a spreadsheet: name, mass t, LCG m, TCG m, VCG m, and FSM t·m if wanted. " +
    "With a header row the order is free.",
  "A header row may also name the columns Aft m, Fore m, Top m and Enclosed (yes or no).",
];

const weights = () => step().weights ?? [];

/** @param {number} i */
function sideViewCell(i) {
  const remove = button("profile_m ✕", {
    "aria-label": `Remove the side view of weight ${i + 1}`,
    click: () => restructure(() => delete weights()[i].profile_m),
  });
  return html("td", { colspan: 2 }, remove);
}

/**
 * A weight has a side view, or a top, or is enclosed: giving one withdraws the others.
 * @param {WeightKeys} weight
 * @param {number} i
 */
function windCells(weight, i) {
  if (weight.profile_m) return [sideViewCell(i)];
  const owner = () => weights()[i];
  const binding = { label: `Weight ${i + 1} Top m`, owner, key: "top_m", before: expose };
  const top = numberField(binding, weight.top_m);
  const attributes = { name: "enclosed", "aria-label": `Weight ${i + 1} Enclosed` };
  const enclosed = tickBox({ ...attributes, change: () => edit(enclose) }, weight.enclosed);

  function enclose() {
    top.value = "";
    Object.assign(owner(), { top_m: undefined, enclosed: enclosed.checked || undefined });
  }

  function expose() {
    enclosed.checked = false;
    delete owner().enclosed;
  }

  return [top, enclosed];
}

/**
 * @param {WeightKeys} weight
 * @param {number} i
 */
function weightRow(weight, i) {
  const owner = () => weights()[i];
  const name = textField({ label: `Weight ${i + 1} name`, owner, key: "name" }, weight.name);
  const figures = keysOf(FIGURES).map((key) =>
    numberField({ label: `Weight ${i + 1} ${FIGURES[key]}`, owner, key }, weight[key]),
  );
  const remove = button("✕", {
    "aria-label": `Remove weight ${i + 1}`,
    click: () => restructure(() => weights().splice(i, 1)),
  });
  return [name, ...figures, ...windCells(weight, i), remove];
}

/** @param {WeightKeys[]} added */
function addWeights(added) {
  restructure(() => (step().weights = [...weights(), ...added]));
}

function paste() {
  const list = html("textarea", { name: "text", "aria-label": "Weight list", required: "" });
  const content = [PASTE_HINTS.map((hint) => paragraph(hint)), list];
  return ask("Paste a weight list", content, "Add these weights", async (form) => {
    /** @type {{ weights: WeightKeys[] }} */
    const pasted = await send("POST", "plans/weights", { text: form.get("text") });
    addWeights(pasted.weights);
  });
}

/** @param {Ship} ship */
export function weightFields(ship) {
  const header = ["Name", ...Object.entries(COLUMNS).map(keyed), ""];
  const blank = { name: "New weight", mass_t: 0, lcg_m: ship.lpp_m / 2, vcg_m: ship.depth_m };
  const add = button("Add a weight", { click: () => addWeights([{ ...blank }]) });
  return [
    html("h2", {}, "Weights and cargo"),
    html("div", { id: "weights", class: "scrolls" }, table(header, weights().map(weightRow))),
    quiet(WIND_HINT),
    controlRow(add, button("Paste a list…", { click: paste })),
  ];
}

/**
 * @param {number} i
 * @param {string} key
 */
export function weightField(i, key) {
  const rows = byId("weights").querySelectorAll("tbody tr:not(.field-problem)");
  return rows[i]?.querySelector(`[name="${CSS.escape(key)}"]`);
}
