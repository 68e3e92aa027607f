// How far a verdict reaches: what it leaves out, and what a ship in harbour would get at sea.
import { ask } from "./dialogs.js";
import { html } from "./dom.js";

const FIRST_REASONS = 2;
const AT_SEA = {
  pass: "At sea she would pass.",
  fail: "At sea she would FAIL",
  unknown: "At sea she is not known to pass",
};

export const inHarbour = (found) => (found.state === "harbour" ? " in harbour" : "");

// A pass at sea is not the verdict, and does not take its green.
export function seaWords(found, most = FIRST_REASONS) {
  if (found.state !== "harbour") return null;
  const { sea_verdict: verdict, sea_reasons: reasons } = found;
  if (verdict === "pass") return AT_SEA.pass;
  const more = reasons.length > most ? ` And ${reasons.length - most} more.` : "";
  const ending = reasons.length ? `: ${reasons.slice(0, most).join(" ")}${more}` : ".";
  return [html("strong", { class: verdict }, AT_SEA[verdict]), ending];
}

export function notCheckedWords({ not_checked: omissions }) {
  if (!omissions?.length) return null;
  const titles = omissions.map((each) => each.title).join("; ");
  return [html("strong", { class: "unknown" }, "Not checked: "), `${titles}.`];
}

const whyLines = (omissions) =>
  omissions.map(({ title, why }) => html("p", {}, html("strong", {}, `${title}: `), why));

function whySection(title, omissions) {
  return omissions.length > 0 && [html("h3", {}, title), whyLines(omissions)];
}

// What is left out and why, and what the ship's file states on trust.
export const leftOut = ({ not_checked: silent, not_applicable: declared }, calculation) => [
  whySection("Not checked", silent ?? []),
  whySection("Not applicable", declared ?? []),
  calculationLine(calculation),
];

export const calculationLine = (calculation) =>
  calculation && html("p", {}, `Her damage cases come from: ${calculation}`);

// For a page about these subjects alone.
export function subjectLines(found, ids) {
  const lines = (omissions, words, kind) => omissions
    .filter(({ id }) => ids.includes(id))
    .map(({ title, why }) => html("p", {}, html("strong", { class: kind }, `${words}: ${title}. `), why));
  return [
    ...lines(found.not_checked, "Not checked", "unknown"),
    ...lines(found.not_applicable, "Not applicable", null),
  ];
}

export function explain(found) {
  const sea = seaWords(found, Infinity);
  // With the focus on its first line, a long list opens at the top.
  const top = html("p", { tabindex: -1, autofocus: "" }, sea);
  return ask("What the verdict covers", [top, leftOut(found)], null);
}

// The button carries what it explains, since whatever shows it may be redrawn.
function whyButton({ not_checked: omissions }) {
  const carried = JSON.stringify({ not_checked: omissions });
  return html("button", { type: "button", "data-why": carried }, "Why…");
}

// To stand right beside a verdict.
export function scopeLines(found, when = "") {
  const [sea, silent] = [seaWords(found), notCheckedWords(found)];
  return [
    sea && html("p", { class: "scope" }, html("span", {}, when, sea)),
    silent && html("p", { class: "scope" }, html("span", {}, silent), whyButton(found)),
  ];
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-why]");
  if (button) explain(JSON.parse(button.dataset.why));
});
