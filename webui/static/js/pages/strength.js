/** @import { Criterion } from "../shared/api-types.js" */
import { follow } from "../frame/follow.js";
import { byId, show } from "../shared/dom.js";
import { criteriaTable } from "../views/criteria-table.js";
import { bendingPlot, greatestTile, readoutTable, shearPlot } from "../views/girder.js";
import { tile } from "../views/main-figures.js";
import { subjectLines } from "../views/scope.js";

// A ship with no read-out points has the page only to say that strength is not checked.
const hasReadouts = Boolean(document.getElementById("readouts"));

/**
 * A read-out's own limits are listed only to say why they are not known.
 * @param {Criterion} limit
 */
function isListed({ id, status }) {
  if (id.includes("hold-mass:")) return true;
  return /^(shear|bending):/.test(id) && (id.endsWith(":greatest") || status === "unknown");
}

follow(({ assessment: found }) => {
  const leftOut = subjectLines(found, ["strength"]);
  byId("subject").hidden = !leftOut.length;
  show("subject", leftOut);
  if (!hasReadouts) return;

  const listed = found.limits.filter(isListed);
  const inForce = tile("Limits", found.state === "sea" ? "At sea" : "In harbour", "still water");
  show("figures", greatestTile(found, "shear"), greatestTile(found, "bending"), inForce);
  show("shear", shearPlot(found));
  show("bending", bendingPlot(found));
  show("readouts", readoutTable(found));
  show("holds", listed.length > 0 && criteriaTable(listed));
});
