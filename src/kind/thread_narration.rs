//! The parallel method's threads, in any kind's words.

use super::narration::strong;
use crate::{
    flow_engine::{FlowEvent, FlowState, Meeting, Node, Thread, Topology},
    wording::{capitalised, listed},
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

    fn meeting(&self) -> String {
        let met = self.state.latest_beat().find_map(|it| Some((it.thread, it.meeting?)));
        met.map_or(String::new(), |(thread, Meeting { node, other })| {
            let (first, second) = (thread.min(other) + 1, thread.max(other) + 1);
            format!(" Threads {first} and {second} meet at {}.", (self.name)(node))
        })
    }
}
