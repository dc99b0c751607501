/* The step on the cost of the two sides of a split. */
import { controlRow } from "./controls.mjs";
import { between, formula, fraction, indexed, term } from "./formula.mjs";
import { ownOrExample, picture } from "./picture.mjs";

/** A split well away from the example's change, as a share of its length. */
const WRONG_SPLIT = 0.25;
/** The paper's number of thresholds, ⌈4 ln n⌉, for the example's length. */
const DEFAULT_K = 22;

/** The formulas for the cost of a split, as an element. */
const statements = () =>
  formula(
    [
      term("cost", "accent", "Cost"),
      "=",
      term("sides", "before", "C ( before )"),
      "+",
      term("sides", "after", "C ( after )"),
    ],
    [
      "C =",
      fraction("2 ln ( 2 n − 1 )", term("all", "threshold", "K")),
      term("all", "threshold", between("∑", "k = 1", "K")),
      term("sides", "ink", "L"),
      term("mixed", "ink", "H"),
      "(",
      term("share", "ink", "F (", term("", "threshold", indexed("t", "k")), ")"),
      ")",
    ],
    [term("mixed", "ink", "H ( F ) = − F ln F − ( 1 − F ) ln ( 1 − F )")],
  );

/** @type {import("./types.js").Step} */
export const cost = {
  name: "Cost",
  claim: "A good split leaves two sides that look different.",
  parts: [
    {
      says: "Cut the series in two. Each side, of L samples, gets a cost C, with no assumption about its distribution.",
      sets: { share: WRONG_SPLIT, quantiles: 1 },
      lights: ["sides"],
    },
    {
      says: "Pick a threshold t. F(t) is the share of a side’s samples below it: the dots on the two curves.",
      sets: { share: WRONG_SPLIT, quantiles: 1 },
      lights: ["share"],
    },
    {
      says: "H says how mixed a side is: 0 if all lie above t or all below, and most at half and half. L H is a binomial log-loss.",
      sets: { share: 0.5, quantiles: 1 },
      lights: ["mixed"],
    },
    {
      says: "One threshold can miss a change in spread. So add up the costs at K thresholds, most of them in the tails.",
      sets: { share: 0.5, quantiles: DEFAULT_K },
      lights: ["all"],
    },
    {
      says: "The cost is lowest where the two distributions differ most clearly. That is the best place for a change.",
      sets: { share: null, quantiles: DEFAULT_K },
      lights: ["cost"],
    },
  ],
  /** Add the cost step's formulas, picture and controls to its section. */
  build(section) {
    const labels = ["A series split in two, and the cost of every split", "The distribution of each side"];
    const step = picture(
      "cost",
      labels,
      { own: false },
      { shown: ({ slider }) => slider && split.place(slider) },
    );
    const split = step.slider("share", "Split", { min: 0, max: 1, step: 0.005, stride: 0.025 });
    const quantiles = step.slider("quantiles", "Thresholds", { min: 1, max: 40 });
    const series = ownOrExample(step, "Example");
    section.append(statements(), ...step.elements, controlRow(split, quantiles, series, step.source));
    return { set: series.set, nudge: split.nudge };
  },
};
