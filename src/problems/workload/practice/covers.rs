//! Pick the next partition of a query's cover.

use std::cmp::Reverse;

use super::{items, partition_pieces, told};
use crate::{
    kind::narration::strong,
    practice::{Game, Hint, Pick, Reply},
    problems::workload::{Cover, Event, Placement, Problem, Step, narration::partition},
    wording::counted,
};

const QUERIES_COVERED: usize = 3;

/// The queries that the learner covers: those of the highest span.
pub fn queries(problem: &Problem, placement: &Placement) -> Vec<u32> {
    let spans = problem.spans(placement);
    let mut queries: Vec<u32> =
        problem.graph.queries().filter(|&it| spans[it as usize] > 0).collect();
    queries.sort_by_key(|&query| Reverse(spans[query as usize]));
    queries.truncate(QUERIES_COVERED);
    queries
}

/// The first partition that holds most of what the cover lacks, unless it is complete.
pub fn greedy_pick(problem: &Problem, placement: &Placement, cover: &Cover) -> Option<u32> {
    let lacking = problem.lacking(placement, cover.query, &cover.partitions);
    let count =
        |partition| lacking.iter().filter(|&&item| placement.holds(item, partition)).count();
    (0..problem.partitions).filter(|&it| count(it) > 0).min_by_key(|&it| Reverse(count(it)))
}

pub struct Covers<'a> {
    problem: &'a Problem,
    placement: &'a Placement,
    cover: Cover,
    /// Whether the run has yet to turn to this query.
    is_new: bool,
    lacking: Vec<u32>,
    greedy: u32,
}

impl<'a> Covers<'a> {
    /// Goes on with `latest` or, if that is complete, with the next query.
    pub fn at(problem: &'a Problem, placement: &'a Placement, latest: &Cover) -> Option<Self> {
        let is_new = greedy_pick(problem, placement, latest).is_none();
        let mut cover = latest.clone();
        if is_new {
            let query = queries(problem, placement)
                .into_iter()
                .skip_while(|&it| it != latest.query)
                .nth(1)?;
            cover = Cover { query, partitions: Vec::new() };
        }
        let lacking = problem.lacking(placement, cover.query, &cover.partitions);
        let greedy = greedy_pick(problem, placement, &cover)?;
        Some(Self { problem, placement, cover, is_new, lacking, greedy })
    }

    fn supplied_by(&self, partition: u32) -> Vec<u32> {
        self.lacking.iter().copied().filter(|&item| self.placement.holds(item, partition)).collect()
    }
}

impl Game<Event> for Covers<'_> {
    fn reply(&self, picks: &[Pick]) -> Reply<Event> {
        let (problem, query) = (self.problem, self.cover.query);
        let (name, lacking) = (strong(problem.query_name(query)), items(problem, &self.lacking));
        let [Pick::Place(pick)] = *picks else {
            let prompt = format!(
                "Cover {name} with few partitions. It lacks {lacking}: which does it read from next?"
            );
            return Reply::ask(prompt, partition_pieces(problem, "Read from"));
        };
        let (place, supplied, most) =
            (partition(pick), self.supplied_by(pick), self.supplied_by(self.greedy));
        if self.cover.partitions.contains(&pick) {
            return Reply::Illegal(format!("{name} reads from {place} already."));
        }
        if supplied.is_empty() {
            return Reply::Illegal(format!(
                "{place} holds nothing that {name} lacks, which is {lacking}."
            ));
        }
        let cover = Cover { query, partitions: [&self.cover.partitions[..], &[pick]].concat() };
        let mut remark = format!("{place} supplies {}.", items(problem, &supplied));
        if supplied.len() < most.len() {
            remark += &format!(
                " The greedy rule would take {}, for {}.",
                partition(self.greedy),
                items(problem, &most)
            );
        }
        if supplied == self.lacking {
            let (yours, span) = (
                counted(cover.partitions.len(), "partition"),
                problem.picks(self.placement, query).len(),
            );
            remark += &format!(
                " Your cover has {}; the greedy one, which sets the span, has {span}.",
                strong(yours)
            );
        }
        let steps = self.is_new.then(|| self.cover.clone()).into_iter().chain([cover]);
        Reply::Legal {
            events: steps.map(Step::Cover).map(told).collect(),
            remark,
            is_good: supplied.len() == most.len(),
        }
    }

    fn hint(&self) -> Hint {
        let most = strong(self.supplied_by(self.greedy).len());
        Hint::new(
            format!("Count what each partition holds of the items lacking. The best has {most}."),
            [Pick::Place(self.greedy)],
        )
    }
}
