/* The nonparametric cost beside change in slope, on the current activity. */
/** @import { Point } from "../state/server.js" */
/** @import { View } from "../state/types.js" */
import { showStepper } from "../charts/elbow.mjs";
import { timelineChart } from "../charts/timeline.mjs";
import { el } from "../page/dom.mjs";
import { neighbour } from "../state/view.mjs";
import { controlRow, stepper } from "./controls.mjs";
import { searchedBy } from "./subjects.mjs";

const MODELS = /** @type {const} */ ([
  ["nonparametric", "Change in distribution"],
  ["slope", "Change in slope"],
]);
/** How far from the suggestion to look for a count that both paths hold. */
const REACH = 3;

/** @param {Point[]} points @param {number} count */
const nearest = (points, count) =>
  points.reduce((best, point) =>
    Math.abs(point.count - count) < Math.abs(best.count - count) ? point : best,
  );

/** The first path's point nearest to this count, and if it can be, one whose count the second has too. @param {View[]} views @param {number} count */
function matched([first, second], count) {
  const shared = first.path.filter(
    (point) =>
      (point.count > 0 || count === 0) &&
      Math.abs(point.count - count) <= REACH &&
      second.path.some((other) => other.count === point.count),
  );
  return nearest(shared.length ? shared : first.path, count);
}

/** @type {import("./types.js").Step} */
export const lines = {
  name: "Lines",
  claim: "Straight lines mark turns. Distributions mark phases.",
  beats: [
    {
      says: "One series, cut by two costs into the same number of segments. Follow each boundary down to the pace and the hills.",
      sets: {},
    },
    {
      says: "One line can run across two phases. On the paper’s own run, only the distributions followed the hills.",
      sets: {},
    },
  ],
  build(section) {
    const panes = MODELS.map(([model, title]) => {
      const [heading, timeline] = [el("h3", {}, title), el("div", { class: "timeline" })];
      const element = el("div", { id: `lines-${model}`, class: "model" }, heading, timeline);
      return { element, heading, title, show: timelineChart(timeline) };
    });
    const frame = el("div", { class: "picture" }, ...panes.map(({ element }) => element));
    const source = el("span", { class: "source-name" });
    section.append(frame, controlRow({ element: stepper("lines", nudge) }, { element: source }));
    /** @type {{views: View[], point: Point} | undefined} */
    let shown;

    /** @param {View[]} views @param {Point} point */
    function draw(views, point) {
      shown = { views, point };
      source.textContent = views[0].name;
      showStepper("lines", views[0], point);
      panes.forEach(({ heading, title, show }, index) => {
        const view = views[index];
        const own = nearest(view.path, point.count);
        heading.textContent = `${title}: ${own.count + 1} segment${own.count ? "s" : ""}`;
        show({ view, point: own, frame: view.timeline });
      });
    }

    /** @param {number} direction */
    function nudge(direction) {
      const next = shown && neighbour(shown.views[0], shown.point, direction);
      if (shown && next) draw(shown.views, next);
    }

    return {
      async set() {
        frame.ariaBusy = "true";
        const [first, second] = await Promise.all(MODELS.map(([model]) => searchedBy(model)));
        frame.ariaBusy = "false";
        if (!first || !second) return;
        const views = [first, second];
        draw(views, matched(views, first.suggested));
      },
      nudge,
    };
  },
};
