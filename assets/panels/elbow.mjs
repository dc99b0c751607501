/* The panel on which a segmentation is chosen, and the time in each zone. */
import { elbowChart } from "../charts/elbow.mjs";
import { showZoneTimes } from "../charts/figures.mjs";
import { onAction } from "../page/controls.mjs";
import { byId } from "../page/dom.mjs";
import { ARROWS, onKey } from "../page/keys.mjs";
import { choose, stepAlongElbow, watchCurrent } from "../state/current.mjs";
import { state } from "../state/store.mjs";

export function start() {
  const show = elbowChart(byId("elbow"), "elbow", choose);
  watchCurrent(
    (_, point) => [point],
    ({ view }, point) => show(view, point),
  );
  watchCurrent(
    ({ view }) => [view.zones],
    ({ view }) => {
      byId("zones-card").hidden = !view.zones.times.length;
      showZoneTimes(byId("zone-times"), view);
    },
  );
  onAction("step", (direction) => stepAlongElbow(Number(direction)));
  onAction("suggest", () => choose(null));
  onKey(({ key }, typing) => {
    const direction = state.page === "analysis" && !typing && ARROWS[key];
    if (direction) stepAlongElbow(direction);
    return direction;
  });
}
