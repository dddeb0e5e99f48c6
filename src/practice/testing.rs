//! A player for tests, and what every kind's games must satisfy.

use rand::{RngExt, SeedableRng};
use strum::VariantArray;

use super::{exercise::rehearse, *};
use crate::{
    formats,
    kind::narration,
    problems::Registered,
    testing::assert_narrated,
    trace::{Recorder, Timeline},
};

/// A replica can be placed and taken away for ever, so after these the hints take over.
const MOST_RANDOM_MOVES: usize = 20;
const MOST_MOVES: usize = 1_000;
/// After each of these first moves, the algorithm's whole way to the end is checked.
const MOVES_CHECKED: usize = 4;

pub trait Checked: Practice + Registered {
    fn is_exact(algorithm: Self::Algorithm) -> bool;

    /// Of the state that the pictures end on.
    fn is_valid(problem: &Self::Problem, end: &StateOf<Self>) -> bool;
}

pub fn plain(sentence: &str) -> String {
    narration::plain(sentence).replace('\u{A0}', " ")
}

fn examples_folder<K: Kind>() -> String {
    format!("{}/www/examples/{}", env!("CARGO_MANIFEST_DIR"), K::NAME)
}

pub fn example<K: Registered>(slug: &str) -> K::Scenario {
    let text = std::fs::read_to_string(format!("{}/{slug}.json", examples_folder::<K>())).unwrap();
    formats::read::<K>(&text).unwrap().scenario
}

pub struct Player<K: Practice> {
    scenario: K::Scenario,
    problem: K::Problem,
    algorithm: K::Algorithm,
    settings: Settings,
    timeline: Timeline,
    alone: StateOf<K>,
    pub turn: Option<usize>,
}

impl<K: Checked> Player<K> {
    /// At the first turn of the solver's own run.
    pub fn new(scenario: K::Scenario, algorithm: K::Algorithm) -> Self {
        Self::with(scenario, algorithm, Settings::DEFAULT).unwrap()
    }

    fn with(scenario: K::Scenario, algorithm: K::Algorithm, settings: Settings) -> Result<Self> {
        let problem = K::validate(&scenario)?;
        let mut recorder = Recorder::new(&problem, drop);
        K::solve(&problem, algorithm, &settings, &mut recorder)?;
        let timeline = Timeline::new(recorder.finish())?;
        let alone = timeline.seek(&problem, usize::MAX, None).state;
        let player = Self { scenario, problem, algorithm, settings, timeline, alone, turn: None };
        Ok(Self { turn: player.coach().next_turn(0), ..player })
    }

