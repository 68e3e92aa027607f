import { showAlerts } from "../alert-list.js";
import { criteriaTable } from "../criteria-table.js";
import { byId, html, show, table } from "../dom.js";
import { gzPlot } from "../gz-plot.js";
import { mainFigures } from "../main-figures.js";
import { follow } from "../service.js";
import { profileView, sectionView } from "../ship-views.js";
import { tankBars } from "../tank-bars.js";
import { figure, heelWords, isKnown } from "../words.js";

const ALWAYS_SHOWN = ["load-line", "heel"];

function draughtsTable(found, sensors) {
  const rows = [["Aft", "aft"], ["Amidships", "mid"], ["Forward", "fore"]].map(([name, at]) =>
    [name, figure(found[`draught_${at}_m`], "m"), figure(found[`measured_draught_${at}_m`], "m")]);
  const inclinometer = sensors.find((sensor) => sensor.measures === "heel");
  const heel = (value) => (isKnown(value) ? heelWords(value).join(" ") : "–");
  if (inclinometer) rows.push(["Heel", heel(found.heel_deg), heel(inclinometer.value)]);
  return table(["", "Computed", "Measured"], rows);
}

follow(({ assessment: found, alerts, sensors }, ship) => {
  const limits = found.limits.filter((each) => each.status !== "pass" || ALWAYS_SHOWN.includes(each.id));
  const others = found.limits.length - limits.length;
  show("figures", mainFigures(ship, found));
  showAlerts(byId("alerts"), alerts);
  show("profile", profileView(ship, found));
  show("section", sectionView(ship, found));
  show("tanks", tankBars(ship, found));
  show("gz", gzPlot(found, found.criteria.filter((each) => each.id === "wind-area")));
  show("criteria", criteriaTable([...found.criteria, ...limits]),
    others > 0 && html("div", { class: "quiet" }, `${others} more loading limits are met.`));
  show("draughts", draughtsTable(found, sensors));
  show("notices", found.notices.map((notice) => html("p", {}, notice)));
});
