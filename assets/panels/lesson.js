/* "How it works": which step is shown, what the arrow keys do in it, and the two steps on the current run. */
const Lesson = (() => {
  const SLIDER_STEPS = 1000;
  const MODELS = { nonparametric: "Change in distribution", slope: "Change in slope" };
  let open = "split";
  let placed = null;
  let compared = null;

  function nudge(id, by) {
    const { value, min, max } = byId(id);
    Bus.setProps(id, { value: Math.min(Math.max(Number(value) + by, min || 0), max || Infinity) });
  }

  /** The slider's ends, which lie a little beyond the path's first and last change of segmentation. */
  function penaltyScale({ path }) {
    const turns = path.map((point) => point.min_penalty).filter((penalty) => penalty > 0);
    const [high, low] = [(turns[0] ?? 1) * 1.3, (turns.at(-1) ?? 1) / (path.at(-1).min_penalty ? 1 : 1.3)];
    return {
      high,
      low,
      penalty: (place) => high * (low / high) ** (place / SLIDER_STEPS),
      place: (penalty) => Math.round((SLIDER_STEPS * Math.log(high / penalty)) / Math.log(high / low)),
    };
  }

  function showPenalty(point, penalty) {
    const { view } = Workspace.current;
    const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en-GB");
    const changes = `${point.count} change${point.count === 1 ? "" : "s"}`;
    byId("penalty-reading").textContent = `Penalty ${figure(penalty)}: ${changes}. ${point.detail}`;
    Pane.get("penalty-pane").show({
      title: view.name,
      view,
      count: point.count,
      penalty,
      onChoose: placePenalty,
    });
  }

  /** Put the slider amid the penalties for which this segmentation is the best. */
  function placePenalty(count) {
    const { view } = Workspace.current;
    const [point, scale] = [View.point(view, count), penaltyScale(view)];
    const upper =
      View.neighbour(view, point, -1)?.min_penalty ?? Math.min(scale.high, point.max_penalty ?? Infinity);
    const penalty = Math.sqrt(Math.max(point.min_penalty, scale.low) * upper);
    placed = scale.place(penalty);
    Bus.setProps("penalty-at", { value: placed });
    showPenalty(point, penalty);
  }

  async function compareModels() {
    const { view, document } = Workspace.current;
    if (compared === view) return;
    compared = view;
    for (const [model, title] of Object.entries(MODELS)) {
      let found = view;
      if (document.method.model !== model || document.method.by !== "heart-rate") {
        const reply = await Server.ask("revise", { document, method: { model } }, "Searching");
        if (reply.error) {
          compared = null;
          return Message.error(reply.error);
        }
        found = View.prepare(reply.view);
      }
      Pane.get(`models-${model}`).show({ title: `${title}: ${view.name}`, view: found });
    }
  }

  const STEPS = {
    split: {
      show: () => Bus.setProps("split-opened", { data: true }),
      step: (direction) => nudge("split-at", 5 * direction),
    },
    penalty: {
      show: () => Workspace.current && placePenalty(Workspace.current.document.chosen),
      step: (direction) => Pane.get("penalty-pane").step(direction),
    },
    race: {
      show() {
        const data = { model: Controls.selected("race-model"), noise: Controls.selected("race-noise") };
        // Model 3 sets its own noise.
        for (const button of Controls.options("race-noise")) Controls.enable(button, data.model !== "3");
        Bus.setProps("race-choices", { data });
      },
      step: (direction) => nudge("race-seed", direction),
    },
    models: {
      show: () => Workspace.current && compareModels(),
      step: (direction) =>
        Object.keys(MODELS).forEach((model) => Pane.get(`models-${model}`).step(direction)),
    },
  };

  function show(step = open) {
    if (!Pages.isLesson()) return;
    open = step;
    Message.clear();
    Controls.showTab(byId("steps"), open);
    STEPS[open].show();
  }

  Bus.on("page entry", () => show());
  Bus.on("choose", (id) => id.startsWith("race-") && show());
  Controls.action("lesson", (step) => show(step));
  Bus.expose("lesson", {
    reseeded: () => Message.clear(),
    penalty(place) {
      if (Number(place) === placed || !Workspace.current) return;
      placed = null;
      const { path } = Workspace.current.view;
      const penalty = Math.min(penaltyScale({ path }).penalty(place), path[0].max_penalty ?? Infinity);
      showPenalty(path.find((point) => point.min_penalty <= penalty) ?? path.at(-1), penalty);
    },
  });

  return {
    /** These two say whether they used the key. */
    step(direction, { key, target }) {
      if (target.matches("#split-at, #split-quantiles") && key.startsWith("Arrow")) return false;
      STEPS[open].step(direction);
      return true;
    },
    turn(key, presenting) {
      const names = Object.keys(STEPS);
      const move = presenting && { ArrowUp: -1, ArrowDown: 1 }[key];
      const next = names[move ? names.indexOf(open) + move : Number(key) - 1];
      if (next) show(next);
      return Boolean(next);
    },
  };
})();
