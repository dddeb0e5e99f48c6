//! What every lab's tests check.

use rand::{RngExt, SeedableRng};
use replicaflow::internal::{
    formats,
    kind::{Random, Settings},
    practice::{Practice, exercise},
    testing::replay,
};

use crate::{
    forms::FormSpec,
    lab::{Example, Lab, Source},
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
