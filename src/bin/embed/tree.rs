//! The element's module for the tree lab.

fn main() {
    replicaflow::internal::embed::tree();
}
