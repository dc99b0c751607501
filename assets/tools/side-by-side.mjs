/* The current activity beside another. */
/** @import { Pane } from "../charts/pane.mjs" */
/** @import { Drawn } from "../state/types.js" */
import { paneChart } from "../charts/pane.mjs";
import { all, byId, el, fill } from "../page/dom.mjs";
import { prepare } from "../state/activities.mjs";
import { choose } from "../state/current.mjs";
import { setOption, state } from "../state/store.mjs";
import { watchTool } from "./tabs.mjs";

/** The other open activities, newest first, then the demos. @param {Drawn} shown */
function candidates(shown) {
  const own = state.entries.filter(({ id, demo }) => id !== shown.id && !demo).reverse();
  const demos = all("[data-action=demo]").filter(({ dataset }) => dataset.value !== shown.demo);
  return [
    ...own.map(({ id, document: saved }) => ({ key: id, title: saved.activity.name })),
    ...demos.map(({ dataset, title }) => ({ key: dataset.value ?? "", title: `${title} (simulated)` })),
  ];
}

/**
 * @param {Pane} pane
 * @param {Drawn} entry
 */
function show(pane, { id, view, document: saved }) {
  const onChoose = (/** @type {number} */ count) => choose(count, id);
  pane.show({ title: view.name, view, count: saved.chosen, frame: view.timeline, onChoose });
}

export function start() {
  const [left, right] = [paneChart("pair-left"), paneChart("pair-right")];
  const picker = byId("partner", HTMLSelectElement);
  picker.addEventListener("change", () => setOption("partner", picker.value));

  /** @param {Drawn} entry */
  async function draw(entry) {
    const offered = candidates(entry);
    const partner = offered.find(({ key }) => String(key) === state.options.partner) ?? offered[0];
    const options = offered.map(({ key, title }) => el("option", { value: key }, title));
    fill(picker, options).value = String(partner.key);
    show(left, entry);
    const other = await prepare(partner.key);
    if (other) show(right, other);
  }
  watchTool("pair", draw, () => [state.entries, state.options.partner]);
}
