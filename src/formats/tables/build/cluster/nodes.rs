//! A cluster's nodes, from a table of them.

use std::collections::HashSet;

use super::{called, column_called, level_called};
use crate::formats::tables::build::{disks::natural_order, replicas::as_whole};
use crate::{
    error::{Error, Result},
    formats::tables::{
        Table,
        heading::Heading,
        number::Written,
        shapes::BLOCK,
        words::{NOT_SERVING, SERVING, is_no_copy, says},
    },
    problems::cluster::{Node, NodeState},
    wording::{listed, quoted},
};

/// Headings, the likeliest first.
const NODE: &str =
    "node broker osd datanode disk drive device server instance machine id name host hostname";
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
