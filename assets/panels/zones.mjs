/* The card with the time in each zone, and whose zones they are. */
/** @import { Drawn } from "../state/types.js" */
import { showZoneTimes } from "../charts/figures.mjs";
import { byId, fill, unbroken } from "../page/dom.mjs";
import { watchCurrent } from "../state/current.mjs";

/** Fill the card with the time in each zone, or hide it if there are no such times. @param {Drawn} entry */
function draw({ view }) {
  byId("zones-card").hidden = !view.zones.times.length;
  showZoneTimes(byId("zone-times"), view);
  fill(byId("zones-basis"), unbroken(view.zones.basis));
  byId("max-warning").textContent = view.zones.above;
}

/** Keep the zones' card drawn for the current activity. */
export function start() {
  watchCurrent(({ view }) => [view.zones], draw);
}
