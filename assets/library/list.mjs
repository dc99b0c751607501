/* The library's list: search, open, rename, and move or remove several. */
/** @import { Listing } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, around, el, fill, hint, unbroken } from "../page/dom.mjs";
import { athleteOf } from "../state/athletes.mjs";
import { current } from "../state/current.mjs";
import { clearFailures } from "../state/failures.mjs";
import { state, watch } from "../state/store.mjs";
import { ORIGINS } from "../state/titles.mjs";
import { firstKey } from "../store/conflicts.mjs";
import { latestFirst, move, remove, rename, sentenceOf, show, titleOf } from "./manage.mjs";
import { counted } from "./progress.mjs";
import { matcher, wordsOf } from "./search.mjs";

/** Rows are built so many at a time, as the list is scrolled. */
const PAGE = 25;
const LONGEST_TITLE = 200;
const LONGEST_QUOTE = 120;
const EMPTY = "Nothing yet. Open a run, a folder or an account’s export.";

/** What tells one version of an activity from the others. @param {Listing} listing */
function versionWords({ origin, editedAt, notes, corrections }) {
  const when =
    editedAt && new Date(editedAt).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const parts = [
    origin ? `Version ${ORIGINS[origin] ?? "from elsewhere"}` : "Version that was here first",
    when && `edited ${when}`,
    `${corrections || "no"} correction${corrections === 1 ? "" : "s"}`,
    notes ? `“${notes.length > LONGEST_QUOTE ? `${notes.slice(0, LONGEST_QUOTE)}…` : notes}”` : "no notes",
  ];
  return parts.filter(Boolean).join(", ");
}

