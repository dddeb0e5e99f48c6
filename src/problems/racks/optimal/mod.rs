//! The exact method: one minimum-cost flow, whose arcs are never built.
//!
//! Copies are added one at a time, each along a cheapest chain of moves. Full nodes have prices, and
//! every request holds the nodes that are cheapest for it with prices included. So no move has a
//! negative cost, Dijkstra's search finds the chain, and the final prices prove the result. Leaving
//! a copy unplaced is one more choice, always open, and dearer than any other.

mod batches;
mod search;

use super::{
    Event, Move, Problem, Solution,
    cost::{Cost, cost},
};
use crate::{
    error::{Error, Result},
    trace::Observer,
    wording::grouped,
};
use batches::Batches;
use search::Search;

const MOST_STEPS: u64 = 10_000_000_000;

/// The placement so far. Nodes go by their position in [`Batches`].
struct PartialPlacement {
    batches: Batches,
    /// By request, the positions that hold its copies.
    held: Vec<Vec<u32>>,
    /// By position, the requests with a copy there, and its cost without the price.
    tenants: Vec<Vec<(u32, Cost)>>,
}

/// Memory is linear in the scenario. A search takes O(racks) for each copy that it tries to move.
pub fn solve(problem: &Problem, observer: &mut impl Observer<Event>) -> Result<Solution> {
    let batches = Batches::new(problem);
    let mut search = Search::new(problem, &batches);
    let mut placement = PartialPlacement {
        held: vec![Vec::new(); problem.requests.len()],
        tenants: vec![Vec::new(); batches.open_nodes.len()],
        batches,
    };
    for request in problem.by_deadline() {
        observer.report(|| Event::Turn { request });
        for _ in 0..problem.replicas {
            let moves = search.cheapest_chain(&mut placement, request, observer);
            if search.steps > MOST_STEPS {
                let steps = grouped(MOST_STEPS);
                return Err(Error::limit(format!("optimal gave up after {steps} steps; use hqfr")));
            }
            if moves[0].to.is_none() {
                observer.report(|| Event::NoRoom { request });
                break;
            }
            moves.iter().for_each(|&step| placement.make(problem, step));
            observer.report(|| Event::Path { moves: placement.between_nodes(&moves) });
        }
    }
    Ok(placement.into_solution(problem))
}

impl PartialPlacement {
    fn make(&mut self, problem: &Problem, Move { request, from, to }: Move) {
        let held = &mut self.held[request as usize];
        if let Some(from) = from {
            held.retain(|&position| position != from);
            self.tenants[from as usize].retain(|&(tenant, _)| tenant != request);
            self.batches.open_nodes[from as usize].room += 1;
        }
        if let Some(to) = to {
            let open_node = &mut self.batches.open_nodes[to as usize];
            let deadline = problem.requests[request as usize].deadline;
            held.push(to);
            self.tenants[to as usize]
                .push((request, cost(problem.time(request, open_node.node), deadline)));
            open_node.room -= 1;
        }
    }

    fn node(&self, position: u32) -> u32 {
        self.batches.open_nodes[position as usize].node
    }

    fn between_nodes(&self, moves: &[Move]) -> Vec<Move> {
        let node = |position: Option<u32>| position.map(|it| self.node(it));
        moves.iter().map(|it| Move { from: node(it.from), to: node(it.to), ..*it }).collect()
    }

    fn into_solution(self, problem: &Problem) -> Solution {
        let mut prices = vec![Default::default(); problem.nodes.len()];
        for open_node in &self.batches.open_nodes {
            prices[open_node.node as usize] = open_node.price.into();
        }
        let nodes = |held: &Vec<u32>| held.iter().map(|&position| self.node(position)).collect();
        Solution { holders: self.held.iter().map(nodes).collect(), prices: Some(prices) }
    }
}
