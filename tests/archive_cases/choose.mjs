/* Usage: node choose.mjs RULES PATH... Prints as JSON what the page would send of each ZIP or folder. */
import { readFileSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { Gathering, ofFile, sourceOf } from "../../assets/library/gathering.mjs";

const [rulesPath, ...paths] = process.argv.slice(2);
const rules = JSON.parse(readFileSync(rulesPath, "utf8"));
const fileAt = (path) => new File([readFileSync(path)], basename(path));

async function choose(path) {
  const gathering = new Gathering(rules);
  if (statSync(path).isFile()) await gathering.openArchive({ ...ofFile(fileAt(path)), depth: 0 });
  else {
    const names = readdirSync(path, { recursive: true }).filter((name) =>
      statSync(join(path, name)).isFile(),
    );
    await gathering.addFolder(
      names.map((name) => ofFile(fileAt(join(path, name)), `${basename(path)}/${name}`)),
    );
  }
  const sent = [];
  const rethrow = (error) => {
    throw error;
  };
  for (let found; (found = await gathering.next(rethrow));) {
    const { file, ...source } = await sourceOf(found, rules);
    const contents = `data:;base64,${Buffer.from(await file.arrayBuffer()).toString("base64")}`;
    sent.push({ ...source, contents, unlikely: found.kind === "unlikely" });
  }
  return { sent, skipped: gathering.skipped, refusals: [...gathering.refusals] };
}

console.log(JSON.stringify(await Promise.all(paths.map(choose))));
