//! What the present step is about, which every picture points at in its own way.

use replicaflow::internal::{
    flow_engine::{Edge, FlowEvent, Node},
    problems::retrieval::{Event, Part, Problem, State},
    trace::Frame,
};

use crate::scene::{Look, colour};

pub struct Focus<'a> {
    pub problem: &'a Problem,
    pub state: &'a State,
    pub step: usize,
    pub event: Option<&'a Event>,
    /// The paths that flow has just run along, with how much. Each thread has its own.
    pub moved: Vec<(Vec<Edge>, i64)>,
    acting: Vec<Node>,
    /// By node, whether it belongs to the stuck set or to the proof. Empty at other steps.
    blamed: Vec<bool>,
}

impl<'a> Focus<'a> {
    pub fn of(problem: &'a Problem, frame: &'a Frame<Problem>) -> Self {
        let (state, event) = (&frame.state, frame.event.as_ref());
        let (bucket, disk) =
            (|&it: &u32| problem.node(Part::Bucket(it)), |&it: &u32| problem.node(Part::Disk(it)));
        let sent = |event: &FlowEvent| match *event {
            FlowEvent::Push { amount, .. } | FlowEvent::Augment { amount, .. } => {
                Some((event.edges(), amount))
            }
            _ => None,
        };
        let moved = match event {
            Some(Event::Flow(event)) => event.moves().iter().filter_map(sent).collect(),
            Some(Event::Place { .. } | Event::Reroute { .. }) => vec![(state.path.clone(), 1)],
            _ => Vec::new(),
        };
        let acting = match event {
            Some(Event::Flow(event)) => {
                event.moves().iter().filter_map(|it| it.actor(problem.topology())).collect()
            }
            Some(Event::Raise { disks, .. }) => disks.iter().map(disk).collect(),
            Some(Event::Place { bucket: it, .. } | Event::Wait { bucket: it }) => vec![bucket(it)],
            Some(Event::Reroute { moves }) => {
                moves.iter().map(|&(moved, ..)| bucket(&moved)).collect()
            }
            _ => Vec::new(),
        };
        let blame = |disks: &[u32], buckets: &[u32]| {
            let mut blamed = vec![false; problem.topology().node_count];
            disks
                .iter()
                .map(disk)
                .chain(buckets.iter().map(bucket))
                .for_each(|it| blamed[it as usize] = true);
            blamed
        };
        let blamed = match event {
            // If every disk is to blame, none stands out.
            Some(Event::Stuck { disks, .. }) if disks.len() < problem.disks.len() => {
                blame(disks, &problem.confined_to(disks))
            }
            Some(Event::Proof(proof)) if !proof.is_even(problem) => {
                blame(&proof.disks, &proof.buckets)
            }
            Some(Event::Stranded) => blame(&[], &problem.stranded),
            _ => Vec::new(),
        };
        Self { problem, state, step: frame.step, event, moved, acting, blamed }
    }

    pub fn flow_event(&self) -> Option<&'a FlowEvent> {
        match self.event {
            Some(Event::Flow(event)) => Some(event),
            _ => None,
        }
    }

    /// The class that shows a node's part in this step.
    pub fn emphasis(&self, part: Part) -> &'static str {
        let node = self.problem.node(part);
        match self.blamed.get(node as usize) {
            Some(true) => "blamed",
            Some(false) if matches!(part, Part::Bucket(_) | Part::Disk(_)) => "aside",
            _ if self.acting.contains(&node) => "now",
            _ => "",
        }
    }

    pub fn disk_colour(&self, disk: u32) -> &'static str {
        colour(self.problem.disk_names[disk as usize].index)
    }

    /// A bucket is tinted like the disk that has its unit.
    pub fn look(&self, part: Part) -> Look {
        let (kind, disk) = match part {
            Part::Source | Part::Sink => ("terminal", None),
            Part::Disk(disk) => ("solid", Some(disk)),
            Part::Bucket(bucket) => self
                .state
                .disk_of(self.problem, bucket)
                .map_or(("", None), |disk| ("tinted", Some(disk))),
        };
        [kind, disk.map_or("", |disk| self.disk_colour(disk)), self.emphasis(part)]
    }

    pub fn excess(&self, part: Part) -> i64 {
        self.state.flow.excess[self.problem.node(part) as usize]
    }
}