    pub fn coach(&self) -> Coach<'_, K> {
        let Self { scenario, problem, algorithm, settings, timeline, .. } = self;
        Coach { scenario, problem, algorithm: *algorithm, settings, timeline }
    }

    /// Presses the buttons whose labels start with these, and returns what is said, after "good: ",
    /// "poor: ", "illegal: " or "next: ".
    pub fn press(&mut self, labels: &[&str]) -> String {
        let (step, mut picks) = (self.turn.expect("it is a turn"), Vec::new());
        for label in labels {
            let pieces = self.coach().turn(step, &picks).expect("the move goes on").pieces;
            let piece = pieces.iter().find(|piece| piece.label.starts_with(label));
            picks.push(piece.unwrap_or_else(|| panic!("no {label} in {pieces:?}")).pick);
        }
        plain(&match self.coach().judge(step, &picks).unwrap() {
            Judgement::Unfinished(turn) => format!("next: {}", turn.prompt),
            Judgement::Illegal(reason) => format!("illegal: {reason}"),
            Judgement::Legal(played) => {
                let said =
                    format!("{}: {}", if played.is_good { "good" } else { "poor" }, played.remark);
                self.accept(played, true);
                said
            }
        })
    }

    #[track_caller]
    pub fn expect(&mut self, labels: &[&str], start: &str) {
        let said = self.press(labels);
        assert!(said.starts_with(start), "{said}");
    }

    pub fn closing(&self) -> String {
        let end = self.coach().frame(usize::MAX).state;
        plain(&closing::<K>(&self.problem, self.algorithm, &end, &self.alone))
    }

    pub fn narration(&self) -> String {
        let told = |frame| plain(&K::explain(&self.problem, self.algorithm, &frame).narration);
        self.coach().frames(0).map(told).collect::<Vec<_>>().join("\n")
    }

    fn accept(&mut self, played: Played, checks: bool) {
        assert!(played.next_turn.is_none() || played.next_turn > self.turn);
        (self.timeline, self.turn) = (played.timeline, played.next_turn);
        if !checks && self.turn.is_some() {
            return;
        }
        let (coach, problem, algorithm) = (self.coach(), &self.problem, self.algorithm);
        coach.frames(0).for_each(|frame| assert_narrated::<K>(problem, algorithm, &frame));
        let end = coach.frame(usize::MAX);
        assert!(K::is_valid(problem, &end.state));
        assert_ne!(K::conclude(problem, &end).headline, "");
        let [yours, own] = [&end.state, &self.alone].map(|end| K::score(problem, algorithm, end));
        assert!(
            !K::is_exact(algorithm) || (yours.penalty, yours.result) == (own.penalty, own.result)
        );
    }

    fn hinted_move(&self, step: usize) -> Played {
        let advice = self.coach().hint(step).expect("a hint's picks are on offer");
        assert!(!advice.nudge.is_empty() && !advice.answer.is_empty());
        match self.coach().judge(step, &advice.picks).unwrap() {
            Judgement::Legal(played) if played.is_good => played,
            _ => panic!("a hint is not a good move: {}", advice.answer),
        }
    }

    /// Presses buttons at random, and starts again after an illegal one.
    fn random_move(&self, step: usize, random: &mut Random) -> Option<Played> {
        let (coach, mut picks) = (self.coach(), Vec::new());
        assert!(coach.judge(step, &[Pick::Thing(u32::MAX)]).is_err());
        for _ in 0..60 {
            match coach.judge(step, &picks).unwrap() {
                Judgement::Legal(played) => return Some(played),
                Judgement::Unfinished(Turn { pieces, .. }) if !pieces.is_empty() => {
                    picks.push(pieces[random.random_range(0..pieces.len())].pick);
                }
                _ => picks.clear(),
            }
        }
        None
    }

    /// Takes over at a random step, and plays to the end.
    fn play_at_random(mut self, random: &mut Random) {
        self.turn = self.coach().take_over(random.random_range(0..=self.timeline.last_step()));
        for moves in 0..MOST_MOVES {
            let Some(step) = self.turn else { return };
            let hinted = self.hinted_move(step);
            let other = (moves < MOST_RANDOM_MOVES).then(|| self.random_move(step, random));
            self.accept(other.flatten().unwrap_or(hinted), moves < MOVES_CHECKED);
        }
        panic!("the game does not end");
    }
}

/// Plays one of the scenario's games, which the seed chooses.
pub fn check_random_play<K: Checked>(scenario: &K::Scenario, seed: u64) {
    let Ok(problem) = K::validate(scenario) else { return };
    let (random, all) = (&mut Random::seed_from_u64(seed), K::Algorithm::VARIANTS);
    let algorithm = K::playable(&problem, all[random.random_range(0..all.len())]);
    let settings =
        Settings { gap: random.random(), global_relabel: random.random(), ..Settings::DEFAULT };
    match Player::<K>::with(scenario.clone(), algorithm, settings) {
        Ok(player) if player.coach().refusal().is_none() => player.play_at_random(random),
        _ => {}
    }
}

/// Every example is small enough to play.
pub fn check_examples<K: Checked>() {
    for entry in std::fs::read_dir(examples_folder::<K>()).unwrap() {
        let path = entry.unwrap().path();
        let slug = path.file_stem().unwrap().to_str().unwrap();
        let scenario = example::<K>(slug);
        assert_eq!(K::too_large(&K::validate(&scenario).unwrap()), None, "{slug}");
        check_random_play::<K>(&scenario, slug.bytes().map(u64::from).sum());
    }
}

pub fn check_exercises<K: Checked>() {
    for (seed, &asked) in (0..).zip(K::Algorithm::VARIANTS) {
        let scenario = exercise::<K>(asked, seed);
        assert!(rehearse::<K>(&scenario, asked).is_some(), "{}", asked.into());
        let algorithm = K::playable(&K::validate(&scenario).unwrap(), asked);
        let player = Player::<K>::new(scenario, algorithm);
        assert_eq!(player.coach().refusal(), None);

        // Carrying on from the start is the solver's own run.
        let timeline = complete::<K>(
            &player.scenario,
            &player.problem,
            algorithm,
            &player.settings,
            Vec::new(),
        )
        .unwrap();
        assert_eq!(timeline.last_step(), player.timeline.last_step(), "{}", asked.into());
        player.play_at_random(&mut Random::seed_from_u64(seed));
    }
}
