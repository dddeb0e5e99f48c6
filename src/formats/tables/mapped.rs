//! A table whose columns have meanings, and the warnings that reading it gives.

use std::cell::{Cell, RefCell};

use super::{
    Mapping, Table,
    column::Column,
    heading::{Heading, is_in_megabytes, time_exponent},
    number::Written,
    rows::Row,
    shapes::{Holds, Need},
    words::is_among,
};
use crate::{
    error::{Cause, Error, Result},
    wording::{counted, listed, quoted},
};

pub struct MappedTable<'a> {
    pub table: &'a Table,
    pub mapping: &'a Mapping,
    pub headings: Vec<Heading>,
    /// The decimal mark of a number such as "1,234", if the table shows which it uses.
    pub mark: Option<char>,
    /// By field, the first line where it was wanted but empty, and how many such lines there are.
    pub gaps: Vec<Cell<(usize, usize)>>,
    /// How many cells were rounded, and the largest change with its line.
    rounding: Cell<(usize, f64, usize)>,
    warnings: RefCell<Vec<String>>,
}

impl<'a> MappedTable<'a> {
    pub fn new(table: &'a Table, mapping: &'a Mapping) -> Result<Self> {
        let mut mapped = Self {
            table,
            mapping,
            headings: table.headings(),
            mark: None,
            gaps: vec![Cell::default(); mapping.shape.fields.len()],
            rounding: Cell::default(),
            warnings: table.warnings.clone().into(),
        };
        mapping.doubts.iter().for_each(|doubt| mapped.warn(doubt.clone()));
        mapped.check_unused_columns()?;
        mapped.mark = mapped.decimal_mark();
        for column in mapped.holding(&[Holds::Time]) {
            let Heading { name, unit, is_rate, .. } = &mapped.headings[column];
            let reading = match () {
                _ if is_in_megabytes(&table.header[column]) => {
                    "a speed, with blocks of 1 MB; for blocks of another size, give the time to read one"
                }
                _ if *is_rate => "reads in a second",
                _ if !unit.is_empty() && time_exponent(unit).is_none() => "milliseconds",
                // It may as well be a share, or a length of queue.
                _ if unit.is_empty() && is_among(name, "load busy queue backlog") => {
                    "the milliseconds of work that a disk has yet to do"
                }
                _ => continue,
            };
            mapped.warn(format!("{} was read as {reading}", table.column_name(column)));
        }
        Ok(mapped)
    }

    fn check_unused_columns(&self) -> Result<()> {
        let mut unused = Vec::new();
        let mut is_seen: Vec<bool> = self.mapping.fields.iter().map(Option::is_some).collect();
        for row in self.rows() {
            for column in (0..row.cells.len()).filter(|&it| !row.cell(it).is_empty()) {
                if std::mem::replace(&mut is_seen[column], true) {
                    continue;
                }
                if column >= self.table.header_width {
                    let cause = "the row has more cells than the header; \
                                 put quotes round a number or a name that holds the separator";
                    return Err(self.refuse(row, column, cause));
                }
                unused.push(column);
            }
        }
        unused.sort_unstable();
        if !unused.is_empty() {
            let verb = if unused.len() == 1 { "was" } else { "were" };
            let names = listed(unused.iter().map(|&column| self.table.column_name(column)), 10);
            self.warn(format!("{names} {verb} not used"));
        }
        Ok(())
    }

    fn holding(&self, wanted: &[Holds]) -> Vec<usize> {
        let Mapping { shape, fields, .. } = self.mapping;
        let holds = |field: usize| wanted.contains(&shape.fields[field].holds);
        (0..fields.len()).filter(|&column| fields[column].is_some_and(holds)).collect()
    }

    fn decimal_mark(&self) -> Option<char> {
        let columns = self.holding(&[Holds::Number, Holds::Counts, Holds::Time]);
        let (mut shown, mut unsure) = (None, Vec::new());
        for row in self.rows() {
            for cell in columns.iter().map(|&it| row.cell(it)).filter(|it| it.contains(['.', ',']))
            {
                let number = Written::new(cell);
                match number.shows_mark() {
                    Some(mark) if *shown.get_or_insert(mark) != mark => return None,
                    None if number.is_ambiguous() => unsure.push(cell),
                    _ => {}
                }
            }
        }
        // With nothing else to go by, "1.234" is a decimal, except where semicolons suggest not.
        let has_comma = unsure.iter().any(|cell| cell.contains(','));
        if shown.is_some() || has_comma || self.table.separator == b';' {
            return shown;
        }
        if let Some(cell) = unsure.first().filter(|_| self.table.separator != b',') {
            self.warn(format!("the point in numbers such as {} was read as decimal", quoted(cell)));
        }
        Some('.')
    }

    pub fn rows(&self) -> &'a [Row] {
        &self.table.rows
    }

    /// The first column of each of the shape's fields, in their order.
    pub fn columns<const N: usize>(&self) -> [Column<'_, 'a>; N] {
        std::array::from_fn(|field| Column::new(self, field, self.mapping.columns_of(field).next()))
    }

    pub fn refuse(&self, row: &Row, column: usize, cause: impl Cause) -> Error {
        let place = format!("{}, {}", self.table.place(row.line), self.table.column_place(column));
        match self.table.header[column].as_str() {
            // A graph's file has attributes, not columns.
            name if self.table.shape.is_some() => {
                Error::at(format!("{} ({})", self.table.place(row.line), quoted(name)), cause)
            }
            "" => Error::at(place, cause),
            name => Error::at(format!("{place} ({})", quoted(name)), cause),
        }
    }

    pub fn warn(&self, warning: String) {
        self.warnings.borrow_mut().push(self.table.told(warning));
    }

    pub fn note_rounding(&self, row: &Row, change: f64) {
        if change > 0.0 {
            self.rounding.update(|(count, largest, line)| {
                if change > largest {
                    (count + 1, change, row.line)
                } else {
                    (count + 1, largest, line)
                }
            });
        }
    }

    pub fn into_warnings(self) -> Vec<String> {
        let noun = self.table.row_noun;
        if let (count @ 1.., change, line) = self.rounding.get() {
            let cells = counted(count, "cell");
            self.warn(format!("{cells} had more than six decimal places; the largest change from rounding was {change:.1e}, on {noun} {line}"));
        }
        for (index, field) in self.mapping.shape.fields.iter().enumerate() {
            let (label, (line, count)) = (field.label, self.gaps[index].get());
            let has_column = self.mapping.fields.contains(&Some(index));
            let (lack, assumed) = match field.need {
                _ if count == 0 => continue,
                Need::Expected(assumed) | Need::Whole(assumed) if has_column => {
                    let others = format!(" and {}", counted(count - 1, "other"));
                    let others = if count > 1 { &others } else { "" };
                    (format!("{label} is empty on {noun} {line}{others}"), assumed)
                }
                Need::Expected(assumed) => (format!("there is no {label} column"), assumed),
                _ => continue,
            };
            self.warn(format!("{lack}, so {assumed} was assumed"));
        }
        self.warnings.into_inner()
    }
}
