/* The store that the page uses. Every write goes to the tab's store, and `flush` moves it to the device once the
   user has agreed. A record that the device refuses therefore stays in the tab, to be tried again. */
/** @import { Activity, Fact, Kind, Store } from "./types.js" */
/** @import { SessionStore } from "./session.mjs" */
import { putOrKeepBoth } from "./conflicts.mjs";
import { CONSENT } from "./database.mjs";
import { without } from "./records.mjs";

/** @typedef {{expected?: string}} Buffered The device's revision from which a record in the tab was made. */

/** @implements {Store} */
export class BufferedStore {
  /** @param {SessionStore} session @param {Store} device */
  constructor(session, device) {
    this.session = session;
    this.device = device;
  }

  /**
   * Read a record from the tab's store, or else from the device. Rejects if the device cannot be read.
   * @type {Store["get"]}
   */
  async get(kind, key) {
    const buffered = await this.session.get(kind, key);
    if (buffered) return /** @type {any} */ (without(buffered, "expected"));
    return kind === "unlisted" ? undefined : this.device.get(kind, key);
  }

  /**
   * Write a record to the tab's store, unless the stored revision is not the expected one. Never rejects. A
   * change to a record on the device is checked when it is flushed.
   * @type {Store["put"]}
   */
  async put(kind, record, expected) {
    const buffered = /** @type {typeof record & Buffered | undefined} */ (
      await this.session.get(kind, record.key)
    );
    if (buffered || expected === undefined) {
      const stored = await this.get(kind, record.key).catch(() => undefined);
      if (stored?.revision !== expected) return { written: false, stored };
    }
    const next = { ...record, expected: buffered ? buffered.expected : expected };
    return this.session.put(kind, next, buffered?.revision);
  }

  /**
   * The records of both stores. The tab's version of a record hides the device's.
   * @template {Kind} K
   * @param {K} kind
   * @param {(error: unknown) => void} [onError] With it, a device that cannot be read counts as empty.
   */
  async list(kind, onError) {
    const stored = await this.device.list(kind).catch((error) => {
      if (!onError) throw error;
      onError(error);
      return [];
    });
    const buffered = (await this.session.list(kind)).map(
      (each) => /** @type {typeof each} */ (without(each, "expected")),
    );
    return [...new Map([...stored, ...buffered].map((record) => [record.key, record])).values()];
  }

  /** Remove a record from the tab's store and from the device. @type {Store["remove"]} */
  async remove(kind, key) {
    await this.session.remove(kind, key);
    if (kind !== "unlisted") await this.device.remove(kind, key);
  }

  /**
   * Move the tab's records to the device. Rejects at the first that the device refuses.
   * @param {(key: string, record: Activity | undefined) => void} onConflict Called for each activity that was not
   *   written as it was, with the record that now holds its work.
   */
  async flush(onConflict) {
    // Consent goes first, since writing it creates the database.
    const facts = this.session
      .keys("profile")
      .sort((one, other) => +(other === CONSENT) - +(one === CONSENT));
    for (const key of facts) {
      const fact = /** @type {Fact} */ (await this.get("profile", key));
      // Of two names or two sets of zones for one athlete, the later stands.
      let result = await this.device.put("profile", fact, undefined);
      while (!result.written) result = await this.device.put("profile", fact, result.stored?.revision);
      await this.session.remove("profile", key);
    }
    for (const key of this.session.keys("listings")) {
      const { expected, ...ours } = /** @type {Activity & Buffered} */ (
        await this.session.get("listings", key)
      );
      const { record } = await putOrKeepBoth(this.device, ours, expected);
      await this.session.remove("listings", key);
      if (record !== ours) onConflict(key, record);
    }
  }
}
