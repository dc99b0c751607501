/* Tells from its name and first bytes whether a file is worth sending to the server. It follows
   npcp_core/activity/formats/archive_kinds.py, and both are tested against tests/archive_cases/. */

/**
 * How to tell a service's export by its paths: see `Service` in npcp_core/activity/formats/accounts.py.
 * @typedef {{marker: string, skipped: string, refusal: string}} Service
 */

/**
 * The limits, patterns and sentences that components/panels/intake_rules.py puts in the page.
 * @typedef {object} Rules
 * @property {number} file_bytes The limit on one file.
 * @property {number} activities The limit on one drop, as are `entries` and `total_bytes`.
 * @property {number} entries
 * @property {number} total_bytes
 * @property {number} depth How many archives may lie one in another.
 * @property {number} exports How many exports of one service are recognised in one archive or folder.
 * @property {number} label_length The longest title or description that the server takes.
 * @property {string} activity_name
 * @property {string} hidden_name
 * @property {string} other_name
 * @property {string} address
 * @property {string} dos_letters The upper half of the code page of names that are not UTF-8.
 * @property {Service[]} services The first is Strava.
 * @property {Record<string, string>} documents For an entry that marks a ZIP as a document, the refusal.
 * @property {Record<number, string>} fit_refusals By FIT's number for a type of file; 0 for any other.
 */

/**
 * An unlikely file, such as a read-me, must prove to be an activity when it is read. A skipped one, such as a
 * day's monitoring, is counted but not sent. Any other, such as a photo, is passed over without a word.
 * @typedef {"activity" | "archive" | "unlikely" | "skipped" | "other"} Kind
 */

export const HEAD_BYTES = 4096;
const FIT_ACTIVITY = 4;
const FIRST_MAKERS_OWN_TYPE = 0xf7;
const MOST_MESSAGES_BEFORE_FILE_ID = 20;

/**
 * Whether a path matches a regular expression, ignoring case.
 * @param {string} pattern
 * @param {string} path
 */
export const isNamed = (pattern, path) => new RegExp(pattern, "i").test(path);

/** The text without its email addresses. @param {string} text @param {Rules} rules */
export const withoutAddresses = (text, { address }) => text.replace(new RegExp(address, "gi"), "");

/** A file's first bytes, as it is stored. @param {Blob} blob */
export const headOf = async (blob) => new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());

/**
 * The first bytes that the start of a compressed stream unpacks to, or none if it is damaged.
 * @param {Uint8Array<ArrayBuffer>} start
 * @param {CompressionFormat} format
 */
export async function inflatedStart(start, format) {
  const { readable, writable } = new DecompressionStream(format);
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const first = reader.read();
  // The stream is cut short, so closing it fails. By then the first chunk has been handed over.
  writer
    .write(start)
    .then(() => writer.close())
    .catch(() => {});
  const chunk = await first.catch(() => undefined);
  reader.cancel().catch(() => {});
  return new Uint8Array(chunk?.value?.subarray(0, HEAD_BYTES) ?? []);
}

/** The start of what a gzip file holds, or of any other file as it is. @param {Uint8Array<ArrayBuffer>} head */
export const inflated = async (head) =>
  head[0] === 0x1f && head[1] === 0x8b ? inflatedStart(head, "gzip") : head;

/** Bytes as text, one character for each. @param {Uint8Array} bytes */
const asLatin1 = (bytes) => String.fromCharCode(...bytes);

/** Whether a file's first bytes are a ZIP's signature. @param {Uint8Array} head */
export const isZip = (head) =>
  ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08"].includes(asLatin1(head.subarray(0, 4)));

/**
 * The number of the type that a FIT file declares, if that rules out an activity. Else null.
 * @param {Uint8Array} head
 */
export function otherFitType(head) {
  if (asLatin1(head.subarray(8, 12)) !== ".FIT") return null;
  /** For each local message number: where its type lies if it is file_id, and its length. */
  const layouts = new Map();
  for (let at = head[0], count = 0; count < MOST_MESSAGES_BEFORE_FILE_ID; count++) {
    const marks = head[at];
    if ((marks & 0xe0) === 0x40) {
      const layout = { isFileId: !head[at + 3] && !head[at + 4], typeAt: -1, length: 1 };
      const end = at + 6 + 3 * head[at + 5];
      for (at += 6; at < end; at += 3) {
        if (head[at] === 0) layout.typeAt = layout.length;
        layout.length += head[at + 1];
      }
      layouts.set(marks & 0x0f, layout);
      continue;
    }
    const layout = layouts.get(marks);
    if (!layout) return null;
    if (layout.isFileId) {
      const declared = layout.typeAt < 0 ? 0 : head[at + layout.typeAt];
      return declared !== FIT_ACTIVITY && declared > 0 && declared < FIRST_MAKERS_OWN_TYPE ? declared : null;
    }
    at += layout.length;
  }
  return null;
}

/**
 * The kind of a file, gzipped or not, that starts with these bytes.
 * @param {string} path
 * @param {Uint8Array<ArrayBuffer>} stored
 * @param {Rules} rules
 * @returns {Promise<Kind>}
 */
export async function kindOf(path, stored, rules) {
  if (isZip(stored) || /\.zip$/i.test(path)) return "archive";
  const head = await inflated(stored);
  if (otherFitType(head) !== null) return "skipped";
  if (isNamed(rules.activity_name, path)) return "activity";
  const text = asLatin1(head);
  if (/^.{8}\.FIT|<(\w+:)?(gpx|TrainingCenterDatabase)\b/is.test(text)) return "activity";
  const isText = /^(\xff\xfe|\xfe\xff)/.test(text) || !head.some((byte) => byte < 9);
  return isText && /\d/.test(text) && !/^\W{0,3}\s*[<{]|^%PDF/.test(text) ? "unlikely" : "other";
}
