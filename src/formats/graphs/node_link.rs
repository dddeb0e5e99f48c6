//! JSON that is not a scenario: the node-link graphs of networkx and D3, and lists of flat records.

use std::fmt;

use serde::{Deserialize, de};
use serde_json::value::RawValue;

use super::{Graph, Records};
use crate::{
    error::{Error, Result},
    formats::{json::located, json_size, tables::Table},
    wording::{listed, quoted},
};

/// An object's fields in order, each as it was written, so that numbers stay exact.
struct Fields<'a>(Vec<(String, &'a RawValue)>);

impl<'de: 'a, 'a> Deserialize<'de> for Fields<'a> {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Visitor;

        impl<'de> de::Visitor<'de> for Visitor {
            type Value = Fields<'de>;

            fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.write_str("an object")
            }

            fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose())
                    .collect::<Result<_, _>>()
                    .map(Fields)
            }
        }
        deserializer.deserialize_map(Visitor)
    }
}

impl<'a> Fields<'a> {
    fn get(&self, names: &[&str]) -> Option<&'a RawValue> {
        self.0.iter().find(|(name, _)| names.contains(&&**name)).map(|&(_, value)| value)
    }

    fn set_all(&self, records: &mut Records, row: usize, but: &[&str]) -> Result<()> {
        let mut others = self.0.iter().filter(|(name, _)| !but.contains(&&**name));
        others.try_for_each(|(name, value)| records.set(row, name, &cell(value)))
    }
}

fn cell(value: &RawValue) -> String {
    match serde_json::from_str::<Option<String>>(value.get()) {
        Ok(text) => text.unwrap_or_default(),
        // networkx writes a tuple, such as a grid's node, as a list.
        Err(_) => value.get().split_whitespace().collect(),
    }
}

fn objects<'a>(list: &'a str, name: &str) -> Result<Vec<Fields<'a>>> {
    serde_json::from_str(list).map_err(|_| Error::at(name, "it should be a list of objects"))
}

const ENDS: [[&str; 2]; 2] = [["source", "from"], ["target", "to"]];

/// `None` if it is a scenario, or claims to be one.
pub fn read(name: &str, text: &str) -> Result<Option<Vec<Table>>> {
    if text.trim_start().starts_with('[') {
        serde_json::from_str::<&RawValue>(text).map_err(|error| located("", &error))?;
        return Ok(Some(vec![records(name, text)?]));
    }
    let Ok(top) = serde_json::from_str::<Fields>(text) else {
        // Python writes an unlimited capacity as Infinity, which is not JSON.
        let mended = text.contains(": Infinity").then(|| text.replace(": Infinity", ": \"inf\""));
        return mended.map_or(Ok(None), |text| read(name, &text));
    };
    let (edges, is_scenario) = (top.get(&["edges", "links"]), top.get(&["kind", "arcs"]).is_some());
    let Some(edges) = edges.filter(|_| !is_scenario) else {
        if is_scenario
            || top.get(&["buckets", "queries", "objects", "requests", "compute_nodes"]).is_some()
        {
            return Ok(None);
        }
        let fields = listed(top.0.iter().map(|(name, _)| quoted(name)), 4);
        let has = if fields.is_empty() { "no fields".into() } else { fields };
        return Err(Error::new(format!(
            "this JSON has {has}, but a scenario has a \"kind\", and a graph has \"edges\" or \"links\""
        )));
    };
    json_size::check(&[], text)?;
    let mut graph = Graph { is_numbered: true, ..Graph::default() };
    let nodes = top.get(&["nodes"]).map_or(Ok(Vec::new()), |it| objects(it.get(), "nodes"))?;
    // Early D3 has no ids, and its links count the nodes from 0.
    for (index, node) in nodes.iter().enumerate() {
        let id = node.get(&["id", "key"]).map_or_else(|| index.to_string(), cell);
        let row = graph
            .node(&id, index + 1)
            .map_err(|it| Error::at(format!("node {}", index + 1), it))?;
        node.set_all(&mut graph.nodes, row, &["id"])?;
    }
    let is_directed = top.get(&["directed"]).map(|it| it.get() != "false");
    if is_directed.is_none() {
        graph.warnings.push(
            "it does not say whether it is \"directed\", so each edge was read as one-way".into(),
        );
    }
    for (number, edge) in (1..).zip(objects(edges.get(), "edges")?) {
        let mut add = || {
            let [from, to] = ENDS.map(|names| {
                let id = edge
                    .get(&names)
                    .ok_or_else(|| Error::new(format!("it has no \"{}\"", names[0])))?;
                graph.node(&cell(id), number)
            });
            let row = graph.edge([from?, to?], is_directed.unwrap_or(true), number)?;
            edge.set_all(&mut graph.edges, row, ENDS.as_flattened())
        };
        add().map_err(|cause| Error::at(format!("edge {number}"), cause))?;
    }
    let own = top.get(&["graph"]).and_then(|it| serde_json::from_str::<Fields>(it.get()).ok());
    let own = own.iter().chain([&top]).flat_map(|it| &it.0);
    let own = own.filter(|(name, _)| ["source", "sink", "surplus"].contains(&&**name));
    graph.attributes = own.map(|(name, value)| (name.clone(), cell(value))).collect();
    graph.into_tables(name).map(Some)
}

fn records(name: &str, text: &str) -> Result<Table> {
    json_size::check(&[], &format!("{{\"the list\": {text}}}"))?;
    let mut records = Records::default();
    for (number, record) in (1..).zip(objects(text, "the JSON")?) {
        let row = records.add(number)?;
        record.set_all(&mut records, row, &[])?;
    }
    if records.names.len() < 2 {
        return Err(Error::new("the list's objects need two fields or more to make a table"));
    }
    let mut table = records.into_table(name);
    table.row_noun = "entry";
    Ok(table)
}
