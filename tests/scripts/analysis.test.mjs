/* What an open activity remembers as the user looks at it, and when its file is dropped again. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { Browser, keeper } from "./browser.mjs";
import { file, savedFile } from "./server.mjs";

const choices = ({ entry: { document } }) => [document.chosen, document.pinned];

test("the signal that is on, or a look at another, discards neither the choice nor the pin", async (t) => {
  const tab = await keeper(t);
  await tab.does.choose(17);
  await tab.does.pin(2);
  assert.equal(await tab.does.changeSetting("method", "by", "heart-rate"), "unchanged");
  await tab.does.changeSetting("method", "by", "pace");
  assert.deepEqual(choices(tab), [null, null]);
  await tab.does.choose(3);
  await tab.does.changeSetting("method", "by", "heart-rate");
  assert.deepEqual([choices(tab), tab.scripts.chosenPoint(tab.entry).count], [[17, 2], 17]);
  await tab.does.changeSetting("method", "by", "pace");
  assert.deepEqual(choices(tab), [3, null]);
});

test("only a count that the view lacks is asked of the server, and steps stop at the ends", async (t) => {
  const tab = await keeper(t);
  const { requests } = tab.browser.server;
  requests.length = 0;
  for (const direction of [-1, -1, 1, 1, 1, 1]) await tab.does.stepAlongElbow(direction);
  assert.deepEqual([choices(tab), requests.map(([, body]) => body.chosen)], [[4, null], [4]]);
});

test("quick steps past the view's points each count", async (t) => {
  const tab = await keeper(t);
  await tab.does.choose(3);
  for (let step = 0; step < 3; step++) tab.scripts.stepAlongElbow(1);
  await tab.browser.settle();
  assert.deepEqual(choices(tab), [6, null]);
  tab.scripts.choose(20);
  await tab.does.choose(2);
  assert.deepEqual(choices(tab), [2, null]);
});

test("what marks a place in one activity is cleared when another is shown", async (t) => {
  const tab = await keeper(t);
  tab.scripts.update({ highlight: [10, 20], picked: 15, zoom: [0, 50], views: { table: "splits" } });
  await tab.drop("run");
  assert.deepEqual(tab.state.highlight, [10, 20]);
  await tab.drop("another");
  const { highlight, picked, zoom, views } = tab.state;
  assert.deepEqual([highlight, picked, zoom, views], [null, null, null, {}]);
});

test("the axis, units and zones of a saved analysis never become the user's own", async (t) => {
  const tab = await keeper(t);
  await tab.does.changeSetting("display", "units", "mi");
  const own = tab.browser.local["npcp.settings"];
  const { document } = tab.entry;
  await tab.does.open(savedFile({ ...document, display: { ...document.display, units: "km" } }));
  await tab.does.changeAxis("distance");
  await tab.does.changeSetting("display", "speed", "speed");
  await tab.setMaximum(150);
  assert.deepEqual([tab.entry.document.display.axis, tab.browser.local["npcp.settings"]], ["distance", own]);
});

test("a saved analysis that is dropped again is shown as saved, beside any edits", async (t) => {
  const tab = await new Browser(t).open();
  const saved = savedFile({ ...tab.entry.document, chosen: 2 });
  await tab.does.open(saved);
  await tab.does.choose(0);
  await tab.does.open(saved);
  assert.match(tab.notices, /shown as it was saved/);
  assert.deepEqual([choices(tab), tab.state.entries.length], [[2, null], 2]);

  await tab.note(300, "Since");
  const edited = tab.entry.id;
  for (let time = 0; time < 2; time++) await tab.does.open(saved);
  assert.match(tab.notices, /edited since it was saved/);
  assert.match(tab.scripts.detailsOf(tab.entry), /Version from the saved file/);
  assert.deepEqual([tab.notes, tab.state.entries.length], [[], 3]);
  await tab.does.switchTo(edited);
  assert.deepEqual(tab.notes, ["Since"]);
});

test("a file read with other answers sends its work along, and shows those answers when dropped again", async (t) => {
  let tab = await new Browser(t).open();
  const table = file("table", { asks: true });
  await tab.does.open(table);
  await tab.note(300, "The hill");
  await tab.does.open({ ...table, choices: { "speed-unit": "mph" } }, tab.entry.id);
  assert.deepEqual([tab.notes, tab.entry.past], [["The hill"], []]);
  tab = await tab.reload();
  await tab.does.open(table);
  assert.deepEqual(
    [tab.notes, tab.entry.questions[0].assumed, tab.entry.source.choices],
    [["The hill"], "mph", { "speed-unit": "mph" }],
  );
});

test("open activities of one title are told apart by their date and file, after a reload too", async (t) => {
  let tab = await new Browser(t).open();
  for (const start of ["21 May", "22 May"]) await tab.drop("Evening run", { key: start, start });
  tab = await tab.reload();
  const details = tab.state.entries.slice(1).map(tab.scripts.detailsOf);
  assert.deepEqual(details, ["21 May · Evening run.fit", "22 May · Evening run.fit"]);
});

test("the search finds names of files and folders, descriptions, notes, plans and weekdays", async (t) => {
  const { scripts } = await new Browser(t).open();
  const listing = (title, sentence, rest, summary) => ({
    title,
    ...rest,
    summary: { sentences: { "km pace": sentence }, ...summary },
  });
  const listings = [
    listing(
      "Track",
      "7 × 800 m at 3:30 /km (plan: 9 × 800 m)",
      { path: "club/anna/2024-06-04_run.fit" },
      { search: "7x800m June Tuesday" },
    ),
    listing(
      "Long",
      "Steady 8000 m at 5:33 /km",
      { notes: "Windy" },
      { description: "With Zoë, easy.", date: "20 May 2024" },
    ),
    listing("Short", "Steady 3.6 km at 5:33 /km", {}, { date: "19 May 2024" }),
  ];
  const found = (query) =>
    listings.filter((each) => scripts.matcher(query)(scripts.wordsOf(each))).map(({ title }) => title);
  for (const query of [
    "7x800",
    "9x800",
    "7 × 800 m",
    "800",
    "Tuesday",
    "tue 800",
    "anna",
    "club/anna",
    "2024-06-04_run.fit",
    "june",
  ])
    assert.deepEqual(found(query), ["Track"], query);
  for (const query of ["zoe easy", "windy", "8000", "zoe may", "steady 20"])
    assert.deepEqual(found(query), ["Long"], query);
  assert.deepEqual([found("3.6km 19"), found("6 km"), found("80"), found("8x800")], [["Short"], [], [], []]);
  assert.ok(scripts.matcher("mile")(scripts.wordsOf(listing("Track", "3 × 1 mile", {}, {}))));
});
