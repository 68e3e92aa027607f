// How far a verdict reaches: what it leaves out, and what a ship in harbour would get at sea.
/** @import { Assessment, Omission, ShortVerdict } from "../shared/api-types.js" */
import { ask } from "../shared/dialogs.js";
import { html, touched } from "../shared/dom.js";
import { button, paragraph, strong } from "../shared/elements.js";

/** @typedef {Pick<ShortVerdict, "state" | "sea_verdict" | "sea_reasons">} AtSea */
/** @typedef {{ not_checked?: Omission[] | null, not_applicable?: Omission[] }} Omissions */

/**
 * A survey record has omissions, but is neither at sea nor in harbour.
 * @typedef {Omissions & (AtSea | { state?: undefined })} Scope
 */

const FIRST_REASONS = 2;
const AT_SEA = {
  pass: "At sea she would pass.",
  fail: "At sea she would FAIL",
  unknown: "At sea she is not known to pass",
};

/** @param {{ state: string }} found */
export const inHarbour = (found) => (found.state === "harbour" ? " in harbour" : "");

/**
 * A pass at sea is not the verdict, and does not take its green.
 * @param {Scope} found
 */
export function seaWords(found, mostReasons = FIRST_REASONS) {
  if (found.state !== "harbour") return null;
  const { sea_verdict: verdict, sea_reasons: reasons } = found;
  if (verdict === "pass") return AT_SEA.pass;
  const more = reasons.length > mostReasons ? ` And ${reasons.length - mostReasons} more.` : "";
  const ending = reasons.length ? `: ${reasons.slice(0, mostReasons).join(" ")}${more}` : ".";
  return [strong(verdict, AT_SEA[verdict]), ending];
}

/** @param {Omissions} found */
export function notCheckedWords({ not_checked: omissions }) {
  if (!omissions?.length) return null;
  const titles = omissions.map((each) => each.title).join("; ");
  return [strong("unknown", "Not checked: "), `${titles}.`];
}

/**
 * @param {string} heading
 * @param {Omission[]} omissions
 */
function whySection(heading, omissions) {
  const lines = omissions.map(({ title, why }) => paragraph(strong(null, `${title}: `), why));
  return lines.length > 0 && [html("h3", {}, heading), lines];
}

/** @param {string | null | undefined} calculation */
export function calculationLine(calculation) {
  return calculation && paragraph(`Her damage cases come from: ${calculation}`);
}

/**
 * What is left out and why, and what the ship's file states on trust.
 * @param {Omissions} found
 * @param {string | null} [calculation]
 */
export function leftOut(found, calculation) {
  return [
    whySection("Not checked", found.not_checked ?? []),
    whySection("Not applicable", found.not_applicable ?? []),
    calculationLine(calculation),
  ];
}

/**
 * For a page about these subjects alone.
 * @param {Assessment} found
 * @param {string[]} ids
 */
export function subjectLines(found, ids) {
  /** @type {(omissions: Omission[], words: string, kind: string | null) => HTMLElement[]} */
  const lines = (omissions, words, kind) =>
    omissions
      .filter(({ id }) => ids.includes(id))
      .map(({ title, why }) => paragraph(strong(kind, `${words}: ${title}. `), why));
  return [
    ...lines(found.not_checked, "Not checked", "unknown"),
    ...lines(found.not_applicable, "Not applicable", null),
  ];
}

/** @param {Scope} found */
export function explain(found) {
  // With the focus on its first line, a long list opens at the top.
  const top = html("p", { tabindex: -1, autofocus: "" }, seaWords(found, Infinity));
  return ask("What the verdict covers", [top, leftOut(found)], null);
}

/**
 * The button carries what it explains, since whatever shows it may be redrawn.
 * @param {Omissions} found
 */
function whyButton({ not_checked: omissions }) {
  return button("Why…", { "data-why": JSON.stringify({ not_checked: omissions }) });
}

/**
 * These go right beside a verdict.
 * @param {Scope} found
 */
export function scopeLines(found, when = "") {
  const [sea, silent] = [seaWords(found), notCheckedWords(found)];
  return [
    sea && html("p", { class: "scope" }, html("span", {}, when, sea)),
    silent && html("p", { class: "scope" }, html("span", {}, silent), whyButton(found)),
  ];
}

document.addEventListener("click", (event) => {
  const carried = touched(event, "[data-why]")?.getAttribute("data-why");
  if (carried) explain(JSON.parse(carried));
});
