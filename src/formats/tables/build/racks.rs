//! A cluster from a rack inventory, and perhaps a request table.

use super::{Extra, Extras};
use crate::{
    amount::Amount,
    error::Result,
    formats::tables::{mapped::MappedTable, names::Names},
    problems::racks::{Node, Rack, Request, Scenario},
};

/// With the original, the three copies that most file systems keep.
const USUAL_REPLICAS: u32 = 2;

pub(super) fn racks(
    inventory: &MappedTable,
    requests: Option<&MappedTable>,
    extras: &mut Extras,
) -> Result<Scenario> {
    let [node, rack, space, disk] = inventory.columns();
    space.warn_of_unit("copies");
    let names = Names::of_rows(node)?;
    let mut scenario = Scenario { racks: tree_of_racks(inventory)?, ..Scenario::default() };
    let most_blocks = requests.map_or(scenario.racks.len(), |mapped| mapped.rows().len()) as u64;
    for (row, &id) in inventory.rows().iter().zip(&names.ids) {
        let space = if space.is_unlimited(row) { None } else { space.count(row)? };
        scenario.nodes.push(Node {
            id: id.into(),
            rack: rack.id(row)?.into(),
            space: space.unwrap_or(most_blocks),
            disk_ms: disk.amount(row)?.unwrap_or(Amount::whole(1)),
        });
    }
    scenario.requests = match requests {
        Some(mapped) => read_requests(mapped, &names)?,
        None => {
            let assumed = "one block in each rack was assumed, with time to reach any node";
            inventory.warn(format!("there is no request table, so {assumed}"));
            one_request_a_rack(&scenario)
        }
    };
    scenario.replicas = extras.count(Extra::Replicas)?.unwrap_or_else(|| {
        extras.assume(Extra::Replicas, &USUAL_REPLICAS, ", beside the original");
        USUAL_REPLICAS
    });
    Ok(scenario)
}

fn tree_of_racks(inventory: &MappedTable) -> Result<Vec<Rack>> {
    let [_, rack, _, _, parent, link] = inventory.columns();
    let (mut names, mut uplinks) = (Names::default(), Vec::new());
    for row in inventory.rows() {
        let id = rack.id(row)?;
        let position = names.add(id);
        uplinks.resize(names.ids.len(), (None, None));
        parent.agree(row, id, &mut uplinks[position].0, parent.optional_id(row)?)?;
        link.agree(row, id, &mut uplinks[position].1, link.amount(row)?)?;
    }
    names.warn_of_lookalikes(inventory);
    // A link needs something at its other end. A switch is a rack without nodes.
    let mut top = String::from("core");
    while names.find(&top).is_some() {
        top.push('+');
    }
    let mut racks = Vec::new();
    for (position, &(parent, link)) in uplinks.iter().enumerate() {
        let parent = parent.or(link.filter(|it| !it.is_zero()).map(|_| top.as_str()));
        if let Some(id) = parent {
            names.add(id);
        }
        let (id, link_ms) = (names.ids[position].into(), link.unwrap_or_default());
        racks.push(Rack { id, parent: parent.map(Into::into), link_ms });
    }
    let switches = names.ids[racks.len()..].iter();
    racks.extend(switches.map(|&id| Rack { id: id.into(), ..Rack::default() }));
    Ok(racks)
}

fn read_requests(mapped: &MappedTable, nodes: &Names) -> Result<Vec<Request>> {
    let [request, node, deadline] = mapped.columns();
    let names = request.index.map(|_| Names::of_rows(request)).transpose()?;
    let mut requests = Vec::new();
    for (index, row) in mapped.rows().iter().enumerate() {
        let host = node.id(row)?;
        nodes.expect(host, node, row, "the rack inventory")?;
        requests.push(Request {
            id: names.as_ref().map_or_else(|| format!("r{}", index + 1), |it| it.ids[index].into()),
            node: host.into(),
            deadline_ms: deadline.amount(row)?.ok_or_else(|| deadline.missing(row))?,
            ..Request::default()
        });
    }
    Ok(requests)
}

fn one_request_a_rack(scenario: &Scenario) -> Vec<Request> {
    let slowest = scenario.nodes.iter().map(|node| node.disk_ms.millionths()).max().unwrap_or(0);
    let links = scenario.racks.iter().map(|rack| rack.link_ms.millionths());
    let deadline_ms = Amount::from_millionths(links.fold(slowest, i64::saturating_add));
    let (mut racks, mut requests) = (Names::default(), Vec::new());
    for node in &scenario.nodes {
        if racks.add(&node.rack) == requests.len() {
            let (id, node) = (format!("r{}", requests.len() + 1), node.id.clone());
            requests.push(Request { id, node, deadline_ms, ..Request::default() });
        }
    }
    requests
}
