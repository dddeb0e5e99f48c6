//! What can be said of any placement, including an unfinished or hand-made one.

use super::{Placement, Problem, cover::Coverer};
use crate::amount::Amount;

/// One step of a query's cover: the partition taken, and the items that it newly covers.
#[derive(Clone, Debug, PartialEq)]
pub struct CoverStep {
    pub partition: u32,
    pub items: Vec<u32>,
}

/// Items that are stored nowhere are in no pick, and add nothing to a span.
impl Problem {
    pub fn picks(&self, placement: &Placement, query: u32) -> Vec<CoverStep> {
        let (items, mut picks) = (self.graph.items_of(query), Vec::<CoverStep>::new());
        Coverer::new(self).cover(placement, items, |partition, position| match picks.last_mut() {
            Some(pick) if pick.partition == partition => pick.items.push(items[position]),
            _ => picks.push(CoverStep { partition, items: vec![items[position]] }),
        });
        picks
    }

    /// The query's items that none of `partitions` holds.
    pub fn lacking(&self, placement: &Placement, query: u32, partitions: &[u32]) -> Vec<u32> {
        let mut items = self.graph.items_of(query).to_vec();
        items.retain(|&item| !partitions.iter().any(|&it| placement.holds(item, it)));
        items
    }

    pub fn unstored(&self, placement: &Placement) -> Vec<u32> {
        self.graph.items().filter(|&item| placement.copies(item) == 0).collect()
    }

    /// By query.
    pub fn spans(&self, placement: &Placement) -> Vec<u32> {
        let (mut coverer, is_whole) = (Coverer::new(self), self.unstored(placement).is_empty());
        let span = |query| match self.graph.items_of(query) {
            items if is_whole => coverer.span(placement, items),
            items => coverer.cover(placement, items, |_, _| {}),
        };
        self.graph.queries().map(span).collect()
    }

    /// The sum of weight × span, in millionths.
    pub fn total_span(&self, placement: &Placement) -> i64 {
        self.weigh(&self.spans(placement))
    }

    pub(super) fn weigh(&self, spans: &[u32]) -> i64 {
        spans.iter().zip(&self.graph.weights).map(|(&span, weight)| i64::from(span) * weight).sum()
    }

    pub fn average_span(&self, placement: &Placement) -> Amount {
        self.average(self.total_span(placement))
    }

    /// By span from 0 to the highest, how many queries have it.
    pub fn span_histogram(&self, placement: &Placement) -> Vec<u32> {
        let spans = self.spans(placement);
        let mut histogram = vec![0; spans.iter().max().map_or(0, |&most| most as usize + 1)];
        spans.iter().for_each(|&span| histogram[span as usize] += 1);
        histogram
    }
}
