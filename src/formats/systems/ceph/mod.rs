//! Ceph: a shard is a placement group, and a node is an OSD.

mod documents;
mod lines;
mod pools;
mod rules;
mod tree;

use std::collections::{BTreeMap, BTreeSet};

use super::{
    draft::{Draft, NOT_ONE_CLUSTER},
    sections::{Place, Section, is_number},
};
use crate::{
    amount::Amount,
    error::Result,
    limits::check_count,
    problems::cluster::{Balance, CephMap, MOST_HOSTS, NodeState},
};
pub use documents::writes_json;
pub use lines::writes;
use pools::{Code, Pg, Pool};
use rules::Rule;
use tree::Osd;

pub const PGS: &str = "ceph pg ls";
pub const TREE: &str = "ceph osd tree";
pub const DUMP: &str = "ceph osd dump -f json";
pub const RULES: &str = "ceph osd crush rule dump";

/// What all the files say, before it is put together.
#[derive(Default)]
struct Reader<'a> {
    pgs: Vec<Pg<'a>>,
    /// From the tree.
    osds: BTreeMap<u32, Osd>,
    /// From `osd dump`: whether each is up, and its reweight.
    states: BTreeMap<u32, (Place<'a>, bool, f64)>,
    pools: BTreeMap<u32, Pool<'a>>,
    codes: BTreeMap<String, Code>,
    rules: BTreeMap<u32, Rule>,
    map: CephMap,
    fsid: Option<String>,
}

fn osd_name(number: u32) -> String {
    format!("osd.{number}")
}

pub fn read<'a>(sections: &[Section<'a>], draft: &mut Draft<'a>) -> Result<()> {
    let mut reader = Reader::default();
    for section in sections {
        if section.is_json {
            reader.document(section, draft)
        } else {
            reader.lines(section, draft)
        }?;
    }
    let layouts = reader.add_pgs(draft)?;
    draft.need_shards(sections, "placement groups", PGS)?;
    reader.add_osds(draft)?;
    reader.add_pools(layouts, draft)?;
    if !reader.map.lists_upmaps {
        draft.warn(format!("the upmap entries are not known, and a plan's commands would replace any; `{DUMP}` lists them"));
    }
    draft.scenario.balance = Balance::Group;
    draft.scenario.ceph = Some(reader.map);
    Ok(())
}

impl Reader<'_> {
    fn set_fsid(&mut self, fsid: &str, place: Place) -> Result<()> {
        if self.fsid.get_or_insert_with(|| fsid.into()) != fsid {
            return Err(place.refuse(
                "this fsid is not the one above, so the files are from different clusters",
            ));
        }
        Ok(())
    }

    /// Releases are named in alphabetical order, and primaries can be set from Reef on.
    fn set_oldest_client(&mut self, release: &str) {
        self.map.takes_primaries = release >= "reef" && release != "unknown";
    }

    fn add_osds(&self, draft: &mut Draft) -> Result<()> {
        check_count(self.osds.len().max(self.states.len()), MOST_HOSTS, "nodes")?;
        let roots = self.osds.values().flat_map(|it| &it.buckets).filter(|it| it.0 == "root");
        let has_one_root = roots.collect::<BTreeSet<_>>().len() == 1;
        for (&number, osd) in &self.osds {
            let node = draft.node(&osd_name(number));
            for (level, name) in osd.buckets.iter().filter(|it| !(has_one_root && it.0 == "root")) {
                node.domains.entry(level.clone()).or_insert_with(|| name.clone());
            }
            let reweight = osd.reweight.or(self.states.get(&number).map(|it| it.2));
            node.weight = weight(osd.weight, reweight.unwrap_or(1.0));
            node.state = if osd.is_down { NodeState::Down } else { NodeState::Up };
        }
        for (&number, &(place, is_up, reweight)) in &self.states {
            if !self.osds.is_empty() && !self.osds.contains_key(&number) {
                return Err(place.refuse(format!("osd.{number} is not in the tree; either that is incomplete, or {NOT_ONE_CLUSTER}")));
            }
            let node = draft.node(&osd_name(number));
            if self.osds.is_empty() {
                node.weight = weight(1.0, reweight);
            }
            if !is_up {
                node.state = NodeState::Down;
            }
        }
        if self.states.is_empty()
            && !self.osds.is_empty()
            && self.osds.values().all(|it| it.reweight.is_none())
        {
            draft.warn(format!("this tree has no states, so every OSD was assumed to be up and in; `{TREE}` has them"));
        }
        let has_table =
            draft.apply_tables(|id| if is_number(id) { format!("osd.{id}") } else { id.into() });
        if self.osds.is_empty() && !has_table {
            draft.warn(format!("hosts, racks and weights are not known, so all OSDs were assumed to be alike and apart; `{TREE}` gives them"));
        }
        draft.settle_nodes((!draft.nodes.is_empty()).then_some("the list of OSDs"))
    }
}

/// To the five places that the text shows, so that text and JSON agree.
fn weight(crush: f64, reweight: f64) -> Option<Amount> {
    let [crush, reweight] = [crush, reweight].map(|it| (it * 1e5).round());
    let weight = Amount::from_millionths((crush * reweight / 1e4).round() as i64);
    Some(weight).filter(|it| *it != Amount::whole(1))
}
