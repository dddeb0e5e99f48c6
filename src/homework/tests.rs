use std::collections::HashSet;

use rand::{RngExt, SeedableRng};

use super::*;
use crate::{
    flow_engine::Edge, formats, kind::narration::plain, practice::Pick, problems::network::Network,
    trace::Tone,
};

fn assignment(topic: &Topic) -> Assignment {
    let (kind, algorithm) = (topic.kind.into(), topic.algorithm.into());
    Assignment { kind, algorithm, title: "Week 3".into(), seed: 2026 }
}

fn finish(attempt: &mut dyn Attempt) {
    while !attempt.marks().is_finished {
        let acts = attempt.right_acts();
        assert!(!acts.is_empty());
        acts.into_iter().for_each(|act| _ = attempt.act(act).unwrap());
    }
}

fn perfect(topic: &Topic, student: &str) -> HandIn {
    let mut attempt = assignment(topic).start(student).unwrap();
    finish(&mut *attempt);
    HandIn { assignment: assignment(topic), student: student.into(), acts: attempt.acts().into() }
}

/// Plays rightly up to a question whose prompt has `words`.
fn reach(attempt: &mut dyn Attempt, words: &str) {
    while !matches!(attempt.asked(), Asked::Question { prompt, .. } if prompt.contains(words)) {
        attempt.right_acts().into_iter().for_each(|act| _ = attempt.act(act).unwrap());
    }
}

#[test]
fn students_get_different_shapes_of_like_difficulty_and_can_earn_full_marks() {
    for topic in TOPICS {
        let (mut shapes, mut tasks) = (HashSet::new(), Vec::new());
        for number in 0..12 {
            let mut attempt = assignment(topic).start(&format!("s{number}")).unwrap();
            let json: serde_json::Value = serde_json::from_str(&attempt.scenario()).unwrap();
            let parts = json.get("arcs").unwrap_or(&json["buckets"]).as_array().unwrap().iter();
            let shape = parts.map(|it| format!("{}{}{}", it["from"], it["to"], it["disks"]));
            shapes.insert(shape.collect::<String>());
            tasks.push(attempt.marks().tasks);
            finish(&mut *attempt);
            let marks = attempt.marks();
            assert_eq!((marks.percent(), marks.wrong_tries), (100, 0), "{}", topic.label);
        }
        assert!(shapes.len() >= 10, "{}: {} shapes", topic.label, shapes.len());
        let spread = tasks.iter().max().unwrap() - tasks.iter().min().unwrap();
        assert!(spread <= 2, "{}: {tasks:?}", topic.label);
    }
}

/// Clicks at random. It guesses each number once if it `guesses`, and then has it shown.
fn random_marks(topic: &Topic, seed: u64, guesses: bool) -> Marks {
    let random = &mut Random::seed_from_u64(seed);
    let (mut attempt, mut has_guessed) = (assignment(topic).start("r").unwrap(), false);
    for _ in 0..600 {
        let act = match attempt.asked() {
            Asked::Nothing => break,
            Asked::Move(turn) => {
                let piece = turn.pieces.get(random.random_range(0..=turn.pieces.len()));
                piece.map_or(Act::Back, |it| Act::Pick(it.pick))
            }
            Asked::Question { is_number: true, .. } if guesses && !has_guessed => {
                Act::Type(random.random_range(1..=12).to_string())
            }
            Asked::Question { .. } => Act::Reveal,
        };
        has_guessed = matches!(act, Act::Type(_));
        attempt.act(act).ok();
    }
    attempt.marks()
}

#[test]
fn clicking_earns_nothing_and_guessing_next_to_nothing() {
    for topic in TOPICS {
        assert_eq!(random_marks(topic, 0, false).points, 0, "{}", topic.label);
        let mean = (0..6).map(|seed| random_marks(topic, seed, true).percent()).sum::<u32>() / 6;
        assert!(mean <= 8, "{}: {mean}%", topic.label);
    }
}

#[test]
fn a_fault_a_hint_or_a_look_costs_its_task_and_a_slip_of_the_keys_does_not() {
    let lost = |slip: &dyn Fn(&mut dyn Attempt)| {
        let mut attempt = assignment(&TOPICS[1]).start("a").unwrap();
        slip(&mut *attempt);
        finish(&mut *attempt);
        let Marks { points, tasks, wrong_tries, hints, looks, .. } = attempt.marks();
        (tasks - points, [wrong_tries, hints, looks])
    };
    let at_question = |act: Act| {
        lost(&|attempt| {
            reach(attempt, "bottleneck");
            attempt.act(act.clone()).ok();
        })
    };
    assert_eq!(at_question(Act::Type("99".into())), (1, [1, 0, 0]));
    assert_eq!(at_question(Act::Type("7q".into())), (0, [0, 0, 0]));
    let there_and_back = |attempt: &mut dyn Attempt| {
        let Act::Pick(Pick::Edge(edge)) = attempt.right_acts()[0] else { panic!("it is a path") };
        for edge in [edge, Edge::backward(edge.arc())] {
            attempt.act(Act::Pick(Pick::Edge(edge))).unwrap();
        }
    };
    assert_eq!(lost(&there_and_back), (0, [0, 0, 0]));
    assert_eq!(at_question(Act::Reveal), (1, [0, 0, 1]));
    assert_eq!(lost(&|attempt| _ = attempt.act(Act::Hint)), (1, [0, 1, 0]));
    let (all, counts) = lost(&|attempt| _ = attempt.act(Act::Peek));
    assert!(all >= 6 && counts == [0, 0, 1]);
}

