/* Asks the server for the figures of the stretch that the timeline is zoomed to. */
/** @import { Measured } from "../requests/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { reporter } from "../requests/reports.mjs";

/** @type {(figures: Measured) => void} */
let showLatest;
const report = reporter("measure", (figures) => showLatest(figures));

/**
 * Ask the server for the figures of the samples from `start` to `end`, and pass them to `show`.
 * @param {Drawn} entry
 * @param {number} start
 * @param {number} end
 * @param {(figures: Measured) => void} show
 */
export function measure({ document: saved }, start, end, show) {
  showLatest = show;
  report({ document: saved, start, end });
}
