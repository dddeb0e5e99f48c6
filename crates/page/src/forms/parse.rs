//! From what people type to values, with a reason when that fails.

use std::{collections::HashSet, fmt::Display, ops::RangeInclusive, str::FromStr};

use replicaflow::internal::{
    amount::Amount,
    error::{Error, Result},
    wording::{grouped, quoted},
};

/// An empty field is 0.
pub fn amount(text: &str) -> Result<Amount> {
    match text.trim() {
        "" => Ok(Amount::ZERO),
        text if text.contains(',') => {
            Err(Error::new("write decimals with a point and no commas, as in 1234.5"))
        }
        text => text.replace('−', "-").parse(),
    }
}

pub fn whole<T: FromStr + PartialOrd + Display>(text: &str, range: RangeInclusive<T>) -> Result<T> {
    text.trim().parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        Error::new(format!(
            "give a whole number from {} to {}",
            grouped(range.start()),
            grouped(range.end())
        ))
    })
}

/// The labels of a menu whose entries are values with labels.
pub fn labels<T>(menu: &[(&str, T)]) -> Vec<String> {
    menu.iter().map(|(label, _)| (*label).to_owned()).collect()
}

pub fn label_of<T: PartialEq>(menu: &[(&str, T)], value: &T) -> String {
    menu.iter().find(|(_, entry)| entry == value).map_or("", |(label, _)| label).to_owned()
}

pub fn choice<T: Copy>(menu: &[(&str, T)], label: &str) -> Result<T> {
    let entry = menu.iter().find(|(entry, _)| *entry == label);
    entry.map(|&(_, value)| value).ok_or_else(|| Error::new("choose from the list"))
}

/// An id that is typed for the item at `row` of those with `ids`.
pub fn new_id<'a>(text: &str, row: usize, ids: impl Iterator<Item = &'a String>) -> Result<String> {
    match text.trim() {
        "" => Err(Error::new("a name cannot be empty")),
        id if ids.enumerate().any(|(index, other)| index != row && other == id) => {
            Err(Error::new(format!("{} is already taken", quoted(id))))
        }
        id => Ok(id.to_owned()),
    }
}

/// Takes `value` out of the list if it is there, and otherwise adds it.
pub fn toggle<T: PartialEq>(list: &mut Vec<T>, value: T) {
    if list.contains(&value) {
        list.retain(|other| *other != value);
    } else {
        list.push(value);
    }
}

/// The first of `prefix` followed by `first`, `first` + 1 and so on that is not among `ids`.
pub fn fresh_id<'a>(prefix: &str, first: usize, ids: impl Iterator<Item = &'a String>) -> String {
    let taken: HashSet<&String> = ids.collect();
    let candidates = (first..=first + taken.len()).map(|number| format!("{prefix}{number}"));
    candidates.into_iter().find(|id| !taken.contains(id)).unwrap_or_default()
}

/// Ids with commas or spaces between them. A known id may itself hold either, and is kept whole.
pub fn id_list<'a>(text: &str, ids: impl Iterator<Item = &'a String>) -> Vec<String> {
    let is_separator = |letter: char| letter == ',' || letter.is_whitespace();
    let awkward: Vec<&String> = ids.filter(|id| id.contains(is_separator)).collect();
    let mut list = Vec::new();
    let mut rest = text.trim_start_matches(is_separator);
    while !rest.is_empty() {
        let starts_rest = |id: &&&String| {
            rest.strip_prefix(id.as_str())
                .is_some_and(|after| after.chars().next().is_none_or(is_separator))
        };
        let known = awkward.iter().filter(starts_rest).map(|id| id.len()).max();
        let (id, after) = rest.split_at(known.or(rest.find(is_separator)).unwrap_or(rest.len()));
        list.push(id.to_owned());
        rest = after.trim_start_matches(is_separator);
    }
    list
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_keeps_ids_that_hold_separators() {
        let ids = ["old disk", "old", "1,2"].map(String::from);
        assert_eq!(
            id_list(" old disk,old  1,2, x,y ", ids.iter()),
            ["old disk", "old", "1,2", "x", "y"]
        );
    }

    #[test]
    fn ids_stay_distinct() {
        let ids = ["d0", "d2"].map(String::from);
        assert_eq!(fresh_id("d", 0, ids.iter()), "d1");
        assert_eq!(new_id(" d0 ", 0, ids.iter()), Ok("d0".into()));
        assert!(new_id("d0", 1, ids.iter()).is_err() && new_id(" ", 1, ids.iter()).is_err());
    }
}
