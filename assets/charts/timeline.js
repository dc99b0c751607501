/* Pours the samples and a segmentation into the frame of `components/figures/timeline.py`. */

/** `show({view, point, frame, zoom, pinned, laps})` draws; a zoom is `[first, last]` in samples, or null.
    With `onZoom`, a drag zooms and a double click undoes it. */
function timelineChart(element, onZoom) {
  const NARROW_PX = 520;
  const TICK_PX = 20;
  const ribbon = el("div", { class: "ribbon", "aria-hidden": "true" });
  const canvas = el("div", { class: "plot", role: "img", "aria-label": "The activity, coloured by segment" });
  fill(element, ribbon, canvas);
  let shown = null;
  let drawn = null;
  let dragged = false;

  function build(width) {
    if (!shown) return null;
    const { view, point, frame, zoom } = shown;
    const { data, layout } = Plot.styled(frame);
    const [first, last] = zoom ?? [0, view.x.length - 1];
    const range = [view.x[first], Math.max(view.x[last], view.x[first] + 0.01)];
    const segments = View.segments(view, point);
    const visible = segments.filter(({ start, end }) => start <= last && end > first);
    if (width < NARROW_PX * Plot.scale()) {
      layout.margin.r = 14;
      layout.annotations = layout.annotations.filter(({ name }) => name !== "zone");
    }
    for (const axis of Object.values(layout).filter((part) => part.nticks)) {
      const room = (canvas.clientHeight * (axis.domain[1] - axis.domain[0])) / (TICK_PX * Plot.scale());
      axis.nticks = Math.min(axis.nticks, Math.floor(room) + 1);
    }
    const plotWidth = width - layout.margin.l - layout.margin.r;
    const stretch = {
      ...shown,
      visible,
      first,
      last,
      stride: Math.ceil((2 * (last - first)) / plotWidth) || 1,
    };
    for (const trace of data) {
      const line = Lines[trace.name](stretch, trace.meta);
      // Plotly would take an empty trace out of the figure, and could not then refill it alone.
      Object.assign(trace, line.x.length ? line : { x: [null], y: [null] });
    }

    const ticks = axisTicks(view.axes[0], range, plotWidth / (76 * Plot.scale()));
    Object.assign(layout.xaxis, ticks, { range: [...range] });
    // On a touch screen a drag must scroll the page.
    if (!onZoom || matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
    drawn = { view, segments, range, ticks, margin: layout.margin };
    drawRibbon(visible, plotWidth);
    return { data, layout };
  }

  /** The numbered bar above the panels, which names each segment as far as there is room. */
  function drawRibbon(visible, plotWidth) {
    const { view, range, margin } = drawn;
    const share = (sample) =>
      Math.min(Math.max((View.xAt(view, sample) - range[0]) / (range[1] - range[0]), 0), 1);
    const letterPx = 6.6 * Plot.scale();
    ribbon.style.margin = `0 ${margin.r}px 0 ${margin.l}px`;
    fill(
      ribbon,
      visible.map(({ start, end, number, name, role, zone, colour }) => {
        const width = share(end) - share(start);
        const title = name || role || view.zones.names[zone] || "";
        const fits = (text) => text.length * letterPx + 4 <= width * plotWidth;
        const place = { "--left": share(start), "--width": width, "--colour": view.colours[colour] };
        const named = `${number}${/\d/.test(title) ? ":" : ""} ${title}`.trim();
        return el("span", { ...place, title }, [named, `${number}`].find(fits));
      }),
    );
  }

  const draw = Plot.mount(canvas, build, {
    plotly_doubleclick: () => onZoom?.(null),
    plotly_relayout(changes, graph) {
      if (!Object.keys(changes).some((key) => key.startsWith("xaxis.range"))) return;
      dragged = true;
      onZoom?.(graph.layout.xaxis.range.map((place) => View.sampleAt(shown.view, place)));
    },
  });
  addHover(canvas, () => drawn);

  return {
    show(what) {
      const sameFrame = what.frame === shown?.frame && what.zoom === shown.zoom && !dragged;
      shown = what;
      dragged = false;
      draw(sameFrame && (({ name }) => name !== "samples" && name !== "ground"));
    },
    /** The x range, ticks and margins last drawn. */
    drawn: () => drawn,
  };
}
