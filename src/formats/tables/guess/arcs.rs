//! What an arc list's headings leave open: directions, and the meaning of a weight.

use super::{Mapping, values::Columns};
use crate::{
    formats::tables::words::{BACKWARD, BOTH_WAYS, FORWARD, NO, YES, is_among},
    wording::listed,
};

pub fn refine(columns: &Columns, mapping: &mut Mapping) {
    demote_weight(columns, mapping);
    let direction = mapping.shape.field("Direction");
    let is_direction = |&column: &usize| {
        let values = &columns.values[column];
        !values.is_numeric && values.all_say(&[BOTH_WAYS, FORWARD, BACKWARD])
    };
    // "Type" may as well say "road" or "rail".
    let is_vague = |&column: &usize| is_among(&columns.headings[column].name, "type edgetype kind");
    if mapping.first(direction).is_some_and(|it| is_vague(&it) && !is_direction(&it)) {
        mapping.clear(direction);
    }
    if mapping.first(direction).is_none()
        && let Some(column) = mapping.unused().into_iter().find(is_direction)
    {
        mapping.fields[column] = Some(direction);
    }
}

fn is_weight(columns: &Columns, column: usize) -> bool {
    columns.headings[column].is_about("weight value")
        || is_among(&columns.headings[column].name, "w c")
}

/// A weight gives way to a heading that only hints at a capacity or a cost, such as "link_capacity".
fn demote_weight(columns: &Columns, mapping: &mut Mapping) {
    let mut displaced = None;
    for field in ["Capacity", "Cost"].map(|label| mapping.shape.field(label)) {
        let is_better = |&column: &usize| {
            let rank = columns.headings[column].rank(&mapping.shape.fields[field]);
            rank.is_some() && columns.values[column].is_numeric && !is_weight(columns, column)
        };
        match (mapping.first(field), mapping.unused().into_iter().find(is_better)) {
            (Some(weight), Some(better)) if is_weight(columns, weight) => {
                (mapping.fields[weight], mapping.fields[better]) = (None, Some(field));
                displaced = Some(weight).filter(|&it| columns.headings[it].is_about("weight"));
            }
            (None, _) => displaced.into_iter().for_each(|it| mapping.fields[it] = Some(field)),
            _ => {}
        }
    }
}

/// As in networkx, a weight is a cost beside supplies or a capacity. Alone, it is the capacity.
pub fn settle_weight(columns: &[Columns], mappings: &mut [Mapping]) {
    let has_supplies = mappings.iter().any(|it| {
        it.shape.slug == "supplies"
            && ["Supply", "Demand"].iter().any(|label| it.first(it.shape.field(label)).is_some())
    });
    for (columns, mapping) in columns.iter().zip(mappings).filter(|(_, it)| it.shape.slug == "arcs")
    {
        let [capacity, cost] = ["Capacity", "Cost"].map(|label| mapping.shape.field(label));
        let is_weight = |&column: &usize| is_weight(columns, column);
        if let Some(column) = mapping.first(capacity).filter(is_weight)
            && has_supplies
            && mapping.first(cost).is_none()
        {
            mapping.fields[column] = Some(cost);
        }
        doubt_unused(columns, mapping);
        for (field, reading) in
            [(capacity, "a capacity, as there is no other"), (cost, "the cost of a unit")]
        {
            if let Some(column) = mapping.first(field).filter(is_weight) {
                mapping
                    .doubts
                    .push(format!("{} was read as {reading}", columns.table.column_name(column)));
            }
        }
    }
}

fn doubt_unused(columns: &Columns, mapping: &mut Mapping) {
    let is_amount = |&column: &usize| {
        let heading = &columns.headings[column];
        let is_label = heading.name.is_empty()
            || heading.is_about("id no index key arc edge link unnamed0 label");
        columns.values[column].is_numeric && (!is_label || heading.is_plural())
    };
    let is_flag = |&column: &usize| {
        !columns.values[column].is_numeric && columns.values[column].all_say(&[YES, NO])
    };
    if let Some(column) = mapping.unused().into_iter().find(is_flag) {
        mapping.doubts.push(format!(
            "the yes or no under {} was left out; if it makes arcs two-way or closes them, the answer \
             is wrong until it is headed Undirected or Enabled",
            columns.table.column_name(column)
        ));
    }
    let unused = mapping.unused().into_iter().filter(is_amount);
    let names = listed(unused.map(|column| columns.table.column_name(column)), 3);
    if !names.is_empty() {
        mapping.doubts.push(format!(
            "the numbers under {names} were left out; if they are capacities, costs or lower bounds, \
             the answer is wrong until they are headed so"
        ));
    }
}
