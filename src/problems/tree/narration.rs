//! The steps of placing replicas in a tree, in words.

use super::{
    Algorithm, Candidate, Choice, Decision, Event, Front, Overflow, Problem, Row, State, Tradeoff,
    Tree, Work, methods,
};
use crate::{
    amount::{Amount, Total},
    kind::narration::{
        Conclusion, Explanation, Figure, Method, Narrate, figure, named, naming, strong,
    },
    trace::{Frame, Tone},
    wording::{capitalised, counted, grouped, listed},
};

impl Narrate for Tree {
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
        if let Some(link) = end.state.dead_link {
            let detail = capitalised(&problem.why_infeasible(link)) + ".";
            return Conclusion {
                headline: "No placement works".into(),
                detail,
                tone: Tone::Failure,
            };
        }
        let (detail, tone) = match end.event {
            Some(Event::Done { is_optimal: true }) => ("The cheapest possible.", Tone::Success),
            _ => ("Every limit is met. This method does not prove it the cheapest.", Tone::Neutral),
        };
        let replicas = counted(replica_count(&end.state), "replica");
        let headline = format!("Cost {}, with {replicas}", grouped(end.state.cost()));
        Conclusion { headline, detail: detail.into(), tone }
    }
}

fn replica_count(state: &State) -> usize {
    state.objects.iter().map(|work| work.replicas.len()).sum()
}

/// Whether replicas were placed by hand, or the object was finished without being costed.
fn is_by_hand(work: &Work) -> bool {
    work.by_hand.is_some() || work.decisions.len() > 1 && work.decisions.iter().all(Option::is_none)
}

fn requests(count: i64) -> String {
    counted(count, "request")
}

struct Narrator<'a> {
    problem: &'a Problem,
    algorithm: Algorithm,
    /// The state after the event.
    state: &'a State,
}

