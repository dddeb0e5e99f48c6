//! What a lab supplies. Player, history, files and solving are the workbench's.

pub mod document;
pub mod game;
pub mod history;
pub mod opening;
pub mod run;
pub mod session;

use leptos::prelude::{AnyView, Callback};
use replicaflow::internal::{
    error::Result,
    formats,
    kind::{Settings, narration::Narrate},
    problems::{AnyScenario, Registered},
};

use crate::forms::{FormSpec, whole_column};
use game::Game;
use session::Session;

pub trait Lab: Narrate + Registered + Sized {
    const TITLE: &'static str;
    /// What the lab answers, for someone who has not read its paper.
    const QUESTION: &'static str;
    /// The lab opens on the first.
    const EXAMPLES: &'static [Example<Self>];
    /// Where its problem and methods come from.
    const PAPER: &'static str;
    /// The lab's own gestures and keys, and what they do.
    const GESTURES: &'static [(&'static str, &'static str)];

    /// "Your move", for a kind that implements `Practice`.
    const GAME: Option<Game<Self>> = None;

    /// The same scenario with made-up names, for a lab whose files come from private systems.
    const WITHOUT_NAMES: Option<Renaming<Self::Scenario>> = None;

    /// What "New" starts from.
    fn blank() -> Self::Scenario;

    /// The scenario's title and description.
    fn caption(scenario: &Self::Scenario) -> (Option<&str>, Option<&str>);

    fn clear_caption(scenario: &mut Self::Scenario);

    /// Whether a scenario may be opened or typed in. A lab may admit unfinished drawings too.
    fn admit(scenario: &Self::Scenario) -> Result<()> {
        Self::validate(scenario).map(drop)
    }

    /// Fills in what a file may leave out but a solver needs, and returns a warning that says so.
    fn complete(_: &mut Self::Scenario) -> Option<String> {
        None
    }

    /// Whether two scenarios differ only in what solvers ignore, such as positions.
    fn is_same_problem(_: &Self::Scenario, _: &Self::Scenario) -> bool {
        false
    }

    /// The algorithm to show a newly opened file with.
    fn algorithm_for(_: &Self::Scenario, present: Self::Algorithm) -> Self::Algorithm {
        present
    }

    /// The settings that an algorithm heeds, other than its threads.
    fn settings(_: Self::Algorithm) -> Option<&'static FormSpec<Settings>> {
        None
    }

    fn views(session: Session<Self>) -> Views;
}

pub const SEED: FormSpec<Settings> =
    FormSpec::single(&[whole_column!("Seed", 0..=u32::MAX.into(), seed)]);

pub type Renaming<S> = fn(&S) -> S;

/// What the site offers a lab as a context. An embed has none.
#[derive(Clone, Copy)]
pub struct SiteServices {
    /// Takes a scenario to its own lab.
    pub open: Callback<AnyScenario>,
    /// Shows how to bring in a storage system's output.
    pub cluster_guide: Callback<(), AnyView>,
}

pub struct Views {
    pub editor: AnyView,
    pub stage: AnyView,
}

pub struct Example<L: Lab> {
    /// What the element's `example` attribute calls it, which is never changed.
    pub name: &'static str,
    /// The same as the scenario's own.
    pub title: &'static str,
    /// The algorithm that makes its point.
    pub algorithm: L::Algorithm,
    pub settings: Settings,
    pub source: Source<L::Scenario>,
}

pub enum Source<S> {
    File(&'static str),
    Generated(fn() -> S),
}

impl<L: Lab> Example<L> {
    pub const fn generated(
        name: &'static str,
        title: &'static str,
        algorithm: L::Algorithm,
        make: fn() -> L::Scenario,
    ) -> Self {
        Self {
            name,
            title,
            algorithm,
            settings: Settings::DEFAULT,
            source: Source::Generated(make),
        }
    }

    /// The example that `scenario` is. An edit drops an example's title.
    pub fn of(scenario: &L::Scenario) -> Option<&'static Self> {
        L::EXAMPLES.iter().find(|example| Some(example.title) == L::caption(scenario).0)
    }

    pub fn scenario(&self) -> L::Scenario {
        match self.source {
            Source::File(text) => formats::read::<L>(text).expect("examples are tested").scenario,
            Source::Generated(generate) => generate(),
        }
    }
}

/// Implements [`Lab::caption`] and [`Lab::clear_caption`] on the fields `title` and `description`.
macro_rules! captioned {
    () => {
        fn caption(scenario: &Self::Scenario) -> (Option<&str>, Option<&str>) {
            (scenario.title.as_deref(), scenario.description.as_deref())
        }

        fn clear_caption(scenario: &mut Self::Scenario) {
            (scenario.title, scenario.description) = (None, None);
        }
    };
}
pub(super) use captioned;

/// An [`Example`] whose scenario is a file in `www/examples`.
macro_rules! example_file {
    ($title:literal, $algorithm:expr, $path:literal) => {
        $crate::lab::Example {
            name: $path,
            title: $title,
            algorithm: $algorithm,
            settings: replicaflow::internal::kind::Settings::DEFAULT,
            source: $crate::lab::Source::File(include_str!(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/../../www/examples/",
                $path,
                ".json"
            ))),
        }
    };
}
pub(super) use example_file;
