/* The paper's four methods on one simulated series. */
/** @import { Race } from "../state/server.js" */
import { showFigure } from "../charts/plot.mjs";
import { enable, keepAsOption, onField, optionsOf } from "../page/controls.mjs";
import { byId, fill, hint, table } from "../page/dom.mjs";
import { clearFailures } from "../state/failures.mjs";
import { reporter } from "../state/reports.mjs";
import { state } from "../state/store.mjs";
import { nudge, numberIn } from "./numbers.mjs";

/** @returns {import("./steps.mjs").Step} */
export function start() {
  let seed = numberIn("race-seed");
  const report = reporter("race", (scores) => {
    showFigure("race-plot", scores.figure);
    fill(byId("race-scores"), table(scores.table), hint(scores.note));
  });
  function show() {
    const { "race-model": model, "race-noise": noise } = state.options;
    // Model 3 sets its own noise.
    for (const button of optionsOf("race-noise")) enable(button, model !== "3");
    report(/** @type {Race} */ ({ model, noise, seed }));
  }
  keepAsOption("race-model");
  keepAsOption("race-noise");
  onField("race-seed", (value) => {
    seed = value;
    clearFailures();
    show();
  });
  return { show, step: (direction) => nudge("race-seed", direction) };
}
