/* Pours the samples and a segmentation into the frame of `components/figures/timeline.py`. */

/** `show({view, point, frame, zoom, pinned, laps})` draws; a zoom is `[first, last]` in samples, or null.
    With `onZoom`, a drag zooms and a double click undoes it. */
function timelineChart(element, onZoom) {
  const NARROW_PX = 560;
  const ribbon = el("div", { class: "ribbon", "aria-hidden": "true" });
  const canvas = el("div", { class: "plot", role: "img", "aria-label": "The activity, coloured by segment" });
  fill(element, ribbon, canvas);
  let shown = null;
  let drawn = null;

  function build(width) {
    if (!shown) return null;
    const { view, point, frame, zoom, pinned, laps } = shown;
    const { data, layout } = Plot.styled(frame);
    const [first, last] = zoom ?? [0, view.x.length - 1];
    const range = [view.x[first], Math.max(view.x[last], view.x[first] + 0.01)];
    const segments = View.segments(view, point);
    const visible = segments.filter(({ start, end }) => start <= last && end > first);
    if (width < NARROW_PX * Plot.scale()) {
      layout.margin.r = 14;
      layout.annotations = layout.annotations.filter(({ name }) => name !== "zone");
    }
    const plotWidth = width - layout.margin.l - layout.margin.r;
    const stretch = { view, visible, first, last, stride: Math.ceil((2 * (last - first)) / plotWidth) || 1 };
    for (const trace of data) Object.assign(trace, LINES[trace.name](stretch, trace.meta));

    const starts = (each) => each.segments.slice(1).map((index) => view.segments[index].start);
    const uprights = {
      changes: starts(point),
      pinned: pinned ? starts(pinned) : [],
      laps: laps ? view.laps : [],
      joins: view.joins.map(({ sample }) => sample),
    };
    const inSight = (sample) => sample >= first && sample <= last;
    for (const shape of layout.shapes.filter(({ name }) => name)) {
      const places = uprights[shape.name].filter(inSight).map((sample) => view.x[sample]);
      shape.path = places.map((x) => `M${x},0L${x},1`).join("");
    }
    layout.shapes = layout.shapes.filter(({ path }) => path !== "");

    Object.assign(layout.xaxis, axisTicks(view.axes[0], range, plotWidth / (76 * Plot.scale())), { range: [...range] });
    // On a touch screen a drag must scroll the page.
    if (!onZoom || matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
    drawn = { view, segments, range, margin: layout.margin };
    drawRibbon(visible, plotWidth);
    return { data: data.filter(({ x }) => x.length), layout };
  }

  const empty = () => ({ x: [], y: [] });
  const LINES = {
    samples: ({ view, first, last, stride }, { panel }) =>
      appendThinned(empty(), view, view.panels[panel].values, first, last, stride),

    coloured({ view, visible, first, last, stride }, { panel, colour }) {
      const line = empty();
      for (const { start, end } of visible.filter((segment) => segment.colour === colour)) {
        // A line runs on to the next segment's first sample, so that the two meet.
        appendThinned(line, view, view.panels[panel].values, Math.max(start, first), Math.min(end, last), stride);
      }
      return line;
    },

    /** Each unbroken piece of the samples, closed down to the floor. */
    ground(stretch, { panel, floor }) {
      const { x, y } = LINES.samples(stretch, { panel });
      const area = empty();
      x.forEach((place, i) => {
        const [xs, ys] =
          place === null
            ? [[x[i - 1], null], [floor, null]]
            : x[i - 1] == null ? [[place, place], [floor, y[i]]] : [[place], [y[i]]];
        area.x.push(...xs);
        area.y.push(...ys);
      });
      return area;
    },

    /** A segment's mean or fit, broken at pauses. */
    levels({ view, visible }, { panel }) {
      const line = empty();
      for (const { start, end, levels } of visible.filter((segment) => segment.levels[panel])) {
        const level = levels[panel];
        const spacing = (end - start) / (level.length - 1);
        const add = (sample) => {
          const knot = Math.min(Math.floor((sample - start) / spacing), level.length - 2);
          const [from, to] = [level[knot] ?? NaN, level[knot + 1] ?? NaN];
          line.x.push(View.xAt(view, sample));
          line.y.push(from + (to - from) * ((sample - start) / spacing - knot));
        };
        const pauses = [...view.resumes].filter((sample) => sample > start && sample <= end);
        const knots = level.map((_, knot) => Math.round(start + knot * spacing));
        for (const sample of [...new Set([...knots, ...pauses])].sort((a, b) => a - b)) {
          if (pauses.includes(sample)) {
            add(sample - 1);
            line.x.push(null);
            line.y.push(null);
          }
          add(sample);
        }
        line.x.push(null);
        line.y.push(null);
      }
      return line;
    },
  };

  /** The numbered bar above the panels, which names each segment as far as there is room. */
  function drawRibbon(visible, plotWidth) {
    const { view, range, margin } = drawn;
    const share = (sample) => Math.min(Math.max((View.xAt(view, sample) - range[0]) / (range[1] - range[0]), 0), 1);
    const letterPx = 6.6 * Plot.scale();
    ribbon.style.margin = `0 ${margin.r}px 0 ${margin.l}px`;
    fill(
      ribbon,
      visible.map(({ start, end, number, name, role, zone, colour }) => {
        const width = share(end) - share(start);
        const title = name || role || view.zones.names[zone] || "";
        const fits = (text) => text.length * letterPx + 4 <= width * plotWidth;
        const place = { "--left": share(start), "--width": width, "--colour": view.colours[colour] };
        return el("span", { ...place, title }, [`${number} ${title}`.trim(), `${number}`].find(fits));
      }),
    );
  }

  const draw = Plot.mount(canvas, build, {
    plotly_doubleclick: () => onZoom?.(null),
    plotly_relayout(changes, graph) {
      if (!Object.keys(changes).some((key) => key.startsWith("xaxis.range"))) return;
      onZoom?.(graph.layout.xaxis.range.map((place) => View.sampleAt(shown.view, place)));
    },
  });
  addHover(canvas, () => drawn);

  return {
    show(what) {
      shown = what;
      draw();
    },
    /** The x range and margins last drawn. */
    drawn: () => drawn,
  };
}
