/* The elbow and its stepper. `components/figures/elbow.py` gives the figure. */

/** Returns `show(view, point, penalty)`. A penalty is drawn as the line of that slope through the point. */
function elbowChart(element, stepperId, choose) {
  let shown = null;
  let frame = null;

  function build() {
    if (!shown) return null;
    const { view, point, penalty } = shown;
    const figure = Plot.styled(view.elbow);
    const { margin, xaxis, yaxis } = figure.layout;
    const x = penalty == null ? [] : [...xaxis.range];
    const y = x.map((count) => point.cost - penalty * (count - point.count));
    Object.assign(
      figure.data.find(({ name }) => name === "tangent"),
      { x, y },
    );
    frame = { margin, x: [...xaxis.range], y: [...yaxis.range] };
    placeMarker();
    return figure;
  }

  /** The chosen point lies over the figure, since redrawing the figure would take a third of a click's time. */
  function placeMarker() {
    if (!frame) return;
    const { margin, x, y } = frame;
    const along = (value, [from, to], before, after) =>
      `calc(${before}px + (100% - ${before + after}px) * ${(value - from) / (to - from)})`;
    marker.hidden = false;
    marker.style.left = along(shown.point.count, x, margin.l, margin.r);
    marker.style.bottom = along(shown.point.cost, y, margin.b, margin.t);
  }

  /** Plotly's own answer comes from its hover, which lags behind a quick move of the pointer. */
  function nearest({ clientX, clientY }) {
    const distances = [...element.querySelector(".trace").querySelectorAll(".point")].map((point) => {
      const { x, y, width, height } = point.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    });
    return shown.view.path[distances.indexOf(Math.min(...distances))];
  }

  const draw = Plot.mount(element, build, { plotly_click: ({ event }) => choose(nearest(event).count) });
  const marker = element.appendChild(el("span", { class: "chosen", hidden: true }));

  return (view, point, penalty) => {
    const sameFigure = view === shown?.view && penalty == null;
    shown = { view, point, penalty };
    if (sameFigure) placeMarker();
    else draw();
    byId(`${stepperId}-count`).textContent = `${point.count + 1} segment${point.count ? "s" : ""}`;
    Controls.enable(byId(`${stepperId}-fewer`), point !== view.path[0]);
    Controls.enable(byId(`${stepperId}-more`), point !== view.path.at(-1));
  };
}
