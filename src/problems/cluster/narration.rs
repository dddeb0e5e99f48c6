//! A plan's steps in words.

use super::{
    Algorithm, Balance, Cluster, Event, Move, NO_NODE, NodeState, Problem, State, explanations,
};
use crate::{
    kind::narration::{Conclusion, Explanation, Figure, Method, Narrate, figure, named, strong},
    trace::{Frame, Tone},
    wording::{capitalised, counted, grouped, listed},
};

/// Of a chain or a wave.
const MOST_MOVES_TOLD: usize = 3;

impl Narrate for Cluster {
    fn method(algorithm: Algorithm) -> Method {
        let rehome = ("rehome", "rehome each copy that cannot stay");
        let leaders = [
            ("elect", "replace each leader that cannot go on"),
            ("", "while a node leads too many:"),
            ("handover", "  hand over along the cheapest chain"),
        ];
        let waves = [("order", "colour the moves into waves"), ("wave", "copy, wave by wave")];
        let (label, family, summary, placing) = match algorithm {
            Algorithm::Optimal => (
                "Fewest moves",
                "Exact",
                "A minimum-cost flow. Each path takes a copy from a node above its share to one below, and may move other copies aside.",
                vec![
                    rehome,
                    ("", "while a node is above its share:"),
                    ("chain", "  move along the cheapest chain"),
                    ("placed", "check the prices"),
                ],
            ),
            Algorithm::Leaders => (
                "Leaders only",
                "Exact",
                "Moves no data. It evens out the leaders with the fewest changes.",
                Vec::new(),
            ),
            Algorithm::Greedy => (
                "Fullest to emptiest",
                "Baseline",
                "Moves one copy at a time from the fullest node to the emptiest that can take it, and never looks ahead.",
                vec![
                    rehome,
                    ("", "while one move evens things out:"),
                    ("chain", "  move from fullest to emptiest"),
                    ("placed", "stop"),
                ],
            ),
        };
        let waves = if placing.is_empty() { &[][..] } else { &waves };
        Method { label, family, summary, pseudocode: [&placing, &leaders[..], waves].concat() }
    }

    fn explain(problem: &Problem, algorithm: Algorithm, frame: &Frame<Problem>) -> Explanation {
        let teller =
            Teller { problem, state: &frame.state, loads: problem.loads(&frame.state.planned) };
        let (line, narration) = match &frame.event {
            None => ("", teller.start(algorithm)),
            Some(Event::Rehome(step)) => ("rehome", teller.rehome(*step)),
            Some(Event::Chain(moves)) => ("chain", teller.chain(moves)),
            Some(Event::Placed { is_proven: true }) => {
                let why = explanations::why_no_fewer(problem, &frame.state.planned);
                (
                    "placed",
                    format!(
                        "{why} The flow's prices prove it: at those, no shard has a cheaper place."
                    ),
                )
            }
            Some(Event::Placed { .. }) => (
                "placed",
                "No single move makes things more even, so it stops. A chain of moves still might."
                    .into(),
            ),
            Some(Event::Elect(step)) => ("elect", teller.elect(*step)),
            Some(Event::Handover(moves)) => ("handover", teller.handover(moves)),
            Some(Event::Ordered { waves }) => ("order", teller.order(*waves)),
            Some(Event::Wave(moves)) => ("wave", teller.wave(moves)),
            Some(Event::Done(_)) => ("", teller.done()),
        };
        Explanation { narration, line, figures: teller.figures() }
    }

