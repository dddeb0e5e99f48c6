//! Copy an item to another partition, or say that no copy helps.

use super::{items, packing, partition_pieces, told};
use crate::{
    kind::narration::strong,
    practice::{Game, Hint, Log, Pick, Piece, Reply},
    problems::workload::{
        Change, Cover, Event, Move, Placement, Problem, Run, Step, lmbr,
        narration::{amount, partition, visits},
    },
    wording::listed,
};

pub struct Copies<'a> {
    pub problem: &'a Problem,
    pub placement: &'a Placement,
    /// The query to cover once the copying is done.
    pub first_query: u32,
}

impl Copies<'_> {
    fn fits(&self, item: u32, to: u32) -> bool {
        !self.placement.holds(item, to)
            && self.problem.graph.size(item) <= self.placement.room(self.problem, to)
    }

    /// What copying `items` does. The gain is negative if the greedy covers are misled by it.
    fn weigh(&self, items: &[u32], to: u32) -> Move {
        let (problem, mut placement) = (self.problem, self.placement.clone());
        items.iter().for_each(|&item| placement.add(problem, item, to));
        let (before, after) = (problem.spans(self.placement), problem.spans(&placement));
        Move {
            from: self.placement.homes(items[0]).next().unwrap_or(to),
            to,
            items: items.to_vec(),
            queries: problem
                .graph
                .queries()
                .filter(|&it| after[it as usize] < before[it as usize])
                .collect(),
            gain: problem.weigh(&before) - problem.weigh(&after),
            size: problem.graph.size_of(items),
        }
    }

    /// The move that gains most for its size: LMBR's next, which may copy several items, or a single copy.
    fn best(&self) -> Option<Move> {
        let (problem, mut log) = (self.problem, Log::after(Vec::new()));
        lmbr::add_copies(
            &mut Run::new(problem, packing(problem).ok()?, 0, &mut log),
            self.placement.clone(),
        );
        let proposed = log.finish().ok()?.into_iter().find_map(|event| match event.step {
            Step::Propose(best) => Some(self.weigh(&best.items, best.to)),
            _ => None,
        });
        let pairs = problem
            .graph
            .items()
            .flat_map(|item| (0..problem.partitions).map(move |to| (item, to)));
        let singles = pairs
            .filter(|&(item, to)| self.fits(item, to))
            .map(|(item, to)| self.weigh(&[item], to));
        let moves = proposed.into_iter().chain(singles).filter(|it| it.gain > 0);
        moves.min_by(|a, b| b.gain_per_size().total_cmp(&a.gain_per_size()))
    }

    fn queries(&self, queries: &[u32]) -> String {
        listed(queries.iter().map(|&query| strong(self.problem.query_name(query))), 4)
    }

    fn ask_item(&self) -> Reply<Event> {
        let piece = |item| {
            Piece::new("Copy", Pick::Thing(item), self.problem.item_id(item))
                .drawn_as("item", item as usize)
        };
        Reply::ask(
            "Pick an item to copy, so that queries visit fewer partitions.",
            self.problem.graph.items().map(piece).chain([Piece::claim("No copy helps")]),
        )
    }

    fn copy(&self, item: u32, to: u32) -> Reply<Event> {
        let (problem, name, place) = (self.problem, items(self.problem, &[item]), partition(to));
        if self.placement.holds(item, to) {
            return Reply::Illegal(format!("{place} holds {name} already."));
        }
        if !self.fits(item, to) {
            let (load, size) = (self.placement.loads()[to as usize], problem.graph.size(item));
            let (load, capacity, size) = (amount(load), amount(problem.capacity), amount(size));
            return Reply::Illegal(format!(
                "{place} holds {load} of its {capacity}, which leaves no room for {name}, of size {size}."
            ));
        }
        let (made, best) = (self.weigh(&[item], to), self.best());
        let is_begun =
            best.as_ref().is_some_and(|best| best.to == to && best.items.contains(&item));
        let better = best.filter(|best| !is_begun && best.gain_per_size() > made.gain_per_size());
        let mut remark = match made.gain {
            1.. => {
                format!("That saves {}, for {}.", visits(made.gain), self.queries(&made.queries))
            }
            _ if is_begun => {
                "That saves nothing yet, but it will with more copies beside it.".into()
            }
            0 => "That uses room, and saves no visit.".into(),
            _ => format!("That misleads the greedy covers, and costs {}.", visits(-made.gain)),
        };
        if let Some(best) = &better {
            let (copied, to) = (items(problem, &best.items), partition(best.to));
            remark += &format!(
                " Copying {copied} to {to} would have saved {}, more for its size.",
                visits(best.gain)
            );
        }
        let is_good = is_begun || made.gain > 0 && better.is_none();
        let total_span = Some(problem.total_span(self.placement) - made.gain);
        let event = Event {
            step: Step::Copy { moves: 1, last: made },
            changes: vec![Change::added(item, to)],
            total_span,
        };
        Reply::Legal { events: vec![event], remark, is_good }
    }

    /// Where to look for `best`.
    fn clue(&self, best: &Move) -> String {
        let copies = if best.items.len() == 1 {
            "One copy".into()
        } else {
            format!("{} copies", best.items.len())
        };
        format!("{copies} on {} would shorten {}.", partition(best.to), self.queries(&best.queries))
    }
}

impl Game<Event> for Copies<'_> {
    fn reply(&self, picks: &[Pick]) -> Reply<Event> {
        match *picks {
            [] => self.ask_item(),
            [Pick::Thing(item)] => {
                let prompt =
                    format!("Which partition gets a copy of {}?", items(self.problem, &[item]));
                Reply::ask(prompt, partition_pieces(self.problem, "Put it on"))
            }
            [Pick::Thing(item), Pick::Place(to)] => self.copy(item, to),
            _ => match self.best() {
                Some(best) => {
                    Reply::Illegal(format!("There is more to gain. {}", self.clue(&best)))
                }
                None => Reply::good(
                    vec![told(Step::Cover(Cover {
                        query: self.first_query,
                        partitions: Vec::new(),
                    }))],
                    "Right: no single copy saves a visit, and LMBR finds no group that does. Now read some queries.",
                ),
            },
        }
    }

    fn hint(&self) -> Hint {
        let Some(best) = self.best() else {
            return Hint::new(
                "Which queries are still split? Has any of their partitions room for what it lacks?",
                [Pick::Claim],
            );
        };
        Hint::new(self.clue(&best), [Pick::Thing(best.items[0]), Pick::Place(best.to)])
            .subtle_if(best.items.len() > 1 || best.queries.len() > 1)
    }
}
