// Follows the service, and withdraws the whole page as soon as it stops answering.
import { request } from "./api.js";
import { banner, showHeader, showTestDue } from "./header.js";
import { timeWords } from "./words.js";

const POLL_MS = 500;
const LOST_MS = 2500;

// Calls render(status, ship) on every answer. A render that throws counts as no answer.
export function follow(render = () => {}) {
  let ship = null;
  let heardAt = performance.now();
  let lastTime = null;

  async function poll() {
    try {
      if (!ship) {
        ship = await request("ship", { waitMs: 4 * LOST_MS });
        showTestDue();
      }
      const status = await request("status?brief", { waitMs: LOST_MS });
      render(status, ship);
      showHeader(status, ship);
      [heardAt, lastTime] = [performance.now(), status.time];
    } catch (error) {
      ship = null; // The service may come back with another ship.
      if (!error.isRefusal) console.error(error);
    }
    setTimeout(poll, POLL_MS);
  }

  setInterval(() => {
    if (performance.now() - heardAt < LOST_MS) return;
    const since = lastTime ? ` since ${timeWords(lastTime)}` : "";
    banner("lost", "? NO CONTACT", `The panel has had no answer from the service${since}. Stability is not known.`);
  }, 200);
  poll();
}
