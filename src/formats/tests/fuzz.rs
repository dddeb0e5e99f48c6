//! Damaged files of every format end in an answer or a tidy message, and never in a panic.
//!
//! `PROPTEST_RNG_SEED` picks other cases.

use proptest::{prelude::*, sample::Index};

use super::{
    STORED, assert_refused, open_bytes,
    readings::SOURCES,
    writers::{cells, ods_of, ods_rows, xlsx_of, xlsx_rows},
};
use crate::{
    Options,
    amount::Amount,
    error::Result,
    formats::{
        Opened,
        tables::{self, SHAPES},
        texts_in,
    },
    problems::AnyScenario,
    solve::Solve,
    testing::seeded,
};

const OTHER_FORMATS: [&str; 5] = [
    "p asn 4 2\nn 1\nn 2\na 1 3 7\na 2 4 4\n",
    "c flows\np max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 4\n",
    "p min 3 3\nn 1 4\nn 3 -4\na 1 2 1 7 -2\na 2 3 0 4 5\na 3 1 0 2 -9\n",
    "% queries\n3 4\n1 2\n2 3 4\n4 1\n",
    "2 3 11\n5 1 2\n1 2 3\n1\n2\n0\n",
];

macro_rules! files {
    ($($name:literal)*) => { [$(include_str!(concat!("../../../tests/files/", $name))),*] };
}

const PEOPLES_FILES: [&str; 22] = files!(
    "capacities.dot" "labels.gv" "undirected.dot" "directed.graphml" "undirected.graphml"
    "node-link.json" "edge-list.txt" "contest.txt" "contest-with-terminals.txt" "matrix.txt"
    "matrix-labelled.csv" "counts-on-two-lines.txt" "no-header.csv" "ring.graph" "fenced.json"
    "commented.json" "arcs-mysql.txt" "replicas-psql.txt" "host-and-port.csv" "bracketed-sets.tsv"
    "index-and-shard.csv" "accounting-cells.csv"
);

#[rustfmt::skip]
const WORDS: [&str; 59] = [
    "", "0", "1", "2", "-1", "0.000001", "1,234", "1.234", "1e12", "1e-2147483648", "4294967296",
    "9223372036854.775807", "-9223372036854.775807", "18446744073709551615", "null", "inf", "5 µs",
    "a", "b", "n1", "k2", "core", "source", "origin", "Reads", "Total", "sep=", "é", "İ", "\"", ",",
    ";", "\t", " ", "\n", "\r", "\0", "\u{1b}", "\u{FEFF}", "[", "]", "{", "}", "%",
    "<", ">", "&", "/*", "->", "--", "=", "|", "│", "#", "```", "subgraph", "\\", "(", "'",
];

type Damage = Vec<(u8, Index, Index)>;

fn damage() -> impl Strategy<Value = Damage> {
    prop::collection::vec((0..12_u8, any::<Index>(), any::<Index>()), 0..4)
}

/// Most changes keep the file's shape, so that many cases get as far as a solver.
fn damaged(text: &str, damage: &Damage) -> String {
    let mut bytes = text.as_bytes().to_vec();
    for (how, place, choice) in damage {
        let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"._-".contains(byte);
        let mut parts: Vec<&[u8]> = match how {
            0..=1 => bytes.split_inclusive(|&byte| byte == b'\n').collect(),
            _ => bytes.chunk_by(|one, next| is_in_word(one) && is_in_word(next)).collect(),
        };
        let numbers = (0..parts.len()).filter(|&it| parts[it][0].is_ascii_digit());
        let numbers: Vec<usize> = numbers.collect();
        parts.push(b"");
        let (at, byte) = (place.index(parts.len()), [choice.index(256) as u8]);
        match how {
            0 => parts[at] = b"",
            1 | 2 => parts[at] = parts[choice.index(parts.len())],
            3 => parts.truncate(at),
            4 => parts.insert(at, &byte),
            5 => parts.insert(at, choice.get(&WORDS).as_bytes()),
            8.. if !numbers.is_empty() => {
                parts[*place.get(&numbers)] = choice.get(&WORDS[..14]).as_bytes()
            }
            _ => parts[at] = choice.get(&WORDS).as_bytes(),
        }
        bytes = parts.concat();
    }
    texts_in("", &bytes).map_or(String::new(), |mut texts| texts.remove(0).text)
}

