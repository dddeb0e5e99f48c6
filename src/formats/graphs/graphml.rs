//! GraphML. Of XML's entities, only the five built-in ones and numbered characters are read.

use std::collections::HashMap;

use quick_xml::{
    XmlVersion,
    escape::resolve_xml_entity,
    events::{BytesStart, Event},
};

use super::Graph;
use crate::{
    error::{Error, Result},
    formats::text::LineCounter,
    limits::{MOST_COLUMNS, MOST_MENTIONS, MOST_NESTING, check_count},
    wording::{quoted, shortened},
};

/// A table's first name may be in angle brackets too.
pub fn is_xml(start: &str) -> bool {
    ["<?xml", "<!", "<graphml", "<gexf", "<html", "<svg"].iter().any(|it| start.starts_with(it))
}

pub fn read(text: &str) -> Result<Graph> {
    let (mut xml, mut lines) = (quick_xml::Reader::from_str(text), LineCounter::new(text));
    xml.config_mut().expand_empty_elements = true;
    let mut reader = Reader::default();
    loop {
        let line = lines.line_at(xml.buffer_position() as usize);
        let done = match xml.read_event().map_err(broken) {
            Ok(Event::Eof) if reader.open.is_empty() => return Ok(reader.graph),
            Ok(Event::Eof) => Err(Error::new("the file ends in the middle of the graph")),
            event => event.and_then(|event| reader.read(event, line)),
        };
        done.map_err(|cause| Error::at(format!("line {line}"), cause))?;
    }
}

fn broken(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the XML is broken: {}", shortened(&cause.to_string(), 200)))
}

#[derive(Clone)]
enum Element {
    Key(String),
    Default,
    Graph {
        is_directed: bool,
    },
    Node(usize),
    Edge(usize),
    /// With its attribute's name.
    Data(String),
    /// yEd keeps a label's text deep inside its own data.
    Label,
    Other,
}

#[derive(Default)]
struct Reader {
    graph: Graph,
    open: Vec<Element>,
    /// By a key's id, its attribute's name and what it is for.
    keys: HashMap<String, [String; 2]>,
    /// Each with its attribute's name and what it is for.
    defaults: Vec<([String; 2], String)>,
    text: String,
    has_graph: bool,
}

impl Reader {
    fn read(&mut self, event: Event, line: usize) -> Result<()> {
        match event {
            Event::Start(start) => {
                let element = self.start(&start, line)?;
                // A label's text comes before the elements that place it.
                if matches!(self.open.last(), Some(Element::Label)) {
                    self.end()?;
                    self.open.push(Element::Other);
                }
                self.open.push(element);
                self.text.clear();
                check_count(self.open.len(), MOST_NESTING, "levels of nesting")?;
            }
            Event::End(_) => self.end()?,
            Event::Text(text) => self.text += &text,
            Event::CData(text) => self.text += &text,
            Event::GeneralRef(name) => {
                match (name.resolve_char_ref().map_err(broken)?, resolve_xml_entity(&name)) {
                    (Some(letter), _) => self.text.push(letter),
                    (_, Some(text)) => self.text += text,
                    _ => {
                        return Err(Error::new(format!(
                            "the entity {} is not expanded",
                            quoted(&name)
                        )));
                    }
                }
            }
            Event::DocType(text) if text.contains("ENTITY") => {
                return Err(Error::new("the file declares XML entities, which are not expanded"));
            }
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, start: &BytesStart, line: usize) -> Result<Element> {
        let optional = |name: &str| {
            let attribute = start.try_get_attribute(name).map_err(broken)?;
            attribute
                .map(|it| {
                    Ok(it.normalized_value(XmlVersion::Implicit1_0).map_err(broken)?.into_owned())
                })
                .transpose()
        };
        let tag = start.local_name().into_inner();
        let needed = |name| {
            optional(name)?.ok_or_else(|| Error::new(format!("<{tag}> needs the attribute {name}")))
        };
        Ok(match (self.open.last(), tag) {
            (None, "graphml") => Element::Other,
            (None, _) => {
                return Err(Error::new(format!(
                    "this XML is {}, and only GraphML is read",
                    quoted(tag)
                )));
            }
            (_, "key") => {
                let id = needed("id")?;
                let name = optional("attr.name")?.unwrap_or_else(|| id.clone());
                self.keys.insert(id.clone(), [name, optional("for")?.unwrap_or("all".into())]);
                check_count(self.keys.len(), MOST_COLUMNS, "keys")?;
                Element::Key(id)
            }
            (Some(Element::Key(_)), "default") => Element::Default,
            (_, "graph")
                if std::mem::replace(&mut self.has_graph, true) && self.open.len() == 1 =>
            {
                return Err(Error::new("the file has a second graph; keep one"));
            }
            (_, "graph") => Element::Graph {
                is_directed: optional("edgedefault")?.as_deref() != Some("undirected"),
            },
            (Some(Element::Graph { .. }), "node") => {
                let node = Element::Node(self.graph.node(&needed("id")?, line)?);
                self.set_defaults(&node, "node")?;
                node
            }
            (Some(&Element::Graph { is_directed }), "edge") => {
                let ends = [
                    self.graph.node(&needed("source")?, line)?,
                    self.graph.node(&needed("target")?, line)?,
                ];
                let is_directed =
                    optional("directed")?.map_or(is_directed, |it| it == "true" || it == "1");
                let edge = Element::Edge(self.graph.edge(ends, is_directed, line)?);
                self.set_defaults(&edge, "edge")?;
                edge
            }
            (_, "hyperedge") => return Err(Error::new("a network cannot have a hyperedge")),
            (_, "data") => {
                let key = needed("key")?;
                Element::Data(self.keys.get(&key).map_or(key.clone(), |[name, _]| name.clone()))
            }
            (_, "NodeLabel" | "EdgeLabel") => Element::Label,
            _ => Element::Other,
        })
    }

    fn set_defaults(&mut self, owner: &Element, domain: &str) -> Result<()> {
        let owners = self.graph.ids.len() + self.graph.links.len();
        check_count(owners.saturating_mul(self.defaults.len()), MOST_MENTIONS, "defaults")?;
        let mut defaults =
            self.defaults.iter().filter(|([_, own], _)| own == domain || own == "all");
        defaults.try_for_each(|([name, _], value)| set(&mut self.graph, owner, name, value))
    }

    fn end(&mut self) -> Result<()> {
        let (text, closed) = (std::mem::take(&mut self.text), self.open.pop());
        let is_owner = |it: &&Element| {
            matches!(it, Element::Node(_) | Element::Edge(_) | Element::Graph { .. })
        };
        let owner = self.open.iter().rfind(is_owner).unwrap_or(&Element::Other);
        match (closed, self.open.last()) {
            _ if text.trim().is_empty() => {}
            (Some(Element::Default), Some(Element::Key(id))) => {
                self.defaults.push((self.keys[id].clone(), text))
            }
            (Some(Element::Data(name)), _) => set(&mut self.graph, owner, &name, &text)?,
            (Some(Element::Label), _) => set(&mut self.graph, owner, "label", &text)?,
            _ => {}
        }
        Ok(())
    }
}

fn set(graph: &mut Graph, owner: &Element, name: &str, value: &str) -> Result<()> {
    match *owner {
        Element::Node(node) => graph.nodes.set(node, name, value),
        Element::Edge(edge) => graph.edges.set(edge, name, value),
        _ => {
            graph.attributes.push((name.into(), value.trim().into()));
            Ok(())
        }
    }
}
