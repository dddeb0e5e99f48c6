//! Retrieval as a flow network: source → buckets → disks → sink.
//!
//! Arcs into the sink come first and arcs from the source last, so a disk tries the sink before it
//! displaces a bucket, and a bucket tries its disks before it gives up. Disk d's arc is arc d.

use super::{Event, Problem};
use crate::{
    flow_engine::{FlowState, Graph, MaxFlow, Node, Topology},
    trace::Observer,
};

const SOURCE: Node = 0;
const SINK: Node = 1;

/// What a node of the network stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Source,
    Bucket(u32),
    Disk(u32),
    Sink,
}

impl Problem {
    /// The network for replays and pictures. Solvers build their own, as that is part of their time.
    pub fn topology(&self) -> &Topology {
        self.topology.get_or_init(|| self.build_topology())
    }

    pub fn node(&self, part: Part) -> Node {
        match part {
            Part::Source => SOURCE,
            Part::Sink => SINK,
            Part::Bucket(bucket) => 2 + bucket,
            Part::Disk(disk) => 2 + self.bucket_count() as Node + disk,
        }
    }

    pub fn part(&self, node: Node) -> Part {
        match node {
            SOURCE => Part::Source,
            SINK => Part::Sink,
            _ if node < self.node(Part::Disk(0)) => Part::Bucket(node - 2),
            _ => Part::Disk(node - self.node(Part::Disk(0))),
        }
    }

    pub fn label(&self, part: Part) -> &str {
        match part {
            Part::Source => "s",
            Part::Sink => "t",
            Part::Bucket(bucket) => self.bucket_id(bucket),
            Part::Disk(disk) => self.disk_id(disk),
        }
    }

    pub fn source_arc(&self, bucket: u32) -> usize {
        self.disks.len() + self.copies.len() + bucket as usize
    }

    /// Each arc from the bucket, with the disk that it leads to.
    pub fn copy_arcs(&self, bucket: u32) -> impl Iterator<Item = (usize, u32)> {
        self.copy_range(bucket).map(|copy| (self.disks.len() + copy, self.copies[copy]))
    }

    pub(super) fn starting_capacity(&self, arc: usize) -> i64 {
        (arc >= self.disks.len()).into()
    }

    fn build_topology(&self) -> Topology {
        let (bucket, disk) = (|it| self.node(Part::Bucket(it)), |it| self.node(Part::Disk(it)));
        let mut arcs = Vec::with_capacity(self.source_arc(self.buckets().end));
        arcs.extend((0..self.disks.len() as u32).map(|it| (disk(it), SINK)));
        for it in self.buckets() {
            arcs.extend(self.disks_of(it).iter().map(|&holder| (bucket(it), disk(holder))));
        }
        arcs.extend(self.buckets().map(|it| (SOURCE, bucket(it))));
        let node_count = 2 + self.bucket_count() + self.disks.len();
        Topology { node_count, arcs, source: SOURCE, sink: SINK }
    }
}

/// The residual graph, with each disk's capacity: how many buckets it may read.
pub(super) struct Network<'a> {
    pub problem: &'a Problem,
    pub graph: Graph,
    capacities: Vec<i64>,
}

impl<'a> Network<'a> {
    /// No disk may read anything yet.
    pub fn new(problem: &'a Problem) -> Self {
        let graph = Graph::new(&problem.build_topology(), |arc| problem.starting_capacity(arc));
        Self { problem, graph, capacities: vec![0; problem.disks.len()] }
    }

    /// Likewise, but a disk tries the sink after all its buckets.
    pub fn sink_last(problem: &'a Problem) -> Self {
        let capacity = |arc| problem.starting_capacity(arc);
        let graph = Graph::first_arcs_last(problem.build_topology(), problem.disks.len(), capacity);
        Self { problem, graph, capacities: vec![0; problem.disks.len()] }
    }

    /// With the capacities and the flow of a step in a replay.
    pub fn at(problem: &'a Problem, state: &FlowState) -> Self {
        let mut graph = Graph::new(problem.topology(), |arc| state.capacity[arc]);
        graph.set_flows(|arc| state.flow[arc]);
        Self { problem, graph, capacities: state.capacity[..problem.disks.len()].to_vec() }
    }

    /// Goes back to the flow of the graph's earlier `rooms`, which must fit the present capacities.
    pub fn restore(&mut self, method: &mut impl MaxFlow, rooms: &[i64]) {
        method.restore(&mut self.graph, rooms);
        (0..).zip(&self.capacities).for_each(|(disk, &it)| self.graph.set_capacity(disk, it));
    }

    /// Lets each disk read as many buckets as it can finish by `time`.
    pub fn allow_until(&mut self, time: i64) {
        for (disk, timing) in self.problem.disks.iter().enumerate() {
            self.capacities[disk] = timing.capacity(time);
            self.graph.set_capacity(disk, self.capacities[disk]);
        }
    }

    /// Algorithm 3: allows one more read on the disks that would finish it soonest. A disk that may
    /// already read all it holds is passed over.
    pub fn raise_cheapest(&mut self, observer: &mut impl Observer<Event>) {
        let next_finish = |disk: usize, capacity: i64| {
            let timing = &self.problem.disks[disk];
            (capacity < timing.holds).then(|| timing.finish(capacity + 1))
        };
        let finishes = self.capacities.iter().enumerate().map(|(disk, &it)| next_finish(disk, it));
        let time = finishes.flatten().min().expect("a bucket waits only while its disks are full");
        let disks: Vec<u32> = (0..self.capacities.len())
            .filter(|&disk| next_finish(disk, self.capacities[disk]) == Some(time))
            .map(|disk| disk as u32)
            .collect();
        self.raise(time, disks, observer);
    }

    /// Allows one more read on every disk. They must be equal.
    pub fn raise_all(&mut self, observer: &mut impl Observer<Event>) {
        let time = self.problem.disks[0].finish(self.capacities[0] + 1);
        self.raise(time, self.problem.all_disks(), observer);
    }

    /// Allows one more read on each of `disks`, which would end at `time`.
    fn raise(&mut self, time: i64, disks: Vec<u32>, observer: &mut impl Observer<Event>) {
        for &disk in &disks {
            self.capacities[disk as usize] += 1;
            self.graph.set_capacity(disk as usize, self.capacities[disk as usize]);
        }
        observer.report(|| Event::Raise { time, disks });
    }

    pub fn disks_where(&self, is_chosen: impl Fn(Node) -> bool) -> Vec<u32> {
        let mut disks = self.problem.all_disks();
        disks.retain(|&disk| is_chosen(self.problem.node(Part::Disk(disk))));
        disks
    }

    /// The disks on the source's side of a minimum cut. The flow must be a maximum one.
    pub fn bottleneck(&self) -> Vec<u32> {
        let source_side = self.graph.source_side();
        self.disks_where(|node| source_side[node as usize])
    }

    /// By bucket, the disk that its unit flows to. Every bucket must have been placed.
    pub fn assignment(&self) -> Vec<u32> {
        let disk_of = |bucket| {
            let used = self.problem.copy_arcs(bucket).find(|&(arc, _)| self.graph.flow(arc) > 0);
            used.expect("the flow passes through every bucket").1
        };
        self.problem.buckets().map(disk_of).collect()
    }
}
