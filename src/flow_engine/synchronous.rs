//! Push-relabel in synchronous rounds, after Baumstark, Blelloch and Shun, on the current rayon pool.
//!
//! Each thread owns a [`Region`] of the nodes. In a round it discharges some of them, against the heights
//! that the others had at its start. The flood, the global relabels and the return of stranded excess
//! are shared out likewise. As in `fast`, all that can goes to the sink before the rest goes home.

use super::{
    FlowEvent, Graph, MaxFlow, Node, Thread,
    beats::beats,
    frontier::is_wide,
    heights::work_between_global_relabels,
    pool,
    region::{NOBODY, News, Region, Shared},
    region_search::{Found, RegionSearch},
};
use crate::trace::{Observer, Silent};

/// Each region reads all the others' news, and keeps 21 bytes for every node.
const MOST_REGIONS: usize = 8;
/// Nodes are dealt out in stretches of up to so many edges.
const MOST_STRETCH_EDGES: usize = 8192;
/// A region's work in a round, in edges. It must outweigh the microseconds in which the threads meet.
const MOST_ROUND_WORK: usize = 16_384;
/// A level of a search with fewer edges than this is not worth a round.
const LEAST_EDGES_SHARED: usize = 1024;
const MOST_SHALLOW_DEPTH: u32 = 32;

/// O(nodes² × arcs). It keeps its regions, and so must be given graphs of one shape.
#[derive(Default)]
pub struct SynchronousPushRelabel {
    owners: Vec<Thread>,
    parts: Vec<(Region, RegionSearch)>,
    news: Vec<News>,
}

impl MaxFlow for SynchronousPushRelabel {
    fn maximize(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64 {
        // An observer may have to stay on its own thread.
        if observer.is_watching() {
            self.run(graph, observer)
        } else {
            pool::enter(|| self.run(graph, &mut Silent))
        }
    }

    fn restore(&mut self, graph: &mut Graph, rooms: &[i64]) {
        self.round(graph, &|region, _, &Shared { graph, .. }| {
            region.stretches.iter().for_each(|nodes| graph.restore(nodes.clone(), rooms));
        });
    }
}

impl SynchronousPushRelabel {
    fn run<O: Observer<FlowEvent>>(&mut self, graph: &mut Graph, observer: &mut O) -> i64 {
        if self.parts.is_empty() {
            self.share_out(graph);
            let owners = self.owners.iter().map(|&owner| Some(owner).filter(|&it| it != NOBODY));
            observer.report(|| FlowEvent::Deal { owners: owners.collect() });
        }
        self.parts.iter_mut().for_each(|(region, _)| region.log = O::WATCHING.then(Vec::new));
        let added = self.flood(graph, observer) + self.drain_into(graph.sink, graph, observer);
        if self.regions().any(|region| !region.stranded.is_empty()) {
            observer.report(|| FlowEvent::TurnBack);
            self.drain_into(graph.source, graph, observer);
        }
        added
    }

    /// Neighbours tend to have close numbers, so nodes are dealt in stretches. Excess tends to gather
    /// in one part of the network, so each thread gets many.
    fn share_out(&mut self, graph: &Graph) {
        let count = pool::threads().min(MOST_REGIONS);
        self.parts.resize_with(count, Default::default);
        self.news.resize_with(count, News::default);
        (0..).zip(&mut self.parts).for_each(|(thread, (region, _))| region.thread = thread);
        let stretch_edges = (graph.slots.len() / (8 * count)).clamp(1, MOST_STRETCH_EDGES);
        let (mut start, mut edges, mut owner) = (0, 0, 0);
        for node in 0..graph.node_count() as Node {
            let is_inner = node != graph.source && node != graph.sink;
            self.owners.push(if is_inner { owner as Thread } else { NOBODY });
            edges += if is_inner { graph.slots_of(node).len() } else { 0 };
            if edges >= stretch_edges || self.owners.len() == graph.node_count() {
                self.parts[owner].0.stretches.push(start..node + 1);
                (start, edges, owner) = (node + 1, 0, (owner + 1) % count);
            }
        }
        for (side, terminal) in [graph.source, graph.sink].into_iter().enumerate() {
            for slot in graph.slots_of(terminal) {
                let owner = self.owners[graph.slots[slot].head as usize];
                if let Some((region, _)) = self.parts.get_mut(usize::from(owner)) {
                    region.terminal_slots[side].push(slot as u32);
                }
            }
        }
    }

