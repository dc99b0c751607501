/* The behaviour of the buttons, choices, fields and tabs of `components/controls.py`. */
import { expose, setProps, triggers } from "../state/dash.mjs";
import { same } from "../state/json.mjs";
import { setOption, state, watch } from "../state/store.mjs";
import { all, around, byId } from "./dom.mjs";

/** @type {Map<string, (value: string, source: HTMLElement) => unknown>} */
const actions = new Map();
/** @type {Map<string, (value: string) => unknown>} */
const choices = new Map();
/** @type {Map<string, (value: any) => unknown>} */
const fields = new Map();
/** What each field holds, so that Dash's echo of our own writing is not taken for the user's. */
const written = new Map();

/** @param {string} name @param {(value: string, source: HTMLElement) => unknown} run */
export const onAction = (name, run) => void actions.set(name, run);

/** @param {string} id @param {(value: string) => unknown} run */
export const onChoice = (id, run) => void choices.set(id, run);

/** @param {string} id @param {(value: any) => unknown} run */
export const onField = (id, run) => void fields.set(id, run);

/** @param {string} id */
export const optionsOf = (id) => all(`[data-choice="${id}"] button`);

/** @param {string} id @param {unknown} value */
export function select(id, value) {
  for (const button of optionsOf(id))
    button.setAttribute("aria-pressed", String(button.dataset.value === String(value)));
}

/**
 * Keep a choice in `state.options`, beginning with its first.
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

/** @param {string} id @param {unknown} value */
export function setField(id, value) {
  if (same(written.get(id) ?? "", value ?? "")) return;
  written.set(id, value);
  setProps(id, { value: value ?? "" });
}

/**
 * Unlike `disabled`, this leaves the keyboard's focus where it is.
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

export function listen() {
  document.addEventListener("click", (event) => {
    const source = around(event, "[data-action]");
    if (!source || source.getAttribute("aria-disabled") === "true") return;
    actions.get(source.dataset.action ?? "")?.(source.dataset.value ?? "", source);
  });

  onAction("choose", (value, button) => {
    const id = button.parentElement?.dataset.choice ?? "";
    // At once, since the state may take a request to follow.
    select(id, value);
    choices.get(id)?.(value);
  });

  expose("controls", {
    changed() {
      for (const { id, value } of triggers()) {
        if (written.has(id) && same(written.get(id) ?? "", value ?? "")) continue;
        written.set(id, value);
        fields.get(id)?.(value);
      }
    },
  });
}
