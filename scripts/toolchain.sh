# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` function finds a tool or installs it, and says so.
# Tools go into the user's cache folder, so a new clone reuses them. Only system packages need root.
# All the scripts keep to bash 3.2 and to options that BSD's tools have too, as on a stock Mac.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
cache="${XDG_CACHE_HOME:-$HOME/.cache}/replicaflow"
export PATH="$cache/bin:$PWD/node_modules/.bin:$PATH"

oldest_rust=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
oldest_node=20.19
wasm_bindgen_version=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)
# Where Debian's packages put their Rust.
system_bin="${SYSTEM_BIN:-/usr/bin}"

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }

# is_at_least VERSION OLDEST, by their first two numbers.
is_at_least() {
  local major minor oldest_major oldest_minor
  IFS=. read -r major minor _ <<<"$1"
  IFS=. read -r oldest_major oldest_minor _ <<<"$2"
  [ $((major * 1000 + minor)) -ge $((oldest_major * 1000 + oldest_minor)) ]
}

# install_packages ADVICE PACKAGE...
# Installs Debian's packages. On any other system, or without the right to, it gives the advice.
install_packages() {
  local advice=$1 root=env
  shift
  have apt-get || fail "$advice"
  if [ "$(id -u)" != 0 ]; then
    have sudo || fail "$advice"
    root=sudo
  fi
  say "Installing system packages: $*"
  "$root" apt-get update -qq || fail "$advice"
  "$root" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" || fail "$advice"
}

rust_version() { "$1" --version 2>/dev/null | cut -d' ' -f2; }
is_recent() { is_at_least "$(rust_version "$1")" "$oldest_rust"; }
# Threads need a standard library built with atomics, so the compiler must come with its source.
has_source() { [ -d "$("$1" --print sysroot 2>/dev/null)/lib/rustlib/src/rust/library" ]; }
has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown/lib" ]; }
is_complete() { is_recent "$1" && has_source "$1"; }

# Puts Debian's Rust first on PATH without moving the rest of its folder ahead of the user's tools.
use_system_rust() {
  local tool
  # `rust-lld` is a link to a linker that its package does not pull in.
  if [ -L "$system_bin/rust-lld" ] && [ ! -e "$system_bin/rust-lld" ]; then
    install_packages "Rust's linker is missing: install lld" "$(basename "$(readlink "$system_bin/rust-lld")")"
  fi
  mkdir -p "$cache/debian-rust"
  for tool in cargo cargo-clippy cargo-fmt clippy-driver rustc rustdoc rustfmt; do
    ln -sf "$system_bin/$tool" "$cache/debian-rust/$tool"
  done
  export PATH="$cache/debian-rust:$PATH"
}

need_rust() {
  have cc || install_packages "a C compiler is needed: on a Mac, run xcode-select --install" build-essential
  if [ "$(command -v rustc)" != "$system_bin/rustc" ] && is_complete rustc; then return; fi
  if is_complete "$system_bin/rustc"; then use_system_rust && return; fi
  local advice="Rust $oldest_rust or later is needed, with its library source: see https://rustup.rs"
  if have rustup; then
    # The toolchain is the user's, and other projects depend on its version.
    is_recent rustc || fail "Rust $oldest_rust or later is needed, not $(rust_version rustc | grep . || echo none): run rustup update stable && rustup override set stable"
    say "Asking rustup for rust-src"
    if rustup component add rust-src && has_source rustc; then return; fi
    advice="Rust's library source is needed: run rustup component add rust-src"
  fi
  install_packages "$advice" rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web
  is_complete "$system_bin/rustc" || fail "$advice"
  use_system_rust
}

need_wasm_target() {
  if ! has_wasm_target && have rustup && [ "$(command -v rustc)" != "$cache/debian-rust/rustc" ]; then
    say "Asking rustup for the WebAssembly target"
    rustup target add wasm32-unknown-unknown || say "Its standard library will be built from source instead"
  fi
  has_wasm_target || export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort
}

