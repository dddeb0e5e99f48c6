//! Lock-free push-relabel after Hong and He, on the current rayon pool.
//!
//! Work goes in [`Round`]s, and the heights are made exact between them. Excess that seems cut off
//! from the sink waits, and goes home only once exact heights show that no excess can reach the
//! sink. So a race that leaves a height too high costs time, but never flow.

use super::{
    FlowEvent, Graph, MaxFlow, Node,
    beats::beats,
    heights::{Heights, work_between_global_relabels},
    pool,
    round::{Holding, Round, RoundLimits},
};
use crate::trace::{Observer, Silent};

/// In a larger network the threads have enough to do to overlap by themselves.
const MOST_NODES_PACED: usize = 200;

#[derive(Default)]
pub struct ParallelPushRelabel {
    heights: Heights,
    holdings: Vec<Holding>,
}

impl MaxFlow for ParallelPushRelabel {
    fn maximize(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64 {
        // An observer may have to stay on its own thread.
        if observer.is_watching() {
            self.run(graph, observer)
        } else {
            pool::enter(|| self.run(graph, &mut Silent))
        }
    }
}

impl ParallelPushRelabel {
    fn run(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64 {
        self.holdings.clear();
        self.holdings.extend((0..graph.node_count() as Node).map(|node| Holding::new(graph, node)));
        graph.flood(observer, |_, node, amount| _ = self.holdings[node as usize].receive(amount));
        let is_inner = |node: Node| node != graph.source && node != graph.sink;
        for first in std::iter::once(true).chain(std::iter::repeat(false)) {
            let nodes = (0..).zip(&self.holdings);
            let active = nodes.filter(|&(node, holding)| holding.excess() > 0 && is_inner(node));
            let active: Vec<Node> = active.map(|(node, _)| node).collect();
            if active.is_empty() && !first {
                break;
            }
            self.run_round(graph, active, first, observer);
        }
        self.holdings[graph.sink as usize].excess()
    }

    fn run_round<O: Observer<FlowEvent>>(
        &mut self,
        graph: &Graph,
        mut active: Vec<Node>,
        first: bool,
        observer: &mut O,
    ) {
        let (threads, source_height) = (pool::threads(), graph.node_count() as u32);
        self.heights.measure_from_sink(graph, threads);
        let is_going_home = active.iter().all(|&node| self.heights.of(node) > source_height);
        // Until then, the heights above the source's are only for show.
        if is_going_home || O::WATCHING {
            self.heights.measure_from_source(graph, threads);
        }
        self.heights.report(first, observer);

        let ceiling = if is_going_home { u32::MAX } else { source_height };
        active.retain(|&node| self.heights.of(node) < ceiling);
        if active.is_empty() {
            return;
        }
        let limits = RoundLimits {
            threads,
            ceiling,
            // Threads share the relabels better than they share the search.
            work_limit: work_between_global_relabels(graph) * 3 / 2,
            least_nodes_to_share: pool::LEAST_NODES_TO_SHARE,
            is_logged: O::WATCHING,
        };
        let round = Round::new(graph, &self.heights, &self.holdings, limits);
        pool::run(
            &round,
            &active,
            O::WATCHING,
            O::WATCHING && graph.node_count() <= MOST_NODES_PACED,
        );
        if O::WATCHING {
            beats(graph, &mut round.take_log())
                .into_iter()
                .for_each(|event| observer.report(|| event));
        }
    }
}
