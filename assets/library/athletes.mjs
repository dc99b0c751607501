/* The athletes, folded away at the foot of the library. */
/** @import { Person } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, el, fill, hint } from "../page/dom.mjs";
import { zonesOf } from "../state/keeping.mjs";
import { state, watch } from "../state/store.mjs";
import { activitiesOf, addAthlete, removeAthlete, renameAthlete } from "./manage.mjs";
import { counted } from "./progress.mjs";

const LONGEST_NAME = 60;
const HOW =
  "Each athlete has their own zones: set them with one of their activities open. To move activities, select them above.";

/** An athlete who has activities cannot be removed. @param {Person} athlete */
function row({ id, name }) {
  const [count, maximum] = [activitiesOf(id).length, zonesOf(id).max_heart_rate];
  const field = el("input", { value: name, maxlength: LONGEST_NAME, "aria-label": `Name of ${name}` });
  field.addEventListener("change", () =>
    field.value.trim() ? renameAthlete(id, field.value.trim()) : (field.value = name),
  );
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

export function athletesElement() {
  const rows = el("ul");
  const name = el("input", {
    maxlength: LONGEST_NAME,
    placeholder: "Name",
    "aria-label": "New athlete’s name",
  });
  function add() {
    if (name.value.trim()) addAthlete(name.value.trim());
    name.value = "";
    name.focus();
  }
  watch(
    () => [
      state.listings,
      state.settings.athlete,
      ...state.athletes.list.flatMap(({ id, zones }) => [id, zones]),
    ],
    () => fill(rows, state.athletes.list.map(row)),
  );
  name.addEventListener("keydown", (event) => event.key === "Enter" && !event.isComposing && add());
  onAction("add-athlete", add);
  onAction("remove-athlete", removeAthlete);
  const adder = el("div", { class: "row" }, name, actionButton("Add an athlete", "add-athlete"));
  return el("details", { class: "athletes" }, el("summary", {}, "Athletes"), rows, adder, hint(HOW));
}
