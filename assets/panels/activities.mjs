/* The open activities, and the button that opens the library. */
/** @import { Entry } from "../state/types.js" */
import { show as showLibrary } from "../library/dialog.mjs";
import { onAction } from "../page/controls.mjs";
import { actionButton, all, byId, el, fill } from "../page/dom.mjs";
import { submitDrafts } from "../requests/drafts.mjs";
import { close, goesWhenClosed, openDemo, switchTo } from "../saving/activities.mjs";
import { athleteOf } from "../state/athletes.mjs";
import { current, entryOf } from "../state/current.mjs";
import { clearFailures } from "../state/failures.mjs";
import { state, update, watch } from "../state/store.mjs";
import { detailsOf, nameOf } from "../state/titles.mjs";
import { hasWork } from "../store/records.mjs";

/** The open activities that are not demos. */
const own = () => state.entries.filter(({ demo }) => !demo);

/** An open activity's title, after its athlete's name. @param {Entry} entry */
function label(entry) {
  const athlete = athleteOf(entry.athleteId);
  return `${athlete ? `${athlete.name}: ` : ""}${entry.ownSettings ? "Saved: " : ""}${nameOf(entry)}`;
}

/**
 * Build an open activity's list item, with a button that shows it and one that closes it.
 * @param {Entry} entry
 */
function openItem(entry) {
  const [id, name] = [entry.id, label(entry)];
  const content = [el("span", {}, name), el("small", { id: `open-${id}`, class: "hint" }, detailsOf(entry))];
  const attributes = {
    "aria-pressed": String(id === state.currentId),
    "aria-label": name,
    "aria-describedby": `open-${id}`,
  };
  return el(
    "li",
    {},
    actionButton(content, "switch", id, attributes),
    actionButton("×", "close", id, { class: "close", "aria-label": `Close ${name}` }),
  );
}

/** Draw the list of open activities, and mark the button of the demo that is on view. */
function drawOpen() {
  for (const button of all("[data-action=demo]"))
    button.setAttribute("aria-pressed", String(button.dataset.value === current()?.demo));
  fill(byId("activities"), own().map(openItem));
}

/** Draw the choice of the athlete whose files are dropped next. */
function drawNewFiles() {
  const { list, chosen } = state.athletes;
  const options = list.map(({ id, name }) => el("option", { value: id, selected: id === chosen }, name));
  const select = el("select", { "data-action": "new-files" }, options);
  select.addEventListener("change", () => update({ athletes: { ...state.athletes, chosen: select.value } }));
  fill(byId("new-files"), list.length > 1 && el("label", {}, "New files are for", select));
  byId("files-for").textContent = list.length > 1 ? `New files are for ${athleteOf(chosen)?.name}.` : "";
}

/** Close an activity, after asking if that would lose work. @param {string} id */
async function closeAsking(id) {
  await submitDrafts();
  const entry = entryOf(Number(id));
  if (!entry) return;
  const loses =
    (hasWork(entry) && goesWhenClosed(entry)) ||
    state.drafts.some((draft) => draft.id === entry.id && !draft.refused);
  if (!loses || confirm("Close this activity and lose its notes and corrections?")) await close(entry.id);
}

/** Start the list of open activities, and the Library button. */
export function start() {
  const library = actionButton("Library", "library", "", { class: "quiet" });
  fill(byId("library-way"), library);
  watch(
    () => [state.keeping.unsaved.length],
    () =>
      fill(
        library,
        "Library",
        state.keeping.unsaved.length > 0 && el("span", { class: "unsaved" }, " (not saved)"),
      ),
  );
  watch(
    () => [state.currentId, current()?.demo, ...own().flatMap((each) => [label(each), detailsOf(each)])],
    drawOpen,
  );
  watch(() => [state.athletes], drawNewFiles);
  onAction("demo", (key) => {
    clearFailures();
    openDemo(key);
  });
  onAction("switch", (id) => {
    clearFailures();
    switchTo(Number(id));
  });
  onAction("close", closeAsking);
  onAction("library", showLibrary);
}
