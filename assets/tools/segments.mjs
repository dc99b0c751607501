/* The table of segments. Choosing a row zooms the timeline to it. */
/** @import { Point, ViewColumn } from "../state/server.js" */
/** @import { Drawn, Segment } from "../state/types.js" */
import { keepAsOption, onAction, optionsOf } from "../page/controls.mjs";
import { actionButton, byId, el, fill, zoneLabel } from "../page/dom.mjs";
import { chosenPoint, current, toggleZoomOn, zoomOn } from "../state/current.mjs";
import { same } from "../state/json.mjs";
import { state } from "../state/store.mjs";
import { segmentsOf } from "../state/view.mjs";
import { watchTool } from "./tabs.mjs";

/** @param {Drawn} entry @param {Segment} segment @param {ViewColumn[]} columns */
function row(entry, segment, columns) {
  const { view } = entry;
  const { number, name, label, note, flag, zone, cells } = segment;
  const caption = [el("b", {}, label || String(number)), name && ` ${name}`];
  const cell = (/** @type {ViewColumn} */ column) => {
    const text = cells[view.columns.indexOf(column)];
    const content = column.key === "zone" && zone != null ? zoneLabel(text, view.colours[zone]) : text;
    return el("td", { "data-title": column.title, class: `column-${column.key}` }, content);
  };
  return el(
    "tr",
    {
      "data-action": "zoom",
      "data-value": number,
      "--colour": view.colours[segment.colour],
      title: note || null,
      "aria-current": state.zoom && same(state.zoom, zoomOn(entry, segment)) && "true",
    },
    el(
      "td",
      { class: "segment" },
      actionButton(caption, "zoom", number, { class: "plain", "aria-description": "Zoom to this segment" }),
      flag && el("span", { class: "flag" }, flag),
    ),
    columns.map(cell),
  );
}

/** @param {Drawn} entry @param {Point} point */
function draw(entry, point) {
  const { view } = entry;
  const columns = view.columns.filter(({ basic }) => basic || state.options["segment-columns"] === "all");
  const heads = columns.map(({ key, title }) => el("th", { scope: "col", class: `column-${key}` }, title));
  const rows = segmentsOf(view, point).map((segment) => row(entry, segment, columns));
  optionsOf("segment-columns")[1].hidden = view.columns.every(({ basic }) => basic);
  fill(
    byId("segments"),
    el("thead", {}, el("tr", {}, el("th", { scope: "col" }, "Segment"), heads)),
    el("tbody", {}, rows),
  );
}

export function start() {
  keepAsOption("segment-columns");
  watchTool("segments", draw, () => [state.zoom, state.options["segment-columns"]]);
  onAction("zoom", (number) => {
    const entry = current();
    const segment = entry && segmentsOf(entry.view, chosenPoint(entry))[Number(number) - 1];
    if (!segment) return;
    toggleZoomOn(segment);
    if (state.zoom) byId("timeline-card").scrollIntoView({ block: "nearest" });
  });
}
