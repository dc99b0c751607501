/* The athletes, folded away at the foot of the library. */
/** @import { Person } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, el, fill, hint } from "../page/dom.mjs";
import { zonesOf } from "../state/athletes.mjs";
import { state, watch } from "../state/store.mjs";
import { LONGEST_NAME } from "../store/backup.mjs";
import { activitiesOf, addAthlete, removeAthlete, renameAthlete } from "./manage.mjs";
import { counted } from "./progress.mjs";

const HOW =
  "Each athlete has their own zones: set them with one of their activities open. To move activities, select them above.";

/** An athlete's row. One who has activities cannot be removed. @param {Person} athlete */
function row({ id, name }) {
  const [count, maximum] = [activitiesOf(id).length, zonesOf(id).max_heart_rate];
  const field = el("input", { value: name, maxlength: LONGEST_NAME, "aria-label": `Name of ${name}` });
  field.addEventListener("change", async () => {
    const wanted = field.value.trim();
    if (!wanted || !(await renameAthlete(id, wanted))) field.value = name;
  });
  return el(
    "li",
    { class: "row" },
    field,
    el("span", { class: "hint" }, counted(count), maximum ? `, maximum ${maximum} bpm` : ""),
    id && !count
      ? actionButton("Remove", "remove-athlete", id, { class: "link", "aria-label": `Remove ${name}` })
      : null,
  );
}

/** Build the folded list of athletes, with the field that adds one. */
export function athletesElement() {
  const rows = el("ul");
  const name = el("input", {
    maxlength: LONGEST_NAME,
    placeholder: "Name",
    "aria-label": "New athlete’s name",
  });
  /** Add the athlete whose name was typed, if any, and clear the field. */
  function add() {
    if (name.value.trim()) addAthlete(name.value.trim());
    name.value = "";
    name.focus();
  }
  watch(
    () => [state.listings, state.settings.athlete, state.athletes.list],
    () => {
      // A row that is drawn again would lose the name that is being typed in it.
      const isTyping = document.activeElement?.matches(".athletes li input");
      if (!isTyping || rows.children.length !== state.athletes.list.length)
        fill(rows, state.athletes.list.map(row));
    },
  );
  name.addEventListener("keydown", (event) => event.key === "Enter" && !event.isComposing && add());
  onAction("add-athlete", add);
  onAction("remove-athlete", removeAthlete);
  const adder = el("div", { class: "row" }, name, actionButton("Add an athlete", "add-athlete"));
  return el("details", { class: "athletes" }, el("summary", {}, "Athletes"), rows, adder, hint(HOW));
}
