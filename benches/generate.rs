//! Prints a generated scenario for the benchmarks: `generate KIND RECIPE`. The recipe is JSON.

use replicaflow::internal::{
    formats::write,
    problems::{cluster, racks, retrieval, transfers, tree, workload},
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, kind, recipe] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: generate KIND RECIPE".into());
    };
    macro_rules! generated {
        ($module:ident::$kind:ident) => {
            write::<$module::$kind>(&$module::generate::generate(&serde_json::from_str(recipe)?))
        };
    }
    let text = match kind.as_str() {
        "retrieval" => generated!(retrieval::Retrieval),
        "transfers" => generated!(transfers::Transfers),
        "racks" => generated!(racks::Racks),
        "tree" => generated!(tree::Tree),
        "workload" => generated!(workload::Workload),
        "cluster" => generated!(cluster::Cluster),
        _ => return Err(format!("{kind} has no generator").into()),
    };
    print!("{text}");
    Ok(())
}
