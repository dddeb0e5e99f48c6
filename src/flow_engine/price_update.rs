//! Cost scaling's global relabel. Each price falls by its node's distance from an unmet demand, in steps
//! of ε, so that every excess has a path of negative reduced costs to one. Dial's buckets order the search.

use super::{Node, cost_scaling::PricedGraph};

const UNREACHED: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct PriceUpdate {
    /// By node, in steps of ε.
    distances: Vec<u32>,
    /// By distance, the top of a stack of entries.
    buckets: Vec<u32>,
    /// A node, and the entry below it. A node may have several, of which only the nearest counts.
    entries: Vec<(Node, u32)>,
    nearer: Vec<(Node, i64)>,
}

impl PriceUpdate {
    /// `None` if some excess can reach no demand. O(nodes + arcs).
    pub fn run(&mut self, network: &mut PricedGraph) -> Option<()> {
        let PricedGraph { graph, costs, prices, excess, epsilon } = network;
        // A flow that is right to within 10ε bounds the distances. Longer ones are cut short.
        let farthest = 12 * excess.len() as u32;
        self.distances.clear();
        self.distances.resize(excess.len(), UNREACHED);
        self.buckets.clear();
        self.entries.clear();
        (0..).zip(&*excess).filter(|&(_, &it)| it < 0).for_each(|(node, _)| self.reach(node, 0));
        let mut waiting = excess.iter().filter(|&&it| it > 0).count();
        let mut distance = 0;
        while waiting > 0 {
            let top = self.buckets.get_mut(distance as usize)?;
            let Some(&(node, below)) = self.entries.get(*top as usize) else {
                distance += 1;
                continue;
            };
            *top = below;
            if self.distances[node as usize] != distance {
                continue;
            }
            waiting -= usize::from(excess[node as usize] > 0);
            let (slots, price) = (graph.slots_of(node), prices[node as usize]);
            // Few edges bring their tails nearer, and which do is too random to predict. So each is
            // written down, and counted only if it does.
            self.nearer.resize(self.nearer.len().max(slots.len()), (0, 0));
            let mut count = 0;
            for (edge, cost) in graph.slots[slots.clone()].iter().zip(&costs[slots]) {
                // The edge from the head is ⌊reduced cost / ε⌋ + 1 steps long.
                let length = prices[edge.head as usize] - cost - price + *epsilon;
                let known = self.distances[edge.head as usize];
                let lead = i64::from(known) - i64::from(distance);
                let is_nearer = (known == UNREACHED) | (length < lead.wrapping_mul(*epsilon));
                self.nearer[count] = (edge.head, length);
                count += usize::from(is_nearer & (graph.slots[edge.reverse as usize].room() > 0));
            }
            for index in 0..count {
                let (tail, length) = self.nearer[index];
                self.reach(
                    tail,
                    (i64::from(distance) + length / *epsilon).min(farthest.into()) as u32,
                );
            }
        }
        for (price, &own) in prices.iter_mut().zip(&self.distances) {
            *price -= i64::from(own.min(distance)) * *epsilon;
        }
        Some(())
    }

    #[inline]
    fn reach(&mut self, node: Node, distance: u32) {
        if self.buckets.len() <= distance as usize {
            self.buckets.resize(distance as usize + 1, UNREACHED);
        }
        if self.distances[node as usize] <= distance {
            return;
        }
        self.distances[node as usize] = distance;
        let below =
            std::mem::replace(&mut self.buckets[distance as usize], self.entries.len() as u32);
        self.entries.push((node, below));
    }
}
