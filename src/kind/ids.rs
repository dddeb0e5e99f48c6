//! From the ids that people write to the indices that solvers use.

use std::{collections::HashMap, fmt::Display};

use serde::{Serialize, Serializer};

use crate::{
    error::{Error, Result},
    limits::check_id,
    wording::quoted,
};

pub struct IdIndex<'a> {
    noun: &'static str,
    indices: HashMap<&'a str, u32>,
}

impl<'a> IdIndex<'a> {
    /// Indexes the ids of the scenario's list `field`, refusing empty and repeated ones.
    pub fn new(
        field: &str,
        noun: &'static str,
        ids: impl ExactSizeIterator<Item = &'a String>,
    ) -> Result<Self> {
        let mut indices = HashMap::with_capacity(ids.len());
        for (index, id) in (0..).zip(ids) {
            let refuse = |cause: Error| Err(Error::at(format!("{field}[{index}].id"), cause));
            if id.is_empty() {
                return refuse(Error::new(format!("a {noun} needs an id that is not empty")));
            }
            if let Err(cause) = check_id(id) {
                return refuse(cause);
            }
            if let Some(first) = indices.insert(id.as_str(), index) {
                return refuse(Error::new(format!(
                    "{} is already the id of {field}[{first}]",
                    quoted(id)
                )));
            }
        }
        Ok(Self { noun, indices })
    }

    /// `place` names whatever refers to `id`; it is only called if there is no such id.
    pub fn find<P: Display>(&self, id: &str, place: impl FnOnce() -> P) -> Result<u32> {
        let unknown = || Error::at(place(), format!("there is no {} {}", self.noun, quoted(id)));
        self.indices.get(id).copied().ok_or_else(unknown)
    }
}

/// A value for each of some ids, in the scenario's order. It is written as a JSON object.
#[derive(Clone, Debug, PartialEq)]
pub struct ById<V>(pub(crate) Vec<(String, V)>);

impl<V> ById<V> {
    /// Each id with its value.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &V)> {
        self.0.iter().map(|(id, value)| (id.as_str(), value))
    }

    /// Looks through the ids in turn. For many look-ups, collect [`Self::iter`] into a map.
    pub fn get(&self, id: &str) -> Option<&V> {
        self.iter().find(|&(own, _)| own == id).map(|(_, value)| value)
    }
}

impl<V: Serialize> Serialize for ById<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(id, value)| (id, value)))
    }
}
