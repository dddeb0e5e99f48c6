//! Files and options, good and bad.

use super::*;
use crate::{
    Options, Report, Status,
    formats::{self, hmetis},
    testing::seeded,
};

const SMALL: &str = "3 6\n1 2 3\n3 4\n4 5 6\n";

fn solve(text: &str, options: &str) -> Result<Report, String> {
    let options: Options = serde_json::from_str(options).map_err(|error| error.to_string())?;
    crate::solve(text, &options).map_err(|error| error.to_string())
}

fn json(fields: &str) -> String {
    format!(r#"{{"version": 1, "kind": "workload", "partitions": 2, "capacity": 3, {fields}}}"#)
}

#[test]
fn every_mode_of_hmetis_is_read() {
    for (text, weight, size) in [
        ("1 2\n1 2", 1, 1),
        ("\u{FEFF}% a log\r\n1 2 0 \r\n\r\n1\t02 % both\r\n\u{1A}", 1, 1),
        ("1 2 1\r7 1 2\r", 7, 1),
        ("1 2 10\n1 2\n0\n5\n", 1, 5),
        ("1 2 11\n7 1 2\n0\n5\n", 7, 5),
    ] {
        assert_eq!(formats::kind_of(text).unwrap(), "workload");
        let Scenario { items, queries, .. } = formats::read::<Workload>(text).unwrap().scenario;
        assert_eq!(queries[0].items, ["1", "2"], "{text:?}");
        assert_eq!(
            (queries[0].weight, items[1].size),
            (Amount::whole(weight), Amount::whole(size))
        );
    }
}

#[test]
fn bad_input_is_refused_with_its_place_and_cause() {
    let item = r#""items": [{"id": "a"}]"#;
    for (text, message) in [
        ("% nothing".into(), "only comments"),
        ("3".into(), "line 1: an hMETIS file starts with"),
        ("1 2 7\n1 2".into(), "line 1: mode 7"),
        ("0 99999999999".into(), "over the limit"),
        ("99999 2\n1 2".into(), "ends after 1 of the 99,999 queries"),
        ("1 2\n\n1 3".into(), "line 3: there is no item 3"),
        ("1 2\n0 1".into(), "line 2: there is no item 0"),
        ("1 2\n1,2".into(), "line 2: \"1,2\" is not a whole number"),
        ("1 2 1\n4".into(), "line 2: in mode 1"),
        ("1 2 10\n1 2\n1".into(), "ends after 1 of the 2 sizes"),
        ("1 2 10\n1 2\n1 1\n1".into(), "line 3: this should be the size of item 1"),
        ("1 2\n1 2\n1\n1".into(), "line 3: there are more lines"),
        (SMALL.into(), "as in --partitions 3 --capacity 4"),
        (
            json(r#""items": [{"id": "a", "size": -1}], "queries": []"#),
            "items[0] (\"a\"): size is -1",
        ),
        (json(r#""items": [{"id": "a", "size": 9e12}], "queries": []"#), "sizes add up to more"),
        (
            json(&format!(r#"{item}, "queries": [{{"items": ["b"]}}]"#)),
            "queries[0]: there is no item",
        ),
        (json(&format!(r#"{item}, "queries": [{{"items": [], "weight": -2}}]"#)), "weight is -2"),
        (json(&format!(r#"{item}, "queries": [{{"items": [], "weight": 9e12}}]"#)), "could add up"),
    ] {
        let text: String = text;
        let error = solve(&text, "{}").unwrap_err();
        assert!(error.contains(message), "{text:?}: {error}");
    }
}

#[test]
fn repeated_pins_are_merged_with_a_warning() {
    let opened = formats::read::<Workload>("3 6\n1 2 3 2\n3 4\n4 5 6 6\n").unwrap();
    assert_eq!(opened.scenario, hmetis::read(SMALL).unwrap());
    assert!(opened.warnings[0].starts_with("query 1 lists item \"2\" more than once"));
    let text = json(r#""items": [{"id": "a"}], "queries": [{"items": ["a", "a"]}]"#);
    assert_eq!(solve(&text, "{}").unwrap().warnings().len(), 1);
}

#[test]
fn options_override_the_scenario_exactly() {
    let items = r#"[{"id": "a", "size": 0.1}, {"id": "b", "size": 0.2}]"#;
    let text = json(&format!(r#""items": {items}, "queries": []"#));
    let status = |capacity| {
        solve(&text, &format!(r#"{{"partitions": 1, "capacity": {capacity}}}"#))
            .map(|it| it.status())
    };
    for capacity in ["\"0.3\"", "\"1\"", "null"] {
        assert_eq!(status(capacity), Ok(Status::Optimal), "{capacity}");
    }
    assert_eq!(status("\"0.299999\""), Ok(Status::Infeasible));
    for capacity in ["\"0.30000000000000004\"", "\"much\"", "\"-1\""] {
        assert!(status(capacity).unwrap_err().starts_with("capacity: "), "{capacity}");
    }
    assert!(solve(&text, r#"{"partitions": 0}"#).unwrap_err().contains("0 is not from 1 to 4,096"));
    assert!(solve(&text, r#"{"effort": 100001}"#).unwrap_err().starts_with("effort: "));
    let retrieval = r#"{"version": 1, "kind": "retrieval", "disks": [], "buckets": []}"#;
    assert!(solve(retrieval, r#"{"capacity": "3"}"#).unwrap_err().contains("is for workloads"));
}

#[test]
fn too_little_room_says_how_much_is_needed() {
    for (partitions, capacity, sizes, algorithm, message) in [
        (
            1,
            6,
            &[2; 6][..],
            Algorithm::Best,
            "need room for 6, but there is only 3 in 1 partition of 3; 2 partitions, or a capacity of 6",
        ),
        (
            3,
            6,
            &[2, 7],
            Algorithm::Hpa,
            "item \"1\" is larger than a partition: it needs a capacity of 3.5",
        ),
        (
            2,
            6,
            &[4, 4, 3],
            Algorithm::Lmbr,
            "cannot be packed into 2 partitions of 3; 3 partitions",
        ),
        (2, 6, &[2], Algorithm::SdaThreeWay, "need 3 different partitions"),
        (3, 2, &[2, 2], Algorithm::PraThreeWay, "3 copies of the items need room for 6"),
    ] {
        let run = replayed(&scenario(partitions, capacity, sizes, &[]), algorithm, &BRIEF);
        let reason = run.outcome.reason.unwrap();
        assert!(reason.contains(message), "{reason}");
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn hmetis_is_written_as_it_is_read_or_refused(scenario in scenarios(4, 1), doubled: bool) {
        let mut scenario = Scenario { partitions: None, capacity: None, ..scenario };
        let scale = |amount: &mut Amount| *amount = Amount::from_millionths(amount.millionths() << u8::from(doubled));
        let renumber = |id: &mut String| *id = (id.parse::<u32>().unwrap() + 1).to_string();
        scenario.queries.retain(|query| !doubled || !query.items.is_empty());
        for item in &mut scenario.items {
            scale(&mut item.size);
            renumber(&mut item.id);
        }
        for query in &mut scenario.queries {
            scale(&mut query.weight);
            query.items.iter_mut().for_each(renumber);
        }
        match hmetis::write(&scenario) {
            Ok(text) => prop_assert_eq!(hmetis::read(&text).unwrap(), scenario),
            Err(error) => prop_assert!(!doubled && error.to_string().contains("hMETIS")),
        }
    }

    #[test]
    fn the_suggested_room_holds_the_items(scenario in scenarios(30, 1)) {
        let (partitions, capacity) = scenario.suggest_room();
        let scenario = Scenario { partitions: Some(partitions), capacity: Some(capacity), ..scenario };
        prop_assert!(placed(&Problem::new(&scenario).unwrap(), Algorithm::Random, &BRIEF).is_some());
    }
}
