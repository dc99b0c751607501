/* The elbow and its stepper. `components/figures/elbow.py` gives the figure. */

/** Returns `show(view, point, penalty)`. A penalty is drawn as the line of that slope through the point. */
function elbowChart(element, stepperId, choose) {
  let shown = null;

  function build() {
    if (!shown) return null;
    const { view, point, penalty } = shown;
    const figure = Plot.styled(view.elbow);
    const trace = (name) => figure.data.find((each) => each.name === name);
    Object.assign(trace("chosen"), { x: [point.count], y: [point.cost] });
    const x = penalty == null ? [] : [...figure.layout.xaxis.range];
    Object.assign(trace("tangent"), { x, y: x.map((count) => point.cost - penalty * (count - point.count)) });
    return figure;
  }

  const draw = Plot.mount(element, build, { plotly_click: ({ points }) => choose(points[0].x) });

  return (view, point, penalty) => {
    shown = { view, point, penalty };
    draw();
    byId(`${stepperId}-count`).textContent = `${point.count + 1} segment${point.count ? "s" : ""}`;
    Controls.enable(byId(`${stepperId}-fewer`), point !== view.path[0]);
    Controls.enable(byId(`${stepperId}-more`), point !== view.path.at(-1));
  };
}
