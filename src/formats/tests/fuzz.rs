//! Damaged files of every format end in an answer or a tidy message, and never in a panic.
//!
//! `PROPTEST_RNG_SEED` picks other cases.

use proptest::{prelude::*, sample::Index};

use super::{STORED, assert_refused};
use crate::{
    Options,
    amount::Amount,
    error::Result,
    formats::{
        decode, read_any,
        tables::{self, SHAPES},
    },
    solve::Solve,
    testing::seeded,
};

const OTHER_FORMATS: [&str; 4] = [
    "c flows\np max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 4\n",
    "p min 3 3\nn 1 4\nn 3 -4\na 1 2 1 7 -2\na 2 3 0 4 5\na 3 1 0 2 -9\n",
    "% queries\n3 4\n1 2\n2 3 4\n4 1\n",
    "2 3 11\n5 1 2\n1 2 3\n1\n2\n0\n",
];

#[rustfmt::skip]
const WORDS: [&str; 44] = [
    "", "0", "1", "2", "-1", "0.000001", "1,234", "1.234", "1e12", "1e-2147483648", "4294967296",
    "9223372036854.775807", "-9223372036854.775807", "18446744073709551615", "null", "inf", "5 µs",
    "a", "b", "n1", "k2", "core", "source", "origin", "Reads", "Total", "sep=", "é", "İ", "\"", ",",
    ";", "\t", " ", "\n", "\r", "\0", "\u{1b}", "\u{FEFF}", "[", "]", "{", "}", "%",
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
    decode(&bytes, |_, bytes| bytes.iter().copied().map(char::from).collect()).into_owned()
}

fn solve_and_export(text: &str, warnings: &[String], options: Options) -> Result<Vec<String>> {
    let options = Options { threads: Some(1), effort: Some(1), ..options };
    let mut solve = Solve::new(read_any(text)?, &options)?;
    solve.wants_csv = true;
    Ok([warnings, solve.report()?.warnings()].concat())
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
        let text = damaged(file.get::<&str>(&STORED), &damage);
        assert_tidy(solve_and_export(&text, &[], Options::default()));
    }

    #[test]
    fn dimacs_and_hmetis(file in 0..OTHER_FORMATS.len(), damage in damage()) {
        let text = damaged(OTHER_FORMATS[file], &damage);
        prop_assert!(!damage.is_empty() || !tables::is_table(&text));
        let (partitions, capacity) = (file > 1).then(|| (2, "3".into())).unzip();
        let options = Options { partitions, capacity, ..Options::default() };
        assert_tidy(solve_and_export(&text, &[], options));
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
                assert!(tables::is_table(&text) || !damage.is_empty());
                let table = tables::parse("", &text)?;
                let mut mapping = tables::guess(&table)?;
                if remap == 0 {
                    let [one, other] = [2, 3].map(|pick| picks[pick].index(mapping.fields.len()));
                    mapping.fields.swap(one, other);
                }
                mapped.push((table, mapping));
            }
            let mapped: Vec<_> = mapped.iter().map(|(table, mapping)| (table, mapping)).collect();
            let built = tables::build(&mapped, &[])?;
            solve_and_export(&built.text, &built.warnings, Options::default())
        };
        assert_tidy(import());
    }
}

#[test]
fn a_message_cannot_steer_a_terminal() {
    assert_refused("p min 1 0\nn 1 \u{1b}[2J", "\u{FFFD}[2J is not a number");
    assert_refused(&STORED[5].replace("{\"o\": 4}", "{\"\\u001b\": []}"), "reads.\u{FFFD}");
}
