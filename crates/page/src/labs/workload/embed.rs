//! The element's module for the workload lab.

fn main() {
    replicaflow_page::offer::workload();
}
