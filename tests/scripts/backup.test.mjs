/* Backups, and whose their activities and zones are when they are restored. */
import assert from "node:assert/strict";
import process from "node:process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { Browser, keeper, randomNumbers } from "./browser.mjs";

const fileOf = (bytes) => new File([bytes], "all.npcp-backup");
const sample = (path) => fileOf(readFileSync(new URL(`../${path}`, import.meta.url)));
const linesOf = async (file) =>
  String(gunzipSync(await file.arrayBuffer()))
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
const backupOf = (lines) => fileOf(gzipSync(lines.map((line) => `${JSON.stringify(line)}\n`).join("")));

/** The backup of a library with a noted run of its first athlete's, and one of Ben's. */
async function coachBackup(t, firstName) {
  const tab = await new Browser(t).open();
  await tab.drop("first");
  await tab.setMaximum(240);
  await tab.note(300, "From the backup");
  await tab.does.addAthlete("Ben");
  await tab.drop("bens");
  await tab.setMaximum(195);
  if (firstName) await tab.does.renameAthlete("", firstName);
  await tab.does.list();
  return tab.does.backUp();
}

test("a backup brings back all that was forgotten, and its date is kept", async (t) => {
  let tab = await keeper(t);
  await tab.does.restore(await coachBackup(t));
  await tab.does.setLeftOut("bens", true);
  assert.equal(tab.state.keeping.backedUpAt, undefined);
  const backup = await tab.does.backUp();
  tab = await tab.reload();
  assert.ok(Date.now() - Date.parse(tab.state.keeping.backedUpAt) < 600_000);

  await tab.does.forgetEverything();
  await tab.does.restore(backup);
  assert.match(tab.notices, /Restored 3 activities/);
  assert.deepEqual(
    [await tab.library(), tab.maxima, tab.asked],
    [["Ben: bens", "Me: first", "Me: run"], { Me: 240, Ben: 195 }, []],
  );
  assert.deepEqual(
    tab.state.listings.filter(({ leftOut }) => leftOut).map(({ key }) => key),
    ["bens"],
  );
});

test("other notes are kept beside the backup's, and a second restore adds nothing", async (t) => {
  const backup = await coachBackup(t);
  const tab = await keeper(t);
  await tab.drop("first");
  await tab.note(600, "Written since");
  await tab.does.restore(backup);
  assert.match(tab.notices, /Restored 2 activities. 1 had other notes/);
  await tab.does.restore(backup);
  assert.match(tab.notices, /Restored 0 activities. 2 were in the library already./);
  assert.deepEqual(await tab.browser.storedNotes(), [[], [], ["From the backup"], ["Written since"]]);
  assert.deepEqual(
    tab.state.listings.filter(({ origin }) => origin === "backup").map(({ notes }) => notes),
    ["From the backup"],
  );
});

test("an older backup does not undo a Reset", async (t) => {
  const tab = await keeper(t);
  await tab.does.correct({ action: "add", at: 300 });
  const backup = await tab.does.backUp();
  await tab.does.correct({ action: "reset" });
  await tab.does.restore(backup);
  assert.match(tab.notices, /both versions are kept/);
  assert.deepEqual(
    [tab.entry.document.corrections.fixed, tab.state.listings.map(({ corrections }) => corrections).sort()],
    [[], [0, 1]],
  );
});

test("a restore neither renames Me nor makes two Bens, and gives files dropped earlier to their athletes", async (t) => {
  const backup = await coachBackup(t, "Anna");
  const tab = await keeper(t);
  for (const name of ["bens", "first"]) await tab.drop(name);
  await tab.does.athleteNamed("ben");
  for (let time = 0; time < 2; time++) await tab.does.restore(backup);
  assert.deepEqual(await tab.library(), ["Anna: first", "Me: run", "ben: bens"]);
  assert.deepEqual([tab.maxima, tab.asked], [{ Me: null, Anna: 240, ben: 195 }, []]);
  assert.deepEqual([tab.notes, tab.entry.document.athlete.max_heart_rate], [["From the backup"], 240]);
});

