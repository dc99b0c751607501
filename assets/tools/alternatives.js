/* The map of the whole path, on the timeline's x axis, and the pin. */
(() => {
  const MAP_PX = 480;
  const LABEL_PX = 15;

  /** One gradient a strip, with a hairline between segments, draws far faster than an element a segment. */
  function stripes(view, point, [from, to]) {
    const at = (sample) => `${(100 * (View.xAt(view, sample) - from)) / (to - from)}%`;
    const stops = View.segments(view, point).map(
      ({ start, end, colour }) =>
        `var(--card) ${at(start)} calc(${at(start)} + 1px), ${view.colours[colour]} 0 ${at(end)}`,
    );
    return `linear-gradient(90deg, ${stops.join(", ")})`;
  }

  function drawMap() {
    if (!Tools.isOpen("alternatives") || !Overview.drawn()) return;
    const {
      view,
      document: { pinned },
    } = Workspace.current;
    const { range, margin } = Overview.drawn();
    const chosen = view.path.indexOf(Workspace.point());
    const height = Math.min(Math.max(Math.floor(MAP_PX / view.path.length), 7), 24);
    const every = Math.ceil(LABEL_PX / height);
    const strips = view.path.map((point, index) => {
      const numbered = index === chosen || (index % every === 0 && Math.abs(index - chosen) >= every);
      return el("div", {
        id: `strip-${point.count}`,
        role: "option",
        "aria-selected": String(index === chosen),
        "aria-label": `${point.count + 1} segments`,
        title: `${point.count + 1} segments`,
        class: point.count === pinned && "pinned",
        "data-action": "strip",
        "data-value": point.count,
        "data-number": numbered && point.count + 1,
        "--stripes": stripes(view, point, range),
      });
    });
    const map = fill(byId("path-map"), strips);
    map.style.cssText = `--strip: ${height}px; margin-left: ${margin.l}px; margin-right: ${margin.r}px`;
    map.setAttribute("aria-activedescendant", strips[chosen].id);
    drawAxis();
  }

  /** The timeline's own ticks, since it may have scrolled out of sight. */
  function drawAxis() {
    const { range, margin, ticks } = Overview.drawn();
    const labels = ticks.tickvals.map((tick, index) =>
      el("span", { "--left": (tick - range[0]) / (range[1] - range[0]) }, ticks.ticktext[index]),
    );
    fill(byId("path-axis"), labels).style.marginInline = `${margin.l}px ${margin.r}px`;
  }

  const isPinned = () => Workspace.current.document.pinned === Workspace.point().count;

  Tools.add("alternatives", () => {
    const {
      view,
      document: { pinned },
    } = Workspace.current;
    drawMap();
    const zones = view.has["heart-rate"] ? view.zones.names : [];
    fill(
      byId("path-key"),
      zones.map((name, zone) => zoneLabel(name, view.colours[zone])),
    );
    Controls.enable(byId("pin"), !isPinned());
    byId("unpin").hidden = pinned == null;
    byId("comparison").hidden = pinned == null;
    if (pinned != null) Tools.askServer("alternatives");
  });
  Bus.on("zoom", drawMap);

  Bus.on("ready", () => {
    new ResizeObserver(() => requestAnimationFrame(drawMap)).observe(byId("timeline"));
    byId("path-map").addEventListener("keydown", (event) => {
      const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!direction) return;
      event.preventDefault();
      Workspace.step(direction);
    });
  });

  Controls.action("strip", (count) => Workspace.choose(Number(count)));
  Controls.action("pin", () => Workspace.pin(Workspace.point().count));
  Controls.action("unpin", () => Workspace.pin(null));
})();
