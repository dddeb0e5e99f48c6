//! The parts of a cluster that tables hold: its shards from a replica list, and its nodes.

mod nodes;
mod shards;

use crate::formats::tables::{heading::Heading, words::is_among};

pub use nodes::{cluster_nodes, lists_nodes, sort_nodes};
pub use shards::cluster_shards;

const LEVELS: &str = "host hostname server machine chassis rack brokerrack row pod room zone az \
                      availabilityzone datacenter datacentre dc site region";

/// Its name without an ending such as "id", if it is one of `names`.
fn called<'n>(heading: &Heading, names: &'n str) -> Option<&'n str> {
    let fits = |name: &&str| {
        heading
            .name
            .strip_prefix(name)
            .is_some_and(|rest| rest.is_empty() || is_among(rest, "id name"))
    };
    names.split_whitespace().find(fits)
}

fn column_called(headings: &[Heading], names: &str) -> Option<usize> {
    names
        .split_whitespace()
        .find_map(|name| headings.iter().position(|it| called(it, name).is_some()))
}

fn level_called(heading: &Heading) -> Option<&'static str> {
    called(heading, LEVELS).map(|level| match level {
        "hostname" => "host",
        "brokerrack" => "rack",
        "availabilityzone" => "zone",
        level => level,
    })
}
