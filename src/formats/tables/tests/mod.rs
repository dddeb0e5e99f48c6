mod doubts;
mod saving;
mod shapes;

use serde_json::Value;

use super::*;
use crate::{
    Options, Status,
    error::Result,
    formats::{Content, Text, recognise, write_any},
    solve,
};

fn import_with(texts: &[&str], extras: &[(Extra, String)]) -> Result<Built> {
    let table = |text: &&str| match recognise(&Text::new("t.csv", *text), None)? {
        Content::Tables(tables) => Ok(tables),
        _ => panic!("{text} was not taken for a table"),
    };
    let tables = texts.iter().map(table).collect::<Result<Vec<_>>>()?.concat();
    let mappings = guess(&tables.iter().collect::<Vec<_>>(), None)?;
    build(&tables.iter().zip(&mappings).collect::<Vec<_>>(), extras)
}

fn is_table(text: &str) -> bool {
    matches!(recognise(&Text::new("", text), None), Ok(Content::Tables(_)))
}

/// The scenario, and its warnings in one text.
#[track_caller]
fn import(texts: &[&str]) -> (Value, String) {
    let built = import_with(texts, &[]).unwrap();
    (serde_json::from_str(&write_any(built.scenario)).unwrap(), built.warnings.join("\n"))
}

/// Each template that stands alone, with each of its companions.
fn template_pairs() -> impl Iterator<Item = [&'static str; 2]> {
    SHAPES.iter().filter(|shape| shape.stands_alone).flat_map(|shape| {
        let companions = SHAPES.iter().filter(|it| shape.companions.contains(&it.slug));
        companions.map(|companion| [shape.template, companion.template])
    })
}

#[test]
fn templates_are_recognised_and_solve_without_warnings() {
    for shape in &SHAPES {
        let table = parse("", shape.template).unwrap();
        assert_eq!(guess(&[&table], None).unwrap(), [guess_as(&table, shape)], "{}", shape.slug);
        assert_eq!(solve(shape.template, &Options::default()).is_ok(), shape.stands_alone);
    }
    let mut kinds = Vec::new();
    for [main, companion] in template_pairs() {
        let extras = import_with(&[main, companion], &[]).unwrap().assumed;
        let built = import_with(&[main, companion], &extras).unwrap();
        assert_eq!(built, import_with(&[companion, main], &extras).unwrap());
        assert_eq!(built.warnings, [""; 0]);
        kinds.push(built.scenario.kind());
        let status = solve(&write_any(built.scenario), &Options::default()).unwrap().status();
        assert!(matches!(status, Status::Optimal | Status::Feasible), "{main}");
    }
    assert_eq!(kinds, ["network", "retrieval", "transfers", "tree", "racks", "workload"]);
}

#[test]
fn tables_are_told_from_other_formats_and_headers_from_titles() {
    for text in [
        "",
        "words alone",
        "{\"from\": 1, \"to\": 2}",
        "[1, 2]",
        "c arcs: from, to, capacity, cost\np max 2 0",
        "c cut short, it seems",
        "% query, items, weight\n1\t2\n1\t2",
    ] {
        assert!(!is_table(text), "{text}");
    }
    for (text, line) in
        [("what,where\nblock1,disk1", 1), ("Nodes, racks\nnode,rack,space\nn,k,1", 2)]
    {
        assert_eq!(parse("", text).unwrap().header_line, line, "{text}");
    }
    for title in ["2024 links", "a list of links", "% used", "[draft]"] {
        assert!(is_table(&format!("{title}\nfrom,to\na,b")), "{title}");
    }
}

#[test]
fn a_user_can_give_columns_their_meanings() {
    let table = parse("", "5,b,a\n\n7,c,b").unwrap();
    assert_eq!((table.header.len(), table.rows[1].line, table.rows[1].cell(0)), (3, 3, "7"));
    assert!(guess(&[&table], None).unwrap_err().to_string().contains("no header"));
    let built = |fields: &[Option<usize>]| {
        let mapping = Mapping { fields: fields.to_vec(), ..guess_as(&table, &SHAPES[0]) };
        build(&[(&table, &mapping)], &[])
            .map_or_else(|error| error.to_string(), |it| write_any(it.scenario))
    };
    assert!(
        built(&[Some(2), Some(1), Some(0)]).contains(r#""from": "a", "to": "b", "capacity": 5"#)
    );
    assert!(built(&[Some(2), None, Some(0)]).ends_with("needs a column for To"));
    assert!(built(&[Some(0), Some(1), Some(0)]).contains(r#""from": "5:a", "to": "b""#));
    assert!(built(&[Some(99), Some(1), Some(0)]).ends_with("for another table"));
}

#[test]
fn a_fault_is_told_with_its_place_and_cause() {
    let (disks, replicas) = ("disk,latency\nd,1", "block,disk\nb,d");
    let faults: [(&[&str], &str); _] = [
        (
            &["from,to,cap\r\ra,b,lots"],
            r#"t.csv, line 3, column 3 ("cap"): "lots" is not a number"#,
        ),
        (&["from,to,cap\na,b,\"1,234\""], "line 2, column 3 (\"cap\"): \"1,234\" could have"),
        (&["from;to;cap\na;b;1.234"], "write 1234 or 1.2340"),
        (&["from;to;cap\na;b;1,234\na;b;1,5\na;b;1.5"], "could have"),
        (&["from,to,cap\na,b,1,5"], "line 2, column 4: the row has more cells"),
        (&["from,to,cap\na,b,1\n\"a,b,2\na,b,3\n"], "line 3: a quote is opened"),
        (&["from,to,cap\na,b,-1"], "cannot be negative"),
        (&["from,to,cap\na,b,5 GB"], "not a number"),
        (&["from,to,cap,min\na,b,1,2"], "column 4 (\"min\"): the lower bound 2 is above"),
        (&["from,to\na,b\n,c"], "line 3, column 1 (\"from\"): the cell is empty"),
        (&["from,to\na,a"], "needs two nodes"),
        (&["from,to\n"], "no rows"),
        (&["from,cap\na,1"], "as an arc list, it lacks a column headed \"To\""),
        (&["colour,shape\nred,round"], "fit no sort"),
        (&["PK\u{3}\u{4}"], "must be opened as a file"),
        (&[disks], "needs a replica list"),
        (&[replicas, replicas], "and so is the other table"),
        (
            &[disks, "block,disk\nb,e"],
            "line 2, column 2 (\"disk\"): \"e\" is not in the disk table",
        ),
        (&["disk,latency\nd,1\nd,2", replicas], "\"d\" is already on line 2"),
        (&["disk,latency\nd,0", replicas], "more than 0"),
        (&["disk,latency,status\nd,1,poorly", replicas], "not yes, no"),
        (&["block,disk,latency\na,d,1\nb,d,2"], "differs from an earlier row"),
        (&["node,parent\na,\nb,"], "two roots"),
        (&["node,parent\na,\nb,c"], "line 3, column 2 (\"parent\"): \"c\" is not in"),
        (&["node,rack,space\nn,k,1.5"], "not a whole number"),
    ];
    for (texts, message) in faults {
        let error = import_with(texts, &[]).unwrap_err().to_string();
        assert!(error.contains(message), "{error} lacks {message}");
    }
}
