/* The figures in words that stand beside a timeline. */

function showHeadlineFigures(element, view) {
  fill(
    element,
    view.figures.map(([title, value]) => el("div", {}, el("dt", {}, title), el("dd", {}, value))),
  );
}

function showZoneTimes(element, view, point) {
  const rows = point.zone_times.map(([time, share], zone) =>
    el(
      "div",
      { "--colour": view.colours[zone], "--share": `${100 * share}%` },
      zoneLabel(view.zones.names[zone], view.colours[zone]),
      el("span", { class: "hint" }, view.zones.spans[zone]),
      el("span", { class: "share" }),
      el("span", {}, time),
    ),
  );
  fill(element, view.has["heart-rate"] && rows.reverse());
}
