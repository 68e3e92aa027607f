import { query, request } from "../api.js";
import { criteriaTable } from "../criteria-table.js";
import { onClick, showPrintout } from "../dialogs.js";
import { html, onTouch, show, svg } from "../dom.js";
import { governingSide, gzPlot } from "../gz-plot.js";
import { send } from "../login.js";
import { mainFigures } from "../main-figures.js";
import { HALF_PAGE, axis, plot } from "../plot.js";
import { follow } from "../service.js";
import { figure, isKnown, trimWords } from "../words.js";

const SIZE = { width: HALF_PAGE, height: 340 };
const keyOf = (criterion) => `${criterion.rule} ${criterion.id}`;
let chosen = null;
let curve = { trim: null, points: null, isAsked: false };

onTouch("criteria", "key", (key) => { chosen = key; });
onClick("print", async () => showPrintout(await send("POST", "printouts", {})));

function askForCurve(trim) {
  if (curve.isAsked || (curve.points && Math.abs(trim - curve.trim) < 0.15)) return;
  curve.isAsked = true;
  request(query("limits", { trim_m: trim })).then(
    (points) => { curve = { trim: points[0]?.trim_m ?? trim, points, isAsked: false }; },
    () => setTimeout(() => { curve.isAsked = false; }, 5000));
}

function limitPlot(found) {
  if (!isKnown(found.trim_m) || !isKnown(found.gm_m)) return html("p", { class: "quiet" }, "Her draught and KG are not known.");
  askForCurve(found.trim_m);
  const points = (curve.points ?? []).filter((at) => isKnown(at.max_kg_m)).map((at) => [at.draught_m, at.max_kg_m]);
  if (!points.length) return html("p", { class: "quiet" }, curve.points ? "No limit can be given at this trim." : "The curve is being worked out.");
  const here = [found.draught_mid_m, found.vcg_m + found.free_surface_m];
  // A list or deck cargo can bring her own limit below the curve.
  const own = isKnown(found.kg_margin_m) && [here[0], here[1] + found.kg_margin_m];
  const every = [...points, here, own || here];
  const across = axis(every.map(([draught]) => draught), "m", `Draught amidships, at ${trimWords(curve.trim).join(" ")}; upright, with no deck cargo`, 10);
  const up = axis(every.flatMap(([, kg]) => [kg - 0.3, kg + 0.3]), "m");
  return plot({ name: "Limit curve", across, up, ...SIZE }, (x, y, line) => [
    svg("path", { d: `${line([[points[0][0], up.values[0]], ...points, [points.at(-1)[0], up.values[0]]])}Z`, class: "shade" }),
    svg("path", { d: line(points), class: "curve" }),
    svg("text", { x: SIZE.width - 30, y: 30, "text-anchor": "end", class: "quiet" }, "Greatest KG for intact stability"),
    own && [svg("circle", { cx: x(own[0]), cy: y(own[1]), r: 6, class: "point" }), svg("text", { x: x(own[0]) - 10, y: y(own[1]) + 5, "text-anchor": "end", class: "quiet" }, "Limit as she lies")],
    svg("circle", { cx: x(here[0]), cy: y(here[1]), r: 7, class: "here" }),
    svg("text", { x: x(here[0]) - 10, y: y(here[1]) + 20, "text-anchor": "end" }, `Now: KG ${figure(here[1], "m")}`),
  ]);
}

follow(({ assessment: found }, ship) => {
  const drawn = found.criteria.find((each) => keyOf(each) === chosen) ?? found.criteria.findLast((each) => each.areas.length);
  const sign = drawn?.side ? (drawn.side === "port" ? -1 : 1) : governingSide(found);
  const rank = (each) => ["fail", "unknown", "pass"].indexOf(each.status);
  show("figures", mainFigures(ship, found));
  show("gz", gzPlot(found, drawn ? [drawn] : [], { sign, ...SIZE }));
  show("limit", limitPlot(found));
  show("criteria", criteriaTable(found.criteria, (each) =>
    ({ "data-key": keyOf(each), class: `touchable ${each === drawn ? "chosen" : ""} ${each.decides ? "" : "shown-only"}` })));
  show("limits", criteriaTable(found.limits.toSorted((a, b) => rank(a) - rank(b))));
  show("notices", found.notices.map((notice) => html("p", {}, notice)));
});
