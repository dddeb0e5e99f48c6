//! A sentence for each kind of step.

use super::{Narrator, agreeing, copies, label, partition, span_text, visits};
use crate::{
    kind::narration::strong,
    problems::workload::{Algorithm, Step},
    wording::{capitalised, counted},
};

/// A line of pseudocode's key, and a sentence.
type Narrated = (&'static str, String);

impl Narrator<'_> {
    pub fn step(&self, step: &Step) -> Narrated {
        let (trend, clusters) =
            (self.trend(), strong(counted(self.state.cluster_count(), "cluster")));
        match *step {
            Step::Plan { partitions, limit } => ("plan", self.plan(partitions, limit)),
            Step::Coarsen { ref cluster_of } => ("coarsen", self.coarsen(cluster_of, &clusters)),
            Step::Split { tries } => {
                let what = if self.state.cluster_of.is_empty() { "items" } else { "clusters" };
                let is_overfull = !self.state.placement.overfull(self.problem).is_empty();
                let but = if is_overfull { ", but a partition is overfull" } else { "" };
                let of = if tries > 1 { format!(", the best of {tries} tries") } else { String::new() };
                ("split", format!("The {what} are split among the partitions{of}. The {trend}{but}."))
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
            Step::Occupy => (
                "plan",
                format!("Moves go between partitions in use, so each empty one takes an item that is cheap to move: {}. The {trend}.", self.changed_items()),
            ),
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
                ("survey", "Between two partitions that share a query, no copy that fits would save a visit.".into())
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
                    "The next {} add {}. The last copies {} to {}, and saves {}. The {trend}.",
                    strong(counted(moves, "move")),
                    strong(copies(self.changes.len())),
                    self.items(last.items.iter().copied()), partition(last.to), visits(last.gain),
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
            Step::Cover(ref cover) => ("end", self.cover(cover)),
            Step::Done { is_optimal } => ("end", self.done(is_optimal)),
            Step::Stranded { ref reason } => ("", capitalised(reason) + "."),
        }
    }
}
