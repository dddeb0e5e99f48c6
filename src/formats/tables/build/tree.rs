//! A tree from a parent list, and perhaps a size table.

use super::Sizes;
use crate::{
    amount::Amount,
    error::{Error, Result},
    formats::tables::{column::Column, mapped::MappedTable, names::Names, words::is_among},
    limits::check_count,
    problems::tree::{MOST_NODES_TIMES_OBJECTS, Node, Object, Scenario},
    wording::quoted,
};

/// The object of a tree that does not name one.
const OBJECT: &str = "data";

pub(super) fn tree<'a>(
    mapped: &MappedTable<'a>,
    sizes: Option<&MappedTable<'a>>,
) -> Result<Scenario> {
    let [node, parent, distance, bandwidth, storage_cost, max_hops, reads] = mapped.columns();
    bandwidth.warn_of_unit("requests");
    let (mut names, mut sizes) = (Names::of_rows(node)?, Sizes::read(sizes)?);
    let parents = parents(parent, &mut names)?;
    let reads = objects(reads, &mut sizes.names)?;
    let pairs = names.ids.len().saturating_mul(sizes.names.ids.len());
    check_count(pairs, MOST_NODES_TIMES_OBJECTS as usize, "pairs of a node and an object")?;

    let mut nodes: Vec<Node> =
        names.ids.iter().map(|&id| Node { id: id.into(), ..Node::default() }).collect();
    for ((row, node), parent) in mapped.rows().iter().zip(&mut nodes).zip(&parents) {
        let Some(parent) = *parent else { continue };
        node.parent = Some(names.ids[parent].into());
        node.distance = distance.amount(row)?;
        node.bandwidth = bandwidth.limit(row)?;
        node.storage_cost = storage_cost.amount(row)?.or(Some(Amount::whole(1)));
        node.max_hops = if max_hops.is_unlimited(row) { None } else { max_hops.count(row)? };
        for &(object, column) in &reads {
            node.reads
                .extend(column.count(row)?.filter(|&it| it > 0).map(|it| (object.into(), it)));
        }
    }
    if reads.is_empty() {
        mapped.warn("there is no Reads column, so each leaf was assumed to read once".into());
        let mut is_leaf: Vec<bool> = nodes.iter().map(|node| node.parent.is_some()).collect();
        parents.iter().flatten().for_each(|&parent| is_leaf[parent] = false);
        for (node, _) in nodes.iter_mut().zip(is_leaf).filter(|&(_, is_leaf)| is_leaf) {
            node.reads.insert(sizes.names.ids[0].into(), 1);
        }
    }
    let objects = sizes.all(mapped).map(|(id, size)| Object { id, size }).collect();
    Ok(Scenario { objects, nodes, ..Scenario::default() })
}

/// By row. A root that is only named as a parent is added to `names`.
fn parents<'a>(column: Column<'_, 'a>, names: &mut Names<'a>) -> Result<Vec<Option<usize>>> {
    let rows = column.mapped.rows();
    let (mut ids, mut root) = (Vec::new(), None);
    for (row, &own) in rows.iter().zip(&names.ids) {
        let means_none = |id| is_among(id, "- none null n/a na nil -1") && names.find(id).is_none();
        let id = column.optional_id(row)?.filter(|&id| id != own && !means_none(id));
        if id.is_none()
            && let Some(first) = root.replace(own)
        {
            let (own, first) = (quoted(own), quoted(first));
            let cause =
                format!("{own} has no parent, nor has {first}; a tree cannot have two roots");
            return Err(column.refuse(row, cause));
        }
        ids.push(id);
    }
    if root.is_none()
        && let Some(id) = ids.iter().flatten().find(|id| names.find(id).is_none())
    {
        column
            .mapped
            .warn(format!("{} has no row of its own, and was taken as the root", quoted(id)));
        names.add(id);
    }
    let find = |(row, id): (_, Option<&str>)| {
        id.map(|id| names.expect(id, column, row, "the list of nodes")).transpose()
    };
    rows.iter().zip(ids).map(find).collect()
}

/// Each column of reads with its object, which is added to `names`. That is left with at least one.
fn objects<'s, 'a>(
    reads: Column<'s, 'a>,
    names: &mut Names<'a>,
) -> Result<Vec<(&'a str, Column<'s, 'a>)>> {
    let only = if let [only] = names.ids[..] { only } else { OBJECT };
    let mut objects = Vec::new();
    for column in reads.all() {
        let id = Some(object_in(column.heading())).filter(|it| !it.is_empty()).unwrap_or(only);
        // A heading's case counts for nothing.
        let alike = || names.ids.iter().position(|known| known.eq_ignore_ascii_case(id));
        let id = names.find(id).or_else(alike).map_or(id, |position| names.ids[position]);
        if objects.iter().any(|&(earlier, _)| earlier == id) {
            let cause =
                format!("two columns count reads of {}; head them \"Reads: NAME\"", quoted(id));
            let table = column.mapped.table;
            return Err(Error::at(table.place(table.header_line), cause));
        }
        names.add(id);
        objects.push((id, column));
    }
    if names.ids.is_empty() {
        names.add(OBJECT);
    }
    Ok(objects)
}

/// "video" in "Reads: video", "reads_video" or "Video reads".
fn object_in(heading: &str) -> &str {
    let lower = heading.to_ascii_lowercase();
    let name = match (
        lower.strip_prefix("reads of ").or(lower.strip_prefix("reads")),
        lower.strip_suffix("reads"),
    ) {
        (Some(rest), _) => &heading[heading.len() - rest.len()..],
        (_, Some(rest)) => &heading[..rest.len()],
        _ if is_among(heading, "read requests hits demand") => "",
        _ => heading,
    };
    name.trim_matches([' ', ':', '_', '-', '.', '(', ')', '[', ']'])
}
