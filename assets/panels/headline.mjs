/* The activity's name, what the session was, and its headline figures. */
/** @import { Drawn } from "../state/types.js" */
import { showPairs } from "../charts/figures.mjs";
import { byId } from "../page/dom.mjs";
import { watchCurrent } from "../state/current.mjs";

/** @param {Drawn} entry */
function draw({ view }) {
  Object.assign(byId("title"), { textContent: view.name, title: view.name });
  byId("sentence").textContent = view.session.sentence;
  byId("subtitle").textContent = view.subtitle;
  showPairs(byId("figures"), view.figures);
}

export function start() {
  watchCurrent(({ view }) => [view], draw);
}
