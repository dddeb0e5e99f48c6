//! Pushes, relabels and searches, in terms of buckets and disks.

use super::{Narrated, Narrator};
use crate::{
    flow_engine::{Edge, FlowEvent, Node},
    kind::{narration::strong, thread_narration::Threads},
    problems::retrieval::{Algorithm, Part},
    wording::{capitalised, counted, grouped},
};

impl Narrator<'_> {
    pub(super) fn flow(&self, event: &FlowEvent) -> Narrated {
        let threads = Threads {
            topology: self.problem.topology(),
            state: &self.state.flow,
            name: &|node| self.name(self.problem.part(node)),
            amount: &|amount| strong(grouped(amount)),
        };
        let by = |thread, sentence: String| threads.alone(thread, &sentence);
        match *event {
            FlowEvent::Flood { amount } => ("flood", format!(
                "The source sends a unit to each bucket that has no disk yet: {} in all. A node that \
                 holds units it has not passed on has excess.",
                strong(grouped(amount)),
            )),
            FlowEvent::ExactHeights { first: true, .. } => ("heights",
                "Each node's height is set to its number of steps from the sink. Excess only runs \
                 downhill, so it will head there.".into(),
            ),
            FlowEvent::ExactHeights { first: false, .. } if self.algorithm == Algorithm::PushRelabelSynchronous => ("heights",
                "The threads measure all heights afresh: by the steps to the sink or, once units are on \
                 their way back, to the source.".into(),
            ),
            FlowEvent::TurnBack => ("back",
                "No more units can reach the sink. Those that are stranded now go back to the source.".into(),
            ),
            FlowEvent::ExactHeights { first: false, .. } => ("heights",
                "Lifting nodes one by one is slow, so all heights are measured afresh. Any node that \
                 can no longer reach the sink goes above the source, to drain back.".into(),
            ),
            FlowEvent::Deal { ref owners } => ("deal", threads.deal(owners, &|_| true)),
            FlowEvent::Exchange { heights, pushes } => ("exchange", threads.exchange(heights, pushes)),
            FlowEvent::Relabel { node, to, thread, .. } if let Some(told) = threads.cut_off(node, to) => ("relabel", by(thread, told)),
            FlowEvent::Push { edge, amount, thread } => ("push", by(thread, self.push(edge, amount))),
            FlowEvent::Relabel { node, from, to, thread } => ("relabel", by(thread, self.relabel(node, from, to))),
            FlowEvent::Together(ref moves) => ("push", threads.together(moves)),
            FlowEvent::Search { from } => ("search", format!(
                "Look for a path from {} to the sink.",
                self.name(self.problem.part(from)),
            )),
            FlowEvent::Advance { edge } => ("search", self.advance(edge)),
            FlowEvent::Retreat { node } => ("search", format!(
                "Nothing new can be reached from {}, so back up.",
                self.name(self.problem.part(node)),
            )),
            FlowEvent::NoPath => ("no-path",
                "There is no path: every disk within reach has all the reads that it is allowed.".into(),
            ),
            FlowEvent::Augment { ref path, .. } => {
                let moves = path.iter().filter_map(|&edge| match self.ends(edge) {
                    (Part::Bucket(bucket), Part::Disk(disk)) => Some((bucket, disk)),
                    _ => None,
                });
                ("augment", self.moves(&moves.collect::<Vec<_>>()))
            }
            // The rest come from methods that retrieval does not use.
            _ => Narrated::default(),
        }
    }

    fn push(&self, edge: Edge, amount: i64) -> String {
        let (from, to) = self.ends(edge);
        let (sender, receiver) = (self.name(from), self.name(to));
        match (from, to) {
            (Part::Disk(disk), Part::Sink) => format!(
                "{sender} passes {} to the sink. It now has {} of the {} that it can finish by {}.",
                counted(amount, "unit"),
                strong(grouped(self.state.load(disk))),
                counted(self.state.capacity(disk), "read"),
                self.guess(),
            ),
            (Part::Disk(_), _) => {
                format!("{sender} has more than it can read, so it hands {receiver} its unit back.")
            }
            (_, Part::Disk(disk)) => {
                let waiting = self.state.flow.excess[self.problem.node(to) as usize];
                let outlook = match self.state.capacity(disk) - self.state.load(disk) - waiting {
                    0.. => "That disk has time to read it.",
                    _ => {
                        "That disk now has more than it can read in time, so a unit must come back."
                    }
                };
                format!("{sender} pushes its unit down to {receiver}. {outlook}")
            }
            _ => format!(
                "{sender} is higher than the source, so its unit runs back there, unplaced."
            ),
        }
    }

    fn relabel(&self, node: Node, from: u32, to: u32) -> String {
        let part = self.problem.part(node);
        let (why, lowest) = match part {
            Part::Disk(_) => {
                ("is full and has nowhere lower to send its excess", "its lowest bucket")
            }
            _ => ("holds a unit but has no lower neighbour", "the lowest one"),
        };
        let (name, from, to) = (self.name(part), strong(from), strong(to));
        format!("{name} {why}, so it rises from height {from} to {to}, just above {lowest}.")
    }

    fn advance(&self, edge: Edge) -> String {
        let (from, to) = self.ends(edge);
        let (here, next) = (self.name(from), self.name(to));
        match (from, to) {
            (_, Part::Sink) => format!("{} has room for another read: a path!", capitalised(&here)),
            (Part::Disk(_), _) => {
                format!(
                    "{} is full. Could {next}, which it reads, move elsewhere?",
                    capitalised(&here)
                )
            }
            _ => format!("Try {next}, which holds a copy of {here}."),
        }
    }
}
