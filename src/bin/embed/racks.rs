//! The element's module for the racks lab.

fn main() {
    replicaflow::internal::embed::racks();
}
