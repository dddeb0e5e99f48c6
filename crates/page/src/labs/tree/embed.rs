//! The element's module for the tree lab.

fn main() {
    replicaflow_page::offer::tree();
}
