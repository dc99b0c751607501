/* The figures in words that stand beside a timeline. */
/** @import { View } from "../state/types.js" */
import { el, fill, zoneLabel } from "../page/dom.mjs";

/** @param {HTMLElement} element @param {[string, string][]} pairs */
export function showPairs(element, pairs) {
  return fill(
    element,
    pairs.map(([title, value]) => el("div", {}, el("dt", {}, title), el("dd", {}, value))),
  );
}

/** @param {HTMLElement} element @param {View} view */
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
