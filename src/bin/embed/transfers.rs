//! The element's module for the transfers lab.

fn main() {
    replicaflow::internal::embed::transfers();
}
