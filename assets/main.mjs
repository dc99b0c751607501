/* The one entry. It runs before Dash draws the layout, and starts the panels once that is on the page. */
import * as lesson from "./lesson/steps.mjs";
import { listen } from "./page/controls.mjs";
import * as activities from "./panels/activities.mjs";
import * as elbow from "./panels/elbow.mjs";
import * as header from "./panels/header.mjs";
import * as headline from "./panels/headline.mjs";
import * as message from "./panels/message.mjs";
import * as settings from "./panels/settings.mjs";
import * as timeline from "./panels/timeline.mjs";
import * as upload from "./panels/upload.mjs";
import { resume } from "./state/activities.mjs";
import { expose } from "./state/dash.mjs";
import { visit } from "./state/look.mjs";
import { connect } from "./state/server.mjs";
import { restoreSettings } from "./state/storage.mjs";
import * as alternatives from "./tools/alternatives.mjs";
import * as changes from "./tools/changes.mjs";
import * as exports from "./tools/export.mjs";
import * as intervals from "./tools/intervals.mjs";
import * as notes from "./tools/notes.mjs";
import * as route from "./tools/route.mjs";
import * as segments from "./tools/segments.mjs";
import * as sideBySide from "./tools/side-by-side.mjs";
import * as tabs from "./tools/tabs.mjs";

// Panels draw in the order in which they start. Those that take up room come before the charts that fill the rest.
const PANELS = [header, upload, activities, headline, message, settings, tabs, timeline, elbow];
const TOOLS = [segments, intervals, changes, alternatives, sideBySide, route, notes, exports];

restoreSettings();
header.followTheme();
listen();
connect();

let started = false;
expose("pages", {
  /** Dash calls this when the layout is there, and on each change of address. @param {string | null} path */
  show(path) {
    visit(path ?? location.pathname);
    if (started) return;
    started = true;
    resume();
    for (const part of [...PANELS, ...TOOLS, lesson]) part.start();
  },
});
