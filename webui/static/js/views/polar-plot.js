// Heading round the compass and speed outward, with the dangers shaded.
/** @import { RollingDangers, Sector } from "../shared/api-types.js" */
import { html, svg } from "../shared/dom.js";
import { paragraph } from "../shared/elements.js";

/** @typedef {(knots: number, degrees: number) => string[]} Place Gives x and y in the drawing. */

const RADIUS = 150;
const FRAME = {
  class: "drawing",
  viewBox: "-185 -178 370 356",
  role: "img",
  "aria-label": "Dangers by heading and speed",
  "font-size": 13,
};

/**
 * Where two overlap, the later is the one seen.
 * @type {Record<string, string>}
 */
const DANGERS = {
  "high-waves": "High waves astern",
  parametric: "Parametric roll",
  synchronous: "Synchronous roll",
  "surf-riding": "Surf-riding",
};

/**
 * @param {number} top The speed at the rim.
 * @returns {Place}
 */
function placing(top) {
  return (knots, degrees) => {
    const [radius, angle] = [(RADIUS * knots) / top, (degrees * Math.PI) / 180];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)].map((each) => each.toFixed(1));
  };
}

/**
 * @param {string[]} place
 * @param {string} words
 */
function label([x, y], words) {
  return svg("text", { x, y, dy: 4, "text-anchor": "middle", class: "quiet" }, words);
}

/**
 * @param {Place} at
 * @param {RollingDangers} found
 * @param {string} danger
 */
function shading(at, { sectors, heading_step_deg: step }, danger) {
  /** @param {Sector} sector */
  function outline({ heading_deg: middle, from_kn: low, to_kn: high }) {
    const [left, right] = [middle - step / 2, middle + step / 2];
    return `M${[at(low, left), at(high, left), at(high, right), at(low, right)].join("L")}Z`;
  }
  const own = sectors.filter((each) => each.danger === danger);
  return svg("path", { class: `danger ${danger}`, d: own.map(outline).join("") });
}

/**
 * @param {Place} at
 * @param {number} top
 */
function spokes(at, top) {
  const bearings = Array.from({ length: 12 }, (_, i) => 30 * i);
  return bearings.map((degrees) => [
    svg("path", { d: `M0,0L${at(top, degrees)}`, class: "grid" }),
    label(at(1.12 * top, degrees), `${String(degrees).padStart(3, "0")}°`),
  ]);
}

/**
 * @param {Place} at
 * @param {number} top
 * @param {number} from
 */
function wavesArrow(at, top, from) {
  const tip = at(0.8 * top, from);
  const head = `M${at(0.87 * top, from - 3)}L${tip}L${at(0.87 * top, from + 3)}`;
  return svg("path", { class: "curve", d: `M${at(top, from)}L${tip}${head}` });
}

/** @param {string[]} dangers */
function legend(dangers) {
  /** @param {string} danger */
  const swatch = (danger) =>
    paragraph(html("span", { class: `swatch ${danger}` }), DANGERS[danger]);
  const waves = paragraph(html("span", { class: "arrow" }, "→"), " The waves");
  return html("div", {}, dangers.map(swatch), paragraph("● The ship"), waves);
}

/** @param {RollingDangers} found */
export function polarPlot(found) {
  const { sectors, top_kn: top } = found;
  const at = placing(top);
  const fives = Array.from({ length: top / 5 }, (_, i) => 5 * (i + 1));
  const rings = fives.filter((knots) => top <= 30 || knots % 10 === 0);
  const dangers = Object.keys(DANGERS).filter((danger) =>
    sectors.some((each) => each.danger === danger),
  );
  const [cx, cy] = at(Math.abs(found.speed_kn), found.heading_deg);
  const drawing = svg(
    "svg",
    FRAME,
    dangers.map((danger) => shading(at, found, danger)),
    rings.map((knots) => svg("circle", { r: (RADIUS * knots) / top, fill: "none", class: "grid" })),
    spokes(at, top),
    wavesArrow(at, top, found.waves.waves.from_deg),
    rings.map((knots) => label(at(knots - top / 14, 345), `${knots} kn`)),
    svg("circle", { cx, cy, r: 7, class: "here" }),
  );
  return html("div", { class: "polar" }, drawing, legend(dangers));
}
