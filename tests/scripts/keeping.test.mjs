/* What one tab keeps, before and after the user agrees, and when the device refuses. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { Browser, keeper } from "./browser.mjs";

test("nothing reaches the device until the user agrees, and a no is remembered", async (t) => {
  const browser = new Browser(t);
  let tab = await browser.open();
  await tab.does.addAthlete("Anna");
  await tab.drop("run");
  assert.ok(!tab.warns);
  await tab.note(300, "The hill");
  assert.ok(tab.warns);
  await tab.does.declineToKeep();

  tab = await tab.reload();
  assert.deepEqual(
    [tab.state.keeping.keep, tab.notes, await tab.library()],
    [false, ["The hill"], ["Anna: run"]],
  );
  assert.deepEqual(await browser.indexedDB.databases(), []);
  assert.doesNotMatch(JSON.stringify(browser.local), /Anna|run/);

  await tab.does.keep();
  assert.ok(!tab.warns);
  assert.deepEqual(await browser.storedNotes(), [["The hill"]]);
  assert.doesNotMatch(JSON.stringify(tab.session), /The hill/);
});

test("the chosen point and a demo's notes outlast a reload, and a demo is never kept", async (t) => {
  let tab = await keeper(t);
  tab.scripts.choose(3);
  tab = await tab.reload();
  assert.equal(tab.entry.document.chosen, 3);
  await tab.does.openDemo("hilly");
  await tab.note(300, "On a demo");
  tab = await tab.reload();
  assert.deepEqual([tab.notes, tab.warns, await tab.library()], [["On a demo"], true, ["Me: run"]]);
});

test("athletes, zones and consent outlast a killed browser that never wrote its local storage", async (t) => {
  const tab = await keeper(t);
  await tab.setMaximum(201);
  await tab.does.addAthlete("Anna");
  await tab.drop("hers");
  await tab.setMaximum(180);
  tab.kill();
  tab.browser.local = {};

  const next = await tab.browser.open();
  assert.deepEqual([next.state.keeping.keep, next.maxima], [true, { Me: 201, Anna: 180 }]);
  assert.deepEqual(await next.library(), ["Anna: hers", "Me: run"]);
});

test("a browser that may delete the library says so when the user agrees", async (t) => {
  for (const grantsPersistence of [true, false]) {
    const tab = await Object.assign(new Browser(t), { grantsPersistence }).open();
    await tab.does.keep();
    assert.equal(/Safari does after a week/.test(tab.notices), !grantsPersistence);
  }
});

test("a write that the device refuses shows as unsaved, outlasts a reload, and is tried again", async (t) => {
  let tab = await keeper(t);
  const { browser } = tab;
  browser.isFull = true;
  await tab.note(300, "With no room");
  assert.match(tab.notices, /no room for more activities/);
  assert.match(tab.scripts.detailsOf(tab.entry), /Not saved/);
  assert.deepEqual(
    [tab.state.keeping.unsaved, tab.warns, await browser.storedNotes()],
    [["run"], true, [[]]],
  );

  tab = await tab.reload();
  assert.deepEqual([tab.notes, tab.state.keeping.unsaved], [["With no room"], ["run"]]);
  browser.isFull = false;
  await browser.settle(60_000);
  assert.deepEqual(await browser.storedNotes(), [["With no room"]]);
  assert.deepEqual([tab.state.keeping.unsaved, tab.warns, tab.notices], [[], false, ""]);
});

test("a storage that is blocked is named, and the work stays in the tab", async (t) => {
  const browser = Object.assign(new Browser(t), { isBlocked: true });
  const tab = await browser.open();
  await tab.drop("run");
  assert.equal(tab.notices, "");
  await tab.does.keep();
  assert.match(tab.notices, /does not let/);
  assert.deepEqual([tab.state.keeping.unsaved, await tab.library()], [["run"], ["Me: run"]]);
  assert.deepEqual(await browser.indexedDB.databases(), []);
  await tab.setMaximum(190);
  assert.equal(JSON.parse(browser.local["npcp.settings"]).athlete.max_heart_rate, 190);
});

test("an activity that session storage has no room for is said to be at risk, and no older copy returns", async (t) => {
  let tab = await new Browser(t).open();
  await tab.drop("run");
  tab.sessionRoom = 500;
  await tab.note(300, "Too large");
  assert.match(tab.notices, /no room to remember/);
  tab = await tab.reload();
  assert.deepEqual(await tab.library(), []);
  assert.match(tab.notices, /“run” was open here, but/);
});

test("of many that are added and not kept, a reload keeps the open ones, and warns of the rest", async (t) => {
  let tab = await new Browser(t).open();
  const { document } = tab.entry;
  for (const key of ["one", "two", "two"]) {
    const named = { ...document, activity: { ...document.activity, name: key } };
    await tab.does.addActivity({ key, document: named, athleteId: "", path: key });
  }
  await tab.does.show("one");
  await tab.does.close(tab.entry.id);
  await tab.drop("dropped");
  await tab.does.close(tab.entry.id);
  await tab.does.show("two");
  assert.deepEqual([await tab.library(), tab.warns], [["Me: one", "Me: two"], true]);
  tab = await tab.reload();
  assert.deepEqual(await tab.library(), ["Me: two"]);
});

test("with the server down, Keep and Back up still work, and the summary follows", async (t) => {
  const browser = new Browser(t);
  const tab = await browser.open();
  await tab.drop("run");
  await tab.note(300, "The hill");
  browser.server.isUp = false;
  await tab.does.keep();
  assert.deepEqual([await browser.storedNotes(), await tab.library()], [[["The hill"]], ["Me: run"]]);
  const backup = await tab.does.backUp();

  browser.server.isUp = true;
  await browser.settle(20_000);
  assert.equal(tab.scripts.sentenceOf(tab.state.listings[0]), "1 fixed");
  const elsewhere = await new Browser(t).open();
  await elsewhere.does.restore(backup);
  await elsewhere.does.show("run");
  assert.deepEqual(elsewhere.notes, ["The hill"]);
});

test("an activity's summary follows each correction", async (t) => {
  const tab = await keeper(t);
  await tab.does.list();
  for (const [count, at] of [300, 600].entries()) {
    await tab.does.correct({ action: "add", at });
    assert.equal(tab.scripts.sentenceOf(tab.state.listings[0]), `${count + 1} fixed`);
  }
});

test("forgetting everything leaves nothing of the user's in the browser", async (t) => {
  const tab = await keeper(t);
  await tab.setMaximum(240);
  await tab.does.addAthlete("Anna");
  await tab.drop("hers");
  await tab.does.forgetEverything();
  const { browser, state } = tab;
  assert.deepEqual([await browser.indexedDB.databases(), browser.local], [[], {}]);
  assert.doesNotMatch(JSON.stringify(tab.session), /Anna|hers|"run"|240/);
  assert.deepEqual(
    [state.keeping.keep, state.entries.map(({ demo }) => demo), tab.maxima],
    [null, ["hilly"], { Me: null }],
  );
  assert.equal(tab.notices, "");
});

test("each athlete has their own zones, which a moved activity takes", async (t) => {
  const tab = await keeper(t);
  await tab.setMaximum(240);
  await tab.does.addAthlete("Anna");
  await tab.does.addAthlete(" anna ");
  await tab.drop("hers");
  assert.equal(tab.entry.document.athlete.max_heart_rate, null);
  await tab.setMaximum(150);
  assert.deepEqual(tab.maxima, { Me: 240, Anna: 150 });

  await tab.drop("run");
  assert.equal(tab.entry.document.athlete.max_heart_rate, 240);
  const offer = tab.scripts.offers.get(tab.notices);
  assert.equal(offer.label, "Move it to Anna");
  await tab.browser.finish(offer.run());
  assert.deepEqual(
    [tab.entry.document.athlete.max_heart_rate, await tab.library()],
    [150, ["Anna: hers", "Anna: run"]],
  );

  const anna = tab.state.athletes.chosen;
  assert.equal(await tab.does.renameAthlete("", "ANNA"), false);
  await tab.does.removeAthlete(anna);
  assert.deepEqual(Object.keys(tab.maxima), ["Me", "Anna"]);
  await tab.does.remove(["run", "hers"]);
  await tab.does.removeAthlete(anna);
  assert.deepEqual(
    [tab.entry.demo, tab.state.athletes, await tab.browser.storedNotes()],
    ["hilly", { list: [], chosen: "" }, []],
  );
  assert.doesNotMatch(JSON.stringify(await tab.browser.stored("profile")), /Anna|150/);
});
