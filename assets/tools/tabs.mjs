/* The tabs below the timeline. Only the open tool is kept up to date. */
/** @import { Point } from "../requests/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { onAction, showTab } from "../page/controls.mjs";
import { all, byId } from "../page/dom.mjs";
import { ask } from "../requests/server.mjs";
import { chosenPoint, current, watchCurrent } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { openTab } from "../state/look.mjs";
import { state, watch } from "../state/store.mjs";
import { showBlocks } from "./blocks.mjs";

const NOT_DRAWN = "This tab could not be drawn. Choose another tab and come back to try again.";

/**
 * Call `draw` when a tab is opened and, while it is open, whenever the segmentation or a value from `pick` changes.
 * @param {string} tab
 * @param {(entry: Drawn, point: Point) => unknown} draw
 * @param {(entry: Drawn) => unknown[]} pick
 */
export function watchTool(tab, draw, pick = () => []) {
  let frame = 0;
  /** @type {Drawn["view"] | undefined} */
  let drawnView;
  /** Draw the current activity, if this tab is open. */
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

/**
 * Keep a tab that is made in Python up to date. What it shows of one activity is never left under another.
 * @param {HTMLElement} panel
 */
function startPythonTab(panel) {
  const tab = panel.dataset.blocks ?? "";
  let [asking, outdated] = [false, false];

  /** Ask for the content and show it. However often the analysis changes meanwhile, only one request follows. */
  async function refresh() {
    const entry = current();
    outdated = asking;
    if (asking || !entry) return;
    asking = true;
    const reply = await ask("tab", { document: entry.document, tab }, "Working");
    asking = false;
    if (entry.id === state.currentId) {
      if ("error" in reply) fail(reply.error);
      showBlocks(panel, "error" in reply ? [{ kind: "text", text: NOT_DRAWN }] : reply.blocks);
    }
    if (outdated) refresh();
  }

  watch(
    () => [state.currentId],
    () => showBlocks(panel, []),
  );
  watchTool(tab, refresh);
}

/** Hide the tabs, and the controls in them, that need something which this activity lacks. @param {Drawn} entry */
function hideUnneeded({ view }) {
  for (const part of all(".tools [data-needs]")) part.hidden = view.has[part.dataset.needs ?? ""] === false;
  if (byId(`${state.tab}-tab`).hidden) queueMicrotask(() => openTab("segments"));
}

/** Connect the tabs to clicks and arrow keys, and start those whose content Python makes. */
export function start() {
  const tabs = all("[role=tab]", byId("tabs"));
  watchCurrent(({ view }) => [view], hideUnneeded);
  all("[data-blocks]").forEach(startPythonTab);
  watch(
    () => [state.tab],
    () => {
      showTab(byId("tabs"), state.tab);
      for (const tab of tabs) tab.tabIndex = tab.dataset.value === state.tab ? 0 : -1;
    },
  );
  onAction("tab", openTab);
  byId("tabs").addEventListener("keydown", (event) => {
    const shown = tabs.filter((tab) => !tab.hidden);
    const at = shown.findIndex((tab) => tab === event.target);
    const place = { ArrowLeft: at - 1, ArrowRight: (at + 1) % shown.length, Home: 0, End: -1 }[event.key];
    if (place === undefined) return;
    event.preventDefault();
    shown.at(place)?.focus();
    shown.at(place)?.click();
  });
}
