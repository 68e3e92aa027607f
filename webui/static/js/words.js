// Figures as people read them: with a unit, and with words instead of signs.

const DECIMALS = { m: 2, deg: 1, "m·rad": 3, "%": 1, t: 0, "t·m": 0, kN: 0, "kN·m": 0, "m³": 1 };
export const NOT_KNOWN = "not known";
export const isKnown = (value) => value !== null && value !== undefined;

export function number(value, decimals) {
  const text = Math.abs(value).toFixed(decimals);
  const grouped = text.replace(/^\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"));
  return value < 0 && Number(text) !== 0 ? `−${grouped}` : grouped;
}

export function figure(value, unit, decimals = DECIMALS[unit] ?? 3) {
  if (!isKnown(value)) return "–";
  return unit === "deg" ? `${number(value, decimals)}°` : `${number(value, decimals)} ${unit}`.trim();
}

function directed(value, unit, positive, negative, none) {
  if (!isKnown(value)) return ["–", NOT_KNOWN];
  const size = figure(Math.abs(value), unit);
  return [size, /[1-9]/.test(size) ? (value > 0 ? positive : negative) : none];
}

export const heelWords = (heel) => directed(heel, "deg", "to starboard", "to port", "upright");
export const trimWords = (trim) => directed(trim, "m", "by the stern", "by the head", "even keel");
export const timeWords = (iso) => `${iso.slice(11, 19)} UTC`;

export const STATUS_WORDS = { pass: "✓ pass", fail: "✕ FAIL", unknown: "? unknown" };

// It counts the intact criteria and the heel limits: a damage case may fail sooner.
export const kgMarginLabel = (ship) => (ship?.damage_rule ? "KG margin, intact" : "KG margin");

export const dateWords = (iso) => `${iso.slice(0, 10)} ${timeWords(iso)}`;

export function ageWords(seconds) {
  if (!isKnown(seconds)) return "–";
  if (seconds < 100) return `${seconds.toFixed(0)} s`;
  return seconds < 6000 ? `${(seconds / 60).toFixed(0)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
