//! The CRUSH tree, as `osd tree`, `osd df tree` and `osd crush tree` draw it.

use super::Reader;
use crate::{
    error::Result,
    formats::systems::{
        draft::{Draft, NOT_ONE_CLUSTER},
        sections::{Place, offset},
    },
    limits::{MOST_NESTING, check_count, check_id},
    wording::quoted,
};

/// Ceph's own types of bucket, from the outermost.
const TYPES: [&str; 11] = [
    "root",
    "region",
    "zone",
    "datacenter",
    "room",
    "pod",
    "pdu",
    "row",
    "rack",
    "chassis",
    "host",
];

pub struct Osd {
    pub class: Option<String>,
    pub weight: f64,
    pub reweight: Option<f64>,
    pub is_down: bool,
    /// The type and name of each bucket above it.
    pub buckets: Vec<(String, String)>,
}

impl Reader<'_> {
    /// An OSD may be listed again: in another file, or under another root.
    pub(super) fn add_osd(&mut self, number: u32, mut osd: Osd, place: Place) -> Result<()> {
        for (level, name) in &osd.buckets {
            check_id(level).and(check_id(name)).map_err(|it| place.refuse(it))?;
        }
        check_count(self.osds.len(), super::MOST_HOSTS, "nodes").map_err(|it| place.refuse(it))?;
        // Shadow buckets, such as "default~ssd", repeat the tree for each class.
        osd.buckets.retain(|it| !it.1.contains('~'));
        let Some(known) = self.osds.get_mut(&number) else {
            self.osds.insert(number, osd);
            return Ok(());
        };
        if known.buckets.first() == osd.buckets.first()
            && !osd.buckets.iter().all(|it| known.buckets.contains(it))
        {
            return Err(place.refuse(format!(
                "osd.{number} is elsewhere in the tree above; {NOT_ONE_CLUSTER}"
            )));
        }
        osd.buckets.retain(|it| !known.buckets.contains(it));
        known.buckets.extend(osd.buckets);
        known.is_down |= osd.is_down;
        known.reweight = known.reweight.or(osd.reweight);
        check_count(known.buckets.len(), 4 * MOST_NESTING, "buckets above an OSD")
            .map_err(|it| place.refuse(it))
    }
}

struct Bucket<'a> {
    depth: usize,
    level: &'a str,
    name: &'a str,
    /// Its weight, less that of the OSDs that were listed under it.
    unlisted: f64,
    place: Place<'a>,
}

/// A tree whose rows are being read.
pub struct Tree<'a> {
    /// Whether the name is the last column, as in `osd df tree`.
    ends_in_name: bool,
    has_reweight: bool,
    /// Pasting may have squeezed the spaces out.
    is_indented: bool,
    /// The buckets above the next row.
    path: Vec<Bucket<'a>>,
}

pub fn is_header(words: &[&str]) -> bool {
    words.first() == Some(&"ID")
        && words.contains(&"WEIGHT")
        && words.windows(2).any(|it| it == ["TYPE", "NAME"])
}

impl<'a> Tree<'a> {
    pub fn new(header: &str, place: Place, draft: &mut Draft) -> Self {
        let is_indented = header.contains("  ") || header.ends_with("WEIGHT TYPE NAME");
        if !is_indented {
            draft.warn(format!(
                "{place}: the tree has lost its indentation, so each bucket was assumed to be in the last larger one; `{} -f json` is exact",
                super::TREE
            ));
        }
        Self {
            ends_in_name: header.ends_with("NAME"),
            has_reweight: header.contains("REWEIGHT"),
            is_indented,
            path: Vec::new(),
        }
    }

    /// Reads a row, whose first word is its `id`.
    pub fn row(
        &mut self,
        id: i64,
        line: &'a str,
        words: &[&'a str],
        place: Place<'a>,
        reader: &mut Reader,
    ) -> Result<()> {
        let cut = || place.cut_short("this row of the tree is incomplete");
        let number = |at: usize| {
            words.get(at)?.parse::<f64>().ok().filter(|it| it.is_finite() && *it >= 0.0)
        };
        let weight_at = (1..=2).find(|&at| number(at).is_some()).ok_or_else(cut)?;
        let weight = number(weight_at).ok_or_else(cut)?;
        let name_at = match id {
            0.. => words.iter().position(|it| it.strip_prefix("osd.") == Some(words[0])),
            _ => Some(words.len().saturating_sub(2))
                .filter(|&at| words[at].starts_with(char::is_alphabetic)),
        };
        let name_at = name_at.filter(|&at| at > weight_at).ok_or_else(cut)?;
        // Weights are aligned on the right, so this holds even if the lines were trimmed.
        let indent =
            offset(line, words[name_at]) - offset(line, words[weight_at]) - words[weight_at].len();
        let rank = TYPES.iter().position(|it| *it == words[name_at]);
        let depth = match rank {
            _ if self.is_indented => indent,
            None if id < 0 => {
                return Err(place.refuse(format!(
                    "without indentation, the place of a {} is not known",
                    quoted(words[name_at])
                )));
            }
            rank => rank.unwrap_or(TYPES.len()),
        };
        while self.path.pop_if(|it| it.depth >= depth).is_some() {}
        let Ok(osd) = u32::try_from(id) else {
            let name = words.get(name_at + 1).ok_or_else(cut)?;
            self.path.push(Bucket { depth, level: words[name_at], name, unlisted: weight, place });
            return check_count(self.path.len(), MOST_NESTING, "levels")
                .map_err(|it| place.refuse(it));
        };
        let reweight_at = if self.ends_in_name { weight_at + 1 } else { name_at + 2 };
        let is_down =
            words[weight_at..].iter().any(|it| matches!(*it, "down" | "destroyed" | "DNE"));
        let reweight = match number(reweight_at) {
            _ if !self.has_reweight => None,
            None if words.contains(&"DNE") => Some(0.0),
            reweight => Some(reweight.ok_or_else(cut)?),
        };
        self.path.iter_mut().for_each(|bucket| bucket.unlisted -= weight);
        let buckets = self.path.iter().map(|it| (it.level.into(), it.name.into())).collect();
        let class = (weight_at == 2).then(|| words[1].into());
        reader.add_osd(osd, Osd { class, weight, reweight, is_down, buckets }, place)
    }

    /// A root weighs what its OSDs do, which shows if the last of them were cut off.
    pub fn finish(self, draft: &mut Draft) {
        if let Some(Bucket { place, name, .. }) = self.path.first().filter(|it| it.unlisted > 0.05)
        {
            draft.warn(format!(
                "{place}: {} weighs more than the OSDs that are listed under it, so the tree may be cut short",
                quoted(name)
            ));
        }
    }
}
