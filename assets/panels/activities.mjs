/* The demos and the list of open activities. */
/** @import { Entry } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, all, byId, el, fill } from "../page/dom.mjs";
import { close, openDemo, switchTo } from "../state/activities.mjs";
import { current } from "../state/current.mjs";
import { clearFailures } from "../state/failures.mjs";
import { state, watch } from "../state/store.mjs";

/** @param {Entry} entry */
function item({ id, ownSettings, document: saved }) {
  const name = `${ownSettings ? "Saved: " : ""}${saved.activity.name}`;
  return el(
    "li",
    {},
    actionButton(name, "switch", id, { "aria-pressed": String(id === state.currentId), title: name }),
    actionButton("×", "close", id, { class: "close", "aria-label": `Close ${name}` }),
  );
}

function draw() {
  for (const button of all("[data-action=demo]")) {
    button.setAttribute("aria-pressed", String(button.dataset.value === current()?.demo));
  }
  const list = fill(byId("activities"), state.entries.filter(({ demo }) => !demo).map(item));
  list.scrollTop = list.querySelector("[aria-pressed=true]")?.parentElement?.offsetTop ?? 0;
}

export function start() {
  watch(() => [state.currentId, ...state.entries.map((entry) => entry.document.activity)], draw);
  onAction("demo", (key) => {
    clearFailures();
    openDemo(key);
  });
  onAction("switch", (id) => {
    clearFailures();
    switchTo(Number(id));
  });
  onAction("close", (id) => {
    const hasNotes = state.entries.find((entry) => entry.id === Number(id))?.document.notes.length;
    if (!hasNotes || confirm("Close this activity and lose its notes?")) close(Number(id));
  });
}
