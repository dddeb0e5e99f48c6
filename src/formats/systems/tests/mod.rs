//! What holds for every system. Each has a file for its own variants.

mod ceph;
mod elasticsearch;
mod hdfs;
mod kafka;
mod plain;

use proptest::{prelude::*, sample::Index};

use super::{commands, read, system_of};
use crate::{
    Options,
    error::Result,
    formats::{Opened, Text, open, tables::SHAPES},
    kind::Kind,
    problems::cluster::{Cluster, Scenario, System},
    solve,
    testing::seeded,
};

const SAMPLES: [(System, &str); 4] = [
    (System::Kafka, include_str!("../../../../www/templates/cluster-kafka.txt")),
    (System::Ceph, include_str!("../../../../www/templates/cluster-ceph.txt")),
    (System::Elasticsearch, include_str!("../../../../www/templates/cluster-elasticsearch.txt")),
    (System::Hdfs, include_str!("../../../../www/templates/cluster-hdfs.txt")),
];

/// The files are called a, b, c and so on.
fn try_reading(texts: &[&str]) -> Result<Opened<Scenario>> {
    let files = ('a'..).zip(texts).map(|(name, text)| Text::new(&name.to_string(), *text));
    read(&files.collect::<Vec<_>>())
}

#[track_caller]
fn reading(texts: &[&str]) -> Opened<Scenario> {
    let opened = try_reading(texts).unwrap();
    Cluster::validate(&opened.scenario).unwrap();
    opened
}

#[track_caller]
fn assert_refused(texts: &[&str], message: &str) {
    let error = try_reading(texts).unwrap_err().to_string();
    assert!(error.contains(message), "{error} lacks {message}");
}

#[track_caller]
fn assert_warned(opened: &Opened<Scenario>, words: &str) {
    assert!(
        opened.warnings.iter().any(|it| it.contains(words)),
        "{:?} lack {words}",
        opened.warnings
    );
}

/// Each shard and its copies: * leads, ~ is stale, and - is missing.
fn layout(opened: &Opened<Scenario>) -> Vec<String> {
    let shards = opened.scenario.shards.iter().map(|shard| {
        let copies = shard.nodes.iter().map(|node| match node {
            None => " -".into(),
            Some(id) if shard.stale.contains(id) => format!(" ~{id}"),
            Some(id) if shard.present_leader() == Some(id) => format!(" *{id}"),
            Some(id) => format!(" {id}"),
        });
        format!("{}:{}", shard.id, copies.collect::<String>())
    });
    shards.collect()
}

/// Each output with its prompt.
fn outputs(sample: &str) -> Vec<String> {
    sample.split("$ ").skip(1).map(|it| format!("$ {it}")).collect()
}

