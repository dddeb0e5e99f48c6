//! Push or relabel, on any kind's flow network.

use std::cmp::Reverse;

use super::{Game, Hint, Pick, Piece, Reply};
use crate::{
    flow_engine::{Edge, FlowEvent, FlowState, Node, Topology},
    kind::narration::strong,
    wording::capitalised,
};

/// In a larger network, only the nodes with excess get a button.
const MOST_NODES_ALL_OFFERED: usize = 14;

/// How a kind speaks of its network.
pub trait Words {
    /// A node in a sentence.
    fn node_name(&self, node: Node) -> String;

    /// An amount of flow in a sentence.
    fn amount(&self, units: i64) -> String;

    /// A sentence on why `edge` has no room.
    fn why_full(&self, flow: &FlowState, edge: Edge) -> String;

    fn node_piece(&self, group: &'static str, node: Node) -> Piece;

    fn edge_piece(&self, group: &'static str, flow: &FlowState, edge: Edge) -> Piece;
}

/// Pick a node with excess, and then an edge to push along, or a relabel.
pub struct Heights<'a, E> {
    pub topology: &'a Topology,
    pub flow: &'a FlowState,
    pub words: &'a dyn Words,
    /// Whether a relabel that leaves a gap lifts all that is above it.
    pub has_gap_rule: bool,
    pub wrap: fn(FlowEvent) -> E,
}

impl<E> Heights<'_, E> {
    /// The nodes with excess.
    pub fn active(&self) -> Vec<Node> {
        self.inner_nodes().filter(|&node| self.excess(node) > 0).collect()
    }

    /// The nodes whose excess has a way to the sink.
    pub fn hopeful(&self) -> Vec<Node> {
        let mut reached = vec![self.topology.sink];
        let mut next = 0;
        while let Some(&node) = reached.get(next) {
            next += 1;
            for edge in self.topology.edges().filter(|&edge| self.flow.room(edge) > 0) {
                let (from, to) = self.topology.ends(edge);
                if to == node && from != self.topology.source && !reached.contains(&from) {
                    reached.push(from);
                }
            }
        }
        self.active().into_iter().filter(|node| reached.contains(node)).collect()
    }

    fn inner_nodes(&self) -> impl Iterator<Item = Node> {
        let Topology { node_count, source, sink, .. } = *self.topology;
        (0..node_count as Node).filter(move |&node| node != source && node != sink)
    }

    fn excess(&self, node: Node) -> i64 {
        self.flow.excess[node as usize]
    }

    fn height(&self, node: Node) -> u32 {
        self.flow.height[node as usize]
    }

    fn head(&self, edge: Edge) -> Node {
        self.topology.ends(edge).1
    }

    fn edges_from(&self, node: Node) -> impl Iterator<Item = Edge> {
        let leaves = move |(from, to): (Node, Node)| from == node && to != node;
        self.topology.edges().filter(move |&edge| leaves(self.topology.ends(edge)))
    }

    /// The edge with room to the lowest neighbour. Excess can always go back the way it came.
    fn lowest_edge(&self, node: Node) -> Edge {
        let open = self.edges_from(node).filter(|&edge| self.flow.room(edge) > 0);
        let lowest = open.min_by_key(|&edge| (self.height(self.head(edge)), edge.is_backward()));
        lowest.expect("excess came by some arc")
    }

    fn downhill_edge(&self, node: Node) -> Option<Edge> {
        Some(self.lowest_edge(node))
            .filter(|&edge| self.height(self.head(edge)) < self.height(node))
    }

    fn ask_node(&self) -> Reply<E> {
        let offers_all = self.topology.node_count <= MOST_NODES_ALL_OFFERED;
        let nodes = self.inner_nodes().filter(|&node| offers_all || self.excess(node) > 0);
        Reply::ask(
            "Push or relabel. First pick a node that holds excess.",
            nodes.map(|node| self.words.node_piece("Work on", node)),
        )
    }

