//! Questions about a scenario that take more than one solve.
//!
//! [`answer`] runs in the solver's worker, and streams plain rows. Everything else here is for the
//! page, and calls no solver.

mod algorithms;
mod any_problem;
mod failures;
mod ranking;
mod snapshot;
mod sweep;
#[cfg(test)]
mod tests;

pub use algorithms::{Trial, distances};
pub use failures::{Failure, worst_first};
pub use ranking::{Shift, shifts};
pub use snapshot::{Difference, Move, Snapshot, difference};
pub use sweep::{MOST_POINTS, Point, Sweep, parameters};

use serde::{Deserialize, Serialize};

use crate::{
    error::{Error, Result},
    formats,
    kind::{Kind, Settings},
    problems::retrieval::{self, HeatMap, Retrieval, Suggestion},
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    Snapshot,
    /// Every algorithm, whichever one was named.
    Compare,
    Sweep(Sweep),
    /// `mode` is a position in the kind's `failure_modes`.
    Failures {
        mode: usize,
    },
    /// For retrieval. Responses are optimal, whichever algorithm was named.
    Suggestions,
    /// For retrieval, likewise.
    HeatMaps,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Row {
    /// How many rows are to follow, where that is known.
    Expect(usize),
    Snapshot(Snapshot),
    Trial(Trial),
    Point(Point),
    Failure(Failure),
    Suggestion(Suggestion),
    HeatMap(HeatMap),
}

/// Sends each row as it is found, and returns a closing sentence or two.
pub fn answer(
    text: &str,
    algorithm: &str,
    settings: &Settings,
    question: &Question,
    send: &mut dyn FnMut(Row),
) -> Result<String> {
    let problem = || any_problem::open(text, algorithm, settings);
    match question {
        Question::Snapshot => {
            let snapshot = problem()?.snapshot()?;
            let closing = ranking::told(&snapshot.summary);
            send(Row::Snapshot(snapshot));
            Ok(closing)
        }
        Question::Compare => Ok(algorithms::compare(&*problem()?, send)),
        Question::Sweep(sweep) => sweep.run(&*problem()?, send),
        Question::Failures { mode } => failures::fail_each(&*problem()?, *mode, send),
        Question::Suggestions => {
            retrieval::suggest(&retrieval_in(text)?, &mut |it| send(Row::Suggestion(it)))
        }
        Question::HeatMaps => {
            let scenario = retrieval_in(text)?;
            send(Row::Expect(retrieval::HEAT_MAP_COUNT));
            retrieval::heat_maps(&scenario, settings.seed, &mut |it| send(Row::HeatMap(it)))
        }
    }
}

fn retrieval_in(text: &str) -> Result<retrieval::Scenario> {
    if formats::kind_of(text)? != Retrieval::NAME {
        return Err(Error::at("kind", "only a retrieval scenario can be asked this"));
    }
    Ok(formats::read::<Retrieval>(text)?.scenario)
}
