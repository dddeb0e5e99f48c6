//! A cluster's shards, from a replica list.

use std::collections::{BTreeSet, HashMap};

use super::{column_called, level_called};
use crate::formats::tables::build::{
    replicas::{as_whole, marked, without_role},
    states::States,
};
use crate::{
    error::{Error, Result},
    formats::tables::{
        Row, Table, guess,
        joining::joined,
        mapped::MappedTable,
        names::{Names, lists},
        words::{NO, NOT_SERVING, YES, is_among, is_no_copy, says},
    },
    problems::cluster::Shard,
    wording::{listed, quoted},
};

const GROUP: &str = "group topic pool index table collection keyspace";
const LEADER: &str = "leader primary isleader isprimary leaseholder master role prirep";
/// Unlike a dash or a blank, these say that a copy is wanted.
const MISSING: &str = "none -1 2147483647 unassigned unallocated missing <missing>";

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
