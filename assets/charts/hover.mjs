/* One hover line through all of a timeline's panels. It reads the samples, not the thinned lines. */
/** @import { Child } from "../page/dom.mjs" */
/** @import { Scene } from "./timeline.mjs" */
import { el, fill, zoneLabel } from "../page/dom.mjs";
import { captionOf, reading, timeAt } from "../state/view.mjs";
import { onView } from "./axis.mjs";

/** One line of the hover readout: a title and its value. @param {string} title @param {Child} value */
const row = (title, value) => el("div", {}, el("span", {}, title), el("strong", {}, value));

/**
 * The readout's line on the nearest boundary whose range contains a sample, if there is one.
 * @param {Scene} scene
 * @param {number} sample
 */
function boundaryRow({ view, segments }, sample) {
  const [nearest] = segments
    .filter(({ range }) => range && range.first <= sample && sample <= range.last)
    .sort((one, other) => Math.abs(one.start - sample) - Math.abs(other.start - sample));
  return nearest?.range && row("Change", `about ${timeAt(view, nearest.start)},\n${nearest.range.doubt}`);
}

/**
 * Add the hover line and its readout to a timeline's plot. Returns the function that hides them.
 * @param {HTMLElement} element
 * @param {() => Scene | undefined} drawn
 */
export function addHover(element, drawn) {
  const readout = el("div", { class: "readout" });
  const line = element.appendChild(el("div", { class: "hover-line", hidden: true }, readout));

  /**
   * Move the hover line to the pointer, and fill the readout with the values of the sample there.
   * @param {PointerEvent} event
   */
  function move({ clientX }) {
    const scene = drawn();
    if (!scene) return;
    const { view, segments, axis } = scene;
    const pixels = clientX - element.getBoundingClientRect().left;
    const sample = axis.sampleAt(pixels);
    const segment = segments.find(({ end }) => sample < end);
    line.hidden = pixels < axis.margin.l || pixels > axis.margin.l + axis.width;
    if (line.hidden || !segment) return;
    const at = onView(axis.share(sample));
    line.style.left = `${axis.margin.l + at * axis.width}px`;
    line.classList.toggle("leftward", at > 0.5);
    fill(
      readout,
      row(
        captionOf(segment),
        segment.zone != null && zoneLabel(view.zones.names[segment.zone], view.colours[segment.zone]),
      ),
      view.dates && row("Date", timeAt(view, sample)),
      [...(view.dates ? [] : view.axes), ...view.panels].map((channel) =>
        row(channel.title, reading(channel, sample)),
      ),
      boundaryRow(scene, sample),
    );
  }

  element.addEventListener("pointermove", move);
  element.addEventListener("pointerdown", move);
  element.addEventListener("pointerleave", ({ pointerType }) => (line.hidden = pointerType !== "touch"));
  document.addEventListener(
    "pointerdown",
    (event) => (line.hidden ||= !event.composedPath().includes(element)),
  );
  return () => void (line.hidden = true);
}
