//! The racks algorithms' steps, in words.

mod groups;
mod paths;

use super::{
    Algorithm, Event, Fit, Pass, Placement, Problem, Racks, State, methods, shortage::copies,
};
use crate::{
    amount::milliseconds,
    kind::narration::{
        Conclusion, Explanation, Figure, Method, Narrate, figure, ms, named, strong,
    },
    trace::{Frame, Tone},
    wording::{capitalised, counted, grouped, listed},
};

/// The key of a line of pseudocode, and the narration.
type Narrated = (&'static str, String);

impl Narrate for Racks {
    fn method(algorithm: Algorithm) -> Method {
        methods::method(algorithm)
    }

    fn explain(problem: &Problem, algorithm: Algorithm, frame: &Frame<Problem>) -> Explanation {
        let narrator = Narrator { problem, algorithm, state: &frame.state };
        let (line, narration) = match &frame.event {
            Some(event) => narrator.event(event),
            None => ("", narrator.opening()),
        };
        Explanation { narration, line, figures: narrator.figures() }
    }

    fn conclude(problem: &Problem, end: &Frame<Problem>) -> Conclusion {
        let (totals, is_proven) =
            (problem.totals(&end.state.copies), end.state.proven == Some(true));
        let late = if totals.violations == 0 { "none".into() } else { grouped(totals.violations) };
        let summary = format!("{}, {late} late", milliseconds(totals.cost));
        let (headline, detail, tone) = if problem.copy_count() == 0 {
            ("Nothing to place".into(), "No copy is asked for.".into(), Tone::Neutral)
        } else if totals.unplaced > 0 {
            let reason = capitalised(&problem.why_short(&end.state.copies, is_proven)) + ".";
            (format!("{} unplaced", copies(totals.unplaced)), reason, Tone::Failure)
        } else if is_proven {
            (
                summary,
                "The best possible: fewest late copies, then least time.".into(),
                Tone::Success,
            )
        } else {
            (summary, "A heuristic's answer: a better one may exist.".into(), Tone::Neutral)
        };
        Conclusion { headline, detail, tone }
    }
}

pub(super) struct Narrator<'a> {
    pub problem: &'a Problem,
    pub algorithm: Algorithm,
    pub state: &'a State,
}

