/* The tabs below the timeline. Only the open tool is kept up to date. */
/** @import { Point } from "../state/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { onAction, showTab } from "../page/controls.mjs";
import { all, byId } from "../page/dom.mjs";
import { chosenPoint, current, watchCurrent } from "../state/current.mjs";
import { openTab } from "../state/look.mjs";
import { state, watch } from "../state/store.mjs";

/**
 * Draw a tool when it is opened, and while it is open whenever the segmentation or a picked value changes.
 * @param {string} tab
 * @param {(entry: Drawn, point: Point) => unknown} draw
 * @param {(entry: Drawn) => unknown[]} pick
 */
export function watchTool(tab, draw, pick = () => []) {
  let frame = 0;
  /** @type {Drawn["view"] | undefined} */
  let drawnView;
  function drawLatest() {
    const entry = current();
    drawnView = state.tab === tab ? entry?.view : undefined;
    if (entry && drawnView) draw(entry, chosenPoint(entry));
  }
  watchCurrent(
    (entry, point) => (state.tab === tab ? [entry.view, point, ...pick(entry)] : []),
    ({ view }) => {
      cancelAnimationFrame(frame);
      // After a click on the elbow the timeline is painted first: a long table would double the wait for it.
      if (view === drawnView && state.tab === tab)
        frame = requestAnimationFrame(() => setTimeout(drawLatest));
      else drawLatest();
    },
  );
}

export function start() {
  const tabs = all("[role=tab]", byId("tabs"));
  watch(
    () => [state.tab],
    () => {
      showTab(byId("tabs"), state.tab);
      for (const tab of tabs) tab.tabIndex = tab.dataset.value === state.tab ? 0 : -1;
    },
  );
  onAction("tab", openTab);
  byId("tabs").addEventListener("keydown", (event) => {
    const at = tabs.findIndex((tab) => tab === event.target);
    const place = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (place === undefined) return;
    event.preventDefault();
    tabs.at(place)?.focus();
    tabs.at(place)?.click();
  });
}
