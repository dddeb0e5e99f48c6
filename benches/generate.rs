//! Prints a generated scenario for the benchmarks: `generate KIND RECIPE`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, kind, recipe] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: generate KIND RECIPE".into());
    };
    print!("{}", replicaflow::internal::generate(kind, recipe)?);
    Ok(())
}
