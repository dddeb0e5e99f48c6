//! The `experiment` command's output, messages and exit codes.

use std::process::{Command, Output};

use serde_json::Value;

/// The experiment that is quickest without optimisation.
const QUICKEST: &str = "transfers-uniform";

fn experiment(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_replicaflow"))
        .arg("experiment")
        .args(arguments)
        .output()
        .unwrap()
}

fn printed(arguments: &[&str]) -> String {
    let Output { status, stdout, stderr } = experiment(arguments);
    assert!(status.success() && stderr.is_empty(), "{}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

#[test]
fn without_an_id_the_experiments_are_listed() {
    let list = printed(&[]);
    for lab in ["retrieval-", "transfers-", "racks-", "tree-", "workload-"] {
        assert!(list.lines().any(|line| line.starts_with(lab)), "{list}");
    }
}

#[test]
fn people_get_a_table_the_claim_and_the_finding() {
    let text = printed(&[QUICKEST]);
    for part in [
        "Highest load:",
        "lddf",
        "Claim (Section 4): ",
        "Finding: ",
        "Needed: above 1.01.",
        "Recorded earlier",
        "Why: ",
    ] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn json_and_csv_hold_the_same_points_for_a_seed() {
    let json: Value = serde_json::from_str(&printed(&[QUICKEST, "--seed", "3", "--json"])).unwrap();
    assert_eq!((&json["seed"], &json["preset"]), (&3.into(), &"quick".into()));
    assert_eq!(json["finding"]["verdict"], "agrees");
    let csv = printed(&[QUICKEST, "--seed", "3", "--csv"]);
    let points = json["points"].as_array().unwrap();
    assert_eq!(csv.lines().count(), 1 + points.len());
    for (line, point) in csv.lines().skip(1).zip(points) {
        let lddf: f64 = line.split(',').nth(2).unwrap().parse().unwrap();
        assert!((lddf - point["values"][1].as_f64().unwrap()).abs() < 1e-6, "{line}");
    }
}

#[test]
fn bad_arguments_exit_with_2_and_the_cause() {
    for (arguments, cause) in [
        (&["nothing"][..], "there is no experiment \"nothing\"; choose from retrieval-"),
        (&[QUICKEST, "--threads", "0"], "threads: 0 is not from 1 to 64"),
        (&[QUICKEST, "--csv", "--json"], "cannot be used with"),
        (&["--full"], "<ID>"),
        (&["workload-circuits"], "needs one hMETIS file"),
        (&["workload-circuits", "no-such.hgr"], "no-such.hgr"),
    ] {
        let Output { status, stdout, stderr } = experiment(arguments);
        let message = String::from_utf8(stderr).unwrap();
        assert!(
            status.code() == Some(2) && stdout.is_empty() && message.contains(cause),
            "{message}"
        );
    }
}