impl Narrator<'_> {
    fn figures(&self) -> Vec<Figure> {
        let state = self.state;
        let is_known = state.objects.first().is_some_and(|work| work.cost.is_some());
        let cost = |label, cost| figure(label, if is_known { grouped(cost) } else { "–".into() });
        let mut figures = vec![
            figure("replicas placed", grouped(replica_count(state))),
            cost("storage cost", state.storage),
            cost("transfer cost", state.transfer),
        ];
        if self.algorithm != Algorithm::Optimal && self.problem.is_detailed() {
            figures.push(figure("repairs made", grouped(state.repair_count)));
        }
        figures
    }

    fn name(&self, node: u32) -> String {
        named("node", node, &self.problem.node(node).id)
    }

    fn object(&self, object: u32) -> String {
        named("object", object, &self.problem.objects[object as usize].id)
    }

    fn opening(&self) -> String {
        if self.problem.nodes.len() < 2 {
            return "There is nowhere to put a replica yet. Add some nodes.".into();
        }
        let objects = match self.problem.objects.len() {
            0 => return "There is nothing to place yet. Add an object.".into(),
            1 => self.object(0),
            count => strong(counted(count, "object")),
        };
        format!(
            "The root holds {objects}, and reads travel up to the nearest copy. A replica \
             costs storage and one fetch, but stops the reads from below."
        )
    }

    /// A line of pseudocode's key, and a sentence.
    fn event(&self, event: &Event) -> (&'static str, String) {
        match event {
            &Event::Begin { object } => ("begin", self.begin(object)),
            Event::Table { node, rows } => ("table", self.table(*node, rows)),
            Event::Overflow(overflow) => ("overflow", self.overflow(overflow)),
            Event::Rank { candidates } => ("rank", self.rank(candidates)),
            &Event::Pick { node, requests, cost } => ("pick", self.pick(node, requests, cost)),
            Event::Front { node, front } => ("front", self.front(*node, front)),
            Event::Decide { node, decision } => ("decide", self.decide(*node, decision)),
            &Event::Placed { object, ref replicas, storage, transfer } => {
                ("end", self.placed(object, replicas, storage, transfer))
            }
            &Event::Done { is_optimal } => {
                let verdict = if is_optimal {
                    "No placement within the limits costs less."
                } else if self.state.objects.iter().any(is_by_hand) {
                    "Every limit is met, but less may be possible."
                } else if self.problem.is_detailed() && self.state.repair_count == 0 {
                    "Every limit is met, and no link needed a repair."
                } else {
                    "Every limit is met, but a repair never looks ahead, so less may be possible."
                };
                (
                    "end",
                    format!("The total cost is {}. {verdict}", strong(grouped(self.state.cost()))),
                )
            }
            &Event::ByHand { node, stores } => {
                let change = if stores { "gets a" } else { "gives up its" };
                ("", format!("{} {change} replica, by hand.", self.name(node)))
            }
            &Event::DeadLink(link) => {
                let name =
                    |text, node: u32| naming(text, "node", node, &self.problem.node(node).id);
                let why = [link.node, link.reader]
                    .into_iter()
                    .fold(capitalised(&self.problem.why_infeasible(link)), name);
                ("", format!("{why}. Even a replica has to be fetched once."))
            }
        }
    }

    fn begin(&self, object: u32) -> String {
        let plan = match self.algorithm {
            Algorithm::Optimal => "keeps every plan that could still turn out best",
            _ => "works out its choice for each one",
        };
        format!(
            "Costing {} starts at the leaves. A node does not know yet which node above it will \
             hold a copy, so it {plan}.",
            self.object(object),
        )
    }

    /// Tells the first row, and the first that differs from it.
    fn table(&self, node: u32, rows: &[Row]) -> String {
        let subject = match self.problem.node(node).children.len() {
            0 => self.name(node),
            _ => format!("{} and its subtree", self.name(node)),
        };
        let holder = |row: &Row| self.name(row.holder);
        let rest = match rows.iter().find(|row| row.choice != rows[0].choice) {
            Some(row) => format!(" With the copy at {}, {}.", holder(row), self.row(node, row)),
            None if rows.len() > 1 => " The same goes for a copy further up.".into(),
            None => String::new(),
        };
        format!(
            "For {subject}, with the nearest copy at {}, {}.{rest}",
            holder(&rows[0]),
            self.row(node, &rows[0])
        )
    }

    fn row(&self, node: u32, row: &Row) -> String {
        let (store, read) = (grouped(row.store), grouped(row.read));
        let most_hops = self.problem.node(node).max_hops.unwrap_or(0);
        match row.choice {
            Choice::Read if row.requests == 0 => "there is nothing to read, and so no cost".into(),
            Choice::Store if row.read == row.store => format!("both cost {read}, so it stores"),
            Choice::Read => format!("reading wins: {read} against {store} to store"),
            Choice::Overflows => {
                format!("reading would win, {read} against {store}, but does not fit")
            }
            Choice::Store | Choice::Picked => {
                format!("storing wins: {store} against {read} to read")
            }
            Choice::TooFar => {
                format!("it must store, for {store}, as it allows {}", counted(most_hops, "hop"))
            }
            Choice::Given => format!("it stores, for {store}, as it was given a replica by hand"),
            Choice::TooMany => format!("it must store, for {store}, as its reads overload a link"),
        }
    }

    fn overflow(&self, overflow: &Overflow) -> String {
        let holder = self.problem.ancestors(overflow.node).nth(overflow.hops as usize - 1);
        format!(
            "Reading from {}, {} would send up {}, but the link above {} carries only {}.",
            self.name(holder.unwrap_or(overflow.node)),
            self.name(overflow.node),
            strong(requests(overflow.requests)),
            self.name(overflow.link),
            strong(grouped(overflow.bandwidth)),
        )
    }

    fn rank(&self, candidates: &[Candidate]) -> String {
        let with = |candidates: &[Candidate], measure: &dyn Fn(&Candidate) -> String| {
            listed(candidates.iter().map(|it| format!("{}{}", self.name(it.node), measure(it))), 4)
        };
        let (children, own) = candidates.split_at(candidates.len() - 1);
        let own = self.name(own[0].node);
        let storage =
            |it: &Candidate| Amount::from_millionths(self.problem.node(it.node).storage_cost);
        match self.algorithm {
            Algorithm::Bchnv => format!("This repair has one candidate: {own} itself."),
            _ if children.is_empty() => {
                format!(
                    "No child sends more than one request, so only a replica at {own} can help."
                )
            }
            Algorithm::Bchnr => format!(
                "The candidates for a replica, by their requests: {}.",
                with(candidates, &|it| format!(" ({})", grouped(it.requests))),
            ),
            Algorithm::Bchnsc => format!(
                "The children, by storage cost: {}. If they are not enough, {own} stores.",
                with(children, &|it| format!(" ({})", storage(it))),
            ),
            Algorithm::Bchnrs => format!(
                "The children, in a random order: {}. If they are not enough, {own} stores.",
                with(children, &|_| String::new()),
            ),
            Algorithm::Bchmc | Algorithm::Optimal => format!(
                "The candidates for a replica, by how much more storing costs than reading: {}.",
                with(candidates, &|it| format!(" ({})", grouped(it.overhead))),
            ),
        }
    }

    fn pick(&self, node: u32, left: i64, cost: Total) -> String {
        let bandwidth = self.state.repair.as_ref().map_or(0, |repair| repair.overflow.bandwidth);
        let verdict = if left <= bandwidth { "within" } else { "still over" };
        format!(
            "A replica at {} leaves {} on the link, {verdict} its {}. The subtree now costs {}.",
            self.name(node),
            strong(requests(left)),
            grouped(bandwidth),
            strong(grouped(cost)),
        )
    }

    fn front(&self, node: u32, front: &Front) -> String {
        let plan = |it: &Tradeoff| {
            let way = if it.stores { "store and send" } else { "send" };
            let need =
                it.within_hops.map(|hops| format!(" if a copy is within {}", counted(hops, "hop")));
            format!(
                "{way} up {} for {}{}",
                requests(it.requests),
                strong(grouped(it.cost)),
                need.unwrap_or_default()
            )
        };
        let (name, count) = (self.name(node), grouped(front.count));
        match &front.tradeoffs[..] {
            [Tradeoff { requests: 0, .. }] => {
                format!(
                    "Nothing at or below {name} reads this object, so there is nothing to plan."
                )
            }
            [first, second] => {
                format!("Two plans are left at {name}: {}, or {}.", plan(first), plan(second))
            }
            [first, .., last] => format!(
                "At {name}, {count} plans are left, none better than another in every way. At one \
                 end: {}; at the other: {}.",
                plan(first),
                plan(last),
            ),
            only => format!(
                "One plan at {name} beats all others that fit, wherever the copy above is: {}.",
                listed(only.iter().map(plan), 1),
            ),
        }
    }

    fn decide(&self, node: u32, decision: &Decision) -> String {
        let (name, holder) = (self.name(node), self.name(decision.holder));
        let action = match (decision.stores, decision.requests) {
            (true, _) => "stores a replica".into(),
            (false, 0) => "needs nothing".into(),
            (false, count) => format!("stores nothing and sends up {}", requests(count)),
        };
        let table = self.state.objects.last().map(|work| &work.tables[node as usize]);
        let reason = match table
            .and_then(|rows| rows.get(decision.hops as usize - 1))
            .map(|row| row.choice)
        {
            None => "In the cheapest plan",
            Some(Choice::TooFar) => "That is past its hop limit, so",
            Some(Choice::TooMany) => "Its reads would not fit on the way, so",
            Some(Choice::Given) => "As was chosen by hand,",
            Some(Choice::Picked) => "A repair picked it for that case, so",
            Some(Choice::Read | Choice::Overflows | Choice::Store) => "By that row of its table,",
        };
        let by_hand = self.state.objects.last().and_then(|work| work.by_hand.as_ref());
        let undone = match by_hand {
            Some(nodes) if nodes.contains(&node) && !decision.stores => {
                " The replica placed there by hand goes."
            }
            _ => "",
        };
        format!("The nearest copy above {name} is at {holder}. {reason} it {action}.{undone}")
    }

    fn placed(&self, object: u32, replicas: &[u32], storage: Total, transfer: Total) -> String {
        let holders = match replicas {
            [] => "no replica".into(),
            [only] => format!("a replica at {}", self.name(*only)),
            _ => format!("replicas at {}", listed(replicas.iter().map(|&it| self.name(it)), 4)),
        };
        format!(
            "With {holders}, {} costs {}: {} for storage and {} for transfers.",
            self.object(object),
            strong(grouped(storage + transfer)),
            grouped(storage),
            grouped(transfer),
        )
    }
}