/** Build the search field, the selection bar and the list. @param {HTMLDialogElement} dialog */
export function listElement(dialog) {
  const search = el("input", {
    type: "search",
    placeholder: "Search, such as 7x800 tuesday",
    "aria-label": "Search the library",
    autofocus: matchMedia("(pointer: fine)").matches,
  });
  const everything = el("input", { type: "checkbox" });
  const [count, acts] = [el("span", { role: "status" }), el("div", { class: "row" })];
  const [rows, more] = [el("ul", { "aria-label": "Activities" }), el("div", { class: "more" })];
  const scroller = el("div", { class: "listings" }, rows, more);
  /** @type {{listing: Listing, words?: string}[]} */
  let sorted = [];
  /** @type {Listing[]} */
  let found = [];
  /** @type {Set<string>} */
  let selected = new Set();
  /** The first keys of the activities that have more than one version. @type {Set<string>} */
  let versioned = new Set();
  let [shownRows, renaming] = [PAGE, ""];

  /** Build the list's row for one activity. @param {Listing} listing */
  function row(listing) {
    const [{ key, summary }, title] = [listing, titleOf(listing)];
    const details = [
      athleteOf(listing.athleteId)?.name,
      summary.sport_name,
      listing.ownSettings && "Saved analysis",
    ];
    const field = { class: "title", value: title, maxlength: LONGEST_TITLE, "aria-label": "Title" };
    const box = { type: "checkbox", "data-action": "select", "data-value": key, checked: selected.has(key) };
    return el(
      "li",
      { "aria-current": key === current()?.key && "true" },
      el("input", { ...box, "aria-label": `Select ${title}` }),
      el("span", { class: "date" }, summary.date),
      key === renaming
        ? el("input", field)
        : actionButton(title, "open-listed", key, { class: "plain title" }),
      el(
        "span",
        { class: "sentence-of" },
        state.keeping.unsaved.includes(key) && el("strong", { class: "unsaved" }, "Not saved. "),
        unbroken(sentenceOf(listing)),
        versioned.has(firstKey(key)) && el("span", { class: "version hint" }, versionWords(listing)),
      ),
      el("span", { class: "details hint" }, details.filter(Boolean).join(" · ")),
      listing.path && el("span", { class: "path hint", title: listing.path }, listing.path),
      el(
        "span",
        { class: "acts" },
        actionButton("Rename", "rename", key, { class: "link", "aria-label": `Rename ${title}` }),
        actionButton("Remove", "remove-listed", key, { class: "link", "aria-label": `Remove ${title}` }),
      ),
    );
  }

  /** Show how many activities are selected, and the controls that move or remove them. */
  function drawSelection() {
    const { size } = selected;
    const of = found.length < sorted.length ? `${found.length} of ` : "";
    count.textContent = size ? `${size} selected` : of + counted(sorted.length);
    Object.assign(everything, {
      checked: size > 0 && size === found.length,
      indeterminate: size > 0 && size < found.length,
    });
    const athletes = state.athletes.list.map(({ name }, index) => el("option", { value: index }, name));
    fill(
      acts,
      size > 0 &&
        athletes.length > 1 &&
        el(
          "select",
          { "aria-label": "Move to an athlete" },
          el("option", { value: "" }, "Move to…"),
          athletes,
        ),
      size > 0 && actionButton("Remove selected", "remove-listed", "", { class: "danger" }),
    );
  }

  /** Draw the first rows that the search found, or a hint if there is none. */
  function drawRows() {
    fill(rows, found.slice(0, shownRows).map(row));
    fill(more, !found.length && hint(sorted.length ? "No activity matches." : EMPTY));
  }

  /** Apply the search. Only what is found stays selected, so that nothing out of sight is removed. */
  function find() {
    const matches = search.value.trim() && matcher(search.value);
    found = sorted
      .filter((each) => !matches || matches((each.words ??= wordsOf(each.listing))))
      .map(({ listing }) => listing);
    selected = new Set(found.map(({ key }) => key).filter((key) => selected.has(key)));
    if (!renaming) drawRows();
    drawSelection();
  }

  /**
   * Replace the field of the title being edited with its row.
   * @param {string | null} title Null leaves it as it is.
   */
  function endRenaming(title) {
    const listing = state.listings?.find(({ key }) => key === renaming);
    renaming = "";
    if (listing && title !== null && title !== titleOf(listing)) rename(listing.key, title);
    // Only its own row is replaced, since a click on another may be under way.
    const fresh = listing && row(listing);
    if (fresh) rows.querySelector("input.title")?.closest("li")?.replaceWith(fresh);
    else drawRows();
    return fresh;
  }

  watch(
    () => [
      state.listings,
      state.athletes.list,
      state.settings.display,
      state.currentId,
      state.keeping.unsaved,
    ],
    () => {
      sorted = latestFirst().map((listing) => ({ listing }));
      const firsts = sorted.map(({ listing }) => firstKey(listing.key)).sort();
      versioned = new Set(firsts.filter((key, index) => key === firsts[index - 1]));
      find();
    },
  );
  search.addEventListener("input", () => {
    [shownRows, scroller.scrollTop] = [PAGE, 0];
    find();
  });
  scroller.addEventListener("scroll", () => {
    if (shownRows >= found.length || scroller.scrollTop + 2 * scroller.clientHeight < scroller.scrollHeight)
      return;
    rows.append(...found.slice(shownRows, (shownRows += PAGE)).map(row));
  });
  everything.addEventListener("change", () => {
    selected = new Set(everything.checked ? found.map(({ key }) => key) : []);
    find();
  });
  acts.addEventListener("change", ({ target }) => {
    const athlete = state.athletes.list[Number(/** @type {HTMLSelectElement} */ (target).value)];
    move([...selected], athlete.id);
    selected.clear();
    find();
    everything.focus();
  });
  rows.addEventListener("keydown", (event) => {
    const field = /** @type {HTMLInputElement | null} */ (around(event, "input.title"));
    if (!field || !["Enter", "Escape"].includes(event.key) || event.isComposing) return;
    event.preventDefault();
    endRenaming(event.key === "Enter" ? field.value : null)
      ?.querySelector("button")
      ?.focus();
  });
  onAction("select", (key) => {
    if (!selected.delete(key)) selected.add(key);
    drawSelection();
  });
  onAction("rename", (key) => {
    renaming = key;
    drawRows();
    const field = /** @type {HTMLInputElement} */ (rows.querySelector("input.title"));
    field.focus();
    field.select();
    field.addEventListener("blur", () => renaming === key && endRenaming(field.value));
  });
  onAction("open-listed", (key) => {
    clearFailures();
    dialog.close();
    show(key);
  });
  onAction("remove-listed", (key) => {
    const keys = key ? [key] : [...selected];
    const one = keys.length === 1 && found.find((listing) => listing.key === keys[0]);
    if (
      !confirm(`Remove ${one ? `“${titleOf(one)}”` : counted(keys.length)}, with any notes and corrections?`)
    )
      return;
    remove(keys);
    everything.focus();
  });

  const all = el("label", {}, everything, "All");
  return [search, el("div", { class: "selection" }, all, count, acts), scroller];
}