#[test]
fn a_move_is_not_shown_before_its_numbers_are_given() {
    let mut attempt = assignment(&TOPICS[1]).start("a").unwrap();
    let before = attempt.position().1;
    for act in attempt.right_acts() {
        assert!(attempt.act(act).unwrap().is_none());
    }
    assert_eq!(attempt.position().1, before);
    let wrong = attempt.act(Act::Type("99".into())).unwrap().unwrap();
    assert_eq!(plain(&wrong.text), "Not 99. Try again.");
}

#[test]
fn exactly_the_cuts_of_least_capacity_are_right() {
    for student in ["a", "b"] {
        let mut attempt = assignment(&TOPICS[1]).start(student).unwrap();
        reach(&mut *attempt, "minimum cut");
        let scenario = formats::read::<Network>(&attempt.scenario()).unwrap().scenario;
        let inner = &scenario.nodes[1..scenario.nodes.len() - 1];
        let side = |set: usize| {
            let chosen = inner.iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1);
            format!("s{}", chosen.map(|(_, node)| &*node.id).collect::<String>())
        };
        let capacity = |side: &String| {
            let arcs = scenario.arcs.iter();
            let leaving = arcs.filter(|arc| side.contains(&arc.from) && !side.contains(&arc.to));
            leaving.map(|arc| arc.capacity.unwrap().millionths()).sum::<i64>()
        };
        let mut sides: Vec<_> = (0..1 << inner.len()).map(side).collect();
        sides.sort_by_key(|side| -capacity(side));
        let least = capacity(sides.last().unwrap());
        let acts = attempt.acts().to_vec();
        let so_far = HandIn { assignment: assignment(&TOPICS[1]), student: student.into(), acts };
        for side in sides {
            let said = attempt.act(Act::Type(side.to_uppercase())).unwrap().unwrap();
            assert_eq!(said.tone == Tone::Success, capacity(&side) == least, "{side}");
            if said.tone == Tone::Success {
                attempt = so_far.replay(usize::MAX).unwrap();
            }
        }
    }
}

#[test]
fn a_code_is_found_in_a_mail_and_any_change_to_it_is_noticed() {
    let hand_in = perfect(&TOPICS[1], "zoë 17");
    let code = hand_in.code();
    assert!(code.len() < 300, "{code}");
    let lines: Vec<_> = code.as_bytes().chunks(50).map(|it| str::from_utf8(it).unwrap()).collect();
    let mail =
        format!("Part RF12-a is here:\r\n> {}\r\nThanks\n\"x\",{code},3", lines.join("=\r\n> "));
    assert_eq!(HandIn::all_in(&mail), [Ok(hand_in.clone()), Ok(hand_in)]);
    for at in 4..code.len() {
        let mut changed = code.clone();
        changed.replace_range(at..=at, if &code[at..=at] == "A" { "B" } else { "A" });
        for text in [&changed, &code[..at]] {
            assert!(HandIn::all_in(text).iter().all(Result::is_err), "{text}");
        }
    }
    let newer = HandIn::all_in(&code.replacen('1', "2", 1)).remove(0).unwrap_err();
    assert!(newer.to_string().contains("needs a newer Replicaflow"));
}

#[test]
fn marking_flags_what_does_not_replay_or_is_a_duplicate() {
    let topic = &TOPICS[1];
    let [first, second] = ["=s1", "s2"].map(|id| perfect(topic, id));
    let renamed = HandIn { student: "s3".into(), ..first.clone() };
    let unfinished = HandIn { acts: Vec::new(), ..second.clone() };
    let mut other = unfinished.clone();
    other.assignment.seed = 1;
    let texts = [&first, &second, &renamed, &first, &unfinished, &other].map(HandIn::code);
    let texts = texts.into_iter().chain([first.code()[..40].into(), "Sorry".into()]);
    let all: Vec<_> =
        (1..).zip(texts).flat_map(|(file, text)| submissions(&format!("f{file}"), &text)).collect();
    let csv = marks_csv(&all, Some(&first.assignment));
    let expected = [
        ("'=s1,100,", "The same moves as s3"),
        ("s2,100,", "this id has another"),
        ("s3,,", "Does not replay: its step"),
        ("'=s1,100,", "Duplicate of f1"),
        ("s2,0,0,7,no,", "this id has another"),
        ("s2,,", "Another homework"),
        (",,", "changed or cut short"),
        (",,", "holds no code"),
    ];
    assert_eq!(csv.lines().count(), expected.len() + 1);
    for (row, (start, flag)) in csv.lines().skip(1).zip(expected) {
        assert!(row.starts_with(start) && row.contains(flag), "{row}");
    }
}

/// Each line is a code, and the points, tasks, wrong tries, hints and looks that it was given.
#[test]
fn stored_hand_ins_keep_their_marks() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/homework/version-1.txt");
    let (text, mut topics) = (std::fs::read_to_string(path).unwrap(), HashSet::new());
    for line in text.lines() {
        let hand_in = HandIn::all_in(line).remove(0).unwrap();
        let Marks { points, tasks, wrong_tries, hints, looks, .. } =
            hand_in.replay(usize::MAX).unwrap().marks();
        assert_eq!(
            line,
            format!("{} {:?}", hand_in.code(), [points, tasks, wrong_tries, hints, looks])
        );
        topics.insert(hand_in.assignment.topic().unwrap().label);
    }
    assert_eq!(topics.len(), TOPICS.len());
}
