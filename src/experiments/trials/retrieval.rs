//! Grids with a copy at each of two sites.

use super::{Fraction, Input, Trial};
use crate::{
    error::Result,
    experiments::Axis,
    flow_engine::FlowEvent,
    kind::{Kind, Settings, verified},
    problems::retrieval::{
        Algorithm, Event, Retrieval, ford_fulkerson_sink_last,
        generate::{Allocation, Load, Recipe, Shape, generate},
    },
    trace::Observer,
};

pub const BASIC_SINK_LAST: &str = "ford-fulkerson-basic (sink last)";
pub const SINK_LAST: &str = "ford-fulkerson (sink last)";
pub const ON_RANGES: &str = "orthogonal (range queries)";
pub const ONE_THREAD: &str = "push-relabel-parallel (one thread)";

pub const FLOWS: Axis = Axis::new("Maximum flows for a query", "");
pub const MOVES_SAVED: Axis = Axis::new("Pushes and relabels, black box to kept flow", "×");

fn recipe(trial: &Trial, experiment: u32, size: u32) -> Recipe {
    let (allocation, shape, load) = (Allocation::Orthogonal, Shape::Arbitrary, Load::Natural);
    Recipe { size, experiment, allocation, shape, load, buckets: None, seed: trial.settings.seed }
}

pub fn methods(trial: &Trial, number: u32, shape: Shape, load: Load) -> Result<Vec<Fraction>> {
    let grid = generate(&Recipe { shape, load, ..recipe(trial, number, trial.x) });
    let input = trial.input::<Retrieval>(&grid)?;
    trial.each(1.0, |name| match name {
        BASIC_SINK_LAST | SINK_LAST => {
            input.by_variant(&|it| ford_fulkerson_sink_last(it, name == BASIC_SINK_LAST))
        }
        _ => input.by(name),
    })
}

pub fn kept_flow(trial: &Trial, number: Option<u32>, shape: Shape) -> Result<Vec<Fraction>> {
    let (number, size) = number.map_or((trial.x, trial.size), |number| (number, trial.x));
    let of_series = |&name: &&str| {
        let (allocation, shape) = match name {
            "dependent" => (Allocation::Dependent, shape),
            "random" => (Allocation::Random, shape),
            ON_RANGES => (Allocation::Orthogonal, Shape::Range),
            _ => (Allocation::Orthogonal, shape),
        };
        let grid = generate(&Recipe { allocation, shape, ..recipe(trial, number, size) });
        let input = trial.input::<Retrieval>(&grid)?;
        match trial.experiment.y {
            Axis::SPEED_UP => speed_up(&input, ["black-box", "push-relabel"]),
            y if y == FLOWS => Ok([work(&input, Algorithm::PushRelabel)?.flows, 1.0]),
            _ => Ok([
                work(&input, Algorithm::BlackBox)?.moves,
                work(&input, Algorithm::PushRelabel)?.moves,
            ]),
        }
    };
    trial.experiment.series.iter().map(of_series).collect()
}

pub fn threads(trial: &Trial) -> Result<Vec<Fraction>> {
    let grid =
        generate(&Recipe { buckets: Some(trial.x as usize), ..recipe(trial, 5, trial.size) });
    let on_threads = |&name: &&str| {
        let threads = if name == ONE_THREAD { 1 } else { trial.settings.threads };
        let trial = Trial { settings: Settings { threads, ..trial.settings }, ..*trial };
        speed_up(&trial.input(&grid)?, ["push-relabel", "push-relabel-parallel"])
    };
    trial.experiment.series.iter().map(on_threads).collect()
}

/// Either may go first, as the second finds the input in the cache.
fn speed_up(input: &Input<Retrieval>, pair: [&str; 2]) -> Result<Fraction> {
    let (first, mut times) = ((input.trial.settings.seed % 2) as usize, [0.0; 2]);
    for side in [first, 1 - first] {
        times[side] = input.by(pair[side])?;
    }
    Ok(times)
}

#[derive(Default)]
struct Work {
    flows: f64,
    /// Pushes and relabels.
    moves: f64,
}

impl Observer<Event> for Work {
    fn report(&mut self, event: impl FnOnce() -> Event) {
        match event() {
            Event::Verdict { .. } => self.flows += 1.0,
            Event::Flow(FlowEvent::Push { .. } | FlowEvent::Relabel { .. }) => self.moves += 1.0,
            _ => {}
        }
    }
}

fn work(
    Input { trial, scenario, problem }: &Input<Retrieval>,
    algorithm: Algorithm,
) -> Result<Work> {
    let mut work = Work::default();
    let solution = Retrieval::solve(problem, algorithm, &trial.settings, &mut work)?;
    verified::<Retrieval>(scenario, problem, solution).map(|_| work)
}
