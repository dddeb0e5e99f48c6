//! Checks a flow against the caller's network alone, sharing no code with the solvers.

use super::{Flow, Network};
use crate::kind::ensure;

/// Fills in the flow's value, cost and cut arcs, if it is a flow and its cut and prices prove it.
pub(super) fn proven(
    mut flow: Flow,
    network: &Network,
    node_count: usize,
    terminals: Option<(usize, usize)>,
    supplies: &[i64],
) -> Result<Flow, String> {
    let mut is_inside = vec![false; node_count];
    flow.source_side.iter().for_each(|&node| is_inside[node] = true);
    let mut unsent = vec![0; node_count];
    unsent.iter_mut().zip(supplies).for_each(|(unsent, &supply)| *unsent = i128::from(supply));

    ensure(flow.flows.len() == network.arcs.len(), "an arc has no flow")?;
    for (number, (arc, &amount)) in network.arcs.iter().zip(&flow.flows).enumerate() {
        let (is_empty, is_full) = (amount == 0, amount == arc.capacity);
        ensure((0..=arc.capacity).contains(&amount), "a flow is outside its arc's bounds")?;
        unsent[arc.from] -= i128::from(amount);
        unsent[arc.to] += i128::from(amount);
        flow.cost += i128::from(amount) * i128::from(arc.cost);
        match (is_inside[arc.from], is_inside[arc.to]) {
            (true, false) => {
                ensure(is_full, "an arc out of the cut has room")?;
                flow.cut_arcs.push(number);
            }
            (false, true) => ensure(is_empty, "an arc into the cut carries flow")?,
            _ => {}
        }
        if let Some(prices) = &flow.prices {
            let reduced =
                i128::from(arc.cost) + i128::from(prices[arc.from]) - i128::from(prices[arc.to]);
            ensure((reduced >= 0 || is_full) && (reduced <= 0 || is_empty), "the prices fail")?;
        }
    }
    flow.value = match terminals {
        Some((source, sink)) => {
            ensure(is_inside[source] && !is_inside[sink], "the cut does not part the terminals")?;
            unsent[source] = 0;
            std::mem::take(&mut unsent[sink]) as i64
        }
        None => supplies.iter().filter(|&&supply| supply > 0).sum(),
    };
    ensure(unsent.iter().all(|&left| left == 0), "a node is not in balance")?;
    Ok(flow)
}
