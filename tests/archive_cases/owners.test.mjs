import assert from "node:assert/strict";
import { test } from "node:test";
import { byFolder } from "../../assets/library/owners.mjs";

const owners = (paths, known = []) =>
  Object.fromEntries(
    byFolder(
      paths.map((path, key) => ({ key, path })),
      known,
    ),
  );

test("folders and archives named after people are taken for athletes, at any depth", () => {
  const expected = { Anna: [0, 2], "Ben Ødegård": [1] };
  for (const [anna, ben] of [
    ["club.zip/anna", "club.zip/ben_ødegård"],
    ["anna.zip/activities", "Ben Ødegård.zip/export_123/activities"],
    ["Anna 2025", "Ben Ødegård 2025"],
    ["2025/club/2025-26 anna", "2025/club/ben_ødegård_2025-06-01.zip"],
    ["club/2024/anna/runs", "club/2025/ben ødegård/rides"],
  ])
    assert.deepEqual(owners([`${anna}/1.fit`, `${ben}/1.fit`, `${anna}/2.fit`]), expected);
});

test("folders that sort one person's files are no athletes", () => {
  for (const [one, other] of [
    ["2024", "2025"],
    ["Runs", "Long runs"],
    ["March", "Week 12"],
    ["DI_CONNECT/Uploaded/UploadedFiles_0-_Part1.zip", "DI_CONNECT/Uploaded/UploadedFiles_0-_Part2.zip"],
    ["anna", "anna"],
    ["Marathon 2024", "Marathon 2025"],
  ])
    assert.deepEqual(owners([`all/${one}/1.fit`, `all/${other}/2.fit`]), {});
});

test("a known athlete's folder counts even alone, under the name that the athlete has", () => {
  assert.deepEqual(owners(["ben/1.fit", "ben/2024/2.fit"], ["Me", "BEN"]), { BEN: [0, 1] });
  assert.deepEqual(owners(["april/1.fit", "ben/2.fit"], ["April"]), { April: [0], Ben: [1] });
});
