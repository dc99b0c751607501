/* An athlete's sessions over the weeks, and the one on view beside another. Python decides and words it all. */
/** @import { Followed, Pairing, ShownTrend, TrendPlot } from "../requests/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { showFigure } from "../charts/plot.mjs";
import { DEMO, closeSeason, historyOf, openSeason, openSession, sessionKey } from "../library/history.mjs";
import { documentOf, latestFirst, list, sentenceOf, setLeftOut, titleOf } from "../library/manage.mjs";
import { updateProgress } from "../library/summaries.mjs";
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill, hint, table, unbroken, zoneLabel } from "../page/dom.mjs";
import { ask } from "../requests/server.mjs";
import { athleteOf } from "../state/athletes.mjs";
import { current, isInSeason } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { oneAtATime } from "../state/queue.mjs";
import { state } from "../state/store.mjs";
import { watchTool } from "./tabs.mjs";

const SIDES = ["var(--after)", "var(--before)"];
const PLOTS = ["over-the-weeks", "second-trend"];
const SEASON = "A simulated season. None of your activities is in it.";
const NO_CHOICES = { kind: "", other: "" };

/** What the user has chosen in this tab, for the activity with this id. */
let choices = { id: 0, ...NO_CHOICES };

/** The library's listings other than this activity's, the latest first. @param {Drawn} entry */
const others = (entry) => latestFirst().filter(({ key }) => key !== entry.key);

/** Leave a session out of the trend, or put it back. "" is the session on view. @param {string} key */
function toggleLeftOut(key) {
  const listing = state.listings?.find((each) => each.key === (key || current()?.key));
  if (listing) return setLeftOut(listing.key, !listing.leftOut);
}

/**
 * The saved analysis to compare with: a library activity's, or a demo's from the server.
 * @param {string} key
 */
async function otherDocument(key) {
  if (!key.startsWith(DEMO)) return documentOf(key);
  const reply = await ask("add", { demo: key.slice(DEMO.length) }, "Comparing");
  return "error" in reply ? undefined : reply.document;
}

/**
 * Ask the server for the trend of this activity's series, and its comparison with one other.
 * @param {Drawn} entry
 */
async function follow(entry) {
  const { kind, other } = choices;
  const history = (await historyOf(entry)).map((each) =>
    each.key === sessionKey(entry) ? { ...each, key: "" } : each,
  );
  const sessions = Object.fromEntries(
    history
      .filter(({ key, summary }) => key && (summary.steady_state || summary.likenesses.length))
      .map(({ key, summary }) => [key, { ...summary, sentences: {}, search: "", description: "" }]),
  );
  const left_out = history.filter(({ leftOut }) => leftOut).map(({ key }) => key);
  const own = { document: entry.document, display: entry.document.display, kind, sessions, left_out };
  // With none chosen, the server says which session came before.
  const first = other ? null : await ask("follow", own, "Comparing");
  const key = first ? "other_key" in first && first.other_key : other;
  const document = key ? await otherDocument(key) : undefined;
  if (first && !document) return first;
  return ask("follow", { ...own, other_key: (document && key) || null, other: document }, "Comparing");
}

/**
 * Wrap content in a labelled region that scrolls and can take the keyboard's focus.
 * @param {string} label
 * @param {HTMLElement} content
 */
const scrolls = (label, content) =>
  el("div", { class: "scrolls", tabindex: 0, role: "region", "aria-label": label }, content);

/**
 * Draw the trend's heading or choice of series, and its sentences.
 * @param {ShownTrend} trend
 * @param {Followed} followed
 */
function drawSentences({ sentences: [first, ...more] }, { kinds, kind }) {
  const buttons = kinds.map(([key, name]) =>
    actionButton(name, "follow-kind", key, { "aria-pressed": String(key === kind) }),
  );
  fill(
    byId("trend"),
    el(
      "div",
      { class: "row" },
      kinds.length > 1
        ? el("div", { class: "choice wrapped", role: "group", "aria-label": "Kind of session" }, buttons)
        : el("h3", {}, kinds[0][1]),
    ),
    first && el("p", { class: "verdict" }, unbroken(first)),
    more.map((text) => el("p", {}, text)),
  );
}

