/* A session among the like ones over the weeks, and beside one other activity. Python decides and words it all. */
/** @import { Followed, Pairing, ShownTrend } from "../requests/server.js" */
/** @import { Drawn, Listing } from "../state/types.js" */
import { showFigure } from "../charts/plot.mjs";
import { documentOf, latestFirst, list, sentenceOf, setLeftOut, titleOf } from "../library/manage.mjs";
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill, hint, table, zoneLabel } from "../page/dom.mjs";
import { ask } from "../requests/server.mjs";
import { athleteOf } from "../state/athletes.mjs";
import { current } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { state } from "../state/store.mjs";
import { watchTool } from "./tabs.mjs";

const SIDES = ["var(--after)", "var(--before)"];
const DEMO = "demo:";
const PLOTS = {
  "against-heart-rate": "Each session’s pace or power against its heart rate",
  "over-the-weeks": "The sessions over the weeks",
};
const SEASON = "A simulated season. None of your activities is in it.";
const ALONE =
  "Sessions like this one will show here, repetition by repetition and over the weeks, once you add them.";

/** `leftOut` is for the simulated season, which has no listings to hold it. */
const NO_CHOICES = { season: false, likeness: "", other: "", leftOut: /** @type {string[]} */ ([]) };

/** What the user has chosen in this tab, for the activity with this id. */
let choices = { id: 0, ...NO_CHOICES };

/** The library's listings other than this activity's, the latest first. @param {Drawn} entry */
const others = (entry) => latestFirst().filter(({ key }) => key !== entry.key);

/** The same athlete's other listings that could be like this activity. Python decides which are. @param {Drawn} entry */
function candidates(entry) {
  const own = state.listings?.find(({ key }) => key === entry.key && !entry.demo);
  /** Whether a listing has the same athlete and sport, and is a kind of session that can be compared. */
  const couldBeLike = (/** @type {Listing} */ { athleteId, summary }) =>
    athleteOf(athleteId) === athleteOf(entry.athleteId) &&
    summary.sport === own?.summary.sport &&
    summary.likenesses.length > 0;
  return others(entry).filter(couldBeLike);
}

/** The keys of the sessions that the trend leaves out, with "" for the one on view. @param {Drawn} entry */
const leftOutKeys = (entry) =>
  (state.listings ?? []).filter(({ leftOut }) => leftOut).map(({ key }) => (key === entry.key ? "" : key));

/** Leave a session out of the trend, or put it back. "" is the session on view. @param {string} key */
function toggleLeftOut(key) {
  const entry = current();
  if (choices.season) {
    const { leftOut } = choices;
    choose({ leftOut: leftOut.includes(key) ? leftOut.filter((each) => each !== key) : [...leftOut, key] });
  } else if (entry?.key) return setLeftOut(key || entry.key, !leftOutKeys(entry).includes(key));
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
 * Ask the server for this activity's trend over like sessions, and its comparison with one other.
 * @param {Drawn} entry
 */
async function follow(entry) {
  const { season, likeness, other } = choices;
  const asked = { display: entry.document.display, likeness, other_key: other || null };
  if (season) return ask("follow", { ...asked, left_out: choices.leftOut }, "Comparing");
  const sessions = Object.fromEntries(
    candidates(entry).map(({ key, summary }) => [
      key,
      { ...summary, sentences: {}, search: "", description: "" },
    ]),
  );
  const own = { ...asked, document: entry.document, sessions, left_out: leftOutKeys(entry) };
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
 * Draw the trend's heading or choice of kind, its sentence, and its table of sessions.
 * @param {ShownTrend} trend
 * @param {Followed} followed
 */
function drawTrend(
  { title, sentence, caveat, table: { titles, rows }, keys, left_out },
  { likenesses, likeness, other_key },
) {
  const kinds = likenesses.map(([key, name]) =>
    actionButton(name, "follow-likeness", key, { "aria-pressed": String(key === likeness) }),
  );
  fill(
    byId("trend"),
    el(
      "div",
      { class: "row" },
      kinds.length > 1
        ? el("div", { class: "choice wrapped", role: "group", "aria-label": "Kind of session" }, kinds)
        : el("h3", {}, title),
    ),
    el("p", { class: "verdict" }, sentence),
  );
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
    dated(date, keys[index]),
    ...rest,
    toggle(date, index),
  ]);
  fill(
    byId("sessions"),
    scrolls("Like sessions", table({ titles: [...titles, "Trend"], rows: cells }, "compared")),
    hint(`Each change is from the session before. ${caveat}`),
  );
}

/**
 * Fill the menu of activities to compare with: like sessions, other activities and demos.
 * @param {Drawn} entry
 * @param {Followed} followed
 */
function drawPicker(entry, { like, other_key }) {
  const listed = new Map((choices.season ? [] : others(entry)).map((listing) => [listing.key, listing]));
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
    "Simulated runs": (choices.season ? [] : demos)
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
  const { trend, pairing } = followed;
  const offer = choices.season ? [SEASON, "Leave the season"] : !trend && [ALONE, "Show a simulated season"];
  fill(
    byId("season"),
    offer && el("div", { class: "notice" }, el("p", {}, offer[0]), actionButton(offer[1], "season")),
  );
  for (const id of ["trend", "sessions", "pair-key", "pair-table"])
    if (!(id.startsWith("pair") ? pairing : trend)) fill(byId(id));
  if (trend) drawTrend(trend, followed);
  drawPicker(entry, followed);
  if (pairing) drawPairing(pairing);
  byId("trend-plots").hidden = !trend?.figures.some(Boolean);
  Object.keys(PLOTS).forEach((id, index) => showFigure(id, trend?.figures[index] ?? null));
  showFigure("pair", pairing?.figure ?? null);
}

let [asking, isStale] = [false, false];

/** Ask for the comparison and draw it. Changes that come while a request is out lead to one more request. */
async function renew() {
  isStale = true;
  if (asking) return;
  asking = true;
  try {
    for (let entry; isStale && (entry = current());) {
      isStale = false;
      if (choices.id !== entry.id) choices = { id: entry.id, ...NO_CHOICES };
      const reply = await follow(entry);
      if ("error" in reply) fail(reply.error);
      else if (!isStale) draw(entry, reply);
    }
  } finally {
    asking = false;
  }
}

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
    el("div", { id: "trend-plots", hidden: true }, Object.entries(PLOTS).map(plot)),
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
  onAction("season", () => choose({ ...NO_CHOICES, season: !choices.season }));
  onAction("follow-likeness", (likeness) => choose({ likeness, other: "" }));
  onAction("leave-out", toggleLeftOut);
  onAction("compare-with", (other) => choose({ other }));
  // While an archive adds hundreds of activities, the comparison waits until it has finished.
  watchTool("compare", renew, (entry) => [entry.key, entry.athleteId, state.adding ? null : state.listings]);
}
