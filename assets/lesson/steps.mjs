/* "How it works": which step is shown, and the keys that work it. */
import { onAction, showTab } from "../page/controls.mjs";
import { around, byId } from "../page/dom.mjs";
import { ARROWS, CLICKER, onKey } from "../page/keys.mjs";
import { current } from "../state/current.mjs";
import { openStep } from "../state/look.mjs";
import { state, watch } from "../state/store.mjs";
import * as models from "./models.mjs";
import * as penalty from "./penalty.mjs";
import * as race from "./race.mjs";
import * as split from "./split.mjs";

/** @typedef {{show: () => unknown, step: (direction: number) => unknown}} Step */

export function start() {
  /** @type {Record<string, Step>} */
  const steps = {
    split: split.start(),
    penalty: penalty.start(),
    race: race.start(),
    models: models.start(),
  };
  const names = Object.keys(steps);
  watch(
    () => (state.page === "lesson" ? [state.step, state.options, current()?.view] : []),
    () => {
      showTab(byId("steps"), state.step);
      if (state.page === "lesson") steps[state.step].show();
    },
  );
  onAction("lesson", openStep);
  onKey((event, typing) => {
    const { key } = event;
    if (state.page !== "lesson" || (ARROWS[key] && around(event, "#split-at, #split-quantiles")))
      return false;
    const direction = (state.presenting && CLICKER[key]) || (!typing && ARROWS[key]);
    if (direction) steps[state.step].step(direction);
    const move = state.presenting && { ArrowUp: -1, ArrowDown: 1 }[key];
    const next = !typing && names[move ? names.indexOf(state.step) + move : Number(key) - 1];
    if (next) openStep(next);
    return direction || next;
  });
}
