//! The element's module for the retrieval lab.

fn main() {
    replicaflow::internal::embed::retrieval();
}
