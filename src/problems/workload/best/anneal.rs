//! Simulated annealing on the true, greedy spans.
//!
//! In a full partition, a copy can only be added if a poor one happens to be evicted with it, which
//! is rare. So room has a price, which rises in each partition until a third of the newcomers find
//! room. Adding and dropping are then moves of their own. Towards the end the prices fall to zero.
//!
//! Only arithmetic and square roots are used, which give the same bits on every platform.

use rand::RngExt;

use super::moves;
use crate::{
    kind::Random,
    problems::workload::{Change, Placement, layout::Layout},
};

const PROPOSALS_AT_A_TIME: u32 = 64;
/// The work that a proposal counts for, beside the pins that it looks at.
const WORK_PER_PROPOSAL: u64 = 40;
/// Temperatures, as multiples of the typical effect of a move. A small problem has time to recover
/// from a hotter start.
const HOT: f64 = 0.12;
const HOT_IF_SMALL: f64 = 0.25;
const COLD: f64 = 0.04;
/// How far one newcomer that finds no room raises the price, as a multiple of the temperature.
const PRICE_STEP: f64 = 0.002;
/// The part of the run in which the prices fall.
const CLOSING: f64 = 0.06;
/// With fewer items in a partition, keeping room free would distort the search too much.
const LEAST_ITEMS_FOR_PRICES: f64 = 10.0;

pub struct Annealer<'a> {
    pub layout: Layout<'a>,
    pub best: Placement,
    pub best_total: i64,
    /// The items that may have other homes than in `best`.
    strayed: Vec<u32>,
    has_strayed: Vec<bool>,
    random: Random,
    budget: u64,
    /// The first and the last temperature, in units of weight.
    temperatures: (f64, f64),
    /// By partition, what room for an item of average size costs, in units of weight.
    prices: Vec<f64>,
    highest_price: f64,
    average_size: f64,
    changes: Vec<Change>,
}

impl<'a> Annealer<'a> {
    pub fn new(layout: Layout<'a>, random: Random, budget: u64) -> Self {
        let (problem, graph) = (layout.problem, &layout.problem.graph);
        let items = graph.sizes.len().max(1) as f64;
        let counted = graph.weights.iter().filter(|&&weight| weight > 0).count();
        let weight = problem.total_weight as f64 / counted.max(1) as f64;
        let degree = (graph.pin_count() as f64 / items).max(1.0);
        let average_size = (graph.total_size() as f64 / items).max(1.0);
        let is_priced = problem.usable as f64 >= LEAST_ITEMS_FOR_PRICES * average_size;
        // A move's effect is a sum over the item's queries, and varies like the root of their number.
        let scale = weight * degree.sqrt();
        let hot = if problem.is_small() { HOT_IF_SMALL } else { HOT };
        Self {
            best: layout.placement.clone(),
            best_total: layout.total,
            strayed: Vec::new(),
            has_strayed: vec![false; graph.sizes.len()],
            layout,
            random,
            budget,
            temperatures: (hot * scale, COLD * scale),
            prices: vec![0.0; problem.partitions as usize],
            highest_price: if is_priced { weight * degree } else { 0.0 },
            average_size,
            changes: Vec::new(),
        }
    }

    pub fn is_optimal(&self) -> bool {
        self.best_total == self.layout.bound
    }

    /// Too much heat melts the structure of a placement, which cooling does not bring back. If the
    /// search has drifted well above its best, it goes on from there, and cooler.
    pub fn restart_if_melted(&mut self) {
        let Layout { problem, total, bound, work, .. } = self.layout;
        if total - self.best_total > (self.best_total - bound) / 25 + problem.total_weight / 100 {
            self.layout = Layout::new(problem, self.best.clone());
            self.layout.work = work;
            self.temperatures = (0.7 * self.temperatures.0, 0.7 * self.temperatures.1);
        }
    }

    /// Tries some moves, and returns the work that it took.
    pub fn advance(&mut self) -> usize {
        let before = self.layout.work;
        let ahead = 1.0 - before as f64 / self.budget as f64;
        let (first, last) = self.temperatures;
        let closing = (ahead / CLOSING).min(1.0);
        let temperature = (last + (first - last) * ahead) * (0.25 + 0.75 * closing);
        for _ in 0..PROPOSALS_AT_A_TIME {
            self.layout.work += WORK_PER_PROPOSAL;
            self.changes.clear();
            if self.propose(if closing < 1.0 { 0.0 } else { PRICE_STEP * temperature }).is_some() {
                self.judge(temperature, closing);
            }
        }
        (self.layout.work - before) as usize
    }

    fn propose(&mut self, price_step: f64) -> Option<()> {
        let Self { layout, random, changes, .. } = self;
        if random.random_ratio(1, 3) {
            changes.push(moves::drop_copy(layout, random)?);
            return Some(());
        }
        let (problem, partition) = (layout.problem, moves::gather(layout, random, changes)?);
        let size: i64 = changes.iter().map(|change| problem.graph.size(change.item)).sum();
        let excess = size - layout.placement.room(problem, partition);
        if changes.len() == 1 {
            let price = &mut self.prices[partition as usize];
            let step = if excess > 0 { price_step } else { -2.0 * price_step };
            *price = (*price + step).clamp(0.0, self.highest_price);
        }
        match excess {
            ..=0 => Some(()),
            _ if self.highest_price > 0.0 && !random.random_ratio(1, 8) => None,
            _ => moves::make_room(layout, partition, excess, random, changes),
        }
    }

    fn judge(&mut self, temperature: f64, price_factor: f64) {
        let (before, layout) = (self.layout.total, &mut self.layout);
        let price = |partition: Option<u32>| partition.map_or(0.0, |it| self.prices[it as usize]);
        let mut rent = 0.0;
        for &change in &self.changes {
            rent += (price(change.to) - price(change.from))
                * layout.problem.graph.size(change.item) as f64;
            layout.try_change(change);
        }
        let loss = (layout.total - before) as f64 + price_factor * rent / self.average_size;
        if loss > temperature * exponential(&mut self.random) {
            return layout.revert();
        }
        for change in &layout.tried {
            if !std::mem::replace(&mut self.has_strayed[change.item as usize], true) {
                self.strayed.push(change.item);
            }
        }
        layout.commit();
        if layout.total < self.best_total {
            self.best_total = layout.total;
            for item in self.strayed.drain(..) {
                self.has_strayed[item as usize] = false;
                self.best.follow(layout.problem, &layout.placement, item);
            }
        }
    }
}

/// Close to −ln u for a uniform u: the bits of a float are nearly linear in its logarithm.
fn exponential(random: &mut Random) -> f64 {
    let uniform = f64::from(random.random::<u32>().max(1)) / f64::from(u32::MAX);
    let halvings = (1.0_f64.to_bits() - uniform.to_bits()) as f64 / (1_u64 << 52) as f64;
    halvings * std::f64::consts::LN_2
}
