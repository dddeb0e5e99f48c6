//! The element's module for the network lab.

fn main() {
    replicaflow_page::offer::network();
}
