/* The bar that corrects and names the picked segment, which takes the toolbar's place, and the field for the
   activity's own comment. */
/** @import { Point } from "../requests/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { enable, onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill, hint } from "../page/dom.mjs";
import { onKey } from "../page/keys.mjs";
import { correct, pick } from "../requests/corrections.mjs";
import { noteField, submitDrafts } from "../requests/drafts.mjs";
import { bindField } from "../requests/fields.mjs";
import { chosenPoint, current, toggleZoomOn, watchCurrent } from "../state/current.mjs";
import { state, watch } from "../state/store.mjs";
import { captionOf, segmentAt, segmentsOf, timeAt } from "../state/view.mjs";

/** The segment that the user has picked in the segmentation on view, if any. */
function pickedSegment(entry = current()) {
  return entry && segmentAt(segmentsOf(entry.view, chosenPoint(entry)), state.picked);
}

/**
 * Connect a field to the name or the text of the picked segment's note.
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {"name" | "text"} part
 */
function bindToNote(field, part) {
  bindField(field, {
    name: () => noteField(part, pickedSegment()),
    stored: (entry) => pickedSegment(entry)?.[part === "name" ? "name" : "note"] ?? "",
    request: (text, entry) => {
      const { start, end } = pickedSegment(entry) ?? {};
      return { note: { at: state.picked ?? 0, start, end, [part]: text } };
    },
  });
  return field;
}

/** Put the comment's field at the head of the Export tab. @param {string | undefined} maxlength */
function addCommentField(maxlength) {
  const field = el("textarea", { id: "comment-field", rows: 2, maxlength });
  bindField(field, {
    name: "comment",
    stored: (entry) => entry.document.comment ?? "",
    request: (comment) => ({ comment }),
  });
  const label = el("label", { for: field.id }, "Comment");
  const purpose = hint(
    "It is saved with the activity, and comes first in the report and the interactive page.",
  );
  byId("export-tool").prepend(el("div", { class: "comment-field" }, label, field, purpose));
}

/** Build the editor bar and the comment's field, and keep them in step with the current activity. */
export function start() {
  const editor = byId("editor");
  const { nameLength, noteLength, commentLength } = editor.dataset;
  /** The attributes that give a field this label and placeholder. */
  const labelled = (/** @type {string} */ label) => ({
    "aria-label": label,
    placeholder: label,
    autocomplete: "off",
  });
  const caption = el("strong");
  const repetition = actionButton("Repetition", "mark");
  const split = actionButton("", "split");
  const joins = [actionButton("Join previous", "join"), actionButton("Join next", "join")];
  const done = actionButton("Done", "unpick", "", { class: "primary" });
  fill(
    editor,
    caption,
    bindToNote(el("input", { type: "text", ...labelled("Name"), maxlength: nameLength }), "name"),
    bindToNote(el("textarea", { rows: 1, ...labelled("Note"), maxlength: noteLength }), "text"),
    el("div", { class: "row" }, repetition, split, actionButton("Zoom", "zoom-picked"), joins, done),
  );
  addCommentField(commentLength);

  /**
   * Update the editor bar for the picked segment, or hide it if none is picked.
   * @param {Drawn} entry
   * @param {Point} point
   */
  function draw({ view }, point) {
    const segment = pickedSegment();
    editor.hidden = !segment;
    if (!segment || state.picked == null) return;
    caption.textContent = captionOf({ ...segment, name: "" });
    repetition.hidden = !view.has.effort;
    repetition.setAttribute("aria-pressed", String(Boolean(point.work?.[segment.number - 1])));
    split.textContent = `Split at ${timeAt(view, state.picked)}`;
    enable(split, state.picked > segment.start && state.picked < view.x.length - 1);
    [segment.start, segment.end].forEach((at, side) => {
      joins[side].dataset.value = String(at);
      enable(joins[side], at > 0 && at < view.x.length);
    });
  }

  watchCurrent(({ view }, point) => [view, point, state.picked], draw);
  // On a phone a field keeps the focus when the user taps the chart or goes to another app.
  watch(
    () => [state.picked],
    () => submitDrafts(),
  );
  document.addEventListener("visibilitychange", () => submitDrafts());
  onAction("mark", () =>
    correct({
      action: "mark",
      at: state.picked ?? 0,
      repetition: repetition.getAttribute("aria-pressed") !== "true",
    }),
  );
  onAction("split", () => correct({ action: "add", at: state.picked ?? 0 }));
  onAction("join", (at) => correct({ action: "remove", at: Number(at) }));
  onAction("zoom-picked", () => {
    const segment = pickedSegment();
    if (segment) toggleZoomOn(segment);
  });
  onAction("unpick", () => pick(null));
  onKey(({ key }) => key === "Escape" && state.picked != null && pick(null));
}
