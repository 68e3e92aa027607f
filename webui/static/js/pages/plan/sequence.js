// Checks the steps of the draft, and the moments between them.
/** @import { Sequence, Ship } from "../../shared/api-types.js" */
import { sendLongWork } from "../../service/long-work.js";
import { byId, show } from "../../shared/dom.js";
import { sequenceOutcome } from "../../views/plan-results.js";
import { draft } from "./draft.js";
import { restructure } from "./fields.js";

const CHECKING = "Checking the steps and the moments between them";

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
  const shown = { id: "sequence", words: CHECKING, running: checking };
  byId("sequence").hidden = false;
  try {
    /** @type {Sequence | null} */
    const sequence = await sendLongWork(shown, "plans/sequence", { steps: draft.steps });
    if (shown.running !== checking || asked !== JSON.stringify(draft.steps)) return;
    worst = sequence && sequence.worst;
    show("sequence", sequence ? sequenceOutcome(ship, sequence) : "The check was cancelled.");
  } catch (error) {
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
