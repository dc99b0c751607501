/* The table of segments. Choosing a row zooms the timeline to it. */
(() => {
  const MARGIN = 0.08;
  let zoomedTo = null;

  function cell(view, segment, { key, title }, index) {
    const text = segment.cells[index];
    const content =
      key === "zone" && segment.zone != null ? zoneLabel(text, view.colours[segment.zone]) : text;
    return el("td", { "data-title": title, class: `column-${key}` }, content);
  }

  function row(view, segment, columns) {
    const { number, name, role, note, flag, start, end } = segment;
    const label = [el("b", {}, String(number)), (name || role) && ` ${name || role}`];
    return el(
      "tr",
      {
        "data-action": "zoom",
        "data-value": number,
        "--colour": view.colours[segment.colour],
        title: note || null,
        "aria-current": zoomedTo === `${start}-${end}` && "true",
      },
      el(
        "td",
        { class: "segment" },
        actionButton(label.filter(Boolean), "zoom", number, {
          class: "plain",
          "aria-description": "Zoom to this segment",
        }),
        flag !== "" && el("span", { class: "flag" }, flag),
      ),
      columns.map((column) => cell(view, segment, column, view.columns.indexOf(column))),
    );
  }

  function draw() {
    const { view } = Workspace.current;
    const all = Controls.selected("segment-columns") === "all";
    const columns = view.columns.filter(({ basic }) => basic || all);
    const heads = columns.map(({ key, title }) => el("th", { scope: "col", class: `column-${key}` }, title));
    byId("segment-options").hidden = view.columns.every(({ basic }) => basic);
    fill(
      byId("segments"),
      el("thead", {}, el("tr", {}, el("th", { scope: "col" }, "Segment"), heads)),
      el(
        "tbody",
        {},
        Workspace.segments().map((segment) => row(view, segment, columns)),
      ),
    );
  }

  Tools.add("segments", draw);
  Bus.on("choose", (id) => id === "segment-columns" && draw());
  Bus.on("zoom", () => {
    zoomedTo = null;
    byId("segments").querySelector("[aria-current]")?.removeAttribute("aria-current");
  });

  Controls.action("zoom", (number, source) => {
    if (source.closest("[aria-current]")) return Overview.zoomTo(null);
    const { start, end } = Workspace.segments()[number - 1];
    const margin = Math.round(MARGIN * (end - start));
    Overview.zoomTo([start - margin, end + margin]);
    zoomedTo = `${start}-${end}`;
    source.closest("tr").setAttribute("aria-current", "true");
    byId("timeline-card").scrollIntoView({ block: "nearest" });
  });
})();
