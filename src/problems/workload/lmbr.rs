//! LMBR, in its improved form: again and again, copy the group of items from one partition to
//! another that saves most span for its size, judged by the partitions that queries really read.
//!
//! A move changes the covers of few queries. Only the pairs of partitions whose best move may have
//! got better are rated again at once; the others are when they reach the head of the queue.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
};

use super::{
    Event, Move, Placement, Step,
    covers::{Covers, Pair},
    hpa,
    run::Run,
    spare_room,
};
use crate::trace::Observer;

/// About how many steps a large run is shown in.
const BATCHES: u32 = 100;

pub(super) fn solve(run: &mut Run<impl Observer<Event>>) -> Placement {
    let placement = Placement::of(run.problem, (0..).zip(hpa::spread(run)));
    add_copies(run, placement)
}

pub(super) fn without_shortcuts(run: &mut Run<impl Observer<Event>>) -> Placement {
    let placement = Placement::of(run.problem, (0..).zip(hpa::spread(run)));
    copy_between_pairs(run, Covers::new(run.problem, placement).without_shortcuts())
}

/// Goes on from any placement that stores every item.
pub(super) fn add_copies(run: &mut Run<impl Observer<Event>>, placement: Placement) -> Placement {
    let placement = copy_between_pairs(run, Covers::new(run.problem, placement));
    let (mut moves, mut last) = (0, None);
    let placement = spare_room::fill(run, placement, |run, placement, made| {
        if run.shows_every_move() {
            run.tell(|| Step::Propose(made.clone()));
            run.show(placement, || Step::Copy { moves: 1, last: made });
        } else {
            (moves, last) = (moves + 1, Some(made));
        }
    });
    if let Some(last) = last {
        run.show(&placement, || Step::Copy { moves, last });
    }
    placement
}

fn copy_between_pairs(run: &mut Run<impl Observer<Event>>, mut covers: Covers) -> Placement {
    let problem = run.problem;
    let mut queue = Queue::default();
    // The number of moves is not known in advance, so batches start small and grow.
    let splits: usize = covers.readers.iter().map(BTreeSet::len).sum();
    let (mut batch, mut batches) =
        (if problem.is_small() { 1 } else { 1 + splits as u32 / 8 / BATCHES }, 0);
    let (mut unshown, mut last, mut is_first) = (0, None, true);
    // Peeling is a heuristic, so only a full survey can tell that no move gains.
    loop {
        for from in 0..problem.partitions {
            for to in covers.partners(from) {
                queue.rate((from, to), covers.best_move((from, to)).as_ref());
            }
            run.progress(std::mem::take(&mut covers.work));
        }
        if std::mem::take(&mut is_first) {
            run.tell(|| Step::Survey { moves: queue.ranks.len() as u32 });
        }
        let mut has_gained = false;
        while let Some(pair) = queue.head() {
            let best = covers.best_move(pair);
            run.progress(std::mem::take(&mut covers.work));
            queue.rate(pair, best.as_ref());
            let Some(best) = best.filter(|_| queue.head() == Some(pair)) else { continue };
            let Some(improved) = covers.make(&best) else {
                queue.rate(pair, None);
                continue;
            };
            for pair in improved {
                queue.rate(pair, covers.best_move(pair).as_ref());
            }
            if run.shows_every_move() {
                run.tell(|| Step::Propose(best.clone()));
            }
            (has_gained, unshown, last) = (true, unshown + 1, Some(best));
            if let Some(last) = last.take_if(|_| unshown == batch) {
                run.show(&covers.placement, || Step::Copy { moves: unshown, last });
                (unshown, batches) = (0, batches + 1);
                if !problem.is_small() && batches % (BATCHES / 2) == 0 {
                    batch *= 2;
                }
            }
        }
        if !has_gained {
            break;
        }
    }
    if let Some(last) = last {
        run.show(&covers.placement, || Step::Copy { moves: unshown, last });
    }
    covers.placement
}

/// The pairs that have a gainful move, by its gain for its size when it was last rated.
#[derive(Default)]
struct Queue {
    ranks: BTreeMap<Pair, u64>,
    order: BTreeSet<(u64, Reverse<Pair>)>,
}

impl Queue {
    fn head(&self) -> Option<Pair> {
        self.order.last().map(|&(_, Reverse(pair))| pair)
    }

    fn rate(&mut self, pair: Pair, best: Option<&Move>) {
        if let Some(rank) = self.ranks.remove(&pair) {
            self.order.remove(&(rank, Reverse(pair)));
        }
        // The bits of a positive float are in its order.
        if let Some(rank) = best.map(|best| best.gain_per_size().to_bits()) {
            self.ranks.insert(pair, rank);
            self.order.insert((rank, Reverse(pair)));
        }
    }
}
