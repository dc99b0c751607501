/* Takes in what the user drops or chooses. A few plain files are opened here. */
/** @import { Rules } from "./kinds.mjs" */
import { open } from "../saving/activities.mjs";
import { clearFailures, fail } from "../state/failures.mjs";
import { receive as addAll } from "./adding.mjs";
import { headOf, inflated, isZip, otherFitType, withoutAddresses } from "./kinds.mjs";

/** More files than this are added to the library, and not each opened. */
const MOST_OPENED = 8;

/**
 * Open a file, unless it is a FIT file of another kind. That may be health data, and so is never sent.
 * @param {File} file
 * @param {Uint8Array<ArrayBuffer>} head
 * @param {Rules} rules
 */
async function openPlain(file, head, rules) {
  const [name, type] = [withoutAddresses(file.name, rules).normalize(), otherFitType(await inflated(head))];
  if (type === null) open({ name, path: name, file });
  else fail(rules.fit_refusals[type] ?? rules.fit_refusals[0], { name });
}

/**
 * Open a few dropped or chosen files. Archives, backups, folders and large drops go to `adding.mjs`.
 * @param {File[]} files
 * @param {FileSystemDirectoryEntry[]} folders
 * @param {Rules} rules
 */
export async function receive(files, folders, rules) {
  clearFailures();
  if (files.length > MOST_OPENED || folders.length) return addAll(files, folders, rules, false);
  const others = [];
  for (const file of files) {
    // Opening a file that cannot be read says so.
    const head = await headOf(file).catch(() => new Uint8Array());
    if (isZip(head) || /\.npcp-backup$/i.test(file.name) || file.size > rules.file_bytes) others.push(file);
    else await openPlain(file, head, rules);
  }
  if (others.length) await addAll(others, [], rules, true);
}
