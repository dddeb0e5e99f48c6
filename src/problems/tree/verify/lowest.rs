//! The lowest cost of one object, by another method than the solver's.
//!
//! Bandwidths make the problem a knapsack, which has no short proof of optimality. So it is solved
//! again, plainly: for each node and each holder above it, the cheapest cost of the node's subtree
//! for each number of requests sent up. The solver keeps one list a node for all holders.
//!
//! A valid scenario's costs and requests fit in 64 bits.

use super::Entry;
use crate::amount::Amount;

/// The steps in hand for the first object. This also bounds the memory.
const MOST_STEPS: u64 = 40_000_000;
/// Each object adds this many.
const STEPS_PER_NODE: u64 = 1_000;
const STEPS_PER_ROW: u64 = 8;
const STEPS_PER_CHOICE: u64 = 4;

/// Requests sent up, and their cost. Along a row the first rises and the second falls.
type Choice = (i64, i64);

/// Every node's rows, the parent as holder first, in one list.
struct Tables {
    choices: Vec<Choice>,
    /// Where each row starts in `choices`, and where the last ends.
    starts: Vec<usize>,
    /// By node.
    first_row: Vec<usize>,
}

impl Tables {
    fn row(&self, node: usize, row: usize) -> &[Choice] {
        let row = self.first_row[node] + row;
        &self.choices[self.starts[row]..self.starts[row + 1]]
    }

    /// With the parent as holder, than which none is better.
    fn cheapest(&self, node: usize) -> Option<i64> {
        Some(self.row(node, 0).last()?.1)
    }
}

#[derive(Default)]
struct Site {
    parent: usize,
    children: Vec<usize>,
    distance: i64,
    storage: i64,
    bandwidth: i64,
    max_hops: u64,
}

pub struct SecondMethod {
    sites: Vec<Site>,
    steps_left: u64,
}

impl SecondMethod {
    pub fn new(tree: &[Entry]) -> Self {
        let site = |&(node, parent): &Entry| Site {
            parent,
            children: Vec::new(),
            distance: node.distance.map_or(Amount::SCALE, Amount::millionths),
            storage: node.storage_cost.map_or(0, Amount::millionths),
            bandwidth: node.bandwidth.map_or(i64::MAX, |it| it.millionths() / Amount::SCALE),
            max_hops: node.max_hops.unwrap_or(u64::MAX),
        };
        let mut sites: Vec<Site> = tree.iter().map(site).collect();
        tree.iter()
            .enumerate()
            .skip(1)
            .for_each(|(at, &(_, parent))| sites[parent].children.push(at));
        Self { sites, steps_left: MOST_STEPS }
    }

    /// For each unit of size. `None` if the steps run out, or there is no placement.
    pub fn lowest_cost(&mut self, reads: &[i64]) -> Option<i64> {
        let Self { sites, steps_left } = self;
        *steps_left = MOST_STEPS.min(*steps_left + STEPS_PER_NODE * sites.len() as u64);
        let mut spend = |steps: u64| {
            *steps_left = steps_left.saturating_sub(steps);
            (*steps_left > 0).then_some(())
        };
        let (wide_links, reading_hops) =
            (wide_links(sites, reads), reading_hops(sites, reads, &mut spend)?);
        let mut tables =
            Tables { choices: Vec::new(), starts: vec![0], first_row: vec![0; sites.len()] };
        let (mut choices, mut earlier) = (Vec::new(), Vec::new());

        for (at, site) in sites.iter().enumerate().skip(1).rev() {
            let below: i64 =
                site.children.iter().map(|&it| tables.cheapest(it)).sum::<Option<_>>()?;
            tables.first_row[at] = tables.starts.len() - 1;
            for (row, distance) in
                distances(sites, at).take(reading_hops[site.parent] + 1).enumerate()
            {
                let storing = site.storage + distance + below;
                let tidy = |choices: &mut Vec<Choice>| {
                    choices
                        .retain(|&(requests, cost)| requests <= site.bandwidth && cost <= storing);
                    keep_unbeaten(choices, row < wide_links[at]);
                };
                if row < reading_hops[at] {
                    // Costs start with the least that each child can add, so that dear ones go early.
                    choices.push((reads[at], reads[at] * distance + below));
                    for &child in &site.children {
                        let (theirs, least) = (tables.row(child, row + 1), tables.cheapest(child)?);
                        spend(STEPS_PER_CHOICE * choices.len() as u64 * theirs.len() as u64 + 1)?;
                        std::mem::swap(&mut choices, &mut earlier);
                        for (requests, cost) in earlier.drain(..) {
                            choices.extend(
                                theirs.iter().map(|it| (requests + it.0, cost - least + it.1)),
                            );
                        }
                        tidy(&mut choices);
                    }
                }
                choices.push((1, storing));
                tidy(&mut choices);
                tables.choices.append(&mut choices);
                tables.starts.push(tables.choices.len());
            }
        }
        sites.iter().take(1).flat_map(|root| &root.children).map(|&it| tables.cheapest(it)).sum()
    }
}

/// To each node above `at`, nearest first.
fn distances(sites: &[Site], at: usize) -> impl Iterator<Item = i64> {
    let links =
        std::iter::successors(Some(at), |&it| Some(sites[it].parent)).take_while(|&it| it != 0);
    links.scan(0, |distance, link| {
        *distance += sites[link].distance;
        Some(*distance)
    })
}

/// By node, how far off its holder can be if it does not store. From any farther, it breaks its hop
/// limit, or its own reads cost more than a replica, or its parent would have stored.
fn reading_hops(
    sites: &[Site],
    reads: &[i64],
    spend: &mut impl FnMut(u64) -> Option<()>,
) -> Option<Vec<usize>> {
    let mut hops = vec![0; sites.len()];
    for (at, site) in sites.iter().enumerate().skip(1) {
        let rows = hops[site.parent] + 1;
        spend(STEPS_PER_ROW * rows as u64)?;
        let may_read = |&(hops, distance): &(u64, i64)| {
            reads[at] == 0 || hops <= site.max_hops && (reads[at] - 1) * distance <= site.storage
        };
        hops[at] = (1..).zip(distances(sites, at)).take(rows).take_while(may_read).count();
    }
    Some(hops)
}

/// By node, how many links in a row above it carry whatever any placement sends.
fn wide_links(sites: &[Site], reads: &[i64]) -> Vec<usize> {
    let mut most: Vec<i64> = reads.iter().map(|&it| it.max(1)).collect();
    (1..sites.len()).rev().for_each(|at| most[sites[at].parent] += most[at]);
    let mut links = vec![0; sites.len()];
    for (at, site) in sites.iter().enumerate().skip(1) {
        links[at] = if most[at] <= site.bandwidth { links[site.parent] + 1 } else { 0 };
    }
    links
}

fn keep_unbeaten(choices: &mut Vec<Choice>, only_cost_matters: bool) {
    choices.sort_unstable();
    choices.dedup_by(|later, kept| later.1 >= kept.1);
    if only_cost_matters {
        choices.drain(..choices.len().saturating_sub(1));
    }
}
