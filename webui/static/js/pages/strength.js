import { criteriaTable } from "../criteria-table.js";
import { byId, html, show, svg, table } from "../dom.js";
import { bendingLimits, greatestPercent, heldFlat, peakOf, shearLimits, worstReadout } from "../girder.js";
import { tile } from "../main-figures.js";
import { HALF_PAGE, axis, plot } from "../plot.js";
import { subjectLines } from "../scope.js";
import { follow } from "../service.js";
import { NOT_KNOWN, STATUS_WORDS, figure, isKnown, number } from "../words.js";

const HEADER = ["", "Place", "Shear", "Its limits, kN", "Of its limit", "Bending", "Of its limit", ""];

function bendingWords(moment) {
  if (!isKnown(moment)) return "–";
  return `${figure(Math.abs(moment), "kN·m")} ${moment < 0 ? "sagging" : "hogging"}`;
}

function shearLimitWords(at) {
  const signed = shearLimits(at).map((limit, i) => isKnown(limit) && `${"+−"[i]}${number(limit, 0)}`);
  return signed.filter(Boolean).join(" / ") || "–";
}

function limitLines(found, limitsOf) {
  const side = (sign, i) => found.strength
    .filter((at) => isKnown(limitsOf(at)[i]))
    .map((at) => [at.x_m, (sign * limitsOf(at)[i]) / 1000]);
  return [1, -1].map(side).filter((points) => points.length);
}

function girderPlot(found, key, unit, limitsOf) {
  const curve = found.strength_curve;
  if (!curve) return html("p", { class: "quiet" }, "The curve is not known.");
  const values = curve.x_m.map((x, i) => [x, curve[key][i] / 1000]);
  const limits = limitLines(found, limitsOf);
  const across = axis(curve.x_m, "m", "From the aft perpendicular. Dashed: the limits.", HALF_PAGE / 75);
  const up = axis([values, ...limits].flat().map(([, value]) => value), unit);
  return plot({ name: key, across, up, width: HALF_PAGE, height: 360, left: 100 }, (x, y, line) => [
    limits.map((limit) => [
      svg("path", { d: line(heldFlat(limit, curve.x_m[0], curve.x_m.at(-1))), class: "lever" }),
      limit.map(([a, b]) => svg("circle", { cx: x(a), cy: y(b), r: 3, class: "point" }))]),
    svg("path", { d: line(values), class: "curve" })]);
}

function peakWords({ status, note }) {
  if (status === "pass") return note;
  return [html("strong", { class: status }, STATUS_WORDS[status]), status === "fail" && ` ${note}`];
}

function greatest(found, kind) {
  const [peak, at] = [peakOf(found, kind), worstReadout(found, kind)];
  const place = at ? `at ${figure(at.x_m, "m", 1)}` : NOT_KNOWN;
  const percent = figure(greatestPercent(found, kind), "%");
  return tile(`Greatest ${kind}, of its limit`, percent, peak ? peakWords(peak) : place, `greatest-${kind}`);
}

const readoutRow = (at) => [
  at.name, figure(at.x_m, "m"),
  figure(at.shear_kn, "kN"), shearLimitWords(at), figure(at.shear_percent, "%"),
  bendingWords(at.bending_knm), figure(at.bending_percent, "%"),
  html("td", { class: at.status }, STATUS_WORDS[at.status]),
];

// A read-out's own limits are listed only to say why they are not known.
function isListed({ id, status }) {
  const isGirder = /^(shear|bending):/.test(id);
  return id.includes("hold-mass:") || (isGirder && (id.endsWith(":greatest") || status === "unknown"));
}

follow(({ assessment: found }) => {
  const [left, listed] = [subjectLines(found, ["strength"]), found.limits.filter(isListed)];
  byId("subject").hidden = !left.length;
  show("subject", left);
  if (!byId("readouts")) return;
  show("figures", greatest(found, "shear"), greatest(found, "bending"),
    tile("Limits", found.state === "sea" ? "At sea" : "In harbour", "still water"));
  show("shear", girderPlot(found, "shear_kn", "MN", shearLimits));
  show("bending", girderPlot(found, "bending_knm", "MN·m", bendingLimits));
  show("readouts", table(HEADER, found.strength.map(readoutRow)));
  show("holds", listed.length > 0 && criteriaTable(listed));
});
