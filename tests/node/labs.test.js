// A lab is two folders and a line in each registry. The compiler does not see these registries.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { LABS } from "../../scripts/modules.js";
import { LABS as LOADED } from "../../www/js/assets.js";

const found = (path, pattern) => [...readFileSync(path, "utf8").matchAll(pattern)].map(([, name]) => name);
const folders = (path) => readdirSync(path, { withFileTypes: true }).filter((it) => it.isDirectory()).map((it) => it.name);
const REGISTERED = /^ {4}(\w+)::[A-Z]\w+,$/gm;

for (const [place, names] of [
  ["kinds! in src/problems/mod.rs", found("src/problems/mod.rs", REGISTERED)],
  ["labs! in crates/page/src/labs/mod.rs", found("crates/page/src/labs/mod.rs", REGISTERED)],
  ["crates/page/Cargo.toml", found("crates/page/Cargo.toml", /labs\/(\w+)\/embed\.rs/g)],
  ["a folder of crates/page/src/labs with an embed.rs", LABS],
  ["the list in index.html", found("index.html", /href="#\/(?!lessons|homework)(\w+)"/g)],
  ["LABS in www/js/assets.js", [...LOADED.keys()]],
]) {
  test(`every kind is in ${place}`, () => assert.deepEqual(names.toSorted(), folders("src/problems").toSorted()));
}
