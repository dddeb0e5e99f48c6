//! A network's run in words: its opening, its figures and its proof.

use super::{Added, Algorithm, Event, Network, Problem, View, methods};
use crate::{
    flow_engine::Node,
    kind::narration::{Conclusion, Explanation, Figure, Method, Narrate, figure, named, strong},
    trace::{Frame, Tone},
    wording::{capitalised, counted, grouped, listed},
};

/// A line of pseudocode's key, and a sentence.
pub(super) type Narrated = (&'static str, String);

impl Narrate for Network {
    fn method(algorithm: Algorithm) -> Method {
        methods::method(algorithm)
    }

    fn explain(problem: &Problem, algorithm: Algorithm, frame: &Frame<Problem>) -> Explanation {
        let is_simplex = algorithm == Algorithm::Fast && problem.has_costs;
        let usual = if is_simplex { Algorithm::NetworkSimplex } else { algorithm };
        let running = frame.state.algorithm.unwrap_or(usual);
        let narrator = Narrator { problem, algorithm: running, view: View::new(problem, frame) };
        let (mut line, mut narration) = match &frame.event {
            Some(event) => narrator.event(event),
            None => ("", narrator.opening()),
        };
        if running != usual {
            // The pseudocode on show is that of the usual methods.
            line = if line == "end" { line } else { "shape" };
            if let Some(Event::Begin(_)) = frame.event {
                let label = methods::method(running).label;
                narration += &format!(
                    " The shape of this network suits {}, so that is what runs.",
                    strong(label)
                );
            }
        }
        Explanation { narration, line, figures: narrator.figures() }
    }

    fn conclude(problem: &Problem, end: &Frame<Problem>) -> Conclusion {
        let (view, state) = (View::new(problem, end), &end.state);
        if let Some(culprit) = &state.culprit {
            let headline = if culprit.is_unbounded() { "No limit" } else { "No flow fits" };
            let detail = capitalised(&culprit.reason(
                problem,
                |node| strong(problem.id(node)),
                |it| strong(it),
            )) + ".";
            return Conclusion { headline: headline.into(), detail, tone: Tone::Failure };
        }
        let (flow, cost) = (grouped(view.delivered()), grouped(view.cost()));
        let headline = match (problem.terminals, problem.has_costs) {
            (Some(_), false) => format!("Maximum flow {flow}"),
            (Some(_), true) => format!("Flow {flow} at cost {cost}"),
            (None, true) => format!("Cost {cost}"),
            (None, false) if problem.total_supply() == 0 => "Nothing to send".into(),
            (None, false) if problem.surplus_node().is_some() => "Every demand is met".into(),
            (None, false) => "Every supply is met".into(),
        };
        let (detail, tone) = match (problem.has_costs, &state.cut) {
            (true, _) if state.is_cheapest => {
                ("The cheapest possible, as the prices prove.".into(), Tone::Success)
            }
            (true, _) => {
                ("This method ignores costs: a cheaper flow may exist.".into(), Tone::Neutral)
            }
            (false, Some(_)) => match view.cut_arcs().len() {
                0 => ("No arc leads on towards the sink.".into(), Tone::Neutral),
                arcs => (
                    format!("The most possible: it fills a cut of {}.", counted(arcs, "arc")),
                    Tone::Success,
                ),
            },
            (false, None) if problem.total_supply() == 0 => {
                ("Choose a source and a sink, or give nodes supplies.".into(), Tone::Neutral)
            }
            (false, None) => ("No arc has a cost, so any such flow is best.".into(), Tone::Success),
        };
        Conclusion { headline, detail, tone }
    }
}

pub(super) struct Narrator<'a> {
    pub problem: &'a Problem,
    pub algorithm: Algorithm,
    pub view: View<'a>,
}

