// The JSON Schema, as an editor applies it. `src/formats/tests/schema.rs` holds it to the reader.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import Ajv from "ajv/dist/2020.js";

const root = new URL("../../", import.meta.url);
const text = (path) => readFileSync(new URL(path, root), "utf8");
const validate = new Ajv({ strictTypes: true }).compile(JSON.parse(text("www/schema/scenario-1.json")));

for (const folder of ["www/examples", "tests/stored/version-1"]) {
  test(`the schema accepts every scenario in ${folder}`, () => {
    const names = readdirSync(new URL(folder, root), { recursive: true }).filter((name) => name.endsWith(".json"));
    assert.ok(names.length >= 6);
    for (const name of names) {
      const scenario = { $schema: "scenario-1.json", ...JSON.parse(text(`${folder}/${name}`)) };
      assert.ok(validate(scenario), `${name}: ${JSON.stringify(validate.errors)}`);
    }
  });
}

test("the schema rejects typical mistakes, at their place", () => {
  for (const [file, right, wrong, place] of [
    ["retrieval", '"version": 1', '"version": 2', "/version"],
    ["retrieval", '"retrieval"', '"retreival"', "/kind"],
    ["retrieval", '"offline"', '"ofline"', "/disks/1"],
    ["retrieval", '"access_ms": 0.1', '"access_ms": 0', "/disks/0/access_ms"],
    ["retrieval", '"access_ms": 0.1', '"access_ms": "0.1"', "/disks/0/access_ms"],
    ["network", '"capacity": 2', '"capacity": -2', "/arcs/0/capacity"],
    ["network", '"id": "a"', '"id": 1', "/nodes/0/id"],
    ["network-terminals", '"sink": "b",', "", ""],
    ["transfers", '["d"]', '"d"', "/compute_nodes/0/reads"],
    ["racks", '"space": 2', '"space": 2.5', "/nodes/1/space"],
    ["racks", '"replicas": 1,', "", ""],
    ["tree", '"storage_cost": 9,', "", "/nodes/1"],
    ["workload", '"id": "b"', '"id": ""', "/items/1/id"],
  ]) {
    const scenario = JSON.parse(text(`tests/stored/version-1/${file}.json`).replace(right, wrong));
    assert.ok(!validate(scenario), `${file}: ${right} as ${wrong}`);
    assert.equal(validate.errors[0].instancePath, place);
  }
});