impl Narrator<'_> {
    pub fn request(&self, request: u32) -> String {
        named("request", request, &self.problem.requests[request as usize].id)
    }

    pub fn node(&self, node: u32) -> String {
        named("node", node, &self.problem.nodes[node as usize].id)
    }

    /// "n1 (15 ms)", or "n1 (95 ms, late)".
    pub fn stop(&self, request: u32, node: u32) -> String {
        let copy = self.problem.replica(request, node);
        let late = if copy.late { ", late" } else { "" };
        format!("{} ({}{late})", self.node(node), milliseconds(copy.time))
    }

    fn by_pass<T>(&self, first: T, second: T) -> T {
        if self.state.pass == Some(Pass::Second) { second } else { first }
    }

    fn on_time(&self, request: u32) -> impl Iterator<Item = u32> {
        let nodes = 0..self.problem.nodes.len() as u32;
        nodes.filter(move |&node| self.problem.fit(request, node) == Fit::OnTime)
    }

    fn figures(&self) -> Vec<Figure> {
        let totals = self.problem.totals(&self.state.copies);
        let wanted = grouped(self.problem.copy_count());
        let mut figures = vec![
            figure("placed", format!("{} of {wanted}", grouped(totals.placed))),
            figure("late", grouped(totals.violations)),
            figure("cost", milliseconds(totals.cost)),
        ];
        figures.extend(match self.algorithm {
            Algorithm::Mcmfr | Algorithm::Optimal => {
                Some(figure("moved aside", grouped(self.state.moved)))
            }
            Algorithm::CMcmfr => Some(figure("held by groups", grouped(self.state.held()))),
            _ => None,
        });
        figures
    }

    fn opening(&self) -> String {
        if self.problem.copy_count() == 0 {
            return "No copy is asked for, so there is nothing to place.".into();
        }
        format!(
            "{} to serve, with {} of each block on distinct nodes outside its own rack. A copy is \
             late if reading it back takes longer than the request's deadline.",
            strong(counted(self.problem.requests.len(), "request")),
            strong(copies(self.problem.replicas as usize)),
        )
    }

    fn event(&self, event: &Event) -> Narrated {
        match *event {
            Event::Turn { request } => ("turn", self.turn(request)),
            Event::Place { request, node } => self.place(request, node),
            Event::NoRoom { request } => self.no_room(request),
            Event::Probe { node } => ("probe", self.probe(node)),
            Event::Path { ref moves } => self.path(moves),
            Event::Network { links, .. } => (self.by_pass("first", "second"), self.network(links)),
            Event::Saturated => (self.by_pass("first-full", "second-full"), self.saturated()),
            Event::MergeRacks { ref groups, .. } => self.merge_racks(groups),
            Event::MergeEquivalent { ref groups } => ("equal", self.merge_equivalent(groups)),
            Event::GroupPath { ref moves, amount } => self.group_path(moves, amount),
            Event::Spread { link, request, node } => self.spread(link, request, node),
            Event::Release { link, amount } => self.release(link, amount),
            Event::Leftovers => (
                "leftovers",
                "The groups hid some room that can still be used, so the last copies are placed \
                 one by one."
                    .into(),
            ),
            Event::Done { proven } => ("end", self.done(proven)),
        }
    }

    fn turn(&self, request: u32) -> String {
        let (name, deadline) =
            (self.request(request), ms(self.problem.requests[request as usize].deadline));
        let nodes = listed(self.on_time(request).map(|node| self.node(node)), 5);
        let nodes = if nodes.is_empty() { "no node".into() } else { nodes };
        match self.algorithm {
            Algorithm::Hadoop | Algorithm::Random => {
                format!("{name} is next. Its deadline of {deadline} plays no part in the choice.")
            }
            _ => format!(
                "{name} has the tightest deadline left, {deadline}, which {nodes} can meet."
            ),
        }
    }

    fn place(&self, request: u32, node: u32) -> Narrated {
        let (name, stop) = (self.request(request), self.stop(request, node));
        let rack = |node: u32| self.problem.nodes[node as usize].rack;
        if self.algorithm == Algorithm::Hqfr
            && let Some(faster) = self.faster_than(request, node)
        {
            let faster = self.stop(request, faster);
            return ("", format!("A copy of {name} goes to {stop}, chosen by hand over {faster}."));
        }
        match (self.algorithm, &self.state.copies[request as usize][..]) {
            (Algorithm::Hadoop, [first, _]) if rack(first.node) == rack(node) => (
                "beside",
                format!("{name}'s second copy goes to {stop}, in the rack of its first."),
            ),
            (Algorithm::Hadoop | Algorithm::Random, _) => {
                ("place", format!("A copy of {name} goes to {stop}, drawn at random."))
            }
            (Algorithm::Hqfr, held @ [.., last]) if last.late => {
                let taken =
                    self.on_time(request).filter(|&node| held.iter().all(|it| it.node != node));
                let cause = match listed(taken.map(|node| self.node(node)), 3) {
                    nodes if nodes.is_empty() => {
                        format!("No node is left that is on time for {name}")
                    }
                    nodes => format!(
                        "{name} would be on time on {nodes}, but earlier requests took the space"
                    ),
                };
                ("late", format!("{cause}. It settles for {stop}."))
            }
            _ => (
                if self.algorithm == Algorithm::Hqfr { "place" } else { "leftovers" },
                format!("A copy of {name} goes to {stop}, the fastest node still open to it."),
            ),
        }
    }

    /// The fastest node that is open to the request, if it beats `node`.
    pub fn faster_than(&self, request: u32, node: u32) -> Option<u32> {
        let time = |&node: &u32| self.problem.time(request, node);
        let fastest = Placement::at(self.problem, self.state).open_to(request).min_by_key(time);
        fastest.filter(|fastest| time(fastest) < time(&node))
    }

    fn no_room(&self, request: u32) -> Narrated {
        let missing = self.problem.replicas as usize - self.state.copies[request as usize].len();
        let cause = match self.algorithm {
            Algorithm::Optimal => {
                "no chain of moves ends at a free slot, and taking another copy's place gains nothing"
            }
            _ => "every node outside its rack is full, or holds its block already",
        };
        let line = if self.algorithm == Algorithm::CMcmfr { "leftovers" } else { "no-room" };
        (
            line,
            format!(
                "{} is left {} short: {cause}.",
                self.request(request),
                strong(copies(missing))
            ),
        )
    }

    fn done(&self, is_proven: bool) -> String {
        let totals = self.problem.totals(&self.state.copies);
        let late = if totals.violations == 0 { "none".into() } else { grouped(totals.violations) };
        let unplaced = match totals.unplaced {
            0 => String::new(),
            count => format!(" and {} unplaced", strong(grouped(count))),
        };
        let verdict = if is_proven {
            " Each copy came by a cheapest chain, so no placement is better."
        } else {
            ""
        };
        let (placed, cost) = (copies(totals.placed), ms(totals.cost));
        format!("In all, {placed} for {cost}, with {} late{unplaced}.{verdict}", strong(late))
    }
}
