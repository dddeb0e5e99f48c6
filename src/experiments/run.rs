//! Generating an experiment's inputs, and solving them.

use std::time::Duration;

use rand::{RngExt, SeedableRng};
use strum::VariantArray;

use super::{Experiment, Point, Preset, experiment::Plan, named};
use crate::{
    error::{Error, Result},
    kind::{
        Random, Settings, algorithm_named, check_threads,
        measure::timed,
        what_if::{Summary, WhatIf},
    },
    problems::{
        racks::{self, Racks},
        retrieval::{
            self, Retrieval,
            generate::{Allocation, Load, Shape},
        },
        transfers::{self, Transfers, generate::Pattern},
        tree::{self, Tree, generate::Hops},
        workload::{self, Workload, generate::Schema},
    },
};

/// Ten ticks of a browser's clock.
const TIMED_FOR: Duration = Duration::from_millis(1);

/// What is generated for a given x, and for the plan's size.
#[derive(Clone, Copy)]
pub(super) enum Inputs {
    /// Retrieval's experiment of this number, with x disks a site.
    Grid(u32),
    /// Retrieval's experiment of this number with x disks a site, or else experiment x with `size`.
    /// Each series is an allocation.
    KeptFlow(Option<u32>),
    /// Retrieval's experiment 5 with `size` disks a site, and x buckets.
    Threads,
    /// `size` compute nodes, and x copies.
    Copies(Pattern),
    /// x compute nodes.
    Readers,
    /// `size` nodes and x requests, with this many types of disk and of link.
    Cluster(u32),
    /// `size` objects, and x nodes.
    TreeSizes,
    /// `size` objects, and a hop limit of x percent of the height.
    TreeHops,
    /// `size` items on this many partitions, and the paper's defaults for all that x is not.
    Workload(Schema, u32, Varied),
}

#[derive(Clone, Copy)]
pub(super) enum Varied {
    Partitions,
    QuerySize,
    QueriesPerItem,
    Density,
}

/// Sends a point after every run, from the lowest x to the highest. Every answer is verified.
pub fn run(
    id: &str,
    preset: Preset,
    seed: u64,
    threads: usize,
    send: &mut dyn FnMut(Point),
) -> Result<()> {
    let experiment = named(id)?;
    follow(experiment, experiment.plan(preset), seed, threads, send)
}

