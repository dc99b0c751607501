/* The store on the device, in IndexedDB. An activity's document lies apart from its listing, so that listing
   the library reads no document. The database does not exist until the user's consent is written to it. */
/** @import { Kind, Store } from "./types.js" */
import { listingFromVersion1 } from "./migration.mjs";
import { factRecord, without } from "./records.mjs";

const NAME = "npcp";
/** Raise it with any change to the records, so that an earlier release cannot open the database. */
const VERSION = 3;
const DOCUMENT_VERSION = 1;
const TIMEOUT_MS = 3000;
/** A closed connection throws the first. Safari gives the second once it has lost its storage process. */
const DEAD_CONNECTION_ERRORS = ["InvalidStateError", "UnknownError"];
export const CONSENT = "consent";

/**
 * A promise of an IndexedDB request's result.
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });

/**
 * Rejects if a request to open or delete the database is held up, as it is by a frozen tab that has it open.
 * @param {IDBOpenDBRequest} request
 * @returns {Promise<never>}
 */
const timeoutOf = (request) =>
  new Promise((_, reject) => {
    const timer = setTimeout(() => reject(new DOMException("Blocked", "TimeoutError")), TIMEOUT_MS);
    for (const type of ["upgradeneeded", "success", "error"])
      request.addEventListener(type, () => clearTimeout(timer));
  });

/**
 * Create the object stores, and bring the listings of version 1 up to date.
 * Version 2 differs only in its summaries, which `library/summaries.mjs` has the server make again.
 * @param {IDBTransaction} transaction
 * @param {number} oldVersion
 */
function upgrade(transaction, oldVersion) {
  if (oldVersion === 2) return;
  const isVersion1 = oldVersion === 1;
  if (!isVersion1) for (const name of ["listings", "documents"]) transaction.db.createObjectStore(name);
  const profile = transaction.db.createObjectStore("profile");
  if (!isVersion1) return;
  // Version 1 was created only once the user had agreed.
  profile.put(factRecord(CONSENT, true), CONSENT);
  const [listings, documents] = ["listings", "documents"].map((name) => transaction.objectStore(name));
  const walk = listings.openCursor();
  walk.onsuccess = () => {
    const cursor = walk.result;
    if (!cursor) return;
    const request = documents.get(cursor.key);
    request.onsuccess = () => {
      const saved = request.result?.document;
      const record = saved && listingFromVersion1(cursor.value, saved);
      if (record) cursor.update(without(record, "document"));
      if (record?.document !== saved)
        documents.put({ ...request.result, document: record.document }, cursor.key);
      cursor.continue();
    };
  };
}

/**
 * Read a record, with its document if it is an activity.
 * @param {IDBTransaction} transaction
 * @param {Kind} kind
 * @param {string} key
 */
async function read(transaction, kind, key) {
  const record = await resultOf(transaction.objectStore(kind).get(key));
  if (!record || kind !== "listings") return record;
  const stored = await resultOf(transaction.objectStore("documents").get(key));
  return stored && { ...record, document: stored.document };
}

/** @implements {Store} */
export class DatabaseStore {
  /** Gives undefined if there is no database. @type {Promise<IDBDatabase | undefined> | undefined} */
  #connection;
  /** @type {Promise<never> | undefined} */
  #timeout;
  #onClose;

  /** @param {() => void} onClose Called when another tab or the browser deletes or upgrades the database. */
  constructor(onClose) {
    this.#onClose = onClose;
  }

