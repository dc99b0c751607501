/* IndexedDB. Under each activity's key lie a small listing and, apart from it, the document. */
/** @import { SavedDocument } from "../state/server.js" */
/** @import { Listing } from "../state/types.js" */

/** @typedef {{listing: Listing, document: SavedDocument}} Item */

const NAME = "npcp";
const VERSION = 1;
export const RECORD_VERSION = 1;
const STORES = ["listings", "documents"];
const PATIENCE_MS = 5000;

/** @type {Promise<IDBDatabase> | undefined} */
let connection;

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
const answer = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/**
 * A request that another tab holds up is never answered.
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
const answerInTime = (request) =>
  new Promise((resolve, reject) => {
    answer(request).then(resolve, reject);
    setTimeout(() => reject(new DOMException("Blocked", "TimeoutError")), PATIENCE_MS);
  });

async function open() {
  const request = indexedDB.open(NAME, VERSION);
  request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
  request.addEventListener("success", () => {
    // Another tab is forgetting everything, or a newer version needs the database.
    request.result.onversionchange = request.result.onclose = () => {
      request.result.close();
      connection = undefined;
    };
  });
  return answerInTime(request);
}

/** @param {string[]} stores @param {IDBTransactionMode} [mode] */
async function begin(stores, mode) {
  connection ??= open();
  const database = await connection.catch((error) => {
    connection = undefined;
    throw error;
  });
  return database.transaction(stores, mode);
}

/** @param {{version: number} | undefined} record */
function checkVersion(record) {
  if (record && record.version > RECORD_VERSION) throw new DOMException("Newer", "VersionError");
}

/** @param {IDBTransaction} transaction @param {string} key @returns {Promise<Item | undefined>} */
async function itemIn(transaction, key) {
  const [listing, record] = await Promise.all(
    STORES.map((name) => answer(transaction.objectStore(name).get(key))),
  );
  [listing, record].forEach(checkVersion);
  return listing && record && { listing, document: record.document };
}

/** @returns {Promise<Listing[]>} */
export const listings = async () => answer((await begin(["listings"])).objectStore("listings").getAll());

/** @param {string} key @returns {Promise<Listing | undefined>} */
export const listing = async (key) => answer((await begin(["listings"])).objectStore("listings").get(key));

/** @param {string} key */
export const read = async (key) => itemIn(await begin(STORES), key);

/**
 * Read an item and write what is to take its place, in one transaction, so that no other tab comes between.
 * @param {string} key
 * @param {(stored: Item | undefined) => Item | null | undefined} decide Null removes, and undefined leaves it.
 * @returns {Promise<number>} How many there are afterwards.
 */
export async function amend(key, decide) {
  const transaction = await begin(STORES, "readwrite");
  const done = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const [small, large] = STORES.map((name) => transaction.objectStore(name));
  async function write() {
    const item = decide(await itemIn(transaction, key));
    try {
      if (item === null) [small, large].forEach((store) => store.delete(key));
      if (item) large.put({ version: RECORD_VERSION, document: item.document }, key);
      if (item) small.put(item.listing, key);
    } catch (error) {
      transaction.abort();
      throw error;
    }
    // A full disk fails every request that is left, and the transaction's own error is the one that says so.
    return answer(small.count()).catch(() => 0);
  }
  return (await Promise.all([write(), done]))[0];
}

export const destroy = () => answerInTime(indexedDB.deleteDatabase(NAME));
