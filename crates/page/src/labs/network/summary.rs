//! What stands in for the drawing when a network is large.

use replicaflow::internal::{flow_engine::Node, problems::network::View, wording::counted};

use crate::{
    charts::{Columns, tiles},
    scene::{Scene, Size},
};

/// A tile for each node. `order` runs from the source's end of the network to the sink's.
pub fn node_map(view: View, order: &[usize], size: Size) -> Scene {
    let (problem, flow) = (view.problem, &view.state.flow);
    let mut classes = vec!["waiting"; problem.topology.node_count];
    for (&(tail, head), _) in
        problem.topology.arcs.iter().zip(&flow.flow).filter(|&(_, &flow)| flow > 0)
    {
        (classes[tail as usize], classes[head as usize]) = ("flowing", "flowing");
    }
    let mut mark = |nodes: &mut dyn Iterator<Item = Node>, class| {
        nodes.for_each(|it| classes[it as usize] = class)
    };
    mark(&mut view.search_tree().into_iter().map(|edge| problem.topology.ends(edge).1), "queued");
    mark(
        &mut view.edges().into_iter().map(|edge| problem.topology.ends(edge).1).chain(view.queue()),
        "now",
    );
    let culprits = view.state.culprit.iter().flat_map(|culprit| &culprit.nodes);
    mark(&mut view.state.cut.iter().flatten().chain(culprits).copied(), "blamed");
    let title =
        format!("{}, in columns from the source's end to the sink's", counted(order.len(), "node"));
    tiles(size, &title, order.iter().map(|&node| classes[node]))
}

/// How many of the arcs that carry flow are how full.
pub fn fullness(view: View, size: Size) -> Scene {
    let flow = &view.state.flow;
    let mut counts = [0_usize; 11];
    let arcs = flow.flow.iter().zip(&flow.capacity).take(view.problem.arc_count());
    for (&flow, &capacity) in arcs.filter(|&(&flow, _)| flow > 0) {
        counts[(i128::from(flow) * 10 / i128::from(capacity.max(flow))) as usize] += 1;
    }
    let bars = counts
        .into_iter()
        .enumerate()
        .map(|(tenths, count)| (count, if tenths == 10 { "flowing" } else { "queued" }));
    let used = format!("{} in use", counted(counts.iter().sum::<usize>(), "arc"));
    Columns::of_counts(bars, "arc", ["nearly empty".into(), used, "full".into()]).draw(size)
}
