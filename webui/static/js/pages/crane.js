import { criteriaTable } from "../criteria-table.js";
import { html, show, svg } from "../dom.js";
import { gzPlot } from "../gz-plot.js";
import { tile } from "../main-figures.js";
import { axis, plot } from "../plot.js";
import { follow } from "../service.js";
import { sectionView } from "../ship-views.js";
import { NOT_KNOWN, figure, heelWords, isKnown } from "../words.js";

function slewWords(slew) {
  if (!isKnown(slew)) return ["–", NOT_KNOWN];
  const turned = ((slew + 540) % 360) - 180;
  return [figure(Math.abs(turned), "deg", 0), turned % 180 ? `from ahead, to ${turned > 0 ? "starboard" : "port"}` : "from ahead"];
}

function loadChart(crane, row) {
  const across = axis([...crane.load_chart.map(([outreach]) => outreach), row?.outreach_m ?? crane.boom_length_m], "m", `Outreach of ${crane.id}`);
  const up = axis([0, 1.05 * (row?.hook_load_t ?? 0), ...crane.load_chart.map(([, load]) => 1.05 * load)], "t");
  return plot({ name: `Load chart ${crane.id}`, across, up }, (x, y, line) => [
    svg("path", { d: line(crane.load_chart), class: "curve" }),
    row && svg("circle", { cx: x(row.outreach_m), cy: y(row.hook_load_t), r: 8, class: "here" })]);
}

follow(({ assessment: found, sensors }, ship) => {
  const rowOf = (crane) => found.cranes.find((row) => row.id === crane.id);
  show("figures", ship.cranes.map((crane) => {
    const row = rowOf(crane) ?? {};
    const mark = (measures) => (sensors.some((each) => each.crane === crane.id && each.measures === measures && !each.manual) ? "" : " ✎");
    return html("div", { class: "figures" },
      tile(`${crane.id}: hook load${mark("hook-load")}`, figure(row.hook_load_t, "t", 1), `safe load ${figure(row.safe_load_t, "t", 1)}`),
      tile(`Outreach${mark("outreach")}`, figure(row.outreach_m, "m", 1), ""), tile(`Slew${mark("slew")}`, ...slewWords(row.slew_deg)),
      tile("Heel", ...heelWords(found.heel_deg)),
      tile("Heeling moment", figure(found.lifting && Math.abs(found.lifting.heeling_moment_tm), "t·m"),
        found.lifting ? `threshold ${figure(found.lifting.threshold_tm, "t·m")}` : ""));
  }));
  const booms = found.cranes.map(({ pedestal_m: [, y0, z0], head_m: [, y1, z1] }) =>
    svg("path", { d: `M${y0},${ship.depth_m}V${z0}L${y1},${z1}v${-0.3 * (z1 - ship.depth_m)}`, class: "boom" }));
  const longest = Math.max(...ship.cranes.map((crane) => crane.boom_length_m + crane.pedestal_m[2] - ship.depth_m));
  show("section", sectionView(ship, found, () => booms, [0.9 * longest, longest]));
  show("charts", ship.cranes.map((crane) => loadChart(crane, rowOf(crane))));
  const lifting = found.criteria.filter((each) => each.rule.includes("lifting"));
  show("gz", gzPlot(found, lifting.filter((each) => each.levers.length).slice(0, 1)));
  show("criteria", criteriaTable([...lifting, ...found.limits.filter((each) => ship.cranes.some((crane) => each.title.includes(crane.id)))]));
});
