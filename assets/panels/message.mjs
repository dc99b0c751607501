/* Errors, the notes on the current activity, and questions about a file. */
/** @import { Question } from "../state/server.js" */
/** @import { Drawn, Failure } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill } from "../page/dom.mjs";
import { open } from "../state/activities.mjs";
import { current } from "../state/current.mjs";
import { dismiss } from "../state/failures.mjs";
import { state, watch } from "../state/store.mjs";

const NOT_STORED =
  "The browser has no room to keep this activity over a reload. To keep it, save it from the Export tab.";

/** @param {Question[]} questions */
function pickers(questions) {
  return questions.map(({ key, prompt, options, assumed }) => {
    const offered = options.map((option) =>
      el("option", { value: option, selected: option === assumed }, option),
    );
    return el("label", {}, prompt, el("select", { name: key }, offered));
  });
}

/** @param {Failure} failure @param {number} index */
function failureElement({ text, source, questions = [] }, index) {
  const form = questions.length > 0 && [...pickers(questions), actionButton("Open", "answer", index)];
  const name = source?.name && !text.includes(source.name) && el("strong", {}, `${source.name}: `);
  return el(
    "div",
    { class: form ? "notice asking" : "notice error", role: "alert" },
    el("p", {}, name, text),
    actionButton("×", "dismiss", index, { class: "quiet close", "aria-label": "Dismiss" }),
    form && el("div", { class: "questions" }, form),
  );
}

/** @param {Drawn} entry */
function noteElement({ id, view, stored, questions, source }) {
  const notes = [...view.warnings, ...(stored ? [] : [NOT_STORED])];
  if (!notes.length && !questions.length) return null;
  const form = questions.length > 0 && el("div", { class: "questions" }, pickers(questions));
  if (form) {
    form.addEventListener("change", ({ target }) => {
      const { name, value } = /** @type {HTMLSelectElement} */ (target);
      open({ ...source, choices: { ...source?.choices, [name]: value } }, id);
    });
  }
  return el("div", { class: "notice" }, el("p", {}, notes.join(" ")), form);
}

function draw() {
  const entry = current();
  fill(byId("message"), state.failures.map(failureElement), entry && noteElement(entry));
  fill(byId("lesson-message"), state.page === "lesson" && state.failures.map(failureElement));
}

/** @param {string} index @param {HTMLElement} button */
function answer(index, button) {
  const { source } = state.failures[Number(index)];
  const answers = [...(button.parentElement?.querySelectorAll("select") ?? [])].map(({ name, value }) => [
    name,
    value,
  ]);
  dismiss(Number(index));
  open({ ...source, choices: { ...source?.choices, ...Object.fromEntries(answers) } });
}

export function start() {
  watch(() => [state.failures, state.page, current()?.view, current()?.questions], draw);
  watch(
    () => [state.failures.at(-1)],
    () => {
      if (state.failures.length)
        byId(state.page === "lesson" ? "lesson-message" : "message").scrollIntoView({ block: "nearest" });
    },
  );
  onAction("dismiss", (index) => dismiss(Number(index)));
  onAction("answer", answer);
}
