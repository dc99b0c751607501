/* The bar that corrects and names the picked segment. It takes the toolbar's place. */
/** @import { Point } from "../state/server.js" */
/** @import { Drawn, Segment } from "../state/types.js" */
import { enable, onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill } from "../page/dom.mjs";
import { onKey } from "../page/keys.mjs";
import { annotate, correct, pick } from "../state/corrections.mjs";
import { toggleZoomOn, watchCurrent } from "../state/current.mjs";
import { state } from "../state/store.mjs";
import { captionOf, isRepetition, segmentAt, segmentsOf, timeAt } from "../state/view.mjs";

/** @param {string} label @param {string | undefined} maxlength */
const textField = (label, maxlength) =>
  el("input", { type: "text", "aria-label": label, placeholder: label, maxlength, autocomplete: "off" });

export function start() {
  const editor = byId("editor");
  const caption = el("strong");
  const name = textField("Name", editor.dataset.nameLength);
  const note = el("textarea", {
    rows: 1,
    "aria-label": "Note",
    placeholder: "Note",
    maxlength: editor.dataset.noteLength,
  });
  const repetition = actionButton("Repetition", "mark");
  const split = actionButton("", "split");
  const joins = [actionButton("Join previous", "join"), actionButton("Join next", "join")];
  const done = actionButton("Done", "unpick", "", { class: "primary" });
  fill(
    editor,
    caption,
    name,
    note,
    el("div", { class: "row" }, repetition, split, actionButton("Zoom", "zoom-picked"), joins, done),
  );

  /** The segment whose words are in the fields. @type {Segment | undefined} */
  let named;
  let namedId = state.currentId;

  /** What is typed is kept on leaving a field, so there is nothing to save. */
  function keepWords() {
    if (!named || (name.value === named.name && note.value === named.note)) return;
    named = { ...named, name: name.value, note: note.value };
    annotate({ start: named.start, end: named.end, name: name.value, text: note.value }, namedId);
  }

  /** @param {Segment | undefined} segment */
  function drawWords(segment) {
    const other = segment?.start !== named?.start || segment?.end !== named?.end;
    if (other) keepWords();
    if (other || document.activeElement !== name) name.value = segment?.name ?? "";
    if (other || document.activeElement !== note) note.value = segment?.note ?? "";
    named = segment;
    namedId = state.currentId;
  }

  /** @param {Drawn} entry @param {Point} point */
  function draw({ view }, point) {
    const segment = segmentAt(segmentsOf(view, point), state.picked);
    drawWords(segment);
    editor.hidden = !segment;
    if (!segment || state.picked == null) return;
    caption.textContent = captionOf({ ...segment, name: "" });
    repetition.hidden = !view.has.effort;
    repetition.ariaPressed = String(isRepetition(view, point, segment));
    split.textContent = `Split at ${timeAt(view, state.picked)}`;
    enable(split, state.picked > segment.start && state.picked < view.x.length - 1);
    [segment.start, segment.end].forEach((at, side) => {
      joins[side].dataset.value = String(at);
      enable(joins[side], at > 0 && at < view.x.length);
    });
  }

  watchCurrent(({ view }, point) => [view, point, state.picked], draw);
  for (const field of [name, note]) {
    field.addEventListener("change", keepWords);
    field.addEventListener("keydown", (event) => {
      if (!(event instanceof KeyboardEvent) || event.key !== "Enter" || event.shiftKey) return;
      event.preventDefault();
      keepWords();
    });
  }
  onAction("mark", () =>
    correct({ action: "mark", at: state.picked ?? 0, repetition: repetition.ariaPressed !== "true" }),
  );
  onAction("split", () => correct({ action: "add", at: state.picked ?? 0 }));
  onAction("join", (at) => correct({ action: "remove", at: Number(at) }));
  onAction("zoom-picked", () => named && toggleZoomOn(named));
  onAction("unpick", () => pick(null));
  onKey(({ key }) => key === "Escape" && state.picked != null && pick(null));
}