fn solve_and_export(mut opened: Opened<AnyScenario>) -> Result<Vec<String>> {
    if let AnyScenario::Workload(workload) = &mut opened.scenario {
        workload.partitions.get_or_insert(2);
        workload.capacity.get_or_insert(Amount::whole(3));
    }
    let options = Options { threads: Some(1), effort: Some(1), ..Options::default() };
    let mut solve = Solve::new(opened, &options)?;
    solve.wants_csv = true;
    Ok(solve.report()?.warnings().to_vec())
}

fn assert_ends_well(file: impl AsRef<[u8]>) {
    assert_tidy(open_bytes(file.as_ref(), None).and_then(solve_and_export));
}

fn assert_tidy(outcome: Result<Vec<String>>) {
    for message in outcome.unwrap_or_else(|error| vec![error.to_string()]) {
        assert!(!message.contains("bug in") && !message.contains(char::is_control), "{message:?}");
        assert!((1..2_000).contains(&message.len()), "{message}");
    }
}

proptest! {
    #![proptest_config(seeded(1_000))]

    #[test]
    fn json(file in any::<Index>(), damage in damage()) {
        assert_ends_well(damaged(file.get::<&str>(&STORED), &damage));
    }

    #[test]
    fn dimacs_and_hmetis(file in 0..OTHER_FORMATS.len(), damage in damage()) {
        assert_ends_well(damaged(OTHER_FORMATS[file], &damage));
    }

    #[test]
    fn graphs_and_printed_tables(file in any::<Index>(), damage in damage()) {
        assert_ends_well(damaged(file.get::<&str>(&PEOPLES_FILES), &damage));
    }

    #[test]
    fn programs_and_latex(file in any::<Index>(), damage in damage()) {
        assert_ends_well(damaged(file.get::<&str>(&SOURCES), &damage));
    }

    /// Inside the archive, and in its own bytes.
    #[test]
    fn workbooks(damage in damage(), is_excel: bool, place: Index, byte in prop::option::of(0..=255_u8)) {
        let rows = [cells([&"From", &"To", &"Capacity"]), cells([&"s", &"t", &3])];
        let mut file = match is_excel {
            true => xlsx_of(&[damaged(&xlsx_rows(&rows).replacen("<c ", "<c r=\"A1\" ", 1), &damage)]),
            false => ods_of(&damaged(&ods_rows(&rows), &damage)),
        };
        let place = place.get_mut(&mut file);
        *place = byte.unwrap_or(*place);
        assert_ends_well(file);
    }

    #[test]
    fn amounts(text in "[-+]?[0-9]{0,20}[.,é]?[0-9]{0,8}([eE][-+]?[0-9]{0,11})?") {
        match text.parse::<Amount>() {
            Ok(amount) => {
                let float: f64 = text.parse().unwrap();
                let error = amount.millionths() as f64 / 1e6 - float;
                prop_assert!(error.abs() <= float.abs() * 1e-12, "{text} is not {amount}");
            }
            Err(error) => assert_tidy(Err(error)),
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// As in the page, where any column can be given any meaning.
    #[test]
    fn csv(picks in any::<[Index; 4]>(), damages in [damage(), damage()], remap in 0..5) {
        let first = picks[0].get(&SHAPES);
        let companions = SHAPES.iter().filter(|it| first.companions.contains(&it.slug));
        let companions: Vec<_> = companions.map(Some).chain([None]).collect();
        let shapes = std::iter::once(first).chain(*picks[1].get(&companions));
        let import = || {
            let mut mapped = Vec::new();
            for (shape, damage) in shapes.zip(&damages) {
                let text = damaged(shape.template, damage);
                let table = tables::parse("", &text)?;
                let mut mapping = tables::guess(&[&table], None)?.remove(0);
                if remap == 0 {
                    let [one, other] = [2, 3].map(|pick| picks[pick].index(mapping.fields.len()));
                    mapping.fields.swap(one, other);
                }
                mapped.push((table, mapping));
            }
            let mapped: Vec<_> = mapped.iter().map(|(table, mapping)| (table, mapping)).collect();
            let tables::Built { scenario, warnings, .. } = tables::build(&mapped, &[])?;
            solve_and_export(Opened { scenario, warnings })
        };
        assert_tidy(import());
    }
}

#[test]
fn a_message_cannot_steer_a_terminal() {
    assert_refused("p min 1 0\nn 1 \u{1b}[2J", "\u{FFFD}[2J is not a number");
    assert_refused(&STORED[5].replace("{\"o\": 4}", "{\"\\u001b\": []}"), "reads.\u{FFFD}");
}
