/* Asks the server for the open activity in the forms that the steps need, and caches each answer. */
/** @import { Method, Refusal, Searched, Shortened } from "../requests/server.js" */
/** @import { Drawn, View } from "../state/types.js" */
import { el } from "../page/dom.mjs";
import { ask } from "../requests/server.mjs";
import { current } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { unpack } from "../state/view.mjs";

/** @typedef {Omit<Searched, "view"> & {view: View}} Run The open activity under one of the paper's costs. */

/** @type {WeakMap<View, Map<string, Promise<any>>>} */
const cache = new WeakMap();

/**
 * Returns the answer of this name for the open activity, and requests it only the first time. It returns
 * undefined if no activity is open, if another was opened during the request, or after a failure.
 * @template {object} Form
 * @param {string} name
 * @param {(entry: Drawn) => Promise<Form | Refusal>} request
 * @returns {Promise<Form | undefined>}
 */
async function cached(name, request) {
  const entry = current();
  if (!entry) return;
  const forms = cache.get(entry.view) ?? new Map();
  cache.set(entry.view, forms.set(name, forms.get(name) ?? request(entry)));
  const form = await forms.get(name);
  if (!("error" in form)) return entry.view === current()?.view ? form : undefined;
  forms.delete(name);
  fail(form.error);
}

/** Returns the activity as one short series. @returns {Promise<Shortened | undefined>} */
export const asSeries = () => cached("series", ({ document }) => ask("series", { document }, "Working"));

/**
 * Returns the whole activity searched with this cost, and marks the picture as busy meanwhile.
 * @param {Method["model"]} model
 * @param {HTMLElement} picture
 * @returns {Promise<Run | undefined>}
 */
export async function searchedBy(model, picture) {
  picture.ariaBusy = "true";
  const run = await cached(model, async ({ document }) => {
    const reply = await ask("searched", { document, model }, "Searching");
    return "error" in reply ? reply : { ...reply, view: unpack(reply.view) };
  });
  picture.ariaBusy = "false";
  return run;
}

/** Returns a label for the series in a picture, and the function that fills it. */
export function sourceLabel() {
  const element = el("span", { class: "source-name" });
  return {
    element,
    /**
     * Label the series with its notes, the activity's name and its own, or clear the label.
     * @param {{name: string, notes: string[]} | undefined} subject Undefined for a simulated series, which has no label.
     */
    show(subject) {
      const names = [...new Set([current()?.view.name, subject?.name])].filter(Boolean).join(", ");
      const parts = subject ? [subject.notes.join(". "), names] : [];
      element.title = element.textContent = parts.filter(Boolean).join(": ");
    },
  };
}
