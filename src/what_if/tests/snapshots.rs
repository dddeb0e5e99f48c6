use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{kind::what_if::Choice, testing::seeded, trace::Tone};

fn moves(before: &Snapshot, after: &Snapshot) -> Vec<String> {
    let told = |it: Move| format!("{}: {} > {}", it.subject, it.from.join(" "), it.to.join(" "));
    difference(before, after).moves.into_iter().map(told).collect()
}

/// From each item's partitions.
fn placed(homes: impl IntoIterator<Item = Vec<usize>>) -> Snapshot {
    let choice = |(item, homes): (usize, Vec<usize>)| Choice {
        subject: format!("i{item}"),
        places: homes.iter().map(|home| format!("P{home}")).collect(),
    };
    let summary =
        Summary { ending: Ending::Feasible, reason: None, measures: vec![Measure::count("", 1)] };
    Snapshot {
        summary,
        choices: homes.into_iter().enumerate().map(choice).collect(),
        places_are_alike: true,
    }
}

#[test]
fn a_difference_lists_what_moved_went_and_appeared() {
    let before = snapshot(TWO_SITES, "fast");
    let changed = TWO_SITES.replace(r#"["w", "x", "y"]"#, r#"["w", "z"]"#);
    let after = snapshot(&changed.replace(r#""delay_ms": 1"#, r#""delay_ms": 4.1"#), "fast");
    assert_eq!(moves(&before, &after), ["w: ssd > hdd", "x: hdd > ", "y: ssd > ", "z:  > ssd"]);
    let shift = &difference(&before, &after).shifts[0];
    assert_eq!((&*shift.change, shift.tone), ("+1.1\u{A0}ms (+27.5%)", Tone::Failure));

    let unreadable = snapshot(&TWO_SITES.replace(r#"["hdd"]"#, "[]"), "fast");
    let Difference { shifts, moves } = difference(&before, &unreadable);
    assert!(moves.is_empty() && shifts[0].before.is_some() && shifts[0].after.is_none());
}

#[test]
fn parallel_arcs_are_told_apart_and_more_flow_is_better() {
    let network = |second| {
        let text = format!("p max 2 2\nn 1 s\nn 2 t\na 1 2 3\na 1 2 {second}\n");
        snapshot(&text, "fast")
    };
    assert_eq!(moves(&network(1), &network(5)), ["1 → 2: 1 > 5"]);
    assert_eq!(difference(&network(1), &network(5)).shifts[0].tone, Tone::Success);
}

#[test]
fn a_real_move_is_found_among_renumbered_partitions() {
    let before = placed([vec![1], vec![1], vec![1], vec![2], vec![2], vec![3]]);
    let after = placed([vec![3], vec![3], vec![1], vec![1], vec![1], vec![3]]);
    assert_eq!(moves(&before, &after), ["i2: P3 > P1", "i5: the former P3 > P3"]);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn renumbering_partitions_moves_nothing(
        holds in vec(vec(any::<bool>(), 40), 0..6),
        numbers in Just((0..40).collect::<Vec<usize>>()).prop_shuffle(),
    ) {
        let homes = |number: &dyn Fn(usize) -> usize| {
            placed(holds.iter().map(|holds| (0..40).filter(|&it| holds[it]).map(number).collect()))
        };
        prop_assert_eq!(moves(&homes(&|it| it), &homes(&|it| numbers[it])), [""; 0]);
    }
}
