/* The repetitions of an interval session. */
/** @import { Repetitions } from "../state/server.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill, hint, table } from "../page/dom.mjs";
import { current } from "../state/current.mjs";
import { reporter } from "../state/reports.mjs";
import { changeSetting } from "../state/revisions.mjs";
import { watchTool } from "./tabs.mjs";

const ADVICE = "Heart rate lags behind the legs, so repetitions are timed best by effort. ";

/** @param {Repetitions} found */
function draw(found) {
  const view = current()?.view;
  const lags = view?.signal !== "effort" && view?.has.effort;
  fill(
    byId("intervals-result"),
    el("h3", { class: found.table && "summary" }, found.summary),
    found.fade && el("p", {}, found.fade),
    hint(found.parts),
    lags && el("p", { class: "row" }, ADVICE, actionButton("Segment by effort", "by-effort")),
    found.table && el("div", { class: "scrolls" }, table(found.table, "folding")),
  );
}

export function start() {
  const report = reporter("intervals", draw);
  watchTool("intervals", ({ view: { laps }, document: saved }) => {
    byId("laps-note").textContent = laps.length
      ? `${laps.length + 1} laps were recorded. The search never reads them.`
      : "No laps were recorded.";
    report({ document: saved });
  });
  onAction("by-effort", () => changeSetting("method", "by", "effort"));
}
