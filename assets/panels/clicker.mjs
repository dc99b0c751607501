/* In a presentation the analysis is the talk's opening: a clicker goes along the elbow, and then on into the lesson. */
import { onClicker } from "../page/clicker.mjs";
import { byId } from "../page/dom.mjs";
import { chosenPoint, current, stepAlongElbow } from "../state/current.mjs";
import { state } from "../state/store.mjs";
import { pointOf } from "../state/view.mjs";

const PAST_THE_SUGGESTION = 2;

export function start() {
  onClicker(
    () => state.page === "analysis" && state.presenting,
    (direction) => {
      const entry = current();
      if (!entry) return;
      const { path } = entry.view;
      const last = Math.min(path.indexOf(pointOf(entry.view)) + PAST_THE_SUGGESTION, path.length - 1);
      if (direction > 0 && path.indexOf(chosenPoint(entry)) >= last) byId("to-lesson").click();
      else stepAlongElbow(direction);
    },
  );
}
