// The fields of one step. They are built once and then left alone, so typing is never disturbed.
/** @import { FieldProblem, Ship } from "../../shared/api-types.js" */
import { byId, html } from "../../shared/dom.js";
import { button, controlRow, labelled } from "../../shared/elements.js";
import { showProblems } from "../../shared/field-problems.js";
import { craneFields } from "./crane-fields.js";
import { step } from "./draft.js";
import { asSpelt, choiceField, numberField, restructure, textField } from "./fields.js";
import { tankField, tankFields } from "./tank-fields.js";
import { weightField, weightFields } from "./weight-fields.js";

const STATES = [
  ["sea", "At sea"],
  ["harbour", "In harbour"],
];
const ZONES = asSpelt("summer", "tropical", "winter", "winter-north-atlantic");
const WITHOUT_FIELDS = /** @type {const} */ (["timber", "rolling_test", "flooded"]);

/**
 * @param {string} label
 * @param {"sea_density_t_m3" | "icing" | "max_air_draught_m" | "passengers"} key
 * @param {string} [placeholder]
 */
function figureField(label, key, placeholder) {
  const field = numberField({ label, owner: step, key }, step()[key], { placeholder });
  return labelled(`${label} `, field);
}

/** @param {Ship} ship */
function conditionFields(ship) {
  const [owner, now] = [step, step()];
  const name = textField({ label: "Name of the condition", owner, key: "name" }, now.name);
  const zone = choiceField({ label: "Load line", owner, key: "load_line" }, now.load_line, ZONES);
  return controlRow(
    labelled("Condition ", name),
    choiceField({ label: "State", owner, key: "state" }, now.state, STATES),
    labelled("Load line ", zone),
    figureField("Water t/m³", "sea_density_t_m3", "1.025"),
    figureField("Icing, share", "icing", "0"),
    figureField("Most air draught m", "max_air_draught_m"),
    ship.carries_passengers && figureField("Passengers", "passengers"),
  );
}

/**
 * A key that has no field is still shown, and can be removed.
 * @param {(typeof WITHOUT_FIELDS)[number]} key
 */
function otherKey(key) {
  const value = step()[key];
  if (!value || (Array.isArray(value) && !value.length)) return null;
  const words = `Also in this condition: ${key.replace("_", " ")} ${JSON.stringify(value)}`;
  const remove = button("Remove", { click: () => restructure(() => delete step()[key]) });
  return controlRow(words, remove);
}

/** @param {Ship} ship */
export function buildEditor(ship) {
  const parts = [
    conditionFields(ship),
    WITHOUT_FIELDS.map(otherKey),
    craneFields(ship),
    tankFields(ship),
    weightFields(ship),
  ];
  byId("editor").replaceChildren(html("div", {}, parts));
}

/**
 * @param {HTMLElement} within
 * @param {string | number} key
 */
function fieldsNamed(within, key) {
  return [...within.querySelectorAll("input")].filter((field) => field.name === key);
}

/** @param {FieldProblem["path"]} path */
function fieldAt(path) {
  const [part, entry, key] = path;
  const [editor, i] = [byId("editor"), Number(entry)];
  switch (part) {
    case "fillings":
      return tankField(step().fillings?.[i]?.space, String(key));
    case "weights":
      return weightField(i, String(key));
    case "lifts":
      return fieldsNamed(editor, key).find(
        (field) => field.dataset.crane === step().lifts?.[i]?.crane,
      );
    case "lifting":
      return fieldsNamed(editor, entry).at(0);
    default:
      return fieldsNamed(editor, part).at(0);
  }
}

/** @param {FieldProblem[]} problems With the step that is shown. */
export function markFields(problems) {
  showProblems(byId("editor"), problems, fieldAt);
}
