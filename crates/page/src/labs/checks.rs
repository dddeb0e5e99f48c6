//! What every lab's tests check.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use replicaflow::internal::{
    formats,
    job::Job,
    kind::{Random, Settings, narration::spans},
    practice::{Practice, exercise},
    testing::replay,
    wording::shortened,
};

use crate::{
    explorer::{Things, named_in},
    forms::FormSpec,
    lab::{
        Example, Lab, Source,
        opening::USUAL_SETTINGS,
        run::{Run, Shown},
    },
    scene::{Framing, Lens, Scene, Size, Subject, Viewport, WHOLE},
};

pub struct Case<L: Lab> {
    pub title: String,
    pub scenario: L::Scenario,
    pub algorithm: L::Algorithm,
    pub settings: Settings,
}

/// What must be legible: the example files, and some exercises of each game.
pub fn drawn_cases<L: Lab + Practice>() -> Vec<Case<L>> {
    let files = L::EXAMPLES.iter().filter(|it| matches!(it.source, Source::File(_)));
    let case = |it: &Example<L>| Case {
        title: it.title.into(),
        scenario: it.scenario(),
        algorithm: it.algorithm,
        settings: it.settings.clone(),
    };
    let mut cases: Vec<_> = files.clone().map(case).collect();
    for (seed, example) in (1..).zip(files) {
        let scenario = exercise::<L>(example.algorithm, seed);
        let algorithm = L::playable(&L::validate(&scenario).unwrap(), example.algorithm);
        let title = format!("exercise {seed} of {}", algorithm.into());
        cases.push(Case { title, scenario, algorithm, settings: Settings::DEFAULT });
    }
    cases
}

/// Every example file has the title that the menu gives it, and replays with its own algorithm.
pub fn check_examples<L: Lab>() {
    for example in L::EXAMPLES {
        let Source::File(text) = example.source else { continue };
        let scenario = example.scenario();
        let (title, description) = L::caption(&scenario);
        assert_eq!((title, description.is_some()), (Some(example.title), true));
        assert_eq!(formats::read::<L>(text).unwrap().warnings, [""; 0]);
        replay::<L>(&scenario, example.algorithm, &example.settings).unwrap();
    }
}

/// However rows are added, renamed and removed, the scenario is admitted, is read back whole from its
/// file, and solves without a fault. Typing a field's own text changes nothing.
pub fn check_forms<L: Lab>(forms: &[&FormSpec<L::Scenario>]) {
    let random = &mut Random::seed_from_u64(1);
    for mut scenario in [L::blank(), L::EXAMPLES[0].scenario(), L::EXAMPLES[1].scenario()] {
        for turn in 0..80 {
            let spec = forms[random.random_range(0..forms.len())];
            let (len, change) = ((spec.len)(&scenario), random.random_range(0..5));
            let row = random.random_range(0..len.max(1));
            match change {
                _ if len == 0 => (spec.add)(&mut scenario),
                0 => (spec.add)(&mut scenario),
                1 | 2 => (spec.remove)(&mut scenario, row),
                3 => (spec.columns[0].set)(&mut scenario, row, &format!("a, {turn}"))
                    .unwrap_or_default(),
                _ => {
                    for column in spec.columns {
                        let text = (column.get)(&scenario, row);
                        (column.set)(&mut scenario, row, &text).unwrap();
                        assert_eq!((column.get)(&scenario, row), text);
                    }
                }
            }
            let file = formats::write::<L>(&scenario);
            // A name typed into a field that refers to others is refused by the document.
            if change == 3 && L::admit(&scenario).is_err() {
                scenario = L::blank();
                continue;
            }
            assert_eq!(L::admit(&scenario), Ok(()), "{file}");
            assert!(formats::read::<L>(&file).unwrap().scenario == scenario, "{file}");
            if L::validate(&scenario).is_ok() {
                replay::<L>(&scenario, L::EXAMPLES[0].algorithm, &L::EXAMPLES[0].settings).unwrap();
            }
        }
    }
}

/// What a lab's overview is drawn from.
pub struct Sight<'a, L: Lab> {
    pub shown: &'a Shown<L>,
    pub subjects: &'a [Subject],
    pub size: Size,
    pub lens: Lens<'a>,
}

/// At steps all through a run, on a phone and a desk, whole and zoomed in, the first of `pictures` shows
/// all that the narration names, and no label in any of them overlaps another.
pub fn check_names<L: Things>(
    scenario: &L::Scenario,
    algorithm: L::Algorithm,
    pictures: impl Fn(&Sight<L>) -> Vec<Scene>,
) {
    let job = Job {
        text: formats::write::<L>(scenario),
        algorithm: algorithm.into().into(),
        settings: USUAL_SETTINGS,
    };
    let (traced, problem) = (job.trace_as::<L>(&|_| {}).unwrap(), L::validate(scenario).unwrap());
    let run = Arc::new(
        Run::<L>::new(Arc::new(scenario.clone()), Arc::new(problem), algorithm, Some(traced))
            .unwrap(),
    );
    let (last, mut named) = (run.timeline.last_step(), 0);
    let zoomed = |framing: Framing| {
        let at = framing.window.centre();
        Viewport::whole(framing).moved(at, at, framing.legible_level()).projection
    };
    for (turn, step) in (0..=last).step_by(last / 17 + 1).chain([last]).enumerate() {
        let shown = Shown { frame: run.timeline.seek(&*run.problem, step, None), run: run.clone() };
        let narration = L::explain(&run.problem, algorithm, &shown.frame).narration;
        let subjects = named_in::<L>(&narration);
        assert_eq!(subjects.is_empty(), spans(&narration).all(|it| it.thing.is_none()));
        for Subject { key, name, .. } in &subjects {
            assert_eq!(L::name(&run, *key).map(|it| shortened(&it, 40)).as_ref(), Some(name));
            assert_ne!(L::state(&shown, *key), "");
        }
        named += subjects.len();
        let (width, lens): (f64, Lens) =
            [(780.0, WHOLE), (330.0, WHOLE), (780.0, &zoomed)][turn % 3];
        let context =
            format!("{} of {} bytes, step {step}, turn {turn}", algorithm.into(), job.text.len());
        let mut scenes = pictures(&Sight {
            shown: &shown,
            subjects: &subjects,
            size: Size { width, height: 340.0 },
            lens,
        })
        .into_iter();
        scenes.next().unwrap().assert_names(&subjects, &context);
        scenes.enumerate().for_each(|(index, scene)| {
            scene.assert_names(&[], &format!("{context}, picture {}", index + 1))
        });
    }
    assert!(named > 0, "{} names nothing", algorithm.into());
}
