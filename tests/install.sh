#!/usr/bin/env bash
# Installs the command, and builds a program on the library, from `cargo package`'s output and from a
# git URL. Each then solves a file. Run by scripts/test.
set -euo pipefail
checkout=$PWD
scenario=$checkout/www/examples/retrieval/threads.json
work=$(mktemp -d "${TMPDIR:-/tmp}/replicaflow.XXXXXX")
trap 'rm -rf "$work"' EXIT
# Unoptimised, as only the packaging is on trial.
export CARGO_TARGET_DIR=$checkout/target/install CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false

solves() { [[ "$("$@")" == *'"response_ms":12.2,'* ]] || { echo "error: $* did not solve the example" >&2; exit 1; }; }

# try NAME DEPENDENCY INSTALL_FLAGS...
try() {
  cargo install --quiet --debug --locked --root "$work/$1" "${@:3}" 2>"$work/log" || { cat "$work/log" >&2; exit 1; }
  [ "$(ls "$work/$1/bin")" = replicaflow ]
  solves "$work/$1/bin/replicaflow" solve "$scenario" --json

  cargo new --quiet --vcs none "$work/user-$1"
  cd "$work/user-$1"
  cp "$checkout/Cargo.lock" .
  echo "replicaflow = { $2, default-features = false }" >>Cargo.toml
  cat >src/main.rs <<'RUST'
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let scenario: replicaflow::retrieval::Scenario = text.parse()?;
    assert!(scenario.solve(Default::default())?.answer.is_some());
    println!("{}", replicaflow::solve(&text, &Default::default())?.json());
    Ok(())
}
RUST
  solves cargo run --quiet <"$scenario"
}

cargo package --package replicaflow --quiet --locked --allow-dirty --no-verify --target-dir "$work/target"
mkdir "$work/crate"
tar -xzf "$work"/target/package/replicaflow-*.crate -C "$work/crate" --strip-components 1

# A repository of the files as they are now, committed or not.
git init --quiet "$work/repository"
git --git-dir "$work/repository/.git" --work-tree "$checkout" add --all
git -C "$work/repository" -c user.name=test -c user.email=test@example.invalid commit --quiet -m Test

try package "path = \"$work/crate\"" --path "$work/crate"
try git "git = \"file://$work/repository\"" --git "file://$work/repository"
