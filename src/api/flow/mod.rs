//! Maximum flows, minimum cuts and cheapest flows, on numbered nodes and in whole numbers.
//!
//! ```
//! use replicaflow::flow::Network;
//!
//! let mut network = Network::new();
//! for (from, to, capacity) in [(0, 1, 3), (0, 2, 2), (1, 2, 5), (1, 3, 1), (2, 3, 3)] {
//!     network.add_arc(from, to, capacity);
//! }
//! let flow = network.max_flow(0, 3)?;
//! assert_eq!(flow.value(), 4);
//! assert_eq!(flow.source_side(), [0, 1, 2]);
//! assert_eq!(flow.cut_arcs(), [3, 4]);
//! # Ok::<(), replicaflow::Error>(())
//! ```
//!
//! Every flow is checked against its cut or its prices before it is returned. [`Solver`] chooses
//! another [`Algorithm`], and shows its [`Step`]s.

mod proof;
mod steps;

pub use crate::problems::network::Algorithm;
pub use steps::{Edge, Step};

use crate::{
    amount::Amount,
    error::{Error, ErrorKind},
    flow_engine::Node,
    kind::{Kind, Settings, failed_check, with_threads},
    problems::network::{self, Indexed, Problem, Solution, check_counts},
    trace::Silent,
};
use steps::Watcher;

/// The capacity of an arc that can carry any amount.
pub const UNLIMITED: i64 = i64::MAX;

/// Directed arcs between nodes that are numbered from 0. A node exists once it is named,
/// even as a source or a sink that no arc touches. For an undirected edge, add an arc each way. For
/// names and decimals, use [`network`](crate::network).
///
/// Parallel arcs, opposite arcs, loops and negative costs are allowed. A network may have 2,000,000
/// nodes and 8,000,000 arcs, and its capacities may total 2⁶¹ ÷ (1 + the [`UNLIMITED`] arcs out of the source).
#[derive(Clone, Debug, Default)]
pub struct Network {
    arcs: Vec<Arc>,
}

#[derive(Clone, Copy, Debug)]
struct Arc {
    from: usize,
    to: usize,
    capacity: i64,
    cost: i64,
}

impl Network {
    /// A network without arcs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an arc that costs nothing, and returns its number. Arcs are numbered from 0.
    pub fn add_arc(&mut self, from: usize, to: usize, capacity: i64) -> usize {
        self.add_arc_with_cost(from, to, capacity, 0)
    }

    /// Adds an arc that costs `cost` for each unit of flow, and returns its number.
    pub fn add_arc_with_cost(&mut self, from: usize, to: usize, capacity: i64, cost: i64) -> usize {
        self.arcs.push(Arc { from, to, capacity, cost });
        self.arcs.len() - 1
    }

    /// A maximum flow with a minimum cut, in O(n²m). Where arcs have costs, it is the cheapest one.
    ///
    /// Fails with [`ErrorKind::NoSolution`] if unlimited arcs let it grow, or get cheaper, without end.
    pub fn max_flow(&self, source: usize, sink: usize) -> Result<Flow, Error> {
        Solver::new(Algorithm::Fast).max_flow(self, source, sink)
    }

    /// The cheapest flow in which each node sends out its supply, by the network simplex method.
    ///
    /// A demand is a negative supply, and nodes past the end of `supplies` have none. Fails with
    /// [`ErrorKind::NoSolution`] if they cannot be met.
    ///
    /// ```
    /// use replicaflow::flow::{Network, UNLIMITED};
    ///
    /// let mut network = Network::new();
    /// let rail = network.add_arc_with_cost(0, 1, 3, 2);
    /// let road = network.add_arc_with_cost(0, 1, UNLIMITED, 5);
    /// let flow = network.min_cost_flow(&[4, -4])?;
    /// assert_eq!((flow.flows()[rail], flow.flows()[road], flow.cost()), (3, 1, 11));
    ///
    /// // One more unit would go by road.
    /// let prices = flow.prices().unwrap();
    /// assert_eq!(prices[1] - prices[0], 5);
    /// # Ok::<(), replicaflow::Error>(())
    /// ```
    pub fn min_cost_flow(&self, supplies: &[i64]) -> Result<Flow, Error> {
        Solver::new(Algorithm::Fast).min_cost_flow(self, supplies)
    }

    fn problem(
        &self,
        terminals: Option<(usize, usize)>,
        supplies: &[i64],
    ) -> Result<Problem, Error> {
        let ends = self.arcs.iter().map(|arc| (arc.from, arc.to));
        let named = ends.clone().chain(terminals).map(|(from, to)| from.max(to).saturating_add(1));
        let node_count = named.fold(supplies.len(), usize::max);
        check_counts(node_count, self.arcs.len())?;
        if let Some(number) = self.arcs.iter().position(|arc| arc.capacity < 0) {
            return Err(Error::at(format!("arc {number}"), "a capacity cannot be negative"));
        }
        if terminals.is_some_and(|(source, sink)| source == sink) {
            return Err(Error::at("sink", "a node cannot be both the source and the sink"));
        }
        let as_nodes = |(from, to)| (from as Node, to as Node);
        let limit = |arc: &Arc| (arc.capacity != UNLIMITED).then_some(arc.capacity);
        Problem::from_indexed(Indexed {
            ids: (0..node_count).map(|node| node.to_string()).collect(),
            terminals: terminals.map(as_nodes),
            arcs: ends.map(as_nodes).collect(),
            lowers: vec![0; self.arcs.len()],
            capacities: self.arcs.iter().map(limit).collect(),
            costs: self.arcs.iter().map(|arc| arc.cost).collect(),
            supplies: supplies
                .iter()
                .copied()
                .chain(std::iter::repeat(0))
                .take(node_count)
                .collect(),
            flow_unit: Amount::SCALE,
            cost_unit: Amount::SCALE,
        })
    }
}

