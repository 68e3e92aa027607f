// The ship in profile and in section. The sea stays level, and the ship is turned.
/** @import { Assessment, Point, Ship, Space, SpaceRow } from "../shared/api-types.js" */
/** @import { WeightKeys } from "../shared/api-types.js" */
/** @import { Child } from "../shared/dom.js" */
import { svg } from "../shared/dom.js";
import { mapById } from "../shared/lists.js";
import { figure, isKnown } from "../shared/words.js";
import { isCargo } from "./spaces.js";

/**
 * An assessment, or a damage case, which has no centre of gravity.
 * @typedef {Pick<Assessment, "draught_aft_m" | "draught_mid_m" | "draught_fore_m">
 *   & Pick<Assessment, "trim_m" | "heel_deg" | "spaces">
 *   & Partial<Pick<Assessment, "tcg_m" | "vcg_m">>} Lying
 */

const FAR = 2000;

/** @param {number} slope */
const degreesOf = (slope) => (Math.atan(slope) * 180) / Math.PI;

/** @param {number} degrees */
const radians = (degrees) => (degrees * Math.PI) / 180;

/** @param {Point[][]} loops */
export function pathOf(...loops) {
  return loops.map((loop) => (loop.length ? `M${loop.join("L")}Z` : "")).join("");
}

/**
 * @param {string} kind
 * @param {Point[][]} loops
 */
export const shape = (kind, ...loops) => svg("path", { d: pathOf(...loops), class: kind });

/**
 * What is in a space, drawn up to a level surface.
 * @param {Point[][]} loops The outline of the space.
 * @param {string} kind
 * @param {SpaceRow | undefined} row
 * @param {{ clip: string, across: number, tilt: number }} surface It has its height at `across`.
 */
function contents(loops, kind, row, { clip, across, tilt }) {
  const d = pathOf(...loops);
  if (!row || !d || row.percent === 0) return null;
  if (!isKnown(row.percent)) return shape("not-known", ...loops);
  if (row.percent >= 99.9 || !isKnown(row.surface_m)) return shape(`contents ${kind}`, ...loops);
  const transform = `translate(${across} ${row.surface_m}) rotate(${row.is_liquid ? tilt : 0})`;
  const below = svg("rect", { x: -FAR, y: -FAR, width: 2 * FAR, height: FAR, transform });
  return [
    svg("clipPath", { id: clip }, below),
    svg("path", { d, class: `contents ${kind}`, "clip-path": `url(#${clip})` }),
  ];
}

/** @type {(left: number, width: number, depth: number) => SVGElement} */
const sea = (left, width, depth) =>
  svg("rect", { x: left, y: 0, width, height: depth, class: "sea" });

/** @type {(left: number, right: number) => SVGElement} */
const waterline = (left, right) =>
  svg("line", { x1: left, x2: right, y1: 0, y2: 0, class: "waterline" });

/** @type {(x: number, y: number, size: number, words: string, anchor: string) => SVGElement} */
const label = (x, y, size, words, anchor) =>
  svg("text", { x, y, "font-size": size, "text-anchor": anchor }, words);

/**
 * @param {string} name
 * @param {number[]} box Left, top, width and height.
 * @param {Child[]} parts
 */
function drawing(name, box, ...parts) {
  const attributes = { class: "drawing", role: "img", "aria-label": name, viewBox: box.join(" ") };
  return svg("svg", attributes, parts);
}

/**
 * Empty if it has none. One that is given by its top is drawn from the deck up.
 * @param {WeightKeys} weight
 * @param {number} deck
 */
function sideView(weight, deck) {
  if (weight.profile_m) return weight.profile_m;
  const [aft, fore, top] = [weight.aft_m, weight.fore_m, weight.top_m].map(Number);
  return top > deck
    ? [
        [aft, deck],
        [fore, deck],
        [fore, top],
        [aft, top],
      ]
    : [];
}

/**
 * Wing and double-bottom tanks lie behind the cargo, and port behind starboard.
 * @param {Space} a
 * @param {Space} b
 */
function farthestFirst(a, b) {
  return Number(isCargo(a)) - Number(isCargo(b)) || b.centre_m[1] - a.centre_m[1];
}

/**
 * @param {Ship} ship
 * @param {Lying} lying
 * @param {number} pitch
 */
function spacesInProfile(ship, lying, pitch) {
  const rows = mapById(lying.spaces);
  const offCentre = ship.breadth_m / 50;
  return ship.spaces.toSorted(farthestFirst).map((space, i) => {
    const [x, y] = space.centre_m;
    const kind = y > offCentre ? `${space.kind} behind` : space.kind;
    const surface = { clip: `profile-${i}`, across: x, tilt: -pitch };
    return [
      isCargo(space) && y > -offCentre && shape("hull space-ground", space.profile),
      contents([space.profile], kind, rows.get(space.id), surface),
      shape("space", space.profile),
    ];
  });
}

/**
 * @param {Ship} ship
 * @param {Lying} lying
 * @param {{ extra?: Child, weights?: WeightKeys[] }} more `extra` is drawn in the ship's own axes.
 */
