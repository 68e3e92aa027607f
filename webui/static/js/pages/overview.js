/** @import { Assessment } from "../shared/api-types.js" */
import { follow } from "../frame/follow.js";
import { html, show } from "../shared/dom.js";
import { criteriaTable } from "../views/criteria-table.js";
import { weatherPlot } from "../views/gz-plot.js";
import { draughtsTable, mainFigures, notices } from "../views/main-figures.js";
import { profileView, sectionView } from "../views/ship-views.js";
import { tankBars } from "../views/tank-bars.js";
import { showLiveAlerts } from "./parts/live-alerts.js";

const ALWAYS_SHOWN = ["load-line", "heel"];

/** @param {Assessment} found */
function criteriaInShort({ criteria, limits }) {
  const listed = limits.filter((each) => each.status !== "pass" || ALWAYS_SHOWN.includes(each.id));
  const others = limits.length - listed.length;
  return [
    criteriaTable([...criteria, ...listed]),
    others > 0 && html("div", { class: "quiet" }, `${others} more loading limits are met.`),
  ];
}

follow(({ assessment: found, alerts, sensors }, ship) => {
  show("figures", mainFigures(ship, found));
  showLiveAlerts(alerts);
  show("profile", profileView(ship, found));
  show("section", sectionView(ship, found));
  show("tanks", tankBars(ship, found));
  show("gz", weatherPlot(found));
  show("criteria", criteriaInShort(found));
  show("draughts", draughtsTable(found, sensors));
  show("notices", notices(found));
});
