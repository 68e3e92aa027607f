// What the kinds of space mean for the way that they are shown.
/** @import { Space, SpaceRow } from "../shared/api-types.js" */

/**
 * Stands in for a space that an assessment does not list.
 * @type {Partial<SpaceRow>}
 */
export const EMPTY_ROW = { percent: 0, volume_m3: 0, mass_t: 0 };

/** @param {Space} space */
export const isCargo = (space) => ["cargo", "hold"].includes(space.kind);

/** @param {Space} space */
export function holdsSomething(space) {
  return !["machinery", "void", "stores", "accommodation"].includes(space.kind);
}
