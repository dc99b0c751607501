/* The route, coloured by zone. */
import { showFigure } from "../charts/plot.mjs";
import { byId, el, fill, hint, zoneLabel } from "../page/dom.mjs";
import { chosenPoint, current } from "../state/current.mjs";
import { segmentsOf } from "../state/view.mjs";

const NO_MAP = "North is up. There is no map behind it, so no map service learns where you were.";
const NO_ROUTE = "This activity has no GPS positions, so there is no route to draw.";

/** @param {{figure: any}} route */
export function draw({ figure }) {
  const entry = current();
  if (!entry) return;
  const { zones, colours } = entry.view;
  const used = new Set(segmentsOf(entry.view, chosenPoint(entry)).map(({ zone }) => zone));
  const keys = zones.names.map((name, zone) => used.has(zone) && zoneLabel(name, colours[zone]));
  fill(byId("route-key"), figure ? el("div", { class: "row" }, keys, hint(NO_MAP)) : hint(NO_ROUTE));
  showFigure("route", figure);
}
