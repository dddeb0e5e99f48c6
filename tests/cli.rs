//! The command line's output, messages and exit codes.

use std::{
    io::Write,
    process::{Command, Stdio},
};

use serde_json::Value;

const TIE: &str = r#"{"version": 1, "kind": "retrieval",
  "disks": [{"id": "é", "access_ms": 0.1}, {"id": "b", "access_ms": 0.3}],
  "buckets": [{"id": "w", "disks": ["é", "b"]}, {"id": "x", "disks": ["é", "b"]},
              {"id": "y", "disks": ["é", "b"]}, {"id": "z", "disks": ["é"]}]}"#;

/// The exit code, standard output and standard error.
fn solve(input: impl AsRef<[u8]>, flags: &[&str]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_replicaflow"));
    command.args(["solve", "-"]).args(flags);
    let piped = Stdio::piped;
    let mut child = command.stdin(piped()).stdout(piped()).stderr(piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
    let done = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (done.status.code().unwrap(), text(done.stdout), text(done.stderr))
}

fn result(input: impl AsRef<[u8]>, flags: &[&str]) -> Value {
    serde_json::from_str(&solve(input, &[flags, &["--json"]].concat()).1).unwrap()
}

#[test]
fn the_result_has_exact_decimals_and_says_how_it_was_found() {
    assert!(solve(TIE, &["--json"]).1.contains(r#""response_ms":0.3,"#));
    let by_default = result(TIE, &["--threads", "3"]);
    assert_eq!((&by_default["algorithm"], &by_default["threads"]), (&"fast".into(), &1.into()));
    let flags = ["--algorithm", "push-relabel-parallel", "--threads", "3", "--repeat", "2"];
    let parallel = result(TIE, &flags);
    assert_eq!((&parallel["status"], &parallel["threads"]), (&"optimal".into(), &3.into()));
    assert_eq!(result(TIE, &["--algorithm", "first-copy"])["status"], "feasible");
}

#[test]
fn people_get_a_summary() {
    let (code, out, _) = solve(TIE, &[]);
    assert_eq!(code, 0);
    assert!(out.contains("Response time: 0.3 ms for 4 buckets"), "{out}");
}

#[test]
fn every_encoding_reads_alike() {
    let wide =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{FEFF}{TIE}");
    let files: [Vec<u8>; 5] = [
        marked.clone().into(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(TIE, u16::to_le_bytes),
        TIE.chars().map(|letter| letter as u8).collect(),
    ];
    for bytes in files {
        assert_eq!(result(bytes, &[])["assignment"]["z"], "é");
    }
}

#[test]
fn a_bucket_with_no_copy_online_is_named() {
    let (code, out, _) = solve(TIE.replace("0.1}", r#"0.1, "offline": true}"#), &[]);
    assert_eq!(code, 1);
    assert!(out.contains(r#"bucket "z" has no copy"#), "{out}");
}

#[test]
fn a_count_may_be_written_with_a_point_but_must_be_whole() {
    let tree = |reads| {
        format!(
            r#"{{"version": 1.0, "kind": "tree", "objects": [{{"id": "o", "size": 1}}], "nodes": [{{"id": "r"}},
                {{"id": "a", "parent": "r", "storage_cost": 9, "max_hops": 2.0, "reads": {{"o": {reads}}}}}]}}"#
        )
    };
    assert_eq!(result(tree("4.0"), &[])["cost"], 4);
    let (code, _, errors) = solve(tree("4.5"), &[]);
    assert!(
        code == 2
            && errors.contains("nodes[1].reads")
            && errors.contains("4.5 is not a whole number"),
        "{errors}"
    );
}

#[test]
fn a_misspelt_field_gets_a_warning() {
    let (code, _, errors) = solve(TIE.replace("0.1}", r#"0.1, "ofline": true}"#), &[]);
    assert_eq!(code, 0);
    assert!(errors.contains("disks.0.ofline"), "{errors}");
}

#[test]
fn bad_input_is_refused_with_its_place_and_cause() {
    let changed = |from, to| TIE.replacen(from, to, 1);
    for (input, flags, message) in [
        (changed(r#"["é"]"#, r#"["zeta"]"#), "", r#"buckets[3] ("z"): there is no disk "zeta""#),
        (changed("0.3", "0"), "", r#"disks[1] ("b"): access_ms is 0"#),
        (changed("0.3", "0.1234567"), "", "disks[1].access_ms (line 2, column"),
        (changed("0.3", "\"fast\""), "", "\"fast\" is not a number"),
        (changed("\"x\"", "\"w\""), "", r#"buckets[1].id: "w" is already the id of buckets[0]"#),
        (changed("\"x\"", "\"\""), "", "not empty"),
        (changed(": 1", ": 99"), "", "version: 99 needs a newer Replicaflow"),
        (changed("retrieval", "retreival"), "", r#"kind: "retreival" is not one of retrieval"#),
        (TIE[..60].to_owned(), "", "ends in the middle"),
        (String::new(), "", "the file is empty"),
        (TIE.into(), "--algorithm=magic", "choose from push-relabel"),
        (TIE.into(), "--algorithm=ford-fulkerson-basic", "needs equal disks"),
        (TIE.into(), "--threads=0", "threads: 0"),
        (TIE.into(), "--repeat=0", "repeat: must be"),
    ] {
        let (code, out, errors) = solve(&input, &flags.split_whitespace().collect::<Vec<_>>());
        assert_eq!((code, &*out), (2, ""), "{message}");
        assert!(errors.contains(message), "{errors} lacks {message}");
    }
}

const KAFKA: &str = include_str!("../www/templates/cluster-kafka.txt");

#[test]
fn a_clusters_nodes_and_domains_are_stopped_or_drained_by_name() {
    let stopped = result(KAFKA, &["--down", "rack-a,rack=rack-b"]);
    assert_eq!(stopped["unavailable"].as_array().unwrap().len(), 42);
    let drained = result(KAFKA, &["--drain", "4", "--balance", "repair"]);
    let mut moves =
        drained["waves"].as_array().unwrap().iter().flat_map(|it| it.as_array().unwrap());
    assert!(drained["moves"] != 0 && moves.all(|it| it["from"] == "4"));
    let waves = |at_once| result(KAFKA, &["--at-once", at_once])["waves"].as_array().unwrap().len();
    assert!(waves("100") < waves("1"));
    let (code, _, errors) = solve(KAFKA, &["--down", "1,rack-z"]);
    assert!(code == 2 && errors.contains("no node or domain \"rack-z\""), "{errors}");
    assert_eq!(solve(TIE, &["--down", "b"]).0, 2);
}

#[test]
fn a_plan_is_printed_for_its_system_with_notes_apart() {
    let (code, out, errors) = solve(KAFKA, &["--plan", "kafka", "--wave", "1", "--back"]);
    assert_eq!((code, &serde_json::from_str::<Value>(&out).unwrap()["version"]), (0, &1.into()));
    assert!(errors.contains("kafka-plan-wave-1-back.json"), "{errors}");
    let (_, table, _) = solve(KAFKA, &["--csv", "--wave", "2"]);
    assert!(
        table.starts_with("wave,") && table.lines().skip(1).all(|it| it.starts_with("2,copy,"))
    );
    for flags in [&["--plan", "ceph"][..], &["--wave", "1"], &["--csv", "--wave", "99"]] {
        assert_eq!(solve(KAFKA, flags).0, 2, "{flags:?}");
    }
}

#[test]
fn what_if_ranks_failures_of_every_kind_and_its_exit_code_tells_whether_all_are_survived() {
    let what_if = |example: &str, flags: &[&str]| {
        let path = format!("{}/www/examples/{example}.json", env!("CARGO_MANIFEST_DIR"));
        let done = Command::new(env!("CARGO_BIN_EXE_replicaflow"))
            .args(["what-if", &path])
            .args(flags)
            .output()
            .unwrap();
        (done.status.code().unwrap(), String::from_utf8(done.stdout).unwrap())
    };
    let (code, text) = what_if("cluster/new-brokers", &[]);
    assert!(code == 0 && text.contains("Nodes 1, 4 and 7: 29 refuse writes, 5 are lost"), "{text}");
    let (code, text) = what_if("cluster/chain", &["--json"]);
    let worst = &serde_json::from_str::<Value>(&text).unwrap()["rankings"][0]["failures"][0];
    assert_eq!((code, &worst["name"], &worst["lost"]), (1, &"fast".into(), &6.into()));
    assert_eq!(what_if("cluster/chain", &["--only", "moon"]).0, 2);
    for folder in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/www/examples")).unwrap().flatten()
    {
        let first =
            std::fs::read_dir(folder.path()).unwrap().flatten().map(|it| it.path()).min().unwrap();
        let example =
            format!("{}/{}", folder.file_name().display(), first.file_stem().unwrap().display());
        let (code, text) = what_if(&example, &["--json"]);
        let told: Value = serde_json::from_str(&text).unwrap();
        assert_eq!(told["survives"], code == 0, "{example}");
        assert_ne!(told["rankings"][0]["summary"], "");
    }
}
