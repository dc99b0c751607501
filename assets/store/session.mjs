/* The store of one tab. It holds its records in memory, and copies some to session storage to outlast a reload. */
/** @import { Kind, Store } from "./types.js" */
import { RECORD_VERSION, without } from "./records.mjs";
import { readRecord, recordKeys, writeRecord } from "./web-storage.mjs";

/** The key of a record in memory and in session storage. @param {Kind} kind @param {string} key */
const pathOf = (kind, key) => `record.${kind}.${key}`;

/** @implements {Store} */
export class SessionStore {
  /** By their keys in session storage. @type {Map<string, any>} */
  #records = new Map();
  /** The paths of the records that are in session storage too. @type {Set<string>} */
  #copied = new Set();
  #wantsCopy;

  /**
   * @param {(kind: Kind, record: any, hasCopy: boolean) => boolean} wantsCopy Picks the records to copy, since
   *   session storage has room for only a few activities.
   */
  constructor(wantsCopy) {
    this.#wantsCopy = wantsCopy;
    for (const path of recordKeys("sessionStorage").filter((each) => each.startsWith("record."))) {
      const record = readRecord("sessionStorage", path);
      if (record?.version !== RECORD_VERSION) continue;
      this.#records.set(path, record);
      this.#copied.add(path);
    }
  }

  /** The record of this kind and key, or undefined. @type {Store["get"]} */
  async get(kind, key) {
    return this.#records.get(pathOf(kind, key));
  }

  /**
   * Store a record if the stored revision is the expected one, and copy it to session storage if wanted.
   * @type {Store["put"]}
   */
  async put(kind, record, expected) {
    const path = pathOf(kind, record.key);
    const stored = this.#records.get(path);
    if (stored?.revision !== expected) return { written: false, stored };
    this.#records.set(path, record);
    const isWanted = this.#wantsCopy(kind, record, this.#copied.has(path));
    if (isWanted && writeRecord("sessionStorage", path, record)) this.#copied.add(path);
    // An older copy must go, or a reload would bring it back as if it were the latest.
    else this.#removeCopy(path);
    return { written: true };
  }

  /** Every record of a kind, without the activities' documents. @type {Store["list"]} */
  async list(kind) {
    return this.keys(kind).map(
      (key) => /** @type {any} */ (without(this.#records.get(pathOf(kind, key)), "document")),
    );
  }

  /** Remove a record, and its copy in session storage. @type {Store["remove"]} */
  async remove(kind, key) {
    this.#records.delete(pathOf(kind, key));
    this.#removeCopy(pathOf(kind, key));
  }

  /** The keys of all records of a kind. @param {Kind} kind @returns {string[]} */
  keys(kind) {
    const paths = [...this.#records.keys()].filter((path) => path.startsWith(pathOf(kind, "")));
    return paths.map((path) => this.#records.get(path).key);
  }

  /** Whether a reload would lose a record. @param {Kind} kind @param {string} key */
  isOnlyInMemory(kind, key) {
    return this.#records.has(pathOf(kind, key)) && !this.#copied.has(pathOf(kind, key));
  }

  /** Remove a record's copy from session storage, if it has one. @param {string} path */
  #removeCopy(path) {
    if (this.#copied.delete(path)) writeRecord("sessionStorage", path, null);
  }
}
