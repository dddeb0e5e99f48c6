// scripts/toolchain.sh on other people's machines, each a PATH of mock tools.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

/** All that the scripts may assume. A Mac has no timeout, realpath or apt-get. */
const EVERYWHERE = ["bash", "basename", "cut", "dirname", "env", "grep", "ln", "mkdir", "readlink", "sed", "tr"];

/** A shell function's result on a machine that has only these mock tools, each given as its script. */
function run(command, tools) {
  const home = mkdtempSync(join(tmpdir(), "replicaflow-"));
  for (const folder of ["bin", "system", "sysroot"]) mkdirSync(join(home, folder));
  for (const name of EVERYWHERE) symlinkSync(execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim(), join(home, "bin", name));
  for (const [name, body] of Object.entries(tools)) {
    writeFileSync(join(home, "bin", name), `#!/bin/sh\necho "${name} $*" >>"$HOME/calls"\n${body}\n`, { mode: 0o755 });
  }
  writeFileSync(join(home, "calls"), "");
  const env = { HOME: home, PATH: join(home, "bin"), SYSTEM_BIN: join(home, "system"), TRUNK_PROFILE: "debug", TRUNK_STAGING_DIR: home };
  const { status, stdout, stderr } = spawnSync(join(home, "bin/bash"), ["-c", `set -euo pipefail; source scripts/toolchain.sh; ${command}`], { env, encoding: "utf8" });
  const calls = readFileSync(join(home, "calls"), "utf8");
  rmSync(home, { recursive: true });
  return { status, stdout, stderr, calls, error: stderr.trim().split("\n").at(-1) };
}

const rustc = (version) => `if [ "$1" = --version ]; then echo "rustc ${version} (abc 2026-01-01)"; else echo "$HOME/sysroot"; fi`;
const RUSTUP = `case "$*" in
  *rust-src*) mkdir -p "$HOME/sysroot/lib/rustlib/src/rust/library" ;;
  *wasm32*) mkdir -p "$HOME/sysroot/lib/rustlib/wasm32-unknown-unknown/lib" ;;
esac`;
const MAC = { cc: "", rustc: rustc("1.100.0"), rustup: RUSTUP };
const BUILD_STD = 'need_rust; need_wasm_target; echo "${CARGO_UNSTABLE_BUILD_STD:-}"';

test("a Mac with rustup gets the library's source and the target", () => {
  const { status, stdout, calls } = run(BUILD_STD, MAC);
  assert.deepEqual([status, stdout], [0, "\n"]);
  assert.match(calls, /rustup component add rust-src\n[^]*rustup target add wasm32/);
});

test("without the target, the standard library is built from source", () => {
  const { status, stdout } = run(BUILD_STD, { ...MAC, rustup: `[ "$1" = target ] && exit 1\n${RUSTUP}` });
  assert.deepEqual([status, stdout], [0, "std,panic_abort\n"]);
});

for (const [lack, command, tools, advice] of [
  ["an old Rust", "need_rust", { ...MAC, rustc: rustc("1.80.1") }, /not 1\.80\.1: run rustup update/],
  ["an old Rust, on Debian", "need_rust", { ...MAC, rustc: rustc("1.9.0"), "apt-get": "" }, /run rustup update/],
  ["rustup without a toolchain", "need_rust", { ...MAC, rustc: "exit 1" }, /not none: run rustup update/],
  ["no Rust", "need_rust", { cc: "" }, /https:\/\/rustup\.rs/],
  ["no network", "need_rust", { ...MAC, rustup: "exit 1" }, /run rustup component add rust-src/],
  ["no C compiler", "need_rust", {}, /xcode-select --install/],
  ["no Node", "need_node", {}, /Node\.js 20\.19 or later/],
  ["an old Node", "need_node", { npm: "", node: "echo v20.9.0" }, /Node\.js 20\.19 or later/],
  ["no browser", "need_browser BROWSER netscape", {}, /set BROWSER to its path/],
  ["no right to install", "need_mkdocs", { "apt-get": "", id: "echo 1000" }, /pipx install mkdocs/],
  ["Trunk before the tools", "bash scripts/trunk-hook modules", MAC, /run scripts\/serve or scripts\/build once/],
]) {
  test(`with ${lack}, one line says what to do`, () => {
    const { status, error, stderr, calls } = run(command, tools);
    assert.equal(status, 1);
    assert.match(error, advice);
    assert.doesNotMatch(stderr + calls, /command not found|apt-get|rustc-web|build-essential/);
  });
}

test("Debian without rustup gets its own Rust, through sudo", () => {
  const install = `[ "$1" = install ] || exit 0
    mkdir -p "$HOME/sysroot/lib/rustlib/src/rust/library"
    ln -s "$HOME/bin/packaged" "$SYSTEM_BIN/rustc"`;
  const { stdout, calls } = run("need_rust; rustc --version", { cc: "", id: "echo 1000", sudo: '"$@"', "apt-get": install, packaged: rustc("1.96.0") });
  assert.match(calls, /sudo env .* apt-get install .* rustc-web/);
  assert.match(stdout, /^rustc 1\.96/);
});

test("Trunk is built only if micromamba cannot install it", () => {
  const install = `mkdir -p "$5/bin" && ln -s "$HOME/bin/packaged" "$5/bin/trunk"`;
  const tools = { cargo: "", packaged: "echo trunk 0.21.14" };
  const builds = (more) => /cargo install .* trunk@/.test(run("need_trunk", { ...tools, ...more }).calls);
  assert.deepEqual([{ micromamba: install }, { micromamba: "exit 1" }, {}].map(builds), [false, true, true]);
});

test("no script needs bash 4 or a GNU tool", () => {
  const scripts = [".ci", "scripts", "tests"].flatMap((folder) => readdirSync(folder, { withFileTypes: true }).filter((it) => it.isFile()).map((it) => `${folder}/${it.name}`));
  const shell = scripts.map((path) => [path, readFileSync(path, "utf8")]).filter(([, text]) => /^#.*bash/.test(text));
  assert.ok(shell.length >= 8);
  const UNPORTABLE = /\b(timeout|realpath|nproc|mapfile|readarray|coproc)\b|(declare|local) -[An]|wait -n|readlink -f|sed -i|sort -\w*V|grep -\w*P|stat -c|tar .*--(null|ignore)|&>>|\|&|\$\{\w+(,,|\^\^|@Q)/;
  for (const [path, text] of shell) assert.doesNotMatch(text, UNPORTABLE, path);
});
