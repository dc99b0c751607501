/* The numbers that stand beside a timeline: lists of titled values, and the time in each zone. */
/** @import { View } from "../state/types.js" */
import { el, fill, zoneLabel } from "../page/dom.mjs";

/** Fill a description list with (title, value) pairs. @param {HTMLElement} element @param {[string, string][]} pairs */
export function showPairs(element, pairs) {
  return fill(
    element,
    pairs.map(([title, value]) => el("div", {}, el("dt", {}, title), el("dd", {}, value))),
  );
}

/** Fill an element with a row for each zone, the hardest first. @param {HTMLElement} element @param {View} view */
export function showZoneTimes(element, view) {
  const rows = view.zones.times.map(([time, share], zone) =>
    el(
      "div",
      { "--colour": view.colours[zone], "--share": `${100 * share}%` },
      zoneLabel(view.zones.names[zone], view.colours[zone]),
      el("span", { class: "hint" }, view.zones.spans[zone]),
      el("span", { class: "share" }),
      el("span", {}, time),
    ),
  );
  fill(element, rows.reverse());
}
