/* The bar above a timeline's panels, which names each segment as far as there is room. */
/** @import { Segment } from "../state/types.js" */
/** @import { Scene } from "./timeline.mjs" */
import { el, fill } from "../page/dom.mjs";
import { onView } from "./axis.mjs";
import { scale } from "./plot.mjs";

const LETTER_PX = 7;
/** How far the name of a repetition may reach over the rests beside it. */
const OVERHANG_PX = 16;

/**
 * The ways to name a segment, longest first. In a structured session only repetitions have numbers.
 * @param {Scene} scene
 * @param {Segment} segment
 */
function names({ view, point }, { number, name, label, zone, cells }) {
  if (point.is_workout)
    return [name, label || `${number}`, label?.replace(/\D/g, "")].map((text) => text ?? "").filter(Boolean);
  if (!name && view.columns[0].key === "sport") return [`${number} ${cells[0]}`, cells[0], `${number}`];
  const title = name || label || (zone == null ? "" : view.zones.names[zone]);
  return [`${number}${/\d/.test(title) ? ":" : ""} ${title}`.trim(), name ? "" : title, `${number}`].filter(
    Boolean,
  );
}

/** Draw a labelled bar for each segment on view. @param {HTMLElement} ribbon @param {Scene} scene */
export function drawRibbon(ribbon, scene) {
  const { view, point, visible, axis } = scene;
  ribbon.style.margin = `0 ${axis.margin.r}px 0 ${axis.margin.l}px`;
  /** Whether a segment is a repetition of a structured session. */
  const isWork = (/** @type {Segment | undefined} */ segment) =>
    Boolean(segment && point.is_workout && point.work?.[segment.number - 1]);
  const pixels = visible.map(
    ({ start, end }) => axis.width * (onView(axis.share(end)) - onView(axis.share(start))),
  );
  fill(
    ribbon,
    visible.map((segment, index) => {
      const numbered = isWork(segment);
      const overhang = OVERHANG_PX * scale();
      const alone = numbered && !isWork(visible[index - 1]) && !isWork(visible[index + 1]);
      const spare = alone ? Math.min(overhang, pixels[index - 1] ?? 0, pixels[index + 1] ?? 0) : 0;
      const room = pixels[index] + spare - (point.is_workout && !numbered ? overhang : 8);
      /** Whether a label fits in the room that its segment has. */
      const fits = (/** @type {string} */ text) => text.length * LETTER_PX * scale() <= room;
      const place = {
        "--left": onView(axis.share(segment.start)),
        "--width": pixels[index] / axis.width,
        "--colour": view.colours[segment.colour],
      };
      const kind = point.is_workout && point.work && (numbered ? "work" : "easy");
      return el("span", { ...place, class: kind }, names(scene, segment).find(fits));
    }),
  );
}
