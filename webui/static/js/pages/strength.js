import { criteriaTable } from "../criteria-table.js";
import { html, show, svg, table } from "../dom.js";
import { tile } from "../main-figures.js";
import { HALF_PAGE, axis, plot } from "../plot.js";
import { follow } from "../service.js";
import { NOT_KNOWN, STATUS_WORDS, figure, isKnown } from "../words.js";

const bendingWords = (moment) => (isKnown(moment) ? `${figure(Math.abs(moment), "kN·m")} ${moment < 0 ? "sagging" : "hogging"}` : "–");

function girderPlot(found, key, unit, upper, lower) {
  const curve = found.strength_curve;
  if (!curve) return html("p", { class: "quiet" }, "The curve is not known.");
  const values = curve.x_m.map((x, i) => [x, curve[key][i] / 1000]);
  const limits = [[upper, 1], [lower, -1]].map(([name, sign]) =>
    found.strength.filter((at) => isKnown(at[name])).map((at) => [at.x_m, (sign * at[name]) / 1000]));
  const across = axis(curve.x_m, "m", "From the aft perpendicular. Dashed: the limits.", HALF_PAGE / 75);
  const up = axis([values, ...limits].flat().map(([, value]) => value), unit);
  return plot({ name: key, across, up, width: HALF_PAGE, height: 360, left: 100 }, (x, y, line) => [
    limits.filter((limit) => limit.length).map((limit) => [
      svg("path", { d: line(limit), class: "lever" }), limit.map(([a, b]) => svg("circle", { cx: x(a), cy: y(b), r: 3, class: "point" }))]),
    svg("path", { d: line(values), class: "curve" })]);
}

function greatest(found, label, key, words) {
  const [at] = found.strength.filter((each) => isKnown(each[key])).toSorted((a, b) => b[key] - a[key]);
  return tile(label, figure(at?.[key], "%"), at ? `${words(at)}, at ${figure(at.x_m, "m", 1)}` : NOT_KNOWN);
}

follow(({ assessment: found }) => {
  const holds = found.limits.filter((each) => each.id.includes("hold-mass:"));
  show("figures",
    greatest(found, "Greatest shear, of its limit", "shear_percent", (at) => figure(at.shear_kn, "kN")),
    greatest(found, "Greatest bending, of its limit", "bending_percent", (at) => bendingWords(at.bending_knm)),
    tile("Limits", found.state === "sea" ? "At sea" : "In harbour", "still water"));
  show("shear", girderPlot(found, "shear_kn", "MN", "shear_limit_kn", "shear_limit_kn"));
  show("bending", girderPlot(found, "bending_knm", "MN·m", "hogging_limit_knm", "sagging_limit_knm"));
  show("readouts", table(["", "Place", "Shear", "Of its limit", "Bending", "Of its limit", ""], found.strength.map((at) => [
    at.name, figure(at.x_m, "m"), figure(at.shear_kn, "kN"), figure(at.shear_percent, "%"), bendingWords(at.bending_knm),
    figure(at.bending_percent, "%"), html("td", { class: at.status }, STATUS_WORDS[at.status])])));
  show("holds", holds.length > 0 && criteriaTable(holds));
});
