/* Two tabs on one library. */
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import { Browser, keeper, randomNumbers } from "./browser.mjs";

async function twoTabs(t) {
  const one = await keeper(t);
  const other = await one.browser.open();
  await other.does.show("run");
  return [one, other];
}

test("a change in one tab shows in the other, where Undo takes it back", async (t) => {
  const [one, other] = await twoTabs(t);
  await other.note(300, "Seen by both");
  assert.deepEqual(one.notes, ["Seen by both"]);
  assert.match(one.notices, /changed in another tab/);
  await one.does.undo();
  assert.deepEqual([one.notes, other.notes], [[], []]);
});

test("a tab that heard of no change keeps both versions, and marks its own", async (t) => {
  const [one, other] = await twoTabs(t);
  other.isDeaf = true;
  await one.note(300, "First tab");
  await other.note(600, "Second tab");
  assert.match(other.notices, /both versions are kept/);
  assert.match(other.scripts.detailsOf(other.entry), /Version from another tab/);
  assert.deepEqual([one.notes, other.notes], [["First tab"], ["Second tab"]]);
  assert.deepEqual(await one.browser.storedNotes(), [["First tab"], ["Second tab"]]);
});

test("a look in a tab that heard of no change makes no second version, and brings it up to date", async (t) => {
  const [one, other] = await twoTabs(t);
  other.isDeaf = true;
  await one.note(300, "First tab");
  await other.does.choose(3);
  assert.deepEqual([other.notes, await one.browser.storedNotes()], [["First tab"], [["First tab"]]]);
});

test("Undo outlasts a rename in the library and a step along the elbow in another tab", async (t) => {
  const [one, other] = await twoTabs(t);
  await one.note(300, "The hill");
  await one.does.choose(2);
  await other.does.stepAlongElbow(1);
  await one.does.rename("run", "Renamed here");
  await other.does.rename("run", "Renamed there");
  assert.deepEqual([one.entry.view.name, one.entry.document.chosen, one.notices], ["Renamed there", 2, ""]);
  await one.does.undo();
  assert.deepEqual([one.notes, one.entry.document.corrections.fixed], [[], [300]]);
  await one.does.rename("run", "");
  await one.does.undo();
  assert.deepEqual([one.entry.view.name, one.entry.document.corrections.fixed], ["run", []]);
});

for (const isDeaf of [false, true])
  test(`an athlete added in each of two tabs is kept, if the second ${isDeaf ? "was frozen" : "hears"}`, async (t) => {
    const browser = new Browser(t);
    const [one, other] = [await browser.open(), await browser.open()];
    for (const [tab, name, maximum] of [
      [one, "Anna", 180],
      [other, "Ben", 195],
    ]) {
      await tab.does.addAthlete(name);
      await tab.drop(`${name}’s`);
      await tab.setMaximum(maximum);
    }
    other.isDeaf = isDeaf;
    await one.does.keep();
    if (isDeaf) await other.focus();
    for (const tab of [one, other, await browser.open()]) {
      assert.deepEqual(tab.maxima, { Me: null, Anna: 180, Ben: 195 });
      assert.deepEqual(await tab.library(), ["Anna: Anna’s", "Ben: Ben’s"]);
    }
  });

test("an activity that is removed in another tab stays open, and only new work puts it back", async (t) => {
  const [first, other] = await twoTabs(t);
  let one = first;
  await one.note(300, "Old");
  await other.does.remove(["run"]);
  assert.match(one.notices, /is no longer in the library/);
  await one.does.choose(3);
  one = await one.reload();
  assert.deepEqual([one.notes, one.warns, await other.library()], [["Old"], true, []]);
  await one.does.annotate({ start: 0, end: 300, name: "Wanted after all", text: "" });
  assert.deepEqual([one.warns, await one.browser.storedNotes()], [false, [["Old", "Wanted after all"]]]);
});

test("when another tab forgets everything, what is open stays with its athlete, and can be kept again", async (t) => {
  const [first, other] = await twoTabs(t);
  let one = first;
  await one.does.addAthlete("Anna");
  await one.drop("hers");
  await one.note(300, "Mine");
  await other.does.forgetEverything();
  assert.match(one.notices, /Another tab has forgotten everything/);
  assert.deepEqual(
    [one.state.keeping.keep, one.warns, await one.browser.indexedDB.databases()],
    [null, true, []],
  );
  one = await one.reload();
  await one.does.keep();
  assert.deepEqual([one.warns, await one.browser.storedNotes()], [false, [["Mine"], []].sort()]);
  assert.deepEqual(await other.library(), ["Anna: hers", "Me: run"]);
});

/** Set SEEDS for a longer search. */
for (let seed = 0; seed < (process.env.SEEDS ?? 20); seed++)
  test(`no note and no athlete is lost in random run ${seed} of two tabs`, async (t) => {
    const random = randomNumbers(seed);
    const browser = new Browser(t);
    const tabs = [await browser.open(), await browser.open()];
    const [notes, athletes] = [[], ["Me"]];
    const someKey = (tab) => tab.state.listings[random(tab.state.listings.length)]?.key;

    // Each is started and may still be under way when the next begins, in either tab.
    async function note(tab, step) {
      if (tab.entry.demo) return;
      const [name, at, { id, document }] = [`note ${step}`, 1100 - step, tab.entry];
      notes.push([document.activity.name, name]);
      tab.scripts.correct({ action: "add", at });
      tab.scripts.holdDraft(name, name, { note: { at, name } });
      assert.equal(tab.state.drafts.at(-1).id, id);
      tab.scripts.submitDrafts();
    }
    const actions = [
      note,
      note,
      note,
      (tab) => tab.drop(`run${random(2)}`),
      (tab) => tab.drop(`run${random(2)}`),
      (tab) => tab.scripts.choose(random(4)),
      (tab) => tab.does.list().then(() => someKey(tab) && tab.does.show(someKey(tab))),
      (tab, step) =>
        tab.does.list().then(() => void (someKey(tab) && tab.scripts.rename(someKey(tab), `title ${step}`))),
      (tab, step) => athletes.push(`Athlete ${step}`) && tab.does.athleteNamed(athletes.at(-1)),
      (tab) => void tab.scripts.keep(),
      (tab) => (tab.isDeaf = !tab.isDeaf),
      () => (browser.isFull = !browser.isFull),
      async (tab) => {
        await tab.does.inTurn(() => {});
        tabs[tabs.indexOf(tab)] = await tab.reload();
      },
    ];
    for (let step = 0; step < 40; step++) {
      await actions[random(actions.length)](tabs[random(2)], step);
      if (random(2)) await browser.settle(random(200));
    }

    browser.isFull = false;
    await tabs[0].does.keep();
    for (const tab of [...tabs, ...tabs]) await tab.focus();
    const documents = (await browser.stored("documents")).map(({ document }) => document);
    const isKept = ([activity, name]) =>
      documents.some(
        (each) => each.activity.name === activity && each.notes.some((note) => note.name === name),
      );
    assert.deepEqual(
      notes.filter((note) => !isKept(note)),
      [],
    );
    for (const tab of tabs) {
      assert.deepEqual(Object.keys(tab.maxima).sort(), athletes.sort());
      assert.deepEqual([tab.warns, tab.state.keeping.unsaved, tab.state.failures], [false, [], []]);
      const stored = await browser.stored("listings");
      for (const { key, listing } of tab.state.entries.filter(({ demo }) => !demo))
        assert.equal(listing.revision, stored.find((each) => each.key === key).revision);
    }
    assert.deepEqual(await tabs[0].library(), await tabs[1].library());
  });
