/* The current activity in the forms that the steps need. Each is asked for once. */
/** @import { Method, Refusal, Shortened } from "../state/server.js" */
/** @import { Drawn, View } from "../state/types.js" */
import { current } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { ask } from "../state/server.mjs";
import { unpack } from "../state/view.mjs";

/** @type {WeakMap<View, Map<string, Promise<any>>>} */
const made = new WeakMap();

/**
 * Gives nothing if no activity has opened yet, if another has opened meanwhile, or after a failure.
 * @template {object} Form
 * @param {string} name
 * @param {(entry: Drawn) => Promise<Form | Refusal>} make
 * @returns {Promise<Form | undefined>}
 */
async function once(name, make) {
  const entry = current();
  if (!entry) return;
  const forms = made.get(entry.view) ?? new Map();
  made.set(entry.view, forms.set(name, forms.get(name) ?? make(entry)));
  const form = await forms.get(name);
  if (!("error" in form)) return entry.view === current()?.view ? form : undefined;
  forms.delete(name);
  fail(form.error);
}

/** @returns {Promise<Shortened | undefined>} */
export const asSeries = () => once("series", ({ document }) => ask("series", { document }, "Working"));

/**
 * Under one of the paper's two models. Effort has a cost of its own, so it gives way to heart rate.
 * @param {Method["model"]} model
 * @returns {Promise<View | undefined>}
 */
export const searchedBy = (model) =>
  once(model, async ({ document, view }) => {
    const byEffort = view.signal === "effort";
    if (!byEffort && document.method.model === model) return view;
    const by = byEffort || document.method.by === "auto" ? "heart-rate" : document.method.by;
    const method = { by, model, min_segment_s: document.method.min_segment_s };
    const reply = await ask("revise", { document, method }, "Searching");
    return "error" in reply ? reply : unpack(reply.view);
  });