    fn conclude(problem: &Problem, end: &Frame<Problem>) -> Conclusion {
        let (state, loads) = (&end.state, problem.loads(&end.state.planned));
        let (moves, changes) =
            (problem.arrivals(&state.planned).count(), problem.leader_changes(&state.leaders));
        let held = || {
            loads
                .iter()
                .zip(&problem.nodes)
                .filter(|(_, node)| node.is_open())
                .map(|(&load, _)| load)
        };
        let holding = match held().min().zip(held().max()) {
            Some((least, most)) if least == most => {
                format!(", and every node holds {}", grouped(most))
            }
            Some((least, most)) => {
                format!(", and nodes hold {} to {}", grouped(least), grouped(most))
            }
            None => String::new(),
        };
        let (headline, why) = match state.is_proven {
            None => (
                counted(changes, "leader change"),
                "No choice of leaders as even changes fewer.".into(),
            ),
            Some(is_proven) => (
                format!(
                    "{} {}{holding}",
                    counted(moves, "copy"),
                    if moves == 1 { "moves" } else { "move" }
                ),
                if is_proven {
                    explanations::why_no_fewer(problem, &state.planned)
                } else {
                    "A baseline: a better plan may exist.".into()
                },
            ),
        };
        let caution = state.review.as_ref().and_then(|it| it.plan.briefing.cautions.first());
        let caution = caution.and_then(|it| it.split_inclusive(". ").next()).map(str::to_owned);
        let short = explanations::lack_of_room(problem).filter(|_| state.is_proven.is_some());
        let trouble = short.map(|it| format!("{}.", capitalised(&it))).or(caution);
        match explanations::outage(problem) {
            Some(outage) => Conclusion {
                detail: format!("{headline}. {}", trouble.unwrap_or_default()),
                headline: outage,
                tone: Tone::Failure,
            },
            None => Conclusion {
                headline,
                tone: if trouble.is_some() { Tone::Failure } else { Tone::Neutral },
                detail: trouble.unwrap_or(why),
            },
        }
    }
}

struct Teller<'a> {
    problem: &'a Problem,
    state: &'a State,
    /// Of the plan so far.
    loads: Vec<u32>,
}