    /// Returns what went straight to the sink.
    fn flood(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64 {
        let (source, mut direct) = (graph.source, 0);
        observer.report(|| {
            let edges = graph.slots[graph.slots_of(source)].iter().filter(|it| it.head != source);
            FlowEvent::Flood { amount: edges.map(|edge| edge.room()).sum() }
        });
        for slot in graph.slots_of(graph.sink) {
            if graph.slots[slot].head == source {
                direct += graph.fill(&[graph.slots[slot].reverse as usize]);
            }
        }
        self.round(graph, &|region, _, shared| region.flood(shared.graph));
        direct
    }

    /// Moves all the excess that can reach `outlet` there, and tells how much that was.
    fn drain_into<O: Observer<FlowEvent>>(
        &mut self,
        outlet: Node,
        graph: &Graph,
        observer: &mut O,
    ) -> i64 {
        let (is_return, cut_off) = (outlet == graph.source, graph.node_count() as u32);
        let earlier = (is_return && O::WATCHING).then(|| self.parts[0].0.heights.clone());
        for (region, _) in &mut self.parts {
            region.delivered = 0;
            region.active.extend(region.stranded.drain(..));
        }
        for first in std::iter::once(true).chain(std::iter::repeat(false)) {
            // What is cut off stays so. Stranded excess can reach nothing else, so its search goes only there.
            let depth = self
                .relabel_all(graph, outlet, &|height| (height == cut_off) == (is_return && first));
            observer.report(|| FlowEvent::ExactHeights {
                heights: shown_heights(&self.parts[0].0.heights, earlier.as_deref()),
                first: first && !is_return,
            });
            // Threads share the relabels better than they share a deep search.
            let work_limit = work_between_global_relabels(graph)
                * if depth > MOST_SHALLOW_DEPTH { 3 } else { 2 }
                / 2;
            self.discharge_all(graph, work_limit, if is_return { cut_off } else { 0 }, observer);
            // Only exact heights tell all that is cut off.
            let is_settled = self.regions().all(|region| region.relabel_work == 0)
                || self.regions().all(|region| region.stranded.is_empty());
            if is_settled && self.regions().all(|region| region.active.is_empty()) {
                break;
            }
        }
        self.regions().map(|region| region.delivered).sum()
    }

    /// Runs rounds until no node is active or the heights are due to be measured, and no push is on its way.
    fn discharge_all(
        &mut self,
        graph: &Graph,
        work_limit: usize,
        base: u32,
        observer: &mut impl Observer<FlowEvent>,
    ) {
        loop {
            let is_due =
                self.regions().map(|region| region.relabel_work).sum::<usize>() > work_limit;
            let is_idle = is_due || self.regions().all(|region| region.active.is_empty());
            if is_idle && self.news.iter().all(|news| news.pushes.is_empty()) {
                return;
            }
            let budget = if is_due { 0 } else { (graph.slots.len() / 8).clamp(1, MOST_ROUND_WORK) };
            self.round(graph, &|region, _, shared| {
                region.read_news(shared);
                region.discharge_some(shared, budget);
            });
            self.report_round(graph, base, observer);
        }
    }

    /// Makes exact the heights of the nodes whose present ones `may_pass`, and cuts off the rest.
    /// Returns how deep the search went.
    fn relabel_all(
        &mut self,
        graph: &Graph,
        outlet: Node,
        may_pass: &(impl Fn(u32) -> bool + Sync),
    ) -> u32 {
        self.round(graph, &|region, search, shared| {
            region.read_news(shared);
            search.begin(region, graph, outlet, may_pass);
        });
        let mut unreached_edges: usize = self.parts.iter().map(|(_, search)| search.edges).sum();
        loop {
            let found = self.parts.iter().map(|(_, search)| search.found);
            let Found { distance, last_edges, edges } = found.fold(Found::default(), Found::and);
            unreached_edges = unreached_edges.saturating_sub(edges);
            self.round(graph, &|region, search, shared| {
                search.read_news(region, shared, distance);
                if is_wide(last_edges, unreached_edges) {
                    search.look_inward(region, graph);
                } else if last_edges >= LEAST_EDGES_SHARED {
                    search.look_outward(region, shared);
                } else if region.thread == 0 {
                    search.look_alone(region, graph, LEAST_EDGES_SHARED);
                }
            });
            if last_edges == 0 {
                return distance;
            }
        }
    }

    /// Has each region's thread do `work`, and then publishes their news.
    fn round(
        &mut self,
        graph: &Graph,
        work: &(dyn Fn(&mut Region, &mut RegionSearch, &Shared) + Sync),
    ) {
        let shared = Shared { graph, owners: &self.owners, news: &self.news };
        pool::each(&mut self.parts, &|(region, search)| {
            region.news.heights.clear();
            region.news.pushes.clear();
            work(region, search, &shared);
        });
        for ((region, _), news) in self.parts.iter_mut().zip(&mut self.news) {
            std::mem::swap(&mut region.news, news);
        }
    }

    /// Heights are reported as the one-stage method would have them, above `base`.
    fn report_round<O: Observer<FlowEvent>>(&mut self, graph: &Graph, base: u32, observer: &mut O) {
        if !O::WATCHING {
            return;
        }
        let logs = self.parts.iter_mut().flat_map(|(region, _)| region.log.replace(Vec::new()));
        let mut log = logs.flatten().map(|event| match event {
            FlowEvent::Relabel { node, from, to, thread } => {
                FlowEvent::Relabel { node, from: base + from, to: base + to, thread }
            }
            push => push,
        });
        let beats = beats(graph, &mut log);
        let is_told = !beats.is_empty() && self.news.len() > 1;
        beats.into_iter().for_each(|event| observer.report(|| event));
        let count = |of: fn(&News) -> usize| self.news.iter().map(of).sum::<usize>() as u32;
        if is_told {
            observer.report(|| FlowEvent::Exchange {
                heights: count(|it| it.heights.len()),
                pushes: count(|it| it.pushes.len()),
            });
        }
    }

    fn regions(&self) -> impl Iterator<Item = &Region> {
        self.parts.iter().map(|(region, _)| region)
    }
}

/// `earlier` are the heights that the first stage ended on, once it has.
fn shown_heights(heights: &[u32], earlier: Option<&[u32]>) -> Vec<u32> {
    let (cut_off, Some(earlier)) = (heights.len() as u32, earlier) else { return heights.to_vec() };
    let shown = |(&height, &earlier)| if height < cut_off { cut_off + height } else { earlier };
    heights.iter().zip(earlier).map(shown).collect()
}
