/* Reads a ZIP from the disk a member at a time, since an account's export is far too large to send. */
/** @import { Rules } from "./kinds.mjs" */
import { HEAD_BYTES, inflatedStart } from "./kinds.mjs";

/**
 * A file in an archive. Its functions throw an ArchiveError if it cannot be read.
 * @typedef {object} Member
 * @property {string} path
 * @property {number} size Unpacked, in bytes.
 * @property {() => Promise<Uint8Array<ArrayBuffer>>} head Gives its first bytes.
 * @property {() => Promise<Blob>} load Gives it in the form in which it is sent, which is as a gzip file.
 * @property {() => Promise<Blob>} unpack Gives its content.
 */

const [END, LOCATOR_64, END_64, ENTRY, LOCAL] = [0x06054b50, 0x07064b50, 0x06064b50, 0x02014b50, 0x04034b50];
const [STORED, DEFLATED] = [0, 8];
const [ZIP_64, UNICODE_PATH] = [0x0001, 0x7075];
const END_BYTES = 22;
/** ZIP64's end record with its locator, which lie just before the plain end record. */
const END_64_BYTES = 56 + 20;
const UTF8_FLAG = 0x800;
const FULL = 0xffffffff;
/** Room for a local header with its name and extra fields. */
const USUAL_HEADER_BYTES = 1024;
const BLOCK = 0xffff;
const DIRECTORY_BYTES_AN_ENTRY = 400;
const GZIP_HEAD = new Uint8Array([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255]);
const UTF8 = new TextDecoder();
const DAMAGED = "The archive is damaged or cut short. Download it again.";
const UNPACK = "Unpack it yourself, and drop the folder.";

/** An error whose message is meant for the user. */
export class ArchiveError extends Error {}

/**
 * Read a range of a blob's bytes, as a DataView.
 * @param {Blob} blob
 * @param {number} start
 * @param {number} length
 */
const bytesAt = async (blob, start, length) =>
  new DataView(await blob.slice(start, start + length).arrayBuffer());

/** Read a little-endian 64-bit unsigned integer, as a number. @param {DataView} view @param {number} at */
const uint64At = (view, at) => Number(view.getBigUint64(at, true));

/**
 * Throw an ArchiveError again, and report any other error, such as a read past the end, as damage.
 * @param {unknown} error
 * @returns {never}
 */
function refuse(error) {
  throw error instanceof ArchiveError ? error : new ArchiveError(DAMAGED);
}

/**
 * Where the archive's directory starts in the file, its length, and how many bytes lie before the archive.
 * The directory ends where the end records start, and the offsets in the archive do not count those bytes.
 * @param {Blob} blob
 */
async function findDirectory(blob) {
  const tailStart = Math.max(0, blob.size - BLOCK - END_BYTES - END_64_BYTES);
  const tail = await bytesAt(blob, tailStart, blob.size - tailStart);
  let at = tail.byteLength - END_BYTES;
  while (tail.getUint32(at, true) !== END) at--;
  let [offset, length] = [tail.getUint32(at + 16, true), tail.getUint32(at + 12, true)];
  if (at >= 20 && tail.getUint32(at - 20, true) === LOCATOR_64) {
    at -= END_64_BYTES;
    if (tail.getUint32(at, true) !== END_64) throw new ArchiveError(DAMAGED);
    [offset, length] = [uint64At(tail, at + 48), uint64At(tail, at + 40)];
  }
  const start = tailStart + at - length;
  if (start < offset) throw new ArchiveError(DAMAGED);
  return { start, length, prefix: start - offset };
}

/**
 * The content of an entry's extra field of this kind, or undefined if it has none.
 * @param {DataView} directory
 * @param {number} at
 * @param {number} kind
 */
function extraField(directory, at, kind) {
  let extra = at + 46 + directory.getUint16(at + 28, true);
  const end = extra + directory.getUint16(at + 30, true);
  while (extra + 4 <= end) {
    const size = directory.getUint16(extra + 2, true);
    if (directory.getUint16(extra, true) === kind)
      return new DataView(directory.buffer.slice(extra + 4, extra + 4 + size));
    extra += 4 + size;
  }
}

/**
 * An entry's size, packed size and offset. Those too large for their fields are in ZIP64's extra one.
 * @param {DataView} directory
 * @param {number} at
 */
function extents(directory, at) {
  const found = [24, 20, 42].map((offset) => directory.getUint32(at + offset, true));
  const large = extraField(directory, at, ZIP_64);
  let taken = 0;
  return found.map((value) => (value === FULL && large ? uint64At(large, 8 * taken++) : value));
}

/** The CRC-32 of a few bytes. @param {Uint8Array} bytes */
function checksum(bytes) {
  let sum = ~0;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum >>> 0;
}

/**
 * An entry's name as bytes. A Unicode Path field replaces it, if that was written for this name.
 * @param {DataView} directory
 * @param {number} at
 */
function nameOf(directory, at) {
  const name = new Uint8Array(directory.buffer, at + 46, directory.getUint16(at + 28, true));
  const field = extraField(directory, at, UNICODE_PATH);
  // A version and the checksum of the name come first.
  const fits = field && field.byteLength > 5 && field.getUint32(1, true) === checksum(name);
  return fits ? new Uint8Array(field.buffer, 5) : name;
}

