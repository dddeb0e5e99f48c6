# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` function finds a tool or installs it, and says so.
# Tools go into the user's cache folder, so a new clone reuses them. Only system packages need root.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
cache="${XDG_CACHE_HOME:-$HOME/.cache}/replicaflow"
export PATH="$cache/bin:$PWD/node_modules/.bin:$PATH"

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }

install_packages() {
  have apt-get || fail "install these, or their equivalents on your system, and try again: $*"
  local root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  say "Installing system packages: $*"
  "${root[@]}" apt-get update -qq
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
}

# Threads need a standard library built with atomics, so the compiler must come with its source.
rust_is_complete() {
  local sysroot oldest version
  sysroot=$("$1/rustc" --print sysroot 2>/dev/null) || return 1
  oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  version=$("$1/rustc" --version | cut -d' ' -f2)
  printf '%s\n' "$oldest" "$version" | sort -C -V &&
    [ -d "$sysroot/lib/rustlib/src/rust/library" ] &&
    "$1/cargo-clippy" --version &>/dev/null && "$1/rustfmt" --version &>/dev/null
}

# Puts Debian's Rust first on PATH without moving the rest of /usr/bin ahead of the user's tools.
use_debian_rust() {
  # `rust-lld` is a link to a linker that its package does not pull in.
  [ -e /usr/bin/rust-lld ] || install_packages "$(basename "$(readlink /usr/bin/rust-lld)")"
  mkdir -p "$cache/debian-rust"
  local tool
  for tool in cargo cargo-clippy cargo-fmt clippy-driver rustc rustdoc rustfmt; do
    [ -L "$cache/debian-rust/$tool" ] || ln -s "/usr/bin/$tool" "$cache/debian-rust/$tool"
  done
  export PATH="$cache/debian-rust:$PATH"
}

need_rust() {
  have cc || install_packages build-essential
  local installed
  installed=$(dirname "$(command -v rustc || echo /usr/bin/rustc)")
  if [ "$installed" != /usr/bin ] && rust_is_complete "$installed"; then return; fi
  if ! rust_is_complete /usr/bin; then
    if have rustup; then
      say "Asking rustup for rust-src, clippy and rustfmt"
      if timeout 300 rustup component add rust-src clippy rustfmt && rust_is_complete "$installed"; then return; fi
      say "rustup could not supply a recent, complete toolchain"
    fi
    install_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web
    rust_is_complete /usr/bin || fail "no recent Rust with its library source was found: see https://rustup.rs"
  fi
  use_debian_rust
}

# need_cargo_tool COMMAND CRATE VERSION [cargo install flags]
need_cargo_tool() {
  [[ "$("$1" --version 2>/dev/null)" == *" $3"* ]] && return
  say "Building $2 $3 into $cache (once; it takes a few minutes)"
  # Unoptimised tools build several times faster, and are quick enough.
  cargo install --root "$cache" --debug --force "$2@$3" "${@:4}"
}

need_node() {
  have npm || fail "Node.js 20.19 or later is needed, with npm: see https://nodejs.org"
  [ node_modules/.package-lock.json -nt package-lock.json ] && return
  say "Installing npm packages"
  npm ci --no-audit --no-fund
}

need_web_tools() {
  need_rust
  need_node
  need_cargo_tool wasm-bindgen wasm-bindgen-cli \
    "$(sed -n 's/^wasm-bindgen = { version = "=\([^"]*\)".*/\1/p' Cargo.toml)" --bin wasm-bindgen
  need_cargo_tool trunk trunk 0.21.14 --locked --no-default-features
}

# need_browser VARIABLE PACKAGE [OTHER COMMAND...]
# Sets the variable, which the browser tests and benchmarks launch, unless it is set.
need_browser() {
  local name
  for name in "${!1:-$2}" "${@:3}"; do
    have "$name" && export "$1=$(command -v "$name")" && return
  done
  install_packages "$2"
  export "$1=/usr/bin/$2"
}

need_chromium() { need_browser CHROMIUM chromium chromium-browser google-chrome; }

need_firefox() { need_browser FIREFOX firefox-esr firefox; }

need_mkdocs() { have mkdocs || install_packages --no-install-recommends mkdocs; }
