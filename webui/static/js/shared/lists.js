/**
 * Of a list that is not empty.
 * @template T
 * @param {T[]} list
 */
export const last = (list) => list[list.length - 1];

/**
 * As Object.keys, but it keeps the type of the keys.
 * @template {object} T
 * @param {T} table
 */
export const keysOf = (table) => /** @type {(keyof T & string)[]} */ (Object.keys(table));

/**
 * @template {{ id: string }} T
 * @param {T[]} rows
 */
export const mapById = (rows) => new Map(rows.map((row) => [row.id, row]));
