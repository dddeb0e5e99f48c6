//! A workload run's state, rebuilt from its events.

use serde::{Deserialize, Serialize};

use super::{Algorithm, Change, Cover, Event, Hitting, Move, Placement, Problem, Step, Subgraph};
use crate::{
    amount::Amount,
    trace::{PhaseChange, Replay},
};

/// A picture can animate only so many copies. The event has them all.
const CHANGES_KEPT: usize = 256;
const HISTORY_KEPT: usize = 256;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct State {
    pub placement: Placement,
    /// The first of the copies that this step added, moved or removed.
    pub changes: Vec<Change>,
    /// `None` until the items have been placed.
    pub average_span: Option<Amount>,
    /// The average span before this step.
    pub previous_span: Option<Amount>,
    /// Steps, each with the average span after it. A long run is thinned, but for its last point.
    pub history: Vec<(u32, Amount)>,
    /// By item, its cluster, numbered from 0. Empty while the items stand alone.
    pub cluster_of: Vec<u32>,
    /// IHPA and DS: the queries being served, less what has been pruned or peeled.
    pub residual: Option<Subgraph>,
    /// What has been pruned or peeled from this residual.
    pub dropped: Subgraph,
    /// PRA: the item that this step splits.
    pub hitting: Option<Hitting>,
    /// PRA and SDA: by item, how many copies it is to get. Empty at other times.
    pub planned_copies: Vec<u32>,
    /// LMBR: the move that this step proposes or makes.
    pub best_move: Option<Move>,
    /// The cover that this step begins or adds to.
    pub cover: Option<Cover>,
    /// `best`: the methods tried so far, with their average spans.
    pub candidates: Vec<(Algorithm, Amount)>,
    /// Moves of refinement and of LMBR so far.
    pub moves: u32,
    /// The residuals taken so far.
    pub rounds: u32,
    steps: u32,
}

impl State {
    pub fn cluster_count(&self) -> u32 {
        self.cluster_of.iter().max().map_or(0, |last| last + 1)
    }

    fn record_span(&mut self, span: Amount) {
        if self.history.len() == HISTORY_KEPT {
            self.history = self.history.iter().copied().step_by(2).collect();
        }
        self.history.push((self.steps, span));
        self.average_span = Some(span);
    }

    fn drop_from_residual(&mut self, dropped: &Subgraph) {
        self.residual = self.residual.as_ref().map(|residual| residual.without(dropped));
        for (all, new) in [
            (&mut self.dropped.items, &dropped.items),
            (&mut self.dropped.queries, &dropped.queries),
        ] {
            all.extend(new);
            all.sort_unstable();
        }
    }
}

impl Replay for Problem {
    type Event = Event;
    type State = State;

    fn start(&self) -> State {
        State { placement: Placement::empty(self), ..State::default() }
    }

    fn apply(&self, state: &mut State, Event { step, changes, total_span }: &Event) {
        state.steps += 1;
        changes.iter().for_each(|&change| state.placement.apply(self, change));
        state.changes = changes[..changes.len().min(CHANGES_KEPT)].to_vec();
        state.previous_span = state.average_span;
        if let Some(total_span) = *total_span {
            state.record_span(self.average(total_span));
        }
        (state.hitting, state.best_move, state.cover) = (None, None, None);
        if !matches!(step, Step::Prune(_) | Step::Peel { .. } | Step::Fill { .. } | Step::Discard) {
            (state.residual, state.dropped) = (None, Subgraph::default());
        }
        match step {
            Step::Coarsen { cluster_of } | Step::Uncoarsen { cluster_of } => {
                state.cluster_of.clone_from(cluster_of);
            }
            Step::Shift { .. } => state.moves += 1,
            Step::Refine { moves } => state.moves += moves,
            Step::Residual { residual, .. } => {
                (state.residual, state.rounds) = (Some(residual.clone()), state.rounds + 1);
            }
            Step::Prune(dropped) | Step::Peel { dropped, .. } => state.drop_from_residual(dropped),
            Step::Rank => state.planned_copies = vec![1; self.graph.sizes.len()],
            Step::Hit(hitting) => {
                state.planned_copies[hitting.item as usize] = hitting.partitions.len() as u32;
                state.hitting = Some(hitting.clone());
            }
            Step::Multiply(items) => {
                items.iter().for_each(|&(item, count)| state.planned_copies[item as usize] = count);
            }
            Step::Cover(cover) => state.cover = Some(cover.clone()),
            Step::Repartition => state.planned_copies.clear(),
            Step::Propose(best) => state.best_move = Some(best.clone()),
            Step::Copy { moves, last } => {
                (state.best_move, state.moves) = (Some(last.clone()), state.moves + moves);
            }
            &Step::Candidate(algorithm) => {
                state.candidates.extend(state.average_span.map(|span| (algorithm, span)));
            }
            _ => {}
        }
    }

    fn phase_change(&self, state: &State, event: &Event) -> Option<PhaseChange> {
        match &event.step {
            Step::Plan { .. } => PhaseChange::open("Partitioning", "Coarsen"),
            Step::Split { .. } => PhaseChange::open("Partitioning", "Split"),
            Step::Uncoarsen { cluster_of } => PhaseChange::open(
                "Partitioning",
                match cluster_of.iter().max() {
                    Some(last) => format!("Refine {} clusters", last + 1),
                    None => "Refine items".into(),
                },
            ),
            Step::Residual { .. } => {
                PhaseChange::open("Copying", format!("Round {}", state.rounds + 1))
            }
            Step::Rank => PhaseChange::open("Copying", "Split items"),
            Step::Repartition => PhaseChange::open("Copying", "Partition the copies"),
            Step::Separate => PhaseChange::open("Copying", "Separate"),
            Step::Survey { .. } => PhaseChange::open("Copying", "Rate the moves"),
            Step::Propose(best) => {
                PhaseChange::open("Copying", format!("Copy to {}", super::partition_name(best.to)))
            }
            Step::Copy { .. } if state.best_move.is_none() && !self.is_small() => {
                PhaseChange::open("Copying", "Make the moves")
            }
            Step::Cover(Cover { query, partitions }) if partitions.is_empty() => {
                PhaseChange::open("Covering", format!("Cover {}", self.query_name(*query)))
            }
            Step::Scatter => PhaseChange::stage("Scattering"),
            Step::TopUp => PhaseChange::stage("Copying"),
            Step::Bound { .. } => PhaseChange::stage("Trying the methods"),
            Step::Adopt(_) => PhaseChange::stage("Annealing"),
            Step::Tidy => PhaseChange::stage("Tidying"),
            Step::Done { .. } => PhaseChange::stage("Placement"),
            Step::Stranded { .. } => PhaseChange::stage("No answer"),
            _ => None,
        }
    }
}
