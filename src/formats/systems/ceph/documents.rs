//! Ceph's JSON. Only the fields that are used are kept, as a dump has hundreds for each placement group.

use std::collections::{BTreeMap, HashMap};

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{
    Code, Osd, Pg, Pool, Reader, Rule,
    pools::{osd, pg_id},
};
use crate::{
    error::Result,
    formats::systems::{
        draft::{Draft, NOT_ONE_CLUSTER},
        json::{Keys, with_finite_numbers},
        sections::{Place, Section},
    },
    limits::{MOST_ENTRIES, MOST_NESTING},
    wording::quoted,
};

enum Sort {
    Pgs,
    Tree,
    Map,
    Pools,
    Rules,
}

fn sort_of(keys: &Keys) -> Option<Sort> {
    Some(match () {
        _ if ["pg_ready", "pg_map", "pg_stats", "last_osdmap_epoch"]
            .iter()
            .any(|it| keys.has(it)) =>
        {
            Sort::Pgs
        }
        _ if keys.has("pgid") && keys.has("acting") => Sort::Pgs,
        _ if keys.has("nodes.type_id") && keys.has("nodes.crush_weight") => Sort::Tree,
        _ if keys.has("fsid") && keys.has("crush_version") => Sort::Map,
        _ if keys.has("pool_name") && keys.has("min_size") => Sort::Pools,
        _ if keys.has("rule_id") && keys.has("rule_name") => Sort::Rules,
        _ => return None,
    })
}

pub fn writes_json(keys: &Keys) -> bool {
    sort_of(keys).is_some()
}

#[derive(Deserialize)]
struct PgDump<'a> {
    #[serde(borrow)]
    pg_map: Option<Box<PgDump<'a>>>,
    #[serde(borrow, default)]
    pg_stats: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
struct PgStats {
    pgid: String,
    state: String,
    up: Vec<i64>,
    acting: Vec<i64>,
    acting_primary: i64,
    stat_sum: Option<Sums>,
}

#[derive(Deserialize)]
struct Sums {
    num_bytes: i64,
}

#[derive(Deserialize)]
struct Tree {
    nodes: Vec<Item>,
    #[serde(default)]
    stray: Vec<Item>,
}

#[derive(Deserialize)]
struct Item {
    id: i64,
    name: String,
    #[serde(default, rename = "type")]
    level: String,
    #[serde(default)]
    children: Vec<i64>,
    device_class: Option<String>,
    #[serde(default)]
    crush_weight: f64,
    reweight: Option<f64>,
    status: Option<String>,
}

#[derive(Deserialize)]
struct OsdMap<'a> {
    fsid: String,
    #[serde(default)]
    require_min_compat_client: String,
    #[serde(borrow)]
    pools: Vec<&'a RawValue>,
    #[serde(borrow)]
    osds: Vec<&'a RawValue>,
    #[serde(default)]
    pg_upmap: Vec<Entry>,
    #[serde(default)]
    pg_upmap_items: Vec<Entry>,
    #[serde(default)]
    pg_upmap_primaries: Vec<Entry>,
    #[serde(default)]
    erasure_code_profiles: BTreeMap<String, Code>,
}

#[derive(Deserialize)]
struct Entry {
    pgid: String,
    #[serde(default)]
    osds: Vec<u32>,
    #[serde(default)]
    mappings: Vec<Mapping>,
    primary_osd: Option<u32>,
}

#[derive(Deserialize)]
struct Mapping {
    from: u32,
    to: u32,
}

#[derive(Deserialize)]
struct OsdState {
    osd: u32,
    up: u8,
    weight: f64,
}

#[derive(Deserialize)]
struct PoolDetail {
    #[serde(alias = "pool_id")]
    pool: u32,
    pool_name: String,
    #[serde(rename = "type")]
    sort: u8,
    size: u32,
    min_size: u32,
    #[serde(alias = "crush_ruleset")]
    crush_rule: u32,
    pg_num: u32,
    #[serde(default)]
    erasure_code_profile: String,
    #[serde(default)]
    stripe_width: u32,
}

/// The entries of a document that is a list, or else the document itself.
fn listed<'t>(section: &Section<'t>) -> Result<Vec<&'t RawValue>> {
    if section.text.trim_start().starts_with('[') {
        section.parse()
    } else {
        Ok(vec![section.parse()?])
    }
}

