/* The bar above a timeline's panels, which names each segment as far as there is room. */
/** @import { Segment, View } from "../state/types.js" */
/** @import { Scene } from "./timeline.mjs" */
import { el, fill } from "../page/dom.mjs";
import { onView } from "./axis.mjs";
import { scale } from "./plot.mjs";

const LETTER_PX = 7;
/** How far the name of a repetition may reach over the rests beside it. */
const OVERHANG_PX = 16;

/**
 * The ways to name a segment, longest first. In an interval session only repetitions have numbers.
 * @param {View} view
 * @param {Segment} segment
 */
function names(view, { number, name, label, zone, cells }) {
  if (label) return [name, label, label.replace(/\D/g, "")].filter(Boolean);
  if (!name && view.columns[0].key === "sport") return [`${number} ${cells[0]}`, cells[0], `${number}`];
  const title = name || (zone == null ? "" : view.zones.names[zone]);
  return [`${number}${/\d/.test(title) ? ":" : ""} ${title}`.trim(), `${number}`];
}

/** @param {Segment | undefined} segment */
const isNumbered = (segment) => /\d/.test(segment?.label ?? "");

/** @param {HTMLElement} ribbon @param {Scene} scene */
export function drawRibbon(ribbon, { view, visible, axis }) {
  ribbon.style.margin = `0 ${axis.margin.r}px 0 ${axis.margin.l}px`;
  const pixels = visible.map(
    ({ start, end }) => axis.width * (onView(axis.share(end)) - onView(axis.share(start))),
  );
  fill(
    ribbon,
    visible.map((segment, index) => {
      const numbered = isNumbered(segment);
      const overhang = OVERHANG_PX * scale();
      const alone = numbered && !isNumbered(visible[index - 1]) && !isNumbered(visible[index + 1]);
      const spare = alone ? Math.min(overhang, pixels[index - 1] ?? 0, pixels[index + 1] ?? 0) : 0;
      const room = pixels[index] + spare - (segment.label && !numbered ? overhang : 4);
      const fits = (/** @type {string} */ text) => text.length * LETTER_PX * scale() <= room;
      const place = {
        "--left": onView(axis.share(segment.start)),
        "--width": pixels[index] / axis.width,
        "--colour": view.colours[segment.colour],
      };
      return el("span", { ...place, class: numbered && "numbered" }, names(view, segment).find(fits));
    }),
  );
}
