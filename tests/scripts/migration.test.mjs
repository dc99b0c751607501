/* What earlier releases stored moves in, and what a newer one stored is left alone. The samples are never edited. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Browser } from "./browser.mjs";

const sample = (path) => JSON.parse(readFileSync(new URL(`../${path}`, import.meta.url)));
const asStored = (records) =>
  Object.fromEntries(Object.entries(records).map(([key, record]) => [key, JSON.stringify(record)]));
const STAIRS = "e229a294f66fb8a3a6a01d8dcce04d00";
const KEPT = ["Me: stairs", "Second athlete: Long way home", "Second athlete: session"];

/** A browser as release bd094d8 left it, with the session storage of its one tab and that tab's connection. */
async function released(t, stored) {
  const browser = Object.assign(new Browser(t), { local: asStored(stored.localStorage) });
  const connection = stored.database && (await browser.createDatabase(stored.database));
  if (connection) connection.onversionchange = () => connection.close();
  return { browser, session: asStored(stored.sessionStorage), connection };
}

const openNotes = (tab) =>
  tab.state.entries.flatMap(({ document }) => document.notes.map(({ name }) => name));

test("a kept library moves in whole, with its athletes, zones and open activities", async (t) => {
  const stored = sample("released/bd094d8/kept.json");
  const { browser, session } = await released(t, stored);
  const first = await browser.open(session);
  for (const tab of [first, await first.reload()]) {
    assert.deepEqual(
      [tab.entry.view.name, openNotes(tab)],
      ["Long way home", ["The hill", "First repetition"]],
    );
    assert.deepEqual(tab.maxima, { Me: 240, "Second athlete": 180 });
    const { keeping, athletes, settings } = tab.state;
    assert.deepEqual(
      [keeping.keep, athletes.chosen, settings.display.units, tab.notices],
      [true, "hi0g4vnuqb", "mi", ""],
    );
  }
  const documents = (await browser.stored("documents")).map(({ document }) => document);
  const before = Object.values(stored.database.stores.documents).map(({ document }) => document);
  const essence = ({ activity, notes, title, chosen }) => [activity, notes, title, chosen];
  assert.deepEqual(documents.map(essence), before.map(essence));
  assert.deepEqual(await (await browser.open()).library(), KEPT);
  assert.ok((await browser.stored("listings")).every(({ summary }) => summary.version === 3));
  assert.doesNotMatch(JSON.stringify([browser.local, Object.keys(session)]), /Second athlete|analysis/);
});

test("work that was not kept moves in, stays off the device, and can then be kept", async (t) => {
  const { browser, session } = await released(t, sample("released/bd094d8/not-kept.json"));
  const tab = await (await browser.open(session)).reload();
  assert.deepEqual([tab.state.keeping.keep, await browser.indexedDB.databases()], [false, []]);
  assert.deepEqual(
    [openNotes(tab), tab.state.entries[1].document.chosen],
    [["The hill", "First repetition"], 3],
  );
  assert.deepEqual(
    [tab.maxima, await tab.library()],
    [{ Me: 240, "Second athlete": 180 }, ["Me: stairs", "Second athlete: session"]],
  );
  await tab.does.keep();
  assert.deepEqual(await browser.storedNotes(), [["First repetition"], ["The hill"]]);
});

test("the open work of the first release, which had no keys, moves in", async (t) => {
  const document = sample("saved/version-1.npcp.json");
  const work = { version: 1, current: 4, entries: [{ id: 4, ownSettings: true, chosen: 0, pinned: null }] };
  const browser = new Browser(t);
  const tab = await (
    await browser.open(asStored({ "npcp.work": work, "npcp.analysis.4": { version: 1, document } }))
  ).reload();
  assert.deepEqual(
    [tab.entry.document, tab.entry.ownSettings],
    [{ ...document, chosen: 0, pinned: null, pinned_boundaries: null }, true],
  );
  await tab.does.keep();
  assert.deepEqual((await browser.stored("documents"))[0].document.notes, document.notes);
});

