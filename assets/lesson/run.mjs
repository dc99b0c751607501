/* The talk's opening and its ending, which both show the open activity cut into its phases. */
/** @import { Scene } from "../charts/timeline.mjs" */
/** @import { Run } from "./subjects.mjs" */
/** @import { Script, Step } from "./types.js" */
import { timelineChart } from "../charts/timeline.mjs";
import { el } from "../page/dom.mjs";
import { pointOf } from "../state/view.mjs";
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
  const marker = el("div", { class: "change-marker" });
  let change = 0;

  /** Shades the segment that the change starts. @param {Scene} scene */
  function markChange({ segments, axis }) {
    const segment = change > 0 && segments[change];
    marker.hidden = !segment;
    if (!segment) return;
    const [from, to] = [segment.start, segment.end].map(axis.share);
    const { l, b } = axis.margin;
    const [left, width] = [l + from * axis.width, (to - from) * axis.width];
    Object.assign(marker.style, { left: `${left}px`, width: `${width}px`, bottom: `${b}px` });
  }

  const show = timelineChart(timeline, undefined, markChange);
  timeline.append(marker);

  /** @param {number} number Of the change to mark, from 1. 0 marks none. */
  return async function draw(number) {
    change = number;
    const run = await searchedBy("nonparametric", frame);
    if (!run) return;
    reword(run);
    source.show(run);
    show({ view: run.view, point: pointOf(run.view), frame: run.view.timeline });
  };
}

/** @param {Pick<Run, "signal" | "evidence">} run @param {boolean} hasChanges @returns {Script} */
function openingScript({ signal, evidence }, hasChanges) {
  const isOuting = signal !== "the value" || Boolean(evidence);
  const sentences = [
    isOuting
      ? `Your ${signal} never holds still, but it has phases, such as a warm-up, a hard stretch and an easy one.`
      : "A series never holds still, but it can have phases, each with its own level and spread.",
    `npcp looks at ${signal} alone, and cuts where it becomes clearly different from before.`,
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
  ...openingScript({ signal: "heart rate", evidence: "the pace and the hills" }, true),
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
  build(section, talk) {
    const draw = addTimeline(section, (run) => talk.reword({ parts: endingParts(run) }));
    let shown = 0;
    return {
      set: ({ change }) => draw((shown = change)),
      nudge: (direction) => talk.showPart(shown + direction),
    };
  },
};
