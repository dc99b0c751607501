/* A step's sliders and choices, which are plain elements because Dash is slow over each of its own. */
/** @import { Settings } from "./types.js" */
import { changesInWords } from "../charts/elbow.mjs";
import { enable } from "../page/controls.mjs";
import { el } from "../page/dom.mjs";

/** @typedef {ReturnType<typeof controls>} Controls */

/**
 * Returns the functions that make a step's controls and that set their values.
 * @param {Settings} settings The initial values. The object is updated in place.
 * @param {() => unknown} changed
 */
export function controls(settings, changed) {
  /** @type {(() => void)[]} */
  const drawers = [];
  /** Update every control to show the current settings. */
  const draw = () => drawers.forEach((each) => each());

  /** Change some settings, update the controls, and call `changed`. @param {Settings} changes */
  function set(changes) {
    Object.assign(settings, changes);
    draw();
    changed();
  }

  /**
   * Have a control hidden whenever `applies` returns false.
   * @param {HTMLElement} control
   * @param {(() => boolean) | undefined} applies
   */
  const shownIf = (control, applies = () => true) => drawers.push(() => (control.hidden = !applies()));

  /**
   * Create a labelled slider for a setting. Returns its element and the functions that move it.
   * @param {string} name
   * @param {string} label
   * @param {{min: number, max: number, step?: number, stride?: number, applies?: () => boolean}} range
   */
  function slider(name, label, { min, max, step = 1, stride = step, applies }) {
    const input = el("input", { type: "range", name, min, max, step });
    const element = el("label", { class: "slider" }, el("span", {}, label), input);
    input.addEventListener("input", () => set({ [name]: input.valueAsNumber }));
    // A value that is no number leaves the position to the server, and `place` is called with its answer.
    drawers.push(() => typeof settings[name] === "number" && (input.value = String(settings[name])));
    shownIf(element, applies);
    return {
      element,
      /** @param {[number, number]} placed The value and the maximum. */
      place: ([value, end]) => Object.assign(input, { max: String(end), value: String(value) }),
      /**
       * Move the slider by one stride in this direction, and change the setting.
       * @param {number} direction
       */
      nudge(direction) {
        input.valueAsNumber += direction * stride;
        set({ [name]: input.valueAsNumber });
      },
    };
  }

  /**
   * Create a labelled group of buttons, one for each value of a setting. Returns its element and `nudge`.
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
      /** Select the next or the previous option, if there is one. @param {number} direction */
      nudge(direction) {
        const next = options[options.findIndex(([value]) => value === settings[name]) + direction];
        if (next) set({ [name]: next[0] });
      },
    };
  }

  return { settings, set, slider, choice };
}

/**
 * Returns the buttons that step through numbers of changes, with the number between them.
 * @param {string} id
 * @param {(count: number) => void} choose
 */
export function stepper(id, choose) {
  /** The next lower and the next higher count on offer. @type {(number | undefined)[]} */
  let neighbours = [];
  /** Choose the next higher or lower count on offer, if there is one. @param {number} direction */
  function nudge(direction) {
    const next = neighbours[direction > 0 ? 1 : 0];
    if (next != null) choose(next);
  }
  const buttons = ["Fewer", "More"].map((label, index) => {
    const look = { class: index ? "on" : "back", "aria-label": `${label} changes` };
    const button = el("button", { type: "button", id: `${id}-${label.toLowerCase()}`, ...look }, label);
    button.addEventListener("click", () => nudge(2 * index - 1));
    return button;
  });
  const number = el("strong", { id: `${id}-count` });
  return {
    element: el("div", { class: "stepper" }, buttons[0], number, buttons[1]),
    nudge,
    /**
     * Show a count, and enable each button if a count is on offer in its direction.
     * @param {number} count
     * @param {number[]} offered In ascending order.
     */
    show(count, offered) {
      neighbours = [offered.findLast((each) => each < count), offered.find((each) => each > count)];
      number.textContent = changesInWords(count);
      buttons.forEach((button, index) => enable(button, neighbours[index] != null));
    },
  };
}

/** A row that holds the elements of these controls. @param {{element: HTMLElement}[]} parts */
export const controlRow = (...parts) =>
  el(
    "div",
    { class: "row controls" },
    parts.map(({ element }) => element),
  );
