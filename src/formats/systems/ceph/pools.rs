//! Placement groups, and what their pools ask of them.

use std::{collections::BTreeSet, ops::Range};

use serde::Deserialize;

use super::{DUMP, PGS, Reader, osd_name};
use crate::{
    error::Result,
    formats::systems::{
        draft::{Draft, NOT_ONE_CLUSTER},
        sections::{Place, is_number},
    },
    limits::check_id,
    problems::cluster::{Group, Shard},
    wording::{counted, grouped, quoted},
};

const USUAL_STRIPE_UNIT: u32 = 4_096;

/// OSDs by position; `None` is a missing chunk.
pub type Set = Vec<Option<u32>>;

/// Ceph writes no OSD as -1, or as the largest number.
pub fn osd(number: i64) -> Option<u32> {
    u32::try_from(number).ok().filter(|&it| it < i32::MAX as u32)
}

/// The pool and the number in "2.1f".
pub fn pg_id(word: &str) -> Option<(u32, u32)> {
    let (pool, seed) = word.split_once('.').filter(|it| is_number(it.0))?;
    Some((pool.parse().ok()?, u32::from_str_radix(seed, 16).ok()?))
}

pub struct Pg<'a> {
    pub id: (u32, u32),
    pub state: String,
    pub up: Set,
    pub acting: Set,
    pub primary: Option<u32>,
    pub bytes: u64,
    pub place: Place<'a>,
}

pub struct Pool<'a> {
    pub name: String,
    pub is_coded: bool,
    pub size: u32,
    pub min_size: u32,
    pub rule: u32,
    pub pg_count: u32,
    pub profile: String,
    pub stripe_width: u32,
    pub place: Place<'a>,
}

/// An erasure-code profile.
#[derive(Deserialize)]
pub struct Code {
    k: Option<String>,
    plugin: Option<String>,
}

/// A pool as a group, before its rule is known.
pub struct Layout {
    pub pool: u32,
    pub group: Group,
    /// The positions of its shards.
    pub shards: Range<usize>,
}

impl<'a> Reader<'a> {
    pub(super) fn add_pool(&mut self, number: u32, pool: Pool<'a>) -> Result<()> {
        check_id(&pool.name).map_err(|it| pool.place.refuse(it))?;
        if !(1..=64).contains(&pool.size) {
            return Err(pool.place.refuse("a pool's size must be from 1 to 64"));
        }
        let settings = |it: &Pool| (it.name.clone(), it.size, it.min_size, it.rule);
        match self.pools.get(&number) {
            Some(known) if settings(known) != settings(&pool) => Err(pool
                .place
                .refuse(format!("pool {number} is another at {}; {NOT_ONE_CLUSTER}", known.place))),
            Some(known) if !known.profile.is_empty() => Ok(()),
            _ => {
                self.pools.insert(number, pool);
                Ok(())
            }
        }
    }

    pub(super) fn add_pgs(&mut self, draft: &mut Draft<'a>) -> Result<Vec<Layout>> {
        let mut pgs = std::mem::take(&mut self.pgs);
        pgs.sort_by_key(|it| it.id);
        let mut layouts = Vec::new();
        for pgs in pgs.chunk_by(|one, other| one.id.0 == other.id.0) {
            let (pool, start) = (pgs[0].id.0, draft.places.len());
            let (group, size) = self.group(pgs, draft)?;
            for pg in pgs {
                let padded = |set: &Set| {
                    let missing = std::iter::repeat_n(None, size.saturating_sub(set.len()));
                    set.iter().copied().chain(missing).collect::<Set>()
                };
                if pg.primary.is_some() && !pg.acting.contains(&pg.primary) {
                    return Err(pg.place.cut_short("the primary is not in the acting set"));
                }
                let shard = Shard {
                    id: name(pg),
                    group: Some(group.id.clone()),
                    nodes: padded(&pg.acting).into_iter().map(|it| it.map(osd_name)).collect(),
                    leader: Some(pg.primary.map(osd_name)),
                    bytes: pg.bytes.div_ceil(group.rebuilds_from.unwrap_or(1).into()),
                    ..Shard::default()
                };
                draft.add_shard(shard, pg.place)?;
                if pg.up != pg.acting {
                    self.map.remapped.insert(name(pg), padded(&pg.up));
                }
            }
            self.check_count(pgs, draft.places.len() - start, draft)?;
            layouts.push(Layout { pool, group, shards: start..draft.places.len() });
        }
        self.warn_of_states(&pgs, draft);
        Ok(layouts)
    }

