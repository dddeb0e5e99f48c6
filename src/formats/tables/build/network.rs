//! A network from an arc list, and perhaps a supply table.

use super::{Extra, Extras, states::States, terminals};
use crate::{
    amount::Amount,
    error::{Error, Result},
    formats::tables::{
        Row,
        column::Column,
        mapped::MappedTable,
        names::Names,
        words::{BACKWARD, BOTH_WAYS, CLOSED, FORWARD, NO, YES},
    },
    problems::network::{Arc, Node, Scenario},
    wording::{counted, listed, quoted},
};

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Forward,
    Backward,
    Both,
}

pub(super) fn network(
    arcs: &MappedTable,
    supplies: Option<&MappedTable>,
    extras: &mut Extras,
) -> Result<Scenario> {
    let [from, to, capacity, cost, lower, direction, undirected, back, offline, status] =
        arcs.columns();
    let (states, mut closed) = (States::new(offline, status, CLOSED), Vec::new());
    let declared = &arcs.table.declared;
    let mut scenario = Scenario { surplus: declared.has_surplus, ..Scenario::default() };
    let mut names = Names::default();
    declared.nodes.iter().for_each(|id| _ = names.add(id));
    for row in arcs.rows() {
        let mut ends = [from.id(row)?, to.id(row)?];
        ends.iter().for_each(|id| _ = names.add(id));
        if states.surely_rule_out(row)? {
            closed.push(row.line);
            continue;
        }
        let ways = [
            way(direction, row, Way::Forward, Way::Both)?,
            way(undirected, row, Way::Both, Way::Forward)?,
        ];
        if ways.contains(&Way::Backward) {
            ends.reverse();
        }
        let arc = Arc {
            from: ends[0].into(),
            to: ends[1].into(),
            capacity: capacity.limit(row)?,
            cost: cost.signed(row)?.unwrap_or_default(),
            lower: lower.amount(row)?.unwrap_or_default(),
            undirected: ways.contains(&Way::Both),
        };
        if let Some((field, cause)) = arc.fault() {
            return Err(if field == "cost" { cost } else { lower }.refuse(row, cause));
        }
        let room = if back.is_blank(row) { Some(Amount::ZERO) } else { back.limit(row)? };
        let opposite = (room != Some(Amount::ZERO)).then(|| Arc {
            from: arc.to.clone(),
            to: arc.from.clone(),
            capacity: room,
            cost: arc.cost,
            ..Arc::default()
        });
        scenario.arcs.extend([arc].into_iter().chain(opposite));
    }
    if let Some(line) = closed.first() {
        let (count, noun) = (counted(closed.len(), "arc"), arcs.table.row_noun);
        arcs.warn(format!("left out as closed: {count}, the first on {noun} {line}"));
    }
    names.warn_of_lookalikes(arcs);
    let node = |id: &&str| Node { id: (*id).into(), ..Node::default() };
    scenario.nodes = names.ids.iter().map(node).collect();
    if let Some(supplies) = supplies {
        add_supplies(supplies, &names, &mut scenario.nodes)?;
    }
    apply_switches(&mut scenario, extras)?;

    let has_supplies = scenario.nodes.iter().any(|node| !node.supply.is_zero());
    let has_bounds = scenario.arcs.iter().any(|arc| !arc.lower.is_zero());
    if has_supplies || has_bounds {
        if let Some(extra) = terminals::ENDS.into_iter().find(|&it| extras.get(it).is_some()) {
            let cause = "a network with supplies or lower bounds has no source or sink";
            return Err(Error::at(extra, cause));
        }
        if !has_supplies {
            arcs.warn("there are lower bounds but no supplies, so flow can only circulate".into());
        }
        let spare: i128 = scenario.nodes.iter().map(|it| i128::from(it.supply.millionths())).sum();
        if spare > 0 && !scenario.surplus {
            arcs.warn(
                "there is more supply than demand; if supplies are upper limits, turn on surplus"
                    .into(),
            );
        }
    } else {
        let terminals = terminals::chosen(&scenario, declared, extras)?;
        scenario.set_terminals(terminals);
    }
    Ok(scenario)
}

pub(super) fn apply_switches(scenario: &mut Scenario, extras: &Extras) -> Result<()> {
    if extras.get(Extra::Undirected).is_some() {
        scenario.arcs.iter_mut().for_each(|arc| arc.undirected = true);
    }
    if extras.get(Extra::Surplus).is_some() {
        if scenario.nodes.iter().all(|node| node.supply.is_zero()) {
            return Err(Error::at(Extra::Surplus, "no node has a supply"));
        }
        scenario.surplus = true;
    }
    Ok(())
}

/// `yes` and `no` are what those words mean in this column.
fn way<'a>(column: Column<'_, 'a>, row: &'a Row, yes: Way, no: Way) -> Result<Way> {
    let meanings = [
        (FORWARD, Way::Forward),
        (BACKWARD, Way::Backward),
        (BOTH_WAYS, Way::Both),
        (YES, yes),
        (NO, no),
    ];
    match column.word(row, &meanings) {
        Some(way) => Ok(way),
        None if column.is_blank(row) => Ok(Way::Forward),
        None => {
            let word = quoted(column.text(row));
            Err(column
                .refuse(row, format!("{word} is not directed, undirected, reverse, yes or no")))
        }
    }
}

fn add_supplies(mapped: &MappedTable, names: &Names, nodes: &mut Vec<Node>) -> Result<()> {
    let [node, supply, demand, capacity] = mapped.columns();
    let (mut apart, mut blank) = (Vec::new(), Vec::new());
    for (row, id) in mapped.rows().iter().zip(Names::of_rows(node)?.ids) {
        let [sent, needed] = [supply.signed(row)?, demand.signed(row)?];
        if sent.or(needed).is_none() && supply.index.or(demand.index).is_some() {
            blank.push(quoted(id));
        }
        let [sent, needed] = [sent, needed].map(|it| it.unwrap_or_default().millionths());
        let net = sent.checked_sub(needed).filter(|&net| net != i64::MIN);
        let supply =
            Amount::from_millionths(net.ok_or_else(|| demand.refuse(row, "it is too large"))?);
        let read = Node { id: id.into(), supply, capacity: capacity.limit(row)?, position: None };
        match names.find(id) {
            Some(position) => nodes[position] = read,
            None => {
                apart.push(quoted(id));
                nodes.push(read);
            }
        }
    }
    if !apart.is_empty() {
        mapped.warn(format!("no arc starts or ends at {}", listed(apart, 3)));
    }
    if !blank.is_empty() && mapped.table.shape.is_none() {
        mapped.warn(format!(
            "there is no supply or demand for {}, so 0 was assumed",
            listed(blank, 3)
        ));
    }
    Ok(())
}
