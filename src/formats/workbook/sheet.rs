//! A sheet's cells as its reader sees them: merged, struck through, or in tables side by side.

use std::collections::BTreeMap;

use super::archive::Budget;
use crate::{
    error::Result,
    formats::tables::{column_letters, is_known_heading},
    limits::{MOST_COLUMNS, MOST_ENTRIES, check_count},
    wording::counted,
};

/// A row and a column, from 0.
type Position = [usize; 2];

/// More tables than this, side by side, are taken for one with gaps.
const MOST_PARTS: usize = 4;

#[derive(Clone, Default)]
struct Cell {
    text: String,
    is_struck: bool,
}

impl Cell {
    fn is_filled(&self) -> bool {
        !self.text.is_empty()
    }
}

/// By row. No row is blank.
#[derive(Default)]
pub struct Sheet(BTreeMap<usize, Vec<Cell>>);

impl Sheet {
    pub fn put(
        &mut self,
        [row, column]: Position,
        text: String,
        is_struck: bool,
        budget: &mut Budget,
    ) -> Result<()> {
        if !text.is_empty() {
            check_count(row + 1, MOST_ENTRIES, "rows")?;
            check_count(column + 1, MOST_COLUMNS, "columns")?;
            let cells = self.0.entry(row).or_default();
            budget.spend((column + 1).saturating_sub(cells.len()), text.len())?;
            cells.resize(cells.len().max(column + 1), Cell::default());
            cells[column] = Cell { text, is_struck };
        }
        Ok(())
    }

    fn get(&self, [row, column]: Position) -> Option<&Cell> {
        self.0.get(&row)?.get(column).filter(|it| it.is_filled())
    }

    fn filled(&self, row: usize) -> usize {
        self.0.get(&row).map_or(0, |cells| cells.iter().filter(|it| it.is_filled()).count())
    }

    /// A cell that is merged down a column counts in each of its rows. Each range is two corners.
    pub fn unmerge(&mut self, ranges: &[[Position; 2]], budget: &mut Budget) -> Result<()> {
        for &[first @ [top, column], [bottom, _]] in ranges.iter().filter(|it| it[1][0] > it[0][0])
        {
            let Some(Cell { text, is_struck }) = self.get(first).cloned() else { continue };
            // Rows that are blank stay so, as below a tall title.
            let rows: Vec<usize> = self.0.range(top + 1..=bottom).map(|it| *it.0).collect();
            budget.spend(rows.len(), 0)?;
            for row in rows {
                self.put([row, column], text.clone(), is_struck, budget)?;
            }
        }
        self.join_header(ranges);
        Ok(())
    }

    /// A header of two rows has headings that span both, and others that span the columns of the row below.
    fn join_header(&mut self, ranges: &[[Position; 2]]) -> Option<()> {
        let top = ranges.iter().filter(|it| it[1][0] == it[0][0] + 1).map(|it| it[0][0]).min()?;
        let is_wide =
            |[first, last]: &&[Position; 2]| [first[0], last[0]] == [top; 2] && last[1] > first[1];
        let wide: Vec<_> = ranges.iter().filter(is_wide).take(MOST_COLUMNS).collect();
        let is_first = self.0.range(..top).all(|(&row, _)| self.filled(row) < self.filled(top + 1));
        if wide.is_empty() || !is_first || self.filled(top + 1) <= self.filled(top) {
            return None;
        }
        let upper = self.0.remove(&top)?;
        let lower = self.0.get_mut(&(top + 1))?;
        lower.resize(lower.len().max(upper.len()), Cell::default());
        for (column, cell) in lower.iter_mut().enumerate() {
            let start = wide.iter().find(|it| (it[0][1]..=it[1][1]).contains(&column));
            let above = upper.get(start.map_or(column, |it| it[0][1])).map_or("", |it| &it.text);
            if above != cell.text && above.len() < 200 && !is_known_heading(&cell.text) {
                cell.text = format!("{above} {}", cell.text).trim().into();
            }
        }
        Some(())
    }

