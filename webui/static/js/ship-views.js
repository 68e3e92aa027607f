// The ship in profile and in section. The sea stays level, and the ship is turned.
import { svg } from "./dom.js";
import { figure, isKnown } from "./words.js";

const FAR = 2000;
const degrees = (slope) => (Math.atan(slope) * 180) / Math.PI;
export const pathOf = (...loops) => loops.filter((loop) => loop.length).map((loop) => `M${loop.join("L")}Z`).join("");

// What is in a space, drawn up to a level surface through the point (across, height).
function contents(name, outline, space, row, across, tilt, extraClass = "") {
  if (!row || !outline || row.percent === 0) return null;
  if (!isKnown(row.percent)) return svg("path", { d: outline, class: "not-known" });
  const kind = `contents ${space.kind} ${extraClass}`;
  if (row.percent >= 99.9 || !isKnown(row.surface_m)) return svg("path", { d: outline, class: kind });
  const transform = `translate(${across} ${row.surface_m}) rotate(${row.is_liquid ? tilt : 0})`;
  return [
    svg("clipPath", { id: name }, svg("rect", { x: -FAR, y: -FAR, width: 2 * FAR, height: FAR, transform })),
    svg("path", { d: outline, class: kind, "clip-path": `url(#${name})` }),
  ];
}

const rowsById = (assessment) => new Map(assessment.spaces.map((row) => [row.id, row]));

function sea(left, width, depth) {
  return [
    svg("rect", { x: left, y: 0, width, height: depth, class: "sea" }),
    svg("line", { x1: left, x2: left + width, y1: 0, y2: 0, class: "waterline" }),
  ];
}

function label(x, y, size, text, anchor = "middle") {
  return svg("text", { x, y, "font-size": size, "text-anchor": anchor }, text);
}

// Empty if it has none. One that is given by its top is drawn from the deck up.
function sideView({ profile_m: profile, aft_m: aft, fore_m: fore, top_m: top }, deck) {
  if (profile) return profile;
  return top > deck ? [[aft, deck], [fore, deck], [fore, top], [aft, top]] : [];
}

export function profileView(ship, assessment, extra = () => null, weights = []) {
  const { lpp_m: length, depth_m: depth } = ship;
  const afloat = isKnown(assessment.draught_mid_m);
  const draught = afloat ? assessment.draught_mid_m : 0;
  const pitch = afloat ? degrees(assessment.trim_m / length) : 0;
  const cargo = weights.map((each) => sideView(each, depth)).filter((view) => view.length);
  const top = Math.max(...[ship.hull.profile, ...ship.side_views, ...cargo].flat().map(([, z]) => z));
  const [left, width, margin] = [-0.62 * length, 1.24 * length, 0.014 * length];
  const rows = rowsById(assessment);
  // Wing and double-bottom tanks lie behind the cargo, and port behind starboard.
  const isCargo = (space) => ["cargo", "hold"].includes(space.kind);
  const spaces = ship.spaces.toSorted((a, b) => isCargo(a) - isCargo(b) || b.centre_m[1] - a.centre_m[1]);
  const drawn = spaces.map((space, i) => {
    const outline = pathOf(space.profile);
    const isPort = space.centre_m[1] > ship.breadth_m / 50;
    return [
      isCargo(space) && (isPort || space.centre_m[1] > -ship.breadth_m / 50) && svg("path", { d: outline, class: "hull space-ground" }),
      contents(`profile-${i}`, outline, space, rows.get(space.id), space.centre_m[0], -pitch, isPort ? "behind" : ""),
      svg("path", { d: outline, class: "space" }),
    ];
  });
  const size = length / 62;
  return svg("svg", { class: "drawing", role: "img", "aria-label": "The ship in profile at her waterline",
    viewBox: `${left} ${draught - top - margin} ${width} ${top + 2 * margin}` },
  afloat && sea(left, width, draught + margin)[0],
  svg("g", { transform: `scale(1 -1) rotate(${pitch}) translate(${-length / 2} ${-draught})` },
    ship.side_views.map((view) => svg("path", { d: pathOf(view), class: "upperworks" })),
    cargo.map((view) => svg("path", { d: pathOf(view), class: "deck-cargo" })),
    svg("path", { d: pathOf(ship.hull.profile), class: "hull" }), drawn, extra()),
  afloat && [
    sea(left, width, depth)[1],
    label(left + size / 3, 1.3 * size, size, figure(assessment.draught_aft_m, "m"), "start"),
    label(left + width - size / 3, 1.3 * size, size, figure(assessment.draught_fore_m, "m"), "end"),
  ]);
}

