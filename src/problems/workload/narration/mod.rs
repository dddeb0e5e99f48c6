//! A workload's steps, in words.

mod details;
mod steps;

use std::cmp::Ordering;

use super::{Algorithm, Change, Problem, State, Step, Workload, methods, partition_name};
use crate::{
    amount::Amount,
    kind::narration::{Conclusion, Explanation, Figure, Method, Narrate, figure, named, strong},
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

pub(super) fn amount(millionths: i64) -> String {
    strong(Amount::from_millionths(millionths))
}

pub(super) fn partition(partition: u32) -> String {
    named("bin", partition, &partition_name(partition))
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
pub(super) fn visits(weight: i64) -> String {
    format!("{} {}", amount(weight), if weight == Amount::SCALE { "visit" } else { "visits" })
}

fn label(algorithm: Algorithm) -> String {
    strong(methods::method(algorithm).label.split(':').next().unwrap_or_default())
}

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

    fn item(&self, item: u32) -> String {
        named("item", item, self.problem.item_id(item))
    }

    fn query(&self, query: u32) -> String {
        named("query", query, &self.problem.query_name(query))
    }

    fn items(&self, items: impl ExactSizeIterator<Item = u32>) -> String {
        match items.len() {
            count @ (0 | 7..) => counted(count, "item"),
            _ => listed(items.map(|item| self.item(item)), 6),
        }
    }

    fn queries(&self, list: &[u32]) -> String {
        match list.len() {
            count @ (0 | 6..) => queries(count),
            _ => listed(list.iter().map(|&query| self.query(query)), 5),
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
}
