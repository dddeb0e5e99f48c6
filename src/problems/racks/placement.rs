//! A placement as the heuristics build it.

use super::{Event, Problem, State};
use crate::trace::Observer;

pub struct Placement<'a> {
    problem: &'a Problem,
    /// By request, the nodes that hold its copies.
    pub holders: Vec<Vec<u32>>,
    /// By node, the space that is left.
    pub room: Vec<u32>,
}

impl<'a> Placement<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let room = problem.nodes.iter().map(|node| node.space).collect();
        Self { problem, holders: vec![Vec::new(); problem.requests.len()], room }
    }

    /// The copies of a step in a replay.
    pub fn at(problem: &'a Problem, state: &State) -> Self {
        let mut placement = Self::new(problem);
        for (request, copies) in (0..).zip(&state.copies) {
            copies.iter().for_each(|copy| placement.add(request, copy.node));
        }
        placement
    }

    pub fn missing(&self, request: u32) -> u32 {
        self.problem.replicas - self.holders[request as usize].len() as u32
    }

    /// The requests that lack copies.
    pub fn short(&self) -> impl Iterator<Item = u32> {
        (0..self.holders.len() as u32).filter(|&request| self.missing(request) > 0)
    }

    pub fn accepts(&self, request: u32, node: u32) -> bool {
        self.room[node as usize] > 0
            && self.problem.nodes[node as usize].rack
                != self.problem.requests[request as usize].rack
            && !self.holders[request as usize].contains(&node)
    }

    /// The nodes that could take another copy of the request's block.
    pub fn open_to(&self, request: u32) -> impl Iterator<Item = u32> {
        (0..self.room.len() as u32).filter(move |&node| self.accepts(request, node))
    }

    pub fn add(&mut self, request: u32, node: u32) {
        self.holders[request as usize].push(node);
        self.room[node as usize] -= 1;
    }

    /// Adds copies on `nodes`, which are all that the request will get.
    pub fn complete(
        &mut self,
        request: u32,
        nodes: impl IntoIterator<Item = u32>,
        observer: &mut impl Observer<Event>,
    ) {
        for node in nodes {
            self.add(request, node);
            observer.report(|| Event::Place { request, node });
        }
        if self.missing(request) > 0 {
            observer.report(|| Event::NoRoom { request });
        }
    }
}
