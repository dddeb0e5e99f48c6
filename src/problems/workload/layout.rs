//! A placement under search: it knows every span, and can take back a move that it has tried.

use super::{Change, Placement, Problem, cover::Coverer, hypergraph::NOWHERE};

/// Fetching a query takes about as long as looking at this many pins.
const WORK_PER_QUERY: u64 = 6;

pub struct Layout<'a> {
    pub problem: &'a Problem,
    pub placement: Placement,
    /// The sum of weight × span over the queries that are followed.
    pub total: i64,
    /// The least that `total` can be.
    pub bound: i64,
    /// Pins looked at so far.
    pub work: u64,
    /// By partition, its items as of the last commit, in no order.
    pub members: Vec<Vec<u32>>,
    /// The queries whose span could be lower, as of the last commit.
    pub split: Vec<u32>,
    /// The changes since the last commit.
    pub tried: Vec<Change>,
    /// By query; 0 if it is not followed.
    spans: Vec<u32>,
    least_spans: Vec<u32>,
    place_in_split: Vec<u32>,
    /// Queries and the spans that they had, to go back to.
    old_spans: Vec<(u32, u32)>,
    old_total: i64,
    coverer: Coverer,
}

impl<'a> Layout<'a> {
    pub fn new(problem: &'a Problem, placement: Placement) -> Self {
        let mut spans = problem.spans(&placement);
        let mut least_spans: Vec<u32> =
            problem.graph.queries().map(|it| problem.least_span(it)).collect();
        for (query, _) in
            problem.followed_queries().iter().enumerate().filter(|&(_, is_followed)| !is_followed)
        {
            (spans[query], least_spans[query]) = (0, 0);
        }
        let total = problem.weigh(&spans);
        let mut layout = Self {
            problem,
            total,
            bound: problem.weigh(&least_spans),
            work: 0,
            members: placement.contents(problem),
            placement,
            split: Vec::new(),
            tried: Vec::new(),
            place_in_split: vec![NOWHERE; spans.len()],
            spans,
            least_spans,
            old_spans: Vec::new(),
            old_total: total,
            coverer: Coverer::new(problem),
        };
        problem.graph.queries().for_each(|query| layout.file(query));
        layout
    }

    pub fn follows(&self, query: u32) -> bool {
        self.spans[query as usize] > 0
    }

    /// The item must be on `from`, not be on `to`, and be stored somewhere afterwards.
    pub fn try_change(&mut self, change: Change) {
        let graph = &self.problem.graph;
        self.placement.apply(self.problem, change);
        self.tried.push(change);
        let Some(either) = change.from.or(change.to) else { return };
        let partitions = [either, change.to.unwrap_or(either)];
        // One partition that holds all of a query still does after a copy is added.
        let settled = u32::from(change.from.is_none());
        // Without the bit masks, a cover takes several times as long.
        let cost = if self.placement.masks().is_some() { 1 } else { 4 };
        self.work += WORK_PER_QUERY * graph.queries_of(change.item).len() as u64;
        for &query in graph.queries_of(change.item) {
            let before = self.spans[query as usize];
            if before <= settled {
                continue;
            }
            let items = graph.items_of(query);
            self.work += cost * items.len() as u64;
            let span =
                self.coverer.span_if_shared(&self.placement, items, change.item, &partitions);
            let Some(span) = span else { continue };
            self.work += cost * items.len() as u64 * u64::from(span.div_ceil(2));
            if span != before {
                self.old_spans.push((query, before));
                self.spans[query as usize] = span;
                self.total += graph.weight(query) * (i64::from(span) - i64::from(before));
            }
        }
    }

    /// The queries whose span has fallen since the last commit, in order.
    pub fn shortened(&self) -> Vec<u32> {
        let mut oldest = self.old_spans.clone();
        oldest.sort_by_key(|&(query, _)| query);
        oldest.dedup_by_key(|&mut (query, _)| query);
        oldest.retain(|&(query, span)| self.spans[query as usize] < span);
        oldest.into_iter().map(|(query, _)| query).collect()
    }

    pub fn revert(&mut self) {
        while let Some(change) = self.tried.pop() {
            self.placement.apply(self.problem, change.reversed());
        }
        while let Some((query, span)) = self.old_spans.pop() {
            self.spans[query as usize] = span;
        }
        self.total = self.old_total;
    }

    pub fn commit(&mut self) {
        for Change { item, from, to } in self.tried.drain(..) {
            if let Some(members) = from.map(|from| &mut self.members[from as usize])
                && let Some(index) = members.iter().rposition(|&member| member == item)
            {
                self.work += (members.len() - index) as u64 / 8;
                members.swap_remove(index);
            }
            if let Some(to) = to {
                self.members[to as usize].push(item);
            }
        }
        while let Some((query, _)) = self.old_spans.pop() {
            self.file(query);
        }
        self.old_total = self.total;
    }

    /// Puts the query into `split`, or takes it out.
    fn file(&mut self, query: u32) {
        let is_split = self.spans[query as usize] > self.least_spans[query as usize];
        match self.place_in_split[query as usize] {
            NOWHERE if is_split => {
                self.place_in_split[query as usize] = self.split.len() as u32;
                self.split.push(query);
            }
            place if place != NOWHERE && !is_split => {
                self.split.swap_remove(place as usize);
                if let Some(&moved) = self.split.get(place as usize) {
                    self.place_in_split[moved as usize] = place;
                }
                self.place_in_split[query as usize] = NOWHERE;
            }
            _ => {}
        }
    }
}
