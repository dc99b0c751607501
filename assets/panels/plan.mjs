/* The field for the session's plan. While it is being edited, a card under it says how the text is understood. */
/** @import { PlanReading } from "../requests/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill, hint } from "../page/dom.mjs";
import { draftIn, holdDraft, submitDrafts } from "../requests/drafts.mjs";
import { bindField } from "../requests/fields.mjs";
import { ask } from "../requests/server.mjs";
import { current, watchCurrent } from "../state/current.mjs";
import { state } from "../state/store.mjs";

const FIELD = "plan";
const EXAMPLES = ["6x1km @3:55 r90s", "2x(10x1min @310W) / 1min", "400-800-1200", "20 min tempo"];
const RECOGNISED = "This is what was recognised. Change it, or add a target such as @3:55.";
const TYPING_PAUSE_MS = 200;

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
    reading =
      "error" in reply ? { text, understood: "", problem: reply.error, parts: [] } : { text, ...reply };
    const entry = current();
    if (entry && draftIn(FIELD)?.text === text) draw(entry);
  }, TYPING_PAUSE_MS);
}

/** @param {PlanReading} shown */
function readingElements({ understood, problem, parts }) {
  if (!problem) return [el("p", {}, "Read as ", el("strong", {}, understood))];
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
  const shown = typed ? reading : isSet && !draft && { understood: plan.understood, problem: "", parts: [] };
  const isSuggested = !draft && !isSet && Boolean(plan.recognised);
  const isWrong = Boolean(typed && reading?.text === typed && reading.problem);

  byId("plan-panel").hidden = !plan.applies;
  byId("plan-panel").classList.toggle("suggested", isSuggested);
  byId("plan").setAttribute("aria-invalid", String(isWrong));
  fill(
    byId("plan-reading"),
    shown
      ? readingElements(shown)
      : (isSuggested ? [RECOGNISED] : ["Write what was set. For example:", ...EXAMPLES]).map((line) =>
          el("p", {}, line),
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
  const field = el("input", {
    id: "plan",
    type: "text",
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
  const panel = fill(byId("plan-panel"), el("label", { for: "plan" }, "Plan"), field, card);
  for (const name of ["focus", "click", "input"]) field.addEventListener(name, () => showCard(true));

  // Leaving the field would submit its text and hide the card, before the click on a button arrives.
  card.addEventListener("mousedown", (event) => event.preventDefault());
  panel.addEventListener("keydown", (event) => event.key === "Escape" && showCard(false));
  field.addEventListener("keydown", (event) => {
    // The recognised plan stands in the field without being typed, so Enter finds no draft of it.
    const entry = current();
    if (event.key === "Enter" && entry && !draftIn(FIELD) && field.value !== planOf(entry))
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
  // The card lies over the verdict, so it closes once a plan has been taken.
  watchCurrent(
    (entry) => [planOf(entry)],
    () => showCard(false),
  );
}
