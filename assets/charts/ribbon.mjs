/* The numbered bar above a timeline's panels, which names each segment as far as there is room. */
/** @import { Scene } from "./timeline.mjs" */
import { el, fill } from "../page/dom.mjs";
import { onView } from "./axis.mjs";
import { scale } from "./plot.mjs";

const LETTER_PX = 6.6;

/** @param {HTMLElement} ribbon @param {Scene} scene */
export function drawRibbon(ribbon, { view, visible, axis }) {
  ribbon.style.margin = `0 ${axis.margin.r}px 0 ${axis.margin.l}px`;
  fill(
    ribbon,
    visible.map(({ start, end, number, name, role, zone, colour }) => {
      const left = onView(axis.share(start));
      const width = onView(axis.share(end)) - left;
      const title = name || role || (zone == null ? "" : view.zones.names[zone]);
      const fits = (/** @type {string} */ text) =>
        text.length * LETTER_PX * scale() + 4 <= width * axis.width;
      const named = `${number}${/\d/.test(title) ? ":" : ""} ${title}`.trim();
      const place = { "--left": left, "--width": width, "--colour": view.colours[colour] };
      return el("span", { ...place, title }, [named, `${number}`].find(fits));
    }),
  );
}
