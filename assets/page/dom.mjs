/* Building elements. Strings always become text nodes, so nothing from a file is ever read as markup. */
/** @import { Table } from "../requests/server.js" */

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined>} Attributes */

/**
 * The element with this id. It is an error if there is none, or if it is not of this kind.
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
 * Every element that matches, as an array.
 * @param {string} selector
 * @param {ParentNode} within
 */
export const all = (selector, within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/**
 * The event's target or its nearest ancestor that matches, or null.
 * @param {Event} event
 * @param {string} selector
 */
export const around = ({ target }, selector) =>
  /** @type {HTMLElement | null} */ (target instanceof Element ? target.closest(selector) : null);

/**
 * Create an element. An attribute that starts with "--" is a CSS variable. Null and false leave an attribute or child out.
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
  element.append(...flatten(children));
  return element;
}

/** The children as a flat list, without those that are null or false. @param {(Child | Child[])[]} children */
const flatten = (children) => children.flat().filter((child) => child != null && child !== false);

/**
 * Replace an element's content. If a control in it had the focus, the new one with the same action gets it.
 * @template {HTMLElement} Kind
 * @param {Kind} element
 * @param {(Child | Child[])[]} children
 */
export function fill(element, ...children) {
  const focused = document.activeElement;
  const { action, value } =
    focused instanceof HTMLElement && element.contains(focused) ? focused.dataset : {};
  element.replaceChildren(...flatten(children));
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

/** A zone's name after a square of its colour. @param {string} name @param {string} colour */
export const zoneLabel = (name, colour) => el("span", { class: "zone", "--colour": colour }, name);

/** A paragraph in the style of a hint. @param {Child | Child[]} text */
export const hint = (text) => el("p", { class: "hint" }, text);

/**
 * A table with a header row. Each cell has its column's title as `data-title`, by which styles and tests find it.
 * @param {{titles: Table["titles"], rows: Child[][]}} content
 * @param {string} [className]
 */
export function table({ titles, rows }, className) {
  const heads = titles.map((title) => el("th", { scope: "col" }, title));
  /** One row of the table's body. */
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

const QUANTITY =
  /((?:\d+ h )?\d[\d:.,]* (?:\/(?:\d+ )?[a-z]+|km\/h|km|mph|miles?|min|mi|m|ft|yd|bpm|W|s|h)\b)/;

/** A text as nodes in which no line breaks between a number and its unit. @param {string} text */
export const unbroken = (text) =>
  text.split(QUANTITY).map((part, index) => (index % 2 ? el("span", { class: "quantity" }, part) : part));
