/* The bar above a timeline's panels, which names each segment as far as there is room. */
/** @import { Segment, View } from "../state/types.js" */
/** @import { Scene } from "./timeline.mjs" */
import { el, fill } from "../page/dom.mjs";
import { onView } from "./axis.mjs";
import { scale } from "./plot.mjs";

const LETTER_PX = 6.6;

/**
 * The ways to name a segment, longest first. In an interval session only repetitions have numbers.
 * @param {View} view
 * @param {Segment} segment
 */
function names(view, { number, name, label, zone }) {
  if (label) return [name, label, label.replace(/\D/g, "")].filter(Boolean);
  const title = name || (zone == null ? "" : view.zones.names[zone]);
  return [`${number}${/\d/.test(title) ? ":" : ""} ${title}`.trim(), `${number}`];
}

/** @param {HTMLElement} ribbon @param {Scene} scene */
export function drawRibbon(ribbon, { view, visible, axis }) {
  ribbon.style.margin = `0 ${axis.margin.r}px 0 ${axis.margin.l}px`;
  fill(
    ribbon,
    visible.map((segment) => {
      const left = onView(axis.share(segment.start));
      const width = onView(axis.share(segment.end)) - left;
      const fits = (/** @type {string} */ text) =>
        text.length * LETTER_PX * scale() + 4 <= width * axis.width;
      const place = { "--left": left, "--width": width, "--colour": view.colours[segment.colour] };
      return el("span", place, names(view, segment).find(fits));
    }),
  );
}
