/* The menu below the timeline: the signal that is segmented, and the horizontal axis. */
/** @import { Drawn } from "../state/types.js" */
import { onAction, onChoice, optionsOf, select } from "../page/controls.mjs";
import { byId } from "../page/dom.mjs";
import { changeAxis, changeSetting } from "../requests/revisions.mjs";
import { watchCurrent } from "../state/current.mjs";
import { state } from "../state/store.mjs";

const SIGNALS = "setting-method-by";

/** Offer the signals that the activity has, and name the one that is segmented. @param {Drawn} entry */
function drawSignals({ view }) {
  byId("signal-menu").hidden = !view.has.effort;
  select(SIGNALS, view.signal);
  for (const option of optionsOf(SIGNALS)) {
    const signal = option.dataset.value ?? "";
    option.hidden = !view.has[signal];
    // A ride shows speed where a run shows pace.
    if (signal === "pace") option.textContent = view.panels.find(({ key }) => key === "pace")?.title ?? "";
    if (signal === view.signal) byId("signal-name").textContent = option.textContent?.toLowerCase() ?? "";
  }
}

/**
 * Label the button that switches to the other x axis, and hide it if there is no distance.
 * @param {Drawn} entry
 */
function drawAxis({ view, document: { display } }) {
  const other = display.axis === "time" ? "distance" : "time";
  Object.assign(byId("axis"), { hidden: !view.has.distance, textContent: `Show by ${other}` });
  byId("axis").dataset.value = other;
}

/** Keep the choice of signal and the axis button drawn, and connect them to their settings. */
export function start() {
  // After a refusal, the choice goes back to the signal that is still on view.
  watchCurrent(({ view }) => [view, state.failures.at(-1)], drawSignals);
  watchCurrent(({ view }) => [view], drawAxis);
  onChoice(SIGNALS, (signal) => changeSetting("method", "by", signal));
  onAction("axis", (axis) => changeAxis(axis === "time" ? "time" : "distance"));
}
