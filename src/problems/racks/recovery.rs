//! What a placement is worth: its totals, and what survives a failure.

use super::{Problem, Replica};

/// Times are in millionths of a millisecond.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Totals {
    pub placed: usize,
    pub unplaced: usize,
    pub violations: usize,
    pub cost: i64,
    /// The time of a block's fastest copy, averaged over the blocks that have one.
    pub average_recovery: i64,
    /// The longest that any block takes if its copies are tried in turn, and only the last is sound.
    pub worst_recovery: i64,
}

impl Totals {
    /// The share of the placed copies that are late.
    pub fn violation_ratio(&self) -> f64 {
        self.violations as f64 / self.placed.max(1) as f64
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    Node(u32),
    /// Its nodes fail. The racks below it can still be reached.
    Rack(u32),
}

/// A block that a failure touches.
#[derive(Clone, Debug, PartialEq)]
pub struct Recovery {
    pub request: u32,
    /// The failed nodes that held its copies.
    pub lost_copies: Vec<u32>,
    pub source: Source,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    /// Only copies failed, so reads are not delayed.
    Original,
    /// The original failed. This is the fastest copy that survives.
    Copy(Replica),
    Lost,
}

impl Problem {
    /// `copies` are by request, as in [`super::State`].
    pub fn totals(&self, copies: &[Vec<Replica>]) -> Totals {
        let (mut totals, mut fastest, mut blocks) = (Totals::default(), 0, 0);
        for copies in copies.iter().filter(|copies| !copies.is_empty()) {
            let times = copies.iter().map(|copy| copy.time);
            let sum: i64 = times.clone().sum();
            totals.placed += copies.len();
            totals.violations += copies.iter().filter(|copy| copy.late).count();
            totals.cost += sum;
            totals.worst_recovery = totals.worst_recovery.max(sum);
            fastest += times.min().unwrap_or(0);
            blocks += 1;
        }
        totals.unplaced = self.copy_count() - totals.placed;
        totals.average_recovery = (fastest + blocks / 2) / blocks.max(1);
        totals
    }

    pub fn fails(&self, failure: Failure, node: u32) -> bool {
        match failure {
            Failure::Node(failed) => node == failed,
            Failure::Rack(failed) => self.nodes[node as usize].rack == failed,
        }
    }

    /// The blocks that lose their original or a copy, in the order of their requests.
    pub fn recoveries(&self, copies: &[Vec<Replica>], failure: Failure) -> Vec<Recovery> {
        let fails = |node| self.fails(failure, node);
        let recovery = |(request, copies): (u32, &Vec<Replica>)| {
            let lost_copies: Vec<u32> =
                copies.iter().map(|it| it.node).filter(|&it| fails(it)).collect();
            let source = if fails(self.requests[request as usize].node) {
                let survivors = copies.iter().copied().filter(|copy| !fails(copy.node));
                survivors.min_by_key(|copy| copy.time).map_or(Source::Lost, Source::Copy)
            } else if lost_copies.is_empty() {
                return None;
            } else {
                Source::Original
            };
            Some(Recovery { request, lost_copies, source })
        };
        (0..).zip(copies).filter_map(recovery).collect()
    }
}
