/* The activity's name and its headline figures. */
import { showPairs } from "../charts/figures.mjs";
import { byId } from "../page/dom.mjs";
import { watchCurrent } from "../state/current.mjs";

export function start() {
  watchCurrent(
    ({ view }) => [view],
    ({ view }) => {
      Object.assign(byId("title"), { textContent: view.name, title: view.name });
      byId("subtitle").textContent = view.subtitle;
      showPairs(byId("figures"), view.figures);
    },
  );
}
