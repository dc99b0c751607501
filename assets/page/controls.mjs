/* The behaviour of the buttons, choices, fields and tabs of `components/controls.py`. */
import { setOption, state, watch } from "../state/store.mjs";
import { all, around, byId, el } from "./dom.mjs";
import { listenToMenus } from "./menus.mjs";

/** @type {Map<string, (value: string, source: HTMLElement) => unknown>} */
const actions = new Map();
/** @type {Map<string, (value: string) => unknown>} */
const choices = new Map();

/**
 * Run this when a button with the action `name` is clicked.
 * @param {string} name
 * @param {(value: string, source: HTMLElement) => unknown} run
 */
export const onAction = (name, run) => void actions.set(name, run);

/** Run this when an option of a choice is clicked. @param {string} id @param {(value: string) => unknown} run */
export const onChoice = (id, run) => void choices.set(id, run);

/** The buttons of a choice. @param {string} id */
export const optionsOf = (id) => all(`[data-choice="${id}"] button`);

/** Show one option of a choice as pressed. @param {string} id @param {unknown} value */
export function select(id, value) {
  for (const button of optionsOf(id))
    button.setAttribute("aria-pressed", String(button.dataset.value === String(value)));
}

/**
 * Keep the value of a choice in `state.options`. It starts at the first option.
 * @param {string} id
 */
export function keepAsOption(id) {
  setOption(id, optionsOf(id)[0].dataset.value ?? "");
  onChoice(id, (value) => setOption(id, value));
  watch(
    () => [state.options[id]],
    () => select(id, state.options[id]),
  );
}

/** Give every `field` of the layout its input element. Call it once, before the panels start. */
export function addInputs() {
  for (const field of all("[data-input]"))
    field.append(el("input", { autocomplete: "off", ...JSON.parse(field.dataset.input ?? "") }));
}

/**
 * Enable or disable a button. Unlike the `disabled` attribute, this leaves the keyboard's focus where it is.
 * @param {HTMLElement} button
 * @param {boolean} enabled
 */
export const enable = (button, enabled) => button.setAttribute("aria-disabled", String(!enabled));

/**
 * Show one tab of a tab list, and its panel.
 * @param {HTMLElement} list
 * @param {string} value
 */
export function showTab(list, value) {
  for (const tab of all("[role=tab]", list)) {
    const shown = tab.dataset.value === value;
    tab.setAttribute("aria-selected", String(shown));
    byId(tab.getAttribute("aria-controls") ?? "").hidden = !shown;
  }
}

/** Start listening for clicks on all buttons, choices and menus, including those that are added later. */
export function listen() {
  listenToMenus();
  document.addEventListener("click", (event) => {
    const source = around(event, "[data-action]");
    if (!source || source.getAttribute("aria-disabled") === "true") return;
    actions.get(source.dataset.action ?? "")?.(source.dataset.value ?? "", source);
  });

  onAction("choose", (value, button) => {
    const id = button.parentElement?.dataset.choice ?? "";
    // The button shows as pressed at once, since the state may have to wait for the server.
    select(id, value);
    choices.get(id)?.(value);
  });
}
