//! Elasticsearch and OpenSearch: a shard is an index and a number, and a node goes by its name.

mod nodes;
mod rows;
mod shards;

use serde::Deserialize;

use super::{
    draft::Draft,
    json::Keys,
    sections::{Place, Section},
};
use crate::error::Result;
use nodes::Nodes;
use rows::Header;
use shards::Listing;

pub const SHARDS: &str = "curl 'localhost:9200/_cat/shards?v'";
pub const ATTRIBUTES: &str = "curl 'localhost:9200/_cat/nodeattrs?v'";
pub const NODES: &str = "curl 'localhost:9200/_cat/nodes?v&h=name,node.role'";

/// A row of `_cat/shards`, `_cat/nodeattrs` or `_cat/nodes`, from text or JSON.
#[derive(Default, Deserialize)]
struct Row {
    index: Option<String>,
    shard: Option<Scalar>,
    prirep: Option<String>,
    state: Option<String>,
    store: Option<Scalar>,
    #[serde(alias = "name")]
    node: Option<String>,
    attr: Option<String>,
    value: Option<String>,
    #[serde(rename = "node.role")]
    roles: Option<String>,
}

/// The API writes numbers as text, but scripts may not.
#[derive(Deserialize)]
#[serde(untagged)]
enum Scalar {
    Text(String),
    Number(u64),
}

impl Scalar {
    fn text(self) -> String {
        match self {
            Self::Text(text) => text,
            Self::Number(number) => number.to_string(),
        }
    }
}

pub fn writes_json(keys: &Keys) -> bool {
    (keys.has("prirep") && keys.has("shard"))
        || (keys.has("node") && keys.has("attr") && keys.has("value"))
        || (keys.has("name") && keys.has("node.role"))
}

pub fn writes(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    let is_usual = |name: &String| {
        ["xpack.", "ml.", "transform.", "shard_indexing"].iter().any(|it| name.starts_with(it))
            || nodes::is_level(name)
    };
    Header::new(line, &words).is_some()
        || rows::is_copy(&words)
        || rows::attribute(&words).is_some_and(|row| row.attr.as_ref().is_some_and(is_usual))
}

pub fn read<'a>(sections: &[Section<'a>], draft: &mut Draft<'a>) -> Result<()> {
    let mut nodes = Nodes::default();
    for section in sections {
        let mut listing = Listing::default();
        let mut add =
            |row: Row, place: Place<'a>, listing: &mut Listing<'a>, draft: &mut Draft<'a>| {
                if row.prirep.is_some() {
                    listing.add(row, place)
                } else {
                    nodes.add(row, place, draft)
                }
            };
        if section.is_json && !writes_json(&section.keys()) {
            draft.pass_over_json(section)?;
        } else if section.is_json {
            for entry in section.entries(section.parse()?) {
                let (place, row) = entry?;
                add(row, place, &mut listing, draft)?;
            }
        } else {
            let mut header = None;
            for (place, line) in section.lines() {
                let words: Vec<&str> = line.split_whitespace().collect();
                if let Some(new) = Header::new(line, &words) {
                    std::mem::take(&mut listing).finish(section, draft)?;
                    header = Some(new);
                } else if let Some(row) = rows::row(header.as_ref(), line, &words, place)? {
                    if section.stops_in(line) {
                        listing.check_last(&row, place)?;
                    }
                    add(row, place, &mut listing, draft)?;
                } else {
                    draft.pass_over(place, line)?;
                }
            }
        }
        listing.finish(section, draft)?;
    }
    draft.need_shards(sections, "shards", SHARDS)?;
    nodes.finish(draft)
}
