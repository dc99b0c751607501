/* "How it works": which step and which of its parts is shown, and the keys and addresses that lead there. */
/** @import { Script, Slide, Step } from "./types.js" */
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
import { changes, idea } from "./run.mjs";
import { evidence, methods, thresholds } from "./studies.mjs";

/** The steps in the talk's order, by their addresses. @type {Record<string, Step>} */
const STEPS = { idea, cost, penalty, pruning, work, methods, evidence, thresholds, crops, lines, changes };
const KEYS = Object.keys(STEPS);
/** @type {Record<string, number>} */
const UP_AND_DOWN = { ArrowUp: -1, ArrowDown: 1 };
const MOST_PIPS = 6;
const CITATION =
  "Haynes, Fearnhead and Eckley, “A computationally efficient nonparametric approach for changepoint detection”";

/** @typedef {{section: HTMLElement, script: Script, slide?: Slide}} Built */
/** The steps that have been shown. @type {Map<string, Built>} */
const built = new Map();
const stage = el("div", { class: "slides" });
const pips = el("span", { class: "pips", role: "img" });
/** The index of the part to show. After a reload it can exceed the parts that a step has until its data comes. */
let wantedPart = 0;

/** Returns a step's section, which is built when it is first wanted. @param {string} key */
function builtStep(key) {
  const known = built.get(key);
  if (known) return known;
  const section = el(
    "section",
    { id: `${key}-step`, class: "step", "aria-labelledby": `${key}-claim`, hidden: true },
    el("h2", { id: `${key}-claim`, class: "claim" }),
    el("div", { class: "says", "aria-live": "polite" }),
  );
  const { claim, parts } = STEPS[key];
  /** @type {Built} */
  const step = { section, script: { claim, parts } };
  built.set(key, step);
  writeScript(step);
  step.slide = STEPS[key].build(section, {
    reword: (script) => reword(key, script),
    showPart: (index) => step.script.parts[index] && go(key, index),
  });
  stage.append(section);
  return step;
}

/**
 * Write a step's claim and the words of all its parts into its section. All the parts' words share one cell,
 * so that the picture keeps its size between them.
 * @param {Built} step
 */
function writeScript({ section, script }) {
  const [claim, says] = all(".claim, .says", section);
  claim.textContent = script.claim;
  fill(
    says,
    script.parts.map((part) => el("p", {}, part.says)),
  );
}

/**
 * Replace a step's claim or parts, and redraw the step if they have changed and it is on view.
 * @param {string} key
 * @param {Partial<Script>} changed
 */
function reword(key, changed) {
  const step = builtStep(key);
  const [script, before] = [{ ...step.script, ...changed }, shownPart()];
  if (JSON.stringify(script) === JSON.stringify(step.script)) return;
  step.script = script;
  writeScript(step);
  if (key === state.step) (shownPart() === before ? drawWords : drawPart)();
}

/** The parts of the step that is on view. */
const partsOnView = () => builtStep(state.step).script.parts;
/** The index of the part on view: the wanted one, or the last if the step has fewer. */
const shownPart = () => Math.min(wantedPart, partsOnView().length - 1);

/** Shows the current step with its part's words, and updates the navigation around it. */
function drawWords() {
  const [{ section }, parts, index] = [builtStep(state.step), partsOnView(), shownPart()];
  if (section.hidden) scrollTo(0, 0);
  for (const other of built.values()) other.section.hidden = other.section !== section;
  all(".says p", section).forEach((words, each) => words.classList.toggle("said", each === index));
  for (const term of all("[data-term]", section))
    term.classList.toggle("lit", parts[index].lights?.includes(term.dataset.term ?? "") ?? false);
  for (const link of all("#steps a")) link.ariaCurrent = link.dataset.step === state.step ? "step" : null;
  const dots = parts.map((_, each) => el("span", { class: each === index && "now" }));
  fill(pips, parts.length > MOST_PIPS ? `${index + 1} / ${parts.length}` : dots);
  pips.ariaLabel = `Part ${index + 1} of ${parts.length}`;
  enable(byId("talk-back"), state.step !== KEYS[0] || index > 0);
  enable(byId("talk-on"), state.step !== KEYS.at(-1) || index < parts.length - 1);
}

/** Show the current part's words and picture, and record the part in the browser's history. */
function drawPart() {
  drawWords();
  builtStep(state.step).slide?.set(partsOnView()[shownPart()].sets);
  // The history entry outlasts a reload, and comes back with the browser's Back button.
  history.replaceState({ ...history.state, part: wantedPart }, "");
}

/** Go to a part of the step with this key. @param {string} key */
function go(key, part = 0) {
  wantedPart = part;
  if (key === state.step) return drawPart();
  location.hash = key;
  openStep(key);
}

/** Goes to the next or the previous part of the whole talk. @param {number} direction */
function advance(direction) {
  const next = shownPart() + direction;
  if (partsOnView()[next]) return go(state.step, next);
  const key = KEYS[KEYS.indexOf(state.step) + direction];
  if (key) go(key, direction > 0 ? 0 : builtStep(key).script.parts.length - 1);
  else if (direction < 0 && state.presenting) byId("to-analysis").click();
}

/** Opens the step that the address names, or else the first, at the part that its history entry holds. */
function followAddress() {
  if (state.page !== "lesson") return;
  const key = KEYS.find((each) => location.hash === `#${each}`);
  if (!key) history.replaceState({ ...history.state, part: 0 }, "", `#${KEYS[0]}`);
  const part = history.state?.part ?? 0;
  if (key === state.step && part === wantedPart) return;
  wantedPart = part;
  if ((key ?? KEYS[0]) === state.step) drawPart();
  else openStep(key ?? KEYS[0]);
}

/** Returns the step that a key jumps to, if it jumps to any. @param {string} key */
function stepForKey(key) {
  if (/^\d$/.test(key)) return KEYS[Number(key)];
  if (!state.presenting) return;
  return { Home: KEYS[0], End: KEYS.at(-1) }[key] ?? KEYS[KEYS.indexOf(state.step) + UP_AND_DOWN[key]];
}

/** Fill the lesson's page with the links to the steps, the place for a step, and the footer. */
function build() {
  // The method's nine steps have the numbers of their keys. The opening and the ending have none.
  const links = KEYS.map((key, index) => {
    const number = index > 0 && index < KEYS.length - 1 ? `${index}. ` : "";
    return el("a", { href: `#${key}`, "data-step": key }, number + STEPS[key].name);
  });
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

/** Build the lesson's page, and connect it to the address, the buttons and the keys. */
export function start() {
  build();
  watch(() => [state.page], followAddress);
  addEventListener("hashchange", followAddress);
  watch(
    () => (state.page === "lesson" ? [state.step, current()?.view, state.reconnections] : []),
    () => state.page === "lesson" && drawPart(),
  );
  onAction("talk", (direction) => advance(Number(direction)));
  onAction("talk-open", () => all("#upload input")[0]?.click());
  onClicker(() => state.page === "lesson", advance);
  onKey((event, typing) => {
    const { key } = event;
    if (state.page !== "lesson" || typing || (/^(Arrow|Home|End)/.test(key) && around(event, "input")))
      return false;
    const wanted = stepForKey(key);
    if (ARROWS[key]) builtStep(state.step).slide?.nudge?.(ARROWS[key]);
    if (wanted) go(wanted);
    return ARROWS[key] || wanted;
  });
}
