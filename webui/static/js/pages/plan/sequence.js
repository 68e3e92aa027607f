// Checks the steps of the draft, and the moments between them.
/** @import { Sequence, Ship } from "../../shared/api-types.js" */
import { send } from "../../service/login.js";
import { byId, show } from "../../shared/dom.js";
import { sequenceOutcome } from "../../views/plan-results.js";
import { draft } from "./draft.js";
import { restructure } from "./fields.js";

const CHECKING =
  "Checking the steps and the moments between them. " +
  "With damage cases, allow some seconds for each step.";

// A browser has six connections to the service. Sequences left running would take the status's.
let checking = new AbortController();

/** @type {Sequence["worst"] | null} */
let worst = null;

export function withdrawSequence() {
  checking.abort();
  byId("sequence").hidden = true;
}

/** @param {Ship} ship */
export async function checkSequence(ship) {
  const asked = JSON.stringify(draft.steps);
  checking.abort();
  checking = new AbortController();
  const { signal } = checking;
  byId("sequence").hidden = false;
  show("sequence", CHECKING);
  try {
    /** @type {Sequence} */
    const sequence = await send("POST", "plans/sequence", { steps: draft.steps }, signal);
    if (signal.aborted || asked !== JSON.stringify(draft.steps)) return;
    worst = sequence.worst;
    show("sequence", sequenceOutcome(ship, sequence));
  } catch (error) {
    if (signal.aborted) return;
    byId("sequence").hidden = true;
    throw error;
  }
}

export function insertWorstMoment() {
  if (!worst) return;
  const { step, keys } = worst;
  restructure(() => {
    draft.at = Math.ceil(step);
    draft.steps.splice(draft.at, 0, { ...keys, name: "Worst moment" });
  });
}
