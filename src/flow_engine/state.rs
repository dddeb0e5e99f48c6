//! A flow algorithm's state, rebuilt from its events.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::{Edge, FlowEvent, Node, Thread, Topology};

const THREAD_OPERATIONS_KEPT: usize = 96;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct FlowState {
    pub capacity: Vec<i64>,
    pub flow: Vec<i64>,
    /// Inflow minus outflow, by node.
    pub excess: Vec<i64>,
    pub height: Vec<u32>,
    /// The edges by which the current search first reached a node.
    pub searched: Vec<Edge>,
    /// The path from the search's start to where it stands.
    pub trail: Vec<Edge>,
    /// By node, Dinic's level. Empty for other methods.
    pub level: Vec<u32>,
    /// The nodes that Dinic has backed out of in this round.
    pub dead_ends: Vec<Node>,
    /// By node. Empty until a method sets prices.
    pub price: Vec<i64>,
    /// The nodes that the current search has settled, with their distances.
    pub settled: Vec<(Node, i64)>,
    /// By arc, whether it is in the simplex's tree. Empty before the first pivot.
    pub in_tree: Vec<bool>,
    /// While costs are being scaled.
    pub tolerance: Option<Tolerance>,
    /// By node, the edge by which it hangs in a search tree. Empty for other methods.
    pub parent_edge: Vec<Option<Edge>>,
    pub counts: Counts,
    /// Operations so far, by thread.
    pub thread_totals: Vec<u64>,
    /// The latest operations of the threads, oldest first.
    pub thread_log: VecDeque<ThreadOperation>,
    /// How many steps the threads have taken, alone or together.
    pub beats: u64,
    /// Whether the threads work in rounds, each on its own nodes. Then they never meet.
    pub has_rounds: bool,
    /// By node, the last thread to change it since the heights were measured. Empty without threads.
    last_thread: Vec<Option<Thread>>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Counts {
    pub pushes: u64,
    pub relabels: u64,
    pub global_relabels: u64,
    pub edges_searched: u64,
    pub paths: u64,
    pub gaps: u64,
    pub level_rounds: u64,
    pub cycles: u64,
    pub pivots: u64,
    pub adoptions: u64,
    pub rounds: u64,
}

/// No edge with room has a reduced cost below −`epsilon`. That and the prices are in `scale`ths of a cost.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Tolerance {
    pub epsilon: i64,
    pub scale: i64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ThreadOperation {
    pub thread: Thread,
    pub node: Node,
    pub is_push: bool,
    pub beat: u64,
    pub meeting: Option<Meeting>,
}

/// A thread has come to a node that `other` was the last to change.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Meeting {
    pub node: Node,
    pub other: Thread,
}

impl FlowState {
    pub fn new(topology: &Topology, capacity: Vec<i64>) -> Self {
        Self {
            flow: vec![0; capacity.len()],
            capacity,
            excess: vec![0; topology.node_count],
            height: vec![0; topology.node_count],
            ..Self::default()
        }
    }

    /// The residual capacity of `edge`.
    pub fn room(&self, edge: Edge) -> i64 {
        let flow = self.flow[edge.arc()];
        if edge.is_backward() { flow } else { self.capacity[edge.arc()] - flow }
    }

    /// What the threads did in their latest step.
    pub fn latest_beat(&self) -> impl Iterator<Item = &ThreadOperation> {
        self.thread_log.iter().filter(|operation| operation.beat == self.beats)
    }

    pub fn apply(&mut self, topology: &Topology, event: &FlowEvent) {
        self.beats += u64::from(event.moves()[0].thread().is_some());
        self.book(topology, event);
    }

