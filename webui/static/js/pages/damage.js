/** @import { Assessment, DamageResult, Entered, Ship, Space } from "../shared/api-types.js" */
import { follow } from "../frame/follow.js";
import { query, request } from "../service/api.js";
import { send } from "../service/login.js";
import { ask, onClick } from "../shared/dialogs.js";
import { byId, html, onTouch, show } from "../shared/dom.js";
import { labelled, paragraph, tickBox } from "../shared/elements.js";
import {
  caseCriteria,
  caseDrawings,
  caseFigures,
  casesSummary,
  casesTable,
  stagesTable,
} from "../views/damage.js";
import { gzPlot } from "../views/gz-plot.js";
import { calculationLine, subjectLines } from "../views/scope.js";

const CASE_PARTS = ["title", "figures", "profile", "section", "gz", "criteria", "stages"];

// A ship that cannot be flooded by calculation has the page only to say that damage is not checked.
const hasCases = Boolean(document.getElementById("cases"));

/** @type {Space[]} */
let spaces = [];
/** @type {DamageResult | null} */
let detail = null;
let isDetailAsked = false;
let chosenId = "";

async function floodedSpaces() {
  /** @type {Entered} */
  const { condition } = await request("condition");
  return condition?.flooded ?? [];
}

/**
 * Only this dialogue's changes are made. Somebody else may have marked a space since it opened.
 * @param {string[]} before
 * @param {string[]} ticked
 */
async function changeFlooded(before, ticked) {
  const others = (await floodedSpaces()).filter((id) => !before.includes(id));
  return send("PUT", "flooded", { spaces: [...new Set([...ticked, ...others])] });
}

async function markFlooded() {
  const marked = await floodedSpaces();
  const boxes = spaces.map(({ id }) =>
    labelled(tickBox({ name: "space", value: id }, marked.includes(id)), id),
  );
  const content = [
    paragraph("This changes the live condition and raises the flooding alarm."),
    html("div", { class: "choices" }, boxes),
  ];
  await ask("Spaces that really are open to the sea", content, "Mark as flooded", (form) =>
    changeFlooded(marked, form.getAll("space").map(String)),
  );
}

/** @param {string} id */
async function fetchDetail(id) {
  if (isDetailAsked) return;
  isDetailAsked = true;
  try {
    detail = await request(query("damage", { id }));
  } catch {
    detail = null;
  }
  isDetailAsked = false;
}

/**
 * @param {Ship} ship
 * @param {Assessment} found
 */
function showSubject(ship, found) {
  const lines = [
    ...subjectLines(found, ["damage", "damage-spaces"]),
    calculationLine(ship.damage_calculation),
  ];
  byId("subject").hidden = !lines.some(Boolean);
  show("subject", lines);
}

/**
 * @param {Ship} ship
 * @param {Assessment} intact
 * @param {DamageResult} damaged
 * @param {string} title
 */
function showCase(ship, intact, damaged, title) {
  const { profile, section } = caseDrawings(ship, intact, damaged);
  show("title", `${title}: ${damaged.flooded.join(", ")}`);
  show("figures", caseFigures(intact, damaged));
  show("profile", profile);
  show("section", section);
  show("gz", gzPlot(damaged, damaged.criteria));
  show("criteria", caseCriteria(intact, damaged));
  show("stages", stagesTable(intact, damaged));
}

if (hasCases) {
  onTouch("cases", "case", (id) => (chosenId = id));
  onClick("mark", markFlooded);
}

follow(({ assessment: found, damage_age_s: age }, ship) => {
  showSubject(ship, found);
  if (!hasCases) return;
  spaces = ship.spaces;
  const chosen = found.damage.find((each) => each.id === chosenId) ?? found.damage.at(0);
  if (chosen) fetchDetail(chosen.id);
  show("age", casesSummary(found, age));
  show("cases", chosen && casesTable(found, chosen));
  if (found.actual_damage) showCase(ship, found, found.actual_damage, "ACTUAL DAMAGE");
  else if (chosen && detail)
    showCase(ship, found, detail, `If she were damaged as in ${detail.id}`);
  else CASE_PARTS.forEach((id) => show(id));
});
