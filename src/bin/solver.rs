//! The solver's WebAssembly module, built with and without threads. The library holds its exports.

use replicaflow as _;

fn main() {
    console_error_panic_hook::set_once();
}
