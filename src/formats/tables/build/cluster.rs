//! The parts of a cluster that tables hold: its shards from a replica list, and its nodes.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::{
    disks::natural_order,
    replicas::{as_whole, marked, without_role},
    states::States,
};
use crate::{
    error::{Error, Result},
    formats::tables::{
        Row, Table, guess,
        heading::Heading,
        joining::joined,
        mapped::MappedTable,
        names::{Names, lists},
        number::Written,
        shapes::BLOCK,
        words::{NO, NOT_SERVING, SERVING, YES, is_among, is_no_copy, says},
    },
    problems::cluster::{Node, NodeState, Shard},
    wording::{listed, quoted},
};

/// Headings, the likeliest first.
const NODE: &str =
    "node broker osd datanode disk drive device server instance machine id name host hostname";
const LEVELS: &str = "host hostname server machine chassis rack brokerrack row pod room zone az \
                      availabilityzone datacenter datacentre dc site region";
const GROUP: &str = "group topic pool index table collection keyspace";
const LEADER: &str = "leader primary isleader isprimary leaseholder master role prirep";
/// Unlike a dash or a blank, these say that a copy is wanted.
const MISSING: &str = "none -1 2147483647 unassigned unallocated missing <missing>";

/// Its name without an ending such as "id", if it is one of `names`.
fn called<'n>(heading: &Heading, names: &'n str) -> Option<&'n str> {
    let fits = |name: &&str| {
        heading
            .name
            .strip_prefix(name)
            .is_some_and(|rest| rest.is_empty() || is_among(rest, "id name"))
    };
    names.split_whitespace().find(fits)
}

fn column_called(headings: &[Heading], names: &str) -> Option<usize> {
    names
        .split_whitespace()
        .find_map(|name| headings.iter().position(|it| called(it, name).is_some()))
}

fn level_called(heading: &Heading) -> Option<&'static str> {
    called(heading, LEVELS).map(|level| match level {
        "hostname" => "host",
        "brokerrack" => "rack",
        "availabilityzone" => "zone",
        level => level,
    })
}

/// Whether it has a column of nodes, and none of shards.
pub fn lists_nodes(table: &Table) -> bool {
    let headings = table.headings();
    let is_of_copies = |it: &Heading| {
        called(it, BLOCK).is_some()
            || (it.stem.starts_with("replica") && !it.name.contains("count"))
    };
    let has_lists = column_called(&headings, "nodes disks brokers osds hosts servers").is_some();
    column_called(&headings, NODE).is_some() && !has_lists && !headings.iter().any(is_of_copies)
}

/// The rows of a table that [`lists_nodes`].
pub fn cluster_nodes(table: &Table, warnings: &mut Vec<String>) -> Result<Vec<Node>> {
    let headings = table.headings();
    let id = column_called(&headings, NODE).unwrap_or_default();
    let [weight, state] =
        ["weight capacity", "state status"].map(|it| column_called(&headings, it));
    let levels = headings.iter().enumerate().filter(|&(column, _)| column != id);
    let levels: Vec<_> =
        levels.filter_map(|(column, it)| Some((column, level_called(it)?))).collect();
    let is_used = |column| {
        [Some(id), weight, state].contains(&Some(column)) || levels.iter().any(|it| it.0 == column)
    };
    let unused = (0..headings.len()).filter(|&it| !is_used(it)).map(|it| table.column_name(it));
    let unused = listed(unused, 10);
    warnings.extend(table.warnings.iter().cloned());
    warnings
        .extend((!unused.is_empty()).then(|| table.told(format!("no use was made of {unused}"))));
    let (mut seen, mut units, mut nodes) = (HashSet::new(), HashSet::new(), Vec::new());
    // Elasticsearch's `_cat/allocation` has a row for the copies that have no node.
    for row in table.rows.iter().filter(|row| !row.cells.iter().any(|it| it == "UNASSIGNED")) {
        let refuse = |cause: String| Error::at(table.place(row.line), cause);
        let filled =
            |column: Option<usize>| column.map(|it| row.cell(it)).filter(|it| !it.is_empty());
        let mut node = Node { id: as_whole(row.cell(id)).into(), ..Node::default() };
        if row.cells.len() > table.header_width {
            return Err(refuse("the row has more cells than the header".into()));
        } else if node.id.is_empty() {
            return Err(refuse(format!("{} is empty", table.column_name(id))));
        } else if !seen.insert(node.id.clone()) {
            return Err(refuse(format!("{} is listed twice", quoted(&node.id))));
        }
        for &(column, level) in &levels {
            let domain = filled(Some(column)).filter(|it| !is_no_copy(it));
            node.domains.extend(domain.map(|it| (level.into(), it.into())));
        }
        if let Some(cell) = filled(weight) {
            let number = Written::new(cell);
            let mark = (table.separator == b',' && !cell.contains(',')).then_some('.');
            let read = number.amount(mark, 0).map_err(|it| Error::at(table.place(row.line), it))?;
            units.insert(number.unit.to_lowercase());
            if units.len() > 1 {
                return Err(refuse(format!(
                    "{} is not in the unit of the weights above",
                    quoted(cell)
                )));
            }
            node.weight = Some(read.0);
        }
        node.state = match filled(state) {
            None => NodeState::Up,
            Some(word) if says(word, "leaving drain draining decommissioning out") => {
                NodeState::Leaving
            }
            Some(word) if says(word, SERVING) || says(word, "new") => NodeState::Up,
            Some(word) if says(word, NOT_SERVING) => NodeState::Down,
            Some(word) => {
                return Err(refuse(format!("{} is not up, leaving or down", quoted(word))));
            }
        };
        nodes.push(node);
    }
    let unweighted = nodes.iter().filter(|it| weight.is_some() && it.weight.is_none());
    let unweighted = listed(unweighted.map(|it| quoted(&it.id)), 3);
    warnings.extend(
        (!unweighted.is_empty())
            .then(|| table.told(format!("no weight is given for {unweighted}"))),
    );
    Ok(nodes)
}

