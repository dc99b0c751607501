/* The list of notes under the table. It has every note, even one whose stretch is no segment of the segmentation on view. */
/** @import { ViewNote } from "../requests/server.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill } from "../page/dom.mjs";
import { current } from "../state/current.mjs";
import { watchTool } from "./tabs.mjs";

/**
 * Build a note's list item, with a Remove button if it is removable.
 * @param {ViewNote} note
 * @param {number} index
 * @param {boolean} removable
 */
function noteItem({ name, text, span }, index, removable) {
  return el(
    "li",
    {},
    el("div", {}, el("strong", {}, name), el("span", { class: "hint" }, span), el("p", {}, text)),
    removable &&
      actionButton("Remove", "remove-note", index, {
        class: "quiet",
        "aria-label": `Remove the note on ${span}`,
      }),
  );
}

/**
 * Keep the list of notes drawn. With `annotate`, each note can be removed.
 * @param {(note: {start: number, end: number}) => unknown} [annotate] Without it the notes are only to read.
 */
export function start(annotate) {
  watchTool("segments", ({ view: { notes } }) => {
    const items = notes.map((note, index) => noteItem(note, index, Boolean(annotate)));
    fill(byId("notes"), notes.length > 0 && [el("h3", {}, "Notes"), el("ul", { class: "note-list" }, items)]);
  });
  onAction("remove-note", (index) => {
    const note = current()?.view.notes[Number(index)];
    if (note) annotate?.({ start: note.start, end: note.end });
  });
}
