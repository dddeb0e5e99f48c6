//! A cluster that already has a placement: what a failure would cost it, and the fewest moves that make
//! it even and safe.

mod answer;
mod bins;
mod briefing;
mod cost;
mod event;
pub mod explanations;
pub mod generate;
mod greedy;
mod narration;
mod optimal;
mod problem;
mod risks;
mod scenario;
mod seating;
#[cfg(test)]
mod tests;
mod validation;
mod verify;
mod waves;
mod what_if;
mod worst_failures;

pub use answer::{Answer, Relocation};
pub use briefing::Briefing;
pub use event::{Event, Move, Plan, Review, State};
pub use problem::{Domain, Health, Host, Level, NO_NODE, Placement, Problem, Replicated, Rule};
pub use risks::{LevelRisks, Risks};
pub use scenario::{Balance, CephMap, Group, Node, NodeState, Scenario, Shard, System, Upmap};
pub use worst_failures::Outage;

use crate::{
    error::{Error, Result},
    kind::{Kind, Outcome, Settings, Status},
    trace::{Observer, Silent},
    wording::{counted, grouped},
};
use answer::Proofs;
use seating::{Copies, Leaders};

pub const MOST_HOSTS: usize = 5_000;
pub const MOST_COPIES: usize = 2_000_000;

pub struct Cluster;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Algorithm {
    /// The default: the best placement, and then the best leaders for it.
    #[default]
    Optimal,
    /// The best leaders for the placement as it is.
    Leaders,
    /// Moves copies from the fullest node to the emptiest, and then picks the best leaders.
    Greedy,
}

pub struct Solution {
    placement: Placement,
    leaders: Vec<u32>,
    waves: Vec<Vec<Move>>,
    proofs: Proofs,
}

impl Kind for Cluster {
    const NAME: &'static str = "cluster";
    const LIST_LIMITS: &'static [(&'static str, usize)] = &[("nodes", MOST_HOSTS)];
    const CSV_COLUMNS: &'static [&'static str] = answer::CSV_COLUMNS;

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    type Solution = Solution;
    type Answer = Answer;

    fn mend(scenario: &mut Scenario) -> Option<String> {
        validation::unknown_spread(scenario)
    }

    fn summary(scenario: &Scenario) -> String {
        let groups = match scenario.groups.len() {
            0 => String::new(),
            count => format!(" in {}", counted(count, "group")),
        };
        format!(
            "{}{groups}, on {}",
            counted(scenario.shards.len(), "shard"),
            counted(scenario.nodes.len(), "node")
        )
    }

    fn validate(scenario: &Scenario) -> Result<Problem> {
        Problem::new(scenario)
    }

    fn solve(
        problem: &Problem,
        algorithm: Algorithm,
        _: &Settings,
        observer: &mut impl Observer<Event>,
    ) -> Result<Solution> {
        let is_small = problem.placement.len() <= greedy::MOST_COPIES;
        let (placement, copies) = match algorithm {
            Algorithm::Optimal => {
                let (placement, prices) =
                    optimal::even_out(&Copies(problem), Copies(problem).start(observer), observer)?;
                (placement, Some(prices))
            }
            Algorithm::Greedy if is_small => (greedy::solve(problem, observer), None),
            Algorithm::Greedy => {
                return Err(Error::limit(format!(
                    "greedy takes up to {} copies; use optimal",
                    grouped(greedy::MOST_COPIES)
                )));
            }
            Algorithm::Leaders => (problem.placement.clone(), None),
        };
        let (placement, may_move) =
            (waves::arranged(problem, placement), algorithm != Algorithm::Leaders);
        if may_move {
            observer.report(|| Event::Placed { is_proven: copies.is_some() });
        }
        let seating = Leaders(problem, &placement);
        let (leaders, leader_prices) =
            optimal::even_out(&seating, seating.start(observer), observer)?;
        let waves = waves::waves(problem, &placement);
        if !waves.is_empty() {
            observer.report(|| Event::Ordered { waves: waves.len() as u32 });
        }
        waves.iter().for_each(|wave| observer.report(|| Event::Wave(wave.clone())));
        observer.report(|| {
            let rival = (is_small && copies.is_some() && problem.balance == Balance::Total)
                .then(|| greedy::solve(problem, &mut Silent));
            let greedy = rival.map(|it| (problem.arrivals(&it).count(), problem.loads(&it)));
            let before = problem.risks(&problem.placement);
            let after = if waves.is_empty() {
                before.clone()
            } else {
                problem.risks(&waves::carried_out(problem, &placement))
            };
            Event::Done(Box::new(Review {
                plan: Plan {
                    waves: waves.clone(),
                    leaders: leaders.clone(),
                    briefing: Briefing::new(problem, &placement, &waves, &leaders),
                },
                before,
                after,
                greedy,
            }))
        });
        Ok(Solution {
            placement,
            leaders,
            waves,
            proofs: Proofs { may_move, copies, leaders: leader_prices },
        })
    }

    fn outcome(problem: &Problem, solution: Solution) -> Result<Outcome<Answer>> {
        Ok(answer::outcome(problem, solution))
    }

    fn verify(scenario: &Scenario, outcome: &Outcome<Answer>) -> Result<(), String> {
        verify::verify(scenario, outcome)
    }

    fn is_replayed_by(problem: &Problem, outcome: &Outcome<Answer>, end: &State) -> bool {
        let shown = (problem.arrivals(&end.planned).count(), problem.leader_changes(&end.leaders));
        outcome.answer.as_ref().is_some_and(|it| (it.moves, it.leader_changes) == shown)
            && (end.is_proven != Some(true) || outcome.status != Status::Feasible)
    }

    fn csv_rows(_: &Scenario, problem: &Problem, answer: &Answer) -> Vec<Vec<String>> {
        answer::csv_rows(problem, answer)
    }
}
