/* The links under the timeline: laps, undo, redo and reset, and on a touch screen the way to the editor bar. */
/** @import { Drawn } from "../state/types.js" */
import { enable, onAction } from "../page/controls.mjs";
import { actionButton, byId } from "../page/dom.mjs";
import { isTyping } from "../page/keys.mjs";
import { correct, pick, redo, undo } from "../requests/corrections.mjs";
import { toggleLaps, watchCurrent } from "../state/current.mjs";
import { state, watch } from "../state/store.mjs";

/** Show the links that have something to act on. @param {Drawn} entry */
function draw({ view, document: saved, past = [], future = [] }) {
  byId("show-laps").hidden = byId("use-laps").hidden = !view.laps.length;
  byId("show-laps").textContent = saved.display.laps ? "Hide laps" : "Show laps";
  const uses = { undo: past.length > 0, redo: future.length > 0, reset: view.has.corrections };
  for (const [id, hasUse] of Object.entries(uses)) {
    // Once there is a history all three stay, so that none moves from under the pointer.
    byId(id).hidden = !(hasUse || uses.undo || uses.redo);
    enable(byId(id), hasUse);
  }
}

/**
 * Add the link that picks the segment last touched. A touch only reads the chart, so the link appears after
 * one.
 */
function addCorrectLink() {
  const link = actionButton("Correct this segment", "pick-touched", "", { class: "link", hidden: true });
  byId("undo").parentElement?.prepend(link);
  watch(
    () => [state.views.touched, state.picked],
    () => (link.hidden = state.views.touched == null || state.picked != null),
  );
  onAction("pick-touched", () => pick(state.views.touched));
}

/** Start the links for laps, undo, redo and reset, and the keys for undo and redo. */
export function start() {
  addCorrectLink();
  watchCurrent((entry) => [entry.view, entry.document.display, entry.past], draw);
  onAction("show-laps", toggleLaps);
  onAction("use-laps", () => correct({ action: "laps" }));
  onAction("reset", () => correct({ action: "reset" }));
  onAction("undo", undo);
  onAction("redo", redo);
  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
    if (isTyping(event) || state.page !== "analysis") return;
    event.preventDefault();
    (key === "y" || event.shiftKey ? redo : undo)();
  });
}
