/* The nonparametric cost beside change in slope, on the current run. */
/** @import { View } from "../state/types.js" */
import { paneChart } from "../charts/pane.mjs";
import { current } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { ask } from "../state/server.mjs";
import { unpack } from "../state/view.mjs";

const MODELS = /** @type {const} */ ([
  ["nonparametric", "Change in distribution"],
  ["slope", "Change in slope"],
]);

/** @returns {import("./steps.mjs").Step} */
export function start() {
  const panes = MODELS.map(([model, title]) => ({ model, title, ...paneChart(`models-${model}`) }));
  /** @type {View | undefined} */
  let compared;

  async function show() {
    const entry = current();
    if (!entry || entry.view === compared) return;
    compared = entry.view;
    for (const { model, title, show } of panes) {
      const reply = await ask("revise", { document: entry.document, method: { model } }, "Searching");
      if ("error" in reply) {
        compared = undefined;
        return fail(reply.error);
      }
      show({ title: `${title}: ${entry.view.name}`, view: unpack(reply.view) });
    }
  }
  return { show, step: (direction) => panes.forEach((pane) => pane.step(direction)) };
}
