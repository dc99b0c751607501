/* The step on how CROPS finds the corners of the elbow, one run of PELT at a time. */
import { controlRow } from "./controls.mjs";
import { formula, fraction, indexed, row, term } from "./formula.mjs";
import { picture } from "./picture.mjs";

/** The formula for the penalty that CROPS tries between two known segmentations, as an element. */
function statement() {
  /** A symbol with the subscript "fewer", in the colour of the segmentation with fewer changes. */
  const fewer = (/** @type {string} */ name) => term("", "before", indexed(name, "fewer"));
  /** A symbol with the subscript "more", in the colour of the segmentation with more changes. */
  const more = (/** @type {string} */ name) => term("", "after", indexed(name, "more"));
  const slope = fraction(row(fewer("Cost"), "−", more("Cost")), row(more("m"), "−", fewer("m")));
  return formula([term("", "accent", "ξ"), "=", slope]);
}

/**
 * The parts of the CROPS step. Their words depend on whether any run finds nothing new.
 * @param {boolean} hasEmptyRun Whether any run on this series finds no corner.
 */
const partsFor = (hasEmptyRun) => [
  {
    says: "CROPS is Changepoints for a Range Of PenaltieS (Haynes, Eckley and Fearnhead). It first runs PELT at both ends of the range.",
    sets: { run: 2 },
  },
  {
    says: "Join two known answers, and take the slope as the next penalty ξ. That run finds a new corner between them, if there is one.",
    sets: { run: 3 },
  },
  {
    says: "A new corner leaves two gaps, and each is tried in the same way.",
    sets: { run: 4 },
  },
  {
    says: hasEmptyRun
      ? "This run finds nothing below the line, so its gap is closed. So is a gap whose ends differ by one change."
      : "A gap is closed when its ends differ by one change. In this series every gap ends that way.",
    sets: { run: "empty" },
  },
  {
    says: "The whole curve takes about one run for each number of changes. The labels give the order of the runs.",
    sets: { run: null },
  },
];

/** @type {import("./types.js").Step} */
export const crops = {
  name: "CROPS",
  claim: "A few searches give the answer at every penalty.",
  parts: partsFor(true),
  /** Add the CROPS step's formula, picture and slider to its section. */
  build(section, talk) {
    const labels = ["The cost against the number of changes, as far as CROPS has found it"];
    const step = picture(
      "crops",
      labels,
      { own: true },
      {
        /** Fit the step's words and its slider to the picture that has arrived. */
        shown({ slider, has_empty_run }) {
          talk.reword({ parts: partsFor(Boolean(has_empty_run)) });
          if (slider) run.place(slider);
        },
      },
    );
    const run = step.slider("run", "Run", { min: 1, max: 20 });
    section.append(statement(), ...step.elements, controlRow(run, step.source));
    return { set: step.set, nudge: run.nudge };
  },
};
