// Heading round the compass and speed outward, with the dangers shaded.
import { html, svg } from "../dom.js";

const RADIUS = 150;
// Where two overlap, the later is the one seen.
const DANGERS = { "high-waves": "High waves astern", parametric: "Parametric roll", synchronous: "Synchronous roll", "surf-riding": "Surf-riding" };

export function polarPlot({ sectors, top_kn: top, heading_step_deg: step, speed_kn: speed, heading_deg: heading, waves }) {
  const at = (knots, degrees) => {
    const [radius, angle] = [(RADIUS * knots) / top, (degrees * Math.PI) / 180];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)].map((each) => each.toFixed(1));
  };
  const cell = ({ heading_deg: middle, from_kn: low, to_kn: high }) =>
    `M${[at(low, middle - step / 2), at(high, middle - step / 2), at(high, middle + step / 2), at(low, middle + step / 2)].join("L")}Z`;
  const label = ([x, y], words) => svg("text", { x, y, dy: 4, "text-anchor": "middle", class: "quiet" }, words);
  const rings = Array.from({ length: top / 5 }, (_, i) => 5 * (i + 1)).filter((knots) => top <= 30 || knots % 10 === 0);
  const bearings = Array.from({ length: 12 }, (_, i) => 30 * i);
  const [from, [shipX, shipY]] = [waves.waves.from_deg, at(Math.abs(speed), heading)];
  const present = Object.keys(DANGERS).filter((danger) => sectors.some((each) => each.danger === danger));
  return html("div", { class: "polar" },
    svg("svg", { class: "drawing", viewBox: "-185 -178 370 356", role: "img", "aria-label": "Dangers by heading and speed", "font-size": 13 },
      present.map((danger) => svg("path", { class: `danger ${danger}`, d: sectors.filter((each) => each.danger === danger).map(cell).join("") })),
      rings.map((knots) => svg("circle", { r: (RADIUS * knots) / top, fill: "none", class: "grid" })),
      bearings.map((degrees) => [svg("path", { d: `M0,0L${at(top, degrees)}`, class: "grid" }), label(at(1.12 * top, degrees), `${String(degrees).padStart(3, "0")}°`)]),
      svg("path", { class: "curve", d: `M${at(top, from)}L${at(0.8 * top, from)}M${at(0.87 * top, from - 3)}L${at(0.8 * top, from)}L${at(0.87 * top, from + 3)}` }),
      rings.map((knots) => label(at(knots - top / 14, 345), `${knots} kn`)),
      svg("circle", { cx: shipX, cy: shipY, r: 7, class: "here" })),
    html("div", {},
      present.map((danger) => html("p", {}, html("span", { class: `swatch ${danger}` }), DANGERS[danger])),
      html("p", {}, "● The ship"), html("p", {}, html("span", { class: "arrow" }, "→"), " The waves")));
}
