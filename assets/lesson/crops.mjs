/* How CROPS finds the corners of the elbow, one run of PELT at a time. */
import { controlRow } from "./controls.mjs";
import { formula, fraction, indexed, part, row } from "./formula.mjs";
import { picture } from "./picture.mjs";

function statement() {
  const fewer = (/** @type {string} */ name) => part("", "before", indexed(name, "fewer"));
  const more = (/** @type {string} */ name) => part("", "after", indexed(name, "more"));
  const slope = fraction(row(fewer("Q"), "−", more("Q")), row(more("m"), "−", fewer("m")));
  return formula([part("", "accent", "ξ"), "=", slope]);
}

/** @type {import("./types.js").Step} */
export const crops = {
  name: "CROPS",
  claim: "A few searches give the answer at every price.",
  beats: [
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
      says: "A gap is closed when its ends differ by one change, or when its run finds nothing new.",
      sets: { run: 5 },
    },
    {
      says: "The whole curve takes about one run for each number of changes. The labels give the order of the runs.",
      sets: { run: null },
    },
  ],
  build(section) {
    const labels = ["The cost against the number of changes, as far as CROPS has found it"];
    const step = picture(
      "crops",
      labels,
      { own: true },
      { shown: ({ slider }) => slider && run.place(slider) },
    );
    const run = step.slider("run", "Run", { min: 1, max: 20 });
    section.append(statement(), ...step.parts, controlRow(run, step.source));
    return { set: step.set, nudge: run.nudge };
  },
};
