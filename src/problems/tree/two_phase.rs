//! The paper's method: cost each subtree for each possible holder above it, from the leaves up, and
//! then decide from the root down. O(nodes × depth), and a sort for each repair.
//!
//! Costs here are in millionths, for each unit of the object's size.

use super::{
    Candidate, Choice, Event, Overflow, Problem, Row,
    repair::{Offer, Repairer},
};
use crate::{
    error::{Error, Result},
    trace::Observer,
    wording::grouped,
};

/// A row takes a byte until the end, and sixteen more until the node's parent is costed.
const MOST_ROWS: u64 = 64_000_000;
const MOST_WAITING_ROWS: usize = 8_000_000;

/// The nodes that are to hold `object`, among them those `given`. The problem must have no dead link.
pub fn place(
    problem: &Problem,
    object: u32,
    given: &[u32],
    repairer: &mut Repairer,
    observer: &mut impl Observer<Event>,
) -> Result<Vec<u32>> {
    if problem.row_count > MOST_ROWS {
        return Err(too_deep(problem));
    }
    observer.report(|| Event::Begin { object });
    let tables = problem.nodes.iter().map(|_| Table::default()).collect();
    let mut costing = Costing { problem, object, reads: problem.reads(object), tables };
    let mut lines = Vec::new();
    let mut waiting_rows = 0;
    for (node, _) in problem.links().rev() {
        costing.compare(node, &mut lines);
        if given.contains(&node) {
            lines.iter_mut().for_each(|line| line.choice = Choice::Given);
        }
        observer.report(|| costing.table_event(node, &lines));
        for (row, line) in lines.iter_mut().enumerate() {
            if line.choice == Choice::Overflows {
                costing.repair(node, row, line, repairer, observer);
            }
        }
        waiting_rows += lines.len();
        waiting_rows -= costing.settle(node, &lines);
        if waiting_rows > MOST_WAITING_ROWS {
            return Err(too_deep(problem));
        }
    }

    let mut next_row = vec![0; problem.nodes.len()];
    let mut replicas = Vec::new();
    for (node, parent) in problem.links() {
        let row = next_row[parent as usize];
        if costing.tables[node as usize].stores[row] {
            replicas.push(node);
        } else {
            next_row[node as usize] = row + 1;
        }
    }
    Ok(replicas)
}

fn too_deep(problem: &Problem) -> Error {
    let rows = grouped(problem.row_count);
    let cause = format!(
        "the tree is too deep for the two-phase methods, whose tables would have {rows} rows; \
         \"optimal\" needs no such tables"
    );
    Error::limit_at("nodes", cause)
}

/// A costed node. Its lists are by row: the parent as holder first, the root last.
#[derive(Default)]
struct Table {
    /// The node's storage, and its children's subtrees with the node as their holder.
    holding: i64,
    stores: Vec<bool>,
    /// The cost of each row's choice, and the requests that it sends up.
    chosen: Vec<(i64, i64)>,
}

/// A row of the node in hand.
struct Line {
    holder: u32,
    distance: i64,
    /// The node under the narrowest link on the way to the holder.
    narrowest: u32,
    store: i64,
    read: i64,
    requests: i64,
    choice: Choice,
}

struct Costing<'a> {
    problem: &'a Problem,
    object: u32,
    reads: Vec<i64>,
    tables: Vec<Table>,
}

