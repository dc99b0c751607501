/* Typed text is kept until the store has it. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { Browser, keeper } from "./browser.mjs";

const maximumField = (tab) =>
  tab.field({
    name: "maximum",
    stored: (entry) => String(entry.document.athlete.max_heart_rate ?? ""),
    request: (text) => ({ athlete: { max_heart_rate: Number(text) } }),
  });

/** The field for the text of the picked segment's note, as the editor bar has it. */
function noteField(tab) {
  const picked = () =>
    tab.entry.view.segments.find(({ start, end }) => start <= tab.state.picked && tab.state.picked < end);
  return tab.field({
    name: () => tab.scripts.noteField("text", picked()),
    stored: () => picked().note,
    request: (text) => ({ note: { at: tab.state.picked, start: picked().start, end: picked().end, text } }),
  });
}

const notesOf = (tab) => tab.entry.document.notes.map(({ start, end, text }) => [start, end, text]);

test("a note that is being typed warns of a close, and outlasts a reload", async (t) => {
  let tab = await keeper(t);
  tab.scripts.pick(500);
  noteField(tab).type("Half a thou");
  assert.ok(tab.warns);
  tab = await tab.reload();
  assert.deepEqual([notesOf(tab), tab.warns], [[[0, 1200, "Half a thou"]], false]);
});

test("a backup says which typed text it lacks", async (t) => {
  const tab = await keeper(t);
  tab.scripts.pick(500);
  tab.browser.server.isUp = false;
  const field = noteField(tab);
  field.type("Windy");
  await field.enter();
  assert.ok(await tab.does.backUp());
  assert.match(tab.notices, /backup lacks .*“Windy”/);
});

test("words typed straight after Split stay in the field, and go on the new segment", async (t) => {
  const tab = await keeper(t);
  tab.scripts.pick(500);
  const field = noteField(tab);
  const split = tab.scripts.correct({ action: "add", at: 500 });
  field.type("Legs ");
  await tab.browser.finish(split);
  field.type("heavy");
  await field.enter();
  assert.deepEqual([notesOf(tab), field.value], [[[500, 1200, "Legs heavy"]], "Legs heavy"]);
  await tab.does.undo();
  assert.equal(field.value, "");
});

test("what is entered while the server is down is sent by Enter once it is back", async (t) => {
  const tab = await keeper(t);
  tab.scripts.pick(500);
  for (const [field, text] of [
    [noteField(tab), "Windy"],
    [maximumField(tab), "190"],
  ]) {
    tab.browser.server.isUp = false;
    field.type(text);
    await field.enter();
    assert.match(tab.state.failures[0].text, /cannot be reached/);
    assert.deepEqual([field.value, tab.warns], [text, true]);
    tab.browser.server.isUp = true;
    await field.enter();
    assert.deepEqual([field.value, tab.warns, tab.state.failures], [text, false, []]);
  }
  assert.deepEqual([notesOf(tab), tab.maxima], [[[0, 1200, "Windy"]], { Me: 190 }]);
});

test("the error that the server cannot be reached goes once it is back, with no action", async (t) => {
  const tab = await keeper(t);
  const errors = () => tab.state.failures.map(({ text }) => text).join("\n");
  tab.browser.server.isUp = false;
  await tab.does.correct({ action: "add", at: 500 });
  await tab.browser.settle(60_000);
  assert.match(errors(), /cannot be reached/);
  tab.browser.server.isUp = true;
  await tab.browser.settle(2000);
  assert.deepEqual([errors(), tab.state.reconnections], ["", 1]);

  tab.browser.server.isUp = false;
  await tab.drop("hers");
  tab.browser.server.isUp = true;
  await tab.browser.settle(2000);
  assert.match(errors(), /^This was not opened .* The server is back, so try again.$/);
});

test("a maximum that is typed and never entered goes to its own athlete when another activity is tapped", async (t) => {
  const tab = await keeper(t);
  const mine = tab.entry.id;
  await tab.does.addAthlete("Anna");
  await tab.drop("hers");
  const field = maximumField(tab);
  field.type("177");
  await tab.does.switchTo(mine);
  assert.deepEqual([tab.maxima, field.value], [{ Me: null, Anna: 177 }, ""]);
});

test("a value that the server refuses stays in its field, and is not sent again unasked", async (t) => {
  const tab = await keeper(t);
  const field = maximumField(tab);
  field.type("1900");
  await field.enter();
  const sent = tab.browser.server.requests.length;
  await tab.does.submitDrafts();
  assert.deepEqual([field.value, tab.browser.server.requests.length, tab.warns], ["1900", sent, false]);
  field.value = "19";
  field.type("0");
  await field.enter();
  assert.deepEqual(tab.maxima, { Me: 190 });
});

test("a page whose server has changed keeps what it has, asks for a reload, and then sends it", async (t) => {
  let tab = await new Browser(t).open();
  await tab.drop("run");
  await tab.note(300, "Before");
  const { view } = tab.entry;
  tab.browser.server.build = "second";
  const field = tab.field({
    name: "comment",
    stored: (entry) => entry.document.comment,
    request: (comment) => ({ comment }),
  });
  field.type("After");
  await field.enter();
  await tab.drop("another");
  assert.ok(tab.state.failures.every(({ text }) => text === "Reload this page."));
  assert.deepEqual([tab.entry.view === view, field.value], [true, "After"]);
  tab = await tab.reload();
  assert.deepEqual([tab.notes, tab.entry.document.comment], [["Before"], "After"]);
});
