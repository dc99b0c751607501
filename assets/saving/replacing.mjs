/* Replaces a stored analysis that can no longer be opened with one from its file or from a backup. */
/** @import { SavedDocument } from "../requests/server.js" */
/** @import { Activity } from "../store/types.js" */
import { ask } from "../requests/server.mjs";
import { amendEntry } from "../state/current.mjs";
import { same } from "../state/json.mjs";
import { tell } from "../state/notices.mjs";
import { state } from "../state/store.mjs";
import { activityRecord, without } from "../store/records.mjs";
import { writeActivity } from "./stored.mjs";

/**
 * Have the server check a stored activity, and replace a damaged document. Call it within `inTurn`.
 * @param {Activity} stored
 * @param {SavedDocument} sound The same activity, from its file or from a backup.
 * @returns {Promise<{record: Activity, isReplaced: boolean, error?: string}>} The record as it now is.
 */
export async function replaceIfDamaged(stored, sound) {
  const unchanged = { record: stored, isReplaced: false };
  if (same(stored.document, sound)) return unchanged;
  const reply = await ask("replacement", { stored: stored.document, document: sound }, "");
  if ("error" in reply) return { ...unchanged, error: reply.error };
  if (!reply.document) return unchanged;

  const saved = reply.document;
  const record = activityRecord({ ...stored, document: saved });
  await writeActivity(record, stored.revision);
  for (const { id } of state.entries.filter(({ key }) => key === record.key))
    amendEntry(id, { document: saved, saved, listing: without(record, "document"), view: undefined });
  const name = record.title || record.summary.title;
  tell(
    `The library’s copy of “${name}” was damaged, and has been replaced. Any text that could be read is kept.`,
  );
  return { record, isReplaced: true };
}
