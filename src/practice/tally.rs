//! What a learner has done, and how that compares with the algorithm left to itself.

use std::{cmp::Ordering, fmt};

use super::{Judgement, Practice, StateOf};
use crate::{
    kind::narration::strong,
    wording::{counted, grouped},
};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    pub moves: u32,
    /// The moves that no other would have bettered.
    pub good_moves: u32,
    pub illegal_tries: u32,
    pub hints: u32,
}

impl Tally {
    pub fn count(&mut self, judgement: &Judgement) {
        match judgement {
            Judgement::Unfinished(_) => {}
            Judgement::Illegal(_) => self.illegal_tries += 1,
            Judgement::Legal(played) => {
                self.moves += 1;
                self.good_moves += u32::from(played.is_good);
            }
        }
    }
}

/// "7 moves (6 good), 1 illegal try and 2 hints".
impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (moves, hints) = (counted(self.moves, "move"), counted(self.hints, "hint"));
        let tries = counted(self.illegal_tries, "illegal try");
        write!(out, "{moves} ({} good), {tries} and {hints}", grouped(self.good_moves))
    }
}

pub struct Score {
    /// The lower the better.
    pub penalty: i128,
    /// Such as "a flow of 7".
    pub result: String,
    /// What tells two runs of an exact method apart: a count, and its noun.
    pub effort: Option<(u64, &'static str)>,
}

/// For when no turn is left. `played` ends the learner's run, and `alone` the one before any move.
pub fn closing<K: Practice>(
    problem: &K::Problem,
    algorithm: K::Algorithm,
    played: &StateOf<K>,
    alone: &StateOf<K>,
) -> String {
    compare(&K::score(problem, algorithm, played), &K::score(problem, algorithm, alone))
}

fn compare(played: &Score, alone: &Score) -> String {
    let comparison = match (played.penalty.cmp(&alone.penalty), played.effort, alone.effort) {
        (Ordering::Less, ..) => {
            format!("That beats the algorithm, which by itself ends with {}", alone.result)
        }
        (Ordering::Greater, ..) => {
            format!("By itself the algorithm does better, with {}", alone.result)
        }
        (_, Some((yours, noun)), Some((own, _))) if yours != own => format!(
            "So does the algorithm by itself, in {} against {} in your run",
            counted(own, noun),
            strong(grouped(yours)),
        ),
        (_, Some((count, noun)), _) if count > 0 => {
            format!("So does the algorithm by itself, also in {}", counted(count, noun))
        }
        _ => "The algorithm by itself does no better".into(),
    };
    format!("Nothing is left for you to do. Your run ends with {}. {comparison}.", played.result)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::practice::testing::plain;

    #[test]
    fn a_closing_compares_the_result_first_and_then_the_effort() {
        let score = |penalty, paths| Score {
            penalty,
            result: format!("a cost of {penalty}"),
            effort: Some((paths, "path")),
        };
        let told = |played| plain(&compare(&played, &score(5, 3)));
        assert!(
            told(score(4, 9)).ends_with(
                "of 4. That beats the algorithm, which by itself ends with a cost of 5."
            )
        );
        assert!(told(score(6, 1)).ends_with("the algorithm does better, with a cost of 5."));
        assert!(told(score(5, 4)).ends_with("in 3 paths against 4 in your run."));
        assert!(told(score(5, 3)).ends_with("also in 3 paths."));
    }

    #[test]
    fn a_tally_counts_illegal_tries_apart_from_moves() {
        let mut tally = Tally { moves: 1, good_moves: 1, illegal_tries: 1, hints: 0 };
        assert_eq!(tally.to_string(), "1 move (1 good), 1 illegal try and 0 hints");
        tally.count(&Judgement::Illegal(String::new()));
        assert_eq!(tally.to_string(), "1 move (1 good), 2 illegal tries and 0 hints");
    }
}
