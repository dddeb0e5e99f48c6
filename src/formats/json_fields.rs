//! The fields that scenarios have, and what to say of one that they do not.

use std::{cell::Cell, iter::once};

use serde::{
    Deserializer,
    de::{self, DeserializeOwned, IntoDeserializer, Visitor, value},
    forward_to_deserialize_any,
};

use crate::{
    error::Error,
    wording::{counted, quoted},
};

const MOST_WARNINGS: usize = 10;
const SUGGESTION: &str = "; did you mean ";

/// The fields of an entry in a scenario's `list`, or of the scenario itself if that is empty.
///
/// A struct tells a deserializer its fields' names before it reads anything, so this offers it a
/// scenario that has only that list, with one entry.
pub fn fields_of<S: DeserializeOwned>(list: &str) -> &'static [&'static str] {
    let found = Cell::new(&[][..]);
    S::deserialize(FieldProbe { list, found: &found }).ok();
    found.get()
}

struct FieldProbe<'a> {
    /// The list that is still to be entered.
    list: &'a str,
    found: &'a Cell<&'static [&'static str]>,
}

impl<'de> Deserializer<'de> for FieldProbe<'_> {
    type Error = value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, value::Error> {
        Err(de::Error::custom("only names are wanted"))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, value::Error> {
        visitor.visit_seq(value::SeqDeserializer::new(once(self)))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, value::Error> {
        if self.list.is_empty() {
            self.found.set(fields);
            return self.deserialize_any(visitor);
        }
        visitor.visit_map(value::MapDeserializer::new(once((self.list, Self { list: "", ..self }))))
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct tuple tuple_struct map enum identifier ignored_any
    }
}

impl IntoDeserializer<'_> for FieldProbe<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// The first path of each field that is not known, and how many more there were like it.
#[derive(Default)]
pub struct Unknown(Vec<(String, usize)>);

impl Unknown {
    pub fn add(&mut self, path: String) {
        let alike =
            self.0.iter().position(|(first, _)| list_and_name(first) == list_and_name(&path));
        match alike {
            Some(index) => self.0[index].1 += 1,
            None if ["version", "kind", "$schema"].contains(&path.as_str()) => {}
            None if self.0.len() < MOST_WARNINGS => self.0.push((path, 0)),
            None => {}
        }
    }

    pub fn warnings(&self, fields_of: fn(&str) -> &'static [&'static str]) -> Vec<String> {
        let warning = |(path, more): &(String, usize)| {
            let mut text = format!("the field {} is not known, and was ignored", quoted(path));
            if *more > 0 {
                text += &format!(", here and in {}", counted(more, "other place"));
            }
            let (list, name) = list_and_name(path);
            match nearest(name, fields_of(list)) {
                Some(known) => format!("{text}{SUGGESTION}\"{known}\"?"),
                None => text,
            }
        };
        self.0.iter().map(warning).collect()
    }
}

/// "disks" and "load" in "disks.3.load".
fn list_and_name(path: &str) -> (&str, &str) {
    let mut parts = path.splitn(3, '.');
    parts.next().zip(parts.nth(1)).unwrap_or(("", path))
}

fn nearest(name: &str, known: &[&'static str]) -> Option<&'static str> {
    let name = Some(name).filter(|name| name.len() <= 40)?.to_ascii_lowercase();
    let distances = known.iter().map(|&known| (strsim::osa_distance(&name, known), known));
    let is_near = |&(distance, known): &(usize, &str)| {
        let is_cut_short = name.len() > 2 && known.starts_with(&name);
        distance <= (known.len() / 3).max(1) || is_cut_short
    };
    distances.filter(is_near).min().map(|(_, known)| known)
}

/// Adds the warning, if there is one, about a misspelling of the field that `error` finds missing.
pub fn with_misspelling(error: Error, warnings: &[String]) -> Error {
    let message = error.to_string();
    let explains = |warning: &&String| {
        let meant = warning.rsplit_once(SUGGESTION).map(|(_, name)| name.trim_matches(['"', '?']));
        let mut words = message.split(|it: char| !it.is_alphanumeric() && it != '_');
        message.contains("missing") && words.any(|word| Some(word) == meant)
    };
    warnings
        .iter()
        .find(explains)
        .map(|it| error.reworded(format!("{message} ({it})")))
        .unwrap_or(error)
}
