/* The demos, the open activities, and the way to the library. */
/** @import { Entry } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, all, byId, el, fill } from "../page/dom.mjs";
import { close, entryOf, openDemo, switchTo } from "../state/activities.mjs";
import { current } from "../state/current.mjs";
import { clearFailures } from "../state/failures.mjs";
import { athleteOf, isAtRisk, nameOf } from "../state/keeping.mjs";
import { rememberAthletes, rememberKeeping } from "../state/storage.mjs";
import { state, watch } from "../state/store.mjs";

const own = () => state.entries.filter(({ demo }) => !demo);
const library = () => import("../library/manage.mjs");

/** @param {Entry} entry */
function label(entry) {
  const athlete = athleteOf(entry.athleteId);
  return `${athlete ? `${athlete.name}: ` : ""}${entry.ownSettings ? "Saved: " : ""}${nameOf(entry)}`;
}

/** @param {Entry} entry */
function item(entry) {
  const [id, name] = [entry.id, label(entry)];
  return el(
    "li",
    {},
    actionButton(name, "switch", id, { "aria-pressed": String(id === state.currentId), title: name }),
    actionButton("×", "close", id, { class: "close", "aria-label": `Close ${name}` }),
  );
}

function drawOpen() {
  for (const button of all("[data-action=demo]")) {
    button.setAttribute("aria-pressed", String(button.dataset.value === current()?.demo));
  }
  const list = fill(byId("activities"), own().map(item));
  const shown = list.querySelector("[aria-pressed=true]")?.parentElement;
  // Asking where it is lays the page out, which a drop should not wait for.
  if (list.children.length > 4) list.scrollTop = shown?.offsetTop ?? 0;
}

const count = () => state.listings?.length ?? Math.max(state.keeping.count, own().length);

/** Someone with one file sees only the question, and someone with none sees nothing. */
function drawKeeping() {
  const { keep } = state.keeping;
  const { list, chosen } = state.athletes;
  const options = list.map(({ id, name }) => el("option", { value: id, selected: id === chosen }, name));
  const question = el(
    "div",
    { role: "group", "aria-labelledby": "keep-question" },
    el("span", { id: "keep-question" }, "Keep your activities on this device?"),
    actionButton("Keep", "keep"),
    actionButton("No", "keep-not"),
  );
  const way = el(
    "div",
    {},
    actionButton(count() ? `Library (${count()})` : "Library", "library", "", { class: "link" }),
    list.length > 0 && el("label", {}, "New files are for", el("select", {}, options)),
  );
  fill(
    byId("keeping"),
    (keep !== null || count() > 1 || list.length > 0) && way,
    keep === null && count() > 0 && question,
  );
}

/** @param {string} id */
async function closeOne(id) {
  const entry = entryOf(Number(id));
  if (!entry) return;
  const shelved = state.keeping.keep || state.listings ? await library() : undefined;
  const loses = await (shelved?.wouldLose(entry.id) ?? isAtRisk(entry));
  if (loses && !confirm("Close this activity and lose its notes and corrections?")) return;
  await close(entry.id);
  await shelved?.closed(entry);
}

export function start() {
  watch(() => [state.currentId, current()?.demo, ...own().map(label)], drawOpen);
  watch(() => [state.keeping.keep, state.athletes.list, count()], drawKeeping);
  // After the activity is drawn, which must not wait for the library's scripts.
  watch(
    () => [state.keeping.keep && own().length > 0],
    () =>
      state.keeping.keep && own().length && setTimeout(() => library().then(({ follow }) => follow()), 50),
  );
  onAction("demo", (key) => {
    clearFailures();
    openDemo(key);
  });
  onAction("switch", (id) => {
    clearFailures();
    switchTo(Number(id));
  });
  onAction("close", closeOne);
  const answered = () => byId("keeping").querySelector("button")?.focus({ preventScroll: true });
  onAction("keep", async () => {
    (await library()).keep();
    answered();
  });
  onAction("keep-not", () => {
    rememberKeeping({ keep: false });
    answered();
  });
  onAction("library", async () => (await import("../library/dialog.mjs")).show());
  byId("keeping").addEventListener("change", ({ target }) =>
    rememberAthletes({ chosen: /** @type {HTMLSelectElement} */ (target).value }),
  );
  addEventListener("beforeunload", (event) => state.entries.some(isAtRisk) && event.preventDefault());
}
