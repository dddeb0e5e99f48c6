//! Stages, as colours of the edges between compute nodes and I/O nodes.

use super::{Chain, Event, Problem};
use crate::{
    flow_engine::{ColourEvent, colour_edges},
    trace::Observer,
};

/// The stage of every read, and the number of stages. The first reads start in `booked`.
pub fn colour(
    problem: &Problem,
    senders: &[u32],
    booked: &[u32],
    observer: &mut impl Observer<Event>,
) -> (Vec<u32>, u32) {
    let first_io_node = problem.compute_ids.len() as u32;
    let ends = problem
        .reads
        .iter()
        .zip(senders)
        .map(|(read, sender)| [read.compute_node, first_io_node + sender]);
    colour_edges(ends.collect(), booked, &mut Translator(observer))
}

struct Translator<'a, O>(&'a mut O);

impl<O: Observer<Event>> Observer<ColourEvent> for Translator<'_, O> {
    const WATCHING: bool = O::WATCHING;

    fn report(&mut self, event: impl FnOnce() -> ColourEvent) {
        if !O::WATCHING {
            return;
        }
        match event() {
            ColourEvent::Count(count) => self.0.report(|| Event::Stages { count }),
            ColourEvent::Swap { edge, colours, chain } => {
                self.0.report(|| Event::Clash(Chain { read: edge, stages: colours, reads: chain }));
                self.0.report(|| Event::Swap);
            }
            ColourEvent::Colour { edge, colour } => {
                self.0.report(|| Event::Colour { read: edge, stage: colour })
            }
        }
    }
}
