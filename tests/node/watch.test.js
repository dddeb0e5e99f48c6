import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { watchSources } from "../../scripts/watch.js";

for (const [path, sort] of [
  ["crates/page/src/label.rs", "code"],
  ["www/examples/first.json", "code"],
  ["style/main.css", "style"],
  ["www/lessons/one.md", "file"],
]) {
  test(`${path} is still watched after it has been replaced`, { timeout: 60_000 }, async (context) => {
    const checkout = mkdtempSync(join(tmpdir(), "replicaflow."));
    for (const folder of ["src", "crates", "style", "www", dirname(path)]) mkdirSync(join(checkout, folder), { recursive: true });
    for (const file of ["index.html", "Cargo.toml", path]) writeFileSync(join(checkout, file), "");
    let tell = () => {};
    const watcher = await watchSources(checkout, (change) => tell(change));
    context.after(() => watcher.close().then(() => rmSync(checkout, { recursive: true })));

    for (const text of ["first", "second", "third"]) {
      const told = new Promise((resolve) => (tell = resolve));
      writeFileSync(join(checkout, "draft"), text);
      renameSync(join(checkout, "draft"), join(checkout, path));
      assert.equal(await told, sort);
      // Saves that come closer together count as one.
      await setTimeout(300);
    }
  });
}
