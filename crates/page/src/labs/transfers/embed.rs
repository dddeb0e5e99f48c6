//! The element's module for the transfers lab.

fn main() {
    replicaflow_page::offer::transfers();
}