#[test]
fn samples_show_the_commands_and_solve_without_warnings() {
    for (system, text) in SAMPLES {
        let prompts: Vec<&str> = text.lines().filter_map(|it| it.strip_prefix("$ ")).collect();
        assert_eq!(prompts, commands(system));
        assert_eq!(reading(&[text]).scenario.system, Some(system));
        let report = solve(text, &Options::default()).unwrap();
        assert_eq!(report.warnings(), [""; 0]);
        assert!(!report.json().contains(r#""moves":0"#));
    }
}

#[test]
fn outputs_read_alike_in_any_order_and_however_they_are_pasted() {
    for (_, text) in SAMPLES {
        let (expected, mut parts) = (reading(&[text]).scenario, outputs(text));
        parts.reverse();
        let bare: Vec<&str> = parts.iter().map(|it| it.split_once('\n').unwrap().1).collect();
        assert_eq!(reading(&bare).scenario, expected);
        let pastes = [
            bare.concat(),
            text.repeat(2),
            format!("\u{FEFF}{}", text.replace('\n', "\r\n")),
            text.replace('\t', "    ").replace(' ', "\u{A0}"),
            text.replace("$ ", "[root@admin ~]# ") + "[root@admin ~]# ",
            text.replace("$ ", "```\n```sh\nme@laptop ~ % time \\\n  "),
        ];
        for paste in pastes {
            assert_eq!(reading(&[&paste]).scenario, expected, "{paste}");
        }
    }
}

#[test]
fn other_files_keep_their_meaning() {
    let others = [
        "index,shard,prirep,state,node\nlogs,0,p,STARTED,a",
        "Topic Partition Leader Replicas\norders 0 1 1,2",
        r#"{"version": 1, "kind": "retrieval", "partitions": [{"topic": "a", "replicas": []}]}"#,
        r#"{"nodes": [{"id": 1, "type_id": 2}], "links": []}"#,
        "p max 2 1\nn 1 s\nn 2 t\na 1 2 5",
    ];
    for text in SHAPES.iter().map(|it| it.template).chain(others) {
        assert_eq!(system_of(&Text::new("", text)), None, "{text}");
    }
    let shards =
        [Text::new("", "index shard prirep state node\nlogs 0 p STARTED a\nlogs 1 p STARTED b\n")];
    let kind = |kind| open(&shards, kind, &[], &mut drop).unwrap().opened.scenario.kind();
    assert_eq!([kind(None), kind(Some("retrieval"))], ["cluster", "retrieval"]);
}

#[test]
fn two_systems_do_not_go_together() {
    let [(_, kafka), (_, ceph), ..] = SAMPLES;
    assert_refused(&[kafka, ceph], "b, line 2: this is Ceph's output");
    assert_refused(
        &[kafka, "From,To\na,b"],
        "b: this is neither Kafka's output nor a table of nodes",
    );
}

#[test]
fn a_cut_in_the_essential_output_never_passes_in_silence() {
    for (system, text) in SAMPLES {
        let (whole, parts) = (reading(&[text]).scenario, outputs(text));
        for end in (0..parts[0].len()).step_by(67) {
            let cut = &parts[0][..end];
            let opened = match try_reading(&[&format!("{}{cut}", parts[1..].concat())]) {
                Ok(opened) => opened,
                Err(error) => {
                    assert!(error.to_string().starts_with("a, line "), "{error}");
                    continue;
                }
            };
            // Kafka and Elasticsearch say nowhere how many topics or indices there are.
            let shards = &opened.scenario.shards;
            let is_between = matches!(system, System::Kafka | System::Elasticsearch)
                && shards.iter().all(|it| whole.shards.contains(it));
            // Nor does an index's first row tell how many replicas it has.
            let is_one_row = system == System::Elasticsearch
                && shards.iter().any(|it| it.id.ends_with("/0") && it.nodes.len() == 1);
            assert!(
                !opened.warnings.is_empty() || *shards == whole.shards || is_between || is_one_row,
                "{cut}"
            );
        }
    }
}

const SCRAPS: [&str; 20] = [
    "",
    " ",
    "\n",
    "é",
    "[",
    "]",
    "{\"",
    "}",
    ",",
    ":",
    "-1",
    "0",
    "4294967295",
    "99999999999999999999",
    "NONE",
    "\\",
    "->",
    "inf",
    "\n$ ",
    "Adding Replicas: ",
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn damaged_output_is_read_or_refused_with_a_place(
        sample in 0..SAMPLES.len(),
        edits in prop::collection::vec((any::<Index>(), 0..12_usize, 0..SCRAPS.len()), 1..5),
        cut in prop::option::weighted(0.2, any::<Index>()),
    ) {
        let mut text = SAMPLES[sample].1.to_owned();
        for (at, length, scrap) in edits {
            let start = text.floor_char_boundary(at.index(text.len()));
            text.replace_range(start..text.floor_char_boundary(start + length), SCRAPS[scrap]);
        }
        text.truncate(cut.map_or(text.len(), |it| text.floor_char_boundary(it.index(text.len()))));
        let outcome = try_reading(&[&text]).and_then(|it| Cluster::validate(&it.scenario).map(drop));
        if let Err(error) = outcome {
            prop_assert_ne!(error.kind(), crate::ErrorKind::Internal);
            prop_assert!(error.to_string().contains(": ") && error.to_string().len() < 1_000);
        }
    }
}
