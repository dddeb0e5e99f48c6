//! Ways to choose an I/O node that never reconsider. Each returns the sender of every read.

use std::{cmp::Reverse, collections::BinaryHeap};

use rand::{RngExt, SeedableRng};

use super::{Event, Problem};
use crate::{kind::Random, trace::Observer};

/// Lowest destination degree first: each read goes to its least loaded holder, the first on a tie.
/// `senders` are those of the first reads, if any have one already.
pub fn least_loaded(
    problem: &Problem,
    mut senders: Vec<u32>,
    observer: &mut impl Observer<Event>,
) -> Vec<u32> {
    let mut loads = problem.loads(&senders);
    senders.reserve_exact(problem.reads.len() - senders.len());
    let mut lightest = BinaryHeap::new();
    for data in problem.wanted_data() {
        let holders = problem.holders(data);
        lightest.clear();
        lightest.extend(holders.iter().map(|&node| loads[node as usize]).zip(0..).map(Reverse));
        for read in senders.len() as u32..problem.reads_of(data).end {
            let mut top = lightest.peek_mut().expect("an item that is read has a holder");
            let Reverse((load, position)): &mut Reverse<(u32, usize)> = &mut top;
            let io_node = holders[*position];
            *load += 1;
            loads[io_node as usize] = *load;
            senders.push(io_node);
            observer.report(|| Event::Place { read, io_node });
        }
    }
    senders
}

pub fn random(problem: &Problem, seed: u64, observer: &mut impl Observer<Event>) -> Vec<u32> {
    let mut random = Random::seed_from_u64(seed);
    let place = |(read, wanted): (u32, &super::Read)| {
        let holders = problem.holders(wanted.data);
        let io_node = holders[random.random_range(0..holders.len() as u32) as usize];
        observer.report(|| Event::Place { read, io_node });
        io_node
    };
    (0..).zip(&problem.reads).map(place).collect()
}