/** Wrap bytes in deflate's blocks for uncompressed data. @param {Blob} blob */
function asBlocks(blob) {
  const parts = [];
  for (let at = 0; at < blob.size || !at; at += BLOCK) {
    const size = Math.min(BLOCK, blob.size - at);
    const isLast = at + BLOCK >= blob.size;
    parts.push(
      new Uint8Array([Number(isLast), size, size >> 8, ~size, ~size >> 8]),
      blob.slice(at, at + size),
    );
  }
  return parts;
}

/** Unpack a gzip file, and refuse it once it passes the declared size. @param {Blob} gzipped @param {number} size */
function gunzip(gzipped, size) {
  let left = size;
  const bound = new TransformStream({
    /** Pass a chunk on, or throw if the declared size has been passed. */
    transform(chunk, controller) {
      if ((left -= chunk.length) < 0) throw new ArchiveError(DAMAGED);
      controller.enqueue(chunk);
    },
  });
  return new Response(
    gzipped.stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(bound),
  ).blob();
}

/**
 * An entry's path. Where it is not marked as UTF-8, it is a Mac's UTF-8 or Windows' DOS code page.
 * @param {Uint8Array} name
 * @param {boolean} isUtf8
 * @param {Rules} rules
 */
function pathOf(name, isUtf8, rules) {
  let text = UTF8.decode(name);
  if (!isUtf8 && text.includes("\ufffd"))
    text = [...name]
      .map((byte) => (byte < 128 ? String.fromCharCode(byte) : rules.dos_letters[byte - 128]))
      .join("");
  // A Mac stores an accent apart from its letter.
  return text.normalize().replaceAll("\\", "/");
}

/**
 * The member that the directory describes at an offset. A gzip file holds the same compressed bytes and
 * checksum under other headers, so a member need not be unpacked to be sent.
 * @param {Blob} blob
 * @param {DataView} directory
 * @param {number} at
 * @param {Rules} rules
 * @returns {Member}
 */
function memberAt(blob, directory, at, rules) {
  const [flags, method] = [8, 10].map((offset) => directory.getUint16(at + offset, true));
  const [size, packedSize, offset] = extents(directory, at);
  /** The local header with so many bytes after it, and the header's length. @param {number} more */
  async function localHeader(more) {
    if (flags & 1) throw new ArchiveError(`The archive is locked with a password. ${UNPACK}`);
    if (method !== STORED && method !== DEFLATED)
      throw new ArchiveError(`The archive is compressed by an unusual method. ${UNPACK}`);
    const local = await bytesAt(blob, offset, 30 + more);
    if (local.getUint32(0, true) !== LOCAL || packedSize > 1.01 * size + 1000)
      throw new ArchiveError(DAMAGED);
    return { local, length: 30 + local.getUint16(26, true) + local.getUint16(28, true) };
  }
  /** The member's bytes as the archive stores them, compressed or not. */
  async function content() {
    const start = offset + (await localHeader(0)).length;
    return blob.slice(start, start + packedSize);
  }
  /** The first bytes of the member's unpacked content. */
  async function head() {
    const wanted = Math.min(packedSize, HEAD_BYTES);
    const { local, length } = await localHeader(USUAL_HEADER_BYTES + wanted);
    const { buffer } = length <= USUAL_HEADER_BYTES ? local : await bytesAt(blob, offset, length + wanted);
    const start = new Uint8Array(buffer.slice(length, length + wanted));
    return method === STORED ? start : inflatedStart(start, "deflate-raw");
  }
  /** The member as a gzip file, built without unpacking it. */
  async function gzipped() {
    const [body, tail] = [await content(), new DataView(new ArrayBuffer(8))];
    tail.setUint32(0, directory.getUint32(at + 16, true), true);
    tail.setUint32(4, size, true);
    return new Blob([GZIP_HEAD, ...(method === STORED ? asBlocks(body) : [body]), tail]);
  }
  return {
    path: pathOf(nameOf(directory, at), !!(flags & UTF8_FLAG), rules),
    size,
    head: () => head().catch(refuse),
    load: () => gzipped().catch(refuse),
    unpack: () =>
      (method === STORED ? content() : gzipped().then((file) => gunzip(file, size))).catch(refuse),
  };
}

/**
 * Read a ZIP's directory and return its members. Throws if it is damaged or has too many.
 * @param {Blob} blob
 * @param {Rules} rules
 */
async function list(blob, rules) {
  const most = rules.entries;
  const tooMany = new ArchiveError(
    `The archive has more than the limit of ${most.toLocaleString("en-GB")} files. ${UNPACK}`,
  );
  const { start, length, prefix } = await findDirectory(blob);
  if (length > most * DIRECTORY_BYTES_AN_ENTRY) throw tooMany;
  const directory = await bytesAt(blob, start, length);
  const archive = blob.slice(prefix);
  const members = [];
  for (let at = 0; at < length;) {
    if (directory.getUint32(at, true) !== ENTRY) throw new ArchiveError(DAMAGED);
    if (members.push(memberAt(archive, directory, at, rules)) > most) throw tooMany;
    at += [28, 30, 32].reduce((sum, offset) => sum + directory.getUint16(at + offset, true), 46);
  }
  return members;
}

/** The members of a ZIP, from its directory alone. @param {Blob} blob @param {Rules} rules */
export const membersOf = (blob, rules) => list(blob, rules).catch(refuse);
