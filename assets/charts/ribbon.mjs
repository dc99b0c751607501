/* The bar above a timeline's panels, which names each phase as far as there is room. */
/** @import { Segment } from "../state/types.js" */
/** @import { Scene } from "./timeline.mjs" */
import { el, fill } from "../page/dom.mjs";
import { onView } from "./axis.mjs";
import { scale } from "./plot.mjs";

const LETTER_PX = 7;
/** How far the name of a repetition may reach over the rests beside it. */
const OVERHANG_PX = 16;

/**
 * The ways to name a phase, longest first. In a structured session only repetitions have numbers.
 * @param {Scene} scene
 * @param {Segment[]} phase
 */
function names({ view, point }, phase) {
  const { name, label, zone, cells } = phase[0];
  const number = phase.length > 1 ? `${phase[0].number}–${phase.at(-1)?.number}` : phase[0].number;
  if (point.is_workout)
    return [name, label || `${number}`, label?.replace(/\D/g, "")].map((text) => text ?? "").filter(Boolean);
  if (!name && view.columns[0].key === "sport") return [`${number} ${cells[0]}`, cells[0], `${number}`];
  const title = name || label || (zone == null ? "" : view.zones.names[zone]);
  return [`${number}${/\d/.test(title) ? ":" : ""} ${title}`.trim(), name ? "" : title, `${number}`].filter(
    Boolean,
  );
}

/**
 * Group neighbours that have one label, as the segments of a warm-up or of a long climb do.
 * @param {Scene} scene
 */
function phases({ point, visible }) {
  /** @type {Segment[][]} */
  const found = [];
  for (const [index, segment] of visible.entries()) {
    const before = visible[index - 1];
    const continues = segment.label && segment.label === before?.label && !segment.name && !before.name;
    if (continues && !point.is_workout) found.at(-1)?.push(segment);
    else found.push([segment]);
  }
  return found;
}

/** Draw a labelled bar for each phase on view. @param {HTMLElement} ribbon @param {Scene} scene */
export function drawRibbon(ribbon, scene) {
  const { view, point, axis } = scene;
  ribbon.style.margin = `0 ${axis.margin.r}px 0 ${axis.margin.l}px`;
  const shown = phases(scene);
  /** Whether a phase is a repetition of a structured session. */
  const isWork = (/** @type {Segment[] | undefined} */ phase) =>
    Boolean(phase && point.is_workout && point.work?.[phase[0].number - 1]);
  /** Where a sample lies, as a share of the bar's width. */
  const at = (/** @type {number} */ sample) => onView(axis.share(sample));
  const pixels = shown.map((phase) => axis.width * (at(phase[phase.length - 1].end) - at(phase[0].start)));
  fill(
    ribbon,
    shown.map((phase, index) => {
      const numbered = isWork(phase);
      const overhang = OVERHANG_PX * scale();
      const alone = numbered && !isWork(shown[index - 1]) && !isWork(shown[index + 1]);
      const spare = alone ? Math.min(overhang, pixels[index - 1] ?? 0, pixels[index + 1] ?? 0) : 0;
      const room = pixels[index] + spare - (point.is_workout && !numbered ? overhang : 8);
      /** Whether a label fits in the room that its phase has. */
      const fits = (/** @type {string} */ text) => text.length * LETTER_PX * scale() <= room;
      const [left, width] = [at(phase[0].start), pixels[index] / axis.width];
      // Each segment of a phase keeps its zone's colour.
      const stops = phase.map(
        ({ end, colour }) => `${view.colours[colour]} 0 ${(100 * (at(end) - left)) / (width || 1)}%`,
      );
      const place = { "--left": left, "--width": width, "--colours": `linear-gradient(to right, ${stops})` };
      const kind = point.is_workout && point.work && (numbered ? "work" : "easy");
      return el("span", { ...place, class: kind }, names(scene, phase).find(fits));
    }),
  );
}
