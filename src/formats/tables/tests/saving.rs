//! However a table was saved, it gives the same scenario.

use super::{import, template_pairs};
use crate::formats::tables::rows::rows;

fn rewritten(text: &str, separator: &str, cell: fn(&str) -> String) -> String {
    let line =
        |cells: &[String]| cells.iter().map(|it| cell(it)).collect::<Vec<_>>().join(separator);
    rows(text, b',').map(|(row, _)| line(&row.cells) + "\n").collect()
}

fn with_header(text: &str, change: fn(&str) -> String) -> String {
    let (header, rest) = text.split_once('\n').unwrap();
    format!("{}\n{rest}", change(header))
}

#[test]
fn every_way_of_saving_gives_the_same_scenario() {
    let ways: [fn(&str) -> String; _] = [
        |text| format!("\u{FEFF}{text}\u{1A}"),
        |text| text.replace('\n', "\r\n"),
        |text| text.replace('\n', "\r"),
        |text| text.replace('\n', "\r\r\n"),
        |text| text.trim_end().into(),
        |text| text.replace('\n', ",,\n,,,\n \n"),
        |text| format!("sep=,\n{text}"),
        |text| format!("```csv\n{text}```\n"),
        |text| format!("sep=;\n{}", rewritten(text, ";", str::to_owned)),
        |text| format!("Cluster; as of 1 May 2024,,\nOwner:,Operations\n\n{text}"),
        |text| format!("# exported, by node, rack and disk\n{text}# the end\n"),
        |text| format!("{text}{}\n", text.lines().next().unwrap()),
        |text| format!(",{}", text.replace('\n', "\n,")),
        |text| rewritten(text, ";", |cell| cell.replace('.', ",")),
        |text| rewritten(text, "\t", str::to_owned),
        |text| rewritten(text, " | ", str::to_owned),
        |text| rewritten(text, ",", |cell| format!("\"{cell}\"")),
        |text| with_header(text, str::to_uppercase),
        |text| with_header(text, |header| header.to_lowercase().replace(' ', "_")),
    ];
    for pair in template_pairs() {
        for way in ways {
            let saved = pair.map(way);
            assert_eq!(import(&[&saved[0], &saved[1]]).0, import(&pair).0, "{}", saved[0]);
        }
    }
}

#[test]
fn numbers_are_read_as_they_were_meant() {
    for (heading, cells, value) in [
        ("Latency (ms)", ["1,5", "1"], 1.5),
        ("latency", ["0,125", "1"], 0.125),
        ("latency", ["1,234", "2,5"], 1.234),
        ("latency", ["1,234", "2.5"], 1234.0),
        ("latency", ["1.234", "2,5"], 1234.0),
        ("latency", ["1.234,5", "1"], 1234.5),
        ("latency", ["1,234,567", "1"], 1_234_567.0),
        ("latency", ["1\u{A0}234", "1"], 1234.0),
        ("latency", ["1,5E+03", "1"], 1500.0),
        ("latency", ["250 µs", "1"], 0.25),
        ("Latency (s)", ["2", "1"], 2000.0),
        ("accessTimeUs", ["2", "1"], 0.002),
        ("Disk (ms)", ["2", "1"], 2.0),
    ] {
        let disks = format!("Drive;{heading}\nd;{}\ne;{}", cells[0], cells[1]);
        let (scenario, _) = import(&[&disks, "Block ID,Disk(s)\nb,d"]);
        assert_eq!(scenario["disks"][0]["access_ms"], value, "{disks}");
    }
    let (scenario, _) = import(&["from, to, cost\na, \"b\", 1.234\na, b, −$2"]);
    assert_eq!([&scenario["arcs"][0]["cost"], &scenario["arcs"][1]["cost"]], [1.234, -2.0]);
    assert_eq!(scenario["arcs"][0]["to"], "b");
}

#[test]
fn what_was_passed_over_or_assumed_gets_a_warning() {
    for (text, warning) in [
        ("from,to,colour\na,b,red", "t.csv: \"colour\" was not used"),
        ("from,to\na,b", "no Capacity column, so no limit was assumed"),
        ("from,to,cap\na,b,1\na,b\nb,a,", "Capacity is empty on line 3 and 1 other"),
        ("from\tto\tcap\na\tb\t1.234", "\"1.234\" was read as decimal"),
        ("from,to,cap\na,b,1\nTotal,,1", "line 3: it looks like a row of totals"),
        ("x,y\nfrom,to\na,b", "line 1: it is above the header"),
        ("block,disk\nb,d\nb,d", "line 3 gives \"d\" for \"b\" again"),
        ("from,to\nhub,a\nHub.,b", "\"hub\" and \"Hub.\" look alike"),
        ("Nodes, racks\nnode,rack\nn,k", "line 2: it looks like a header"),
        ("block,disk\nb,d e", "was read as one name"),
        ("block,disk\nb,d;e", "was read as a list"),
        ("block,disk,latency (min)\nb,d,1", "was read as milliseconds"),
        ("host,rack,free (GB)\nn,k,9", "was read as a number of copies"),
    ] {
        let (_, warnings) = import(&[text]);
        assert!(warnings.contains(warning), "{warnings} lacks {warning}");
    }
}
