//! The element's module for the cluster lab.

fn main() {
    replicaflow_page::offer::cluster();
}
