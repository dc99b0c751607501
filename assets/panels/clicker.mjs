/* In a presentation the analysis opens the talk: a clicker goes along the elbow, and then on into the lesson. */
import { isAtLastStop, onClicker } from "../page/clicker.mjs";
import { byId } from "../page/dom.mjs";
import { current, stepAlongElbow } from "../state/current.mjs";
import { present } from "../state/look.mjs";
import { state, watch } from "../state/store.mjs";

/** Keeps presentation mode in the history entry, so that it outlasts a reload but not the tab. */
function keepPresentationOverReload() {
  if (history.state?.presenting) present(true);
  /** Record in the history entry whether presentation mode is on. */
  const keep = () => history.replaceState({ ...history.state, presenting: state.presenting }, "");
  // Each page and each step of the lesson has an entry of its own.
  watch(() => [state.presenting, state.page, state.step], keep);
  addEventListener("hashchange", keep);
}

/** Start following a presenter's clicker on the analysis page. */
export function start() {
  keepPresentationOverReload();
  onClicker(
    () => state.page === "analysis" && state.presenting && Boolean(current()),
    (direction) =>
      direction > 0 && isAtLastStop(direction) ? byId("to-lesson").click() : stepAlongElbow(direction),
  );
}
