//! Where a pool's copies may go: by its CRUSH rule, or else as they are now.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use serde::Deserialize;

use super::{DUMP, Osd, RULES, Reader, osd_name, pools::Layout};
use crate::{
    error::Result,
    formats::systems::draft::{Draft, NOT_ONE_CLUSTER},
    limits::{MOST_NESTING, check_count},
    problems::cluster::{Group, Shard},
    wording::quoted,
};

const MOST_POOLS: usize = 2_000;

#[derive(Deserialize, PartialEq)]
pub struct Rule {
    pub rule_id: u32,
    rule_name: String,
    steps: Vec<Step>,
}

#[derive(Deserialize, PartialEq)]
struct Step {
    op: String,
    #[serde(default)]
    item_name: String,
    #[serde(default)]
    num: i64,
    #[serde(default, rename = "type")]
    level: String,
}

impl Osd {
    /// Whether a rule that takes `item`, such as "default" or "default~ssd", can reach it.
    fn is_under(&self, item: &str) -> bool {
        let (bucket, class) =
            item.split_once('~').map_or((item, None), |(it, class)| (it, Some(class)));
        self.buckets.iter().any(|it| it.1 == bucket)
            && (class.is_none() || class == self.class.as_deref())
    }
}

impl Reader<'_> {
    pub(super) fn add_pools(&self, layouts: Vec<Layout>, draft: &mut Draft) -> Result<()> {
        check_count(layouts.len(), MOST_POOLS, "pools")?;
        for Layout { pool, mut group, shards } in layouts {
            let pool = self.pools.get(&pool);
            let barred = match pool.zip(pool.and_then(|it| self.rules.get(&it.rule))) {
                Some((pool, rule)) => {
                    check_count(rule.steps.len(), 100, "steps in a rule")?;
                    follow(rule, pool.size, &mut group, draft);
                    let takes =
                        || rule.steps.iter().filter(|it| it.op == "take").map(|it| &it.item_name);
                    let barred = self.osds_but(|osd| takes().any(|it| osd.is_under(it)));
                    if !barred.is_empty() && barred.len() == self.osds.len() {
                        let cause = format!(
                            "the rule {} reaches no OSD in the tree; {NOT_ONE_CLUSTER}",
                            quoted(&rule.rule_name)
                        );
                        return Err(pool.place.refuse(cause));
                    }
                    barred
                }
                None => self.infer(&mut group, shards, draft),
            };
            let only = draft.nodes.keys().filter(|it| !barred.contains(*it)).cloned().collect();
            draft.add_group(group, Some(only))?;
        }
        Ok(())
    }

    fn osds_but(&self, is_allowed: impl Fn(&Osd) -> bool) -> HashSet<String> {
        self.osds.iter().filter(|it| !is_allowed(it.1)).map(|it| osd_name(*it.0)).collect()
    }

    /// Takes the widest level that no shard crowds, and gives the OSDs of other roots and classes.
    fn infer(
        &self,
        group: &mut Group,
        shards: std::ops::Range<usize>,
        draft: &mut Draft,
    ) -> HashSet<String> {
        let shards = &draft.scenario.shards[shards];
        let mut levels: BTreeMap<&String, BTreeSet<&String>> = BTreeMap::new();
        for (level, domain) in
            draft.nodes.values().flat_map(|it| &it.domains).filter(|it| it.0 != "root")
        {
            levels.entry(level).or_default().insert(domain);
        }
        let is_spread = |shard: &Shard, level: &String| {
            let mut seen = HashSet::new();
            shard
                .nodes
                .iter()
                .flatten()
                .filter_map(|it| draft.nodes[it].domains.get(level))
                .all(|it| seen.insert(it))
        };
        let kept = levels
            .iter()
            .take(MOST_NESTING)
            .filter(|(level, _)| shards.iter().all(|it| is_spread(it, level)));
        group.spread = kept.min_by_key(|it| it.1.len()).map(|it| (*it.0).clone());
        group.per_domain = group.spread.as_ref().map(|_| 1);
        let holders = shards.iter().flat_map(|it| it.nodes.iter().flatten());
        let holders =
            holders.filter_map(|it| self.osds.get(&it.strip_prefix("osd.")?.parse().ok()?));
        let used: HashSet<_> = holders.map(|it| (it.buckets.first(), &it.class)).collect();
        let barred = self.osds_but(|osd| used.contains(&(osd.buckets.first(), &osd.class)));
        if !levels.is_empty() {
            let wanted = if self.rules.is_empty() || !self.pools.is_empty() { RULES } else { DUMP };
            draft.warn(format!(
                "the rule of {} is not known, so it was assumed to keep one copy to a {}{}; `{wanted}` tells",
                quoted(&group.id),
                group.spread.as_deref().unwrap_or("single OSD"),
                if barred.is_empty() { "" } else { ", in the roots and classes that it uses now" }
            ));
        }
        barred
    }
}

/// A group has one level and one limit, which say all that most rules do.
fn follow(rule: &Rule, size: u32, group: &mut Group, draft: &mut Draft) {
    let takes = rule.steps.iter().filter(|it| it.op == "take").count();
    let choices: Vec<&Step> = rule.steps.iter().filter(|it| it.op.starts_with("choose")).collect();
    let count = |step: &&Step| {
        (if step.num > 0 { step.num } else { step.num + i64::from(size) }).clamp(1, size.into())
            as u32
    };
    let Some((outer, inner)) = choices.split_first() else { return };
    let inner = if takes == 1 { inner } else { &[] };
    let per_domain = inner.iter().map(count).fold(1, |all, it| (all * it).min(size));
    if takes != 1 || inner.iter().any(|it| it.level != "osd" && count(it) > 1) {
        draft.warn(format!(
            "the rule {} of {} has more steps than a group can follow, and only its first, over {}, was kept; \
             failures are judged rightly, but a plan may break the rule",
            quoted(&rule.rule_name),
            quoted(&group.id),
            quoted(&outer.level)
        ));
    }
    if outer.level != "osd" && draft.nodes.values().any(|it| it.domains.contains_key(&outer.level))
    {
        (group.spread, group.per_domain) = (Some(outer.level.clone()), Some(per_domain));
    } else if outer.level != "osd" {
        draft.warn(format!(
            "{} spreads over {}, but no OSD is known to be in one; `{}` tells",
            quoted(&group.id),
            quoted(&outer.level),
            super::TREE
        ));
    }
}
