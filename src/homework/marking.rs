//! A class's hand-ins, replayed, compared and listed.

use super::{Assignment, HandIn, Marks};
use crate::{
    error::{Error, Result},
    formats::csv_out::write_csv,
    wording::{capitalised, listed, quoted},
};

/// Fewer acts than this could be the same by chance.
const LEAST_ACTS_COMPARED: usize = 12;

#[derive(Clone, PartialEq)]
pub struct Submission {
    /// Where it came from.
    pub file: String,
    /// Absent if no code could be read.
    pub hand_in: Option<HandIn>,
    pub marks: Result<Marks>,
}

/// One for each code in a file's text, replayed as it is asked for. A file without a code is one too.
pub fn submissions(file: &str, text: &str) -> impl Iterator<Item = Submission> + use<> {
    let (file, mut found) = (file.to_owned(), HandIn::all_in(text));
    if found.is_empty() {
        let is_archive = text.starts_with("PK");
        let cause = if is_archive { "unpack it, or paste the code" } else { "it holds no code" };
        found.push(Err(Error::new(cause)));
    }
    let has_several = found.len() > 1;
    (1..).zip(found).map(move |(number, read)| Submission {
        file: if has_several { format!("{file}, code {number}") } else { file.clone() },
        marks: read.clone().and_then(|it| Ok(it.replay(usize::MAX)?.marks())),
        hand_in: read.ok(),
    })
}

/// Why a lecturer should look at `all[index]`, or "". `set` is the homework that is being marked.
pub fn flag(all: &[Submission], index: usize, set: Option<&Assignment>) -> String {
    let Submission { hand_in, marks, .. } = &all[index];
    let Some(own) = hand_in else {
        return marks.as_ref().err().map(|it| format!("Unreadable: {it}")).unwrap_or_default();
    };
    let others = || {
        let rest = all.iter().enumerate().filter(move |&(other, _)| other != index);
        let read = rest.filter_map(|(at, it)| Some((at, it, it.hand_in.as_ref()?)));
        read.filter(|(.., other)| other.assignment == own.assignment)
    };
    let mut flags = Vec::new();
    flags.extend(marks.as_ref().err().map(|cause| format!("does not replay: {cause}")));
    if set.is_some_and(|set| *set != own.assignment) {
        let Assignment { title, seed, algorithm, .. } = &own.assignment;
        flags.push(format!("another homework: {}, number {seed} ({algorithm})", quoted(title)));
    }
    let same_id = || others().filter(|(.., other)| other.student == own.student);
    if let Some((_, first, _)) = same_id().find(|&(at, _, other)| at < index && other == own) {
        flags.push(format!("duplicate of {}", first.file));
    } else if same_id().any(|(.., other)| other != own) {
        flags.push("duplicate: this id has another, different hand-in".into());
    }
    let is_alike = |other: &HandIn| other.student != own.student && other.acts == own.acts;
    let alike: Vec<_> = others().filter(|it| is_alike(it.2)).map(|it| &it.2.student).collect();
    if !alike.is_empty() && own.acts.len() >= LEAST_ACTS_COMPARED {
        flags.push(format!("the same moves as {}", listed(alike, 3)));
    }
    capitalised(&flags.join("; "))
}

/// A row for each hand-in. One that does not replay, or is for another homework, has no mark.
pub fn marks_csv(all: &[Submission], set: Option<&Assignment>) -> String {
    let header = [
        "student",
        "percent",
        "points",
        "tasks",
        "finished",
        "wrong_tries",
        "hints",
        "looks",
        "flag",
        "homework",
        "file",
    ];
    let row = |(index, it): (usize, &Submission)| {
        let field = |get: fn(&HandIn) -> &String| it.hand_in.as_ref().map(get).cloned();
        let figures = it.marks_for(set).map_or_else(Default::default, |marks| {
            let finished = if marks.is_finished { "yes" } else { "no" };
            let Marks { points, tasks, wrong_tries, hints, looks, .. } = marks;
            let [a, b, c, d, e, f] = [marks.percent(), points, tasks, wrong_tries, hints, looks]
                .map(|it| it.to_string());
            [a, b, c, finished.into(), d, e, f]
        });
        let title = field(|it| &it.assignment.title).unwrap_or_default();
        let student = field(|it| &it.student).unwrap_or_default();
        [&[student][..], &figures, &[flag(all, index, set), title, it.file.clone()]].concat()
    };
    write_csv(&header, all.iter().enumerate().map(row))
}

impl Submission {
    pub fn marks_for(&self, set: Option<&Assignment>) -> Option<Marks> {
        let is_set = self.hand_in.as_ref().map(|it| &it.assignment) == set;
        self.marks.as_ref().ok().copied().filter(|_| is_set)
    }
}
