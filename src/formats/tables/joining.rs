//! Puts together the names that span several columns, so that the builders see one cell for each.

use std::{borrow::Cow, collections::HashMap};

use super::{
    Mapping, Table,
    guess::{CONTAINERS, HOSTS},
    shapes::Holds,
    words::is_no_copy,
};
use crate::{
    error::{Error, Result},
    wording::quoted,
};

pub const JOINT: &str = ":";

/// The table with each whole name in its field's first column.
pub fn joined<'a>(table: &'a Table, mapping: &Mapping) -> Result<Cow<'a, Table>> {
    let (mut joined, headings) = (Cow::Borrowed(table), table.headings());
    for (index, field) in mapping.shape.fields.iter().enumerate() {
        let (owner, parts) = match field.holds {
            Holds::Name => (index, mapping.columns_of(index).skip(1).collect::<Vec<_>>()),
            Holds::Part(owner) => (owner, mapping.columns_of(index).collect()),
            _ => continue,
        };
        let Some(own) = mapping.columns_of(owner).next().filter(|_| !parts.is_empty()) else {
            continue;
        };
        if owner != index && mapping.columns_of(owner).count() > 1 {
            let label = mapping.shape.fields[owner].label;
            let cause =
                format!("{} can be joined to only one {label} column", table.column_name(parts[0]));
            return Err(Error::at(table.place(table.header_line), cause));
        }
        // Two tables must give a name's parts in one order, whatever the order of their columns.
        let mut columns = [parts, vec![own]].concat();
        let is_outer = |column: usize| {
            [CONTAINERS, HOSTS, "file"].iter().any(|it| headings[column].is_about(it))
        };
        columns.sort_by_key(|&column| (!is_outer(column), column));

        let mut seen = HashMap::new();
        for (row, new) in table.rows.iter().zip(&mut joined.to_mut().rows) {
            if row.cell(own).is_empty() || (field.holds != Holds::Name && is_no_copy(row.cell(own)))
            {
                continue;
            }
            let parts: Vec<&str> = columns.iter().map(|&column| row.cell(column)).collect();
            let name = parts.join(JOINT);
            if *seen.entry(name.clone()).or_insert_with(|| parts.clone()) != parts {
                let cause =
                    format!("joining columns makes {} of two different names", quoted(&name));
                return Err(Error::at(table.place(row.line), cause));
            }
            new.cells[own] = name;
        }
    }
    Ok(joined)
}
