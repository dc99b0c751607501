/* The step that sets the nonparametric cost beside change in slope, on the open activity. */
/** @import { Run } from "./subjects.mjs" */
import { changesInWords } from "../charts/elbow.mjs";
import { timelineChart } from "../charts/timeline.mjs";
import { el } from "../page/dom.mjs";
import { pointOf } from "../state/view.mjs";
import { controlRow, stepper } from "./controls.mjs";
import { searchedBy, sourceLabel } from "./subjects.mjs";

const MODELS = /** @type {const} */ ([
  ["nonparametric", "Change in distribution"],
  ["slope", "Change in slope"],
]);

/** The count that is closest to the wanted one. @param {number[]} counts @param {number} wanted */
const nearest = (counts, wanted) =>
  counts.reduce((best, count) => (Math.abs(count - wanted) < Math.abs(best - wanted) ? count : best));

/** The number of changes of each segmentation on a search's path. @param {Run} run */
const countsOf = ({ view }) => view.path.map(({ count }) => count);

/**
 * The parts of the step that compares the two costs, worded for the activity's other panels and counts.
 * @param {string} evidence The panels below the searched one, such as "the pace and the hills".
 * @param {boolean} sameCount Whether both costs are shown with the same number of changes.
 */
const partsFor = (evidence, sameCount) => [
  {
    says:
      `One series, cut by two costs${sameCount ? ", each with the same number of changes" : ""}. ` +
      (evidence ? `Follow the cuts down to ${evidence}.` : "Compare where the cuts fall."),
    sets: {},
  },
  {
    says: "One line can run across two phases. On the paper’s own run, only the distributions followed the hills.",
    sets: {},
  },
];

/** @type {import("./types.js").Step} */
export const lines = {
  name: "Lines",
  claim: "Straight lines mark turns. Distributions mark phases.",
  parts: partsFor("", true),
  /** Add a timeline for each of the two costs to the section, with a stepper for the number of changes. */
  build(section, talk) {
    const panes = MODELS.map(([model, title]) => {
      const [heading, timeline] = [el("h3", {}, title), el("div", { class: "timeline" })];
      const element = el("div", { id: `lines-${model}`, class: "model" }, heading, timeline);
      return { element, heading, title, show: timelineChart(timeline) };
    });
    const frame = el("div", { class: "picture" }, ...panes.map(({ element }) => element));
    const [source, count] = [sourceLabel(), stepper("lines", draw)];
    section.append(frame, controlRow(count, source));
    /** @type {Run[]} */
    let runs = [];
    /** The counts that both paths hold, or the first path's if they share none. @type {number[]} */
    let offered = [];

    /**
     * Draw each cost's segmentation whose number of changes is closest to the wanted one.
     * @param {number} wanted
     */
    function draw(wanted) {
      const counts = runs.map((run) => nearest(countsOf(run), wanted));
      talk.reword({ parts: partsFor(runs[0].evidence, counts[0] === counts[1]) });
      count.show(wanted, offered);
      panes.forEach(({ heading, title, show }, index) => {
        const [{ view }, own] = [runs[index], counts[index]];
        heading.textContent = `${title}: ${changesInWords(own)}`;
        show({ view, point: pointOf(view, own), frame: view.timeline });
      });
    }

    return {
      /** Search the open activity with both costs, and draw the results if they are new. */
      async set() {
        const first = await searchedBy(MODELS[0][0], frame);
        const second = first && (await searchedBy(MODELS[1][0], frame));
        if (!first || !second || (first === runs[0] && second === runs[1])) return;
        runs = [first, second];
        const shared = countsOf(first).filter((each) => countsOf(second).includes(each));
        offered = shared.length ? shared : countsOf(first);
        source.show(first);
        // With no change at all there would be nothing to compare.
        draw(nearest(offered, Math.max(first.elbow, 1)));
      },
      nudge: count.nudge,
    };
  },
};