    fn ask_action(&self, node: Node) -> Reply<E> {
        let name = capitalised(&self.words.node_name(node));
        if self.excess(node) == 0 {
            return Reply::Illegal(format!(
                "{name} holds no excess, so it has nothing to push and no reason to rise."
            ));
        }
        let prompt = format!(
            "{name} holds {} at height {}. Push to a lower neighbour by an arc with room or, if there is none, relabel.",
            self.words.amount(self.excess(node)),
            strong(self.height(node)),
        );
        let pushes =
            self.edges_from(node).map(|edge| self.words.edge_piece("Push", self.flow, edge));
        Reply::ask(prompt, pushes.chain([Piece::new("Or", Pick::Relabel, "Relabel")]))
    }

    fn push(&self, node: Node, edge: Edge) -> Reply<E> {
        let (head, room) = (self.head(edge), self.flow.room(edge));
        let (from, to) = (self.words.node_name(node), self.words.node_name(head));
        if room == 0 {
            return Reply::Illegal(self.words.why_full(self.flow, edge));
        }
        if self.height(head) >= self.height(node) {
            return Reply::Illegal(format!(
                "{} is not lower than {from}: its height is {}, against {}. Excess only runs downhill.",
                capitalised(&to),
                strong(self.height(head)),
                strong(self.height(node)),
            ));
        }
        let amount = room.min(self.excess(node));
        let remark = match (edge.is_backward(), amount < self.excess(node)) {
            (true, _) => format!("That undoes flow: {to} gets {} back.", self.words.amount(amount)),
            (_, true) => format!(
                "The arc takes only {}, so {from} still holds excess.",
                self.words.amount(amount)
            ),
            _ => format!("All the excess of {from} runs down to {to}."),
        };
        Reply::good(vec![(self.wrap)(FlowEvent::Push { edge, amount, thread: None })], remark)
    }

    fn relabel(&self, node: Node) -> Reply<E> {
        let (name, from) = (capitalised(&self.words.node_name(node)), self.height(node));
        let lowest = self.head(self.lowest_edge(node));
        let (neighbour, floor) = (self.words.node_name(lowest), self.height(lowest));
        if floor < from {
            return Reply::Illegal(format!(
                "{name} may rise only when it is stuck. It has room to push to {neighbour}, at height {} against its own {}.",
                strong(floor),
                strong(from),
            ));
        }
        let top = self.topology.node_count as u32;
        let others = (0..top).filter(|&other| other != node);
        let is_alone = others.clone().all(|other| self.height(other) != from);
        let (event, remark) = if self.has_gap_rule && is_alone && from < top {
            let above = others.filter(|&other| (from..top).contains(&self.height(other)));
            let nodes = [node].into_iter().chain(above).collect();
            let remark = format!(
                "{name} was stuck, and alone at its height, so the gap rule lifts it over the source."
            );
            (FlowEvent::Gap { height: from, nodes, to: top + 1 }, remark)
        } else {
            let remark = format!("{name} was stuck. Now it stands just above {neighbour}.");
            (FlowEvent::Relabel { node, from, to: floor + 1, thread: None }, remark)
        };
        Reply::good(vec![(self.wrap)(event)], remark)
    }
}

impl<E> Game<E> for Heights<'_, E> {
    fn reply(&self, picks: &[Pick]) -> Reply<E> {
        match *picks {
            [Pick::Place(node)] => self.ask_action(node),
            [Pick::Place(node), Pick::Edge(edge)] => self.push(node, edge),
            [Pick::Place(node), _] => self.relabel(node),
            _ => self.ask_node(),
        }
    }

    fn hint(&self) -> Hint {
        let hopeful = self.hopeful();
        let rank = |&node: &Node| (!hopeful.contains(&node), Reverse(self.height(node)));
        let node = self.active().into_iter().min_by_key(rank).expect("a turn has excess");
        let nudge = format!(
            "Look at {}, at height {}. Is any neighbour lower, with room on the way? An arc that brought flow has room to take it back.",
            self.words.node_name(node),
            strong(self.height(node)),
        );
        let edge = self.downhill_edge(node);
        Hint::new(nudge, [Pick::Place(node), edge.map_or(Pick::Relabel, Pick::Edge)])
            .subtle_if(edge.is_some_and(Edge::is_backward) && !hopeful.is_empty())
    }
}
