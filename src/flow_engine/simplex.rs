//! The network simplex, with block search and Cunningham's strongly feasible trees.
//!
//! At first every node trades with an artificial root, at a penalty above the cost of any path.
//! Each pivot brings in an arc that beats the tree's prices, and drops the arc that limits it.

use super::{
    Edge, FlowEvent, Node,
    spanning_tree::{Link, SpanningTree},
};
use crate::trace::Observer;

const ARTIFICIAL: u32 = u32::MAX;
const LEAST_BLOCK: usize = 16;
const MOST_ARCS_BY_THIRDS: usize = 1000;

/// Supplies, which sum to zero, and the arcs that may carry them.
pub struct Transshipment<'a> {
    pub supplies: &'a [i64],
    pub arcs: &'a [(Node, Node)],
    pub capacities: &'a [i64],
    pub costs: &'a [i64],
}

/// The cheapest flows that meet the supplies and the prices that prove it, if any flows do.
pub fn network_simplex(
    problem: &Transshipment,
    observer: &mut impl Observer<FlowEvent>,
) -> Option<(Vec<i64>, Vec<i64>)> {
    let mut simplex = Simplex::new(problem);
    observer.report(|| FlowEvent::Prices { prices: simplex.node_prices() });
    while let Some(entering) = simplex.find_entering() {
        simplex.pivot(entering, observer);
    }
    Some((simplex.flows()?, simplex.node_prices()))
}

/// An arc outside the tree, turned the way in which its flow can change. That of an arc in the
/// tree is a free loop, which is never chosen.
#[derive(Clone, Copy, Default)]
struct Candidate {
    from: Node,
    to: Node,
    cost: i64,
}

struct Simplex<'a> {
    problem: &'a Transshipment<'a>,
    /// The arcs, dealt out so that each block samples the whole network.
    order: Vec<u32>,
    /// By place in `order`, which is also how the tree names arcs.
    candidates: Vec<Candidate>,
    is_full: Vec<bool>,
    tree: SpanningTree,
    /// Only differences count, and the root's own may drift, so these wrap around.
    prices: Vec<i64>,
    block: usize,
    next_candidate: usize,
}

/// The cycle that an entering arc closes, and where it is narrowest.
struct Cycle {
    apex: Node,
    amount: i64,
    /// The node whose link leaves, and whether it is on the way down to the entering arc.
    narrowest: Option<(Node, bool)>,
}

impl<'a> Simplex<'a> {
    fn new(problem: &'a Transshipment) -> Self {
        let (root, arc_count) = (problem.supplies.len(), problem.arcs.len());
        let dearest = problem.costs.iter().map(|cost| cost.abs()).max().unwrap_or(0);
        let penalty = dearest * root as i64 + 1;
        let supplies = || problem.supplies.iter().copied().chain([0]);
        let mut links: Vec<Link> = supplies()
            .map(|supply| Link {
                parent: root as Node,
                size: 1,
                arc: ARTIFICIAL,
                points_up: supply >= 0,
                room_up: if supply >= 0 { i64::MAX - supply } else { -supply },
                room_down: if supply >= 0 { supply } else { i64::MAX + supply },
            })
            .collect();
        links[root].size += root as u32;

        // Every third arc of a sparse network may be all of one sort, such as those from the source.
        // So a large one is cut in three instead, and the parts take turns.
        let stride = match arc_count / root.max(1) {
            ..=3 if arc_count > MOST_ARCS_BY_THIRDS => arc_count.div_ceil(3),
            arcs_per_node => arcs_per_node.max(3),
        };
        let dealt = (0..stride).flat_map(|first| (first..arc_count).step_by(stride));
        let order: Vec<u32> =
            dealt.filter(|&arc| problem.capacities[arc] > 0).map(|arc| arc as u32).collect();
        let mut simplex = Self {
            problem,
            candidates: Vec::new(),
            is_full: vec![false; order.len()],
            tree: SpanningTree::star(links),
            prices: supplies().map(|supply| if supply < 0 { penalty } else { 0 }).collect(),
            block: order.len().isqrt().max(LEAST_BLOCK),
            next_candidate: 0,
            order,
        };
        simplex.candidates = (0..simplex.order.len()).map(|at| simplex.candidate(at)).collect();
        simplex
    }

    fn candidate(&self, place: usize) -> Candidate {
        let arc = self.order[place] as usize;
        let ((tail, head), cost) = (self.problem.arcs[arc], self.problem.costs[arc]);
        if self.is_full[place] {
            Candidate { from: head, to: tail, cost: -cost }
        } else {
            Candidate { from: tail, to: head, cost }
        }
    }

    #[inline]
    fn reduced_cost(&self, Candidate { from, to, cost }: Candidate) -> i64 {
        self.prices[from as usize].wrapping_sub(self.prices[to as usize]) + cost
    }

    /// The best arc of the next block that has one with a negative reduced cost.
    fn find_entering(&mut self) -> Option<usize> {
        let count = self.candidates.len();
        let (mut best, mut lowest, mut seen) = (0, 0, 0);
        while lowest == 0 && seen < count {
            let block = self.next_candidate..count.min(self.next_candidate + self.block);
            (seen, self.next_candidate) = (seen + block.len(), block.end % count);
            for (&candidate, place) in self.candidates[block.clone()].iter().zip(block) {
                let reduced_cost = self.reduced_cost(candidate);
                if reduced_cost < lowest {
                    (best, lowest) = (place, reduced_cost);
                }
            }
        }
        (lowest < 0).then_some(best)
    }