pub(super) fn follow(
    experiment: &Experiment,
    Plan { xs, runs: most_runs, size }: Plan,
    seed: u64,
    threads: usize,
    send: &mut dyn FnMut(Point),
) -> Result<()> {
    check_threads(threads)?;
    let threads = if experiment.wants_threads() { threads } else { 1 };
    let (mut done, total) = (0, xs.len() as u32 * most_runs);
    for &x in xs {
        // Every x gets the same seeds, so that a curve's shape is not the luck of the draw.
        let mut seeds = Random::seed_from_u64(seed);
        let mut samples = vec![Vec::new(); experiment.series.len()];
        for runs in 1..=most_runs {
            let settings = Settings { seed: seeds.random(), threads, ..Settings::DEFAULT };
            let fractions = Run { experiment, settings }.sample(x, size)?;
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

/// One run's value of a series: a part, and its whole.
type Fraction = [f64; 2];

fn mean(sample: &[Fraction]) -> f64 {
    let sum = |side: usize| sample.iter().map(|fraction| fraction[side]).sum::<f64>();
    sum(0) / sum(1)
}

pub(super) fn median(sample: &[Fraction]) -> f64 {
    let mut values: Vec<f64> = sample.iter().map(|[part, whole]| part / whole).collect();
    values.sort_unstable_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

struct Run<'a> {
    experiment: &'a Experiment,
    settings: Settings,
}

impl Run<'_> {
    /// By series.
    fn sample(&self, x: u32, size: u32) -> Result<Vec<Fraction>> {
        let (Experiment { inputs, series, y, .. }, seed) = (*self.experiment, self.settings.seed);
        let over =
            |whole: f64, values: Vec<f64>| values.into_iter().map(|it| [it, whole]).collect();
        match inputs {
            Inputs::Grid(number) => {
                let grid = self.grid(number, x, Allocation::Orthogonal, Load::Uniform, None);
                Ok(over(1.0, self.measure::<Retrieval>(&grid, series, "")?))
            }
            Inputs::KeptFlow(number) => {
                let (number, size) = number.map_or((x, size), |number| (number, x));
                let grid = |&allocation| self.grid(number, size, allocation, Load::Natural, None);
                let gain = |grid| self.speed_up(&grid, ["black-box", "push-relabel"]);
                Allocation::VARIANTS.iter().map(grid).map(gain).collect()
            }
            Inputs::Threads => {
                let grid =
                    self.grid(5, size, Allocation::Orthogonal, Load::Natural, Some(x as usize));
                Ok(vec![self.speed_up(&grid, ["push-relabel", "push-relabel-parallel"])?])
            }
            Inputs::Copies(pattern) => Ok(over(1.0, self.transfers(size, x, pattern)?)),
            Inputs::Readers => Ok(over(1.0, self.transfers(x, 3, Pattern::Uniform)?)),
            Inputs::Cluster(device_types) => {
                let paper = racks::generate::Recipe::default();
                let recipe = racks::generate::Recipe {
                    nodes: size,
                    requests: x,
                    device_types,
                    seed,
                    ..paper
                };
                let whole = match y.unit {
                    "s" => 1000.0,
                    "%" => f64::from(x * recipe.replicas) / 100.0,
                    _ => 1.0,
                };
                Ok(over(
                    whole,
                    self.measure::<Racks>(&racks::generate::generate(&recipe), series, y.label)?,
                ))
            }
            Inputs::TreeSizes => {
                let costs = self.tree(x, size, Hops::Half, "Cost")?;
                Ok(over(costs[costs.len() - 1] / 100.0, costs))
            }
            Inputs::TreeHops => {
                let hops = Hops::VARIANTS[x as usize / 25 - 1];
                Ok(over(1.0, self.tree(1000, size, hops, y.label)?))
            }
            Inputs::Workload(schema, partitions, varied) => {
                let scenario = self.workload(schema, partitions, varied, x, size as usize);
                Ok(over(1.0, self.measure::<Workload>(&scenario, series, y.label)?))
            }
        }
    }

    fn grid(
        &self,
        experiment: u32,
        size: u32,
        allocation: Allocation,
        load: Load,
        buckets: Option<usize>,
    ) -> retrieval::Scenario {
        let (shape, seed) = (Shape::Arbitrary, self.settings.seed);
        let recipe = retrieval::generate::Recipe {
            size,
            experiment,
            allocation,
            shape,
            load,
            buckets,
            seed,
        };
        retrieval::generate::generate(&recipe)
    }

    /// Either may go first, as the second finds the input in the cache.
    fn speed_up(&self, grid: &retrieval::Scenario, mut pair: [&str; 2]) -> Result<Fraction> {
        let first = (self.settings.seed % 2) as usize;
        pair.swap(0, first);
        let times = self.measure::<Retrieval>(grid, &pair, "")?;
        Ok([times[first], times[1 - first]])
    }

    fn transfers(&self, compute_nodes: u32, copies: u32, pattern: Pattern) -> Result<Vec<f64>> {
        let (data, io_nodes, seed) = (4 * compute_nodes, compute_nodes / 2, self.settings.seed);
        let recipe = transfers::generate::Recipe {
            compute_nodes,
            data,
            io_nodes,
            copies,
            reads: 8,
            pattern,
            seed,
        };
        let Experiment { series, y, .. } = self.experiment;
        self.measure::<Transfers>(&transfers::generate::generate(&recipe), series, y.label)
    }

    fn tree(&self, nodes: u32, objects: u32, hops: Hops, label: &str) -> Result<Vec<f64>> {
        let seed = self.settings.seed;
        let recipe = tree::generate::Recipe { nodes, objects, hops, most_storage_cost: 20, seed };
        self.measure::<Tree>(&tree::generate::generate(&recipe), self.experiment.series, label)
    }

    fn workload(
        &self,
        schema: Schema,
        partitions: u32,
        varied: Varied,
        x: u32,
        items: usize,
    ) -> workload::Scenario {
        // The paper keeps its 4,000 queries when a snowflake doubles the items.
        let queries = items * if schema == Schema::Random { 4 } else { 2 };
        let (seed, paper) = (self.settings.seed, workload::generate::Recipe::default());
        let mut recipe =
            workload::generate::Recipe { schema, items, queries, partitions, seed, ..paper };
        match varied {
            Varied::Partitions => recipe.partitions = x,
            Varied::QuerySize => {
                (recipe.smallest_query, recipe.largest_query) = (x as usize, x as usize)
            }
            Varied::QueriesPerItem => recipe.queries = items * x as usize,
            Varied::Density => recipe.density = x as usize,
        }
        workload::generate::generate(&recipe)
    }

    /// By algorithm, its time if the experiment is timed, and otherwise the measure with this label.
    fn measure<K: WhatIf>(
        &self,
        scenario: &K::Scenario,
        algorithms: &[&str],
        label: &str,
    ) -> Result<Vec<f64>> {
        let (problem, is_timed) = (K::validate(scenario)?, self.experiment.is_timed());
        let at_least = if is_timed { TIMED_FOR } else { Duration::ZERO };
        let mut values = Vec::new();
        for &name in algorithms {
            let algorithm = algorithm_named::<K>(Some(name))?;
            let (outcome, time) =
                timed::<K>(scenario, &problem, algorithm, &self.settings, at_least)?;
            let Summary { reason, measures, .. } = Summary::of::<K>(&outcome);
            let measure = measures.iter().find(|it| it.label == label).map(|it| it.number());
            let value = if is_timed { Some(time) } else { measure }.filter(|_| reason.is_none());
            values.push(value.ok_or_else(|| Error::at(name, reason.unwrap_or_default()))?);
        }
        Ok(values)
    }
}
