//! The sentences that depend on how a step turned out.

use super::{Narrator, agreeing, amount, partition, visits};
use crate::{
    kind::narration::strong,
    problems::workload::{Algorithm, Change, Cover, Hitting, Move, Need, Subgraph},
    wording::{counted, grouped, listed},
};

impl Narrator<'_> {
    pub fn plan(&self, partitions: u32, limit: i64) -> String {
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

    pub fn coarsen(&self, cluster_of: &[u32], clusters: &str) -> String {
        format!(
            "Items that share many queries are merged, to be placed together. The {} now form \
             {clusters}.",
            counted(cluster_of.len(), "item")
        )
    }

    pub fn shift(&self, gain: i64, relieves: bool) -> String {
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
                format!(
                    "{from} holds more than its share, so {items} {moves} to {to}. That {effect}."
                )
            }
            1.. => format!("Moving {items} from {from} to {to} {effect}. The {}.", self.trend()),
            _ => format!(
                "Moving {items} from {from} to {to} {effect}, and opens the way to a better move."
            ),
        }
    }

    pub fn residual(&self, above: u32, residual: &Subgraph) -> String {
        if residual.queries.is_empty() {
            return "No query can do better, so the next copies may go anywhere.".into();
        }
        let count = residual.queries.len();
        format!(
            "For now, {} {} more than {}. With {} {}, {} the residual hypergraph.",
            self.queries(&residual.queries),
            agreeing(count, "spans", "span"),
            counted(above, "partition"),
            agreeing(count, "its", "their"),
            strong(counted(residual.items.len(), "item")),
            agreeing(count, "it forms", "they form"),
        )
    }

    pub fn peel(&self, dropped: &Subgraph, degree: i64) -> String {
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

    pub fn fill(&self, first: u32, count: u32) -> String {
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

    pub fn rank(&self) -> &'static str {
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

    pub fn hit(&self, Hitting { item, partitions, needs, .. }: &Hitting) -> String {
        let group = |(copy, &home): (u32, &u32)| {
            let is_hit = |need: &&Need| need.copy == copy && need.partitions.contains(&home);
            let served: Vec<u32> = needs.iter().filter(is_hit).map(|need| need.query).collect();
            format!("{} (for {})", partition(home), self.queries(&served))
        };
        format!(
            "The queries of {} have other items on {}. These partitions are its hitting set: it \
             gets a copy for each.",
            self.item(*item),
            listed((0..).zip(partitions).map(group), 3),
        )
    }

    pub fn propose(&self, best: &Move) -> String {
        if best.from == best.to {
            return format!(
                "No move between two partitions is left, but {} has room. Copying {} there shortens {}, and saves {}.",
                partition(best.to),
                self.items(best.items.iter().copied()),
                self.queries(&best.queries),
                visits(best.gain),
            );
        }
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

    pub fn cover(&self, Cover { query, partitions }: &Cover) -> String {
        let name = self.query(*query);
        let lacking = self.problem.lacking(&self.state.placement, *query, partitions);
        let items = self.items(lacking.iter().copied());
        match partitions.last().map(|&last| partition(last)) {
            None => format!("{name} needs {items}. The partitions that it reads are its cover."),
            Some(last) if lacking.is_empty() => format!(
                "{name} reads from {last}, and has all its items, from {}.",
                strong(counted(partitions.len(), "partition")),
            ),
            Some(last) => format!("{name} reads from {last}, and still lacks {items}."),
        }
    }

    pub fn done(&self, is_optimal: bool) -> String {
        if self.problem.total_weight == 0 {
            return "Every item is stored. With no queries, any placement is as good.".into();
        }
        let verdict = match self.algorithm {
            _ if is_optimal => "No placement can do better",
            Algorithm::Lmbr => "No move is left that fits and gains",
            _ => "A better placement may exist",
        };
        format!(
            "Each query reads from the partition that holds most of what it lacks, until it has \
             all. The average span is {}. {verdict}.",
            self.span()
        )
    }
}
