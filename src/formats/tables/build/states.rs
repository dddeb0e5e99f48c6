//! Whether a row's copy, disk or arc is out of service.

use crate::{
    error::Result,
    formats::tables::{
        Row,
        column::Column,
        words::{NO, NOT_SERVING, ROLES, SERVING, YES},
    },
    wording::quoted,
};

pub struct States<'s, 'a> {
    /// Each with whether a plain yes in it rules a row out.
    columns: Vec<(Column<'s, 'a>, bool)>,
    /// More words that do.
    others: &'static str,
}

impl<'s, 'a> States<'s, 'a> {
    pub fn new(offline: Column<'s, 'a>, status: Column<'s, 'a>, others: &'static str) -> Self {
        let all = |field: Column<'s, 'a>, yes| field.all().into_iter().map(move |it| (it, yes));
        Self { columns: all(offline, true).chain(all(status, false)).collect(), others }
    }

    /// And the first column whose word is not known.
    pub fn rule_out(&self, row: &'a Row) -> (bool, Option<Column<'s, 'a>>) {
        let (mut is_out, mut unknown) = (false, None);
        for &(column, yes) in self.columns.iter().filter(|(it, _)| !it.is_blank(row)) {
            let meanings = [
                (YES, yes),
                (NO, !yes),
                (NOT_SERVING, true),
                (self.others, true),
                (SERVING, false),
                (ROLES, false),
            ];
            match column.word(row, &meanings) {
                Some(meaning) => is_out |= meaning,
                None => unknown = unknown.or(Some(column)),
            }
        }
        (is_out, unknown)
    }

    pub fn surely_rule_out(&self, row: &'a Row) -> Result<bool> {
        match self.rule_out(row) {
            (is_out, None) => Ok(is_out),
            (_, Some(column)) => {
                let word = quoted(column.text(row));
                Err(column.refuse(row, format!("{word} is not yes, no, online or offline")))
            }
        }
    }
}
