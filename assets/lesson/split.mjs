/* What the cost sees on the two sides of a split. */
import { showFigure } from "../charts/plot.mjs";
import { onField } from "../page/controls.mjs";
import { byId } from "../page/dom.mjs";
import { reporter } from "../state/reports.mjs";
import { nudge, numberIn } from "./numbers.mjs";

/** @returns {import("./steps.mjs").Step} */
export function start() {
  const report = reporter("split", ({ figures, reading }) => {
    for (const [id, figure] of Object.entries(figures)) showFigure(id, figure);
    byId("split-reading").textContent = reading;
  });
  const split = { at: numberIn("split-at"), quantiles: numberIn("split-quantiles") };
  onField("split-at", (at) => report(Object.assign(split, { at })));
  onField("split-quantiles", (quantiles) => report(Object.assign(split, { quantiles })));
  return { show: () => report(split), step: (direction) => nudge("split-at", 5 * direction) };
}
