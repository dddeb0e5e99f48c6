//! The parallel method's threads, in any kind's words.

use super::narration::strong;
use crate::{
    flow_engine::{FlowEvent, FlowState, Meeting, Node, Thread, Topology},
    wording::{capitalised, counted, grouped, listed},
};

pub struct Threads<'a> {
    pub topology: &'a Topology,
    /// The state after the step.
    pub state: &'a FlowState,
    pub name: &'a dyn Fn(Node) -> String,
    pub amount: &'a dyn Fn(i64) -> String,
}

fn thread_name(thread: Thread) -> String {
    strong(format!("Thread {}", thread + 1))
}

impl Threads<'_> {
    /// `sentence` as the work of `thread`, if the run has threads.
    pub fn alone(&self, thread: Option<Thread>, sentence: &str) -> String {
        match thread {
            Some(thread) => format!("{}: {sentence}{}", thread_name(thread), self.meeting()),
            None => capitalised(sentence),
        }
    }

    pub fn together(&self, moves: &[FlowEvent]) -> String {
        let told = |event: &FlowEvent| {
            let deed = match *event {
                FlowEvent::Push { edge, amount, .. } => {
                    let (from, to) = self.topology.ends(edge);
                    format!(
                        "pushes {} from {} to {}",
                        (self.amount)(amount),
                        (self.name)(from),
                        (self.name)(to)
                    )
                }
                FlowEvent::Relabel { node, to, .. } => {
                    format!("lifts {} to height {}", (self.name)(node), strong(to))
                }
                _ => String::new(),
            };
            format!("{} {deed}", thread_name(event.thread().unwrap_or(0)))
        };
        format!("At the same time, {}.{}", listed(moves.iter().map(told), 3), self.meeting())
    }

    /// `is_named` leaves out the nodes that only help.
    pub fn deal(&self, owners: &[Option<Thread>], is_named: &dyn Fn(Node) -> bool) -> String {
        let share = |thread| {
            let nodes =
                (0..).zip(owners).filter(|&(node, &owner)| owner == Some(thread) && is_named(node));
            let nodes: Vec<Node> = nodes.map(|(node, _)| node).collect();
            let names = listed(nodes.iter().map(|&node| (self.name)(node)), 4);
            (!nodes.is_empty()).then(|| format!(" {} owns {names}.", thread_name(thread)))
        };
        let threads = 0..=owners.iter().flatten().copied().max().unwrap_or(0);
        let shares: String = threads.filter_map(share).take(3).collect();
        format!("The nodes are dealt out, and only a node's owner may change it.{shares}")
    }

    pub fn exchange(&self, heights: u32, pushes: u32) -> String {
        let heights = (heights > 0).then(|| counted(heights, "new height"));
        let pushes = (pushes > 0)
            .then(|| format!("flow along {} between their nodes", counted(pushes, "arc")));
        let news = listed(heights.into_iter().chain(pushes), 2);
        let round = strong(format!("Round {}", grouped(self.state.counts.rounds)));
        match news.is_empty() {
            true => format!("{round} ends. The threads have nothing to tell each other."),
            false => {
                format!("{round} ends. Only now do the threads tell each other their news: {news}.")
            }
        }
    }

    /// If the method in rounds has lifted a node as far as it may, what that means.
    pub fn cut_off(&self, node: Node, height: u32) -> Option<String> {
        (self.state.has_rounds && height as usize == self.topology.node_count).then(|| {
            format!(
                "{} has no way left to the sink, so it rises to the source's height, {}. Its excess waits there.",
                (self.name)(node),
                strong(height),
            )
        })
    }

    fn meeting(&self) -> String {
        let met = self.state.latest_beat().find_map(|it| Some((it.thread, it.meeting?)));
        met.map_or(String::new(), |(thread, Meeting { node, other })| {
            let (first, second) = (thread.min(other) + 1, thread.max(other) + 1);
            format!(" Threads {first} and {second} meet at {}.", (self.name)(node))
        })
    }
}
