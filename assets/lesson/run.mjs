/* The talk's opening and its ending, which both show the open activity cut into its phases. */
/** @import { Run } from "./subjects.mjs" */
/** @import { Script, Step } from "./types.js" */
import { timelineChart } from "../charts/timeline.mjs";
import { el } from "../page/dom.mjs";
import { pointOf, segmentsOf } from "../state/view.mjs";
import { controlRow } from "./controls.mjs";
import { searchedBy, sourceLabel } from "./subjects.mjs";

/**
 * Adds a timeline to the section, and returns the function that draws the suggested segmentation in it.
 * @param {HTMLElement} section
 * @param {(run: Run) => void} reword Called before each drawing, since the timeline takes the room that is left.
 */
function addTimeline(section, reword) {
  const timeline = el("div", { class: "timeline" });
  const [frame, source] = [el("div", { class: "picture" }, timeline), sourceLabel()];
  section.append(frame, controlRow(source));
  const show = timelineChart(timeline);

  /** @param {number} change The number of the change to mark, from 1. 0 marks none. */
  return async function draw(change) {
    const run = await searchedBy("nonparametric", frame);
    if (!run) return;
    reword(run);
    source.show(run);
    const [{ view }, point] = [run, pointOf(run.view)];
    const marked = change > 0 ? segmentsOf(view, point)[change]?.start : undefined;
    show({ view, point, frame: view.timeline, marked });
  };
}

/**
 * The claim and the words of the opening step, fitted to the signal and to whether it has changes.
 * @param {Pick<Run, "signal" | "evidence" | "is_outing">} run
 * @param {boolean} hasChanges
 * @returns {Script}
 */
function openingScript({ signal, evidence, is_outing: isOuting }, hasChanges) {
  const sentences = [
    isOuting
      ? `Your ${signal} never holds still, but it usually has phases, such as a warm-up, a hard stretch and an easy one.`
      : "A series never holds still, but it can have phases, each with its own level and spread.",
    `npcp looks at ${signal} alone, and cuts wherever what comes next is clearly different.`,
    !hasChanges
      ? "A passing wobble gets no cut, and here nothing lasts long enough to get one."
      : `A passing wobble gets no cut${evidence && `, and ${evidence} below can show what lay behind a real one`}.`,
  ];
  return {
    claim: `npcp finds the moments when ${isOuting ? "your effort" : "a series"} changed.`,
    parts: [{ says: sentences.join("\n"), sets: {} }],
  };
}

/** @type {Step} */
export const idea = {
  name: "The idea",
  ...openingScript({ signal: "heart rate", evidence: "the pace and the hills", is_outing: true }, true),
  /** Add the opening step's timeline to its section. */
  build(section, talk) {
    const draw = addTimeline(section, (run) => talk.reword(openingScript(run, run.changes.length > 0)));
    return { set: () => draw(0) };
  },
};

/** Returns one part that introduces the changes, and then one for each. @param {Run} run */
function endingParts({ signal, evidence, changes }) {
  const found = ["no change", "one change"][changes.length] ?? `${changes.length} changes`;
  const next = evidence ? `Now see how far ${evidence} explain them.` : "Now see what they were.";
  return [
    `The search saw only ${signal}, and npcp suggests ${found}. ${changes.length > 1 ? next : ""}`.trim(),
    ...changes.map(([at, sentence], index) => `Change ${index + 1}, at ${at}. ${sentence}`),
  ].map((says, change) => ({ says, sets: { change } }));
}

/** @type {Step} */
export const changes = {
  name: "The changes",
  claim: "So what happened at each change?",
  parts: [{ says: "Back to the data, one change at a time.", sets: { change: 0 } }],
  /** Add the last step's timeline to its section. Each part marks one change. */
  build(section, talk) {
    const draw = addTimeline(section, (run) => talk.reword({ parts: endingParts(run) }));
    let shown = 0;
    return {
      set: ({ change }) => draw((shown = change)),
      nudge: (direction) => talk.showPart(shown + direction),
    };
  },
};
