//! The columns that say a copy, a disk or an arc is out of service, whatever they are headed.

use super::{Mapping, values::Columns};
use crate::formats::tables::words::{CLOSED, NO, NOT_SERVING, ROLES, SERVING, YES, is_among, says};

/// A column with more values than this holds names, not states.
const MOST_STATES: usize = 12;

pub fn refine(columns: &Columns, mapping: &mut Mapping) {
    let [offline, status] = ["Offline", "Status"].map(|label| mapping.shape.field(label));
    let closed = if mapping.shape.slug == "arcs" { CLOSED } else { NOT_SERVING };
    let is_out = |word: &str| says(word, NOT_SERVING) || says(word, closed);
    for column in mapping.unused() {
        let (values, heading) = (&columns.values[column], &columns.headings[column]);
        let subject = heading.name.strip_prefix("is").unwrap_or(&heading.name);
        // A count such as "errors" or "missing" is no flag, although it may be 0 or 1.
        if values.all_say(&[YES, NO]) && !is_among(subject, "error missing lost learner") {
            mapping.fields[column] = match () {
                _ if is_out(subject) => Some(offline),
                _ => is_among(subject, SERVING).then_some(status),
            };
        } else if values.distinct.len() <= MOST_STATES
            && let Some(word) = values.distinct.iter().find(|word| is_out(word))
        {
            if values.all_say(&[SERVING, ROLES, NOT_SERVING, closed]) {
                mapping.fields[column] = Some(status);
            } else {
                let name = columns.table.column_name(column);
                mapping.doubts.push(format!(
                    "{name} says {word} for some rows, which were used all the same; if they are out \
                     of service, the answer is wrong until they are deleted"
                ));
            }
        }
    }
}
