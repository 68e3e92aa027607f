import { follow } from "../frame/follow.js";
import { show } from "../shared/dom.js";
import { craneFigures, loadChart, sectionWithBooms } from "../views/cranes.js";
import { criteriaTable } from "../views/criteria-table.js";
import { gzPlot } from "../views/gz-plot.js";

follow(({ assessment: found, sensors }, ship) => {
  const figures = ship.cranes.map((crane) => craneFigures(crane, found, sensors));
  const charts = ship.cranes.map((crane) => loadChart(crane, found));
  const criteria = found.criteria.filter((each) => each.rule.includes("lifting"));
  const limits = found.limits.filter(({ title }) =>
    ship.cranes.some(({ id }) => title.includes(id)),
  );
  const drawn = criteria.filter((each) => each.levers.length).slice(0, 1);
  show("figures", figures);
  show("section", sectionWithBooms(ship, found));
  show("charts", charts);
  show("gz", gzPlot(found, drawn));
  show("criteria", criteriaTable([...criteria, ...limits]));
});
