//! The element's module for the racks lab.

fn main() {
    replicaflow_page::offer::racks();
}
