/* The two steps on PELT's pruning rule: the candidates that it drops, and the work that it saves. */
import { controlRow } from "./controls.mjs";
import { below, formula, term } from "./formula.mjs";
import { picture } from "./picture.mjs";

const GLIDE_MS = 1200;

/** The formulas for the search's recursion and PELT's pruning rule, as an element. */
const statements = () => {
  /** The symbol v, which is the search's position, in its colour. */
  const v = () => term("", "accent", "v");
  return formula(
    ["Q (", v(), ") =", term("every", "after", below("min", "u < v"), "[ Q ( u ) + C ( u , v ) + ξ ]")],
    [term("rule", "before", "Drop\u00a0 u \u00a0if\u00a0 Q ( u ) + C ( u , v ) ≥ Q ( v )")],
  );
};

/** @type {import("./types.js").Step} */
export const pruning = {
  name: "Pruning",
  claim: "A guess that falls far behind never catches up.",
  parts: [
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
      says: "PELT’s rule drops a candidate that trails the best by a whole penalty ξ. A cut never raises the cost, so that candidate can never win.",
      sets: { share: 0.55, rule: true },
      lights: ["rule"],
    },
    {
      says: "Each clear change sweeps away the candidates before it. The answer is still exactly the best one.",
      sets: { share: 1, rule: true },
      lights: ["rule"],
    },
  ],
  /** Add the pruning step's formulas, picture and controls to its section. */
  build(section) {
    const labels = ["The candidates for the last change, with and without PELT’s rule"];
    const step = picture("pruning", labels, { own: true });
    const position = step.slider("share", "Search", { min: 0, max: 1, step: 0.005, stride: 0.02 });
    const rule = step.choice("rule", "Rule", [
      [false, "Off"],
      [true, "On"],
    ]);
    section.append(statements(), ...step.elements, controlRow(position, rule, step.source));
    let frame = 0;

    /** Animates the search to a part's position, since a clicker cannot move the slider. @param {import("./types.js").Settings} to */
    function glide(to) {
      cancelAnimationFrame(frame);
      const [from, began] = [step.settings.share ?? 0, performance.now()];
      if (to.share <= from || matchMedia("(prefers-reduced-motion)").matches) return step.set(to);
      let left = 1;
      (function move() {
        // The slider shows the position of the picture on view, however long the next one takes.
        if (!step.isBusy()) {
          const drawn = step.settings.share ?? 0;
          if (!left) return stop();
          left = Math.max(1 - (performance.now() - began) / GLIDE_MS, 0);
          step.set({ ...to, share: to.share - left * (to.share - from) });
          position.place([drawn, 1]);
        }
        frame = requestAnimationFrame(move);
      })();
    }

    /** Stop the animation, and put the slider at the position that was last set. */
    function stop() {
      cancelAnimationFrame(frame);
      position.place([step.settings.share ?? 0, 1]);
    }
    for (const type of ["input", "click"]) section.addEventListener(type, stop);
    return {
      set: glide,
      /** Stop the animation, and move the slider by one stride. */
      nudge(direction) {
        stop();
        position.nudge(direction);
      },
    };
  },
};

/** @type {import("./types.js").Step} */
export const work = {
  name: "Work",
  claim: "The more often a series changes, the more pruning saves.",
  parts: [
    {
      says: "Without the rule, twice the data is four times the work. With it, and regular changes, only twice. These series are simulated.",
      sets: { spacing: 100 },
    },
    {
      says: "The rule needs changes to work on. The rarer they are, the less it saves.",
      sets: { spacing: 1000 },
    },
    {
      says: "With no change, both curves grow as n². The paper too finds the search slower where changes are few.",
      sets: { spacing: null },
    },
  ],
  /** Add the picture of the search's work to the section, with the choice of the changes' spacing. */
  build(section) {
    const step = picture("work", ["The work of a search against the length of the series"], {});
    const spacing = step.choice("spacing", "Samples between changes", [
      [30, "30"],
      [100, "100"],
      [300, "300"],
      [1000, "1,000"],
      [null, "No change"],
    ]);
    section.append(...step.elements, controlRow(spacing));
    return { set: step.set, nudge: spacing.nudge };
  },
};
