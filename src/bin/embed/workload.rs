//! The element's module for the workload lab.

fn main() {
    replicaflow::internal::embed::workload();
}
