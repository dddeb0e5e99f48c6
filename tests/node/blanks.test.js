import assert from "node:assert/strict";
import { test } from "node:test";
import { parts } from "../../www/js/blanks.js";

for (const [text, given, sheet] of [
  ["0/16", "0/16", "_/16"],
  ["16/16", "0/16", "_/16"],
  ["13/12", "≤12", "_/12"],
  ["$2 (2)", "$2", "$2 (_)"],
  ["$1 (-1)", "$1", "$1 (_)"],
  ["d1 ends at 1,206.5 ms, on eu-west-1.", undefined, "d1 ends at _ ms, on eu-west-1."],
]) {
  test(`a worksheet has ${text} as ${sheet}`, () => assert.equal(parts(text, given).map((it) => (it.isAsked ? "_" : it.text)).join(""), sheet));
}
