//! The element's module for the retrieval lab.

fn main() {
    replicaflow_page::offer::retrieval();
}