  /**
   * Open the database. If there is none, create it only if `creates` is true, and else return undefined.
   * @param {boolean} creates Whether to create the database if there is none.
   */
  async #open(creates) {
    const request = indexedDB.open(NAME, VERSION);
    this.#timeout = timeoutOf(request);
    let isAbsent = false;
    request.onupgradeneeded = ({ oldVersion }) => {
      isAbsent = !oldVersion && !creates;
      if (isAbsent) request.transaction?.abort();
      else if (request.transaction) upgrade(request.transaction, oldVersion);
    };
    // Firefox reports an error that is not cancelled as an uncaught one.
    request.onerror = (event) => event.preventDefault();
    const database = await resultOf(request).catch((error) => (isAbsent ? undefined : Promise.reject(error)));
    if (!database) return;
    database.onversionchange = database.onclose = () => {
      database.close();
      this.#connection = undefined;
      this.#onClose();
    };
    return database;
  }

  /** The connection, which is opened on first use. @returns {Promise<IDBDatabase | undefined>} */
  #connect(creates = false) {
    this.#connection ??= this.#open(creates).catch((error) => {
      this.#connection = undefined;
      throw error;
    });
    return Promise.race([this.#connection, this.#timeout ?? this.#connection]);
  }

  /** Look for the database again if there was none, since another tab may have created it. */
  async reconnect(creates = false) {
    if (await this.#connect(creates)) return;
    this.#connection = undefined;
    await this.#connect(creates);
  }

  /**
   * Do some work in one transaction. If the connection has died with no event, as on iOS in a background tab,
   * open another and do the work again.
   * @template Result
   * @param {IDBTransactionMode} mode
   * @param {(transaction: IDBTransaction) => Promise<Result>} work
   */
  #transact(mode, work) {
    return this.#transactOnce(mode, work).catch(async (error) => {
      if (!DEAD_CONNECTION_ERRORS.includes(error?.name)) throw error;
      (await this.#connection)?.close();
      this.#connection = undefined;
      return this.#transactOnce(mode, work);
    });
  }

  /**
   * Do some work in one transaction, and wait until it is committed. With no database the work is not done.
   * @template Result
   * @param {IDBTransactionMode} mode
   * @param {(transaction: IDBTransaction) => Promise<Result>} work
   */
  async #transactOnce(mode, work) {
    const database = await this.#connect();
    if (!database) return;
    const transaction = database.transaction(["listings", "documents", "profile"], mode);
    const committed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? new DOMException("Aborted", "AbortError"));
    });
    const done = work(transaction).catch((error) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    return (await Promise.all([done, committed]))[0];
  }

  /** Read a record from the database, or undefined if it is not there. @type {Store["get"]} */
  get(kind, key) {
    return this.#transact("readonly", (transaction) => read(transaction, kind, key));
  }

  /**
   * Write a record if the stored revision is the expected one. Returns whether it was written.
   * @type {Store["put"]}
   */
  async put(kind, record, expected) {
    if (kind === "profile" && record.key === CONSENT) await this.reconnect(true);
    const result = await this.#transact("readwrite", async (transaction) => {
      const stored = await read(transaction, kind, record.key);
      if (stored?.revision !== expected) return { written: false, stored };
      if ("document" in record)
        transaction
          .objectStore("documents")
          .put({ version: DOCUMENT_VERSION, document: record.document }, record.key);
      transaction.objectStore(kind).put(without(record, "document"), record.key);
      return { written: true };
    });
    if (!result) throw new DOMException("The database has been deleted.", "NotFoundError");
    return result;
  }

  /** Every record of a kind in the database, without the activities' documents. @type {Store["list"]} */
  async list(kind) {
    return (
      (await this.#transact("readonly", (transaction) => resultOf(transaction.objectStore(kind).getAll()))) ??
      []
    );
  }

  /** Delete a record from the database, with its document if it is an activity. @type {Store["remove"]} */
  remove(kind, key) {
    return this.#transact("readwrite", async (transaction) => {
      transaction.objectStore(kind).delete(key);
      if (kind === "listings") transaction.objectStore("documents").delete(key);
    });
  }

  /** Delete the database, and with it the user's consent. */
  async destroy() {
    const request = indexedDB.deleteDatabase(NAME);
    await Promise.race([resultOf(request), timeoutOf(request)]);
  }
}
