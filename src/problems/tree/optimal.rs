//! The exact method: from the leaves up, each node's front of placements that no other beats.
//!
//! Transfers cost each link's load times its distance. So all that the rest of the tree sees of a
//! subtree is its cost, the requests that it sends up, and how near it needs a holder; one front
//! serves for every holder above. Choosing among children under a bandwidth is a knapsack problem,
//! so fronts can grow exponentially, and their work is bounded.

use std::cell::Cell;

use super::{
    Event, Front, Problem, Tradeoff,
    front::{EMPTY, Plan, Set, Sets, drop_dominated, keep_cheapest},
};
use crate::{
    error::{Error, Result},
    trace::Observer,
    wording::quoted,
};

/// For one object. They bound its time and its memory.
const MOST_STEPS: u64 = 100_000_000;
const MOST_UNIONS: usize = 4_000_000;
const MOST_PLANS_AT_ONCE: usize = 300_000;
/// How many new plans may pile up before the beaten ones are dropped.
const PLANS_BETWEEN_SWEEPS: usize = 1 << 16;
const MOST_TRADEOFFS_SHOWN: usize = 24;

/// The cheapest nodes to hold `object`. The problem must have no dead link.
pub fn place(
    problem: &Problem,
    object: u32,
    observer: &mut impl Observer<Event>,
) -> Result<Vec<u32>> {
    observer.report(|| Event::Begin { object });
    let reads = problem.reads(object);
    let mut search = Search {
        problem,
        object,
        may_overflow: may_overflow(problem, &reads),
        reads,
        fronts: vec![Vec::new(); problem.nodes.len()],
        waiting_plans: 0,
        sets: Sets::new(problem.nodes.len()),
        steps: Cell::new(0),
    };
    for (node, _) in problem.links().rev() {
        let stored = search.grow_front(node)?;
        observer.report(|| Event::Front { node, front: search.shown(node, stored) });
    }
    let tops = problem.order.first().map_or(&[][..], |&root| &problem.node(root).children);
    Ok(search.sets.unfold(tops.iter().map(|&top| search.cheapest(top).parts[0]).collect()))
}

/// By node, whether its link or one above it would overflow without replicas.
fn may_overflow(problem: &Problem, reads: &[i64]) -> Vec<bool> {
    let mut loads = reads.to_vec();
    for (node, parent) in problem.links().rev() {
        loads[parent as usize] += loads[node as usize];
    }
    let mut may_overflow = vec![false; reads.len()];
    for (node, parent) in problem.links() {
        may_overflow[node as usize] =
            may_overflow[parent as usize] || !problem.node(node).carries(loads[node as usize]);
    }
    may_overflow
}

struct Search<'a> {
    problem: &'a Problem,
    object: u32,
    reads: Vec<i64>,
    may_overflow: Vec<bool>,
    /// By node, until its parent is done. These plans have all their replicas in their first part.
    fronts: Vec<Vec<Plan>>,
    waiting_plans: usize,
    sets: Sets,
    steps: Cell<u64>,
}

