/* The card that holds the timeline, with its zoom and the line that explains it. */
/** @import { Shown } from "../charts/timeline.mjs" */
import { timelineChart } from "../charts/timeline.mjs";
import { onAction } from "../page/controls.mjs";
import { byId } from "../page/dom.mjs";
import { watchCurrent, zoomTo } from "../state/current.mjs";
import { state } from "../state/store.mjs";
import { pointOf } from "../state/view.mjs";

/** @param {Shown} shown */
function explanation({ view, point, pinned, laps }) {
  const notes = [
    point.summary,
    pinned && "Dashed lines: the pinned segmentation.",
    laps && view.laps.length && "Dotted lines: recorded laps.",
    view.joins.length &&
      `Heavy lines part the sessions${new Set(view.sports).size > 1 ? `: ${view.sports.join(", ")}` : ""}.`,
  ].filter(Boolean);
  const how = matchMedia("(pointer: coarse)").matches ? "Choose a row of the table" : "Drag across the chart";
  return notes.join(" ") || `${how} to zoom. The line across a segment is its ${view.levels}.`;
}

export function start() {
  const show = timelineChart(byId("timeline"), zoomTo);
  watchCurrent(
    ({ document: { pinned } }, point) => [point, pinned, state.zoom],
    ({ view, document: { display, pinned } }, point) => {
      const compared = pinned != null && pinned !== point.count ? pointOf(view, pinned) : null;
      const shown = {
        view,
        point,
        frame: view.timeline,
        zoom: state.zoom,
        pinned: compared,
        laps: display.laps,
      };
      byId("timeline-note").textContent = explanation(shown);
      byId("unzoom").hidden = !state.zoom;
      show(shown);
    },
  );
  onAction("unzoom", () => zoomTo(null));
}
