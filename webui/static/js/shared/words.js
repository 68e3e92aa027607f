// Figures as people read them: with a unit, and with words instead of signs.
/** @import { Ship } from "./api-types.js" */

/** @typedef {number | null | undefined} Figure */

/** @type {Record<string, number>} */
const DECIMALS = { m: 2, deg: 1, "m·rad": 3, "%": 1, t: 0, "t·m": 0, kN: 0, "kN·m": 0, "m³": 1 };

export const NOT_KNOWN = "not known";

/** @type {Record<string, string>} */
export const STATUS_WORDS = { pass: "✓ pass", fail: "✕ FAIL", unknown: "? unknown" };

/**
 * @template T
 * @param {T} value
 * @returns {value is NonNullable<T>}
 */
export const isKnown = (value) => value !== null && value !== undefined;

/**
 * @param {number} value
 * @param {number} decimals
 */
export function number(value, decimals) {
  const text = Math.abs(value).toFixed(decimals);
  const grouped = text.replace(/^\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"));
  return value < 0 && Number(text) !== 0 ? `−${grouped}` : grouped;
}

/**
 * @param {Figure} value
 * @param {string} unit
 */
export function figure(value, unit, decimals = DECIMALS[unit] ?? 3) {
  if (!isKnown(value)) return "–";
  const digits = number(value, decimals);
  return unit === "deg" ? `${digits}°` : `${digits} ${unit}`.trim();
}

/**
 * @param {Figure} value
 * @param {string} unit
 * @param {string[]} ways The words for a positive figure, a negative one, and none.
 * @returns {[size: string, way: string]}
 */
function directed(value, unit, [positive, negative, none]) {
  if (!isKnown(value)) return ["–", NOT_KNOWN];
  const size = figure(Math.abs(value), unit);
  if (!/[1-9]/.test(size)) return [size, none];
  return [size, value > 0 ? positive : negative];
}

/** @param {Figure} heel */
export const heelWords = (heel) => directed(heel, "deg", ["to starboard", "to port", "upright"]);

/** @param {Figure} trim */
export const trimWords = (trim) =>
  directed(trim, "m", ["by the stern", "by the head", "even keel"]);

/** @param {number} seconds Since 1970. */
export const isoOf = (seconds) => new Date(1000 * seconds).toISOString();

/** @param {string} iso */
export const timeWords = (iso) => `${iso.slice(11, 19)} UTC`;

/** @param {string} iso */
export const dateWords = (iso) => `${iso.slice(0, 10)} ${timeWords(iso)}`;

/** @param {Figure} seconds */
export function ageWords(seconds) {
  if (!isKnown(seconds)) return "–";
  if (seconds < 100) return `${seconds.toFixed(0)} s`;
  return seconds < 6000 ? `${(seconds / 60).toFixed(0)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/**
 * It counts the intact criteria and the heel limits: a damage case may fail sooner.
 * @param {Ship} ship
 */
export const kgMarginLabel = (ship) => (ship.damage_rule ? "KG margin, intact" : "KG margin");
