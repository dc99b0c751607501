/* Connects a text field to the current activity, so that nothing typed into it is lost. */
/** @import { Point } from "./server.js" */
/** @import { DraftRequest, Drawn } from "../state/types.js" */
import { chosenPoint, current, watchCurrent } from "../state/current.mjs";
import { state } from "../state/store.mjs";
import { draftIn, holdDraft, submitDrafts } from "./drafts.mjs";

/**
 * Connect a text field to the current activity. The field shows its draft, or else what the analysis holds.
 * Enter or leaving the field submits the draft.
 * @param {HTMLInputElement | HTMLTextAreaElement} field A plain element, whose value nothing else sets.
 * @param {object} binding
 * @param {string | (() => string)} binding.name Tells the field from the activity's others.
 * @param {(entry: Drawn, point: Point) => string} binding.stored The text that the analysis holds.
 * @param {(text: string, entry: Drawn) => DraftRequest} binding.request The change that a text asks for.
 */
export function bindField(field, { name, stored, request }) {
  /** The name under which the field's draft is held at present. */
  const nameNow = () => (typeof name === "string" ? name : name());
  /** The text that the field should show: its draft, or else the stored value. */
  const shown = (/** @type {Drawn} */ entry) => draftIn(nameNow())?.text ?? stored(entry, chosenPoint(entry));
  field.addEventListener("input", () => {
    const entry = current();
    if (entry) holdDraft(nameNow(), field.value, request(field.value, entry));
  });
  field.addEventListener("blur", () => submitDrafts());
  /** @type {HTMLElement} */ (field).addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    submitDrafts(nameNow());
  });
  watchCurrent(
    (entry) => [entry.id, entry.view, entry.document, state.picked, state.drafts],
    (entry) => field.value !== shown(entry) && (field.value = shown(entry)),
  );
}
