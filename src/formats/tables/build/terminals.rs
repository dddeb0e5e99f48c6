//! A network's sources and sinks: given by the user or by the file, or else guessed.

use std::collections::HashSet;

use super::{Extra, Extras};
use crate::{
    error::{Error, Result},
    formats::tables::{Declared, words::says},
    problems::network::Scenario,
    wording::quoted,
};

pub const ENDS: [Extra; 2] = [Extra::Source, Extra::Sink];

/// What the user gave: names with commas between, unless a node has that very name.
pub fn given(
    scenario: &Scenario,
    declared: &Declared,
    extras: &Extras,
) -> Result<[Option<Vec<String>>; 2]> {
    let ids: HashSet<&str> = scenario.nodes.iter().map(|node| node.id.as_str()).collect();
    let find = |name: &str| {
        let labelled =
            || declared.labels.iter().find(|(id, _)| id == name).map(|(_, label)| label.clone());
        ids.contains(name).then(|| name.to_owned()).or_else(labelled)
    };
    let [sources, sinks] = ENDS.map(|extra| {
        let known = |name: &str| {
            find(name.trim()).ok_or_else(|| {
                Error::at(extra, format!("there is no node {}", quoted(name.trim())))
            })
        };
        let read = |text| {
            find(text).map_or_else(|| text.split(',').map(known).collect(), |id| Ok(vec![id]))
        };
        extras.get(extra).map(read).transpose()
    });
    Ok([sources?, sinks?])
}

pub fn chosen(
    scenario: &Scenario,
    declared: &Declared,
    extras: &mut Extras,
) -> Result<[Vec<String>; 2]> {
    let mut chosen = given(scenario, declared, extras)?.map(Option::unwrap_or_default);
    for (own, declared) in
        chosen.iter_mut().zip(&declared.terminals).filter(|(own, _)| own.is_empty())
    {
        own.clone_from(declared);
    }
    for end in 0..2 {
        if chosen[end].is_empty() {
            let guessed = guess(scenario, declared, end, &chosen[1 - end], extras);
            let refusal = || Error::at(ENDS[end], "a network needs two nodes, but has only one");
            chosen[end].push(guessed.ok_or_else(refusal)?.clone());
        }
    }
    Ok(chosen)
}

/// The source if `end` is 0, and the sink if it is 1.
fn guess<'a>(
    scenario: &'a Scenario,
    declared: &Declared,
    end: usize,
    taken: &[String],
    extras: &mut Extras,
) -> Option<&'a String> {
    let taken: HashSet<&String> = taken.iter().collect();
    let mut free: Vec<&String> =
        scenario.nodes.iter().map(|it| &it.id).filter(|id| !taken.contains(id)).collect();
    if end == 1 {
        free.reverse();
    }
    let called = |words| free.iter().copied().find(|id| says(id, words));
    if let Some(id) = called(["source", "sink"][end]) {
        return Some(id);
    }
    let mut passed = HashSet::new();
    for arc in &scenario.arcs {
        passed.insert([&arc.to, &arc.from][end]);
        passed.extend(arc.undirected.then_some([&arc.from, &arc.to][end]));
    }
    let touched: HashSet<&String> =
        scenario.arcs.iter().flat_map(|arc| [&arc.from, &arc.to]).collect();
    let open: Vec<_> =
        free.iter().copied().filter(|id| touched.contains(id) && !passed.contains(id)).collect();
    let usual = declared
        .usual_terminals
        .as_ref()
        .and_then(|usual| free.iter().find(|&&id| *id == usual[end]));
    let (way, place) = (["enters", "leaves"][end], ["first", "last"][end]);
    let (id, why) = match (called(["s src", "t dst"][end]), usual, &open[..]) {
        (Some(id), ..) => (id, ", from its name".into()),
        (_, Some(id), _) => (*id, format!(", as the {place} node")),
        (.., [only]) => (*only, format!(", as no arc {way} it")),
        (.., [first, ..]) => (
            *first,
            format!(
                ", one of {} nodes that no arc {way}; to use several, name them all",
                open.len()
            ),
        ),
        (.., []) => (*free.first()?, format!(", as the {place} node")),
    };
    extras.assume(ENDS[end], id, &why);
    Some(id)
}