need_linters() {
  if ! { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1; then
    have rustup || fail "clippy and rustfmt are needed: install them as you did Rust"
    rustup component add clippy rustfmt
  fi
  have shellcheck || install_packages "shellcheck is needed: on a Mac, run brew install shellcheck" shellcheck
}

has_tool() { [[ "$("$1" --version 2>/dev/null)" == *" $2"* ]]; }

# need_cargo_tool COMMAND CRATE VERSION [cargo install flags]
need_cargo_tool() {
  has_tool "$1" "$3" && return
  say "Building $2 $3 into $cache (once; it takes a minute or two)"
  # Unoptimised tools build several times faster.
  cargo install --root "$cache" --debug --force --no-default-features --config profile.dev.debug=false "$2@$3" "${@:4}"
}

need_wasm_bindgen() {
  # It runs after every change to the page, and nearly all of its time is in these.
  local crate flags=(--bin wasm-bindgen --config profile.dev.debug-assertions=false)
  for crate in walrus wasmparser wasm-encoder wasm-bindgen-cli-support; do
    flags+=(--config "profile.dev.package.$crate.opt-level=1")
  done
  need_cargo_tool wasm-bindgen wasm-bindgen-cli "$wasm_bindgen_version" "${flags[@]}"
}

need_trunk() {
  local version=0.21.14
  has_tool trunk "$version" && return
  # Building it takes minutes.
  if have micromamba; then
    say "Installing Trunk $version from conda-forge into $cache"
    mkdir -p "$cache/bin"
    micromamba create --quiet --yes --prefix "$cache/trunk" --override-channels --channel conda-forge "trunk=$version" &&
      ln -sf "$cache/trunk/bin/trunk" "$cache/bin/trunk"
  fi
  # Its locked libdeflate names an AVX-512 option that GCC 16 dropped. These leave that code out.
  CFLAGS="${CFLAGS:-} -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_AVX512VNNI -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_VPCLMULQDQ" \
    need_cargo_tool trunk trunk "$version" --locked
}

# It has no --version, so a file says which is there. crates/page/Cargo.toml pins the crate that goes with it.
need_wasm_split() {
  local version=0.2.4
  have wasm-split-cli && grep -q "^\"wasm_split_cli_support $version " "$cache/.crates.toml" 2>/dev/null && return
  need_cargo_tool wasm-split-cli wasm_split_cli_support "$version" --features build-binary
}

has_npm_packages() { [ -e node_modules/.package-lock.json ] && [ ! package-lock.json -nt node_modules/.package-lock.json ]; }

need_node() {
  if ! have npm || ! is_at_least "$(node --version 2>/dev/null | tr -d v)" "$oldest_node"; then
    fail "Node.js $oldest_node or later is needed, with npm: see https://nodejs.org"
  fi
  has_npm_packages && return
  say "Installing npm packages"
  npm ci --no-audit --no-fund
}

# All that the site's modules need.
need_web_tools() {
  need_rust
  need_wasm_target
  need_node
  need_wasm_bindgen
}

# need_browser VARIABLE PACKAGE [OTHER COMMAND...]
# Sets the variable, which the browser tests and benchmarks launch, unless it is set.
need_browser() {
  local name
  for name in "${!1:-$2}" "${@:3}"; do
    have "$name" && export "$1=$(command -v "$name")" && return
  done
  install_packages "$2 is needed: install it, or set $1 to its path" "$2"
  export "$1=$system_bin/$2"
}

need_chromium() {
  # The shell has no browser's interface to start, and so runs the tests in 70% of the time.
  need_browser CHROMIUM chromium-headless-shell chromium chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" /Applications/Chromium.app/Contents/MacOS/Chromium
}

need_firefox() { need_browser FIREFOX firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox; }

# Safari's engine is packaged only for Linux. Elsewhere its smoke run is skipped.
need_webkit() {
  if have apt-get && ! { have WebKitWebDriver && have Xvfb; }; then
    install_packages "WebKit is needed: install webkit2gtk-driver and xvfb" webkit2gtk-driver xvfb
  fi
}

need_mkdocs() { have mkdocs || install_packages "MkDocs is needed: run pipx install mkdocs" mkdocs; }
