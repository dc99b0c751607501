/* Cuts the timeline's frame down to its first panel, for a step that has no room for the others. */
/** @import { Frame } from "../requests/server.js" */

/**
 * Returns a frame with only the top panel's traces, stretched to the whole height.
 * @param {Frame} frame
 * @returns {Frame}
 */
export function topPanel(frame) {
  const { xaxis, yaxis } = frame.layout;
  const [bottom, top] = yaxis.domain;
  /** Convert a height in the whole plot to a share of the top panel's height. */
  const stretched = (/** @type {number} */ height) => (height - bottom) / (top - bottom);
  const shared = Object.entries(frame.layout).filter(([name]) => !name.startsWith("yaxis"));
  return {
    ...frame,
    data: frame.data.filter((trace) => trace.yaxis === "y"),
    layout: {
      ...Object.fromEntries(shared),
      xaxis: { ...xaxis, anchor: "y" },
      yaxis: { ...yaxis, domain: [0, 1] },
    },
    bands: frame.bands
      .filter((band) => band.top > bottom)
      .map((band) => ({ ...band, bottom: stretched(band.bottom), top: stretched(band.top) })),
    titles: frame.titles.slice(0, 1),
  };
}