impl<'a> Reader<'a> {
    pub(super) fn document(&mut self, section: &Section<'a>, draft: &mut Draft<'a>) -> Result<()> {
        let Some(sort) = sort_of(&section.keys()) else { return draft.pass_over_json(section) };
        let (text, start) = (with_finite_numbers(section.text), section.start);
        let section = &Section { text: &text, ..*section };
        // A place in the mended text, which outlives it.
        let kept = |place: Place| Place { line: place.line, ..start };
        let mut pools = Vec::new();
        match sort {
            Sort::Pgs => {
                let list = if text.trim_start().starts_with('[') {
                    section.parse()?
                } else {
                    let dump: PgDump = section.parse()?;
                    dump.pg_map.map_or(dump.pg_stats, |it| it.pg_stats)
                };
                for entry in section.entries(list) {
                    let (place, stats) = entry?;
                    self.pgs.push(pg(stats, kept(place))?);
                }
            }
            Sort::Tree => self.tree(section.parse()?, start)?,
            Sort::Map => {
                let mut map: OsdMap = section.parse()?;
                self.set_fsid(&map.fsid, start)?;
                for entry in section.entries(std::mem::take(&mut map.osds)) {
                    let (place, OsdState { osd, up, weight }) = entry?;
                    self.states.insert(osd, (kept(place), up == 1, weight));
                }
                pools = std::mem::take(&mut map.pools);
                self.settings(map);
            }
            Sort::Pools => pools = listed(section)?,
            Sort::Rules => {
                for entry in section.entries::<Rule>(listed(section)?) {
                    let (place, rule) = entry?;
                    if self.rules.get(&rule.rule_id).is_some_and(|it| *it != rule) {
                        return Err(place.refuse(format!(
                            "rule {} is another above; {NOT_ONE_CLUSTER}",
                            rule.rule_id
                        )));
                    }
                    self.rules.insert(rule.rule_id, rule);
                }
            }
        }
        for entry in section.entries::<PoolDetail>(pools) {
            let (place, detail) = entry?;
            let pool = Pool {
                name: detail.pool_name,
                is_coded: detail.sort == 3,
                size: detail.size,
                min_size: detail.min_size,
                rule: detail.crush_rule,
                pg_count: detail.pg_num,
                profile: detail.erasure_code_profile,
                stripe_width: detail.stripe_width,
                place: kept(place),
            };
            self.add_pool(detail.pool, pool)?;
        }
        Ok(())
    }

    fn settings(&mut self, map: OsdMap) {
        self.set_oldest_client(&map.require_min_compat_client);
        self.codes.extend(map.erasure_code_profiles);
        self.map.lists_upmaps = true;
        let upmaps = &mut self.map.upmaps;
        for Entry { pgid, osds, .. } in map.pg_upmap {
            upmaps.entry(pgid).or_default().set = osds;
        }
        for Entry { pgid, mappings, .. } in map.pg_upmap_items {
            upmaps.entry(pgid).or_default().items =
                mappings.iter().map(|it| [it.from, it.to]).collect();
        }
        for Entry { pgid, primary_osd, .. } in map.pg_upmap_primaries {
            upmaps.entry(pgid).or_default().primary = primary_osd;
        }
    }

    fn tree(&mut self, tree: Tree, place: Place) -> Result<()> {
        let items: HashMap<i64, &Item> =
            tree.nodes.iter().chain(&tree.stray).map(|it| (it.id, it)).collect();
        let children: std::collections::HashSet<&i64> =
            tree.nodes.iter().flat_map(|it| &it.children).collect();
        let tops = tree.nodes.iter().chain(&tree.stray).filter(|it| !children.contains(&it.id));
        let mut waiting: Vec<(&Item, usize)> = tops.rev().map(|it| (it, 0)).collect();
        let (mut path, mut visits) = (Vec::<&Item>::new(), 0);
        while let Some((item, depth)) = waiting.pop() {
            visits += 1 + item.children.len();
            if depth > MOST_NESTING || visits > MOST_ENTRIES / 10 {
                return Err(place.refuse("the tree is too large, or a bucket is inside itself"));
            }
            path.truncate(depth);
            if let Ok(number) = u32::try_from(item.id) {
                let osd = Osd {
                    class: item.device_class.clone().filter(|it| !it.is_empty()),
                    weight: item.crush_weight,
                    reweight: item.reweight,
                    is_down: item.status.as_ref().is_some_and(|it| it != "up"),
                    buckets: path.iter().map(|it| (it.level.clone(), it.name.clone())).collect(),
                };
                self.add_osd(number, osd, place)?;
            }
            path.push(item);
            waiting
                .extend(item.children.iter().filter_map(|id| Some((*items.get(id)?, depth + 1))));
        }
        Ok(())
    }
}

fn pg(stats: PgStats, place: Place) -> Result<Pg> {
    let refuse = || place.refuse(format!("{} is not a placement group's id", quoted(&stats.pgid)));
    Ok(Pg {
        id: pg_id(&stats.pgid).ok_or_else(refuse)?,
        state: stats.state,
        up: stats.up.into_iter().map(osd).collect(),
        acting: stats.acting.into_iter().map(osd).collect(),
        primary: osd(stats.acting_primary),
        bytes: stats.stat_sum.map_or(0, |it| it.num_bytes.max(0) as u64),
        place,
    })
}