impl Teller<'_> {
    fn node(&self, node: u32) -> String {
        format!("node {}", named("node", node, &self.problem.nodes[node as usize].id))
    }

    fn shard(&self, shard: u32) -> String {
        named("shard", shard, &self.problem.shard(shard).id)
    }

    fn figures(&self) -> Vec<Figure> {
        let (problem, state) = (self.problem, self.state);
        let (moves, bytes) =
            problem.arrivals(&state.planned).fold((0, 0), |(moves, bytes), (shard, _)| {
                (moves + 1, bytes + problem.shard(shard).bytes)
            });
        let fullest = |loads: &[u32]| grouped(loads.iter().max().unwrap_or(&0));
        let mut figures = vec![
            figure("copies moved", grouped(moves)),
            figure("leaders changed", grouped(problem.leader_changes(&state.leaders))),
            figure(
                "fullest node",
                format!(
                    "{} → {}",
                    fullest(&problem.loads(&problem.placement)),
                    fullest(&self.loads)
                ),
            ),
            figure(
                "waves",
                if state.waves[1] == 0 {
                    "–".into()
                } else {
                    format!("{} of {}", grouped(state.waves[0]), grouped(state.waves[1]))
                },
            ),
        ];
        figures.extend(
            problem
                .shards
                .iter()
                .any(|it| it.bytes > 0)
                .then(|| figure("copied", explanations::bytes(bytes))),
        );
        figures
    }

    fn start(&self, algorithm: Algorithm) -> String {
        let shards = (0..self.problem.shards.len() as u32).rev();
        let worst = shards.max_by_key(|&it| self.problem.shard(it).health);
        let outage = explanations::outage(self.problem).zip(worst);
        let trouble = outage
            .map(|(outage, shard)| format!(" {outage}, such as {}.", self.shard(shard)))
            .unwrap_or_default();
        let aim = match (algorithm, self.problem.balance) {
            (Algorithm::Leaders, _) => "The aim is even leadership, with no data moved.",
            (_, Balance::Total) => "The aim is a fair share on every node, with the fewest moves.",
            (_, Balance::Group) => {
                "The aim is a fair share of each group on every node, with the fewest moves."
            }
            (_, Balance::Repair) => "The aim is to move only the copies that cannot stay.",
        };
        let most = self.loads.iter().max().unwrap_or(&0);
        format!("The fullest node holds {}.{} {aim}", strong(counted(most, "copy")), trouble)
    }

    fn rehome(&self, Move { shard, from, to }: Move) -> String {
        let (problem, name) = (self.problem, self.shard(shard));
        let cause = match problem.nodes.get(from as usize) {
            None => format!("{name} lacks a copy."),
            Some(host) => {
                let why = match (host.state, problem.spread(shard)) {
                    (NodeState::Down, _) => "which is down".into(),
                    (NodeState::Leaving, _) => "which is being drained".into(),
                    _ if host.weight == 0 => "whose weight is 0".into(),
                    (_, Some(level)) if problem.targets(shard).contains(from as usize) => {
                        format!("as that {} has too many of its copies", level.name)
                    }
                    _ => "which its group may not use".into(),
                };
                format!("{name} cannot stay on {}, {why}.", self.node(from))
            }
        };
        match to {
            NO_NODE => format!("{cause} No node can take one, so it is left short."),
            to => format!(
                "{cause} For now it goes to {}, the emptiest that can take it.",
                self.node(to)
            ),
        }
    }

    fn chain(&self, moves: &[Move]) -> String {
        let told = |&Move { shard, from, to }: &Move| {
            let verb = match self.problem.homes(shard) {
                homes if homes.contains(&to) => "goes back",
                homes if homes.contains(&from) => "moves",
                _ => "is redirected",
            };
            format!("{} {verb} from {} to {}", self.shard(shard), self.node(from), self.node(to))
        };
        let (first, last) = (moves[0], moves[moves.len() - 1]);
        let [from, to] = [first.from, last.to].map(|it| strong(grouped(self.loads[it as usize])));
        match moves {
            [only] => format!("{}. They now hold {from} and {to}.", told(only)),
            _ => format!(
                "A chain is cheapest: {}{}. Its ends now hold {from} and {to}.",
                moves
                    .iter()
                    .take(MOST_MOVES_TOLD)
                    .map(told)
                    .collect::<Vec<_>>()
                    .join(", and to make room "),
                if moves.len() > MOST_MOVES_TOLD { ", and so on" } else { "" },
            ),
        }
    }

    fn elect(&self, Move { shard, from, to }: Move) -> String {
        let cause = match from {
            NO_NODE => format!("{} has no leader", self.shard(shard)),
            from => format!("{} can no longer be led by {}", self.shard(shard), self.node(from)),
        };
        match to {
            NO_NODE => format!("{cause}, and has no copy in sync to take over."),
            to => format!(
                "{cause}, so for now {} takes over: of its copies, that one leads least.",
                self.node(to)
            ),
        }
    }

    fn handover(&self, moves: &[Move]) -> String {
        let told = |step: &Move| {
            format!(
                "{} hands {} to {}",
                self.node(step.from),
                self.shard(step.shard),
                self.node(step.to)
            )
        };
        let leads =
            |node| strong(grouped(self.state.leaders.iter().filter(|&&it| it == node).count()));
        format!(
            "{}. No data moves, and {} now lead {} and {}.",
            capitalised(&listed(moves.iter().map(told), MOST_MOVES_TOLD)),
            if moves.len() == 1 { "they" } else { "the chain's ends" },
            leads(moves[0].from),
            leads(moves[moves.len() - 1].to),
        )
    }

    fn order(&self, waves: u32) -> String {
        format!(
            "In one wave a shard moves one copy, and a node receives at most {}. The busiest needs {}, and colouring the moves as edges needs no more.",
            self.problem.at_once,
            strong(counted(waves, "wave")),
        )
    }

    fn wave(&self, moves: &[Move]) -> String {
        let told = moves
            .iter()
            .take(MOST_MOVES_TOLD - 1)
            .map(|it| format!("{} to {}", self.shard(it.shard), self.node(it.to)));
        let rest = moves
            .len()
            .checked_sub(MOST_MOVES_TOLD)
            .map(|more| format!("{} more", grouped(more + 1)));
        format!(
            "Wave {} copies {}. An old copy goes only once its new one is there.",
            strong(grouped(self.state.waves[0])),
            listed(told.chain(rest), MOST_MOVES_TOLD),
        )
    }

    fn done(&self) -> String {
        let (moves, changes) = (
            self.problem.arrivals(&self.state.planned).count(),
            self.problem.leader_changes(&self.state.leaders),
        );
        match (moves, changes) {
            (0, 0) => "The plan is to change nothing.".into(),
            (0, _) => format!(
                "The plan moves no data, and changes {}.",
                strong(counted(changes, "leader"))
            ),
            _ => format!(
                "The plan moves {} in {}, and changes {}. It may stop after any wave.",
                strong(counted(moves, "copy")),
                strong(counted(self.state.waves[1], "wave")),
                strong(counted(changes, "leader")),
            ),
        }
    }
}
