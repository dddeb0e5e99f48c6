//! Buckets and disks as pieces, and in sentences.

use crate::{
    flow_engine::{Edge, FlowState, Node},
    kind::narration::{ms, strong},
    practice::{Pick, Piece, Words},
    problems::retrieval::{Part, Problem, narration::name},
    wording::{capitalised, counted},
};

pub fn piece(problem: &Problem, group: &'static str, pick: Pick, part: Part) -> Piece {
    Piece::new(group, pick, problem.label(part)).drawn_as("node", problem.node(part) as usize)
}

/// For a disk that may read no more than its `capacity`.
pub fn why_disk_is_full(problem: &Problem, disk: u32, capacity: i64) -> String {
    let (name, timing) =
        (capitalised(&name(problem, Part::Disk(disk))), &problem.disks[disk as usize]);
    let next = ms(timing.finish(capacity + 1));
    match capacity {
        0 => format!("{name} is not allowed a read yet: its first would end at {next}."),
        _ => format!(
            "{name} has the {} that it is allowed: another would end at {next}.",
            strong(counted(capacity, "read"))
        ),
    }
}

impl Words for Problem {
    fn node_name(&self, node: Node) -> String {
        name(self, self.part(node))
    }

    fn amount(&self, units: i64) -> String {
        strong(counted(units, "unit"))
    }

    fn why_full(&self, flow: &FlowState, edge: Edge) -> String {
        let (from, to) = self.topology().ends(edge);
        let (sender, receiver) = (capitalised(&self.node_name(from)), self.node_name(to));
        match (self.part(from), self.part(to)) {
            (Part::Disk(disk), Part::Sink) => {
                why_disk_is_full(self, disk, flow.capacity[edge.arc()])
            }
            _ if edge.is_backward() => {
                format!("{sender} got no unit from {receiver}, so it has none to hand back there.")
            }
            _ => format!("{sender} has sent a unit to {receiver} already."),
        }
    }

    fn node_piece(&self, group: &'static str, node: Node) -> Piece {
        piece(self, group, Pick::Place(node), self.part(node))
    }

    fn edge_piece(&self, group: &'static str, _: &FlowState, edge: Edge) -> Piece {
        let part = self.part(self.topology().ends(edge).1);
        let place = match part {
            Part::Source => "the source",
            Part::Sink => "the sink",
            _ => self.label(part),
        };
        let label = format!("{} {place}", if edge.is_backward() { "Back to" } else { "To" });
        Piece { label, ..piece(self, group, Pick::Edge(edge), part) }
    }
}