test("a restore undoes no move and overwrites no zones", async (t) => {
  const backup = await coachBackup(t);
  const tab = await new Browser(t).open();
  await tab.does.restore(backup);
  await tab.does.move(["bens"], "");
  await tab.setMaximum(200);
  await tab.does.restore(backup);
  assert.deepEqual([await tab.library(), tab.maxima], [["Me: bens", "Me: first"], { Me: 200, Ben: 195 }]);
  assert.match(tab.notices, /other zones for Me/);
});

test("another person's Me is asked about once, and then stands apart with their zones", async (t) => {
  const backup = await coachBackup(t);
  const tab = Object.assign(await keeper(t), { agrees: false });
  for (let time = 0; time < 2; time++) await tab.does.restore(backup);
  assert.equal(tab.asked.length, 1);
  assert.deepEqual(
    [await tab.library(), tab.maxima],
    [["Ben: bens", "Me 2: first", "Me: run"], { Me: null, "Me 2": 240, Ben: 195 }],
  );
});

test("the backups of version 1 are restored", async (t) => {
  const samples = {
    "saved/version-1.npcp-backup": [["Me: stairs", "Zoë: hers"], { Me: 240, Zoë: null }, "From the backup"],
    "released/bd094d8/library.npcp-backup": [
      ["Me: stairs", "Second athlete: Long way home", "Second athlete: session"],
      { Me: 240, "Second athlete": 180 },
      "The hill",
    ],
  };
  for (const [path, [library, maxima, note]] of Object.entries(samples)) {
    const tab = await new Browser(t).open();
    await tab.does.restore(sample(path));
    await tab.does.show("e229a294f66fb8a3a6a01d8dcce04d00");
    assert.deepEqual([await tab.library(), tab.maxima, tab.notes], [library, maxima, [note]]);
  }
});

test("an empty library gives a message and no file", async (t) => {
  const tab = await new Browser(t).open();
  assert.equal(await tab.does.backUp(), undefined);
  assert.match(tab.notices, /nothing to back up/);
});

test("a backup holds what the device refused", async (t) => {
  const tab = await keeper(t);
  tab.browser.isFull = true;
  await tab.note(300, "With no room");
  assert.match(JSON.stringify(await linesOf(await tab.does.backUp())), /With no room/);
});

test("a damaged, foreign, newer or oversized backup is refused whole, in our words", async (t) => {
  const backup = await coachBackup(t);
  const [heading, one, other] = await linesOf(backup);
  const tab = await keeper(t);
  const withDocument = (changes) =>
    backupOf([heading, one, { ...other, document: { ...other.document, ...changes } }]);
  const refused = [
    [/damaged or cut short/, fileOf(backup.slice(0, -9))],
    [/damaged or cut short/, backupOf([heading, one])],
    [/damaged or cut short/, backupOf([heading, one, other, other])],
    [/damaged or cut short/, withDocument({ corrections: "fixed" })],
    [/not a backup/, fileOf("date,title\n")],
    [/not a backup/, fileOf("")],
    [/newer version/, backupOf([{ ...heading, version: 4 }, one, other])],
    [
      /20,000 athletes, and the limit is 500/,
      backupOf([{ ...heading, athletes: Array(20_000).fill(null) }, one, other]),
    ],
    [/over 4 MB/, backupOf([{ ...heading, athletes: Array(2e6).fill({}) }, one, other])],
    [/2,000,000 activities, and the limit/, backupOf([{ ...heading, count: 2e6 }])],
    [/400,000 notes on one activity, and the limit/, withDocument({ notes: Array(400_000).fill(null) })],
    [/20,000 corrections to one activity/, withDocument({ corrections: { fixed: Array(20_000).fill(1) } })],
  ];
  for (const [words, file] of refused) {
    tab.scripts.update({ notices: [] });
    await tab.does.restore(file);
    assert.match(tab.notices, words);
    assert.deepEqual([await tab.library(), tab.maxima], [["Me: run"], { Me: null }]);
  }
});

/** Replace or delete one part of a JSON value, at a random depth. */
function mutate(value, random) {
  const strange = [
    undefined,
    null,
    true,
    -1,
    1e308,
    "",
    "x",
    "__proto__",
    [],
    {},
    [null],
    [[]],
    { length: 1e9 },
    "x".repeat(20_000),
  ];
  const keys = Object.keys(value);
  const key = keys[random(keys.length)];
  const inner = value[key];
  if (inner && typeof inner === "object" && Object.keys(inner).length && random(5)) mutate(inner, random);
  else value[key] = strange[random(strange.length)];
}

