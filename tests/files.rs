//! Files in the shapes that people have, each with its right value in `files/expected.json`.

use std::process::{Command, Output};

use serde_json::Value;

fn run(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_replicaflow"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files"))
        .args(arguments)
        .output()
        .unwrap()
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

fn entries<'a>(case: &'a Value, field: &str) -> impl Iterator<Item = (&'a String, &'a Value)> {
    case[field].as_object().into_iter().flatten()
}

fn solve(case: &Value) -> Output {
    let files = std::iter::once(&case["file"]).chain(case["with"].as_array().into_iter().flatten());
    let options: Vec<String> = entries(case, "options")
        .map(|(name, value)| match value {
            Value::Bool(_) => format!("--{name}"),
            _ => format!("--{name}={}", value.to_string().trim_matches('"')),
        })
        .collect();
    let files = files.map(|file| file.as_str().unwrap());
    let rest = files.chain(options.iter().map(String::as_str));
    run(&["solve", "--json"].into_iter().chain(rest).collect::<Vec<_>>())
}

#[test]
fn every_file_gives_its_right_value() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("files/expected.json")).unwrap();
    assert_eq!(cases.len(), 56);
    for case in &cases {
        let (done, file) = (solve(case), &case["file"]);
        if file == "huge-as-infinity.csv" {
            assert!(text(&done.stderr).contains("for no limit, write unlimited"));
            continue;
        }
        let result: Value = serde_json::from_slice(&done.stdout)
            .unwrap_or_else(|_| panic!("{file}: {}", text(&done.stderr)));
        assert_eq!(result["kind"], case["kind"], "{file}");
        for (field, value) in entries(case, "equal") {
            assert_eq!(&result[field], value, "{file}: {field}");
        }
        for (field, count) in entries(case, "count") {
            assert_eq!(count, entries(&result, field).count(), "{file}: {field}");
        }
        for (field, least) in entries(case, "at_least") {
            let range = least.as_f64()..=case["at_most"][field].as_f64();
            assert!(range.contains(&result[field].as_f64()), "{file}: {field}");
        }
    }
}

#[test]
fn the_reading_is_shown_and_can_be_printed() {
    let done = run(&["convert", "host-and-disk.csv"]);
    assert!(text(&done.stderr).contains("8 blocks, 15 copies on 3 disks"));
    let scenario: Value = serde_json::from_slice(&done.stdout).unwrap();
    assert_eq!(scenario["buckets"].as_array().unwrap().len(), 8);

    let drawn = run(&["convert", "contest.txt", "--to", "dot"]);
    assert!(text(&drawn.stdout).starts_with("digraph"));
    let refused = run(&["convert", "replicas.csv", "--to", "dot"]);
    assert!(text(&refused.stderr).contains("dot is for networks"));
}

#[test]
fn a_sheet_can_be_chosen() {
    let refused = run(&["convert", "two-sheets.xlsx", "--sheet", "Absent"]);
    let known = text(&refused.stderr).split('"').nth(3).unwrap();
    assert!(text(&refused.stderr).contains("there is no sheet \"Absent\"; there are"));
    let done = run(&["convert", "two-sheets.xlsx", "--sheet", known]);
    assert_eq!(text(&done.stderr).matches("read as").count(), 1);
}