    fn book(&mut self, topology: &Topology, event: &FlowEvent) {
        match event {
            FlowEvent::Together(moves) => moves.iter().for_each(|it| self.book(topology, it)),
            FlowEvent::Flood { .. } => self.flood(topology),
            FlowEvent::ExactHeights { heights, .. } => {
                self.height.clone_from(heights);
                self.counts.global_relabels += 1;
                self.last_thread.clear();
            }
            &FlowEvent::Push { edge, amount, thread } => {
                self.send(topology, edge, amount);
                self.counts.pushes += 1;
                let (from, to) = topology.ends(edge);
                self.log(topology, thread, from, Some(to));
            }
            &FlowEvent::Relabel { node, to, thread, .. } => {
                self.height[node as usize] = to;
                self.counts.relabels += 1;
                self.log(topology, thread, node, None);
            }
            FlowEvent::Search { .. } => self.forget_search(),
            &FlowEvent::Advance { edge } => {
                self.searched.push(edge);
                self.trail.push(edge);
                self.counts.edges_searched += 1;
            }
            &FlowEvent::Retreat { node } => {
                self.trail.pop();
                self.dead_ends.extend((!self.level.is_empty()).then_some(node));
            }
            FlowEvent::NoPath => self.trail.clear(),
            FlowEvent::Augment { path, amount } => {
                path.iter().for_each(|&edge| self.send(topology, edge, *amount));
                self.counts.paths += 1;
                self.forget_search();
            }
            FlowEvent::Gap { nodes, to, .. } => {
                nodes.iter().for_each(|&node| self.height[node as usize] = *to);
                self.counts.gaps += 1;
            }
            FlowEvent::TurnBack | FlowEvent::NegativeCycle { .. } | FlowEvent::Enter { .. } => {}
            &FlowEvent::Reach { edge } => self.reach(edge),
            FlowEvent::Levels { levels } => {
                self.level.clone_from(levels);
                self.dead_ends.clear();
                self.counts.level_rounds += 1;
            }
            FlowEvent::Blocked => self.forget_search(),
            FlowEvent::Prices { prices } => {
                self.price.clone_from(prices);
                self.tolerance = None;
            }
            &FlowEvent::Tighten { epsilon, scale, ref filled } => {
                filled.iter().for_each(|&(edge, amount)| self.send(topology, edge, amount));
                self.price.resize(topology.node_count, 0);
                self.tolerance = Some(Tolerance { epsilon, scale });
            }
            &FlowEvent::LowerPrice { node, to, .. } => {
                self.price[node as usize] = to;
                self.counts.relabels += 1;
            }
            FlowEvent::PriceUpdate { prices } => self.price[..prices.len()].copy_from_slice(prices),
            FlowEvent::Deal { .. } => self.has_rounds = true,
            FlowEvent::Exchange { .. } => self.counts.rounds += 1,
            FlowEvent::Plant { roots } => {
                self.parent_edge = vec![None; topology.node_count];
                for &edge in roots {
                    let (from, to) = topology.ends(edge);
                    let node = if from == topology.source { to } else { from };
                    self.parent_edge[node as usize] = Some(edge);
                }
            }
            &FlowEvent::Attach { node, edge, was_orphan } => {
                self.parent_edge[node as usize] = Some(edge);
                self.counts.adoptions += u64::from(was_orphan);
            }
            &FlowEvent::Free { node } => self.parent_edge[node as usize] = None,
            &FlowEvent::Settle { edge, distance } => {
                self.reach(edge);
                self.settled.push((topology.ends(edge).1, distance));
            }
            &FlowEvent::Reprice { sink_distance } => {
                self.price.iter_mut().for_each(|price| *price += sink_distance);
                for &(node, distance) in self.settled.iter().chain(&[(topology.source, 0)]) {
                    self.price[node as usize] += distance - sink_distance;
                }
            }
            FlowEvent::Cancel { cycle, amount } => {
                cycle.iter().for_each(|&edge| self.send(topology, edge, *amount));
                self.counts.cycles += 1;
            }
            FlowEvent::Pivot { entering, cycle, amount, leaving, moved, shift } => {
                cycle.iter().for_each(|&edge| self.send(topology, edge, *amount));
                self.in_tree.resize(self.flow.len(), false);
                self.in_tree[entering.arc()] = true;
                leaving.iter().for_each(|&arc| self.in_tree[arc as usize] = false);
                moved.iter().for_each(|&node| self.price[node as usize] += shift);
                self.counts.pivots += 1;
            }
        }
    }

    /// Sets the flow on every arc, and the excesses to match.
    pub fn set_flows(&mut self, topology: &Topology, flow: impl Fn(usize) -> i64) {
        for arc in 0..self.flow.len() {
            self.send(topology, Edge::forward(arc), flow(arc) - self.flow[arc]);
        }
    }

    pub fn send(&mut self, topology: &Topology, edge: Edge, amount: i64) {
        let (from, to) = topology.ends(edge);
        self.flow[edge.arc()] += if edge.is_backward() { -amount } else { amount };
        self.excess[from as usize] -= amount;
        self.excess[to as usize] += amount;
    }

    pub fn forget_search(&mut self) {
        self.searched.clear();
        self.trail.clear();
        self.settled.clear();
    }

    fn reach(&mut self, edge: Edge) {
        self.searched.push(edge);
        self.counts.edges_searched += 1;
    }

    fn flood(&mut self, topology: &Topology) {
        self.height.fill(0);
        self.height[topology.source as usize] = topology.node_count as u32;
        for (arc, &(tail, head)) in topology.arcs.iter().enumerate() {
            let edge = match (tail == topology.source, head == topology.source) {
                (true, false) => Edge::forward(arc),
                (false, true) => Edge::backward(arc),
                _ => continue,
            };
            self.send(topology, edge, self.room(edge));
        }
    }

    fn log(
        &mut self,
        topology: &Topology,
        thread: Option<Thread>,
        node: Node,
        receiver: Option<Node>,
    ) {
        let Some(thread) = thread else { return };
        self.last_thread.resize(topology.node_count, None);
        let mut meeting = None;
        let inner = receiver.filter(|&it| it != topology.source && it != topology.sink);
        for node in [node].into_iter().chain(inner).filter(|_| !self.has_rounds) {
            let other = self.last_thread[node as usize].replace(thread).filter(|&it| it != thread);
            meeting = other.map(|other| Meeting { node, other }).or(meeting);
        }
        if self.thread_totals.len() <= thread.into() {
            self.thread_totals.resize(usize::from(thread) + 1, 0);
        }
        self.thread_totals[usize::from(thread)] += 1;
        if self.thread_log.len() == THREAD_OPERATIONS_KEPT {
            self.thread_log.pop_front();
        }
        self.thread_log.push_back(ThreadOperation {
            thread,
            node,
            is_push: receiver.is_some(),
            beat: self.beats,
            meeting,
        });
    }
}
