//! Running an experiment's trials, and combining them into points.

use rand::{RngExt, SeedableRng};

use super::{
    Experiment, File, Point, Preset,
    experiment::Plan,
    named,
    trials::{Fraction, Trial},
};
use crate::{
    error::{Error, Result},
    kind::{Random, Settings, check_threads},
};

/// Sends a point after every run, from the lowest x to the highest. Every answer is verified.
pub fn run(
    id: &str,
    preset: Preset,
    seed: u64,
    threads: usize,
    files: &[File],
    send: &mut dyn FnMut(Point),
) -> Result<()> {
    let experiment = named(id)?;
    follow(experiment, experiment.plan(preset), seed, threads, files, send)
}

pub(super) fn follow(
    experiment: &Experiment,
    Plan { xs, runs: most_runs, size }: Plan,
    seed: u64,
    threads: usize,
    files: &[File],
    send: &mut dyn FnMut(Point),
) -> Result<()> {
    check_threads(threads)?;
    let xs = match (experiment.wants_files(), files.len()) {
        (false, 0) => xs.to_vec(),
        (false, _) => {
            return Err(Error::at(experiment.id, "it makes its own inputs, and takes no file"));
        }
        (true, 0) => return Err(Error::at(experiment.id, "it needs one hMETIS file or more")),
        (true, count) => experiment.xs(Preset::Full, count),
    };
    let threads = if experiment.wants_threads() { threads } else { 1 };
    let (mut done, total) = (0, xs.len() as u32 * most_runs);
    for x in xs {
        // Every x gets the same seeds, so that a curve's shape is not the luck of the draw.
        let mut seeds = Random::seed_from_u64(seed);
        let mut samples = vec![Vec::new(); experiment.series.len()];
        for runs in 1..=most_runs {
            let settings = Settings { seed: seeds.random(), threads, ..Settings::DEFAULT };
            let fractions = Trial { experiment, settings, x, size }.sample(files)?;
            samples.iter_mut().zip(fractions).for_each(|(sample, fraction)| sample.push(fraction));
            done += 1;
            // One solve that the system interrupts would swamp a mean of times.
            let combine = if experiment.is_timed() { median } else { mean };
            let values = samples.iter().map(|sample| combine(sample)).collect();
            send(Point { x, values, runs, threads, done, total });
        }
    }
    Ok(())
}

fn mean(sample: &[Fraction]) -> f64 {
    let sum = |side: usize| sample.iter().map(|fraction| fraction[side]).sum::<f64>();
    sum(0) / sum(1)
}

pub(super) fn median(sample: &[Fraction]) -> f64 {
    let mut values: Vec<f64> = sample.iter().map(|[part, whole]| part / whole).collect();
    values.sort_unstable_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}
