//! The element's `panels` attribute.

use replicaflow::internal::{
    error::{Error, Result},
    wording::quoted,
};

/// Each panel's name, and whether it is shown by default.
pub const PANELS: [(&str, bool); 10] = [
    ("answer", true),
    ("picture", true),
    ("narration", true),
    ("player", true),
    ("charts", false),
    ("pseudocode", false),
    ("figures", false),
    ("algorithm", false),
    ("editor", false),
    ("practice", false),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Panels(pub [bool; PANELS.len()]);

impl Panels {
    /// By default, an editable element also has its editor.
    pub fn usual(is_editable: bool) -> Self {
        Self(PANELS.map(|(name, is_usual)| is_usual || is_editable && name == "editor"))
    }

    pub fn read(attribute: Option<&str>, is_editable: bool) -> Result<Self> {
        let Some(attribute) = attribute else { return Ok(Self::usual(is_editable)) };
        let names = || attribute.split([' ', ',', '\n', '\t']).filter(|name| !name.is_empty());
        let known = PANELS.map(|panel| panel.0);
        match names().find(|name| !known.contains(name)) {
            Some(name) => Err(Error::at(
                "panels",
                format!("{} is not one of {}", quoted(name), known.join(", ")),
            )),
            None => Ok(Self(known.map(|panel| names().any(|name| name == panel)))),
        }
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        PANELS
            .into_iter()
            .zip(self.0)
            .filter(|&(_, is_shown)| is_shown)
            .map(|((panel, ..), _)| panel)
    }

    pub fn has(self, name: &str) -> bool {
        self.names().any(|panel| panel == name)
    }
}
