//! The element's module for the network lab.

fn main() {
    replicaflow::internal::embed::network();
}
