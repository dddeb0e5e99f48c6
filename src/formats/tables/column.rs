//! Reading one field's cells as ids and numbers, with the place of any fault.

use super::{
    heading::{is_in_megabytes, time_exponent},
    mapped::MappedTable,
    number::Written,
    rows::Row,
    shapes::{Field, Holds},
    words::{NOTHING, UNLIMITED, is_among, says},
};
use crate::{
    amount::Amount,
    error::{Cause, Error, ErrorKind, Result},
    limits::check_id,
    wording::quoted,
};

/// A field that the table lacks reads as a column of empty cells.
#[derive(Clone, Copy)]
pub struct Column<'s, 'a> {
    pub mapped: &'s MappedTable<'a>,
    field: usize,
    pub index: Option<usize>,
}

impl<'s, 'a> Column<'s, 'a> {
    pub fn new(mapped: &'s MappedTable<'a>, field: usize, index: Option<usize>) -> Self {
        Self { mapped, field, index }
    }

    /// Every column of a field that repeats.
    pub fn all(self) -> Vec<Self> {
        let indices = self.mapped.mapping.columns_of(self.field);
        indices.map(|index| Self { index: Some(index), ..self }).collect()
    }

    fn field(self) -> &'static Field {
        &self.mapped.mapping.shape.fields[self.field]
    }

    pub fn heading(self) -> &'a str {
        self.index.map_or("", |index| &self.mapped.table.header[index])
    }

    fn unit(self) -> &'s str {
        self.index.map_or("", |index| &self.mapped.headings[index].unit)
    }

    pub fn is_rate(self) -> bool {
        self.index.is_some_and(|index| self.mapped.headings[index].is_rate)
    }

    pub fn text(self, row: &'a Row) -> &'a str {
        self.index.map_or("", |index| row.cell(index))
    }

    pub fn refuse(self, row: &Row, cause: impl Cause) -> Error {
        match self.index {
            Some(index) => self.mapped.refuse(row, index, cause),
            None => Error::at(self.mapped.table.place(row.line), cause),
        }
    }

    pub fn missing(self, row: &Row) -> Error {
        self.refuse(
            row,
            format!("the cell is empty, but every row needs its {}", self.field().label),
        )
    }

    pub fn id(self, row: &'a Row) -> Result<&'a str> {
        self.optional_id(row)?.ok_or_else(|| self.missing(row))
    }

    pub fn optional_id(self, row: &'a Row) -> Result<Option<&'a str>> {
        let id = self.text(row);
        if id.contains('\n') {
            return Err(self.refuse(row, "a name runs over several lines; check its quotes"));
        }
        check_id(id).map_err(|cause| self.refuse(row, cause))?;
        Ok(Some(id).filter(|id| !id.is_empty()))
    }

    /// Whether the cell says nothing, which is noted for the warning about its default.
    pub fn is_blank(self, row: &'a Row) -> bool {
        let is_blank = self.text(row).is_empty() || is_among(self.text(row), NOTHING);
        if is_blank {
            let gaps = &self.mapped.gaps[self.field];
            gaps.update(|(line, count)| (if count == 0 { row.line } else { line }, count + 1));
        }
        is_blank
    }

    /// The meaning beside the first list of words that has the cell, unless it is blank or unknown.
    pub fn word<T: Copy>(self, row: &'a Row, meanings: &[(&str, T)]) -> Option<T> {
        let cell = self.text(row);
        meanings.iter().find(|(words, _)| says(cell, words)).map(|&(_, meaning)| meaning)
    }

    /// A time comes in milliseconds.
    pub fn signed(self, row: &'a Row) -> Result<Option<Amount>> {
        let cell = self.text(row);
        if self.is_blank(row) {
            return Ok(None);
        }
        let number = Written::new(cell);
        let shift = match (number.unit, self.field().holds) {
            ("", Holds::Time) => time_exponent(self.unit()).or(Some(0)),
            (unit, Holds::Time) => time_exponent(unit),
            (unit, _) => (unit.is_empty() || unit.eq_ignore_ascii_case(self.unit())).then_some(0),
        };
        let amount = shift.ok_or_else(|| number.not_a_number());
        let amount = amount.and_then(|shift| number.amount(self.mapped.mark, shift));
        let (amount, change) = amount.map_err(|cause| self.refuse(row, cause))?;
        self.mapped.note_rounding(row, change);
        Ok(Some(amount))
    }

    pub fn amount(self, row: &'a Row) -> Result<Option<Amount>> {
        match self.signed(row)? {
            Some(amount) if amount < Amount::ZERO => {
                Err(self.refuse(row, format!("it is {amount}, but cannot be negative")))
            }
            amount => Ok(amount),
        }
    }

    pub fn is_unlimited(self, row: &'a Row) -> bool {
        says(self.text(row), UNLIMITED)
    }

    /// An amount, or none if there is no limit.
    pub fn limit(self, row: &'a Row) -> Result<Option<Amount>> {
        if self.is_unlimited(row) {
            return Ok(None);
        }
        // People also write a huge number, -1 or a dash for no limit.
        self.amount(row).map_err(|error| match () {
            _ if error.kind() == ErrorKind::Limit || ["-1", "-"].contains(&self.text(row)) => {
                error.reworded(format!("{error}; for no limit, write unlimited"))
            }
            _ => error,
        })
    }

    pub fn count(self, row: &'a Row) -> Result<Option<u64>> {
        match self.amount(row)? {
            Some(amount) if amount.millionths() % Amount::SCALE != 0 => {
                Err(self.refuse(row, format!("{amount} is not a whole number")))
            }
            amount => Ok(amount.map(|it| (it.millionths() / Amount::SCALE) as u64)),
        }
    }

    /// For a column that counts `things`, but whose heading may speak of bytes.
    pub fn warn_of_unit(self, things: &str) {
        if (!self.unit().is_empty() && self.unit() != things) || is_in_megabytes(self.heading()) {
            self.mapped
                .warn(format!("{} was read as a number of {things}", quoted(self.heading())));
        }
    }

    /// Keeps what several rows say of `owner`, which must be the same.
    pub fn agree<T: PartialEq>(
        self,
        row: &'a Row,
        owner: &str,
        kept: &mut Option<T>,
        said: Option<T>,
    ) -> Result<()> {
        if said.is_some() && kept.is_some() && said != *kept {
            let (cell, owner) = (quoted(self.text(row)), quoted(owner));
            return Err(self.refuse(row, format!("{cell} differs from an earlier row for {owner}")));
        }
        *kept = said.or(kept.take());
        Ok(())
    }
}
