// The greatest shear and bending, and their limits along the hull.
import { isKnown } from "./words.js";

// Of the whole curve, whose peak may lie between two read-outs that pass. `kind` is shear or bending.
export const peakOf = (found, kind) => found.limits.find((each) => each.id === `${kind}:greatest`);

export function worstReadout(found, kind) {
  const key = `${kind}_percent`;
  return found.strength.filter((at) => isKnown(at[key])).toSorted((a, b) => b[key] - a[key])[0];
}

export function greatestPercent(found, kind) {
  const percents = [peakOf(found, kind)?.value, worstReadout(found, kind)?.[`${kind}_percent`]];
  return percents.some(isKnown) ? Math.max(...percents.filter(isKnown)) : null;
}

// For the positive and the negative sign, as magnitudes.
export function shearLimits(at) {
  const signed = [at.shear_positive_limit_kn, at.shear_negative_limit_kn];
  return signed.some(isKnown) ? signed : [at.shear_limit_kn, at.shear_limit_kn];
}

export const bendingLimits = (at) => [at.hogging_limit_knm, at.sagging_limit_knm];

// Beyond the outermost read-outs their limits hold.
export function heldFlat(points, aft, fore) {
  const sorted = points.toSorted(([a], [b]) => a - b);
  const [[first, aftLimit], [last, foreLimit]] = [sorted[0], sorted.at(-1)];
  return [[Math.min(aft, first), aftLimit], ...sorted, [Math.max(fore, last), foreLimit]];
}
