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
            let refuse = |cause: String| Err(Error::at(format!("{field}[{index}].id"), cause));
            if id.is_empty() {
                return refuse(format!("a {noun} needs an id that is not empty"));
            }
            if let Err(cause) = check_id(id) {
                return refuse(cause.to_string());
            }
            if let Some(first) = indices.insert(id.as_str(), index) {
                return refuse(format!("{} is already the id of {field}[{first}]", quoted(id)));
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

/// Values that are written as a JSON object, in the scenario's order.
#[derive(Debug, PartialEq)]
pub struct ById<V>(pub Vec<(String, V)>);

impl<V: Serialize> Serialize for ById<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(id, value)| (id, value)))
    }
}
