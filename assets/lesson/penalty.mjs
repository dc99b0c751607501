/* The penalty picks a point on the current activity's elbow. */
/** @import { View } from "../state/types.js" */
import { elbowChart } from "../charts/elbow.mjs";
import { timelineChart } from "../charts/timeline.mjs";
import { el } from "../page/dom.mjs";
import { neighbour, pointOf } from "../state/view.mjs";
import { controlRow, controls, stepper } from "./controls.mjs";
import { below, between, formula, indexed, part } from "./formula.mjs";
import { topPanel } from "./frame.mjs";
import { searchedBy } from "./subjects.mjs";

const statement = () =>
  formula([
    below("min", "changes"),
    part("fit", "ink", between("∑", "i = 1", "m + 1"), "C (", indexed("segment", "i"), ")"),
    "+",
    part("price", "accent", "ξ m"),
  ]);

/**
 * From a slider's place, between 0 and 1, to a penalty and back. Its ends lie a little beyond the path's first
 * and last change of segmentation.
 * @param {View} view
 */
function penaltyScale({ path }) {
  const turns = path.map((point) => point.min_penalty).filter((penalty) => penalty > 0);
  const [high, low] = [(turns[0] ?? 1) * 1.3, (turns.at(-1) ?? 1) / (path.at(-1)?.min_penalty ? 1 : 1.3)];
  const highest = path[0].max_penalty ?? Infinity;
  return {
    penalty: (/** @type {number} */ place) => Math.min(high * (low / high) ** place, highest),
    /** Amid the penalties for which this point of the path is the best. @param {number} index */
    place(index) {
      const upper = path[index - 1]?.min_penalty ?? Math.min(high, highest);
      const penalty = Math.sqrt(Math.max(path[index].min_penalty, low) * upper);
      return Math.log(high / penalty) / Math.log(high / low);
    },
  };
}

/**
 * Returns the view with numbers on the elbow's cost axis, and with a timeline of one panel.
 * @param {View} view
 * @returns {View}
 */
function forLesson(view) {
  const elbow = structuredClone(view.elbow);
  const { margin, xaxis, yaxis } = elbow.layout;
  Object.assign(yaxis, { showticklabels: true, tickformat: "~s", nticks: 6 });
  [xaxis.title.text, yaxis.title.text, margin.l] = ["Number of changes, <i>m</i>", "Cost", 52];
  elbow.data.find((/** @type {{name: string}} */ { name }) => name === "tangent").line.color =
    "var(--accent)";
  return { ...view, elbow, timeline: topPanel(view.timeline) };
}

/** @type {import("./types.js").Step} */
export const penalty = {
  name: "Penalty",
  claim: "Each change has a price, and only clear ones pay.",
  beats: [
    {
      says: "More changes always fit better. With almost no penalty, every wobble becomes a segment.",
      sets: { start: "fine" },
      lights: ["fit"],
    },
    {
      says: "So each of the m changes pays a penalty ξ. If it is high, only the largest changes pay their way.",
      sets: { start: "coarse" },
      lights: ["price"],
    },
    {
      says: "A line of slope −ξ touches the curve at the best segmentation. Past the elbow, more changes gain little.",
      sets: { start: "elbow" },
      lights: ["price"],
    },
  ],
  build(section) {
    const timeline = el("div", { id: "penalty-timeline", class: "timeline" });
    const elbow = el("div", {
      id: "penalty-elbow",
      class: "plot elbow",
      role: "img",
      "aria-label": "The elbow",
    });
    const [reading, source] = [el("p", { class: "reading" }), el("span", { class: "source-name" })];
    const frame = el("div", { class: "picture" }, timeline, elbow);
    const { settings, set, slider } = controls({}, draw);
    const place = slider("place", "Lower the penalty", { min: 0, max: 1, step: 0.001 });
    section.append(
      statement(),
      frame,
      reading,
      controlRow(place, { element: stepper("penalty", nudge) }, { element: source }),
    );
    const [showTimeline, showElbow] = [timelineChart(timeline), elbowChart(elbow, "penalty", choose)];
    /** @type {View | undefined} */
    let view;
    let count = 0;

    function draw() {
      if (!view) return;
      const penalty = penaltyScale(view).penalty(settings.place);
      const point = view.path.find((each) => each.min_penalty <= penalty) ?? view.path[view.path.length - 1];
      const figure = Number(penalty.toPrecision(3)).toLocaleString("en-GB");
      count = point.count;
      reading.textContent = `Penalty ${figure}: ${count} change${count === 1 ? "" : "s"}. ${point.detail}`;
      source.textContent = view.name;
      showElbow(view, point, penalty);
      showTimeline({ view, point, frame: view.timeline });
    }

    /** @param {number} wanted */
    function choose(wanted) {
      if (view) set({ place: penaltyScale(view).place(view.path.indexOf(pointOf(view, wanted))) });
    }

    /** @param {number} direction */
    function nudge(direction) {
      const next = view && neighbour(view, pointOf(view, count), direction);
      if (next) choose(next.count);
    }

    return {
      async set({ start }) {
        frame.ariaBusy = "true";
        const opened = await searchedBy("nonparametric");
        frame.ariaBusy = "false";
        if (!opened) return;
        if (opened.path !== view?.path) view = forLesson(opened);
        const { path, suggested } = opened;
        const coarse = path[Math.floor(path.indexOf(pointOf(opened)) / 3)];
        choose(start === "elbow" ? suggested : (start === "fine" ? path[path.length - 1] : coarse).count);
      },
      nudge,
    };
  },
};