for (const [isEditedHere, expected] of [
  [false, [["Edited in the old tab"]]],
  [true, [["Edited in the old tab"], ["New", "The hill"]]],
])
  test(`an old tab cannot write, and its reload brings its edit in${isEditedHere ? " beside a newer one" : ""}`, async (t) => {
    const stored = sample("released/bd094d8/kept.json");
    stored.sessionStorage["npcp.analysis.2"].document.notes[0].name = "Edited in the old tab";
    const { browser, session, connection } = await released(t, stored);
    const tab = await browser.open();
    assert.throws(() => connection.transaction("listings", "readwrite"));
    await assert.rejects(browser.createDatabase(stored.database), { name: "VersionError" });
    await tab.does.show(STAIRS);
    if (isEditedHere) await tab.note(900, "New");
    // It can still write its list of athletes, which lacks what has been done since.
    await tab.does.renameAthlete("hi0g4vnuqb", "Renamed");
    Object.assign(browser.local, asStored({ "npcp.athletes": stored.localStorage["npcp.athletes"] }));

    const reloaded = await browser.open(session);
    assert.deepEqual(await browser.storedNotes(), [[], ["First repetition"], ...expected].sort());
    assert.deepEqual(reloaded.maxima, { Me: 240, Renamed: 180 });
  });

test("a frozen old tab that holds the database up is named, and the library opens once it lets go", async (t) => {
  const { browser, connection } = await released(t, sample("released/bd094d8/kept.json"));
  connection.onversionchange = null;
  const tab = await browser.open();
  assert.match(tab.notices, /blocking the library/);
  await tab.drop("run");
  connection.close();
  await browser.settle(60_000);
  assert.deepEqual([await tab.library(), tab.notices], [[...KEPT, "Second athlete: run"].sort(), ""]);
});

test("a file that an earlier release read differently is still the same activity", async (t) => {
  const { browser } = await released(t, sample("released/bd094d8/kept.json"));
  const tab = await browser.open();
  await tab.does.addAthlete("Me");
  await tab.drop("mended", { start: "2024-05-19T10:30:00+02:00" });
  assert.deepEqual([tab.notes, await tab.library()], [["The hill"], KEPT]);
  await tab.does.addAthlete("In the same race");
  await tab.drop("another", { start: "2024-05-19T10:30:00+02:00" });
  assert.deepEqual(tab.notes, []);
});

test("an email address in a stored name is removed", async (t) => {
  const stored = sample("released/bd094d8/kept.json");
  const { listings, documents } = stored.database.stores;
  listings[STAIRS].summary.title = documents[STAIRS].document.activity.name = "a.runner@example.org_123";
  const { browser } = await released(t, stored);
  await browser.open();
  assert.doesNotMatch(
    JSON.stringify([await browser.stored("listings"), await browser.stored("documents")]),
    /example.org/,
  );
});

test("what a newer version stored is named and left alone", async (t) => {
  const local = asStored({ "npcp.settings": { version: 2, athlete: "in another shape" } });
  const session = asStored({ "npcp.work": { version: 4 }, "npcp.record.unlisted.hilly": { version: 3 } });
  const browser = Object.assign(new Browser(t), { local: { ...local } });
  (await browser.createDatabase({ version: 9, stores: {} })).close();
  const tab = await browser.open({ ...session });
  assert.match(tab.notices, /newer version/);
  await tab.drop("run");
  await tab.does.keep();
  await tab.does.changeSetting("display", "units", "mi");
  assert.deepEqual([tab.entry.document.display.units, tab.state.keeping.unsaved], ["mi", ["run"]]);
  assert.deepEqual([browser.local, tab.session], [local, session]);
  assert.deepEqual(await browser.indexedDB.databases(), [{ name: "npcp", version: 9 }]);
});
