/* The step on the penalty, which picks one corner of the open activity's penalty path. */
/** @import { Frame, PathCorner } from "../requests/server.js" */
/** @import { Figure } from "../state/types.js" */
/** @import { Run } from "./subjects.mjs" */
import { changesInWords } from "../charts/elbow.mjs";
import { mount, styled } from "../charts/plot.mjs";
import { timelineChart } from "../charts/timeline.mjs";
import { el } from "../page/dom.mjs";
import { pointOf } from "../state/view.mjs";
import { controlRow, controls, stepper } from "./controls.mjs";
import { below, between, formula, indexed, term } from "./formula.mjs";
import { topPanel } from "./frame.mjs";
import { searchedBy, sourceLabel } from "./subjects.mjs";

/** The formula for the penalised cost that the search minimises, as an element. */
const statement = () =>
  formula([
    below("min", "changes"),
    term("fit", "ink", between("∑", "i = 1", "m + 1"), "C (", indexed("segment", "i"), ")"),
    "+",
    term("penalty", "accent", "ξ m"),
  ]);

/**
 * Converts between the slider's position, from 0 to 1, and a penalty, on a log scale. The slider's ends lie a
 * little beyond the highest and the lowest penalty at which the segmentation changes.
 * @param {PathCorner[]} corners
 */
function penaltyScale(corners) {
  const turns = corners.map((corner) => corner.min_penalty).filter((penalty) => penalty > 0);
  const [high, low] = [(turns[0] ?? 1) * 1.3, (turns.at(-1) ?? 1) / (corners.at(-1)?.min_penalty ? 1 : 1.3)];
  const highest = corners[0].max_penalty ?? Infinity;
  return {
    penalty: (/** @type {number} */ place) => Math.min(high * (low / high) ** place, highest),
    /** Returns the position in the middle of the penalties that select this corner. @param {number} index */
    place(index) {
      const upper = corners[index - 1]?.min_penalty ?? Math.min(high, highest);
      const penalty = Math.sqrt(Math.max(corners[index].min_penalty, low) * upper);
      return Math.log(high / penalty) / Math.log(high / low);
    },
  };
}

/**
 * Returns the path's figure with one corner marked, and the line of slope −penalty through that corner.
 * @param {Figure} plain
 * @param {PathCorner} corner
 * @param {number} penalty
 */
function withTangent(plain, { count, cost }, penalty) {
  const figure = styled(plain);
  /** The figure's trace with this name. */
  const trace = (/** @type {string} */ name) =>
    figure.data.find((/** @type {Figure} */ each) => each.name === name);
  /** @type {number[]} */
  const x = [...figure.layout.xaxis.range];
  Object.assign(trace("tangent"), { x, y: x.map((each) => cost - penalty * (each - count)) });
  Object.assign(trace("chosen"), { x: [count], y: [cost] });
  return figure;
}

/** A number as text, to three significant digits. @param {number} value */
const rounded = (value) => Number(value.toPrecision(3)).toLocaleString("en-GB");

/**
 * Returns the step's parts. Each ends by describing the corner on view, which the controls can change.
 * @param {Run} run
 * @param {PathCorner} corner
 */
const partsFor = ({ parts }, corner) =>
  parts.map(({ teaches, lights }, part) => ({ says: `${teaches} ${corner.says}`, sets: { part }, lights }));

/** @type {import("./types.js").Step} */
export const penalty = {
  name: "Penalty",
  claim: "Each change pays a penalty, so only clear ones are kept.",
  // The words come with the search, which can also merge parts that would show the same picture.
  parts: [0, 1, 2].map((part) => ({ says: "", sets: { part } })),
  /** Add the penalty step's formula, timeline, elbow plot and controls to its section. */
  build(section, talk) {
    const timeline = el("div", { id: "penalty-timeline", class: "timeline" });
    const label = "The cost of each optimal segmentation against its number of changes";
    const elbow = el("div", { id: "penalty-elbow", class: "plot", role: "img", "aria-label": label });
    const [reading, source] = [el("p", { class: "reading" }), sourceLabel()];
    const frame = el("div", { class: "picture" }, timeline, elbow);
    const { settings, set, slider } = controls({}, draw);
    const place = slider("place", "Lower the penalty", { min: 0, max: 1, step: 0.001 });
    const count = stepper("penalty", choose);
    section.append(statement(), frame, reading, controlRow(place, count, source));
    /** @type {(Run & {top: Frame}) | undefined} */
    let run;
    /** Builds the figure for the penalty on view. @type {(() => Figure) | undefined} */
    let figure;
    const showTimeline = timelineChart(timeline);
    const drawElbow = mount(elbow, () => figure?.(), { plotly_click: ({ points }) => choose(points[0].x) });

    /** Draw the segmentation that is best at the slider's penalty, with its tangent and its description. */
    function draw() {
      if (!run) return;
      const { corners, view } = run;
      const penalty = penaltyScale(corners).penalty(settings.place);
      const corner = corners.find((each) => each.min_penalty <= penalty) ?? corners[corners.length - 1];
      const { min_penalty: low, max_penalty: high } = corner;
      talk.reword({ parts: partsFor(run, corner) });
      reading.textContent =
        `Penalty ${rounded(penalty)}: ${changesInWords(corner.count)}, at a cost of ` +
        `${Math.round(corner.cost).toLocaleString("en-GB")}. That is the best for penalties ` +
        (high == null
          ? `from ${rounded(low)}.`
          : rounded(low) === rounded(high)
            ? `very near ${rounded(low)}.`
            : `${rounded(low)} to ${rounded(high)}.`);
      count.show(
        corner.count,
        corners.map((each) => each.count),
      );
      figure = withTangent.bind(null, run.figure, corner, penalty);
      drawElbow();
      // At a low penalty the boundaries' ranges would overlap, and hide how many changes there are.
      showTimeline({ view, point: pointOf(view, corner.count), frame: run.top, plain: true });
    }

    /**
     * Move the slider to a penalty that gives this number of changes.
     * @param {number} wanted The count of one of the corners.
     */
    function choose(wanted) {
      if (!run) return;
      const { corners } = run;
      set({ place: penaltyScale(corners).place(corners.findIndex((each) => each.count === wanted)) });
    }

    return {
      /** Search the open activity, and show the segmentation of this part, or of the last if it has fewer. */
      async set({ part }) {
        const opened = await searchedBy("nonparametric", frame);
        if (!opened) return;
        if (opened.view !== run?.view) run = { ...opened, top: topPanel(opened.view.timeline) };
        source.show(opened);
        choose(opened.parts[Math.min(part, opened.parts.length - 1)].count);
      },
      nudge: count.nudge,
    };
  },
};
