/* The session's plan: a button until one is wanted, and then a field with a card that says how its text is read. */
/** @import { PlanReading } from "../requests/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill, hint } from "../page/dom.mjs";
import { draftIn, holdDraft, submitDrafts } from "../requests/drafts.mjs";
import { bindField } from "../requests/fields.mjs";
import { ask } from "../requests/server.mjs";
import { current, watchCurrent } from "../state/current.mjs";
import { state, watch } from "../state/store.mjs";

const FIELD = "plan";
const EXAMPLES = ["6x1km @3:55 r90s", "12 km with 8 km at tempo", "45 min easy, HR under 145"];
const RECOGNISED = "This is what npcp found. Change it, or add a target such as @3:55.";
const TYPING_PAUSE_MS = 200;
/** @type {PlanReading} */
const UNREAD = { understood: "", passed_over: "", other_readings: [], problem: "", parts: [] };

/** The server's reading of the latest text that it was asked about. @type {PlanReading & {text: string} | undefined} */
let reading;
/** @type {number | undefined} */
let timer;

/** @param {Drawn} entry */
const planOf = (entry) => entry.document.corrections.plan ?? "";

/** @param {string} text */
const requestFor = (text) => ({ edit: { action: /** @type {const} */ ("plan"), text } });

/** @param {boolean} isOpen */
const showCard = (isOpen) => void byId("plan-panel").classList.toggle("open", isOpen);

/** Make this text the current activity's plan. An empty one removes the plan. @param {string} text */
function usePlan(text) {
  holdDraft(FIELD, text, requestFor(text));
  return submitDrafts(FIELD);
}

/** Ask how the typed text reads, once the typing pauses. @param {string} text */
function readSoon(text) {
  clearTimeout(timer);
  timer = window.setTimeout(async () => {
    const reply = await ask("plan", { text }, "Reading the plan");
    reading = "error" in reply ? { ...UNREAD, text, problem: reply.error } : { text, ...reply };
    const entry = current();
    if (entry && draftIn(FIELD)?.text === text) draw(entry);
  }, TYPING_PAUSE_MS);
}

/** @param {PlanReading} shown */
function readingElements({ understood, passed_over: passedOver, other_readings: others, problem, parts }) {
  if (!problem)
    return [
      el("p", {}, "Read as ", el("strong", {}, understood)),
      !!passedOver && hint(passedOver),
      ...others.map((text) =>
        actionButton([el("span", {}, "Or did you mean "), text, "?"], "use-plan", text),
      ),
    ];
  return [
    parts.length > 0 && el("p", { class: "typed" }, parts[0], el("mark", {}, parts[1] || "…"), parts[2]),
    el("p", { class: "problem" }, problem),
  ];
}

/** @param {Drawn} entry */
function draw(entry) {
  const { plan } = entry.view;
  const [draft, isSet] = [draftIn(FIELD), Boolean(planOf(entry))];
  const typed = draft?.text.trim() ? draft.text : "";
  if (typed && reading?.text !== typed) readSoon(typed);
  const shown = typed ? reading : isSet && !draft && { ...UNREAD, ...plan };
  const isSuggested = !draft && !isSet && Boolean(plan.recognised);
  const isWrong = Boolean(draft?.refused || (typed && reading?.text === typed && reading.problem));
  // The reading stays in view if it was a choice, if a figure was not used, or if the field hides lines.
  const needsNote =
    !draft && (plan.other_readings.length > 0 || /\d/.test(plan.passed_over) || planOf(entry).includes("\n"));

  byId("plan-panel").hidden = !plan.applies;
  byId("plan-panel").classList.toggle("in-use", isSet || Boolean(draft));
  byId("plan-note").textContent = needsNote ? `Read as ${plan.understood}. ${plan.passed_over}` : "";
  byId("plan").setAttribute("aria-invalid", String(isWrong));
  fill(
    byId("plan-reading"),
    shown
      ? readingElements(shown)
      : (isSuggested ? [RECOGNISED] : ["Write or paste the planned workout. For example:", ...EXAMPLES]).map(
          (line) => el("p", {}, line),
        ),
    !isWrong && (typed || isSuggested) && hint("Press Enter to check the activity against it."),
  );
  fill(
    byId("plan-offers"),
    plan.offers
      .filter(({ text }) => text !== planOf(entry))
      .map(({ source, text }) => actionButton([el("span", {}, `${source}: `), text], "use-plan", text)),
    isSet && actionButton("Remove the plan", "use-plan", "", { class: "link" }),
  );
}

export function start() {
  const field = el("textarea", {
    id: "plan",
    rows: 1,
    placeholder: "e.g. 6x1km @3:55 r90s",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "go",
    "aria-describedby": "plan-reading",
  });
  const card = el(
    "div",
    { class: "plan-card" },
    el("div", { id: "plan-reading", "aria-live": "polite" }),
    el("div", { id: "plan-offers" }),
  );
  const panel = fill(
    byId("plan-panel"),
    actionButton("Add a plan", "add-plan", "", { id: "add-plan" }),
    el("label", { for: "plan" }, "Plan"),
    field,
    el("p", { id: "plan-note" }),
    card,
  );
  onAction("add-plan", () => {
    panel.classList.add("wanted");
    field.focus();
  });
  // The field stays when it loses the focus. Otherwise the page would move under the click that takes it.
  field.addEventListener("focus", () => panel.classList.add("wanted"));
  watch(
    () => [state.currentId],
    () => panel.classList.remove("wanted"),
  );
  for (const name of ["focus", "click", "input"]) field.addEventListener(name, () => showCard(true));

  // Leaving the field would submit its text and hide the card, before the click on a button arrives.
  card.addEventListener("mousedown", (event) => event.preventDefault());
  panel.addEventListener("keydown", (event) => event.key === "Escape" && showCard(false));
  field.addEventListener("keydown", (event) => {
    // The recognised plan stands in the field without being typed, so Enter finds no draft of it.
    const entry = current();
    if (event.key === "Enter" && !event.shiftKey && entry && !draftIn(FIELD) && field.value !== planOf(entry))
      usePlan(field.value);
  });
  bindField(field, {
    name: FIELD,
    stored: (entry) => planOf(entry) || entry.view.plan.recognised,
    request: requestFor,
  });
  onAction("use-plan", (text) => {
    field.focus();
    return usePlan(text);
  });
  watchCurrent((entry) => [entry.view, state.drafts], draw);
  // The card lies over the chart, so it closes once a plan has been taken.
  watchCurrent(
    (entry) => [planOf(entry)],
    () => showCard(false),
  );
}
