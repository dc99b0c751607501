/* What lies over the timeline to correct it: a way to pick a segment, and a grip on each boundary. */
/** @import { Scene } from "./timeline.mjs" */
import { all, around, el, fill } from "../page/dom.mjs";
import { ARROWS } from "../page/keys.mjs";
import { correct, pick } from "../requests/corrections.mjs";
import { setView, state } from "../state/store.mjs";
import { captionOf, middleOf, segmentAt, timeAt } from "../state/view.mjs";
import { onView } from "./axis.mjs";

const STILL_PX = 4;
const ROOM_PX = 24;
const LONG_STEP = 10;
/** A boundary that the keys have moved goes to the server when they have rested so long. */
const REST_MS = 600;

/**
 * Add the picker and the grips to a timeline. Returns the function that draws them for a scene.
 * @param {HTMLElement} element The timeline's.
 */
export function addGrips(element) {
  const picker = el("div", {
    class: "picker",
    tabindex: 0,
    role: "slider",
    "aria-label": "Segment to correct",
  });
  const grips = el("div");
  const layer = element.appendChild(el("div", { class: "grips" }, picker, grips));
  /** @type {Scene} */
  let scene;
  /** The boundary that is on its way from one sample to another. @type {{at: number, to: number} | null} */
  let moving = null;
  let downX = 0;
  let isTouch = false;
  let timer = 0;

  /** The sample under the pointer. */
  const sampleUnder = (/** @type {MouseEvent} */ { clientX }) =>
    scene.axis.sampleAt(clientX - element.getBoundingClientRect().left);

  /**
   * The first and the last sample that a boundary can be moved to, which lie between its neighbours.
   * @param {number} at
   */
  function reach(at) {
    const [before, after] = [segmentAt(scene.segments, at - 1), segmentAt(scene.segments, at)];
    return [(before?.start ?? 0) + 1, Math.min(after?.end ?? Infinity, scene.view.x.length - 1) - 1];
  }

  /**
   * Position a grip at a sample, and update the time that it shows.
   * @param {HTMLElement} grip
   * @param {number} sample
   */
  function place(grip, sample) {
    grip.style.setProperty("--left", String(scene.axis.share(sample)));
    grip.dataset.time = timeAt(scene.view, sample);
    if (grip.role) Object.assign(grip, { ariaValueNow: sample, ariaValueText: grip.dataset.time });
  }

  /**
   * Move a grip towards a sample, as far as its neighbours allow. `release` makes the correction.
   * @param {HTMLElement} grip
   * @param {number} wanted
   */
  function move(grip, wanted) {
    const at = Number(grip.dataset.at);
    if (moving && moving.at !== at) release();
    const [least, most] = reach(at);
    moving = { at, to: Math.min(Math.max(wanted, least), most) };
    grip.classList.add("moving");
    place(grip, moving.to);
  }

  /** End the move of a grip, and send it as a correction if the boundary has changed. */
  function release() {
    clearTimeout(timer);
    const done = moving;
    moving = null;
    const [grip] = all(".moving", grips);
    grip?.classList.remove("moving");
    if (!done || done.at === done.to) return;
    const { at, to } = done;
    // A further move may start before the server has answered.
    grip?.setAttribute("data-at", String(to));
    const picked = segmentAt(scene.segments, state.picked);
    correct({ action: "move", at, to }).then(() => {
      // The boundary may have passed the sample by which its segment was picked.
      if (picked?.start === at) pick(state.picked && middleOf({ start: to, end: picked.end }));
      if (picked?.end === at) pick(state.picked && middleOf({ start: picked.start, end: to }));
    });
  }

  /**
   * Create the grip for the boundary at a sample. With a `side`, the keyboard can move it too.
   * @param {number} at
   * @param {"start" | "end" | false} side Of the picked segment, if it is one.
   */
  function gripAt(at, side) {
    const [least, most] = reach(at);
    const grip = el("div", {
      class: `grip${scene.view.fixed.includes(at) ? " fixed" : ""}${moving?.at === at ? " moving" : ""}`,
      "data-at": at,
      ...(side && {
        "data-action": "grip",
        "data-value": side,
        tabindex: 0,
        role: "slider",
        "aria-label": `${side === "start" ? "Start" : "End"} of the segment`,
        "aria-valuemin": least,
        "aria-valuemax": most,
      }),
    });
    place(grip, moving?.at === at ? moving.to : at);
    return grip;
  }

  element.addEventListener("pointerdown", (event) => {
    downX = event.clientX;
    isTouch = event.pointerType === "touch";
    if (!event.button) around(event, ".grip")?.setPointerCapture(event.pointerId);
  });
  grips.addEventListener("pointermove", (event) => {
    const grip = around(event, ".grip");
    const dragged = moving || Math.abs(event.clientX - downX) >= STILL_PX;
    if (grip?.hasPointerCapture(event.pointerId) && dragged) move(grip, sampleUnder(event));
  });
  grips.addEventListener("pointerup", release);
  grips.addEventListener("pointercancel", () => {
    moving = null;
    draw(scene);
  });
  element.addEventListener("click", (event) => {
    const still = Math.abs(event.clientX - downX) < STILL_PX;
    if (!scene || !still || state.presenting) return;
    // A touch reads the chart, unless a segment is being corrected already. A double click is for the zoom.
    if (isTouch && state.picked == null) setView("touched", sampleUnder(event));
    else pick(event.detail > 1 ? null : sampleUnder(event));
  });

  grips.addEventListener("keydown", (event) => {
    const grip = around(event, ".grip");
    if (!grip) return;
    const at = Number(grip.dataset.at);
    if (ARROWS[event.key]) {
      move(grip, (moving?.at === at ? moving.to : at) + ARROWS[event.key] * (event.shiftKey ? LONG_STEP : 1));
      clearTimeout(timer);
      timer = setTimeout(release, REST_MS);
    } else if (event.key === "Enter") release();
    else if (event.key === "Delete" || event.key === "Backspace") {
      picker.focus();
      correct({ action: "remove", at });
    } else return;
    event.preventDefault();
  });
  picker.addEventListener("keydown", (event) => {
    const step = event.key === "Enter" ? 0 : ARROWS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const now = segmentAt(scene.segments, state.picked);
    const next = now ? scene.segments[now.number - 1 + step] : scene.visible[0];
    if (next) pick(middleOf(next));
  });

  /** Draw the picked segment's highlight and the boundaries' grips for a scene. @param {Scene} shown */
  function draw(shown) {
    scene = shown;
    const { view, axis, segments, visible } = scene;
    const picked = segmentAt(segments, state.picked);
    layer.style.inset = `0 ${axis.margin.r}px ${axis.margin.b}px ${axis.margin.l}px`;
    Object.assign(picker, {
      ariaValueMin: 0,
      ariaValueMax: segments.length,
      ariaValueNow: picked?.number ?? 0,
      ariaValueText: picked ? `${captionOf(picked)}, from ${timeAt(view, picked.start)}` : "None",
    });
    const [left, right] = picked
      ? [picked.start, picked.end].map((edge) => onView(axis.share(edge)))
      : [0, 0];
    // So many grips would leave nowhere to pick a segment. Its own are always there.
    const widths = visible.map(({ start, end }) => (axis.share(end) - axis.share(start)) * axis.width);
    const crowded =
      visible.length * ROOM_PX > axis.width || widths.filter((each) => each < ROOM_PX / 2).length > 2;
    const needed = new Set([picked?.start, picked?.end, ...view.fixed]);
    const boundaries = visible
      .map(({ start }) => start)
      .filter((at) => at > axis.first && (!crowded || needed.has(at)));
    fill(
      grips,
      right > left && el("div", { class: "picked", "--left": left, "--width": right - left }),
      boundaries.map((at) => gripAt(at, (at === picked?.start && "start") || (at === picked?.end && "end"))),
    );
  }
  return draw;
}
