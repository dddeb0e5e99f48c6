//! What a lab starts with when a link or an element asks for it.

use replicaflow::internal::{
    error::{Error, Result},
    formats::{self, Opened},
    kind::{Settings, algorithm_named},
    problems::{KINDS, unknown_kind},
    wording::quoted,
};
use serde::Deserialize;
use serde_bytes::ByteBuf;

use super::{
    Example, Lab,
    document::{Document, Version},
    history::History,
};
use crate::{
    browser,
    player::{Note, read_notes},
};

pub const MOST_THREADS_OFFERED: usize = 16;
/// Two threads show what threads do, on any machine.
pub const USUAL_SETTINGS: Settings = Settings { threads: 2, ..Settings::DEFAULT };

/// A link's fields, or an element's attributes.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Request {
    file: Option<ByteBuf>,
    example: Option<String>,
    algorithm: Option<String>,
    /// As JSON, with only the fields that differ from the default.
    settings: Option<String>,
    pub notes: Option<String>,
    pub step: Option<String>,
    pub panels: Option<String>,
    pub editable: bool,
    /// "answer", to keep that until the run reaches it.
    pub hide: Option<String>,
}

pub struct Opening<L: Lab> {
    pub document: Document<L>,
    pub algorithm: L::Algorithm,
    pub settings: Settings,
    pub notes: Vec<Note>,
}

impl<L: Lab> Opening<L> {
    /// With what in the file was passed over.
    pub fn requested(request: &Request) -> Result<(Self, Vec<String>)> {
        let example = request.example.as_deref().map(example_named::<L>).transpose()?;
        let Opened { scenario, warnings } = match (&request.file, example) {
            (None, Some(it)) => Opened { scenario: it.scenario(), warnings: Vec::new() },
            (file, _) => {
                let file = browser::decode(file.as_ref().map_or(&[], |it| it));
                let mut opened = read::<L>(&file.text)?;
                opened.warnings.extend(file.warnings);
                opened
            }
        };
        let example = example.or(Example::of(&scenario));
        let algorithm = match (&request.algorithm, example) {
            (Some(name), _) => algorithm_named::<L>(Some(name))?,
            (None, Some(example)) => example.algorithm,
            (None, None) => L::algorithm_for(&scenario, L::EXAMPLES[0].algorithm),
        };
        let settings = match (&request.settings, example) {
            (Some(text), _) => read_settings(text)?,
            (None, Some(it)) => Settings { threads: USUAL_SETTINGS.threads, ..it.settings.clone() },
            (None, None) => USUAL_SETTINGS,
        };
        let document = Document::new(Version::of(scenario), History::default());
        let notes = read_notes(request.notes.as_deref().unwrap_or_default())?;
        Ok((Self { document, algorithm, settings, notes }, warnings))
    }
}

/// A lab's name alone means its first example.
fn example_named<L: Lab>(name: &str) -> Result<&'static Example<L>> {
    L::EXAMPLES.iter().find(|example| name == example.name || name == L::NAME).ok_or_else(|| {
        let names: Vec<_> = L::EXAMPLES.iter().map(|example| example.name).collect();
        Error::at("example", format!("{} is not one of {}", quoted(name), names.join(", ")))
    })
}

fn read<L: Lab>(text: &str) -> Result<Opened<L::Scenario>> {
    match formats::kind_of(text)? {
        kind if kind == L::NAME => {}
        kind if KINDS.contains(&&*kind) => {
            return Err(Error::new(format!(
                "this is a {kind} scenario, but the lab is {}",
                L::NAME
            )));
        }
        kind => return Err(unknown_kind(&kind)),
    }
    admitted::<L>(formats::read::<L>(text)?)
}

/// Completes and checks a scenario that was just read.
pub fn admitted<L: Lab>(mut opened: Opened<L::Scenario>) -> Result<Opened<L::Scenario>> {
    opened.warnings.extend(L::complete(&mut opened.scenario));
    L::admit(&opened.scenario)
        .map_err(|error| formats::with_misspelling(error, &opened.warnings))?;
    Ok(opened)
}

fn read_settings(text: &str) -> Result<Settings> {
    let settings: Settings =
        serde_json::from_str(text).map_err(|it| Error::at("settings", it.to_string()))?;
    let cause = match settings {
        Settings { threads, .. } if !(1..=MOST_THREADS_OFFERED).contains(&threads) => {
            format!("threads should be from 1 to {MOST_THREADS_OFFERED}")
        }
        Settings { effort, .. } if effort > Settings::MOST_EFFORT => {
            format!("effort should be at most {}", Settings::MOST_EFFORT)
        }
        _ => return Ok(settings),
    };
    Err(Error::at("settings", cause))
}

/// The reverse of reading them.
pub fn write_settings(settings: &Settings) -> String {
    let (&Settings { seed, threads, gap, global_relabel, effort }, usual) =
        (settings, Settings::DEFAULT);
    let fields = [
        (seed != usual.seed).then(|| format!(r#""seed":{seed}"#)),
        (threads != usual.threads).then(|| format!(r#""threads":{threads}"#)),
        (gap != usual.gap).then(|| format!(r#""gap":{gap}"#)),
        (global_relabel != usual.global_relabel)
            .then(|| format!(r#""global_relabel":{global_relabel}"#)),
        (effort != usual.effort).then(|| format!(r#""effort":{effort}"#)),
    ];
    format!("{{{}}}", fields.into_iter().flatten().collect::<Vec<_>>().join(","))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn settings_come_back_from_a_link() {
        let all = Settings { seed: 9, threads: 3, gap: false, global_relabel: false, effort: 7 };
        for settings in [Settings::DEFAULT, USUAL_SETTINGS, all] {
            assert_eq!(read_settings(&write_settings(&settings)), Ok(settings));
        }
        for (text, cause) in [(r#"{"threads":0}"#, "from 1 to 16"), (r#"{"sead":1}"#, "`sead`")] {
            assert!(read_settings(text).unwrap_err().to_string().contains(cause));
        }
    }
}