    fn check_count(&self, pgs: &[Pg], found: usize, draft: &mut Draft) -> Result<()> {
        let (last, place) =
            (&pgs[pgs.len() - 1], pgs.iter().map(|it| it.place).max_by_key(|it| it.line));
        let place = place.unwrap_or_default();
        match self.pools.get(&last.id.0) {
            Some(pool) if found != pool.pg_count as usize || last.id.1 >= pool.pg_count => {
                let (name, has) = (quoted(&pool.name), counted(pool.pg_count, "placement group"));
                let what = format!("{name} has {has}, but the list has {}", grouped(found));
                let other = || {
                    place.refuse(format!("{what}, up to {}; {NOT_ONE_CLUSTER}", self::name(last)))
                };
                Err(if last.id.1 < pool.pg_count { place.cut_short(&what) } else { other() })
            }
            None if last.id.1 as usize >= found => {
                draft.warn(format!(
                    "{place}: some placement groups of pool {} are not listed, so the output is cut short or filtered; `{PGS}` lists all",
                    last.id.0
                ));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// The pool of these placement groups, and its size.
    fn group(&self, pgs: &[Pg], draft: &mut Draft) -> Result<(Group, usize)> {
        let number = pgs[0].id.0;
        if let Some(pool) = self.pools.get(&number) {
            let rebuilds_from = pool.is_coded.then(|| self.data_chunks(pool, draft));
            let group = Group {
                id: pool.name.clone(),
                needs: Some(pool.min_size),
                rebuilds_from,
                ..Group::default()
            };
            return Ok((group, pool.size as usize));
        }
        if !self.pools.is_empty() {
            let cause = format!(
                "pool {number} is not in the list of pools; either that is incomplete, or {NOT_ONE_CLUSTER}"
            );
            return Err(pgs[0].place.refuse(cause));
        }
        let size = pgs.iter().map(|it| it.up.len()).max().unwrap_or(0).clamp(1, 64) as u32;
        // Only an erasure code keeps the place of what is missing, and few keep five whole copies.
        let is_coded = size > 2 && (size > 4 || pgs.iter().any(|it| it.acting.contains(&None)));
        let chunks = is_coded.then(|| (size - 2).max(2));
        let needs = chunks.map_or(size - size / 2, |it| (it + 1).min(size - 1));
        let sort = chunks.map_or("replicated".into(), |it| format!("erasure-coded with k={it}"));
        draft.warn(format!("pool {number} was assumed to be {sort}, with size {size} and min_size {needs}; `{DUMP}` tells"));
        let group = Group {
            id: format!("pool {number}"),
            needs: Some(needs),
            rebuilds_from: chunks,
            ..Group::default()
        };
        Ok((group, size as usize))
    }

    /// An erasure code's k.
    fn data_chunks(&self, pool: &Pool, draft: &mut Draft) -> u32 {
        let (code, name) = (self.codes.get(&pool.profile), quoted(&pool.name));
        if let Some(plugin @ ("lrc" | "shec")) = code.and_then(|it| it.plugin.as_deref()) {
            draft.warn(format!("any k chunks were assumed to rebuild {name}, but with {plugin} some do not, so a failure may lose more"));
        }
        if let Some(chunks) = code
            .and_then(|it| it.k.as_ref()?.parse().ok())
            .filter(|it| (1..=pool.size).contains(it))
        {
            return chunks;
        }
        let by_stripe = Some(pool.stripe_width / USUAL_STRIPE_UNIT)
            .filter(|it| (2..=pool.min_size).contains(it));
        let (chunks, source) = by_stripe
            .map_or((pool.min_size.saturating_sub(1).max(2), "min_size"), |it| {
                (it, "stripe width")
            });
        draft.warn(format!(
            "k={chunks} was assumed for {name}, from its {source}; `{DUMP}` has its profile"
        ));
        chunks
    }

    fn warn_of_states(&self, pgs: &[Pg], draft: &mut Draft) {
        let has = |pg: &Pg, words: &[&str]| pg.state.split('+').any(|it| words.contains(&it));
        let unsure = pgs.iter().filter(|it| {
            has(it, &["unknown", "stale", "down", "incomplete", "peering", "creating"])
        });
        draft.warn_of(unsure.map(name), |pgs| {
            format!("Ceph does not serve {pgs} now, or has no news, so the acting set may not be where the data is; `ceph health detail` says why")
        });
        let behind = pgs.iter().filter(|it| {
            has(it, &["recovering", "recovery_wait", "recovery_unfound", "inconsistent"])
        });
        draft.warn_of(behind.map(name), |pgs| {
            format!("a copy of {pgs} is behind, but the list does not say which, so all were taken as in sync; list them again after recovery")
        });
        draft.warn_of(self.map.remapped.keys(), |pgs| {
            format!("Ceph is moving {pgs}; the acting set was read, as the data is there, and a plan's commands overrule those moves")
        });
        let listed: BTreeSet<u32> = pgs.iter().map(|it| it.id.0).collect();
        let absent: Vec<&Pool> =
            self.pools.iter().filter(|it| !listed.contains(it.0)).map(|it| it.1).collect();
        let place = absent.first().map(|it| it.place).unwrap_or_default();
        draft.warn_of(absent.iter().map(|it| &it.name), |pools| {
            format!("{place}: no placement group of {pools} is listed, so that list is cut short or filtered; `{PGS}` lists all")
        });
    }
}

fn name(pg: &Pg) -> String {
    format!("{}.{:x}", pg.id.0, pg.id.1)
}