/// So that node 2 comes before node 10.
pub fn sort_nodes(nodes: &mut [Node]) {
    nodes.sort_by_cached_key(|node| natural_order(&node.id));
}

#[derive(Default)]
pub struct ShardList {
    /// Each with its first line.
    pub shards: Vec<(usize, Shard)>,
    /// A line, its node, a level, and the domain that the line puts the node in.
    pub locations: Vec<(usize, String, &'static str, String)>,
}

/// The columns of a replica list that mean something only to a cluster.
struct OwnColumns {
    group: Option<usize>,
    leader: Option<usize>,
    bytes: Option<usize>,
    levels: Vec<(usize, &'static str)>,
}

pub fn cluster_shards(table: &Table, warnings: &mut Vec<String>) -> Result<ShardList> {
    let mapping = guess(&[table], Some("retrieval"))?.remove(0);
    if mapping.shape.slug != "replicas" {
        let cause = "this is not a replica table; head its columns as in \"Shard, Nodes\"";
        return Err(Error::at(table.place(table.header_line), cause));
    }
    mapping.check(table)?;
    let (headings, mut named) = (table.headings(), joined(table, &mapping)?.into_owned());
    let names_a_copy = |column: usize| matches!(mapping.fields[column], Some(0 | 1));
    let levels = headings.iter().enumerate().filter(|&(column, _)| !names_a_copy(column));
    let own = OwnColumns {
        group: column_called(&headings, GROUP).filter(|&it| mapping.columns_of(0).ne([it])),
        leader: column_called(&headings, LEADER),
        bytes: column_called(&headings, "bytes sizebytes size")
            .filter(|&it| headings[it].name != "size" || is_among(&headings[it].unit, "b bytes")),
        levels: levels.filter_map(|(column, it)| Some((column, level_called(it)?))).collect(),
    };
    // They are read from `table`. Left in `named`, they would be reported as not used.
    let columns = [own.group, own.leader, own.bytes].into_iter().flatten();
    for column in
        columns.chain(own.levels.iter().map(|it| it.0)).filter(|&it| mapping.fields[it].is_none())
    {
        named.rows.iter_mut().filter_map(|row| row.cells.get_mut(column)).for_each(String::clear);
    }
    let mapped = MappedTable::new(&named, &mapping)?;
    let list = gather_shards(table, &mapped, &own)?;
    warnings.extend(mapped.into_warnings());
    Ok(list)
}

fn gather_shards(table: &Table, mapped: &MappedTable, own: &OwnColumns) -> Result<ShardList> {
    let [block, disk, _, _, _, in_sync, out_of_sync, offline, status] = mapped.columns();
    let no_names = Names::default();
    let (holders, fresh, behind) =
        (lists(disk, &no_names)?, lists(in_sync, &no_names)?, lists(out_of_sync, &no_names)?);
    let states = States::new(offline, status, "");
    let (mut list, mut positions, mut unknown) =
        (ShardList::default(), HashMap::new(), BTreeSet::new());
    for (index, (row, written)) in mapped.rows().iter().zip(&table.rows).enumerate() {
        let cell =
            |column: Option<usize>| column.map(|it| written.cell(it)).filter(|it| !it.is_empty());
        let id = block.id(row)?;
        let position = *positions.entry(id).or_insert(list.shards.len());
        if position == list.shards.len() {
            let group = cell(own.group).map(Into::into);
            list.shards.push((row.line, Shard { id: id.into(), group, ..Shard::default() }));
        }
        let shard = &mut list.shards[position].1;
        let (is_out, unsure) = states.rule_out(row);
        unknown.extend(unsure.filter(|_| !is_out).map(|column| column.text(row)));
        let mut entries = holders[index].clone();
        // A column of leaders that says "none" names no missing copy.
        let is_listed = own.leader.is_some_and(|it| mapped.mapping.fields[it] == Some(1));
        if let Some(none) = entries
            .iter()
            .position(|it| is_listed && is_no_copy(it) && Some(*it) == cell(own.leader))
        {
            entries.remove(none);
        }
        // Nor does it give the order, if the list has the leader too.
        let leads_the_row = is_listed && mapped.mapping.columns_of(1).next() == own.leader;
        if leads_the_row
            && entries.split_first().is_some_and(|(leader, rest)| rest.contains(leader))
        {
            entries.remove(0);
        }
        if entries.iter().all(|it| is_no_copy(it) && !is_among(it, MISSING)) {
            entries = vec!["missing"];
        }
        if shard.nodes.len() + entries.len() > 200 {
            return Err(disk.refuse(row, format!("{} has too many copies", quoted(id))));
        }
        for entry in &entries {
            if is_no_copy(entry) {
                shard.nodes.extend(is_among(entry, MISSING).then_some(None));
                continue;
            }
            let marked_out = marked(entry).filter(|(_, mark)| says(mark, NOT_SERVING));
            let node = as_whole(marked_out.map_or_else(|| without_role(entry), |it| it.0));
            let is_in = |ids: &[&str]| ids.iter().any(|it| as_whole(it) == node);
            if shard.nodes.iter().flatten().any(|it| it == node) {
                continue;
            }
            shard.nodes.push(Some(node.into()));
            if is_out
                || marked_out.is_some()
                || is_in(&behind[index])
                || (in_sync.index.is_some() && !is_in(&fresh[index]))
            {
                shard.stale.push(node.into());
            }
            let leads = |word: &str| says(word, "leader primary master p leaseholder");
            let is_flagged =
                |word| entries.len() == 1 && !is_listed && (leads(word) || is_among(word, YES));
            if marked(entry).is_some_and(|it| leads(it.1))
                || cell(own.leader).is_some_and(|it| {
                    is_flagged(it) || (as_whole(it) == node && (is_listed || !is_among(it, NO)))
                })
            {
                shard.leader = Some(Some(node.into()));
            }
            for &(column, level) in own.levels.iter().filter(|_| entries.len() == 1) {
                list.locations
                    .extend(cell(Some(column)).map(|it| (row.line, node.into(), level, it.into())));
            }
        }
        if is_listed && cell(own.leader).is_some_and(is_no_copy) {
            shard.leader = Some(None);
        }
        shard.bytes = shard.bytes.max(bytes(table, written, cell(own.bytes))?);
    }
    if !unknown.is_empty() {
        let states = listed(unknown.into_iter().map(quoted), 4);
        mapped.warn(format!(
            "the state {states} is not known, so those copies were taken as in sync"
        ));
    }
    let shards = list.shards.iter().map(|(_, shard)| shard);
    let leaderless = shards
        .filter(|it| it.leader == Some(None) && it.nodes.iter().flatten().count() > it.stale.len());
    let leaderless = listed(leaderless.map(|it| quoted(&it.id)), 3);
    if !leaderless.is_empty() {
        mapped.warn(format!("there is no leader for {leaderless}, but the copies in sync were taken as live; mark them stale if they are not"));
    }
    if list.locations.is_empty()
        && let Some(&(column, _)) = own.levels.first()
    {
        mapped
            .warn(format!("{} was not used, as no row is of one node", table.column_name(column)));
    }
    Ok(list)
}

fn bytes(table: &Table, row: &Row, cell: Option<&str>) -> Result<u64> {
    let Some(cell) = cell else { return Ok(0) };
    let refuse = |_| {
        Error::at(table.place(row.line), format!("{} is not a whole number of bytes", quoted(cell)))
    };
    as_whole(cell).parse().map_err(refuse)
}
