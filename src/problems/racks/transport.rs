//! The cheapest maximum flow from requests to nodes, or between groups of them.

use super::{Event, Link, Move, Pass};
use crate::{
    error::{Error, Result},
    flow_engine::{Edge, FlowEvent, Graph, MOST_PATH_COST, Topology, successive_shortest_paths},
    trace::Observer,
    wording::grouped,
};

/// About 100 MB of network.
pub const MOST_LINKS: u64 = 1_000_000;

pub struct Transport<'a> {
    pub pass: Pass,
    /// By left-hand vertex, the copies that it lacks.
    pub wanted: &'a [u32],
    /// By right-hand vertex, the copies that it can take.
    pub room: &'a [u32],
    pub links: &'a [Link],
    /// The event for a chain of moves that so many copies make.
    pub path_event: fn(Vec<Move>, u32) -> Event,
}

impl Transport<'_> {
    /// Returns the copies on each link.
    pub fn solve(&self, observer: &mut impl Observer<Event>) -> Result<Vec<u32>> {
        let (topology, capacities) = self.network();
        let slowest = self.links.iter().map(|link| link.time).max().unwrap_or(0);
        if slowest > MOST_PATH_COST / topology.node_count as i64 {
            return Err(Error::limit("times this long could overflow in this method; use optimal"));
        }
        let mut graph = Graph::new(&topology, |arc| capacities[arc].into());
        let cost = |arc| self.links.get(arc).map_or(0, |link: &Link| link.time);

        observer.report(|| Event::Network { pass: self.pass, links: self.links.len() as u32 });
        let mut translator = Translator { transport: self, observer };
        successive_shortest_paths(&mut graph, cost, &mut translator).map_err(|limit| {
            Error::limit(format!("this method gave up after {limit}; use optimal"))
        })?;
        observer.report(|| Event::Saturated);
        Ok((0..self.links.len()).map(|arc| graph.flow(arc) as u32).collect())
    }

    /// The links are the first arcs. Returns each arc's capacity too.
    fn network(&self) -> (Topology, Vec<u32>) {
        let right = self.wanted.len() as u32;
        let source = right + self.room.len() as u32;
        let sink = source + 1;
        let links = self.links.iter().map(|link| ((link.from, right + link.to), link.capacity));
        let entries = (0..).zip(self.wanted).map(|(vertex, &wanted)| ((source, vertex), wanted));
        let exits = (right..).zip(self.room).map(|(vertex, &room)| ((vertex, sink), room));
        let (arcs, capacities) = links.chain(entries).chain(exits).unzip();
        (Topology { node_count: sink as usize + 1, arcs, source, sink }, capacities)
    }

    /// A path goes forward along a link to add a copy, and backward to take one off.
    fn moves(&self, path: &[Edge]) -> Vec<Move> {
        let mut from = None;
        let added = path.iter().filter(|edge| !edge.is_backward());
        added
            .filter_map(|edge| self.links.get(edge.arc()))
            .map(|link| Move { request: link.from, from: from.replace(link.to), to: Some(link.to) })
            .collect()
    }
}

/// Refuses a network of `pairs` arcs if that is over `most`.
pub fn check_size(method: &str, pairs: u64, most: u64, others: &str) -> Result<()> {
    if pairs <= most {
        return Ok(());
    }
    Err(Error::limit(format!(
        "{method} would need a flow network of up to {} arcs, and takes {} at most for this \
         scenario; use {others}",
        grouped(pairs),
        grouped(most),
    )))
}

struct Translator<'a, O> {
    transport: &'a Transport<'a>,
    observer: &'a mut O,
}

impl<O: Observer<Event>> Observer<FlowEvent> for Translator<'_, O> {
    const WATCHING: bool = O::WATCHING;

    fn report(&mut self, event: impl FnOnce() -> FlowEvent) {
        if !O::WATCHING {
            return;
        }
        let transport = self.transport;
        match event() {
            FlowEvent::Augment { path, amount } => {
                self.observer
                    .report(|| (transport.path_event)(transport.moves(&path), amount as u32));
            }
            FlowEvent::Settle { .. } => {
                self.observer.tick(transport.links.len() / transport.room.len().max(1))
            }
            _ => {}
        }
    }
}
