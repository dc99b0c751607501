/* Each change in a sentence, and how firm it is. */
/** @import { Changes } from "../state/server.js" */
import { byId, el, fill, hint, table } from "../page/dom.mjs";
import { reporter } from "../state/reports.mjs";
import { state } from "../state/store.mjs";
import { watchTool } from "./tabs.mjs";

const FIRMNESS =
  "Firmness is how much of the way from the finest segmentation to the coarsest a change survives, " +
  "within a few seconds: its share of the penalty range, on a log scale.";

/** @param {number} share */
const meter = (share) =>
  el("span", { class: "meter", "--share": `${100 * share}%` }, `${Math.round(100 * share)}%`);

/** @param {Changes} reply */
function draw({ changes }) {
  const rows = changes.map(({ at, sentence, firmness }) => [at, sentence, meter(firmness)]);
  fill(
    byId("changes-result"),
    rows.length
      ? [table({ titles: ["At", "What changed", "Firmness"], rows }, "sentences"), hint(FIRMNESS)]
      : hint("This segmentation has no change. Choose more segments."),
  );
}

export function start() {
  const report = reporter("changes", draw);
  const isWanted = () => state.options["segment-columns"] === "changes";
  watchTool(
    "segments",
    (entry) => {
      byId("segment-figures").hidden = isWanted();
      byId("changes-result").hidden = !isWanted();
      if (isWanted()) report({ document: entry.document });
    },
    () => [isWanted()],
  );
}