/** The trend's plots as last drawn. @type {TrendPlot[]} */
let drawnPlots = [];

/** Draw the trend's plots, in which a click on a point opens its session. @param {TrendPlot[]} plots */
function drawPlots(plots) {
  drawnPlots = plots;
  byId("trend-plots").hidden = !plots.length;
  for (const [place, id] of PLOTS.entries()) {
    byId(id).setAttribute("aria-label", `${plots[place]?.title}, over the weeks`);
    showFigure(id, plots[place]?.figure ?? null, {
      plotly_click({ points: [point] }) {
        const key = drawnPlots[place]?.keys[point.customdata];
        if (key) openSession(key).then(() => scrollTo({ top: 0 }));
      },
    });
  }
}

/**
 * Draw the trend's table of sessions. Those of the simulated season cannot be left out.
 * @param {ShownTrend} trend
 * @param {string | null} other_key
 * @param {boolean} isSimulated
 */
function drawSessions({ note, table: { titles, rows }, keys, plans, left_out }, other_key, isSimulated) {
  /**
   * A session's date: a button that compares with it, or a plain label for the session on view.
   * @param {string} date
   * @param {string} key
   */
  const dated = (date, key) =>
    key
      ? actionButton(key === other_key ? zoneLabel(date, SIDES[1]) : date, "compare-with", key, {
          class: "link",
          title: "Compare with this session",
        })
      : zoneLabel(date, SIDES[0]);
  /**
   * The button that leaves a session out of the trend, or puts it back.
   * @param {string} date
   * @param {number} index
   */
  const toggle = (date, index) =>
    actionButton(left_out[index] ? "Put back" : "Leave out", "leave-out", keys[index], {
      class: left_out[index] ? "link left-out" : "link",
      "aria-label": `${left_out[index] ? "Put back" : "Leave out"} ${date}`,
    });
  const cells = rows.map(([date, ...rest], index) => [
    el("div", {}, dated(date, keys[index]), !!plans[index] && hint(`Plan: ${plans[index]}`)),
    ...rest,
    ...(isSimulated ? [] : [toggle(date, index)]),
  ]);
  const content = { titles: isSimulated ? titles : [...titles, "Trend"], rows: cells };
  fill(
    byId("sessions"),
    scrolls("Like sessions", table(content, "compared")),
    hint(`${note} Choose a point to open its session, or a date to compare with it.`),
  );
}

/**
 * Fill the menu of activities to compare with: like sessions, other activities and demos.
 * @param {Drawn} entry
 * @param {Followed} followed
 */
function drawPicker(entry, { like, other_key }) {
  const listed = new Map((isInSeason(entry) ? [] : others(entry)).map((listing) => [listing.key, listing]));
  /**
   * Build an activity's option, and take it off those still to be listed.
   * @param {string} key
   * @param {string} date
   */
  function option(key, date) {
    const listing = listed.get(key);
    const words = listing
      ? [date, athleteOf(listing.athleteId)?.name, titleOf(listing), sentenceOf(listing)]
      : [date];
    listed.delete(key);
    return el("option", { value: key, selected: key === other_key }, words.filter(Boolean).join(" · "));
  }
  const demos = [...document.querySelectorAll("[data-action=demo]")].map((button) => [
    button.getAttribute("data-value"),
    button.getAttribute("title"),
  ]);
  const groups = {
    "Like sessions": like.map(([key, date]) => option(key, date)),
    "Other activities": [...listed.values()].map(({ key, summary }) => option(key, summary.date)),
    "Simulated runs": (isInSeason(entry) ? [] : demos)
      .filter(([key]) => key !== entry.demo)
      .map(([key, title]) => option(DEMO + key, title ?? "")),
  };
  fill(
    byId("compare-with"),
    !other_key && el("option", { value: "" }, "Choose an activity"),
    Object.entries(groups).map(
      ([label, options]) => options.length > 0 && el("optgroup", { label }, options),
    ),
  );
}

/**
 * Draw the key to the two compared activities, and the table of their differences.
 * @param {Pairing} pairing
 */
