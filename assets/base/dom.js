/* Building elements. Strings always become text nodes, so nothing from a file is ever read as markup. */
const byId = (id) => document.getElementById(id);

/** An attribute that starts with "--" is a CSS variable. Null and false leave an attribute or child out. */
function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value == null || value === false) continue;
    if (name.startsWith("--")) element.style.setProperty(name, value);
    else element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, ...children);
}

/** Replace an element's content. A button that had the focus hands it to its successor. */
function fill(element, ...children) {
  const { action, value } = element.contains(document.activeElement) ? document.activeElement.dataset : {};
  element.replaceChildren(...children.flat().filter((child) => child != null && child !== false));
  if (action) {
    const buttons = [...element.querySelectorAll(`button[data-action="${action}"]`)];
    buttons.find((button) => button.dataset.value === value)?.focus({ preventScroll: true });
  }
  return element;
}

/** A button that runs the script registered with `Controls.action`. */
function actionButton(label, action, value = "", attributes = {}) {
  return el("button", { type: "button", "data-action": action, "data-value": value, ...attributes }, label);
}

function zoneLabel(name, colour) {
  return el("span", { class: "zone", "--colour": colour }, name);
}
