import { SIGNS, STATES, showAlerts } from "../alert-list.js";
import { request } from "../api.js";
import { byId, html, show, table } from "../dom.js";
import { follow } from "../service.js";
import { dateWords } from "../words.js";

function showHistory() {
  request("history/alerts").then(
    (rows) => show("history", table(["Time", "Alert", "State"], rows.map((row) => [
      html("td", { class: "words time" }, dateWords(row.time)),
      [`${SIGNS[row.priority]} ${row.title} `, html("small", { class: "quiet" }, row.description)], STATES[row.state]]), 2)),
    (error) => show("history", html("p", { class: "problem" }, error.message)));
}

showHistory();
setInterval(showHistory, 3000);
follow(({ alerts }) => showAlerts(byId("alerts"), alerts));
