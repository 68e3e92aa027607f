// Axes and grid for a line plot.
import { svg } from "./dom.js";
import { number } from "./words.js";

export function ticks(low, high, most = 7) {
  const rough = Math.max(high - low, 1e-9) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((each) => each * power).find((each) => each >= rough);
  const [first, last] = [Math.floor(low / step + 1e-9), Math.ceil(high / step - 1e-9)];
  const values = Array.from({ length: Math.max(last - first, 1) + 1 }, (_, i) => (first + i) * step);
  return { values, decimals: Math.max(0, -Math.floor(Math.log10(step) + 1e-9)) };
}

export const axis = (values, unit, title, most) => ({ ...ticks(Math.min(...values), Math.max(...values), most), unit, title });

// `across` and `up` are {values, words(value)}; draw(x, y, line) gives the plot's own elements.
export function plot({ name, across, up, width = 600, height = 400, left = 62 }, draw) {
  const [top, right, bottom] = [12, width - 22, height - 44];
  const scale = (values, from, to) => (value) => from + ((to - from) * (value - values[0])) / (values.at(-1) - values[0]);
  const [x, y] = [scale(across.values, left, right), scale(up.values, bottom, top)];
  const line = (points) => `M${points.map(([a, b]) => `${x(a).toFixed(1)},${y(b).toFixed(1)}`).join("L")}`;
  const clip = `clip-${name.replace(/\W/g, "")}`;
  const upWords = up.words ?? ((value) => `${number(value, up.decimals)} ${up.unit}`);
  const acrossWords = across.words ?? ((value) => `${number(value, across.decimals)} ${across.unit}`);
  return svg("svg", { class: "drawing", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": name, "font-size": 14 },
    svg("clipPath", { id: clip }, svg("rect", { x: left, y: top - 2, width: right - left, height: bottom - top + 4 })),
    across.values.map((value) => [
      svg("line", { x1: x(value), x2: x(value), y1: top, y2: bottom, class: value ? "grid" : "axis" }),
      svg("text", { x: x(value), y: bottom + 18, "text-anchor": "middle", class: "quiet" }, acrossWords(value))]),
    up.values.map((value) => [
      svg("line", { x1: left, x2: right, y1: y(value), y2: y(value), class: value ? "grid" : "axis" }),
      svg("text", { x: left - 6, y: y(value) + 5, "text-anchor": "end", class: "quiet" }, upWords(value))]),
    svg("text", { x: (left + right) / 2, y: height - 6, "text-anchor": "middle", class: "quiet" }, across.title),
    svg("g", { "clip-path": `url(#${clip})` }, draw(x, y, line)));
}

// A plot across half the page, drawn narrower on a small screen so that its figures stay readable.
export const HALF_PAGE = innerWidth < 1500 ? 600 : 800;
