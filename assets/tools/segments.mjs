/* The table of segments, or of splits or repetitions. Choosing a row zooms the timeline to it. */
/** @import { Point, ViewColumn } from "../requests/server.js" */
/** @import { Drawn, Segment } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { all, around, byId, el, fill, zoneLabel } from "../page/dom.mjs";
import { chosenPoint, current, toggleZoomOn, zoomOn } from "../state/current.mjs";
import { same } from "../state/json.mjs";
import { setOption, state } from "../state/store.mjs";
import { segmentsOf } from "../state/view.mjs";
import { watchTool } from "./tabs.mjs";

const CHOICE = "table-view";
const MISSING = "–";
/** @type {Record<string, number>} */
const ROW_STEPS = { ArrowUp: -1, ArrowDown: 1 };

/**
 * The views of the table that apply, by key, and the one that is shown with its rows.
 * @param {Drawn} entry
 * @param {Point} point
 */
function viewsOf({ view }, point) {
  const offered = [
    { key: "segments", title: "Segments", rows: point },
    view.columns.some(({ basic }) => !basic) && { key: "all", title: "All figures", rows: point },
    view.splits && { key: "splits", title: "Splits", rows: view.splits },
    point.hides_repetitions &&
      view.repetitions && { key: "reps", title: "Repetitions", rows: view.repetitions },
  ].flatMap((each) => each || []);
  return { offered, shown: offered.find(({ key }) => key === state.options[CHOICE]) ?? offered[0] };
}

/** The CSS classes of a column's cells. @param {ViewColumn} column */
const classOf = ({ key, on_phone }) => `column-${key}${on_phone ? " on-phone" : ""}`;

/**
 * A start's cell: "41:00", or "about 41:00, within 2 min" with the words in a lighter type.
 * @param {string} time
 * @param {Segment} segment
 */
const startCell = (time, { range }) =>
  range
    ? [
        el("span", { class: "about" }, "about "),
        time,
        el("span", { class: "comma" }, ", "),
        el("span", { class: "doubt" }, range.doubt),
      ]
    : time;

/**
 * Build the table's row for a segment, split or repetition.
 * @param {Drawn} entry
 * @param {Point | null} point Null if the rows are not its segments.
 * @param {Segment} segment
 * @param {ViewColumn[]} columns
 */
function row(entry, point, segment, columns) {
  const { view } = entry;
  const { number, name, label, note, flag, zone, cells } = segment;
  const isNumbered = point && !(point.is_workout && label);
  const change = view.changes[point?.changes?.[number - 1] ?? -1];
  /** Build the row's cell in one column. */
  const cell = (/** @type {ViewColumn} */ column) => {
    const text = cells[view.columns.indexOf(column)];
    const plain = column.key === "start" ? startCell(text, segment) : text;
    const content = column.key === "zone" && zone != null ? zoneLabel(text, view.colours[zone]) : plain;
    const kind = `${classOf(column)}${text === MISSING ? " missing" : ""}`;
    return el("td", { "data-title": column.title, class: kind }, content);
  };
  return el(
    "tr",
    {
      class: point?.is_workout && point.work && (point.work[number - 1] ? "work" : "easy"),
      "data-action": "zoom",
      "data-value": number,
      "--colour": view.colours[segment.colour],
      // The table is one stop for the Tab key, and the arrow keys move within it.
      tabindex: number === 1 ? 0 : -1,
      title: note || null,
      "aria-current": state.zoom && same(state.zoom, zoomOn(entry, segment)) && "true",
    },
    el(
      "td",
      { class: "segment" },
      isNumbered && el("span", { class: "number" }, `${number} `),
      el("b", {}, label),
      name && ` ${name}`,
      flag && el("span", { class: "flag" }, flag),
    ),
    columns.map(cell),
    point?.changes &&
      el("td", { "data-title": "Change", class: "column-change", title: change?.sentence }, change?.reason),
  );
}

/** Draw the table in the chosen view, and the menu of its views. @param {Drawn} entry @param {Point} point */
function draw(entry, point) {
  const { view } = entry;
  const { offered, shown } = viewsOf(entry, point);
  const segments = segmentsOf(view, shown.rows);
  const own = shown.rows === point ? point : null;
  const columns = view.columns.filter(
    ({ basic }, place) =>
      (basic || shown.key === "all") && segments.some(({ cells }) => cells[place] !== MISSING),
  );
  const heads = [
    el("th", { scope: "col" }, el("span", {}, own ? "Segment" : shown.title)),
    ...columns.map((column) => el("th", { scope: "col", class: classOf(column) }, column.title)),
    own?.changes && el("th", { scope: "col", class: "column-change" }, "Change and cause"),
  ];
  const table = byId("segments");
  table.classList.toggle("whole", shown.key === "all");
  const widths = columns.filter(({ on_phone }) => on_phone).map(({ key }) => `var(--${key}-width)`);
  table.style.setProperty("--figures", widths.join(" "));
  fill(
    table,
    el("thead", {}, el("tr", {}, heads)),
    el(
      "tbody",
      {},
      segments.map((segment) => row(entry, own, segment, columns)),
    ),
  );
  const options = offered.map(({ key, title }) => el("option", { value: key }, title));
  Object.assign(fill(byId(CHOICE), options), { value: shown.key, hidden: offered.length < 2 });
  byId("remarks").textContent = view.remarks.join(" ");
}

/** Zoom the timeline to a row, or back out of it. @param {string} number */
function toggleZoom(number) {
  const entry = current();
  const segment =
    entry && segmentsOf(entry.view, viewsOf(entry, chosenPoint(entry)).shown.rows)[Number(number) - 1];
  if (!segment) return;
  toggleZoomOn(segment);
  if (state.zoom) byId("timeline-card").scrollIntoView({ block: "nearest" });
}

/** Keep the table drawn while its tab is open, and connect its menu, rows and keys. */
export function start() {
  const choice = byId(CHOICE, HTMLSelectElement);
  choice.addEventListener("change", () => setOption(CHOICE, choice.value));
  watchTool("segments", draw, () => [state.zoom, state.options[CHOICE]]);
  onAction("zoom", toggleZoom);
  byId("segments").addEventListener("keydown", (event) => {
    const number = around(event, "tr")?.dataset.value;
    if (!number) return;
    if (event.key === "Enter") toggleZoom(number);
    else if (event.key in ROW_STEPS)
      all("tbody tr", byId("segments"))[Number(number) - 1 + ROW_STEPS[event.key]]?.focus();
    else return;
    event.preventDefault();
  });
}
