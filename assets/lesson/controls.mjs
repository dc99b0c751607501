/* A step's sliders and choices, which are plain elements because Dash is slow over each of its own. */
/** @import { Settings } from "./types.js" */
import { enable } from "../page/controls.mjs";
import { el } from "../page/dom.mjs";

/** @typedef {ReturnType<typeof controls>} Controls */

/**
 * @param {Settings} settings How they stand to begin with. It is kept up to date.
 * @param {() => unknown} changed
 */
export function controls(settings, changed) {
  /** @type {(() => void)[]} */
  const drawers = [];
  const draw = () => drawers.forEach((each) => each());

  /** @param {Settings} changes */
  function set(changes) {
    Object.assign(settings, changes);
    draw();
    changed();
  }

  /** @param {HTMLElement} control @param {(() => boolean) | undefined} applies */
  const shownIf = (control, applies = () => true) => drawers.push(() => (control.hidden = !applies()));

  /**
   * @param {string} name
   * @param {string} label
   * @param {{min: number, max: number, step?: number, stride?: number, applies?: () => boolean}} range
   */
  function slider(name, label, { min, max, step = 1, stride = step, applies }) {
    const input = el("input", { type: "range", name, min, max, step });
    const element = el("label", { class: "range" }, el("span", {}, label), input);
    input.addEventListener("input", () => set({ [name]: input.valueAsNumber }));
    // Null leaves the place to the server, and the slider follows when it has answered.
    drawers.push(() => settings[name] != null && (input.value = String(settings[name])));
    shownIf(element, applies);
    return {
      element,
      /** @param {[number, number]} placed Its value and its end. */
      place: ([value, end]) => Object.assign(input, { max: String(end), value: String(value) }),
      /** @param {number} direction */
      nudge(direction) {
        input.valueAsNumber += direction * stride;
        set({ [name]: input.valueAsNumber });
      },
    };
  }

  /**
   * @param {string} name
   * @param {string} label
   * @param {[unknown, string][]} options Each value, and what it is called.
   * @param {{applies?: () => boolean, enabled?: () => boolean}} when
   */
  function choice(name, label, options, { applies, enabled = () => true } = {}) {
    const buttons = options.map(([value, text]) => {
      const button = el("button", { type: "button" }, text);
      button.addEventListener("click", () => enabled() && set({ [name]: value }));
      drawers.push(() => {
        button.ariaPressed = String(enabled() && settings[name] === value);
        enable(button, enabled());
      });
      return button;
    });
    const group = el("div", { class: "choice", role: "group", "aria-label": label }, buttons);
    const element = el("div", { class: "options" }, el("span", {}, label), group);
    shownIf(element, applies);
    return {
      element,
      /** @param {number} direction */
      nudge(direction) {
        const next = options[options.findIndex(([value]) => value === settings[name]) + direction];
        if (next) set({ [name]: next[0] });
      },
    };
  }

  return { settings, set, slider, choice };
}

/** What `showStepper` of the elbow keeps up to date. @param {string} id @param {(direction: number) => void} step */
export function stepper(id, step) {
  const [fewer, more] = ["fewer", "more"].map((name, index) => {
    const label = index ? "More" : "Fewer";
    const look = { class: index ? "on" : "back", "aria-label": `${label} segments` };
    const button = el("button", { type: "button", id: `${id}-${name}`, ...look }, label);
    button.addEventListener("click", () => step(2 * index - 1));
    return button;
  });
  return el("div", { class: "stepper" }, fewer, el("strong", { id: `${id}-count` }), more);
}

/** @param {{element: HTMLElement}[]} parts */
export const controlRow = (...parts) =>
  el(
    "div",
    { class: "row controls" },
    parts.map(({ element }) => element),
  );
