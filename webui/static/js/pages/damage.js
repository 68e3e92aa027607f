import { query, request } from "../api.js";
import { criteriaTable } from "../criteria-table.js";
import { ask, onClick } from "../dialogs.js";
import { byId, html, onTouch, show, svg, table } from "../dom.js";
import { gzPlot } from "../gz-plot.js";
import { send } from "../login.js";
import { tile } from "../main-figures.js";
import { calculationLine, subjectLines } from "../scope.js";
import { follow } from "../service.js";
import { pathOf, profileView, sectionView } from "../ship-views.js";
import { STATUS_WORDS, ageWords, figure, heelWords, isKnown, trimWords } from "../words.js";

let [chosen, detail, isAsked, spaces, isOld] = [null, null, false, [], false];

// A pass for a loading that has since moved is no pass.
const result = (tag, verdict) => (isOld && verdict === "pass"
  ? html(tag, { class: "unknown" }, "? out of date") : html(tag, { class: verdict }, STATUS_WORDS[verdict]));

async function markFlooded() {
  const marked = (await request("condition")).condition?.flooded ?? [];
  const box = (space) => html("label", {},
    html("input", { type: "checkbox", name: "space", value: space.id, checked: marked.includes(space.id) ? "" : null }), space.id);
  await ask("Spaces that really are open to the sea", [
    html("p", {}, "This changes the live condition and raises the flooding alarm."), html("div", { class: "choices" }, spaces.map(box)),
  ], "Mark as flooded", (form) => send("PUT", "flooded", { spaces: form.getAll("space") }));
}

// A ship that cannot be flooded by calculation has the page only to say that damage is not checked.
const hasCases = Boolean(byId("cases"));
if (hasCases) {
  onTouch("cases", "case", (id) => { chosen = id; });
  onClick("mark", markFlooded);
}

function showSubject(found, ship) {
  const lines = [...subjectLines(found, ["damage", "damage-spaces"]), calculationLine(ship.damage_calculation)];
  byId("subject").hidden = !lines.some(Boolean);
  show("subject", lines);
}

function fetchCase(id) {
  if (isAsked) return;
  isAsked = true;
  request(query("damage", { id })).then((found) => { detail = found; }, () => { detail = null; }).finally(() => { isAsked = false; });
}

function ageOfResults(found, age) {
  if (found.flooded.length) return "She is flooded, and is judged as she is.";
  if (!found.damage_verdict) return "The ship's file has no damage rule.";
  const when = isKnown(age) ? `${found.damage.length} cases, for the loading of ${ageWords(age)} ago.` : "The cases are being worked out.";
  return [html("strong", { class: found.damage_verdict }, STATUS_WORDS[found.damage_verdict]), ` ${when}`, !found.damage_decides && " They are shown only."];
}

function draw(ship, intact, damaged, title) {
  const afloat = isKnown(damaged.draught_aft_m);
  const lying = {
    ...damaged, spaces: intact.spaces.filter((row) => !damaged.flooded.includes(row.id)),
    draught_mid_m: afloat ? (damaged.draught_aft_m + damaged.draught_fore_m) / 2 : null,
  };
  const flooded = ship.spaces.filter((space) => damaged.flooded.includes(space.id));
  const opening = (across, r) => damaged.critical_opening_m &&
    svg("circle", { cx: damaged.critical_opening_m[across], cy: damaged.critical_opening_m[2], r, class: "critical" });
  show("title", `${title}: ${damaged.flooded.join(", ")}`);
  show("figures",
    tile("Result", result("span", damaged.verdict), afloat ? "" : damaged.reasons[0]),
    tile("Heel", ...heelWords(damaged.heel_deg)), tile("Trim", ...trimWords(damaged.trim_m)),
    tile("Flood water", figure(damaged.flood_water_t, "t"), `outflow ${figure(damaged.outflow_t, "t")}`),
    tile("● Critical opening, above water", figure(damaged.stages.at(-1)?.opening_height_m, "m"), damaged.critical_opening));
  show("profile", profileView(ship, lying, () => [
    flooded.map((space) => svg("path", { d: pathOf(space.profile), class: "flooded" })), opening(0, ship.lpp_m / 160)]));
  show("section", sectionView(ship, lying, () => [
    flooded.map((space) => svg("path", { d: pathOf(...space.section), class: "flooded" })), opening(1, ship.breadth_m / 50)]));
  show("gz", gzPlot(damaged, damaged.criteria));
  show("criteria", criteriaTable(damaged.criteria.map((each) => ({ ...each, decides: !isOld }))));
  show("stages", table(["Stage", "Heel", "Range", "GZ", ""], damaged.stages.map((stage) => [
    stage.stage, heelWords(stage.heel_deg).join(" "), figure(stage.range_deg, "deg"), figure(stage.max_gz_m, "m"),
    result("td", stage.verdict)])));
}

follow(({ assessment: found, damage_age_s: age }, ship) => {
  showSubject(found, ship);
  if (!hasCases) return;
  spaces = ship.spaces;
  isOld = found.damage_verdict === "unknown" && !found.damage.some((each) => each.verdict === "unknown");
  const wanted = found.damage.find((each) => each.id === chosen) ?? found.damage[0];
  if (wanted) fetchCase(wanted.id);
  show("age", ageOfResults(found, age));
  show("cases", wanted && table(["Case", "Flooded", "Reserve", ""], found.damage.map((each) =>
    html("tr", { class: `touchable ${each === wanted ? "chosen" : ""}`, "data-case": each.id },
      html("td", {}, each.id), html("td", { class: "words" }, each.flooded.join(" ")),
      html("td", {}, isKnown(each.reserve) ? figure(100 * each.reserve, "%", 0) : "–"),
      result("td", each.verdict))), 2));
  if (found.actual_damage) draw(ship, found, found.actual_damage, "ACTUAL DAMAGE");
  else if (wanted && detail) draw(ship, found, detail, `If she were damaged as in ${detail.id}`);
  else ["title", "figures", "profile", "section", "gz", "criteria", "stages"].forEach((id) => show(id));
});
