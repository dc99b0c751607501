/* A session among its like over the weeks, and beside one other activity. Python decides and words it all. */
/** @import { Followed, Pairing, Trend } from "../state/server.js" */
/** @import { Drawn, Listing } from "../state/types.js" */
import { showFigure } from "../charts/plot.mjs";
import { documentOf, latestFirst, list, sentenceOf, titleOf } from "../library/manage.mjs";
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill, hint, table, zoneLabel } from "../page/dom.mjs";
import { current } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { athleteOf } from "../state/keeping.mjs";
import { ask } from "../state/server.mjs";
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

/** What the user has asked for, of the activity with this id. */
let wish = { id: 0, season: false, likeness: "", other: "" };

/** @param {Drawn} entry */
const others = (entry) => latestFirst().filter(({ key }) => key !== entry.key);

/** The same athlete's summaries that share any key with this one's. @param {Drawn} entry */
function candidates(entry) {
  const own = state.listings?.find(({ key }) => key === entry.key && !entry.demo);
  const keys = new Set(own?.summary.likenesses.map(({ key }) => key));
  const isLike = (/** @type {Listing} */ { athleteId, summary }) =>
    athleteOf(athleteId) === athleteOf(entry.athleteId) &&
    summary.likenesses.some(({ key }) => keys.has(key));
  return others(entry).filter(isLike);
}

/** @param {string} key */
async function otherDocument(key) {
  if (!key.startsWith(DEMO)) return documentOf(key);
  const reply = await ask("add", { demo: key.slice(DEMO.length) }, "Comparing");
  return "error" in reply ? undefined : reply.document;
}

/** @param {Drawn} entry */
async function follow(entry) {
  const { season, likeness, other } = wish;
  const asked = { display: entry.document.display, likeness, other_key: other || null };
  if (season) return ask("follow", asked, "Comparing");
  const sessions = Object.fromEntries(
    candidates(entry).map(({ key, summary }) => [key, { ...summary, sentences: {} }]),
  );
  const own = { ...asked, document: entry.document, sessions };
  // With none chosen, the server says which session came before.
  const first = other ? null : await ask("follow", own, "Comparing");
  const key = first ? "other_key" in first && first.other_key : other;
  const document = key ? await otherDocument(key) : undefined;
  if (first && !document) return first;
  return ask("follow", { ...own, other_key: (document && key) || null, other: document }, "Comparing");
}

/** @param {string} label @param {HTMLElement} content */
const scrolls = (label, content) =>
  el("div", { class: "scrolls", tabindex: 0, role: "region", "aria-label": label }, content);

/** @param {Trend} trend @param {Followed} followed */
function drawTrend(
  { title, sentence, caveat, table: { titles, rows }, keys },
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
  /** @param {string} date @param {string} key */
  const dated = (date, key) =>
    key
      ? actionButton(key === other_key ? zoneLabel(date, SIDES[1]) : date, "compare-with", key, {
          class: "link",
          title: "Compare with this session",
        })
      : zoneLabel(date, SIDES[0]);
  const cells = rows.map(([date, ...rest], index) => [dated(date, keys[index]), ...rest]);
  fill(
    byId("sessions"),
    scrolls("Like sessions", table({ titles, rows: cells }, "compared")),
    hint(`Each change is from the session before. ${caveat}`),
  );
}

/** @param {Drawn} entry @param {Followed} followed */
function drawPicker(entry, { like, other_key }) {
  const listed = new Map((wish.season ? [] : others(entry)).map((listing) => [listing.key, listing]));
  /** @param {string} key @param {string} date */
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
    "Simulated runs": (wish.season ? [] : demos)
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

/** @param {Pairing} pairing */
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

/** @param {Drawn} entry @param {Followed} followed */
function draw(entry, followed) {
  const { trend, pairing } = followed;
  const offer = wish.season ? [SEASON, "Leave the season"] : !trend && [ALONE, "Show a simulated season"];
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

/** Of the changes that come while a question is out, only the last is asked about. */
async function renew() {
  isStale = true;
  if (asking) return;
  asking = true;
  try {
    for (let entry; isStale && (entry = current());) {
      isStale = false;
      if (wish.id !== entry.id) wish = { id: entry.id, season: false, likeness: "", other: "" };
      const reply = await follow(entry);
      if ("error" in reply) fail(reply.error);
      else if (!isStale) draw(entry, reply);
    }
  } finally {
    asking = false;
  }
}

/** @param {Partial<typeof wish>} changes */
function want(changes) {
  wish = { ...wish, ...changes };
  renew();
}

export async function start() {
  const part = (/** @type {string} */ id) => el("div", { id, class: "result" });
  const plot = (/** @type {string[]} */ [id, label]) =>
    el("div", { id, class: "plot", role: "img", "aria-label": label, hidden: true });
  const picker = el("select", { id: "compare-with" });
  picker.addEventListener("change", () => want({ other: picker.value }));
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
  onAction("season", () => want({ season: !wish.season, likeness: "", other: "" }));
  onAction("follow-likeness", (likeness) => want({ likeness, other: "" }));
  onAction("compare-with", (other) => want({ other }));
  // Not for each of the hundreds that an archive adds.
  watchTool("compare", renew, (entry) => [entry.key, entry.athleteId, state.adding ? null : state.listings]);
}