    /// Splits it at blank columns, if what they part has its own columns and its own length.
    pub fn side_by_side(self) -> Vec<Self> {
        // By column, its first row, its last, and how many are filled.
        let mut extents = Vec::<Option<[usize; 3]>>::new();
        for (&row, cells) in &self.0 {
            extents.resize(extents.len().max(cells.len()), None);
            for (extent, _) in extents.iter_mut().zip(cells).filter(|it| it.1.is_filled()) {
                let [first, _, count] = extent.unwrap_or([row, row, 0]);
                *extent = Some([first, row, count + 1]);
            }
        }
        let columns: Vec<usize> = (0..extents.len()).collect();
        let parts = columns.split(|&it| extents[it].is_none()).filter(|it| !it.is_empty());
        let parts: Vec<&[usize]> = parts.collect();
        let last_row = |part: &[usize]| part.iter().filter_map(|&it| Some(extents[it]?[1])).max();
        // A title may have a blank row or two below it.
        let is_table = |part: &&[usize]| {
            let is_full = |&column: &usize| {
                extents[column].is_some_and(|[first, last, count]| {
                    count > 2 && count + 2 > last - first && Some(last) == last_row(part)
                })
            };
            part.iter().filter(|it| is_full(it)).count() > 1
        };
        let ends_apart = parts.windows(2).all(|pair| last_row(pair[0]) != last_row(pair[1]));
        let longest = parts.iter().map(|it| last_row(it)).max();
        let stands_alone =
            |part: &&[usize]| part.len() > 1 && (is_table(part) || Some(last_row(part)) == longest);
        if !(2..=MOST_PARTS).contains(&parts.len())
            || !ends_apart
            || !parts.iter().all(stands_alone)
        {
            return vec![self];
        }
        parts.into_iter().map(|it| self.within(it[0], it[it.len() - 1])).collect()
    }

    /// Cells keep their places.
    fn within(&self, first: usize, last: usize) -> Self {
        let row = |(&row, cells): (&usize, &Vec<Cell>)| {
            let own = cells.get(first..cells.len().min(last + 1))?;
            own.iter()
                .any(Cell::is_filled)
                .then(|| (row, [&vec![Cell::default(); first], own].concat()))
        };
        Self(self.0.iter().filter_map(row).collect())
    }

    /// "columns F to H".
    pub fn columns(&self) -> String {
        let first = self.0.values().filter_map(|it| it.iter().position(Cell::is_filled)).min();
        let [first, last] = [first.unwrap_or(0), self.width().max(1) - 1].map(column_letters);
        format!("columns {first} to {last}")
    }

    fn width(&self) -> usize {
        self.0.values().map(Vec::len).max().unwrap_or(0)
    }

    /// Rows keep their numbers, as lines. Also tells of what was struck through, and so left out.
    pub fn into_csv(self, budget: &mut Budget) -> Result<(String, Option<String>)> {
        let (mut csv, mut line, mut struck, width) = (String::new(), 0, Vec::new(), self.width());
        budget.spend(self.0.values().map(|cells| width - cells.len()).sum(), 0)?;
        for (row, mut cells) in self.0 {
            struck.extend(cells.iter().any(|it| it.is_struck).then_some(row + 1));
            if cells.iter().find(|it| it.is_filled()).is_some_and(|it| it.is_struck) {
                continue;
            }
            csv += &"\n".repeat(row - std::mem::replace(&mut line, row));
            cells.resize(width, Cell::default());
            let written = |cell: &Cell| match cell.is_struck {
                true => "\"\"".to_owned(),
                false => format!("\"{}\"", cell.text.replace('"', "\"\"")),
            };
            csv += &cells.iter().map(written).collect::<Vec<_>>().join(",");
        }
        let told = struck.first().map(|first| {
            format!(
                "what is struck through was left out, in {} from row {first} on",
                counted(struck.len(), "row")
            )
        });
        Ok((csv, told))
    }
}
