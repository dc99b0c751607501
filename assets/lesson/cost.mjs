/* What the cost sees on the two sides of a split. */
import { controlRow } from "./controls.mjs";
import { between, formula, fraction, indexed, part } from "./formula.mjs";
import { ownOrExample, picture } from "./picture.mjs";

const OFF = 0.25;
/** The paper's choice, for the example's length. */
const ALL = 22;

const statements = () =>
  formula(
    [
      part("cost", "accent", "Cost"),
      "=",
      part("sides", "before", "C ( before )"),
      "+",
      part("sides", "after", "C ( after )"),
    ],
    [
      "C =",
      fraction("2 ln ( 2 n − 1 )", part("all", "threshold", "K")),
      part("all", "threshold", between("∑", "k = 1", "K")),
      part("sides", "ink", "L"),
      part("mixed", "ink", "H"),
      "(",
      part("share", "ink", "F (", part("", "threshold", indexed("t", "k")), ")"),
      ")",
    ],
    [part("mixed", "ink", "H ( F ) = − F ln F − ( 1 − F ) ln ( 1 − F )")],
  );

/** @type {import("./types.js").Step} */
export const cost = {
  name: "Cost",
  claim: "A good split leaves two sides that look different.",
  beats: [
    {
      says: "Cut the series in two. Each side, of L samples, gets a cost C, with no assumption about its distribution.",
      sets: { share: OFF, quantiles: 1 },
      lights: ["sides"],
    },
    {
      says: "Pick a threshold t. F(t) is the share of a side’s samples below it: the dots on the right.",
      sets: { share: OFF, quantiles: 1 },
      lights: ["share"],
    },
    {
      says: "H says how mixed a side is: 0 if all lie above t or all below, and most at half and half. L H is a binomial log-loss.",
      sets: { share: 0.5, quantiles: 1 },
      lights: ["mixed"],
    },
    {
      says: "One threshold can miss a change in spread. So add up the costs at K thresholds, most of them in the tails.",
      sets: { share: 0.5, quantiles: ALL },
      lights: ["all"],
    },
    {
      says: "The cost is lowest where the two distributions differ most clearly. That is the changepoint.",
      sets: { share: null, quantiles: ALL },
      lights: ["cost"],
    },
  ],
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
    section.append(statements(), ...step.parts, controlRow(split, quantiles, series, step.source));
    return { set: series.set, nudge: split.nudge };
  },
};
