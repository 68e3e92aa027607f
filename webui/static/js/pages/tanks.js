import { CONTENTS, gaugeButtons, gaugeState, handleGaugeButtons } from "../by-hand.js";
import { byId, html, onTouch, show, table } from "../dom.js";
import { follow } from "../service.js";
import { holdsSomething } from "../tank-bars.js";
import { tankPlans } from "../tank-plan.js";
import { figure } from "../words.js";

const COLUMNS = [["percent", "%"], ["volume_m3", "m³"], ["mass_t", "t"], ["density_t_m3", "t/m³"], ["sounding_m", "m"], ["ullage_m", "m"], ["fsm_tm", "t·m"]];
let [chosen, gauges] = [null, []];

handleGaugeButtons("tanks", () => gauges);
onTouch("plans", "space", (id) => {
  chosen = id;
  [...byId("tanks").querySelectorAll("tr")].find((row) => row.dataset.space === id)?.scrollIntoView({ block: "center" });
});

follow(({ assessment: found, sensors }, ship) => {
  gauges = sensors;
  const rows = new Map(found.spaces.map((row) => [row.id, row]));
  const spaces = ship.spaces.filter((space) => holdsSomething(space) || rows.has(space.id));
  show("plans", tankPlans(ship, spaces, rows, chosen));
  show("tanks", table(["Space", "Holds", "Source", "Filling", "Volume", "Mass", "Density", "Sounding", "Ullage", "Free surface", ""], spaces.map((space) => {
    const row = rows.get(space.id) ?? { percent: 0, volume_m3: 0, mass_t: 0 };
    const own = sensors.filter((each) => each.space === space.id && CONTENTS.includes(each.measures));
    const gauge = own.find((each) => each.status !== "ok") ?? own[0];
    return html("tr", { class: `touchable ${space.id === chosen ? "chosen" : ""}`, "data-space": space.id },
      html("td", { class: "words" }, space.id, " ", html("small", { class: "quiet" }, space.name)),
      html("td", { class: "words" }, found.flooded.includes(space.id) ? "FLOODED" : space.kind),
      gauge ? gaugeState(gauge) : html("td", { class: "words quiet" }, "✎ entered"),
      COLUMNS.map(([key, unit]) => html("td", {}, figure(row[key], unit))),
      gauge ? gaugeButtons(gauge) : html("td"));
  }), 3));
});
