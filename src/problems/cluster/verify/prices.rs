//! Checks that prices prove a plan the best.

use rustc_hash::FxHashMap;

use super::{Check, Row, Rules};
use crate::{
    kind::ensure,
    problems::cluster::{Balance, Scenario, optimal::Prices},
};

type Terms = [i128; 5];

/// A plan is the best if, at some prices, each shard has its cheapest nodes and each node its best load.
pub struct Market<'a> {
    pub scenario: &'a Scenario,
    pub prices: &'a Prices,
}

fn plus(a: Terms, b: Terms) -> Terms {
    std::array::from_fn(|term| a[term] + b[term])
}

impl Market<'_> {
    fn class_count(&self) -> usize {
        if self.scenario.balance == Balance::Group { self.scenario.groups.len() + 1 } else { 1 }
    }

    /// The class past the last has the nodes' own prices.
    fn price(&self, class: usize, node: usize) -> Terms {
        self.prices.0[class * self.scenario.nodes.len() + node].0.map(i128::from)
    }

    fn change(&self, bytes: u64) -> Terms {
        if self.scenario.balance == Balance::Repair {
            [1, 0, 0, bytes.into(), 0]
        } else {
            [0, 0, 1, bytes.into(), 0]
        }
    }

    /// `used` has a class and a node for each token, and `usable` for each place that one could take.
    fn check_loads(
        &self,
        used: impl Iterator<Item = (usize, usize)>,
        usable: impl Iterator<Item = (usize, usize)>,
    ) -> Check {
        let (nodes, totals) = (&self.scenario.nodes, self.class_count());
        let mut loads = vec![None; (totals + 1) * nodes.len()];
        for ((class, node), count) in usable.map(|it| (it, 0)).chain(used.map(|it| (it, 1))) {
            [class, totals]
                .into_iter()
                .for_each(|class| *loads[class * nodes.len() + node].get_or_insert(0_u32) += count);
        }
        for (index, load) in
            loads.into_iter().enumerate().filter_map(|(index, load)| Some((index, load?)))
        {
            let (class, node) = (index / nodes.len(), index % nodes.len());
            let weight = nodes[node]
                .weight
                .filter(|it| !it.is_zero())
                .map_or(1e6, |it| it.millionths() as f64);
            // Any rising function of the true rise has the same best plans. The prices are for this one.
            let rise = |count: u32| {
                i128::from((f64::from(2 * count - 1) / weight).to_bits())
                    - i128::from(1e-18_f64.to_bits())
            };
            let worth = |count: u32| match self.scenario.balance {
                _ if class == totals => [0, rise(count), 0, 0, 0],
                Balance::Group => plus(self.price(totals, node), [rise(count), 0, 0, 0, 0]),
                _ => self.price(totals, node),
            };
            let price = self.price(class, node);
            ensure(
                price <= worth(load + 1) && (load == 0 || worth(load) <= price),
                "a node's load does not fit its price",
            )?;
        }
        Ok(())
    }

    fn check_size(&self) -> Check {
        ensure(
            self.prices.0.len() == (self.class_count() + 1) * self.scenario.nodes.len(),
            "a price is missing",
        )
    }
}

pub(super) fn check_copies(market: &Market, rows: &[Row], rules: &[Rules]) -> Check {
    market.check_size()?;
    let mut orders = FxHashMap::<(usize, usize), Vec<usize>>::default();
    for row in rows {
        let own = &rules[row.rules];
        let order = orders.entry((row.class, row.rules)).or_insert_with(|| {
            let mut order: Vec<usize> =
                (0..own.may_use.len()).filter(|&it| own.may_use[it]).collect();
            order.sort_by_key(|&node| market.price(row.class, node));
            // Only the cheapest few of a domain can matter, even if a shard lists as many of them as it has copies.
            let mut seen = vec![0; own.domains.len()];
            order.retain(|&node| {
                seen[own.domains[node]] += 1;
                seen[own.domains[node]] <= own.limit.saturating_add(row.shard.nodes.len())
            });
            order
        });
        let cost = |&node: &usize| {
            let fee = match row.old.contains(&node) {
                true => [0, 0, 0, 0, -i128::from(row.old_leader == Some(node))],
                false => market.change(row.shard.bytes),
            };
            plus(market.price(row.class, node), fee)
        };
        // Limits on domains make a matroid, so taking the cheapest first is best.
        let mut choices = own.fill(order.iter().copied().filter(|it| !row.old.contains(it)));
        choices.extend(&row.old);
        choices.sort_by_cached_key(cost);
        let total = |nodes: &[usize]| nodes.iter().map(cost).fold([0; 5], plus);
        ensure(
            total(&row.new) <= total(&own.fill(choices.into_iter())),
            "a shard has cheaper nodes",
        )?;
    }
    let usable = orders.keys().flat_map(|&(class, own)| {
        (0..market.scenario.nodes.len())
            .filter(move |&node| rules[own].may_use[node])
            .map(move |node| (class, node))
    });
    market.check_loads(
        rows.iter().flat_map(|row| row.new.iter().map(|&node| (row.class, node))),
        usable,
    )
}

pub(super) fn check_leaders(market: &Market, rows: &[Row]) -> Check {
    market.check_size()?;
    for row in rows {
        let cost = |node: usize| {
            plus(
                market.price(row.class, node),
                if row.old_leader == Some(node) { [0; 5] } else { market.change(0) },
            )
        };
        ensure(
            row.leader.map(cost) == row.may_lead.iter().map(|&it| cost(it)).min(),
            "a shard has a cheaper leader",
        )?;
    }
    let usable = rows.iter().flat_map(|row| row.may_lead.iter().map(|&node| (row.class, node)));
    market.check_loads(rows.iter().filter_map(|row| Some((row.class, row.leader?))), usable)
}
