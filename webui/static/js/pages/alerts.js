import { follow } from "../frame/follow.js";
import { request } from "../service/api.js";
import { show } from "../shared/dom.js";
import { problem } from "../shared/elements.js";
import { messageOf } from "../shared/refusal.js";
import { alertHistory } from "../views/alert-list.js";
import { showLiveAlerts } from "./parts/live-alerts.js";

async function showHistory() {
  try {
    show("history", alertHistory(await request("history/alerts")));
  } catch (error) {
    show("history", problem(messageOf(error)));
  }
}

showHistory();
setInterval(showHistory, 3000);
follow(({ alerts }) => showLiveAlerts(alerts));
