//! A network from an arc list, and perhaps a supply table.

use super::{Extra, Extras};
use crate::{
    amount::Amount,
    error::{Error, Result},
    formats::tables::{heading::is_among, mapped::MappedTable, names::Names},
    problems::network::{Arc, Node, Scenario},
    wording::{listed, quoted},
};

pub(super) fn network(
    arcs: &MappedTable,
    supplies: Option<&MappedTable>,
    extras: &mut Extras,
) -> Result<Scenario> {
    let [from, to, capacity, cost, lower] = arcs.columns();
    let (mut scenario, mut names, mut ends) = (Scenario::default(), Names::default(), Vec::new());
    for row in arcs.rows() {
        let (tail, head) = (from.id(row)?, to.id(row)?);
        ends.push([names.add(tail), names.add(head)]);
        let arc = Arc {
            from: tail.into(),
            to: head.into(),
            capacity: capacity.limit(row)?,
            cost: cost.signed(row)?.unwrap_or_default(),
            lower: lower.amount(row)?.unwrap_or_default(),
        };
        if let Some((_, cause)) = arc.fault() {
            return Err(lower.refuse(row, cause));
        }
        scenario.arcs.push(arc);
    }
    names.warn_of_lookalikes(arcs);
    let node = |id: &&str| Node { id: (*id).into(), ..Node::default() };
    scenario.nodes = names.ids.iter().map(node).collect();
    if let Some(supplies) = supplies {
        add_supplies(supplies, &names, &mut scenario.nodes)?;
    }

    let has_supplies = scenario.nodes.iter().any(|node| !node.supply.is_zero());
    let has_bounds = scenario.arcs.iter().any(|arc| !arc.lower.is_zero());
    if has_supplies || has_bounds {
        if let Some(extra) = ENDS.into_iter().find(|&it| extras.get(it).is_some()) {
            let cause = "a network with supplies or lower bounds has no source or sink";
            return Err(Error::at(extra, cause));
        }
        if !has_supplies {
            arcs.warn("there are lower bounds but no supplies, so flow can only circulate".into());
        }
    } else {
        let [source, sink] = terminals(&names, &ends, extras)?;
        (scenario.source, scenario.sink) = (Some(source.into()), Some(sink.into()));
    }
    Ok(scenario)
}

fn add_supplies(mapped: &MappedTable, names: &Names, nodes: &mut Vec<Node>) -> Result<()> {
    let [node, supply, demand] = mapped.columns();
    let mut apart = Vec::new();
    for (row, id) in mapped.rows().iter().zip(Names::of_rows(node)?.ids) {
        let sent = supply.signed(row)?.unwrap_or_default().millionths();
        let net = sent.checked_sub(demand.signed(row)?.unwrap_or_default().millionths());
        let net = net.filter(|&net| net != i64::MIN);
        let supply =
            Amount::from_millionths(net.ok_or_else(|| demand.refuse(row, "it is too large"))?);
        match names.find(id) {
            Some(position) => nodes[position].supply = supply,
            None => {
                apart.push(quoted(id));
                nodes.push(Node { id: id.into(), supply, position: None });
            }
        }
    }
    if !apart.is_empty() {
        mapped.warn(format!("no arc starts or ends at {}", listed(apart, 3)));
    }
    Ok(())
}

const ENDS: [Extra; 2] = [Extra::Source, Extra::Sink];

fn terminals<'a>(
    names: &Names<'a>,
    arcs: &[[usize; 2]],
    extras: &mut Extras,
) -> Result<[&'a str; 2]> {
    let mut chosen = [None; 2];
    for (end, extra) in ENDS.into_iter().enumerate() {
        let unknown = |id| Error::at(extra, format!("there is no node {}", quoted(id)));
        let given = extras.get(extra).map(|id| names.find(id).ok_or_else(|| unknown(id)));
        chosen[end] = given.transpose()?;
    }
    let mut ids = [""; 2];
    for (end, extra) in ENDS.into_iter().enumerate() {
        let node = match chosen[end] {
            Some(node) => node,
            None => guess_end(names, arcs, end, chosen[1 - end], extras)
                .ok_or_else(|| Error::at(extra, "a network needs two nodes, but has only one"))?,
        };
        (chosen[end], ids[end]) = (Some(node), names.ids[node]);
    }
    Ok(ids)
}

/// The source if `end` is 0, and the sink if it is 1.
fn guess_end(
    names: &Names,
    arcs: &[[usize; 2]],
    end: usize,
    taken: Option<usize>,
    extras: &mut Extras,
) -> Option<usize> {
    let mut free: Vec<usize> = (0..names.ids.len()).filter(|&it| Some(it) != taken).collect();
    if end == 1 {
        free.reverse();
    }
    let called = |words| free.iter().copied().find(|&node| is_among(names.ids[node], words));
    if let Some(node) = called(["source", "sink"][end]) {
        return Some(node);
    }
    let mut is_passed = vec![false; names.ids.len()];
    arcs.iter().for_each(|arc| is_passed[arc[1 - end]] = true);
    let open: Vec<usize> = free.iter().copied().filter(|&node| !is_passed[node]).collect();
    let way = ["enters", "leaves"][end];
    let (node, why) = match (called(["s src", "t dst"][end]), &open[..]) {
        (Some(node), _) => (node, ", from its name".into()),
        (None, [only]) => (*only, format!(", as no arc {way} it")),
        (None, [first, ..]) => (*first, format!(", one of {} nodes that no arc {way}", open.len())),
        (None, []) => (*free.first()?, format!(", as the {} node", ["first", "last"][end])),
    };
    extras.assume(ENDS[end], &names.ids[node], &why);
    Some(node)
}