// `reach` is how far from her middle, across and above the deck, the view must see.
export function sectionView(ship, assessment, extra = () => null, reach = [0, 0]) {
  const { breadth_m: breadth, depth_m: depth } = ship;
  const afloat = isKnown(assessment.draught_mid_m);
  const heel = afloat ? assessment.heel_deg : 0;
  const draught = afloat ? assessment.draught_aft_m - (assessment.trim_m * ship.section_x_m) / ship.lpp_m : 0;
  const rows = rowsById(assessment);
  const drawn = ship.spaces.filter((space) => space.section.length).map((space, i) => {
    const outline = pathOf(...space.section);
    const row = levelled(space, rows.get(space.id), heel);
    return [contents(`section-${i}`, outline, space, row, 0, -heel), svg("path", { d: outline, class: "space" })];
  });
  const half = Math.max(0.85 * breadth, depth, 1.1 * reach[0]);
  const height = 1.1 * depth + 0.3 * breadth + reach[1];
  const top = draught - depth / 2 - (height + reach[1]) / 2;
  const size = Math.min(height / 13, half / 11);
  const turn = (heel * Math.PI) / 180;
  const [y, z] = [assessment.tcg_m, assessment.vcg_m - draught];
  const g = [-y * Math.cos(turn) + z * Math.sin(turn), -y * Math.sin(turn) - z * Math.cos(turn)];
  return svg("svg", { class: "drawing", role: "img", "aria-label": "The ship in section at her waterline",
    viewBox: `${-half} ${top} ${2 * half} ${height}` },
  afloat && sea(-half, 2 * half, height + top)[0],
  svg("g", { transform: `rotate(${heel}) scale(-1 -1) translate(0 ${-draught})` },
    svg("path", { d: pathOf(...ship.hull.section), class: "hull" }), drawn, extra()),
  afloat && sea(-half, 2 * half, depth)[1],
  afloat && isKnown(y) && [svg("circle", { cx: g[0], cy: g[1], r: size / 4, class: "point" }), label(g[0] + size / 2, g[1] - size / 3, size, "G", "start")],
  label(-half + size / 3, top + size, size, "Port", "start"),
  label(half - size / 3, top + size, size, "Starboard", "end"));
}

// The height on the centreline of a heeled surface that leaves the section as full as it is upright.
function levelled(space, row, heel) {
  if (!row?.is_liquid || !isKnown(row.surface_m)) return row;
  const area = (height, slope) => space.section.reduce((sum, loop) => sum + areaBelow(loop, height, slope), 0);
  const wanted = Math.abs(area(row.surface_m, 0));
  let [low, high] = [-FAR, FAR];
  while (high - low > 0.005) {
    const middle = (low + high) / 2;
    if (Math.abs(area(middle, Math.tan((heel * Math.PI) / 180))) <= wanted) low = middle;
    else high = middle;
  }
  return { ...row, surface_m: wanted ? low : -FAR };
}

function areaBelow(loop, height, slope) {
  let area = 0;
  loop.forEach(([y0, z0], i) => {
    const [y1, z1] = loop[(i + 1) % loop.length];
    const [d0, d1] = [height - slope * y0 - z0, height - slope * y1 - z1];
    if (d0 >= 0 && d1 >= 0) area += ((y1 - y0) * (d0 + d1)) / 2;
    else if (d0 > 0 || d1 > 0) area += ((y1 - y0) * Math.max(d0, d1) ** 2) / (2 * Math.abs(d1 - d0));
  });
  return area;
}
