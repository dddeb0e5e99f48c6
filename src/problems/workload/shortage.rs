//! Whether the items fit at all, and if not, how much room they need.

use super::{
    Problem,
    packing::{Bins, Failure, Packing, best_fit},
};
use crate::{
    amount::Amount,
    wording::{counted, grouped, quoted},
};

impl Problem {
    pub(super) fn bins(&self, copies: usize) -> Bins<'_> {
        Bins { sizes: &self.graph.sizes, copies, count: self.partitions, capacity: self.usable }
    }
}

/// Why no packing was found.
pub(super) struct Shortage {
    pub reason: String,
    /// Whether it shows that not even one copy of each item fits.
    pub is_proven: bool,
}

/// A way to store `copies` of every item.
pub(super) fn pack(problem: &Problem, copies: usize) -> Result<Packing, Shortage> {
    let impossible = |reason| {
        let is_proven = copies == 1 || pack(problem, 1).is_err_and(|it| it.is_proven);
        Err(Shortage { reason, is_proven })
    };
    let (graph, bins, amount) = (&problem.graph, problem.bins(copies), Amount::from_millionths);
    let capacity = amount(problem.capacity);
    let largest = graph.items().rev().max_by_key(|&item| graph.size(item));
    let Some(largest) = largest else { return Ok(Packing { bin_of: Vec::new(), count: 1 }) };
    if graph.size(largest) > problem.capacity {
        let (item, size) = (quoted(problem.item_id(largest)), amount(graph.size(largest)));
        return impossible(format!(
            "item {item} is larger than a partition: it needs a capacity of {size}, not {capacity}"
        ));
    }
    let enough = || grouped(best_fit(bins.sizes, bins.capacity).count as usize * copies);
    let partitions = counted(problem.partitions, "partition");
    if (problem.partitions as usize) < copies {
        return impossible(format!(
            "{copies} copies of an item need {copies} different partitions; {} would hold them all",
            enough()
        ));
    }
    let failure = match bins.pack() {
        Ok(packing) => return Ok(packing),
        Err(failure) => failure,
    };
    let what =
        if copies == 1 { "the items".into() } else { format!("{copies} copies of the items") };
    let needed = graph.total_size() * copies as i64;
    let room = problem.capacity.saturating_mul(problem.partitions.into());
    let remedy = format!(
        "{} partitions, or a capacity of {}, would do",
        enough(),
        amount(bins.fullest(&bins.level()))
    );
    match failure {
        _ if needed > room => impossible(format!(
            "{what} need room for {}, but there is only {} in {partitions} of {capacity}; {remedy}",
            amount(needed),
            amount(room)
        )),
        Failure::Impossible => {
            impossible(format!("{what} cannot be packed into {partitions} of {capacity}; {remedy}"))
        }
        Failure::Undecided => Err(Shortage {
            reason: format!(
                "the fit is too close to decide: no way was found to pack {what} into \
                 {partitions} of {capacity}, though there may be one; {remedy}"
            ),
            is_proven: false,
        }),
    }
}
