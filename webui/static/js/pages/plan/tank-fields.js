// A row of fields for each tank and hold.
/** @import { Assessment, FillingKeys, Ship, Space } from "../../shared/api-types.js" */
import { byId, html } from "../../shared/dom.js";
import { cell, table, wordsCell } from "../../shared/elements.js";
import { keysOf, mapById } from "../../shared/lists.js";
import { EMPTY_ROW, holdsSomething } from "../../views/spaces.js";
import { step } from "./draft.js";
import { asSpelt, choiceField, foundOrAdded, numberField } from "./fields.js";

const MEASURES = {
  percent: { words: "Filling %", decimals: 1 },
  volume_m3: { words: "Volume m³", decimals: 1 },
  mass_t: { words: "Mass t", decimals: 1 },
  sounding_m: { words: "Sounding m", decimals: 3 },
  ullage_m: { words: "Ullage m", decimals: 3 },
};
const DENSITIES = ["density_t_m3", "density_15c_t_m3", "stowage_factor_m3_t"];
const HEADER = ["", ...Object.values(MEASURES).map(({ words }) => words), "Density or stowage", ""];
const GRAIN = [["", "not grain"], ...asSpelt("filled", "untrimmed", "partly-filled", "secured")];

/** @param {string} space */
const fillingOf = (space) => step().fillings?.find((each) => each.space === space);

/**
 * @param {string} space
 * @returns {() => FillingKeys}
 */
function ownerOf(space) {
  return () => {
    const fillings = (step().fillings ??= []);
    return foundOrAdded(fillings, (each) => each.space === space, { space, percent: 0 });
  };
}

/** @param {FillingKeys} now */
function measureCells(now) {
  const owner = ownerOf(now.space);

  /** @param {HTMLElement} field */
  function letGovern(field) {
    for (const key of keysOf(MEASURES)) delete owner()[key];
    for (const other of field.closest("tr")?.querySelectorAll("[data-measure]") ?? []) {
      other.classList.toggle("derived", other !== field);
    }
  }

  return keysOf(MEASURES).map((key) => {
    const binding = { label: `${now.space} ${MEASURES[key].words}`, owner, key, before: letGovern };
    const attributes = { "data-measure": key, class: now[key] === undefined && "derived" };
    return cell(numberField(binding, now[key], attributes));
  });
}

/**
 * @param {FillingKeys} now
 * @param {boolean} isBulk
 */
function densityField(now, isBulk) {
  const owner = ownerOf(now.space);
  if (isBulk) {
    const key = "stowage_factor_m3_t";
    return numberField({ label: `${now.space} stowage factor`, owner, key }, now[key]);
  }
  const key = now.density_15c_t_m3 ? "density_15c_t_m3" : "density_t_m3";
  const binding = { label: `${now.space} density`, owner, key };
  return numberField(binding, now[key], { "data-density": "" });
}

/** @param {FillingKeys} now */
function temperatureField({ space, temperature_c: temperature }) {
  const binding = { label: `${space} temperature`, owner: ownerOf(space), key: "temperature_c" };
  return ["at 15 °C; °C now ", numberField(binding, temperature)];
}

/** @param {FillingKeys} now */
function grainField({ space, grain }) {
  return choiceField(
    { label: `${space} grain`, owner: ownerOf(space), key: "grain" },
    grain,
    GRAIN,
  );
}

/**
 * @param {Space} space
 * @param {boolean} hasGrain
 */
function tankRow({ id, kind }, hasGrain) {
  const now = fillingOf(id) ?? { space: id, percent: 0 };
  const isBulk = now.stowage_factor_m3_t !== undefined || (kind === "hold" && !now.density_t_m3);
  const more = [
    isBulk ? "m³/t " : "t/m³ ",
    Boolean(now.density_15c_t_m3) && temperatureField(now),
    isBulk && hasGrain && grainField(now),
  ];
  const cells = [
    wordsCell(id),
    measureCells(now),
    cell(densityField(now, isBulk)),
    wordsCell(more),
  ];
  return html("tr", { "data-space": id }, cells);
}

/** @param {Ship} ship */
export function tankFields(ship) {
  const spaces = ship.spaces.filter((space) => holdsSomething(space) || fillingOf(space.id));
  if (!spaces.length) return null;
  const rows = spaces.map((space) => tankRow(space, ship.rules.includes("grain-code")));
  return [
    html("h2", {}, "Tanks and holds. Type in any column: that figure then governs."),
    html("div", { class: "scrolls" }, table(HEADER, rows)),
  ];
}

const tankRows = () =>
  [...byId("editor").querySelectorAll("tr")].filter((row) => row.dataset.space);

/**
 * The field to blame for a key of a filling. A row has only one field for its density, and only
 * one measure that governs.
 * @param {string | undefined} space
 * @param {string} key
 */
export function tankField(space, key) {
  const row = tankRows().find((each) => each.dataset.space === space);
  const keys = DENSITIES.includes(key) ? DENSITIES : [key];
  const governing = key in MEASURES ? row?.querySelector("[data-measure]:not(.derived)") : null;
  return governing ?? row?.querySelector(keys.map((each) => `[name="${CSS.escape(each)}"]`).join());
}

/**
 * Fills in the measures that do not govern.
 * @param {Assessment} found
 */
export function showDerived(found) {
  const rows = mapById(found.spaces);
  for (const line of tankRows()) {
    const row = rows.get(line.dataset.space ?? "") ?? EMPTY_ROW;
    for (const key of keysOf(MEASURES)) {
      const field = line.querySelector(`.derived[name=${key}]`);
      if (field instanceof HTMLInputElement && field !== document.activeElement) {
        field.value = row[key]?.toFixed(MEASURES[key].decimals) ?? "";
      }
    }
    const density = row.density_t_m3?.toFixed(3) ?? "";
    line.querySelector("[data-density]")?.setAttribute("placeholder", density);
  }
}
