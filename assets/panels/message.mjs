/* Errors, the notes on the current activity, and questions about a file. */
/** @import { Question } from "../requests/server.js" */
/** @import { Drawn, Failure } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill } from "../page/dom.mjs";
import { noticeElements, progressElement } from "../page/notices.mjs";
import { open } from "../saving/activities.mjs";
import { current } from "../state/current.mjs";
import { dismiss } from "../state/failures.mjs";
import { state, update, watch } from "../state/store.mjs";

const DROP_AGAIN = "To change how this file was read, open it again.";

/** A menu for each question. Where nothing was assumed, it starts with no answer. @param {Question[]} questions */
function pickers(questions) {
  return questions.map(({ key, prompt, options, assumed }) => {
    const offered = options.map((option) =>
      el("option", { value: option, selected: option === assumed }, option),
    );
    const blank = assumed === null && el("option", { value: "", selected: true, disabled: true }, "Choose…");
    return el("label", {}, prompt, el("select", { name: key }, blank, offered));
  });
}

/**
 * The questions about a refused file, with a button that opens it once all are answered.
 * @param {Question[]} questions
 * @param {number} index The failure's place in the state.
 */
function answerForm(questions, index) {
  const button = actionButton("Open", "answer", index);
  const form = el("div", { class: "questions" }, pickers(questions), button);
  /** Disable the Open button until every question has an answer. */
  const draw = () =>
    button.toggleAttribute(
      "disabled",
      [...form.querySelectorAll("select")].some(({ value }) => !value),
    );
  form.addEventListener("change", draw);
  draw();
  return form;
}

/**
 * Build an error's notice, with any questions whose answers would let the file open.
 * @param {Failure} failure
 * @param {number} index
 */
function failureElement({ text, source, questions = [] }, index) {
  const form = questions.length > 0 && answerForm(questions, index);
  const name = source?.name && !text.includes(source.name) && el("strong", {}, `${source.name}: `);
  return el(
    "div",
    { class: form ? "notice asking" : "notice error", role: "alert" },
    el("p", {}, name, text),
    actionButton("×", "dismiss", index, { class: "quiet close", "aria-label": "Dismiss" }),
    form,
  );
}

/** The warnings on an activity, and menus that read its file again with other choices. @param {Drawn} entry */
function noteElement({ id, view, questions, source, document: saved, ownSettings }) {
  // A reload loses the file, without which it cannot be read with other answers.
  const lacksFile = !source && !ownSettings && saved.activity.questions.length > 0;
  const notes = lacksFile ? [...view.warnings, DROP_AGAIN] : view.warnings;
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

const [progress, drawProgress] = progressElement();

/** Draw the progress bar, the notices, the errors and the current activity's warnings. */
function draw() {
  const [entry, inLesson] = [current(), state.page === "lesson"];
  /** The elements of all notices and errors. */
  const news = () => [...noticeElements(), ...state.failures.map(failureElement)];
  const asks = inLesson && !!entry?.questions.length && noteElement(entry);
  fill(byId("message"), state.adding && !inLesson && progress, news(), entry && noteElement(entry));
  fill(byId("lesson-message"), state.adding && inLesson && progress, inLesson && news(), asks);
}

/** Open a refused file with the answers beside the button. @param {string} index @param {HTMLElement} button */
function answer(index, button) {
  const { source } = state.failures[Number(index)];
  const answers = [...(button.parentElement?.querySelectorAll("select") ?? [])].map(({ name, value }) => [
    name,
    value,
  ]);
  dismiss(Number(index));
  open({ ...source, choices: { ...source?.choices, ...Object.fromEntries(answers) } });
}

/** Keep the errors, notices and progress drawn, and connect their buttons. */
export function start() {
  /** The parts of the state whose change redraws the messages. */
  const news = () => [state.failures, state.notices, !state.adding];
  watch(() => [...news(), state.page, current()?.view, current()?.questions], draw);
  watch(() => [state.adding], drawProgress);
  watch(
    () => [state.failures.at(-1)],
    () => {
      if (state.failures.length)
        byId(state.page === "lesson" ? "lesson-message" : "message").scrollIntoView({ block: "nearest" });
    },
  );
  onAction("dismiss", (index) => dismiss(Number(index)));
  onAction("dismiss-notice", (index) => update({ notices: state.notices.toSpliced(Number(index), 1) }));
  onAction("stop-adding", () => update({ adding: state.adding && { ...state.adding, stopped: true } }));
  onAction("answer", answer);
}
