//! The site's WebAssembly module.

fn main() {
    replicaflow_page::mount_page();
}
