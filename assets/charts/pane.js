/* A small analysis with a choice of its own. `components/pane.py` lays it out. */
const Pane = (() => {
  const panes = {};

  function create(id) {
    const timeline = timelineChart(byId(`${id}-timeline`));
    const elbow = elbowChart(byId(`${id}-elbow`), id, (count) => pane.choose(count));
    let shown = null;
    const pane = {
      /** `onChoose(count)` replaces the pane's own answer to a click or a step. */
      show({ title, view, count, frame = view.top_panel, penalty, onChoose }) {
        const point = View.point(view, count);
        shown = { title, view, count, frame, onChoose, point };
        byId(`${id}-title`).textContent = title;
        showHeadlineFigures(byId(`${id}-figures`), view);
        showZoneTimes(byId(`${id}-zones`), view, point);
        timeline.show({ view, point, frame });
        elbow(view, point, penalty);
      },
      choose: (count) => (shown.onChoose ? shown.onChoose(count) : pane.show({ ...shown, count })),
      step(direction) {
        const next = shown && View.neighbour(shown.view, shown.point, direction);
        if (next) pane.choose(next.count);
      },
    };
    return pane;
  }

  const get = (id) => (panes[id] ??= create(id));
  Controls.action("pane-step", (direction, button) => get(button.closest(".pane").id).step(direction));
  return { get };
})();