impl Costing<'_> {
    fn compare(&mut self, node: u32, lines: &mut Vec<Line>) {
        let (problem, site, reads) =
            (self.problem, self.problem.node(node), self.reads[node as usize]);
        let children = || site.children.iter().map(|&child| &self.tables[child as usize].chosen);
        let holding = site.storage_cost + children().map(|rows| rows[0].0).sum::<i64>();
        let (mut below, mut narrowest, mut bandwidth) = (node, node, i64::MAX);
        lines.clear();
        for (hops, holder) in (1..).zip(problem.ancestors(node)) {
            if let Some(narrower) = problem.node(below).bandwidth.filter(|&it| it < bandwidth) {
                (narrowest, bandwidth) = (below, narrower);
            }
            below = holder;
            let distance = site.distance_to_root - problem.node(holder).distance_to_root;
            let (store, mut read, mut requests) = (holding + distance, reads * distance, reads);
            for (cost, sent) in children().map(|rows| rows[hops as usize]) {
                (read, requests) = (read + cost, requests + sent);
            }
            let choice = if reads > 0 && site.max_hops.is_some_and(|most| hops > most) {
                Choice::TooFar
            } else if reads > bandwidth {
                Choice::TooMany
            } else if store < read || store == read && requests > 0 {
                // A tie stores, as in the paper, unless that would send a request where there was none.
                Choice::Store
            } else if requests > bandwidth {
                Choice::Overflows
            } else {
                Choice::Read
            };
            lines.push(Line { holder, distance, narrowest, store, read, requests, choice });
        }
        self.tables[node as usize].holding = holding;
    }

    fn table_event(&self, node: u32, lines: &[Line]) -> Event {
        let cost = |per_unit| self.problem.cost(self.object, per_unit);
        let row = |&Line { holder, store, read, requests, choice, .. }: &Line| Row {
            holder,
            store: cost(store),
            read: cost(read),
            requests,
            choice,
        };
        Event::Table { node, rows: lines.iter().map(row).collect() }
    }

    /// Gives replicas to the node's children, or to the node itself, until the row fits.
    fn repair(
        &mut self,
        node: u32,
        row: usize,
        line: &mut Line,
        repairer: &mut Repairer,
        observer: &mut impl Observer<Event>,
    ) {
        let (problem, object, link) = (self.problem, self.object, line.narrowest);
        let bandwidth = problem.node(link).bandwidth.unwrap_or(i64::MAX);
        let (hops, requests) = (row as u32 + 1, line.requests);
        observer.report(|| Event::Overflow(Overflow { node, hops, link, requests, bandwidth }));

        let of_child = |&child: &u32| {
            let table = &self.tables[child as usize];
            let (read, requests) = table.chosen[row + 1];
            let store = table.holding + problem.node(child).distance + line.distance;
            (requests > 1).then_some(Offer { node: child, requests, overhead: store - read })
        };
        let children = problem.node(node).children.iter().filter_map(of_child).collect();
        let own =
            Offer { node, requests: self.reads[node as usize], overhead: line.store - line.read };
        let offers = repairer.rank(problem, children, own);
        observer.report(|| {
            let candidate = |&Offer { node, requests, overhead }: &Offer| Candidate {
                node,
                requests,
                overhead: problem.cost(object, overhead),
            };
            Event::Rank { candidates: offers.iter().map(candidate).collect() }
        });

        for offer in offers {
            let (requests, cost) = if offer.node == node {
                line.choice = Choice::Picked;
                (1, line.store)
            } else {
                self.tables[offer.node as usize].stores[row + 1] = true;
                line.choice = Choice::Read;
                line.read += offer.overhead;
                line.requests -= offer.requests - 1;
                (line.requests, line.read)
            };
            let cost = problem.cost(object, cost);
            observer.report(|| Event::Pick { node: offer.node, requests, cost });
            if requests <= bandwidth {
                break;
            }
        }
    }

    /// Keeps the node's choices, drops its children's costs, and returns how many rows those had.
    fn settle(&mut self, node: u32, lines: &[Line]) -> usize {
        let chosen =
            |it: &Line| if it.choice.stores() { (it.store, 1) } else { (it.read, it.requests) };
        let table = &mut self.tables[node as usize];
        table.chosen = lines.iter().map(chosen).collect();
        table.stores = lines.iter().map(|line| line.choice.stores()).collect();
        let children = self.problem.node(node).children.iter();
        children.map(|&child| std::mem::take(&mut self.tables[child as usize].chosen).len()).sum()
    }
}
