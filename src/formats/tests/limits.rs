//! Each limit on size, just past it.

use super::{
    STORED, assert_refused, open_bytes,
    writers::{archive, ods_of, xlsx_of},
};
use crate::{
    ErrorKind, Options,
    formats::json_size,
    limits::*,
    problems::{
        network::MOST_ARCS,
        racks::{MOST_COPIES, MOST_RACKED_NODES, MOST_RACKS},
    },
    solve,
    wording::grouped,
};

fn json(kind: &str, fields: &str) -> String {
    format!(r#"{{"version": 1, "kind": "{kind}", {fields}}}"#)
}

#[track_caller]
fn assert_past_limit(text: &str, message: &str) {
    assert_eq!(assert_refused(text, message), ErrorKind::Limit);
}

fn list(entry: &str, count: usize) -> String {
    format!("[{}{entry}]", format!("{entry},").repeat(count - 1))
}

#[test]
fn bytes_nesting_and_ids() {
    assert_past_limit(&" ".repeat(MOST_BYTES as usize + 1), "over the limit of 128 MB");

    let nested = |depth: usize| {
        let note =
            format!(r#""note": {}{}, "title""#, "[".repeat(depth - 1), "]".repeat(depth - 1));
        STORED[0].replace("\"title\"", &note)
    };
    assert!(solve(&nested(MOST_NESTING), &Options::default()).is_ok());
    assert_past_limit(&nested(MOST_NESTING + 1), "note (line 4): over the limit of 32 levels");
    assert_past_limit(&nested(100_000), "levels of nesting");
    let in_a_string = STORED[0].replace("Stored", &r#"\\\"["#.repeat(99));
    assert!(solve(&in_a_string, &Options::default()).is_ok());

    let named = |id: &str, length| STORED[6].replace(id, &format!("{:?}", "é".repeat(length)));
    assert!(solve(&named("\"a\"", MOST_ID_LENGTH), &Options::default()).is_ok());
    let long = "x".repeat(MOST_ID_LENGTH + 1);
    for text in [
        named("\"a\"", MOST_ID_LENGTH + 1),
        named("\"q\"", MOST_ID_LENGTH + 1),
        format!("block,disk\n{long},d"),
        format!("block,disk\nb,{long}"),
    ] {
        assert_past_limit(&text, "over the limit of 1,024 characters");
    }
}

// The entries are not even of the right type, so these are refused before any is read.
#[test]
fn lists_in_json() {
    for (kind, field, most) in [
        ("racks", "racks", MOST_RACKS as usize),
        ("racks", "nodes", MOST_RACKED_NODES as usize),
        ("racks", "requests", MOST_COPIES as usize),
        ("retrieval", "buckets", MOST_ENTRIES),
        ("network", "arcs", MOST_ARCS),
    ] {
        let text = json(kind, &format!("\"{field}\": {}", list("0", most + 1)));
        let message = format!("{field} (line 1): over the limit of {} entries", grouped(most));
        assert_past_limit(&text, &message);
    }
    let racks = |count| json("racks", &format!("\"racks\": {}", list("0", count)));
    assert_refused(&racks(MOST_RACKS as usize), "expected a rack");
    assert_past_limit(&racks(MOST_RACKS as usize + 1), "over the limit");
    let inner = format!(r#"{{"data": [{{"io_nodes": {}}}]}}"#, list("0", MOST_MENTIONS + 1));
    let error = json_size::check(&[], &inner).unwrap_err().to_string();
    assert!(error.ends_with("10,000,000 entries in inner lists"), "{error}");
}

#[test]
fn amounts_in_every_format() {
    let arc = r#""nodes": [], "arcs": [{"from": "a", "to": "b", "capacity": 1e13}]"#;
    for text in [&json("network", arc), "p min 2 1\na 1 2 0 1 1e13", "from,to,cost\na,b,1e13"] {
        assert_past_limit(text, "too large");
    }
    assert_eq!(assert_refused("from,to,cost\na,b,dear", "not a number"), ErrorKind::BadInput);
}

#[test]
fn counts_in_dimacs_and_hmetis() {
    assert_past_limit("p max 2000001 1", "over the limit of 2,000,000 nodes");
    assert_past_limit("p min 2 8000001", "over the limit of 8,000,000 arcs");
    assert_past_limit("2000001 1", "line 1: over the limit of 2,000,000 queries");
    assert_past_limit("1 2000001", "line 1: over the limit of 2,000,000 items");
    let long = format!("1 1\n{}", "1 ".repeat(MOST_MENTIONS + 1));
    assert_past_limit(&long, "line 2: over the limit of 10,000,000 items in all");
}

#[test]
fn counts_in_tables() {
    let table = |row: &str, times| format!("block,disks\n{}", row.repeat(times));
    assert_past_limit(&table("b,d\n", MOST_ENTRIES), "over the limit of 2,000,000 lines");
    assert_past_limit(&table(",", MOST_MENTIONS), "over the limit of 10,000,000 cells");
    let ragged = table("b,d\n", MOST_MENTIONS / MOST_COLUMNS) + &"d,".repeat(MOST_COLUMNS);
    assert_past_limit(&ragged, "over the limit of 10,000,000 cells");
    assert_past_limit(&table("d,", MOST_COLUMNS + 1), "line 2: over the limit of 1,000 columns");
}

#[test]
fn products_of_counts() {
    let entries = |count: usize, fields: &str| {
        let entries: Vec<_> = (0..count).map(|id| format!(r#"{{"id": "{id}"{fields}}}"#)).collect();
        format!("[{}]", entries.join(","))
    };
    let racks = |replicas, nodes, requests| {
        let nodes = entries(nodes, r#", "rack": "0", "space": 1"#);
        let requests = entries(requests, r#", "node": "0", "deadline_ms": 1"#);
        let lists = format!(r#""racks": [], "nodes": {nodes}, "requests": {requests}"#);
        json("racks", &format!(r#""replicas": {replicas}, {lists}"#))
    };
    assert_past_limit(&racks(101, 1, 1), "copies of a block are over the limit of 100");
    assert_past_limit(&racks(100, 1, 10_001), "copies are over the limit of 1,000,000");
    assert_past_limit(&racks(100, 4_001, 10_000), "over the limit of 4,000,000,000");
    let (objects, nodes) = (entries(4_001, r#", "size": 1"#), entries(5_000, ""));
    let tree = json("tree", &format!(r#""objects": {objects}, "nodes": {nodes}"#));
    assert_past_limit(&tree, "over the limit of 20,000,000");
    for (text, partitions, message) in
        [("0 1", 4_097, "1 to 4,096"), ("0 131073", 4_096, "1 to 4,095")]
    {
        let (partitions, capacity) = (Some(partitions), Some("1".into()));
        let error = solve(text, &Options { partitions, capacity, ..Options::default() });
        assert!(error.unwrap_err().to_string().ends_with(message));
    }
}

#[track_caller]
fn assert_file_past_limit(file: &[u8], message: &str) {
    let error = open_bytes(file, None).unwrap_err();
    assert!(error.to_string().contains(message), "{error} lacks {message}");
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
}

#[test]
fn graph_files() {
    assert_past_limit(&format!("digraph {}", "{".repeat(100_000)), "32 levels of nesting");
    assert_past_limit(&format!("<graphml>{}", "<a>".repeat(100_000)), "32 levels of nesting");
    let deep = format!("{}{}", "[".repeat(40), "]".repeat(40));
    assert_past_limit(&format!(r#"{{"links": [], "graph": {deep}}}"#), "32 levels of nesting");
    let group: String = (0..7_000).map(|node| format!("n{node} ")).collect();
    assert_past_limit(&format!("digraph {{ {{{group}}} -> {{{group}}} }}"), "edges and attributes");
    let attributes: String = (0..=MOST_COLUMNS).map(|it| format!("a -> b [k{it}=1]\n")).collect();
    assert_past_limit(&format!("digraph {{ {attributes} }}"), "1,000 attributes");
    assert_past_limit("2000001\n1\n0 1 5", "over the limit of 2,000,000");
}

#[test]
fn no_entity_is_expanded() {
    let declared = r#"<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "aa">]><graphml>&a;</graphml>"#;
    assert_refused(declared, "declares XML entities, which are not expanded");
    assert_refused("<graphml>&a;</graphml>", "the entity \"a\" is not expanded");
}

#[test]
fn workbooks() {
    // Only the size that the archive states is changed, as packing that much would be slow.
    let mut stated = archive(&[("content.xml", "<a/>")]);
    let entry = stated.windows(4).rposition(|it| it == b"PK\x01\x02").unwrap();
    stated[entry + 24..entry + 28].copy_from_slice(&(MOST_INFLATED_BYTES as u32 + 1).to_le_bytes());
    assert_file_past_limit(&stated, "unpacked, it is over the limit of 256 MB");
    assert_file_past_limit(&xlsx_of(&["<a>".repeat(MOST_NESTING)]), "32 levels of nesting");
    assert_file_past_limit(&xlsx_of(&vec![String::new(); MOST_SHEETS + 1]), "100 sheets");
    let far = r#"<row r="1"><c r="XFD1"><v>1</v></c></row>"#;
    assert_file_past_limit(&xlsx_of(&[far.into()]), "1,000 columns");
    let repeated = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell
        table:number-columns-repeated="1000" office:value-type="float" office:value="1"/></table:table-row>"#;
    assert_file_past_limit(&ods_of(repeated), "10,000,000 cells");
}
