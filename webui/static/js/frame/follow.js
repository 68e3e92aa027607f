// Follows the service, and withdraws the whole page as soon as it stops answering.
/** @import { Ship, Status } from "../shared/api-types.js" */
import { request } from "../service/api.js";
import { Refusal } from "../shared/refusal.js";
import { showHeader, showNoContact, showTestDue } from "./header.js";

const POLL_MS = 500;
const LOST_MS = 2500;

/** @returns {Promise<Ship>} */
async function fetchShip() {
  /** @type {Ship} */
  const ship = await request("ship", { waitMs: 4 * LOST_MS });
  showTestDue();
  return ship;
}

/**
 * Calls `render` on every answer. A render that throws counts as no answer.
 * @param {(status: Status, ship: Ship) => void} render
 * @param {(hasOtherData: boolean) => void} onReturn Called when the service answers again, so that
 *   a page can withdraw whatever was worked out from other ship data or by another version.
 */
export function follow(render = () => {}, onReturn = () => {}) {
  /** @type {Ship | null} */
  let ship = null;
  let heardAt = performance.now();
  let lastTime = "";
  let basis = "";

  async function poll() {
    try {
      const wasLost = !ship;
      ship ??= await fetchShip();
      /** @type {Status} */
      const status = await request("status?brief", { waitMs: LOST_MS });
      const now = `${status.assessment.version} ${status.assessment.data_checksum}`;
      if (basis && now !== basis) ship = await fetchShip();
      render(status, ship);
      if (basis && (wasLost || now !== basis)) onReturn(now !== basis);
      basis = now;
      showHeader(status, ship);
      [heardAt, lastTime] = [performance.now(), status.time];
    } catch (error) {
      ship = null; // The service may come back with another ship.
      if (!(error instanceof Refusal)) console.error(error);
    }
    setTimeout(poll, POLL_MS);
  }

  setInterval(() => {
    if (performance.now() - heardAt >= LOST_MS) showNoContact(lastTime);
  }, 200);
  poll();
}
