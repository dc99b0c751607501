/* Every note, even one whose stretch is no segment of the segmentation on view. */
/** @import { ViewNote } from "../state/server.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill } from "../page/dom.mjs";
import { annotate } from "../state/corrections.mjs";
import { current } from "../state/current.mjs";
import { watchTool } from "./tabs.mjs";

/** @param {ViewNote} note @param {number} index */
function item({ name, text, span }, index) {
  return el(
    "li",
    {},
    el("div", {}, el("strong", {}, name), el("span", { class: "hint" }, span), el("p", {}, text)),
    actionButton("Remove", "remove-note", index, {
      class: "quiet",
      "aria-label": `Remove the note on ${span}`,
    }),
  );
}

export function start() {
  watchTool("segments", ({ view: { notes } }) =>
    fill(
      byId("notes"),
      notes.length > 0 && [el("h3", {}, "Notes"), el("ul", { class: "note-list" }, notes.map(item))],
    ),
  );
  onAction("remove-note", (index) => {
    const note = current()?.view.notes[Number(index)];
    if (note) annotate({ start: note.start, end: note.end });
  });
}