impl Search<'_> {
    fn cheapest(&self, node: u32) -> Plan {
        let plans = self.fronts[node as usize].iter();
        *plans.min_by_key(|plan| plan.cost).expect("without a dead link, a subtree has a plan")
    }

    /// Makes the node's front from its children's. Returns the replicas of the plan in which it stores.
    fn grow_front(&mut self, node: u32) -> Result<Set> {
        let (site, reads) = (self.problem.node(node), self.reads[node as usize]);
        let (mut rest, mut stored) = (0, node);
        for &child in &site.children {
            let best = self.cheapest(child);
            (rest, stored) = (rest + best.cost, self.sets.join([stored, best.parts[0]]));
        }
        let cost = site.storage_cost + site.distance + rest;
        let store = Plan { requests: 1, cost, reach: site.depth, parts: [stored, EMPTY] };

        let reach = site.max_hops.filter(|_| reads > 0).map_or(site.depth, |it| it.min(site.depth));
        let mut plans = Vec::with_capacity(2);
        if reach > 0 && site.carries(reads) {
            plans.push(Plan {
                requests: reads,
                cost: reads * site.distance,
                reach,
                parts: [EMPTY; 2],
            });
        }
        for &child in &site.children {
            rest -= self.cheapest(child).cost;
            let theirs = std::mem::take(&mut self.fronts[child as usize]);
            self.waiting_plans -= theirs.len();
            // Whatever ends up dearer than storing sends at least as much, and is beaten by it.
            plans = self.combine(node, &plans, &theirs, store.cost - rest)?;
        }
        plans.push(store);
        self.prune(node, &mut plans);
        self.waiting_plans += plans.len();
        self.fronts[node as usize] = plans;
        self.check_limits(node, 0)?;
        Ok(stored)
    }

    /// Adds a child's plans to those of a node that does not store.
    fn combine(
        &mut self,
        node: u32,
        ours: &[Plan],
        theirs: &[Plan],
        most_cost: i64,
    ) -> Result<Vec<Plan>> {
        self.steps.update(|steps| steps + ours.len() as u64 * theirs.len() as u64);
        self.check_limits(node, 0)?;
        let site = self.problem.node(node);
        let mut plans = Vec::new();
        let mut next_sweep = PLANS_BETWEEN_SWEEPS;
        for child in theirs.iter().filter(|child| child.reach > 1) {
            let carried = child.cost + child.requests * site.distance;
            let both = ours.iter().map(|own| Plan {
                requests: own.requests + child.requests,
                cost: own.cost + carried,
                reach: own.reach.min(child.reach - 1),
                parts: [own.parts[0], child.parts[0]],
            });
            plans.extend(both.filter(|plan| plan.cost <= most_cost && site.carries(plan.requests)));
            if plans.len() > next_sweep {
                drop_dominated(&mut plans);
                self.check_limits(node, plans.len())?;
                next_sweep = 2 * plans.len() + PLANS_BETWEEN_SWEEPS;
            }
        }
        self.prune(node, &mut plans);
        plans.iter_mut().for_each(|plan| plan.parts = [self.sets.join(plan.parts), EMPTY]);
        Ok(plans)
    }

    fn prune(&self, node: u32, plans: &mut Vec<Plan>) {
        drop_dominated(plans);
        if !self.may_overflow[node as usize] {
            let (problem, site) = (self.problem, self.problem.node(node));
            let onward = |holder| {
                self.steps.update(|steps| steps + 1);
                site.distance_to_root - site.distance - problem.node(holder).distance_to_root
            };
            keep_cheapest(plans, || problem.ancestors(node).map(onward));
        }
    }

    fn check_limits(&self, node: u32, plans_in_hand: usize) -> Result<()> {
        // Two plans a node are no explosion, however many nodes there are.
        let slack = 2 * self.problem.nodes.len();
        if self.steps.get() <= MOST_STEPS
            && self.sets.union_count() <= MOST_UNIONS + slack
            && self.waiting_plans + plans_in_hand <= MOST_PLANS_AT_ONCE + slack
        {
            return Ok(());
        }
        let cause = format!(
            "too hard for \"optimal\": there are too many ways to trade cost against requests for {} \
             here; use smaller or rounder read counts, or a repair such as \"bchmc\"",
            quoted(&self.problem.objects[self.object as usize].id),
        );
        Err(Error::limit_at(
            format!("nodes[{node}] ({})", quoted(&self.problem.node(node).id)),
            cause,
        ))
    }

    fn shown(&self, node: u32, stored: Set) -> Front {
        let mut plans = self.fronts[node as usize].clone();
        plans.sort_by_key(|plan| (plan.requests, plan.cost));
        let (count, shown) = (plans.len(), plans.len().min(MOST_TRADEOFFS_SHOWN));
        let tradeoff = |plan: Plan| Tradeoff {
            requests: plan.requests,
            cost: self.problem.cost(self.object, plan.cost),
            within_hops: Some(plan.reach).filter(|&reach| reach < self.problem.node(node).depth),
            stores: plan.parts[0] == stored,
        };
        let sample = (0..shown).map(|index| plans[index * (count - 1) / (shown - 1).max(1)]);
        Front { tradeoffs: sample.map(tradeoff).collect(), count: count as u32 }
    }
}