test("a mutated backup is refused whole, or gives a library that can be listed, searched and backed up", async (t) => {
  const samples = [
    await linesOf(await coachBackup(t)),
    await linesOf(sample("released/bd094d8/library.npcp-backup")),
  ];
  const tab = await new Browser(t).open();
  const outcomes = { refused: 0, restored: 0 };
  for (let seed = 0; seed < 10 * (process.env.SEEDS ?? 20); seed++) {
    const [random, lines] = [randomNumbers(seed), structuredClone(samples[seed % 2])];
    for (let times = 1 + random(2); times; times--) mutate(lines, random);
    await tab.does.forgetEverything();
    await tab.does.list();
    await tab.does.restore(backupOf(lines.filter((line) => line !== undefined)));
    const isRefused = /Nothing was restored/.test(tab.notices);
    outcomes[isRefused ? "refused" : "restored"]++;
    if (isRefused) assert.deepEqual([tab.state.listings, tab.maxima], [[], { Me: null }], `seed ${seed}`);
    else {
      assert.match(tab.notices, /Restored/, `seed ${seed}`);
      assert.equal(tab.scripts.latestFirst().map(tab.scripts.wordsOf).length, lines[0].count, `seed ${seed}`);
      if (lines[0].count) assert.equal((await linesOf(await tab.does.backUp())).length, lines.length);
    }
  }
  assert.ok(outcomes.refused > 20 && outcomes.restored > 20, JSON.stringify(outcomes));
});

test("a restore over the same files, added again, brings back every choice and makes no twin", async (t) => {
  const tab = await keeper(t);
  /** Drop the files, and accept the offer to give them to Anna. */
  async function addFolder() {
    for (const name of ["run", "walk", "race"]) await tab.drop(name);
    await tab.does.move(["run", "walk", "race"], await tab.does.athleteNamed("Anna"));
  }
  await addFolder();
  await tab.note(300, "The hill");
  await tab.does.show("walk");
  await tab.does.change(() => ({ sport: "walking" }));
  await tab.does.setLeftOut("run", true);
  const backup = await tab.does.backUp();

  await tab.does.forgetEverything();
  await addFolder();
  await tab.does.keep();
  await tab.does.restore(backup);
  assert.deepEqual(await tab.library(), ["Anna: race", "Anna: run", "Anna: walk"]);
  assert.equal(tab.notices, "Restored 2 activities. 1 was in the library already.");
  const documents = (await tab.browser.stored("documents")).map(({ document }) => document);
  assert.deepEqual(
    documents.map(({ activity, notes }) => [activity.sport, notes.length]),
    [
      ["running", 1],
      ["running", 0],
      ["walking", 0],
    ],
  );
  assert.deepEqual(
    tab.state.listings.filter(({ leftOut }) => leftOut).map(({ key }) => key),
    ["run"],
  );
});

test("a backup's notes go to a blank copy that was moved to another athlete, who keeps it", async (t) => {
  const backup = await coachBackup(t);
  const tab = await keeper(t);
  await tab.drop("first");
  await tab.does.move(["first"], await tab.does.athleteNamed("Cara"));
  await tab.does.restore(backup);
  assert.deepEqual(
    [await tab.library(), tab.notes],
    [["Ben: bens", "Cara: first", "Me: run"], ["From the backup"]],
  );
});

test("a restore warns that a reload loses it, until the user keeps the library", async (t) => {
  const backup = await coachBackup(t);
  const tab = await new Browser(t).open();
  await tab.does.restore(backup);
  assert.match(tab.notices, /a reload loses/);
  await tab.does.keep();
  assert.equal(tab.notices, "Restored 2 activities.");
});

test("over plain http a backup counts only once the user says that they have the file", async (t) => {
  const tab = await Object.assign(new Browser(t), { isSecure: false }).open();
  await tab.drop("run");
  await tab.does.backUp();
  assert.match(tab.notices, /Approve it/);
  assert.equal(tab.state.keeping.backedUpAt, undefined);
  await tab.browser.finish(tab.scripts.offers.get(tab.notices).run());
  assert.ok(tab.state.keeping.backedUpAt);
});
