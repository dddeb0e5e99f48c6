//! The paper's bisection on the load, with one maximum flow for each guess.
//!
//! The source feeds each I/O node what it has above the guess, and each node below the guess passes
//! its room to the sink. In between, a unit of flow through a data item moves one of its reads.

use super::{Event, Problem, Proof, routing::Routing};
use crate::{
    flow_engine::{Edge, FlowEvent, Graph, MaxFlow, PathSearch, PushRelabel, Topology},
    trace::{Observer, Silent},
};

pub fn solve(problem: &Problem, observer: &mut impl Observer<Event>) -> (Vec<u32>, Proof) {
    let routing = Routing::by_first_copies(problem, observer);
    // The nodes that rule out a load below `low`: at first, all that hold anything wanted.
    let mut is_bottleneck: Vec<_> = routing.copies_on.iter().map(|it| !it.is_empty()).collect();
    let useful_nodes = is_bottleneck.iter().filter(|&&it| it).count();
    let mut low = problem.reads.len().div_ceil(useful_nodes) as u32;
    let mut high = routing.max_load();
    observer.report(|| Event::Bounds { low, high });

    let mut network = Network::new(routing, &vec![true; problem.io_ids.len()]);
    while low < high {
        let load = low.midpoint(high);
        let surplus = network.limit_loads(load);
        observer.report(|| Event::Guess { load, surplus });
        // Paths can be followed by eye, but only push-relabel is fast on a large network.
        let moved = if problem.is_detailed() {
            network.send_along_paths(load, observer)
        } else {
            network.send_at_once(observer)
        };
        let enough = moved == surplus;
        observer.report(|| Event::Verdict { enough });
        if enough {
            high = load;
        } else {
            low = load + 1;
            is_bottleneck = network.graph.source_side();
            // No flow leaves these nodes under a higher load either, so the rest can go.
            if !problem.is_detailed() && low < high {
                network = Network::new(network.routing, &is_bottleneck);
            }
        }
    }
    network.routing.finish(&is_bottleneck)
}

/// Its first nodes are the I/O nodes. Its arcs are, in order: each I/O node to the sink, the source
/// to each I/O node, and for each copy of its items, that item to its I/O node. The flow on the last is the number
/// of reads that the copy serves; their capacity is never reached, so no minimum cut crosses them.
struct Network<'a> {
    routing: Routing<'a>,
    graph: Graph,
    items: Vec<u32>,
    push_relabel: PushRelabel,
    io_count: usize,
}

impl<'a> Network<'a> {
    /// With the items whose reads can move, and only among the I/O nodes that are `is_within`.
    fn new(routing: Routing<'a>, is_within: &[bool]) -> Self {
        let problem = routing.problem;
        let can_move = |&data: &u32| {
            let holders = problem.holders(data);
            holders.len() > 1
                && !problem.reads_of(data).is_empty()
                && holders.iter().all(|&it| is_within[it as usize])
        };
        let items =
            (0..problem.data_ids.len() as u32).filter(|it| problem.is_detailed() || can_move(it));
        let (items, io_count): (Vec<u32>, _) = (items.collect(), problem.io_ids.len());
        let source = (io_count + items.len()) as u32;
        let sink = source + 1;
        let mut arcs: Vec<_> = problem.io_nodes().map(|node| (node, sink)).collect();
        arcs.extend(problem.io_nodes().map(|node| (source, node)));
        for (item, &data) in (io_count as u32..).zip(&items) {
            arcs.extend(problem.holders(data).iter().map(|&node| (item, node)));
        }
        let topology = Topology { node_count: sink as usize + 1, arcs, source, sink };
        let mut graph = Graph::new(&topology, |arc| {
            if arc < 2 * io_count { 0 } else { problem.reads.len() as i64 + 1 }
        });
        for (arc, copy) in
            (2 * io_count..).zip(items.iter().flat_map(|&data| problem.copies_of(data)))
        {
            graph.set_flow(arc, routing.served(copy) as i64);
        }
        Self { routing, graph, items, push_relabel: PushRelabel::default(), io_count }
    }

    /// Sets the network up for a guess, and returns how many reads are above it.
    fn limit_loads(&mut self, guess: u32) -> u32 {
        let Self { routing, graph, io_count, .. } = self;
        (0..2 * *io_count).for_each(|arc| graph.set_flow(arc, 0));
        for (node, &load) in routing.loads.iter().enumerate() {
            graph.set_capacity(node, guess.saturating_sub(load).into());
            graph.set_capacity(*io_count + node, load.saturating_sub(guess).into());
        }
        routing.loads.iter().map(|load| load.saturating_sub(guess)).sum()
    }

    fn send_along_paths(&mut self, guess: u32, observer: &mut impl Observer<Event>) -> u32 {
        let (mut search, mut found) = (PathSearch::new(&self.graph), LastPath(Vec::new()));
        let mut moved = 0;
        for node in 0..self.io_count {
            while self.routing.loads[node] > guess
                && let Some(amount) =
                    search.augment_through(&mut self.graph, self.io_count + node, &mut found)
            {
                let copy = |edge: Edge| edge.arc() - 2 * self.io_count;
                let inner = found.0[1..found.0.len() - 1].chunks(2);
                let path: Vec<_> = inner.map(|pair| (copy(pair[0]), copy(pair[1]))).collect();
                (0..amount).for_each(|_| self.routing.turn(&path, observer));
                moved += amount as u32;
            }
        }
        moved
    }

    fn send_at_once<O: Observer<Event>>(&mut self, observer: &mut O) -> u32 {
        let amount = self.push_relabel.maximize(&mut self.graph, &mut Silent) as u32;
        let Self { routing, graph, items, io_count, .. } = self;
        let (mut moves, mut first_arc) = (Vec::new(), 2 * *io_count);
        for copies in items.iter().map(|&data| routing.problem.copies_of(data)) {
            let first = first_arc;
            first_arc += copies.len();
            let flow = |copy| graph.flow(first + copy - copies.start) as usize;
            let mut to = copies.start;
            for from in copies.clone() {
                while routing.served(from) > flow(from) {
                    if routing.served(to) < flow(to) {
                        moves.extend(Some(routing.hand_over(from, to)).filter(|_| O::WATCHING));
                    } else {
                        to += 1;
                    }
                }
            }
        }
        observer.report(|| Event::Flow { moves, amount });
        amount
    }
}

/// Keeps the edges of the latest augmenting path.
struct LastPath(Vec<Edge>);

impl Observer<FlowEvent> for LastPath {
    fn report(&mut self, event: impl FnOnce() -> FlowEvent) {
        if let FlowEvent::Augment { path, .. } = event() {
            self.0 = path;
        }
    }
}
