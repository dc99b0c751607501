/* JSON records in local and session storage. Each is `{version, ...}`, under a key that starts with "npcp.".
   Every access is guarded, since even naming a storage throws where the browser has it switched off. */

/** @typedef {"localStorage" | "sessionStorage"} Area */

export const PREFIX = "npcp.";

/** The record under a key, of whatever version, or null. @param {Area} area @param {string} key */
export function readRecord(area, key) {
  try {
    const record = JSON.parse(globalThis[area].getItem(PREFIX + key) ?? "null");
    return record?.version >= 1 ? record : null;
  } catch {
    return null;
  }
}

/**
 * Store a record, or remove it if it is null. Returns whether that succeeded.
 * @param {Area} area
 * @param {string} key
 * @param {{version: number} & Record<string, any> | null} record
 */
export function writeRecord(area, key, record) {
  try {
    if (record) globalThis[area].setItem(PREFIX + key, JSON.stringify(record));
    else globalThis[area].removeItem(PREFIX + key);
    return true;
  } catch {
    return false;
  }
}

/** The keys of npcp's records in a storage, without the prefix. @param {Area} area */
export function recordKeys(area) {
  try {
    const keys = Object.keys(globalThis[area]).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}
