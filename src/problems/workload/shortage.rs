//! Whether the items fit at all, and if not, how much room they need.

use super::{
    Problem,
    packing::{Bins, Failure, Packing, best_fit},
};
use crate::{
    amount::Amount,
    error::{Error, Result},
    wording::{counted, grouped, quoted},
};

impl Problem {
    pub(super) fn bins(&self, copies: usize) -> Bins<'_> {
        Bins { sizes: &self.graph.sizes, copies, count: self.partitions, capacity: self.usable }
    }
}

/// A way to store `copies` of every item, or the reason why there is none. Fails if the fit is so
/// close that neither was found.
pub(super) fn pack(problem: &Problem, copies: usize) -> Result<Result<Packing, String>> {
    let (graph, bins, amount) = (&problem.graph, problem.bins(copies), Amount::from_millionths);
    let capacity = amount(problem.capacity);
    let largest = graph.items().rev().max_by_key(|&item| graph.size(item));
    let Some(largest) = largest else { return Ok(Ok(Packing { bin_of: Vec::new(), count: 1 })) };
    if graph.size(largest) > problem.capacity {
        let (item, size) = (quoted(problem.item_id(largest)), amount(graph.size(largest)));
        return Ok(Err(format!(
            "item {item} is larger than a partition: it needs a capacity of {size}, not {capacity}"
        )));
    }
    let enough = || grouped(best_fit(bins.sizes, bins.capacity).count as usize * copies);
    let partitions = counted(problem.partitions, "partition");
    if (problem.partitions as usize) < copies {
        return Ok(Err(format!(
            "{copies} copies of an item need {copies} different partitions; {} would hold them all",
            enough()
        )));
    }
    let failure = match bins.pack() {
        Ok(packing) => return Ok(Ok(packing)),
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
        _ if needed > room => Ok(Err(format!(
            "{what} need room for {}, but there is only {} in {partitions} of {capacity}; {remedy}",
            amount(needed),
            amount(room)
        ))),
        Failure::Impossible => {
            Ok(Err(format!("{what} cannot be packed into {partitions} of {capacity}; {remedy}")))
        }
        Failure::Undecided => Err(Error::limit_at(
            "capacity",
            format!(
                "the fit is too close to decide: no way was found to pack {what} into \
                 {partitions} of {capacity}, though there may be one; {remedy}"
            ),
        )),
    }
}