function drawPairing({ dates, sentences, note, groups, table: content }) {
  const sides = dates.map((date, side) =>
    el("p", {}, el("strong", {}, zoneLabel(date, SIDES[side])), ` ${sentences[side]}`),
  );
  const figures = table(content, "compared");
  const heads = groups.map((title) => el("th", { colspan: 3, scope: "colgroup" }, title));
  if (heads.length) figures.tHead?.prepend(el("tr", { class: "groups" }, el("td"), heads));
  fill(byId("pair-key"), sides);
  fill(byId("pair-table"), hint(note), scrolls("Differences", figures));
}

/**
 * Draw the Compare tab from the server's reply: the trend, the menu, the compared pair and their figures.
 * @param {Drawn} entry
 * @param {Followed} followed
 */
function draw(entry, followed) {
  const { trend, pairing, shortage } = followed;
  if (isInSeason(entry)) drawNotice(SEASON, actionButton("Leave the season", "leave-season"));
  else drawNotice(shortage, actionButton("Show a simulated season", "season"));
  for (const id of ["trend", "sessions", "pair-key", "pair-table"])
    if (!(id.startsWith("pair") ? pairing : trend)) fill(byId(id));
  if (trend) {
    drawSentences(trend, followed);
    drawSessions(trend, followed.other_key, isInSeason(entry));
  }
  drawPlots(trend?.plots ?? []);
  drawPicker(entry, followed);
  if (pairing) drawPairing(pairing);
  showFigure("pair", pairing?.figure ?? null);
}

/**
 * Draw the notice at the top of the tab, or none if it has no text.
 * @param {string} text
 * @param {HTMLElement} [button]
 */
const drawNotice = (text, button) =>
  fill(byId("season"), !!text && el("div", { class: "notice" }, el("p", {}, text), button));

/** Ask for the comparison and draw it. While the library is being updated, show the progress of that. */
const renew = oneAtATime(async (isOutdated) => {
  const entry = current();
  if (!entry) return;
  if (choices.id !== entry.id) choices = { id: entry.id, ...NO_CHOICES };
  const progress = updateProgress();
  byId("compare-tool").classList.toggle("updating", Boolean(progress));
  if (progress) return drawNotice(progress);
  const reply = await follow(entry);
  if ("error" in reply) fail(reply.error);
  else if (!isOutdated()) draw(entry, reply);
});

/**
 * Change some of the Compare tab's choices, and ask for the comparison again.
 * @param {Partial<typeof choices>} changes
 */
function choose(changes) {
  choices = { ...choices, ...changes };
  renew();
}

/** Build the Compare tab, connect its controls, and keep it up to date. */
export async function start() {
  /** An empty container for one part of the tab. */
  const part = (/** @type {string} */ id) => el("div", { id, class: "result" });
  /** An empty, hidden element for one figure. */
  const plot = (/** @type {string[]} */ [id, label]) =>
    el("div", { id, class: "plot", role: "img", "aria-label": label, hidden: true });
  const picker = el("select", { id: "compare-with" });
  picker.addEventListener("change", () => choose({ other: picker.value }));
  await list();
  fill(
    byId("compare-tool"),
    part("season"),
    part("trend"),
    el(
      "div",
      { id: "trend-plots", hidden: true },
      PLOTS.map((id) => plot([id, ""])),
    ),
    part("sessions"),
    el(
      "div",
      { class: "field inline compare-with" },
      el("label", { for: "compare-with" }, "Compare with"),
      picker,
    ),
    part("pair-key"),
    plot(["pair", "Both activities on the same axes"]),
    part("pair-table"),
  );
  onAction("season", openSeason);
  onAction("leave-season", () => closeSeason());
  onAction("follow-kind", (kind) => choose({ kind, other: "" }));
  onAction("leave-out", toggleLeftOut);
  onAction("compare-with", (other) => choose({ other }));
  // While an archive adds hundreds of activities, the comparison waits until it has finished.
  watchTool("compare", renew, (entry) => [entry.key, entry.athleteId, state.adding ? null : state.listings]);
}
