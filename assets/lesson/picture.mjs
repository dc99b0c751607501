/* A picture that the server draws from a step's settings. `components/lesson` answers its requests. */
/** @import { Picture } from "../requests/server.js" */
/** @import { Controls } from "./controls.mjs" */
/** @import { Settings } from "./types.js" */
import { showFigure } from "../charts/plot.mjs";
import { el, fill, table } from "../page/dom.mjs";
import { ask } from "../requests/server.mjs";
import { current } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { state } from "../state/store.mjs";
import { controls } from "./controls.mjs";
import { asSeries, sourceLabel } from "./subjects.mjs";

/** How long a picture may stay on view after its settings have changed. A shorter wait would only flicker. */
const OUTDATED_AFTER_MS = 700;

/**
 * Writes a series' name along the axis that a figure leaves untitled. Plotly would read markup in it.
 * @param {HTMLElement} plot
 * @param {Picture["figures"][0]} figure
 */
function titleAxis(plot, { layout: { xaxis, yaxis } }, name = "") {
  const isUpright = !yaxis.title?.text;
  plot.dataset.name = isUpright ? name : "";
  plot.dataset.nameBelow = isUpright || xaxis.title?.text ? "" : name;
  plot.style.setProperty("--share", String(1 - (yaxis.domain?.[0] ?? 0)));
}

/**
 * Returns a step's elements and its controls. Each change of a control requests the picture again.
 * @param {string} step
 * @param {string[]} labels What each of its figures shows.
 * @param {Settings} settings They are sent as they are, except that `own: true` sends the open activity.
 * @param {{shown?: (picture: Picture) => unknown, tallies?: boolean}} how
 *   With `tallies`, one more batch of the study is requested for as long as the step is on view.
 */
export function picture(step, labels, settings, { shown, tallies } = {}) {
  const plots = labels.map((label, index) =>
    el("div", { id: `${step}-plot-${index}`, class: "plot", role: "img", "aria-label": label }),
  );
  const scores = el("div", { class: "scores", hidden: true });
  const [reading, caveat] = [el("p", { class: "reading" }), el("p", { class: "caveat" })];
  const source = sourceLabel();
  const frame = el("div", { class: "picture" }, plots, scores);
  /** The scores of each study that has begun, by its settings. @type {Map<string, Picture["scores"]>} */
  const tallied = new Map();
  let needsRequest = false;
  /** The settings of the picture on view, as JSON. */
  let shownKey = "";
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  /** Whether a request for the picture is under way. */
  const isBusy = () => frame.ariaBusy === "true";

  /** Hides a picture that belongs to other settings, so that new words never stand over old figures. */
  function hideIfOutdated() {
    /** Mark the picture as outdated, which hides it. */
    const hide = () => frame.classList.add("outdated");
    if (JSON.stringify(settings) === shownKey) {
      timer = void clearTimeout(timer);
      frame.classList.remove("outdated");
    } else if (tallies) hide();
    else timer ??= setTimeout(hide, OUTDATED_AFTER_MS);
  }

  /**
   * Show the words, table and figures that the server drew for the settings with this key.
   * @param {Picture} drawn
   * @param {string} key
   */
  function show(drawn, key) {
    shownKey = key;
    timer = void clearTimeout(timer);
    frame.classList.remove("outdated");
    hideIfOutdated();
    // The words come first, since the figures take the room that they leave.
    reading.textContent = drawn.reading;
    caveat.textContent = drawn.caveat ?? "";
    if (drawn.table) fill(scores, table(drawn.table)).hidden = false;
    if (!needsRequest) shown?.(drawn);
    drawn.figures.forEach((figure, index) => showFigure(plots[index].id, figure));
  }

  /** Ask the server for the picture of the current settings, and show it or the error. */
  async function request() {
    const [{ own, ...scene }, key] = [settings, JSON.stringify(settings)];
    const activity = own ? await asSeries() : undefined;
    if (own && !activity) return;
    const of = { ...scene, step, series: activity?.series, scores: tallies && (tallied.get(key) ?? []) };
    // A study shows its own progress, so it needs no "Working".
    const reply = await ask("picture", /** @type {any} */ ({ of }), tallies ? "" : "Working");
    if ("error" in reply) return state.step === step && fail(reply.error);
    if (tallies) tallied.set(key, reply.scores);
    source.show(activity);
    reply.figures.forEach((figure, index) => titleAxis(plots[index], figure, activity?.name));
    show(reply, key);
    needsRequest ||= Boolean(reply.unfinished);
  }

  /** Requests the picture. If the settings change during a request, only their last values are sent next. */
  async function draw() {
    needsRequest = true;
    hideIfOutdated();
    if (isBusy()) return;
    frame.ariaBusy = "true";
    try {
      while (needsRequest && state.page === "lesson" && state.step === step) {
        needsRequest = false;
        await request();
      }
    } finally {
      frame.ariaBusy = "false";
    }
  }

  return { ...controls(settings, draw), isBusy, elements: [frame, reading, caveat], source };
}

/**
 * Returns the choice between a step's example and the open activity. Opening a file selects the activity,
 * and opening a demo selects the example.
 * @param {Controls} step
 * @param {string} example The example's label.
 */
export function ownOrExample({ choice, set }, example) {
  /** The id of the activity that was open when the step was last drawn. @type {unknown} */
  let lastId;
  return {
    ...choice("own", "Series", [
      [false, example],
      [true, "Activity"],
    ]),
    /**
     * Apply these settings. If another activity has been opened since, also choose the series to suit it.
     * @param {Settings} changes
     */
    set(changes) {
      const entry = current();
      const own = entry && entry.id !== lastId && { own: !entry.demo };
      lastId = entry?.id;
      set({ ...changes, ...own });
    },
  };
}
