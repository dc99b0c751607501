/* The steps on the paper's simulations: its four methods on one series and on many, and the choice of K. */
/** @import { Controls } from "./controls.mjs" */
/** @import { Step } from "./types.js" */
import { controlRow } from "./controls.mjs";
import { ownOrExample, picture } from "./picture.mjs";

/** @type {[number, string][]} */
const MODELS = [
  [1, "1: level"],
  [2, "2: spread"],
  [3, "3: shape"],
];
/** @type {[string, string][]} */
const NOISES = [
  ["normal", "Normal"],
  ["t3", "t(3)"],
  ["chi2-1", "χ²(1)"],
  ["chi2-3", "χ²(3)"],
];
/** The rows of Table 1. Model 3 sets its own noise. */
const ROWS = MODELS.flatMap(([model]) =>
  NOISES.slice(0, model === 3 ? 1 : undefined).map(([noise]) => ({ model, noise })),
);

/** Returns the choices of model and noise. @param {Controls} step */
function simulationChoices({ choice, settings }) {
  /** Whether the series is simulated, so that the choices of model and noise apply. */
  const applies = () => !settings.own;
  return [
    choice("model", "Model", MODELS, { applies }),
    choice("noise", "Noise", NOISES, { applies, enabled: () => settings.model !== 3 }),
  ];
}

/**
 * The parts of the step on the four methods, worded for the open activity or for a simulated series.
 * @param {boolean} own Whether the speaker's series is on view.
 */
const methodsParts = (own) => [
  {
    says: "NMCD, by Zou and others, tries a change at every place. NMCD+ is faster because it skips the unlikely places.",
    sets: { seed: 0 },
  },
  {
    says: "NP-PELT prunes instead, and still gives NMCD’s answer. NP-PELT+ also uses only K thresholds.",
    sets: { seed: 0 },
  },
  {
    says: own
      ? "The true changes of this series are unknown. So the next step simulates a hundred whose changes are known."
      : "Here is another series. Any method can be lucky once, so the next step tries a hundred.",
    sets: { seed: 1 },
  },
];

/** @type {Step} */
export const methods = {
  name: "Methods",
  claim: "To go faster: skip places, prune, or use fewer thresholds.",
  parts: methodsParts(false),
  /** Add the picture of the four methods on one series to the section, with its controls. */
  build(section, talk) {
    const settings = { model: 1, noise: "normal", own: false };
    const step = picture("methods", ["A series and the changes that each method finds"], settings, {
      shown: () => talk.reword({ parts: methodsParts(settings.own) }),
    });
    const seed = step.slider("seed", "Seed", { min: 0, max: 99, applies: () => !step.settings.own });
    const series = ownOrExample(step, "Simulated");
    section.append(...step.elements, controlRow(...simulationChoices(step), seed, series, step.source));
    return { set: series.set, nudge: (direction) => step.settings.own || seed.nudge(direction) };
  },
};

/**
 * The parts of the step on the evidence. Model 2 is first, since the methods differ most in it.
 * @param {string} says The server's caption for the tally on view.
 */
const evidenceParts = (says) => [2, 1, 3].map((model) => ({ says, sets: { model, noise: "normal" } }));

/** @type {Step} */
export const evidence = {
  name: "Evidence",
  claim: "Skipping places can lose real changes. Pruning cannot.",
  parts: evidenceParts(""),
  /** Add the picture of the methods' rates over many series to the section, with its controls. */
  build(section, talk) {
    const labels = ["The share of true changes that each method finds, here and in the paper"];
    const step = picture(
      "evidence",
      labels,
      {},
      { tallies: true, shown: ({ says = "" }) => talk.reword({ parts: evidenceParts(says) }) },
    );
    section.append(...step.elements, controlRow(...simulationChoices(step)));
    /** Go to the next or the previous combination of model and noise. @param {number} direction */
    function nudge(direction) {
      const { model, noise } = step.settings;
      const next =
        ROWS[
          ROWS.findIndex((row) => row.model === model && (model === 3 || row.noise === noise)) + direction
        ];
      if (next) step.set(next);
    }
    return { set: step.set, nudge };
  },
};

/** @type {Step} */
export const thresholds = {
  name: "Thresholds",
  claim: "A few dozen thresholds do nearly as well as all.",
  parts: [
    {
      says: "We run NP-PELT+ on Model 1. Past the paper’s choice, K = ⌈4 ln n⌉, more thresholds gain little. Bars are two standard errors.",
      sets: { n: 500 },
    },
    {
      says: "K grows only as ln n, so the longer the series, the more time is saved.",
      sets: { n: 2000 },
    },
  ],
  /** Add the pictures of accuracy and time against K to the section, with the choice of length. */
  build(section) {
    const step = picture("thresholds", ["Accuracy against K", "Time against K"], {}, { tallies: true });
    const length = step.choice("n", "Length of the series, n", [
      [500, "500"],
      [1000, "1,000"],
      [2000, "2,000"],
    ]);
    section.append(...step.elements, controlRow(length));
    return { set: step.set, nudge: length.nudge };
  },
};
