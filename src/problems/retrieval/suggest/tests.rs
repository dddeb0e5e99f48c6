use proptest::prelude::*;

use super::*;
use crate::{amount::Amount, problems::retrieval::testing::scenarios, testing::seeded};

fn suggestions(scenario: &Scenario) -> Vec<Suggestion> {
    let mut all = Vec::new();
    suggest(scenario, &mut |it| all.push(it)).unwrap();
    all
}

fn applied(scenario: &Scenario, edit: &Edit) -> Scenario {
    let mut changed = scenario.clone();
    edit.apply(&mut changed);
    changed
}

fn response(scenario: &Scenario) -> Option<Amount> {
    let outcome = solved::<Retrieval>(scenario, Algorithm::FordFulkerson, &Settings::DEFAULT);
    outcome.unwrap().answer.map(|answer| answer.response_ms)
}

fn saying<'a>(all: &'a [Suggestion], words: &str) -> Option<&'a Suggestion> {
    all.iter().find(|it| it.sentence.contains(words))
}

fn every_copy(scenario: &Scenario) -> Vec<(usize, usize)> {
    let disks = scenario.disks.len();
    (0..scenario.buckets.len() * disks).map(|it| (it / disks, it % disks)).collect()
}

/// Whether any one failure of the sort leaves a readable bucket unreadable.
fn can_lose_data(scenario: &Scenario, sort: usize) -> bool {
    let unreadable = |it: Scenario| Problem::new(&Scenario { query: None, ..it }).unwrap().stranded;
    let loses =
        |index| unreadable(Retrieval::fail(scenario, sort, index)) != unreadable(scenario.clone());
    Retrieval::failure_modes(scenario)[sort].targets.iter().any(|target| loses(target.index))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_suggested_copies_are_the_fewest_and_the_best(scenario in scenarios()) {
        let (all, before) = (suggestions(&scenario), response(&scenario));
        prop_assume!(before.is_some());
        let with = |copies: Vec<_>| response(&applied(&scenario, &Edit::copying(&scenario, copies)));
        let best_single = every_copy(&scenario).into_iter().map(|copy| with(vec![copy])).min();
        let ideal = with(every_copy(&scenario));
        let after = |it: &Suggestion| response(&applied(&scenario, &it.edit));
        let single = saying(&all, "single copy");
        prop_assert_eq!(single.map(after), best_single.filter(|&best| best < before));
        let fewest = single.or(saying(&all, "Fewer than"));
        prop_assert_eq!(fewest.is_some_and(|it| after(it) < before), ideal < before);
        prop_assert_eq!(saying(&all, "disks allow").or(fewest).map_or(before, after), ideal);
        for suggestion in &all {
            prop_assert_eq!(Some(suggestion.after.measures[0].exact()), after(suggestion).map(Into::into));
        }
    }

    #[test]
    fn the_suggested_upgrade_is_the_best(scenario in scenarios()) {
        let (all, before) = (suggestions(&scenario), response(&scenario));
        let fastest = scenario.disks.iter().map(|disk| disk.access_ms).min().unwrap();
        let upgraded = |disk: usize| {
            let mut changed = scenario.clone();
            let access = &mut changed.disks[disk].access_ms;
            *access = fastest.min(Amount::from_millionths(access.millionths() / 2));
            response(&changed)
        };
        let best = (0..scenario.disks.len()).map(upgraded).min().filter(|&best| best < before);
        let after = |it: &Suggestion| response(&applied(&scenario, &it.edit));
        prop_assert_eq!(saying(&all, "other single upgrade").map(after), best);
        prop_assert!(saying(&all, "Upgrade").is_none_or(|it| after(it) < before));
    }

    #[test]
    fn the_suggestions_for_safety_make_data_safe(scenario in scenarios()) {
        let all = suggestions(&scenario);
        let with = |it: Option<&Suggestion>| it.map_or(scenario.clone(), |it| applied(&scenario, &it.edit));
        let online: Vec<_> = scenario.disks.iter().filter(|disk| !disk.offline).collect();
        prop_assume!(online.len() > 1);
        prop_assert!(response(&with(saying(&all, "Restore"))).is_some());
        let for_disks = saying(&all, "no disk's failure");
        prop_assert_eq!(for_disks.is_some(), can_lose_data(&scenario, 0));
        prop_assert!(!can_lose_data(&with(for_disks), 0));
        if online.iter().any(|disk| disk.site.is_none()) {
            prop_assert!(!can_lose_data(&with(saying(&all, "no site's failure").or(for_disks)), 1));
        }
    }
}

#[test]
fn two_equal_bottlenecks_need_two_copies_or_two_upgrades() {
    let scenario: Scenario = serde_json::from_str(
        r#"{"disks": [{"id": "a", "access_ms": 2}, {"id": "b", "access_ms": 2},
                      {"id": "c", "access_ms": 2}, {"id": "d", "access_ms": 2}],
            "buckets": [{"id": "w", "disks": ["a"]}, {"id": "x", "disks": ["a"]},
                        {"id": "y", "disks": ["b"]}, {"id": "z", "disks": ["b"]}]}"#,
    )
    .unwrap();
    let all = suggestions(&scenario);
    let sizes = |it: &Suggestion| (it.edit.copies.len(), it.edit.upgrades.len());
    assert_eq!(all.iter().map(sizes).collect::<Vec<_>>(), [(2, 0), (0, 2), (4, 0)]);
    assert!(all[..2].iter().all(|it| it.after.measures[0].number() == 2.0));

    let once = applied(&scenario, &all[0].edit);
    assert_eq!(applied(&once, &all[0].edit), once);
    let without_disks = Scenario { disks: Vec::new(), ..scenario };
    assert!(all.iter().all(|it| applied(&without_disks, &it.edit) == without_disks));
}