/// An algorithm of your choice, and a function that watches it.
///
/// ```
/// use replicaflow::flow::{Algorithm, Network, Solver, Step};
///
/// let mut network = Network::new();
/// for (from, to, capacity) in [(0, 1, 3), (1, 2, 2), (0, 2, 1)] {
///     network.add_arc(from, to, capacity);
/// }
/// let mut amounts = Vec::new();
/// let watch = |step| {
///     if let Step::Augment { amount, .. } = step {
///         amounts.push(amount);
///     }
/// };
/// Solver::new(Algorithm::EdmondsKarp).watch(watch).max_flow(&network, 0, 2)?;
/// assert_eq!(amounts, [1, 2]);
/// # Ok::<(), replicaflow::Error>(())
/// ```
#[must_use]
pub struct Solver<'a> {
    algorithm: Algorithm,
    settings: Settings,
    watch: Option<Box<dyn FnMut(Step) + Send + 'a>>,
}

impl<'a> Solver<'a> {
    /// On one thread, and unwatched.
    pub fn new(algorithm: Algorithm) -> Self {
        Self { algorithm, settings: Settings::DEFAULT, watch: None }
    }

    /// The size of a parallel algorithm's pool, from 1 to 64.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Calls `watch` with each step, in order. Together the steps send exactly the final flow.
    pub fn watch(mut self, watch: impl FnMut(Step) + Send + 'a) -> Self {
        self.watch = Some(Box::new(watch));
        self
    }

    /// As [`Network::max_flow`]. An algorithm that ignores costs gives no [`Flow::prices`].
    pub fn max_flow(self, network: &Network, source: usize, sink: usize) -> Result<Flow, Error> {
        self.run(network, Some((source, sink)), &[])
    }

    /// As [`Network::min_cost_flow`]. It refuses an algorithm that would ignore the costs.
    pub fn min_cost_flow(self, network: &Network, supplies: &[i64]) -> Result<Flow, Error> {
        if !self.algorithm.minimises_cost() && network.arcs.iter().any(|arc| arc.cost != 0) {
            return Err(Error::at("algorithm", format!("{:?} ignores costs", self.algorithm)));
        }
        self.run(network, None, supplies)
    }

    fn run(
        self,
        network: &Network,
        terminals: Option<(usize, usize)>,
        supplies: &[i64],
    ) -> Result<Flow, Error> {
        let Self { algorithm, settings, watch } = self;
        settings.check()?;
        let problem = &network.problem(terminals, supplies)?;
        let solve = || match watch {
            None => network::Network::solve(problem, algorithm, &settings, &mut Silent),
            Some(watch) => network::Network::solve(
                problem,
                algorithm,
                &settings,
                &mut Watcher::new(problem, watch),
            ),
        };
        let is_parallel = network::Network::is_parallel(algorithm);
        match if is_parallel { with_threads(settings.threads, solve)? } else { solve() }? {
            Solution::None(culprit) => {
                let reason =
                    culprit.reason(problem, |node| problem.id(node).into(), |it| it.to_string());
                Err(Error::of(ErrorKind::NoSolution, reason))
            }
            Solution::Flow { mut flows, cut, mut prices } => {
                flows.truncate(problem.arc_count());
                if !problem.has_costs {
                    prices = Some(vec![0; problem.node_count()]);
                }
                prices.iter_mut().for_each(|prices| prices.truncate(problem.node_count()));
                let source_side = cut.into_iter().flatten().map(|node| node as usize).collect();
                let flow =
                    Flow { flows, prices, source_side, value: 0, cost: 0, cut_arcs: Vec::new() };
                proof::proven(flow, network, problem.node_count(), terminals, supplies)
                    .map_err(failed_check)
            }
        }
    }
}

/// A flow, with its proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flow {
    value: i64,
    cost: i128,
    flows: Vec<i64>,
    source_side: Vec<usize>,
    cut_arcs: Vec<usize>,
    prices: Option<Vec<i64>>,
}

impl Flow {
    /// How much goes from the source to the sink, or from the supplies to the demands.
    pub fn value(&self) -> i64 {
        self.value
    }

    /// The sum of each arc's flow times its cost.
    pub fn cost(&self) -> i128 {
        self.cost
    }

    /// By arc, what it carries.
    pub fn flows(&self) -> &[i64] {
        &self.flows
    }

    /// The nodes on the source's side of a minimum cut, in order. With supplies, it is empty.
    pub fn source_side(&self) -> &[usize] {
        &self.source_side
    }

    /// The arcs that leave [`Self::source_side`]. They are full, and sum to [`Self::value`].
    pub fn cut_arcs(&self) -> &[usize] {
        &self.cut_arcs
    }

    /// By node, the proof that no flow is cheaper, unless the algorithm ignored costs. An arc is full
    /// if its cost + price(from) − price(to) is negative, and empty if that is positive.
    pub fn prices(&self) -> Option<&[i64]> {
        self.prices.as_deref()
    }
}