export function profileView(ship, lying, { extra, weights = [] } = {}) {
  const { lpp_m: length, depth_m: depth } = ship;
  const isAfloat = isKnown(lying.draught_mid_m);
  const draught = lying.draught_mid_m ?? 0;
  const pitch = isAfloat ? degreesOf((lying.trim_m ?? 0) / length) : 0;
  const cargo = weights.map((each) => sideView(each, depth)).filter((view) => view.length);
  const top = Math.max(
    ...[ship.hull.profile, ...ship.side_views, ...cargo].flat().map(([, z]) => z),
  );
  const [left, width, margin, size] = [-0.62 * length, 1.24 * length, 0.014 * length, length / 62];

  const transform = `scale(1 -1) rotate(${pitch}) translate(${-length / 2} ${-draught})`;
  const hull = svg(
    "g",
    { transform },
    ship.side_views.map((view) => shape("upperworks", view)),
    cargo.map((view) => shape("deck-cargo", view)),
    shape("hull", ship.hull.profile),
    spacesInProfile(ship, lying, pitch),
    extra,
  );
  const draughts = [
    label(left + size / 3, 1.3 * size, size, figure(lying.draught_aft_m, "m"), "start"),
    label(left + width - size / 3, 1.3 * size, size, figure(lying.draught_fore_m, "m"), "end"),
  ];
  return drawing(
    "The ship in profile at her waterline",
    [left, draught - top - margin, width, top + 2 * margin],
    isAfloat && sea(left, width, draught + margin),
    hull,
    isAfloat && [waterline(left, left + width), draughts],
  );
}

/**
 * @param {Ship} ship
 * @param {Lying} lying
 * @param {number} heel
 */
function spacesInSection(ship, lying, heel) {
  const rows = mapById(lying.spaces);
  const cut = ship.spaces.filter((space) => space.section.length);
  return cut.map((space, i) => {
    const row = levelled(space, rows.get(space.id), heel);
    const surface = { clip: `section-${i}`, across: 0, tilt: -heel };
    return [contents(space.section, space.kind, row, surface), shape("space", ...space.section)];
  });
}

/**
 * @param {Lying} lying
 * @param {number} draught
 * @param {number} size
 */
function centreOfGravity({ tcg_m: tcg, vcg_m: vcg, heel_deg: heel }, draught, size) {
  if (!isKnown(tcg) || !isKnown(vcg)) return null;
  const [turn, height] = [radians(heel ?? 0), vcg - draught];
  const x = -tcg * Math.cos(turn) + height * Math.sin(turn);
  const y = -tcg * Math.sin(turn) - height * Math.cos(turn);
  return [
    svg("circle", { cx: x, cy: y, r: size / 4, class: "point" }),
    label(x + size / 2, y - size / 3, size, "G", "start"),
  ];
}

/**
 * @param {Ship} ship
 * @param {Lying} lying
 */
function draughtAtSection(ship, lying) {
  return (lying.draught_aft_m ?? 0) - ((lying.trim_m ?? 0) * ship.section_x_m) / ship.lpp_m;
}

/**
 * `extra` is drawn in the ship's own axes. `reach` is how far the view must see: across from her
 * middle, and above her deck.
 * @param {Ship} ship
 * @param {Lying} lying
 * @param {{ extra?: Child, reach?: Point }} more
 */
export function sectionView(ship, lying, { extra, reach = [0, 0] } = {}) {
  const { breadth_m: breadth, depth_m: depth } = ship;
  const isAfloat = isKnown(lying.draught_mid_m);
  const heel = isAfloat ? (lying.heel_deg ?? 0) : 0;
  const draught = isAfloat ? draughtAtSection(ship, lying) : 0;
  const half = Math.max(0.85 * breadth, depth, 1.1 * reach[0]);
  const height = 1.1 * depth + 0.3 * breadth + reach[1];
  const top = draught - depth / 2 - (height + reach[1]) / 2;
  const size = Math.min(height / 13, half / 11);

  const transform = `rotate(${heel}) scale(-1 -1) translate(0 ${-draught})`;
  const parts = [shape("hull", ...ship.hull.section), spacesInSection(ship, lying, heel), extra];
  return drawing(
    "The ship in section at her waterline",
    [-half, top, 2 * half, height],
    isAfloat && sea(-half, 2 * half, height + top),
    svg("g", { transform }, parts),
    isAfloat && [waterline(-half, half), centreOfGravity(lying, draught, size)],
    label(-half + size / 3, top + size, size, "Port", "start"),
    label(half - size / 3, top + size, size, "Starboard", "end"),
  );
}

/**
 * Puts the surface at the height, on the centreline, that leaves the heeled section as full as it
 * is upright.
 * @param {Space} space
 * @param {SpaceRow | undefined} row
 * @param {number} heel
 */
function levelled(space, row, heel) {
  if (!row?.is_liquid || !isKnown(row.surface_m)) return row;
  /** @type {(height: number, slope: number) => number} */
  const area = (height, slope) =>
    Math.abs(space.section.reduce((sum, loop) => sum + areaBelow(loop, height, slope), 0));
  const wanted = area(row.surface_m, 0);
  let [low, high] = [-FAR, FAR];
  while (high - low > 0.005) {
    const middle = (low + high) / 2;
    if (area(middle, Math.tan(radians(heel))) <= wanted) low = middle;
    else high = middle;
  }
  return { ...row, surface_m: wanted ? low : -FAR };
}

/**
 * @param {Point[]} loop
 * @param {number} height
 * @param {number} slope
 */
function areaBelow(loop, height, slope) {
  let area = 0;
  loop.forEach(([y0, z0], i) => {
    const [y1, z1] = loop[(i + 1) % loop.length];
    const [d0, d1] = [height - slope * y0 - z0, height - slope * y1 - z1];
    if (d0 >= 0 && d1 >= 0) {
      area += ((y1 - y0) * (d0 + d1)) / 2;
    } else if (d0 > 0 || d1 > 0) {
      area += ((y1 - y0) * Math.max(d0, d1) ** 2) / (2 * Math.abs(d1 - d0));
    }
  });
  return area;
}