    /// Of equally narrow links, the last from the apex leaves. That limits out pivoting in circles.
    fn find_cycle(&self, Candidate { mut from, mut to, .. }: Candidate, room: i64) -> Cycle {
        let (mut down, mut up) = ((room, None), (i64::MAX, None));
        while from != to {
            let (before, after) = (&self.tree.links[from as usize], &self.tree.links[to as usize]);
            if before.size < after.size {
                if before.room_down < down.0 {
                    down = (before.room_down, Some((from, true)));
                }
                from = before.parent;
            } else {
                if after.room_up <= up.0 {
                    up = (after.room_up, Some((to, false)));
                }
                to = after.parent;
            }
        }
        let (amount, narrowest) = if up.0 <= down.0 { up } else { down };
        Cycle { apex: from, amount, narrowest }
    }

    fn pivot<O: Observer<FlowEvent>>(&mut self, place: usize, observer: &mut O) {
        let candidate @ Candidate { from, to, .. } = self.candidates[place];
        let capacity = self.problem.capacities[self.order[place] as usize];
        let (reduced_cost, was_full) = (self.reduced_cost(candidate), self.is_full[place]);
        let Cycle { apex, amount, narrowest } = self.find_cycle(candidate, capacity);
        let entering = self.edge(place as u32, !was_full);
        let cycle = if O::WATCHING { self.cycle_edges(candidate, entering, apex) } else { vec![] };
        observer.report(|| FlowEvent::Enter { edge: entering, reduced_cost, cycle: cycle.clone() });
        if amount > 0 {
            self.send_up(from, apex, -amount);
            self.send_up(to, apex, amount);
        }

        let (mut leaving, mut moved) = (place as u32, None);
        if let Some((old_top, is_before)) = narrowest {
            let old = self.tree.links[old_top as usize];
            leaving = old.arc;
            let (ahead, back) = (capacity - amount, amount);
            let (new_top, parent, room_up, room_down, shift) = if is_before {
                (from, to, ahead, back, -reduced_cost)
            } else {
                (to, from, back, ahead, reduced_cost)
            };
            let (arc, points_up) = (place as u32, is_before != was_full);
            let link = Link { parent, size: old.size, arc, points_up, room_up, room_down };
            self.tree.rehang(old_top, new_top, link, apex);
            self.shift_prices(new_top, shift);
            self.candidates[place] = Candidate::default();
            self.release(leaving, old.points_up != is_before);
            moved = Some((new_top, shift));
        } else {
            self.release(leaving, !was_full);
        }
        observer.report(|| FlowEvent::Pivot {
            entering,
            cycle,
            amount,
            leaving: self.order.get(leaving as usize).copied(),
            moved: moved.iter().flat_map(|&(top, _)| self.tree.subtree(top)).collect(),
            shift: moved.map_or(0, |(_, shift)| shift),
        });
    }

    /// Makes an arc a candidate again. An artificial one is gone for good.
    fn release(&mut self, place: u32, is_full: bool) {
        if place != ARTIFICIAL {
            self.is_full[place as usize] = is_full;
            self.candidates[place as usize] = self.candidate(place as usize);
        }
    }

    fn send_up(&mut self, mut node: Node, apex: Node, amount: i64) {
        while node != apex {
            let link = &mut self.tree.links[node as usize];
            link.room_up -= amount;
            link.room_down += amount;
            node = link.parent;
        }
    }

    /// Shifts the prices of a subtree or, if that is less work, all others the opposite way.
    fn shift_prices(&mut self, top: Node, shift: i64) {
        let inside = self.tree.links[top as usize].size as usize;
        let outside = self.prices.len() - inside;
        let (mut node, count, shift) = if inside <= outside {
            (top, inside, shift)
        } else {
            (self.tree.next[self.tree.last[top as usize] as usize], outside, -shift)
        };
        for _ in 0..count {
            self.prices[node as usize] = self.prices[node as usize].wrapping_add(shift);
            node = self.tree.next[node as usize];
        }
    }

    fn edge(&self, place: u32, is_forward: bool) -> Edge {
        let arc = self.order[place as usize] as usize;
        if is_forward { Edge::forward(arc) } else { Edge::backward(arc) }
    }

    fn cycle_edges(&self, candidate: Candidate, entering: Edge, apex: Node) -> Vec<Edge> {
        let side = |start: Node, going_up: bool| {
            let links = self.tree.climb(start, apex).map(|node| self.tree.links[node as usize]);
            let real = links.filter(|link| link.arc != ARTIFICIAL);
            real.map(move |link| self.edge(link.arc, link.points_up == going_up))
        };
        let mut edges: Vec<Edge> = side(candidate.from, false).collect();
        edges.reverse();
        edges.push(entering);
        edges.extend(side(candidate.to, true));
        edges
    }

    fn node_prices(&self) -> Vec<i64> {
        let root = self.problem.supplies.len();
        self.prices[..root].iter().map(|price| price.wrapping_sub(self.prices[root])).collect()
    }

    /// `None` if an artificial arc still carries flow.
    fn flows(&self) -> Option<Vec<i64>> {
        let mut flows = vec![0; self.problem.arcs.len()];
        for (&arc, _) in self.order.iter().zip(&self.is_full).filter(|(_, is_full)| **is_full) {
            flows[arc as usize] = self.problem.capacities[arc as usize];
        }
        for link in &self.tree.links {
            let flow = if link.points_up { link.room_down } else { link.room_up };
            match self.order.get(link.arc as usize) {
                Some(&arc) => flows[arc as usize] = flow,
                None if flow > 0 => return None,
                None => {}
            }
        }
        Some(flows)
    }
}
