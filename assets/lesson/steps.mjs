/* "How it works": which step and which of its beats is shown, and the keys and addresses that lead there. */
/** @import { Slide, Step } from "./types.js" */
import { onClicker } from "../page/clicker.mjs";
import { enable, onAction } from "../page/controls.mjs";
import { actionButton, all, around, byId, el, fill } from "../page/dom.mjs";
import { ARROWS, onKey } from "../page/keys.mjs";
import { current } from "../state/current.mjs";
import { openStep } from "../state/look.mjs";
import { state, watch } from "../state/store.mjs";
import { cost } from "./cost.mjs";
import { crops } from "./crops.mjs";
import { lines } from "./lines.mjs";
import { penalty } from "./penalty.mjs";
import { pruning, work } from "./pruning.mjs";
import { evidence, methods, thresholds } from "./studies.mjs";

/** In the talk's order, by their addresses. @type {Record<string, Step>} */
const STEPS = { cost, penalty, pruning, work, methods, evidence, thresholds, crops, lines };
const KEYS = Object.keys(STEPS);
/** @type {Record<string, number>} */
const UP_AND_DOWN = { ArrowUp: -1, ArrowDown: 1 };
const CITATION =
  "Haynes, Fearnhead and Eckley, “A computationally efficient nonparametric approach for changepoint detection”";

/** Those that have been shown. @type {Map<string, Slide & {section: HTMLElement}>} */
const slides = new Map();
const stage = el("div", { class: "slides" });
const pips = el("span", { class: "pips", role: "img" });
let beat = 0;

/** @param {string} key */
function slideOf(key) {
  let slide = slides.get(key);
  if (!slide) {
    const { claim, beats, build } = STEPS[key];
    const section = el("section", { id: `${key}-step`, class: "step", "aria-labelledby": `${key}-claim` });
    slide = { ...build(section), section };
    // All the beats' words lie in one place, so that the picture keeps its size from one to the next.
    const words = beats.map(({ says }) => el("p", {}, says));
    section.prepend(
      el("h2", { id: `${key}-claim`, class: "claim" }, claim),
      el("div", { class: "says", "aria-live": "polite" }, words),
    );
    stage.append(Object.assign(section, { hidden: true }));
    slides.set(key, slide);
  }
  return slide;
}

function drawBeat() {
  const { beats } = STEPS[state.step];
  const slide = slideOf(state.step);
  if (slide.section.hidden) scrollTo(0, 0);
  for (const { section } of slides.values()) section.hidden = section !== slide.section;
  all(".says p", slide.section).forEach((words, index) => words.classList.toggle("said", index === beat));
  for (const part of all("[data-part]", slide.section))
    part.classList.toggle("lit", beats[beat].lights?.includes(part.dataset.part ?? "") ?? false);
  for (const link of all("#steps a")) link.ariaCurrent = link.dataset.step === state.step ? "step" : null;
  fill(
    pips,
    beats.map((_, index) => el("span", { class: index === beat && "now" })),
  ).ariaLabel = `Part ${beat + 1} of ${beats.length}`;
  enable(byId("talk-back"), state.step !== KEYS[0] || beat > 0);
  enable(byId("talk-on"), state.step !== KEYS.at(-1) || beat < beats.length - 1);
  slide.set(beats[beat].sets);
}

/** @param {string} key */
function go(key, toBeat = 0) {
  beat = toBeat;
  if (key === state.step) return drawBeat();
  location.hash = key;
  openStep(key);
}

/** @param {number} direction */
function advance(direction) {
  if (STEPS[state.step].beats[beat + direction]) return go(state.step, beat + direction);
  const key = KEYS[KEYS.indexOf(state.step) + direction];
  if (key) go(key, direction > 0 ? 0 : STEPS[key].beats.length - 1);
  else if (direction < 0 && state.presenting) byId("to-analysis").click();
}

/** An address that names no step stands for the first. */
function followAddress() {
  if (state.page !== "lesson") return;
  const key = KEYS.find((each) => location.hash === `#${each}`);
  if (key === state.step) return;
  if (!key) location.replace(`#${KEYS[0]}`);
  beat = 0;
  openStep(key ?? KEYS[0]);
}

function build() {
  const links = KEYS.map((key, index) =>
    el("a", { href: `#${key}`, "data-step": key }, `${index + 1}. ${STEPS[key].name}`),
  );
  fill(
    byId("talk"),
    el("nav", { id: "steps", "aria-label": "Steps" }, links),
    stage,
    el(
      "footer",
      {},
      el("cite", {}, CITATION),
      actionButton("Open a file", "talk-open", "", { class: "link", id: "talk-open" }),
      actionButton("Back", "talk", -1, { id: "talk-back" }),
      pips,
      actionButton("Next", "talk", 1, { id: "talk-on" }),
    ),
  );
}

export function start() {
  build();
  watch(() => [state.page], followAddress);
  addEventListener("hashchange", followAddress);
  // Dash's link changes the address without a word, if the page stays the same.
  byId("to-lesson").addEventListener("click", () => setTimeout(followAddress));
  watch(
    () => (state.page === "lesson" ? [state.step, current()?.view] : []),
    () => state.page === "lesson" && drawBeat(),
  );
  onAction("talk", (direction) => advance(Number(direction)));
  onAction("talk-open", () => all("#upload input")[0]?.click());
  onClicker(() => state.page === "lesson", advance);
  onKey((event, typing) => {
    const { key } = event;
    if (state.page !== "lesson" || typing || (key.startsWith("Arrow") && around(event, "input")))
      return false;
    const wanted =
      KEYS[Number(key) - 1] ?? (state.presenting && KEYS[KEYS.indexOf(state.step) + UP_AND_DOWN[key]]);
    if (ARROWS[key]) slideOf(state.step).nudge(ARROWS[key]);
    if (wanted) go(wanted);
    return ARROWS[key] || wanted;
  });
}
