/** @import { Alert } from "../../shared/api-types.js" */
import { send } from "../../service/login.js";
import { acting } from "../../shared/dialogs.js";
import { byId } from "../../shared/dom.js";
import { showAlerts } from "../../views/alert-list.js";

/** @param {Alert} alert */
const acknowledge = (alert) => send("POST", `alerts/${alert.id}/acknowledge`);

/** @param {Alert[]} alerts */
export function showLiveAlerts(alerts) {
  showAlerts(byId("alerts"), alerts, acting(acknowledge));
}