impl Narrator<'_> {
    pub fn name(&self, node: Node) -> String {
        named("node", node, self.problem.id(node))
    }

    pub fn names(&self, nodes: &[Node]) -> String {
        let own = nodes.iter().filter(|&&node| self.problem.has_node(node));
        listed(own.map(|&node| self.name(node)), 5)
    }

    pub fn quantity(&self, units: i64) -> String {
        strong(self.problem.quantity(units))
    }

    pub fn money(&self, units: i64) -> String {
        strong(self.problem.money(units))
    }

    /// Where flow comes from and where it goes, without naming a helper.
    pub fn ends(&self) -> (String, String) {
        match self.problem.terminals {
            Some((source, sink)) => (self.name(source), self.name(sink)),
            None => ("a node with supply left".into(), "a node with unmet demand".into()),
        }
    }

    fn figures(&self) -> Vec<Figure> {
        let counts = &self.view.state.flow.counts;
        let count = |label, count: u64| figure(label, grouped(count));
        let mut figures = vec![match self.view.epsilon() {
            Some(_) => figure("excess", grouped(self.problem.quantity(self.view.waiting_units()))),
            None => figure("delivered", grouped(self.view.delivered())),
        }];
        if self.problem.has_costs && self.algorithm.minimises_cost() {
            figures.push(figure("cost", grouped(self.view.cost())));
        }
        let paths = count("paths", counts.paths);
        let (pushes, relabels) =
            (count("pushes", counts.pushes), count("relabels", counts.relabels));
        figures.extend(match self.algorithm {
            Algorithm::FordFulkerson | Algorithm::EdmondsKarp | Algorithm::ShortestPaths => {
                vec![paths, count("arcs searched", counts.edges_searched)]
            }
            Algorithm::Dinic => vec![count("rounds", counts.level_rounds), paths],
            Algorithm::PushRelabel | Algorithm::HighestLabel | Algorithm::Fast => {
                vec![pushes, relabels, count("gaps", counts.gaps)]
            }
            Algorithm::PushRelabelParallel => vec![pushes, relabels],
            Algorithm::PushRelabelSynchronous => {
                vec![pushes, relabels, count("rounds", counts.rounds)]
            }
            Algorithm::BoykovKolmogorov => vec![paths, count("adoptions", counts.adoptions)],
            Algorithm::CostScaling => {
                let epsilon = self.view.epsilon().map(|it| figure("ε", grouped(it)));
                epsilon.into_iter().chain([pushes]).collect()
            }
            Algorithm::CycleCancelling => vec![paths, count("cycles", counts.cycles)],
            Algorithm::NetworkSimplex => vec![count("pivots", counts.pivots)],
        });
        figures
    }

    fn opening(&self) -> String {
        let problem = self.problem;
        let own = problem.reduction.as_ref().map(|it| (it.own_node_count(), it.own_arc_count()));
        let (nodes, arcs) = own.unwrap_or((problem.node_count(), problem.arc_count()));
        let size = format!("{} and {}", counted(nodes, "node"), counted(arcs, "arc"));
        let cheaply = if problem.has_costs { ", at the lowest cost" } else { "" };
        let (source, sink) = self.ends();
        let task = match (problem.terminals, problem.total_supply()) {
            (Some(_), _) => format!("Send as much as possible from {source} to {sink}{cheaply}."),
            (None, 0) if problem.has_costs => {
                "No node has anything to send, so flow can only go round in cycles.".into()
            }
            (None, 0) => "No node has anything to send.".into(),
            (None, supply) => {
                format!("Move {} from the supplies to the demands{cheaply}.", self.quantity(supply))
            }
        };
        format!("The network has {size}. {}{task}", self.reductions())
    }

    /// A sentence on each variant that the scenario has.
    fn reductions(&self) -> String {
        let Some(reduction) = &self.problem.reduction else { return String::new() };
        let (mut text, mut has_exit) = (String::new(), false);
        for (node, &added) in (reduction.own_node_count() as Node..).zip(&reduction.added_nodes) {
            let name = self.name(node);
            text += &match added {
                Added::Exit(owner) if !std::mem::replace(&mut has_exit, true) => format!(
                    "A node with a capacity is split in two, so that the arc from {} to {name} can carry its limit. ",
                    self.name(owner as Node),
                ),
                Added::AllSources => format!("An added node, {name}, feeds every source. "),
                Added::AllSinks => format!("An added node, {name}, drains every sink. "),
                Added::Surplus => format!("An added node, {name}, takes what no demand needs. "),
                Added::Exit(_) | Added::Reverse(_) => continue,
            };
        }
        if let Some(Added::Reverse(_)) = reduction.added_arcs.last() {
            text += "An undirected arc counts as two opposite ones. ";
        }
        text
    }

    fn event(&self, event: &Event) -> Narrated {
        match event {
            Event::Begin(_) => ("", self.beginning()),
            Event::Flow(event) => self.step(event),
            Event::Target { value } => (
                "",
                format!(
                    "This method needs to know how much to send. A maximum flow, found beforehand, says {}.",
                    self.quantity(*value),
                ),
            ),
            Event::IdleCycle { cycle, amount } => (
                "",
                format!(
                    "{} only goes round in a circle. Taking it off, along {}, changes nothing that arrives.",
                    self.quantity(*amount),
                    self.route(cycle),
                ),
            ),
            Event::Cut { side } => ("end", self.cut(side)),
            Event::Met => (
                "end",
                format!("Every supply has been sent, and every demand met.{}", self.caveat()),
            ),
            Event::Cheapest => (
                "end",
                format!(
                    "Every arc that costs less than the rise in price along it is full, and every arc \
                 that costs more carries the least it may. So no change can beat the cost of {}.",
                    strong(self.view.cost()),
                ),
            ),
            Event::NoSolution(culprit) => (
                "",
                format!(
                    "There is no {}: {}.",
                    if culprit.is_unbounded() { "best flow" } else { "flow that fits" },
                    culprit.reason(self.problem, |node| self.name(node), |it| strong(it)),
                ),
            ),
        }
    }

    fn beginning(&self) -> String {
        let start = if self.problem.lowers.iter().any(|&lower| lower > 0) {
            "Each arc starts at its lower bound, which adds to the supply at its head and to the \
             demand at its tail."
        } else {
            "Every arc starts empty. An arc has room to take more up to its capacity, and room to \
             give back what it carries."
        };
        format!("{start}{}", self.caveat())
    }

    fn caveat(&self) -> &'static str {
        if self.problem.has_costs && !self.algorithm.minimises_cost() {
            " This method ignores costs, so its flow may not be the cheapest."
        } else {
            ""
        }
    }

    fn cut(&self, side: &[Node]) -> String {
        let ((source, sink), side) = (self.ends(), self.names(side));
        let capacities: Vec<i64> =
            self.view.cut_arcs().iter().map(|&arc| self.problem.capacities[arc]).collect();
        let total = strong(self.view.delivered());
        let proof = match capacities.len() {
            0 => format!("No arc leads out of that set, so nothing can reach {sink}."),
            1 => format!("The one arc out of that set is full, so no flow can beat its {total}."),
            2..=6 => {
                let terms = capacities.iter().map(|&it| self.problem.quantity(it).to_string());
                let sum = terms.collect::<Vec<_>>().join(" + ");
                format!(
                    "The arcs out of that set are full, so no flow can beat their {sum} = {total}."
                )
            }
            arcs => format!(
                "The {} arcs out of that set are full, so no flow can beat their {total}.",
                grouped(arcs)
            ),
        };
        format!(
            "The minimum cut encloses all that {source} can still reach: {side}. {proof}{}",
            self.caveat()
        )
    }
}
