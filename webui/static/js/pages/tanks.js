/** @import { Gauge, Space, SpaceRow } from "../shared/api-types.js" */
import { follow } from "../frame/follow.js";
import { byId, html, onTouch, show } from "../shared/dom.js";
import { aside, cell, table, wordsCell } from "../shared/elements.js";
import { keysOf, mapById } from "../shared/lists.js";
import { figure } from "../shared/words.js";
import { EMPTY_ROW, holdsSomething } from "../views/spaces.js";
import { tankPlans } from "../views/tank-plan.js";
import { gaugeButtons, gaugeState, handleGaugeButtons, measuresContents } from "./parts/by-hand.js";

const HEADER = [
  "Space",
  "Holds",
  "Source",
  "Filling",
  "Volume",
  "Mass",
  "Density",
  "Sounding",
  "Ullage",
  "Free surface",
  "",
];
const UNITS = {
  percent: "%",
  volume_m3: "m³",
  mass_t: "t",
  density_t_m3: "t/m³",
  sounding_m: "m",
  ullage_m: "m",
  fsm_tm: "t·m",
};

/** @type {Gauge[]} */
let gauges = [];
let chosenId = "";

/**
 * Of two gauges in one space, the one that needs attention is shown.
 * @param {Space} space
 */
function gaugeOf(space) {
  const own = gauges.filter((each) => each.space === space.id && measuresContents(each));
  return own.find((each) => each.status !== "ok") ?? own.at(0);
}

/**
 * @param {Space} space
 * @param {Partial<SpaceRow>} row
 * @param {boolean} isFlooded
 */
function tankRow(space, row, isFlooded) {
  const gauge = gaugeOf(space);
  return html(
    "tr",
    { class: `touchable ${space.id === chosenId ? "chosen" : ""}`, "data-space": space.id },
    wordsCell(space.id, " ", aside(space.name)),
    wordsCell(isFlooded ? "FLOODED" : space.kind),
    gauge ? gaugeState(gauge) : html("td", { class: "words quiet" }, "✎ entered"),
    keysOf(UNITS).map((key) => cell(figure(row[key], UNITS[key]))),
    gauge ? gaugeButtons(gauge) : cell(),
  );
}

handleGaugeButtons("tanks", () => gauges);
onTouch("plans", "space", (id) => {
  chosenId = id;
  const rows = [...byId("tanks").querySelectorAll("tr")];
  rows.find((row) => row.dataset.space === id)?.scrollIntoView({ block: "center" });
});

follow(({ assessment: found, sensors }, ship) => {
  gauges = sensors;
  const rows = mapById(found.spaces);
  const spaces = ship.spaces.filter((space) => holdsSomething(space) || rows.has(space.id));
  const lines = spaces.map((space) =>
    tankRow(space, rows.get(space.id) ?? EMPTY_ROW, found.flooded.includes(space.id)),
  );
  show("plans", tankPlans(ship, spaces, rows, chosenId));
  show("tanks", table(HEADER, lines, 3));
});
