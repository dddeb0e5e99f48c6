//! What the present step is about, which every picture points at in its own way.

use replicaflow::internal::{
    flow_engine::{Edge, FlowEvent, Node},
    problems::retrieval::{Event, Part, Problem, State},
    trace::Frame,
};

use crate::scene::colour;

pub struct Focus<'a> {
    pub problem: &'a Problem,
    pub state: &'a State,
    pub step: usize,
    pub event: Option<&'a Event>,
    /// The edges that flow has just run along.
    pub moved: Vec<Edge>,
    acting: Vec<Node>,
    /// By node, whether it belongs to the stuck set or to the proof. Empty at other steps.
    blamed: Vec<bool>,
}

impl<'a> Focus<'a> {
    pub fn of(problem: &'a Problem, frame: &'a Frame<Problem>) -> Self {
        let (state, event) = (&frame.state, frame.event.as_ref());
        let (bucket, disk) =
            (|&it: &u32| problem.node(Part::Bucket(it)), |&it: &u32| problem.node(Part::Disk(it)));
        let moved = match event {
            Some(&Event::Flow(FlowEvent::Push { edge, .. })) => vec![edge],
            Some(Event::Flow(FlowEvent::Augment { path, .. })) => path.clone(),
            Some(Event::Place { .. } | Event::Reroute { .. }) => state.path.clone(),
            _ => Vec::new(),
        };
        let acting = match event {
            Some(Event::Flow(event)) => event.actor(problem.topology()).into_iter().collect(),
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
            Some(Event::Stuck { disks, .. }) => blame(disks, &problem.confined_to(disks)),
            Some(Event::Proof(proof)) => blame(&proof.disks, &proof.buckets),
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
    pub fn class(&self, part: Part) -> String {
        match part {
            Part::Source | Part::Sink => "node terminal".into(),
            Part::Disk(disk) => format!("node solid {}", self.disk_colour(disk)),
            Part::Bucket(bucket) => match self.state.disk_of(self.problem, bucket) {
                Some(disk) => format!("node tinted {}", self.disk_colour(disk)),
                None => "node".into(),
            },
        }
    }
}
