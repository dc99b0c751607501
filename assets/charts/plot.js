/* Draws the figures of `components/figures` in the page's theme and size. */
const Plot = (() => {
  const PRESENTATION_SCALE = 1.5;
  const SCALED = new Set(["size", "width", "t", "r", "b", "l"]);
  const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, doubleClick: false };
  const AT_ONCE = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };
  const mounted = new Map();
  let colours = {};

  function resolve(variable) {
    const probe = document.body.appendChild(el("span", { hidden: true }));
    probe.style.color = variable;
    const { color } = getComputedStyle(probe);
    probe.remove();
    return color;
  }

  const scale = () => (document.documentElement.classList.contains("presenting") ? PRESENTATION_SCALE : 1);

  /** A copy of a figure, with CSS variables resolved and with larger type and lines in a presentation. */
  function styled(part, key) {
    if (Array.isArray(part)) return part.map((each) => styled(each, key));
    if (typeof part === "number") return SCALED.has(key) ? part * scale() : part;
    if (typeof part === "string") return part.startsWith("var(") ? (colours[part] ??= resolve(part)) : part;
    return (
      part && Object.fromEntries(Object.entries(part).map(([name, value]) => [name, styled(value, name)]))
    );
  }

  /** `build(width)` gives a styled figure, or null. Returns the function that draws it afresh, which takes
      half the time when it is given a test for the only traces whose points have changed. */
  function mount(element, build, handlers = {}) {
    const graph = element.appendChild(el("div", { class: "graph" }));
    let drawnSize = "";
    const size = () => `${element.clientWidth}x${element.clientHeight}`;

    function draw(hasChanged) {
      const sameSize = drawnSize === size();
      drawnSize = size();
      const figure = element.clientWidth && element.clientHeight && build(element.clientWidth);
      if (!figure) return;
      const { data, layout } = figure;
      const first = !graph.on;
      if (hasChanged && sameSize && !first) {
        const traces = [...data.keys()].filter((index) => hasChanged(data[index]));
        const points = traces.map((index) => ({ x: data[index].x, y: data[index].y }));
        // Plotly rejects the promise of a change that a newer one overtakes.
        return void Plotly.animate(graph, { data: points, traces }, AT_ONCE).catch(() => {});
      }
      Object.assign(layout, { width: element.clientWidth, height: element.clientHeight });
      layout.font.family = layout.hoverlabel.font.family = getComputedStyle(document.body).fontFamily;
      Plotly.react(graph, data, layout, CONFIG);
      if (first)
        for (const [event, handle] of Object.entries(handlers)) graph.on(event, (e) => handle(e, graph));
    }

    new ResizeObserver(() => size() !== drawnSize && draw()).observe(element);
    mounted.set(element, draw);
    return draw;
  }

  Bus.on("look", () => {
    colours = {};
    mounted.forEach((draw) => draw());
  });

  // Figures that the server sends whole, by the id of their element.
  const sent = {};
  Bus.expose("plot", {
    show(figures) {
      for (const [id, figure] of Object.entries(figures)) {
        sent[id] = figure;
        byId(id).hidden = !figure;
        (mounted.get(byId(id)) ?? mount(byId(id), () => sent[id] && styled(sent[id])))();
      }
    },
  });

  return { mount, scale, styled };
})();
