//! A workload's steps, in words.

use std::cmp::Ordering;

use super::{
    Algorithm, Change, Hitting, Move, Need, Problem, State, Step, Subgraph, Workload, methods,
    partition_name,
};
use crate::{
    amount::Amount,
    problems::narration::{Conclusion, Explanation, Figure, Method, Narrate, figure, strong},
    trace::{Frame, Tone},
    wording::{capitalised, counted, grouped, listed},
};

/// An average span to two places, or to four where two would hide that it is above 1.
pub fn span_text(span: Amount) -> String {
    let places = if (1..50_000).contains(&(span.millionths() - Amount::SCALE)) { 4 } else { 2 };
    format!("{:.places$}", span.millionths() as f64 / Amount::SCALE as f64)
}

impl Narrate for Workload {
    fn method(algorithm: Algorithm) -> Method {
        methods::method(algorithm)
    }

    fn explain(problem: &Problem, algorithm: Algorithm, frame: &Frame<Problem>) -> Explanation {
        let changes = frame.event.as_ref().map_or(&[][..], |event| &event.changes);
        let narrator = Narrator { problem, algorithm, state: &frame.state, changes };
        let (line, narration) = match &frame.event {
            Some(event) => narrator.step(&event.step),
            None => ("", narrator.opening()),
        };
        Explanation { narration, line, figures: narrator.figures() }
    }

    fn conclude(problem: &Problem, end: &Frame<Problem>) -> Conclusion {
        let headline =
            format!("Average span {}", span_text(end.state.average_span.unwrap_or_default()));
        let extra =
            (end.state.placement.copy_count() as usize).saturating_sub(problem.graph.sizes.len());
        let with = match extra {
            0 => "no extra copies".into(),
            _ => copies(extra).replace(" cop", " extra cop"),
        };
        let (headline, detail, tone) = match end.event.as_ref().map(|event| &event.step) {
            Some(Step::Stranded { reason }) => {
                ("Does not fit".into(), capitalised(reason) + ".", Tone::Failure)
            }
            _ if problem.total_weight == 0 => {
                ("Nothing to co-locate".into(), "There are no queries.".into(), Tone::Neutral)
            }
            Some(Step::Done { is_optimal: true }) => {
                (headline, format!("The lowest possible, with {with}."), Tone::Success)
            }
            _ => (headline, format!("With {with}; a lower span may be possible."), Tone::Neutral),
        };
        Conclusion { headline, detail, tone }
    }
}

fn amount(millionths: i64) -> String {
    strong(Amount::from_millionths(millionths))
}

fn partition(partition: u32) -> String {
    strong(partition_name(partition))
}

fn copies(count: usize) -> String {
    format!("{} {}", grouped(count), if count == 1 { "copy" } else { "copies" })
}

fn queries(count: usize) -> String {
    format!("{} {}", grouped(count), if count == 1 { "query" } else { "queries" })
}

/// `one` or `many`, to agree with `count`.
fn agreeing(count: usize, one: &'static str, many: &'static str) -> &'static str {
    if count == 1 { one } else { many }
}

/// A visit is one query, of weight 1, reading from one partition.
fn visits(weight: i64) -> String {
    format!("{} {}", amount(weight), if weight == Amount::SCALE { "visit" } else { "visits" })
}

fn label(algorithm: Algorithm) -> String {
    strong(methods::method(algorithm).label.split(':').next().unwrap_or_default())
}

/// A line of pseudocode's key, and a sentence.
type Told = (&'static str, String);

struct Narrator<'a> {
    problem: &'a Problem,
    algorithm: Algorithm,
    /// The state after the event.
    state: &'a State,
    changes: &'a [Change],
}

