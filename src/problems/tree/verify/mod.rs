//! Checks a tree result against the scenario alone: its limits, its cost and, by a second
//! method, a claim to be optimal.

mod lowest;

use std::collections::HashMap;

use super::{Node, Object, Scenario, answer::Answer};
use crate::{
    amount::Amount,
    kind::{Outcome, Status, ensure},
};
use lowest::SecondMethod;

/// A node, and its parent's position in the same list. The root comes first, and parents before
/// their children.
type Entry<'a> = (&'a Node, usize);

pub fn verify(scenario: &Scenario, outcome: &Outcome<Answer>) -> Result<(), String> {
    let tree = from_the_root(scenario);
    let Some(answer) = &outcome.answer else {
        return ensure(has_cut_off_reader(&tree), "every reader can reach the root");
    };
    ensure(answer.replicas.0.len() == scenario.objects.len(), "the objects are miscounted")?;
    let positions: HashMap<_, _> =
        tree.iter().enumerate().map(|(at, (node, _))| (&node.id, at)).collect();
    let (mut total, mut second_method) = (0, SecondMethod::new(&tree));
    for (object, (id, holders)) in scenario.objects.iter().zip(&answer.replicas.0) {
        ensure(*id == object.id, "an object is missing")?;
        let mut holds: Vec<_> = (0..tree.len()).map(|at| at == 0).collect();
        for holder in holders {
            let at = *positions.get(holder).ok_or("a holder is not a node")?;
            ensure(!std::mem::replace(&mut holds[at], true), "a holder is the root, or repeated")?;
        }
        let reads = reads_of(&tree, object);
        let cost = checked_cost(&tree, &reads, &holds)?;
        if outcome.status == Status::Optimal {
            let lowest = second_method.lowest_cost(&reads);
            ensure(
                lowest.is_none_or(|it| cost == it.into()),
                "a second method finds another optimum",
            )?;
        }
        total += cost * i128::from(object.size.millionths());
    }
    ensure(total == answer.cost.trillionths(), "the cost is wrong")
}

fn from_the_root(scenario: &Scenario) -> Vec<Entry<'_>> {
    let mut children = HashMap::<_, Vec<_>>::new();
    for node in &scenario.nodes {
        children.entry(node.parent.as_ref()).or_default().push(node);
    }
    let mut pending: Vec<_> =
        children.remove(&None).into_iter().flatten().map(|it| (it, 0)).collect();
    let mut tree = Vec::new();
    while let Some(entry) = pending.pop() {
        let below = children.remove(&Some(&entry.0.id)).into_iter().flatten();
        pending.extend(below.map(|child| (child, tree.len())));
        tree.push(entry);
    }
    tree
}

fn has_cut_off_reader(tree: &[Entry]) -> bool {
    let mut is_cut_off = vec![false; tree.len()];
    tree.iter().enumerate().skip(1).any(|(at, &(node, parent))| {
        is_cut_off[at] =
            is_cut_off[parent] || node.bandwidth.is_some_and(|it| it < Amount::whole(1));
        is_cut_off[at] && node.reads.values().any(|&count| count > 0)
    })
}

/// By position. The root's reads cost nothing, and count as none.
fn reads_of(tree: &[Entry], object: &Object) -> Vec<i64> {
    let reads = |(node, _): &Entry| {
        node.reads.get(&object.id).filter(|_| node.parent.is_some()).map_or(0, |&it| it as i64)
    };
    tree.iter().map(reads).collect()
}

/// For each unit of the object's size.
fn checked_cost(tree: &[Entry], reads: &[i64], holds: &[bool]) -> Result<i128, String> {
    let wide = |amount: Amount| i128::from(amount.millionths());
    // By position, the hops and the distance to the nearest holder at or above it.
    let mut to_copy = vec![(0, 0); tree.len()];
    let mut sent = vec![0; tree.len()];
    let mut cost = 0;
    for (at, &(node, parent)) in tree.iter().enumerate().skip(1) {
        let hops = to_copy[parent].0 + 1;
        let distance = to_copy[parent].1 + wide(node.distance.unwrap_or(Amount::whole(1)));
        if holds[at] {
            sent[at] = 1;
            cost += wide(node.storage_cost.unwrap_or_default()) + distance;
        } else {
            sent[at] = reads[at].into();
            cost += sent[at] * distance;
            to_copy[at] = (hops, distance);
            let is_near = node.max_hops.is_none_or(|most| hops <= most);
            ensure(is_near || sent[at] == 0, "a reader is too far from a copy")?;
        }
    }
    for (at, &(node, parent)) in tree.iter().enumerate().skip(1).rev() {
        let fits = node.bandwidth.is_none_or(|it| sent[at] * i128::from(Amount::SCALE) <= wide(it));
        ensure(fits, "a link is overloaded")?;
        if !holds[parent] {
            sent[parent] += sent[at];
        }
    }
    Ok(cost)
}

/// By object, what the second method finds, unless it gives up.
#[cfg(test)]
pub fn lowest_costs(scenario: &Scenario) -> Vec<Option<i64>> {
    let tree = from_the_root(scenario);
    let mut second_method = SecondMethod::new(&tree);
    scenario.objects.iter().map(|it| second_method.lowest_cost(&reads_of(&tree, it))).collect()
}
