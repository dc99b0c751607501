/* The Export tab: asks the server for a file, and has the browser save it. */
import { keepAsOption, onAction } from "../page/controls.mjs";
import { setProps } from "../requests/dash.mjs";
import { inTurn } from "../requests/revisions.mjs";
import { ask } from "../requests/server.mjs";
import { current } from "../state/current.mjs";
import { clearFailures, fail } from "../state/failures.mjs";
import { tell } from "../state/notices.mjs";
import { state } from "../state/store.mjs";

/** Export the current analysis, and have the browser save the file. @param {string} format */
async function download(format) {
  clearFailures();
  // Any change that is under way goes into the export.
  const entry = await inTurn(async () => current());
  if (!entry) return;
  const order = { document: entry.document, format, include_route: state.options["report-route"] === "true" };
  const reply = await ask("export", order, "Exporting");
  if ("error" in reply) return fail(reply.error);
  const { warning, ...file } = reply;
  setProps("download", { data: file });
  if (warning) tell(warning);
}

/** Connect the Export tab's buttons and its choice of whether to include the route. */
export function start() {
  keepAsOption("report-route");
  onAction("export", download);
}
