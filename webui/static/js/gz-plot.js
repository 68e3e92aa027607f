// The GZ curve towards one side, with the levers and areas of the criteria given.
import { html, svg } from "./dom.js";
import { plot, ticks } from "./plot.js";
import { figure, isKnown } from "./words.js";

function interpolated(points, at) {
  const i = Math.max(1, points.findIndex(([heel]) => heel >= at));
  const [[x0, y0], [x1, y1]] = at > points.at(-1)[0] ? points.slice(-2) : [points[i - 1], points[i]];
  return y0 + ((y1 - y0) * (at - x0)) / (x1 - x0);
}

// The side that she lists to, or else the one on which a criterion governs.
export function governingSide(assessment) {
  if (Math.abs(assessment.heel_deg ?? 0) >= 0.05) return Math.sign(assessment.heel_deg);
  return assessment.criteria?.find((each) => each.side)?.side === "port" ? -1 : 1;
}

export function gzPlot(assessment, criteria, { sign = governingSide(assessment), ...size } = {}) {
  if (assessment.gz.length < 2) return html("p", { class: "quiet" }, "The curve is not known.");
  const turned = (points, by) => points.map(([heel, lever]) => [by * heel, by * lever]).sort((a, b) => a[0] - b[0]);
  const curve = turned(assessment.gz.map((point) => [point.heel_deg, point.gz_m]), sign);
  // A criterion without a side holds alike on both, and is given to starboard.
  const here = criteria.filter((each) => !each.side || (each.side === "port") === sign < 0);
  const levers = new Map(here.flatMap((each) => each.levers.map((lever) =>
    [lever.title, turned(lever.heels_deg.map((heel, i) => [heel, lever.levers_m[i]]), each.side ? sign : 1)])));
  const areas = here.flatMap((each) => each.areas.map((area) =>
    ({ ...area, range: [area.from_deg, area.to_deg].map((heel) => heel * (each.side ? sign : 1)) })));

  const from = Math.floor(Math.min(0, curve.at(-1)[0] - 10, ...areas.map((area) => area.range[0])) / 10) * 10;
  const to = Math.min(90, Math.ceil(curve.at(-1)[0] / 10) * 10);
  const shown = curve.filter(([heel]) => heel >= from).map(([, lever]) => lever);
  const highest = Math.max(...shown, 0.2);
  const lowest = Math.min(0, ...curve.filter(([heel]) => heel >= from && heel <= 10).map(([, lever]) => lever), Math.max(Math.min(...shown), -highest / 8));
  const across = {
    values: Array.from({ length: (to - from) / 10 + 1 }, (_, i) => from + 10 * i),
    words: (heel) => (to - from > 120 && heel % 20 ? "" : figure(heel, "deg", 0)),
    title: `Heel to ${sign > 0 ? "starboard" : "port"}`,
  };
  const up = { ...ticks(lowest, 1.08 * highest), unit: "m" };

  return plot({ name: "GZ curve", across, up, ...size }, (x, y, line) => {
    const marker = (heel, text, row) => [
      svg("line", { x1: x(heel), x2: x(heel), y1: 0, y2: y(up.values[0]), class: "marker" }),
      svg("text", { x: x(heel) + (heel > 0.6 * to ? -5 : 5), y: 28 + 18 * row, "text-anchor": heel > 0.6 * to ? "end" : "start" }, text)];
    const floodsHere = isKnown(assessment.flooding_angle_deg) && (assessment.flooding_side === "port") === sign < 0;
    return [
      areas.map((area) => shade(area, curve, levers.get(area.lever), line)),
      [...levers].map(([title, points], i) => [
        svg("path", { d: line(points), class: "lever" }),
        svg("text", { x: x(to - (0.02 + 0.3 * (i % 3)) * (to - from)), y: y(interpolated(points, to - (0.1 + 0.3 * (i % 3)) * (to - from))) - 6, "text-anchor": "end", class: "quiet" }, title)]),
      svg("path", { d: line(curve), class: "curve" }),
      floodsHere && marker(assessment.flooding_angle_deg, `Floods at ${figure(assessment.flooding_angle_deg, "deg")}`, 0),
      isKnown(assessment.heel_deg) && svg("circle", { cx: x(sign * assessment.heel_deg), cy: y(0), r: 5, class: "point" }),
    ];
  });
}

function shade({ range: [from, to], to_axis: toAxis }, curve, lever, line) {
  const heels = [from, ...curve.map(([heel]) => heel).filter((heel) => heel > from && heel < to), to];
  const edge = (points) => heels.map((heel) => [heel, points ? interpolated(points, heel) : 0]);
  return svg("path", { d: `${line([...edge(toAxis ? null : curve), ...edge(lever).reverse()])}Z`, class: "shade" });
}
