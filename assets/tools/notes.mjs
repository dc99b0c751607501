/* A name and a note for a segment. */
/** @import { Point, ViewNote } from "../state/server.js" */
/** @import { Drawn, Segment } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill } from "../page/dom.mjs";
import { current } from "../state/current.mjs";
import { change } from "../state/revisions.mjs";
import { state } from "../state/store.mjs";
import { segmentsOf } from "../state/view.mjs";
import { watchTool } from "./tabs.mjs";

const nameField = () => byId("note-name", HTMLInputElement);
const textField = () => byId("note-text", HTMLTextAreaElement);
const picker = () => byId("note-segment", HTMLSelectElement);
const typed = () => ({ name: nameField().value, text: textField().value });
const drafts = new Map();
/** @type {Segment[]} */
let segments = [];
let editing = { subject: "", stretch: "", start: 0 };

/** What is typed and not yet saved waits with its stretch. */
function showForm() {
  const { start, end, name, note } = segments[picker().selectedIndex];
  const stretch = `${state.currentId} ${start} ${end}`;
  const subject = JSON.stringify([stretch, name, note]);
  if (subject === editing.subject) return;
  editing = { subject, stretch, start };
  const draft = drafts.get(stretch) ?? { name, text: note };
  nameField().value = draft.name;
  textField().value = draft.text;
}

/** @param {ViewNote} note @param {number} index */
function noteItem({ name, text, span }, index) {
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

/** @param {Drawn} entry @param {Point} point */
function draw({ view }, point) {
  segments = segmentsOf(view, point);
  const options = segments.map(({ number, name, role, zone, cells }) => {
    const parts = [`${number}. from ${cells[0]}`, name || role || (zone != null && view.zones.names[zone])];
    return el("option", {}, parts.filter(Boolean).join(", "));
  });
  fill(picker(), options).selectedIndex = Math.max(
    0,
    segments.findIndex(({ end }) => end > editing.start),
  );
  showForm();
  const none = el("li", { class: "hint" }, "No notes yet. A note stays with its stretch of the activity.");
  fill(byId("note-list"), view.notes.length ? view.notes.map(noteItem) : none);
}

function save() {
  const { start, end } = segments[picker().selectedIndex];
  const note = { start, end, ...typed() };
  drafts.delete(editing.stretch);
  change(() => ({ note }));
}

export function start() {
  watchTool("notes", draw);
  picker().addEventListener("change", showForm);
  for (const field of [nameField(), textField()]) {
    field.addEventListener("input", () => drafts.set(editing.stretch, typed()));
  }
  nameField().addEventListener("keydown", ({ key }) => key === "Enter" && save());
  onAction("save-note", save);
  onAction("remove-note", (index) => {
    const note = current()?.view.notes[Number(index)];
    if (note) change(() => ({ note: { start: note.start, end: note.end } }));
  });
}
