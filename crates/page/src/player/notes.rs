//! A lecturer's notes on steps. Links, elements and storage hold them as lines: `3: A remark`, or
//! `5? A question` for one at which playing pauses.

use replicaflow::internal::{
    error::{Error, Result},
    wording::quoted,
};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Note {
    pub step: usize,
    pub text: String,
    /// Playing stops here, so that the class can be asked what the next step is.
    pub pauses: bool,
}

impl Note {
    pub fn shown(&self) -> &str {
        if self.text.is_empty() { "What happens next?" } else { &self.text }
    }
}

pub fn read_notes(text: &str) -> Result<Vec<Note>> {
    let note = |line: &str| {
        let (step, rest) = line.split_at(line.bytes().take_while(u8::is_ascii_digit).count());
        match (step.parse(), rest.strip_prefix([':', '?'])) {
            (Ok(step), Some(text)) => {
                Ok(Note { step, text: text.trim().into(), pauses: rest.starts_with('?') })
            }
            _ => Err(Error::at("notes", quoted(line) + " should start like \"3:\" or \"3?\"")),
        }
    };
    text.lines().map(str::trim).filter(|line| !line.is_empty()).map(note).collect()
}

pub fn write_notes(notes: &[Note]) -> String {
    let line = |it: &Note| format!("{}{} {}", it.step, if it.pauses { '?' } else { ':' }, it.text);
    notes.iter().map(line).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notes_come_back_from_their_lines() {
        let notes = read_notes("\n  3: Why? 4: <b>\r\n12?\n").unwrap();
        let told: Vec<_> = notes.iter().map(|it| (it.step, it.shown(), it.pauses)).collect();
        assert_eq!(told, [(3, "Why? 4: <b>", false), (12, "What happens next?", true)]);
        assert_eq!(read_notes(&write_notes(&notes)), Ok(notes));
        for bad in ["Why?", "3 Why", "99999999999999999999999: x"] {
            assert!(read_notes(bad).unwrap_err().to_string().starts_with("notes"));
        }
    }
}
