/* The store's interface, which every implementation must meet. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { IDBFactory } from "fake-indexeddb";
import { BufferedStore } from "../../assets/store/buffered.mjs";
import { putOrKeepBoth } from "../../assets/store/conflicts.mjs";
import { CONSENT, DatabaseStore } from "../../assets/store/database.mjs";
import { factsFromVersion1 } from "../../assets/store/migration.mjs";
import { activityRecord, factRecord, hasWork, revisionOf } from "../../assets/store/records.mjs";
import { SessionStore } from "../../assets/store/session.mjs";

const PLAIN = { activity: { name: "run", sport: "running", questions: [] }, notes: [] };
const titled = (title) => activityRecord({ key: "run", document: { ...PLAIN, title } });

async function database() {
  globalThis.indexedDB = new IDBFactory();
  const store = new DatabaseStore(() => {});
  await store.put("profile", factRecord(CONSENT, true), undefined);
  return store;
}

const STORES = {
  session: async () => new SessionStore(() => false),
  database,
  buffered: async () => new BufferedStore(new SessionStore(() => false), await database()),
};

for (const [name, create] of Object.entries(STORES)) {
  test(`the ${name} store writes only over the revision that was expected`, async () => {
    const [store, first, second] = [await create(), titled("First"), titled("Second")];
    assert.equal(await store.get("listings", "run"), undefined);
    assert.deepEqual(await store.put("listings", first, undefined), { written: true });
    for (const expected of [undefined, second.revision])
      assert.deepEqual(await store.put("listings", second, expected), { written: false, stored: first });
    assert.deepEqual(await store.put("listings", second, first.revision), { written: true });
    assert.deepEqual(await store.get("listings", "run"), second);

    const listed = await store.list("listings");
    assert.deepEqual(
      listed.map((each) => [each.title, "document" in each]),
      [["Second", false]],
    );
    await store.remove("listings", "run");
    assert.deepEqual([await store.get("listings", "run"), await store.list("listings")], [undefined, []]);
  });

  test(`a stale write to the ${name} store keeps both versions, once`, async () => {
    const [store, base] = [await create(), titled("")];
    await store.put("listings", titled("Theirs"), undefined);
    for (let time = 0; time < 2; time++) await putOrKeepBoth(store, titled("Ours"), base.revision);
    await putOrKeepBoth(store, base, base.revision);
    const versions = (await store.list("listings")).map(({ title, origin }) => [title, origin]);
    assert.deepEqual(versions, [
      ["Theirs", undefined],
      ["Ours", "tab"],
    ]);
  });
}

test("new work on an activity that was removed meanwhile comes back under its own key", async () => {
  const store = await database();
  await putOrKeepBoth(store, titled("Ours"), titled("").revision);
  const versions = (await store.list("listings")).map(({ key, title, origin }) => [key, title, origin]);
  assert.deepEqual(versions, [["run", "Ours", undefined]]);
});

test("the same work, added again under another athlete, makes no second version", async () => {
  const store = await database();
  await store.put("listings", activityRecord({ ...titled("Hills"), athleteId: "anna" }), undefined);
  await putOrKeepBoth(store, titled("Hills"), undefined);
  const athletes = (await store.list("listings")).map(({ athleteId }) => athleteId);
  assert.deepEqual(athletes, ["anna"]);
});

test("only consent creates the database", async () => {
  globalThis.indexedDB = new IDBFactory();
  const store = new DatabaseStore(() => {});
  await assert.rejects(store.put("profile", factRecord("name/anna", "Anna"), undefined));
  assert.deepEqual(await indexedDB.databases(), []);
});

test("looking for the database again opens no second connection", async (t) => {
  const store = await database();
  const open = t.mock.method(indexedDB, "open");
  await store.reconnect();
  assert.equal(open.mock.callCount(), 0);
});

test("a reload can lose only a record that the tab has", async () => {
  const store = new SessionStore(() => false);
  assert.ok(!store.isOnlyInMemory("listings", "run"));
  await store.put("listings", titled("Hills"), undefined);
  assert.ok(store.isOnlyInMemory("listings", "run"));
});

test("a damaged entry in an earlier release's athletes is skipped, and the others move in", () => {
  const facts = factsFromVersion1([null, { name: "No id" }, { id: "a", name: "Anna" }]);
  const keys = facts.map(({ key }) => key);
  assert.deepEqual(keys, ["name/a", "zones/a"]);
});

test("a title, a comment, a note, a correction and a plan each count as work, and a look does not", () => {
  const works = [
    { title: "a" },
    { comment: "a" },
    { notes: [{ start: 0, end: 1, name: "a", text: "" }] },
    { corrections: { fixed: [1] } },
    { corrections: { barred: [1] } },
    { corrections: { plan: "6x1km" } },
  ].map((work) => ({ document: { ...PLAIN, ...work } }));
  assert.ok(works.every(hasWork));
  assert.equal(new Set(works.map(revisionOf)).size, works.length);

  const upgraded = {
    title: "",
    comment: "",
    corrections: { fixed: [], plan: "" },
    chosen: 4,
    method: { by: "pace" },
  };
  assert.ok(!hasWork({ document: { ...PLAIN, ...upgraded } }));
  assert.equal(revisionOf({ document: { ...PLAIN, ...upgraded } }), revisionOf({ document: PLAIN }));
});
