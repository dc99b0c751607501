/* Building elements. Strings always become text nodes, so nothing from a file is ever read as markup. */
/** @import { Table } from "../state/server.js" */

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined>} Attributes */

/**
 * An element that the layout is known to hold.
 * @template {HTMLElement} [Kind=HTMLElement]
 * @param {string} id
 * @param {new () => Kind} [kind]
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof (kind ?? HTMLElement))) throw new Error(`The page has no such element as #${id}.`);
  return /** @type {Kind} */ (element);
}

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
export const all = (selector, within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/**
 * The element that matches at or around an event's target.
 * @param {Event} event
 * @param {string} selector
 */
export const around = ({ target }, selector) =>
  /** @type {HTMLElement | null} */ (target instanceof Element ? target.closest(selector) : null);

/**
 * An attribute that starts with "--" is a CSS variable. Null and false leave an attribute or child out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value == null || value === false) continue;
    if (name.startsWith("--")) element.style.setProperty(name, String(value));
    else element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

/** @param {(Child | Child[])[]} children */
const present = (children) => children.flat().filter((child) => child != null && child !== false);

/**
 * Replace an element's content. A control that had the focus hands it to its successor.
 * @template {HTMLElement} Kind
 * @param {Kind} element
 * @param {(Child | Child[])[]} children
 */
export function fill(element, ...children) {
  const focused = document.activeElement;
  const { action, value } =
    focused instanceof HTMLElement && element.contains(focused) ? focused.dataset : {};
  element.replaceChildren(...present(children));
  if (action) {
    const controls = all(`${focused?.tagName}[data-action="${action}"]`, element);
    controls.find((control) => control.dataset.value === value)?.focus({ preventScroll: true });
  }
  return element;
}

/**
 * A button that runs the script registered with `onAction`.
 * @param {Child | Child[]} label
 * @param {string} action
 * @param {string | number} value
 * @param {Attributes} attributes
 */
export const actionButton = (label, action, value = "", attributes = {}) =>
  el("button", { type: "button", "data-action": action, "data-value": value, ...attributes }, label);

/** @param {string} name @param {string} colour */
export const zoneLabel = (name, colour) => el("span", { class: "zone", "--colour": colour }, name);

/** @param {Child | Child[]} text */
export const hint = (text) => el("p", { class: "hint" }, text);

/**
 * Each cell has its column's title as `data-title`, to label it where a narrow screen folds the rows.
 * @param {{titles: Table["titles"], rows: Child[][]}} content
 * @param {string} [className]
 */
export function table({ titles, rows }, className) {
  const heads = titles.map((title) => el("th", { scope: "col" }, title));
  const row = (/** @type {Child[]} */ cells) =>
    el(
      "tr",
      {},
      cells.map((cell, index) => el("td", { "data-title": titles[index] }, cell)),
    );
  return el(
    "table",
    { class: className },
    el("thead", {}, el("tr", {}, heads)),
    el("tbody", {}, rows.map(row)),
  );
}
