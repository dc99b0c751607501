/* The dashboard's entry module. It runs before Dash draws the layout, and starts the panels afterwards. */
import { addGrips } from "./charts/grips.mjs";
import { addInputs, listen } from "./page/controls.mjs";
import * as activities from "./panels/activities.mjs";
import * as clicker from "./panels/clicker.mjs";
import * as editor from "./panels/editor.mjs";
import * as elbow from "./panels/elbow.mjs";
import * as header from "./panels/header.mjs";
import * as headline from "./panels/headline.mjs";
import * as history from "./panels/history.mjs";
import { measure } from "./panels/measure.mjs";
import * as message from "./panels/message.mjs";
import * as plan from "./panels/plan.mjs";
import * as questions from "./panels/questions.mjs";
import * as settings from "./panels/settings.mjs";
import * as timeline from "./panels/timeline.mjs";
import * as toolbar from "./panels/toolbar.mjs";
import * as upload from "./panels/upload.mjs";
import * as zones from "./panels/zones.mjs";
import { annotate } from "./requests/corrections.mjs";
import { expose } from "./requests/dash.mjs";
import { connect } from "./requests/server.mjs";
import { resume } from "./saving/activities.mjs";
import { current, isInSeason } from "./state/current.mjs";
import { visit } from "./state/look.mjs";
import { restoreSettings } from "./state/settings.mjs";
import { state, watch } from "./state/store.mjs";
import * as alternatives from "./tools/alternatives.mjs";
import * as exports from "./tools/export.mjs";
import * as notes from "./tools/notes.mjs";
import * as segments from "./tools/segments.mjs";
import * as tabs from "./tools/tabs.mjs";

// Panels draw in the order in which they start: first those that take up room, then the charts that fill the rest.
const PANELS = [
  header,
  upload,
  activities,
  headline,
  plan,
  message,
  settings,
  toolbar,
  questions,
  zones,
  editor,
  history,
  tabs,
  clicker,
];
const TOOLS = [segments, alternatives, exports];

restoreSettings();
header.followTheme();
listen();
connect();

/**
 * Run and start a module the first time that it is wanted. Most visits never need it.
 * @param {() => boolean} wanted
 * @param {() => Promise<{start: () => void}>} load
 */
function startWhen(wanted, load) {
  /** @type {Promise<void> | undefined} */
  let loading;
  watch(
    () => [wanted()],
    () => wanted() && (loading ??= load().then((part) => part.start())),
  );
}

/** Whether an activity is on view, and there may be others to compare it with or to update. */
function mayHaveHistory() {
  const entry = current();
  const count = state.listings?.length ?? state.entries.filter(({ demo }) => !demo).length;
  return Boolean(entry?.view && (state.keeping.keep || count > 1 || isInSeason(entry)));
}

/** Restore what was open, and start every panel and tool. The lesson and Compare start when first shown. */
function start() {
  resume();
  addInputs();
  for (const part of [...PANELS, ...TOOLS]) part.start();
  notes.start(annotate);
  timeline.start(addGrips, measure);
  elbow.start(true);
  startWhen(
    () => state.page === "lesson",
    () => import("./lesson/steps.mjs"),
  );
  startWhen(mayHaveHistory, () => import("./panels/usual.mjs"));
  startWhen(
    () => state.tab === "compare",
    () => import("./tools/compare.mjs"),
  );
}

let started = false;
expose("pages", {
  /**
   * Show the page that a path names, and start the panels the first time. Dash calls this when the layout is
   * there, and on each change of address.
   * @param {string | null} path
   */
  show(path) {
    visit(path ?? location.pathname);
    if (!started) start();
    started = true;
  },
});