impl Narrator<'_> {
    fn figures(&self) -> Vec<Figure> {
        let (problem, state) = (self.problem, self.state);
        let used: i128 = state.placement.loads().iter().map(|&load| i128::from(load)).sum();
        let room = i128::from(problem.capacity) * i128::from(problem.partitions);
        let mut figures = vec![
            figure("average span", state.average_span.map_or("–".into(), span_text)),
            figure("copies stored", grouped(state.placement.copy_count())),
            figure("room used", format!("{}%", 100 * used / room.max(1))),
        ];
        figures.extend(match self.algorithm {
            Algorithm::Lmbr | Algorithm::Hpa => Some(figure("moves", grouped(state.moves))),
            Algorithm::Ihpa | Algorithm::Ds => Some(figure("rounds", grouped(state.rounds))),
            Algorithm::Best => Some(figure("methods tried", state.candidates.len())),
            _ => None,
        });
        figures
    }

    fn items(&self, items: impl ExactSizeIterator<Item = u32>) -> String {
        match items.len() {
            count @ (0 | 7..) => counted(count, "item"),
            _ => listed(items.map(|item| strong(self.problem.item_id(item))), 6),
        }
    }

    fn queries(&self, list: &[u32]) -> String {
        match list.len() {
            count @ (0 | 6..) => queries(count),
            _ => listed(list.iter().map(|&query| strong(self.problem.query_name(query))), 5),
        }
    }

    fn changed_items(&self) -> String {
        self.items(self.changes.iter().map(|change| change.item))
    }

    /// "falls to 1.50", "stays at 2.00".
    fn trend(&self) -> String {
        let span = self.state.average_span.unwrap_or_default();
        let verb = match self.state.previous_span.map(|before| span.cmp(&before)) {
            Some(Ordering::Less) => "falls to",
            Some(Ordering::Equal) => "stays at",
            Some(Ordering::Greater) => "rises to",
            None => "is",
        };
        format!("average span {verb} {}", strong(span_text(span)))
    }

    fn span(&self) -> String {
        strong(span_text(self.state.average_span.unwrap_or_default()))
    }

    fn opening(&self) -> String {
        let (problem, graph) = (self.problem, &self.problem.graph);
        format!(
            "Store {} on {} of capacity {}, for {}. A query's span is the number of partitions \
             that it must visit; the aim is a low average.",
            strong(counted(graph.sizes.len(), "item")),
            strong(counted(problem.partitions, "partition")),
            amount(problem.capacity),
            strong(queries(graph.weights.len())),
        )
    }

    fn step(&self, step: &Step) -> Told {
        let (trend, clusters) =
            (self.trend(), strong(counted(self.state.cluster_count(), "cluster")));
        match *step {
            Step::Plan { partitions, limit } => ("plan", self.plan(partitions, limit)),
            Step::Coarsen { ref cluster_of } => ("coarsen", self.coarsen(cluster_of, &clusters)),
            Step::Split { tries } => {
                let what = if self.state.cluster_of.is_empty() { "items" } else { "clusters" };
                let of = if tries > 1 { format!(", the best of {tries} tries") } else { String::new() };
                ("split", format!("The {what} are split among the partitions{of}. The {trend}."))
            }
            Step::Uncoarsen { ref cluster_of } if cluster_of.is_empty() => {
                ("uncoarsen", "The clusters come apart, so that single items can move.".into())
            }
            Step::Uncoarsen { .. } => {
                ("uncoarsen", format!("The last merges are undone, leaving {clusters} that can move."))
            }
            Step::Shift { gain, relieves } => ("refine", self.shift(gain, relieves)),
            Step::Refine { moves } => (
                "refine",
                format!("{} shorten queries or relieve full partitions. The {trend}.", strong(counted(moves, "move"))),
            ),
            Step::Repack => (
                "refine",
                format!("The sizes left a partition overfull, so items are traded until all fit. The {trend}."),
            ),
            Step::Cycle => (
                "refine",
                format!("Items are merged and refined once more, so that whole groups can move. The {trend}."),
            ),
            Step::Residual { above, ref residual } => ("residual", self.residual(above, residual)),
            Step::Prune(ref dropped) => (
                "prune",
                format!(
                    "The empty partitions cannot hold all these items. Queries of the highest span \
                     come first, which leaves out {}.",
                    self.queries(&dropped.queries)
                ),
            ),
            Step::Peel { ref dropped, degree } => ("peel", self.peel(dropped, degree)),
            Step::Fill { first, count } => ("fill", self.fill(first, count)),
            Step::Discard => (
                "fill",
                "Partitioning these items again would not lower the span, so no room is spent on it.".into(),
            ),
            Step::Rank => ("rank", self.rank().into()),
            Step::Hit(ref hitting) => ("hit", self.hit(hitting)),
            Step::Multiply(ref items) => (
                if self.algorithm == Algorithm::Pra { "hit" } else { "multiply" },
                format!(
                    "{} become {}, and each query is tied to one copy of each of its items.",
                    strong(counted(items.len(), "item")),
                    strong(copies(items.iter().map(|&(_, count)| count as usize).sum())),
                ),
            ),
            Step::Repartition => (
                "repartition",
                format!("Everything is partitioned afresh, each copy as an item of its own. The {trend}."),
            ),
            Step::Separate => (
                "separate",
                format!(
                    "Each item must be on three different partitions, and all must fit, so {} {} \
                     elsewhere. The {trend}.",
                    strong(copies(self.changes.len())),
                    agreeing(self.changes.len(), "goes", "go"),
                ),
            ),
            Step::Survey { moves: 0 } => {
                ("survey", "No copy that fits would save any query a visit, so none is made.".into())
            }
            Step::Survey { moves } => (
                "survey",
                format!(
                    "For each two partitions that share a query, find the best group of items to \
                     copy from one to the other. That gives {} to choose from.",
                    strong(counted(moves, "move"))
                ),
            ),
            Step::Propose(ref best) => ("propose", self.propose(best)),
            Step::Copy { moves: 1, ref last } => (
                "copy",
                format!("{} now holds {} too. The {trend}.", partition(last.to), self.changed_items()),
            ),
            Step::Copy { moves, ref last } => (
                "copy",
                format!(
                    "The next {} add {}; the last saves {} with {}. The {trend}.",
                    strong(counted(moves, "move")),
                    strong(copies(self.changes.len())),
                    visits(last.gain),
                    copies(last.items.len()),
                ),
            ),
            Step::Scatter => {
                let homes = agreeing(self.algorithm.copies(), "a random partition", "three random partitions");
                ("scatter", format!("Each item goes to {homes}, whatever the queries. The {trend}."))
            }
            Step::TopUp => (
                "top-up",
                format!("The room that is left takes {} at random. The {trend}.", strong(copies(self.changes.len()))),
            ),
            Step::Bound { total_span } => (
                "bound",
                format!(
                    "No placement can have an average span below {}. First, see how close each \
                     method comes.",
                    strong(span_text(self.problem.average(total_span)))
                ),
            ),
            Step::Candidate(algorithm) => {
                ("candidate", format!("{} reaches an average span of {}.", label(algorithm), self.span()))
            }
            Step::Adopt(algorithm) => (
                "adopt",
                format!(
                    "No method beat {}, at {}. The search starts there, and tries random changes, \
                     at first even some that lose.",
                    label(algorithm),
                    self.span()
                ),
            ),
            Step::Anneal { percent } => (
                "anneal",
                format!("With {} of the work done, losses are accepted less and less. The {trend}.", strong(format!("{percent}%"))),
            ),
            Step::Improve => (
                "improve",
                format!("The best placement seen differs in {}. The {trend}.", strong(copies(self.changes.len()))),
            ),
            Step::Tidy => (
                "tidy",
                format!("Dropping {} frees room, and costs nothing: the {trend}.", strong(copies(self.changes.len()))),
            ),
            Step::Done { is_optimal } => ("end", self.done(is_optimal)),
            Step::Stranded { ref reason } => ("", capitalised(reason) + "."),
        }
    }

    fn plan(&self, partitions: u32, limit: i64) -> String {
        let count = strong(counted(partitions, "partition"));
        match self.problem.partitions - partitions {
            0 if limit < self.problem.usable => format!(
                "First store each item once, spread over all {count} with at most {} in each, so \
                 that every one has room for copies.",
                amount(limit)
            ),
            0 => format!("First store each item once, on {count}, splitting few queries."),
            empty => format!(
                "First store each item once. That takes {count}, and leaves {} empty.",
                grouped(empty)
            ),
        }
    }

    fn coarsen(&self, cluster_of: &[u32], clusters: &str) -> String {
        format!(
            "Items that share many queries are merged, to be placed together. The {} now form \
             {clusters}.",
            counted(cluster_of.len(), "item")
        )
    }

    fn shift(&self, gain: i64, relieves: bool) -> String {
        let Some(&Change { from: Some(from), to: Some(to), .. }) = self.changes.first() else {
            return "Nothing moves.".into();
        };
        let (from, to, items) = (partition(from), partition(to), self.changed_items());
        let moves = agreeing(self.changes.len(), "moves", "move");
        let effect = match gain {
            1.. => format!("saves {}", visits(gain)),
            0 => "costs nothing".into(),
            _ => format!("costs {}", visits(-gain)),
        };
        match gain {
            _ if relieves => {
                format!("{from} is overfull, so {items} {moves} to {to}. That {effect}.")
            }
            1.. => format!("Moving {items} from {from} to {to} {effect}. The {}.", self.trend()),
            _ => format!(
                "Moving {items} from {from} to {to} {effect}, and opens the way to a better move."
            ),
        }
    }

    fn residual(&self, above: u32, residual: &Subgraph) -> String {
        if residual.queries.is_empty() {
            return "No query can do better, so the next copies may go anywhere.".into();
        }
        format!(
            "More than {} {} still needed by {}. With {} {}, that is the residual hypergraph.",
            counted(above, "partition"),
            agreeing(above as usize, "is", "are"),
            self.queries(&residual.queries),
            agreeing(residual.queries.len(), "its", "their"),
            strong(counted(residual.items.len(), "item")),
        )
    }

    fn peel(&self, dropped: &Subgraph, degree: i64) -> String {
        let left =
            self.state.residual.as_ref().map_or(0, |it| self.problem.graph.size_of(&it.items));
        let fit = if left <= self.problem.capacity { "which fits" } else { "still too much" };
        let items = self.items(dropped.items.iter().copied());
        let what = match (dropped.items.len(), degree) {
            (1, 0) => format!("No query that is left needs {items}, so it is peeled off"),
            (1, _) => format!(
                "The least used item is {items}: peeling it off gives up {}",
                self.queries(&dropped.queries)
            ),
            _ => format!(
                "Peeling off {items}, the least used first, gives up {}",
                self.queries(&dropped.queries)
            ),
        };
        format!("{what}. That leaves a size of {}, {fit}.", amount(left))
    }

    fn fill(&self, first: u32, count: u32) -> String {
        let last = (first + count - 1) % self.problem.partitions;
        let place = match count {
            1 => partition(first),
            2 => format!("{} and {}", partition(first), partition(last)),
            _ => format!("{} to {}", partition(first), partition(last)),
        };
        let (items, trend) = (self.changed_items(), self.trend());
        match self.algorithm {
            Algorithm::Ds => format!("The dense core, {items}, is copied to {place}. The {trend}."),
            Algorithm::Ihpa if count == 1 => {
                format!("Copies of {items} fit together on {place}. The {trend}.")
            }
            Algorithm::Ihpa => format!(
                "Copies of {items} are partitioned onto {place}, for these queries alone. The {trend}."
            ),
            _ => format!("Another copy of every item is partitioned onto {place}. The {trend}."),
        }
    }

    fn rank(&self) -> &'static str {
        match self.algorithm {
            Algorithm::Pra => {
                "An item is worth copying if queries visit its partition for it alone. Those that \
                 cause most such visits go first, until the spare room is spent."
            }
            Algorithm::PraThreeWay => {
                "Each item will have three copies. Queries whose other items lie in the same \
                 partition should share one."
            }
            _ => {
                "Each item will have three copies, and its queries are dealt out to them at random."
            }
        }
    }

    fn hit(&self, Hitting { item, partitions, needs, .. }: &Hitting) -> String {
        let group = |(copy, &home): (u32, &u32)| {
            let is_hit = |need: &&Need| need.copy == copy && need.partitions.contains(&home);
            let served: Vec<u32> = needs.iter().filter(is_hit).map(|need| need.query).collect();
            format!("{} (for {})", partition(home), self.queries(&served))
        };
        format!(
            "The queries of {} have other items on {}. These partitions are its hitting set: it \
             gets a copy for each.",
            strong(self.problem.item_id(*item)),
            listed((0..).zip(partitions).map(group), 3),
        )
    }

    fn propose(&self, best: &Move) -> String {
        format!(
            "The best move copies {} to {}, so that {} no longer {} {}. It saves {} for a size of {}.",
            self.items(best.items.iter().copied()),
            partition(best.to),
            self.queries(&best.queries),
            agreeing(best.queries.len(), "needs", "need"),
            partition(best.from),
            visits(best.gain),
            amount(best.size),
        )
    }

    fn done(&self, is_optimal: bool) -> String {
        if self.problem.total_weight == 0 {
            return "Every item is stored. With no queries, any placement is as good.".into();
        }
        let verdict = match self.algorithm {
            _ if is_optimal => "No placement can do better",
            Algorithm::Lmbr => "No copy that still fits would lower it",
            _ => "A better placement may exist",
        };
        format!(
            "Each query reads from the partition that holds most of what it lacks, until it has \
             all. The average span is {}. {verdict}.",
            self.span()
        )
    }
}
