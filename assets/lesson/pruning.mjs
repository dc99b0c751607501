/* What PELT's rule drops along a series, and the work that it saves as the series grows. */
import { controlRow } from "./controls.mjs";
import { below, formula, part } from "./formula.mjs";
import { picture } from "./picture.mjs";

const GLIDE_MS = 1200;

const statements = () => {
  const v = () => part("", "accent", "v");
  return formula(
    ["Q (", v(), ") =", part("every", "after", below("min", "u < v"), "[ Q ( u ) + C ( u , v ) + ξ ]")],
    [part("rule", "before", "Drop\u00a0 u \u00a0if\u00a0 Q ( u ) + C ( u , v ) ≥ Q ( v )")],
  );
};

/** @type {import("./types.js").Step} */
export const pruning = {
  name: "Pruning",
  claim: "A guess that falls far behind never catches up.",
  beats: [
    {
      says: "Q(v) is the least penalised cost up to v. To find it, try every earlier u as the place of the last change.",
      sets: { share: 0.2, rule: false },
      lights: ["every"],
    },
    {
      says: "The farther the search goes, the more candidates it tries. The work is the area below the line.",
      sets: { share: 0.55, rule: false },
      lights: ["every"],
    },
    {
      says: "PELT’s rule drops a candidate that trails the best by a whole penalty ξ. Cutting never raises a cost, so it can never win.",
      sets: { share: 0.55, rule: true },
      lights: ["rule"],
    },
    {
      says: "Each clear change sweeps away the candidates before it. The answer is still exactly the best one.",
      sets: { share: 1, rule: true },
      lights: ["rule"],
    },
  ],
  build(section) {
    const labels = ["The candidates for the last change, with and without PELT’s rule"];
    const step = picture("pruning", labels, { own: true });
    const position = step.slider("share", "Search", { min: 0, max: 1, step: 0.005, stride: 0.02 });
    const rule = step.choice("rule", "Rule", [
      [false, "Off"],
      [true, "On"],
    ]);
    section.append(statements(), ...step.parts, controlRow(position, rule, step.source));
    let frame = 0;

    /** A clicker has no slider, so the search moves to each beat's place by itself. @param {import("./types.js").Settings} to */
    function glide(to) {
      cancelAnimationFrame(frame);
      const [from, began] = [step.settings.share ?? 0, performance.now()];
      const still = to.share <= from || matchMedia("(prefers-reduced-motion)").matches;
      (function move() {
        const left = still ? 0 : Math.max(1 - (performance.now() - began) / GLIDE_MS, 0);
        step.set({ ...to, share: to.share - left * (to.share - from) });
        if (left) frame = requestAnimationFrame(move);
      })();
    }
    for (const type of ["input", "click"]) section.addEventListener(type, () => cancelAnimationFrame(frame));
    return {
      set: glide,
      nudge(direction) {
        cancelAnimationFrame(frame);
        position.nudge(direction);
      },
    };
  },
};

/** @type {import("./types.js").Step} */
export const work = {
  name: "Work",
  claim: "With regular changes, twice the data is twice the work.",
  beats: [
    {
      says: "Without the rule the work grows as n². With it, and changes at a steady rate, it grows as n. The series are simulated.",
      sets: { spacing: 100 },
    },
    {
      says: "The rule needs changes to work on. The rarer they are, the less it saves.",
      sets: { spacing: 1000 },
    },
    {
      says: "With no change it saves little. Likewise the paper finds it slower on the models with few changes.",
      sets: { spacing: null },
    },
  ],
  build(section) {
    const step = picture("work", ["The work of a search against the length of the series"], {});
    const spacing = step.choice("spacing", "Samples between changes", [
      [30, "30"],
      [100, "100"],
      [300, "300"],
      [1000, "1,000"],
      [null, "No change"],
    ]);
    section.append(...step.parts, controlRow(spacing));
    return { set: step.set, nudge: spacing.nudge };
  },
};
