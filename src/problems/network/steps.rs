//! The flow algorithms' steps, in words. A helper's arc is told as a node's supply or demand.

use super::{
    Algorithm,
    culprit::route,
    narration::{Narrated, Narrator},
};
use crate::{
    flow_engine::{Edge, FlowEvent, NO_LEVEL, Node},
    kind::{narration::strong, thread_narration::Threads},
    wording::{counted, grouped},
};

impl Narrator<'_> {
    pub fn step(&self, event: &FlowEvent) -> Narrated {
        let (source, sink) = self.ends();
        let name = |node| match self.problem.has_node(node) {
            true => self.name(node),
            false if node == self.problem.topology.sink => "its demand".into(),
            false => "its supply".into(),
        };
        let threads = Threads {
            topology: &self.problem.topology,
            state: &self.view.state.flow,
            name: &name,
            amount: &|amount| self.quantity(amount),
        };
        let by = |thread, sentence: String| threads.alone(thread, &sentence);
        match *event {
            FlowEvent::Tighten { ref filled, .. } => ("tighten", self.tighten(filled)),
            FlowEvent::PriceUpdate { .. } => ("update", self.price_update()),
            FlowEvent::LowerPrice { node, from, to } => ("lower", self.lower_price(node, from, to)),
            FlowEvent::Push { edge, amount, .. } if self.algorithm == Algorithm::CostScaling => {
                ("push", self.priced_push(edge, amount))
            }
            FlowEvent::Plant { .. } => ("plant", self.plant()),
            FlowEvent::Attach { node, edge, was_orphan } => self.attach(node, edge, was_orphan),
            FlowEvent::Free { node } => ("free", self.free(node)),
            FlowEvent::Augment { ref path, amount } if self.algorithm == Algorithm::BoykovKolmogorov => {
                self.between_trees(path, amount)
            }
            FlowEvent::Deal { ref owners } => ("deal", threads.deal(owners, &|node| self.problem.has_node(node))),
            FlowEvent::Exchange { heights, pushes } => ("exchange", threads.exchange(heights, pushes)),
            FlowEvent::Relabel { node, to, thread, .. } if let Some(told) = threads.cut_off(node, to) => ("relabel", by(thread, told)),
            FlowEvent::Together(ref moves) => ("push", threads.together(moves)),
            FlowEvent::Search { .. } => {
                let path = match self.algorithm {
                    Algorithm::EdmondsKarp => "the shortest path",
                    Algorithm::ShortestPaths => "the cheapest path",
                    _ => "any path",
                };
                ("search", format!("Look for {path} with room from {source} to {sink}."))
            }
            FlowEvent::Advance { edge } | FlowEvent::Reach { edge } => ("search", self.reach(edge)),
            FlowEvent::Retreat { node } => ("search", self.retreat(node)),
            FlowEvent::NoPath => ("no-path", self.no_path()),
            FlowEvent::Augment { ref path, amount } => ("augment", self.augment(path, amount)),
            FlowEvent::Levels { ref levels } => ("levels", self.levels(levels)),
            FlowEvent::Blocked => ("blocked", "Every path that climbs the levels now has a full arc: the flow is blocking. Any path that is left must be longer.".into()),
            FlowEvent::Flood { amount } => ("flood", self.flood(amount)),
            FlowEvent::ExactHeights { first: true, .. } => ("heights", format!(
                "Each node's height is set by its number of steps to {sink}. Excess only runs \
                 downhill, so it will head there.",
            )),
            FlowEvent::ExactHeights { .. } if self.view.state.has_turned_back => ("heights",
                "Each node that is cut off gets a height by its number of steps back to where the flow came from.".into(),
            ),
            FlowEvent::ExactHeights { first: false, .. } => ("heights", format!(
                "Lifting nodes one by one is slow, so all heights are measured afresh. Any node \
                 that can no longer reach {sink} goes high enough to drain back.",
            )),
            FlowEvent::Push { edge, amount, thread } => ("push", by(thread, self.push(edge, amount))),
            FlowEvent::Relabel { node, from, to, .. } if self.view.state.flow.excess[node as usize] == 0 => ("relabel", format!(
                "Looking ahead finds that {} has no room downhill, so it rises from height {from} to \
                 {} before any excess is sent there.",
                self.name(node), strong(to),
            )),
            FlowEvent::Relabel { node, from, to, thread } => ("relabel", by(thread, format!(
                "{} holds {} but has no room downhill, so it rises from height {from} to {}, just \
                 above the lowest place it can push to.",
                self.name(node), strong(self.view.excess(node)), strong(to),
            ))),
            FlowEvent::Gap { height, ref nodes, to } => ("gap", format!(
                "{} must rise, which leaves a gap at height {}. Flow descends one height at a \
                 time, so nothing above a gap can reach {sink}: lift {} straight to {}.",
                self.name(nodes[0]), strong(height), self.names(nodes), strong(to),
            )),
            FlowEvent::TurnBack => ("back", format!(
                "No more excess can reach {sink}. What is stranded now goes back the way it came.",
            )),
            FlowEvent::Prices { ref prices } => ("prices", self.prices(prices)),
            FlowEvent::Settle { edge, distance } => ("search", self.settle(edge, distance)),
            FlowEvent::Reprice { sink_distance: 0 } => ("reprice",
                "The path's distance is 0: it costs just the rise in price along it, so the prices stay.".into(),
            ),
            FlowEvent::Reprice { sink_distance } => ("reprice", format!(
                "Each price rises by its node's distance, up to {}. Now every arc of the path has a \
                 reduced cost of 0, and no arc with room has less.",
                self.money(sink_distance),
            )),
            FlowEvent::NegativeCycle { ref cycle, cost } => ("cycle", format!(
                "The cycle {} has room, and a unit round it costs {}{}.",
                self.route(cycle), self.money(cost),
                if cycle.iter().any(|edge| edge.is_backward()) { ", as going back along an arc refunds its cost" } else { "" },
            )),
            FlowEvent::Cancel { ref cycle, amount } => ("cancel", format!(
                "Send {} round the cycle, all that fits. No node gains or loses, and the cost falls \
                 by {} to {}.",
                self.quantity(amount),
                strong(self.problem.total_cost(-i128::from(self.problem.cost_along(cycle)) * i128::from(amount))),
                strong(self.view.cost()),
            )),
            FlowEvent::Enter { edge, reduced_cost, ref cycle } => ("enter", self.enter(edge, reduced_cost, cycle)),
            FlowEvent::Pivot { entering, amount, leaving, ref moved, shift, .. } => {
                ("pivot", self.pivot(entering, amount, leaving, moved, shift))
            }
        }
    }

    /// An edge's ends, with `None` for a helper.
    fn named_ends(&self, edge: Edge) -> (Option<String>, Option<String>) {
        let (from, to) = self.problem.topology.ends(edge);
        let name = |node| self.problem.has_node(node).then(|| self.name(node));
        (name(from), name(to))
    }

    /// One of the scenario's own arcs.
    pub fn arc(&self, arc: usize) -> String {
        self.route(&[Edge::forward(arc)])
    }

    pub fn route(&self, edges: &[Edge]) -> String {
        let ends = edges.iter().map(|&edge| self.problem.topology.ends(edge));
        let nodes = ends.clone().take(1).map(|(from, _)| from).chain(ends.map(|(_, to)| to));
        route(
            nodes.filter(|&node| self.problem.has_node(node)).map(|node| self.name(node)).collect(),
        )
    }

    fn reach(&self, edge: Edge) -> String {
        let room = self.quantity(self.view.state.flow.room(edge));
        match self.named_ends(edge) {
            (Some(from), Some(to)) if edge.is_backward() => format!(
                "From {from}, reach {to} backward: {} carries {room} that could be taken back.",
                self.arc(edge.arc()),
            ),
            (Some(from), Some(to)) if self.problem.is_unlimited(edge.arc()) => {
                format!("From {from}, reach {to} by an arc without a limit.")
            }
            (Some(from), Some(to)) => {
                format!("From {from}, reach {to}: the arc has room for {room}.")
            }
            (None, to) => {
                format!("Start at {}, which has {room} left to send.", to.unwrap_or_default())
            }
            (Some(from), None) => format!("{from} still needs {room}, so the path can end there."),
        }
    }

    fn retreat(&self, node: Node) -> String {
        let node = self.name(node);
        match self.algorithm {
            Algorithm::Dinic => format!(
                "No way up is left from {node}, so back up, and skip it for the rest of the round."
            ),
            _ => format!("Nothing new can be reached from {node}, so back up."),
        }
    }

    fn no_path(&self) -> String {
        let ((source, sink), delivered) = (self.ends(), self.view.delivered());
        let supply = self.problem.quantity(self.problem.total_supply());
        if self.problem.terminals.is_none() && delivered == supply {
            return "No node has supply left, so there is no path to look for.".into();
        }
        format!(
            "No path with room leads from {source} to {sink}, so the flow stays at {}.",
            strong(delivered)
        )
    }

    pub(super) fn augment(&self, path: &[Edge], amount: i64) -> String {
        let narrowest = path.iter().find(|&&edge| self.view.state.flow.room(edge) == 0);
        let limit = narrowest.map(|&edge| match self.named_ends(edge) {
            (None, to) => format!(", all that {} had left", to.unwrap_or_default()),
            (Some(from), None) => format!(", all that {from} needed"),
            _ if edge.is_backward() => format!(", all that {} can give back", self.arc(edge.arc())),
            _ => format!(", which fills {}", self.arc(edge.arc())),
        });
        let mut text = format!(
            "Send {} along {}{}.",
            self.quantity(amount),
            self.route(path),
            limit.unwrap_or_default()
        );
        let mut undone = path.iter().filter(|edge| edge.is_backward());
        if let Some(edge) = undone.next() {
            let others = match undone.count() {
                0 => String::new(),
                count => format!(" and {}", counted(count, "other arc")),
            };
            text += &format!(
                " That undoes flow on {}{others}, which goes another way now.",
                self.arc(edge.arc())
            );
        }
        if self.problem.has_costs && self.algorithm.minimises_cost() {
            text += &format!(" Each unit costs {}.", self.money(self.problem.cost_along(path)));
        }
        text
    }

    fn levels(&self, levels: &[u32]) -> String {
        let (source, sink) = self.ends();
        let helpers = if self.problem.terminals.is_some() { 0 } else { 2 };
        let outlook = match levels[self.problem.topology.sink as usize] {
            NO_LEVEL => format!("This time they do not reach {sink}."),
            level => format!(
                "The shortest paths have {}; this round uses only arcs that climb one level.",
                strong(counted(level - helpers, "arc")),
            ),
        };
        format!("Levels count the steps from {source}, along arcs with room. {outlook}")
    }

    fn flood(&self, amount: i64) -> String {
        let amount = self.quantity(amount);
        let Some((source, _)) = self.problem.terminals else {
            return format!(
                "Each node takes its supply in hand as excess, to be pushed on: {amount} in all."
            );
        };
        let mut arcs = self.problem.topology.arcs.iter().enumerate();
        let stand_in =
            match arcs.find(|&(arc, ends)| ends.0 == source && self.problem.is_unlimited(arc)) {
                Some(_) => format!(
                    " An unlimited arc takes {}, more than can ever arrive.",
                    self.quantity(self.problem.unlimited)
                ),
                None => String::new(),
            };
        format!(
            "{} stands at height {} and fills every arc out of it, sending {amount}. What a node \
             has received and not passed on is its excess.{stand_in}",
            self.name(source),
            grouped(self.problem.topology.node_count),
        )
    }

    fn push(&self, edge: Edge, amount: i64) -> String {
        let (amount, node) = (self.quantity(amount), self.problem.topology.ends(edge).0);
        let rest = match self.view.state.flow.excess[node as usize] {
            0 => "It has no excess left.".into(),
            left => format!("There is no room for the other {}.", self.quantity(left)),
        };
        let from = self.name(node);
        match (self.named_ends(edge).1, edge.is_backward()) {
            (Some(to), false) => format!("{from} pushes {amount} downhill to {to}. {rest}"),
            (Some(to), true) => format!(
                "{from} pushes {amount} back to {to}, undoing flow that came from there. {rest}"
            ),
            (None, false) => format!("{from} keeps {amount} to meet its own demand. {rest}"),
            (None, true) => {
                format!("{from} gives up on {amount} of its supply, which has nowhere to go.")
            }
        }
    }

    fn prices(&self, prices: &[i64]) -> String {
        let highest = prices.iter().copied().max().unwrap_or(0);
        let reduced = "An arc's reduced cost is its cost less the rise in price along it.";
        match self.algorithm {
            Algorithm::CycleCancelling => "No cycle with room has a negative cost. So nodes can be given prices such that no arc with room costs less than the rise in price along it.".into(),
            Algorithm::CostScaling => "Rounded to whole costs and mended a little, the prices leave no arc with room a negative reduced cost. So no smaller ε is needed.".into(),
            Algorithm::NetworkSimplex if highest > 0 => format!(
                "Unmet demand is priced at a penalty of {}, more than any path costs, and every \
                 other node at 0. {reduced}",
                self.money(highest),
            ),
            _ if self.view.state.flow.counts.paths > 0 => "The flow has changed, so prices are chosen afresh, to leave no arc with room a negative reduced cost.".into(),
            _ if highest == 0 => format!("Every node starts with the price 0. {reduced}"),
            _ => format!("{reduced} Some costs are negative, so prices are chosen that leave no arc with room a negative reduced cost."),
        }
    }

    fn settle(&self, edge: Edge, distance: i64) -> String {
        let (Some(from), Some(to)) = self.named_ends(edge) else { return self.reach(edge) };
        format!(
            "The nearest node left is {to}, {} {from}, at distance {} in reduced costs.",
            if edge.is_backward() { "by taking back its flow to" } else { "by the arc from" },
            self.money(distance),
        )
    }

    fn enter(&self, edge: Edge, reduced_cost: i64, cycle: &[Edge]) -> String {
        let ends = |edge: Option<&Edge>| edge.map(|&edge| self.problem.topology.ends(edge));
        let is_closed =
            ends(cycle.first()).map(|(from, _)| from) == ends(cycle.last()).map(|(_, to)| to);
        let way = match (is_closed, cycle.len()) {
            (true, _) => format!("With the tree it closes the cycle {}.", self.route(cycle)),
            (false, 1) => "It leads straight from a supply to a demand.".into(),
            (false, _) => format!("With the tree it opens the path {}.", self.route(cycle)),
        };
        format!(
            "At these prices, each unit {} {} saves {}, as cost + price − price is {}. {way}",
            if edge.is_backward() { "taken off" } else { "sent along" },
            self.arc(edge.arc()),
            self.money(-reduced_cost),
            self.view.reduced_cost_sum(edge).unwrap_or_default(),
        )
    }

    fn pivot(
        &self,
        entering: Edge,
        amount: i64,
        leaving: Option<u32>,
        moved: &[Node],
        shift: i64,
    ) -> String {
        let sent = match amount {
            0 => "Nothing can move that way yet".into(),
            _ => format!("Send {} that way", self.quantity(amount)),
        };
        let arc = self.arc(entering.arc());
        let state =
            |arc: usize| if self.view.state.flow.flow[arc] == 0 { "at its least" } else { "full" };
        let swap = match leaving.map(|arc| arc as usize) {
            Some(own) if own == entering.arc() => {
                return format!(
                    "{sent}. That leaves {arc} itself {}, so the tree and the prices stay.",
                    state(own)
                );
            }
            Some(other) => format!(
                "{} is {}, so {arc} takes its place in the tree",
                self.arc(other),
                state(other)
            ),
            None => format!(
                "one end has no supply or demand left, so {arc} joins the tree: the arcs that set the prices"
            ),
        };
        format!(
            "{sent}: {swap}. To match, the price at {} {} by {}.",
            self.names(moved),
            if shift > 0 { "rises" } else { "falls" },
            self.money(shift.abs()),
        )
    }
}
