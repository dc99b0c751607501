/* The activity's name, what the session was, what mattered in it, and its headline figures. */
/** @import { Drawn } from "../state/types.js" */
import { showPairs } from "../charts/figures.mjs";
import { all, around, byId, el, fill, unbroken } from "../page/dom.mjs";
import { current, watchCurrent } from "../state/current.mjs";
import { same } from "../state/json.mjs";
import { state, update, watch } from "../state/store.mjs";

/** Show the activity's title, sentence, subtitle, figures and story. @param {Drawn} entry */
function draw({ view }) {
  const { sentence, remark, story } = view.session;
  Object.assign(byId("title"), { textContent: view.name, title: view.name });
  fill(byId("sentence"), unbroken(sentence));
  byId("subtitle").textContent = view.subtitle;
  showPairs(byId("figures"), view.figures);
  fill(
    byId("story"),
    !!view.comment && el("li", { class: "comment" }, view.comment),
    !!view.plan.verdict && el("li", { id: "verdict", class: "planned" }, unbroken(`${view.plan.verdict}.`)),
    !!remark && el("li", {}, unbroken(remark)),
    story.map(({ text }, place) => el("li", { "data-place": place, tabindex: 0 }, unbroken(text))),
  );
  markHighlighted();
}

/** The samples that a line of the story is about. @param {HTMLElement | null} item */
function stretchOf(item) {
  const line = item && current()?.view.session.story[Number(item.dataset.place)];
  return line ? /** @type {[number, number]} */ ([line.start, line.end]) : null;
}

/** Mark the line of the story whose stretch the timeline highlights. */
function markHighlighted() {
  for (const item of all("[data-place]", byId("story")))
    item.classList.toggle("shown", Boolean(state.highlight) && same(stretchOf(item), state.highlight));
}

/** Have the timeline show a line's stretch, or none. @param {HTMLElement | null} item */
function highlight(item) {
  const stretch = stretchOf(item);
  if (!same(stretch, state.highlight)) update({ highlight: stretch });
}

/** Keep the headline drawn, and highlight a story line's stretch when it is hovered or focused. */
export function start() {
  const list = byId("story");
  /** The line of the story on which an event happened, or null. */
  const itemAt = (/** @type {Event} */ event) => around(event, "[data-place]");
  // A click or a tap gives a line the focus, which keeps its stretch on the chart once the pointer has left.
  /** The line of the story that has the focus, or null. */
  const focused = () => all("[data-place]:focus", list)[0] ?? null;
  list.addEventListener("pointerover", (event) => event.pointerType !== "touch" && highlight(itemAt(event)));
  list.addEventListener("pointerleave", () => highlight(focused()));
  list.addEventListener("click", (event) => itemAt(event)?.focus());
  list.addEventListener("focusin", (event) => highlight(itemAt(event)));
  list.addEventListener("focusout", () => highlight(null));
  watchCurrent(({ view }) => [view], draw);
  watch(() => [state.highlight], markHighlighted);
  // A new zoom deselects the story's line, so that the chart shows that zoom and its figures.
  watch(
    () => [state.zoom],
    () => {
      focused()?.blur();
      highlight(null);
    },
  );
}
