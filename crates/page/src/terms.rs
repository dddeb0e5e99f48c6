//! Jargon, explained where it appears.

use std::ops::Range;

use leptos::prelude::*;

use crate::order::OrderBy;

/// A term's spellings, in lower case and with its name first, and what it means.
type Term = (&'static [&'static str], &'static str);

#[rustfmt::skip]
pub const TERMS: &[Term] = &[
    (&["arc"], "A one-way link between two nodes. Its capacity is the most that it can carry."),
    (&["augmenting path"], "A way from the source to the sink that still has room."),
    (&["bottleneck"], "The parts that are used to the full, and so prove that no answer is better."),
    (&["bucket"], "A piece of data that one disk reads whole; a block."),
    (&["minimum cut", "a cut", "the cut"], "Arcs that part the source from the sink. No flow can exceed what they carry."),
    (&["excess"], "Flow that has reached a node and has not yet left it."),
    (&["gap rule"], "If no node is left at some height, those above it cannot reach the sink, and all are lifted at once."),
    (&["global relabel"], "Setting every node's height to its number of steps from the sink."),
    (&["height"], "A node's estimate of its steps to the sink. Excess may only go to a lower node."),
    (&["heuristic"], "A method that looks for a good answer, but does not prove it the best."),
    (&["hop"], "One link on the way to a copy."),
    (&["i/o node"], "A machine that stores data, and sends it to the compute nodes that read it."),
    (&["load"], "The work that falls on one disk or node. The busiest decides when all is done."),
    (&["partition"], "A machine, or any other place that holds a limited amount of data."),
    (&["price"], "What it costs to bring one unit to a node. Prices prove that a flow is the cheapest."),
    (&["reduced cost"], "An arc's cost, plus the price where it starts, less the price where it ends."),
    (&["relabel"], "To lift a node that cannot push, until it can."),
    (&["replica"], "A copy of the data."),
    (&["residual"], "The room that is left on each arc, and the flow on it that could be undone."),
    (&["sink"], "The node where all flow ends."),
    (&["source"], "The node where all flow starts."),
    (&["span"], "How many partitions a query must visit to get all its items."),
    (&["stage"], "One round of transfers, in which each node sends or receives at most one item."),
];

/// What a label means, if it is a term.
pub fn meaning(label: &str) -> Option<&'static str> {
    found_in(label)
        .into_iter()
        .find(|(place, _)| place.len() == label.len())
        .map(|(_, meaning)| meaning)
}

/// `text`, with a note on each term that shows when it is pointed at or tapped.
pub fn glossed(text: &str) -> AnyView {
    let (mut parts, mut end) = (Vec::new(), 0);
    for (place, meaning) in found_in(text) {
        parts.push(text[end..place.start].to_owned().into_any());
        end = place.end;
        let term = text[place].to_owned();
        parts.push(view! { <span class="term" data-meaning=meaning>{term}</span> }.into_any());
    }
    parts.push(text[end..].to_owned().into_any());
    parts.into_any()
}

/// Each term's first use as whole words, or their plural, in order. The longer of two overlapping wins.
fn found_in(text: &str) -> Vec<(Range<usize>, &'static str)> {
    let lower = text.to_ascii_lowercase();
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '-';
    let first_use = |spelling: &&str| {
        lower.match_indices(spelling).find_map(|(start, _)| {
            let end = start + spelling.len();
            let end = end + usize::from(lower[end..].starts_with('s'));
            (!lower[..start].ends_with(is_word) && !lower[end..].starts_with(is_word))
                .then_some(start..end)
        })
    };
    let uses = TERMS
        .iter()
        .filter_map(|&(spellings, meaning)| Some((spellings.iter().find_map(first_use)?, meaning)));
    let mut found: Vec<_> = uses.collect();
    found.order_by(|(place, _)| place.start as f64 + 1.0 / (1 + place.len()) as f64);
    found.dedup_by(|later, earlier| later.0.start < earlier.0.end);
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn terms_are_found_once_and_only_as_whole_words() {
        let text =
            "Émile's Global relabel: push-relabel searches arcs, then arcs, for a cut. Excess";
        let found: Vec<_> = found_in(text).into_iter().map(|(place, _)| &text[place]).collect();
        assert_eq!(found, ["Global relabel", "arcs", "a cut", "Excess"]);
        assert!(meaning("Residual").is_some() && meaning("Residual flow").is_none());
    }
}
