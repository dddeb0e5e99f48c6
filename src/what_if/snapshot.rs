//! A result that can be pinned, and what differs between two.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet, VecDeque},
};

use serde::{Deserialize, Serialize};

use super::{Shift, shifts};
use crate::kind::what_if::{Choice, Summary};

/// A subject with more pairs of an old and a new place says little about which place is which.
const MOST_PAIRS: usize = 256;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub summary: Summary,
    pub choices: Vec<Choice>,
    pub places_are_alike: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    pub shifts: Vec<Shift>,
    /// Empty unless both results have an answer.
    pub moves: Vec<Move>,
}

/// With no `from`, something appeared. With no `to`, it went.
#[derive(Clone, Debug, PartialEq)]
pub struct Move {
    pub subject: String,
    /// The places that it left.
    pub from: Vec<String>,
    /// The places that it gained.
    pub to: Vec<String>,
}

/// Where places are alike, the old ones take the names of the new ones that they most resemble.
pub fn difference(before: &Snapshot, after: &Snapshot) -> Difference {
    let shifts = shifts(&before.summary, &after.summary);
    if before.summary.measures.is_empty() || after.summary.measures.is_empty() {
        return Difference { shifts, moves: Vec::new() };
    }
    let pairs = paired(&before.choices, &after.choices);
    let names = if after.places_are_alike { new_names(&pairs) } else { BTreeMap::new() };
    let moved = |&Pair { subject, old, new }: &Pair| {
        let renamed = |place: &String| names.get(place.as_str()).unwrap_or(place).clone();
        let old: Vec<String> = old.iter().map(renamed).collect();
        let (from, to) = (without(&old, new), without(new, &old));
        (from.len() + to.len() > 0).then(|| Move { subject: subject.into(), from, to })
    };
    Difference { shifts, moves: pairs.iter().filter_map(moved).collect() }
}

fn without(places: &[String], others: &[String]) -> Vec<String> {
    let others: BTreeSet<&str> = others.iter().map(String::as_str).collect();
    places.iter().filter(|place| !others.contains(place.as_str())).cloned().collect()
}

struct Pair<'a> {
    subject: &'a str,
    old: &'a [String],
    new: &'a [String],
}

/// Subjects of the same name, such as parallel arcs, are paired in order.
fn paired<'a>(before: &'a [Choice], after: &'a [Choice]) -> Vec<Pair<'a>> {
    let mut waiting = BTreeMap::<&str, VecDeque<usize>>::new();
    let mut pairs = Vec::with_capacity(before.len());
    for Choice { subject, places } in before {
        waiting.entry(subject).or_default().push_back(pairs.len());
        pairs.push(Pair { subject, old: places, new: &[] });
    }
    for Choice { subject, places } in after {
        match waiting.get_mut(subject.as_str()).and_then(VecDeque::pop_front) {
            Some(position) => pairs[position].new = places,
            None => pairs.push(Pair { subject, old: &[], new: places }),
        }
    }
    pairs
}

/// By old place, its name now. Places with the same subjects are matched first, then those that
/// share most.
fn new_names<'a>(pairs: &[Pair<'a>]) -> BTreeMap<&'a str, String> {
    let mut contents = [(); 2].map(|()| BTreeMap::<&str, Vec<usize>>::new());
    let mut shared = BTreeMap::<(&str, &str), usize>::new();
    for (subject, &Pair { old, new, .. }) in pairs.iter().enumerate() {
        for (contents, places) in contents.iter_mut().zip([old, new]) {
            places.iter().for_each(|place| contents.entry(place).or_default().push(subject));
        }
        for old in old.iter().filter(|_| old.len().saturating_mul(new.len()) <= MOST_PAIRS) {
            new.iter().for_each(|new| *shared.entry((old, new)).or_default() += 1);
        }
    }
    let [old_contents, new_contents] = &contents;
    let mut holding = BTreeMap::<&[usize], Vec<&str>>::new();
    new_contents.iter().for_each(|(new, subjects)| holding.entry(subjects).or_default().push(new));
    let twins = old_contents
        .iter()
        .filter_map(|(&old, subjects)| Some((old, holding.get_mut(subjects.as_slice())?.pop()?)));
    let mut similar: Vec<_> = shared.into_iter().collect();
    similar.sort_by_key(|&((old, new), count)| (Reverse(count), old != new));
    let namesakes = old_contents.keys().map(|&old| (old, old));

    let (mut names, mut taken) = (BTreeMap::new(), BTreeSet::new());
    for (old, new) in twins.chain(similar.into_iter().map(|(pair, _)| pair)).chain(namesakes) {
        if !names.contains_key(old) && taken.insert(new) {
            names.insert(old, new.to_owned());
        }
    }
    for old in old_contents.keys() {
        names.entry(old).or_insert_with(|| format!("the former {old}"));
    }
    names
}
