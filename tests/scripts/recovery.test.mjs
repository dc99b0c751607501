/* What happens when the device's storage fails, or holds a damaged analysis. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { Browser, keeper } from "./browser.mjs";

/** A reloaded tab whose kept "run" has a note and can no longer be opened, and a backup from before the note. */
async function withDamagedRun(t) {
  let tab = await keeper(t);
  const backup = await tab.does.backUp();
  await tab.note(300, "Written since");
  await tab.browser.damage("run");
  tab = await tab.reload();
  assert.match(tab.state.failures[0].text, /damaged/);
  return { tab, backup };
}

async function assertIsUsable(tab) {
  assert.match(tab.notices, /copy of “run” was damaged, and has been replaced/);
  await tab.does.show("run");
  await tab.note(600, "After");
  const reloaded = await tab.reload();
  assert.deepEqual([reloaded.notes, reloaded.state.failures], [["After", "Written since"], []]);
  assert.deepEqual(await reloaded.library(), ["Me: run"]);
}

test("dropping its file replaces a damaged analysis, and keeps its notes", async (t) => {
  const { tab } = await withDamagedRun(t);
  await tab.drop("run");
  await assertIsUsable(tab);
});

test("restoring a backup replaces a damaged analysis, and keeps its notes", async (t) => {
  const { tab, backup } = await withDamagedRun(t);
  await tab.does.restore(backup);
  assert.match(tab.notices, /Restored 1 activity\.$/m);
  await assertIsUsable(tab);
});

test("a restore asks a server that is down about one stored copy only", async (t) => {
  const tab = await keeper(t);
  await tab.drop("other");
  const backup = await tab.does.backUp();
  for (const key of ["run", "other"]) await tab.does.rename(key, "Renamed");
  tab.browser.server.isUp = false;
  await tab.does.restore(backup);
  assert.match(tab.notices, /2 were in the library already/);
  assert.equal(new Set(tab.browser.server.lost.map((body) => body.stored.activity.name)).size, 1);
});

test("with storage blocked, the library opens and a backup holds what the tab has", async (t) => {
  for (const keeps of [false, true]) {
    const tab = await Object.assign(new Browser(t), { isBlocked: true }).open();
    await tab.drop("run");
    if (keeps) await tab.does.keep();
    assert.deepEqual(await tab.library(), ["Me: run"]);
    const backup = await tab.does.backUp();
    const other = await new Browser(t).open();
    await other.does.restore(backup);
    assert.deepEqual(await other.library(), ["Me: run"]);
  }
});

test("a connection that has died is opened again", async (t) => {
  const tab = await keeper(t);
  await tab.library();
  tab.loseConnections();
  await tab.focus();
  assert.deepEqual([await tab.library(), tab.notices], [["Me: run"], ""]);
  tab.loseConnections();
  await tab.note(300, "After");
  assert.deepEqual(await tab.browser.storedNotes(), [["After"]]);
});
