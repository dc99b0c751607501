/* A picture that the server draws from a step's settings. `components/lesson` is the other end. */
/** @import { Picture } from "../state/server.js" */
/** @import { Controls } from "./controls.mjs" */
/** @import { Settings } from "./types.js" */
import { showFigure } from "../charts/plot.mjs";
import { el, fill, table } from "../page/dom.mjs";
import { current } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { ask } from "../state/server.mjs";
import { state } from "../state/store.mjs";
import { controls } from "./controls.mjs";
import { asSeries } from "./subjects.mjs";

/**
 * Gives a step's controls, each change of which has the picture drawn again.
 * @param {string} step
 * @param {string[]} labels What each of its figures shows.
 * @param {Settings} settings Sent as they are, but for `own`, which sends the current activity.
 * @param {{shown?: (picture: Picture) => unknown, tallies?: boolean}} how
 *   A tally goes on, a batch a request, for as long as its step is on view.
 */
export function picture(step, labels, settings, { shown, tallies } = {}) {
  const plots = labels.map((label, index) =>
    el("div", { id: `${step}-plot-${index}`, class: "plot", role: "img", "aria-label": label }),
  );
  const scores = el("div", { class: "scores", hidden: true });
  const [reading, caveat] = [el("p", { class: "reading" }), el("p", { class: "caveat" })];
  const source = el("span", { class: "source-name" });
  const frame = el("div", { class: "picture" }, plots, scores);
  /** The scores of each tally that has begun, by its settings. @type {Map<string, Picture["scores"]>} */
  const tallied = new Map();
  let isStale = false;
  const isBusy = () => frame.ariaBusy === "true";

  /** @param {Picture} drawn */
  function show(drawn) {
    // The words first, since the figures take the room that they leave.
    reading.textContent = drawn.reading;
    caveat.textContent = drawn.caveat ?? "";
    if (drawn.table) fill(scores, table(drawn.table)).hidden = false;
    drawn.figures.forEach((figure, index) => showFigure(plots[index].id, figure));
    if (!isStale) shown?.(drawn);
  }

  async function request() {
    const { own, ...scene } = settings;
    const key = JSON.stringify(scene);
    const activity = own && (await asSeries());
    if (own && !activity) return;
    const of = { ...scene, step, series: activity?.series, scores: tallies && (tallied.get(key) ?? []) };
    // A tally shows its own progress.
    const reply = await ask("picture", /** @type {any} */ ({ of }), tallies ? "" : "Working");
    if ("error" in reply) return state.step === step && fail(reply.error);
    tallied.set(key, reply.scores);
    source.textContent = activity ? [activity.note, current()?.view.name].filter(Boolean).join(": ") : "";
    show(reply);
    isStale ||= Boolean(reply.unfinished);
  }

  /** Of the changes that come while a request is out, only the last is asked about. */
  async function draw() {
    isStale = true;
    if (isBusy()) return;
    frame.ariaBusy = "true";
    try {
      while (isStale && state.page === "lesson" && state.step === step) {
        isStale = false;
        await request();
      }
    } finally {
      frame.ariaBusy = "false";
    }
  }

  return {
    ...controls(settings, draw),
    isBusy,
    parts: [frame, reading, caveat],
    source: { element: source },
  };
}

/**
 * The choice between a step's example and the current activity. A file that the speaker opens is chosen for
 * them, and a demo is not.
 * @param {Controls} step
 * @param {string} example
 */
export function ownOrExample({ choice, set }, example) {
  /** @type {number | undefined} */
  let followed;
  return {
    ...choice("own", "Series", [
      [false, example],
      [true, "Activity"],
    ]),
    /** @param {Settings} changes */
    set(changes) {
      const entry = current();
      const own = entry && entry.id !== followed && { own: !entry.demo };
      followed = entry?.id;
      set({ ...changes, ...own });
    },
  };
}
