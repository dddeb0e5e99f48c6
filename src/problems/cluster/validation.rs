//! From a scenario to a problem, or to the place of its first fault.

use std::collections::{BTreeSet, HashMap};

use fixedbitset::FixedBitSet;

use super::{
    Balance, Group, Health, Host, Level, MOST_COPIES, MOST_HOSTS, NO_NODE, Problem, Replicated,
    Rule, Scenario, Shard,
};
use crate::{
    amount::{Amount, greatest_common_divisor},
    error::{Error, Result},
    kind::IdIndex,
    limits::{check_count, check_id},
    wording::{grouped, listed, quoted},
};

const MOST_LEVELS: usize = 12;
const MOST_COPIES_OF_A_SHARD: usize = 64;
const MOST_WEIGHT: Amount = Amount::whole(1_000_000);
const MOST_BYTES_OF_A_COPY: u64 = 1 << 50;
const MOST_BYTES_IN_ALL: u128 = 1 << 60;
/// Groups × nodes, where each group is evened out.
const MOST_PAIRS: usize = 500_000;

impl Problem {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        let Scenario { nodes, groups, shards, .. } = scenario;
        check_sizes(scenario)?;
        let node_index = IdIndex::new("nodes", "node", nodes.iter().map(|it| &it.id))?;
        let group_index = IdIndex::new("groups", "group", groups.iter().map(|it| &it.id))?;
        IdIndex::new("shards", "shard", shards.iter().map(|it| &it.id))?;
        let mut problem = Self {
            system: scenario.system,
            balance: scenario.balance,
            at_once: at_least_one(scenario.at_once, || "at_once".into())?.unwrap_or(2),
            nodes: hosts(scenario)?,
            levels: levels(scenario)?,
            groups: Vec::new(),
            shards: Vec::with_capacity(shards.len()),
            placement: Vec::new(),
            targets: Vec::new(),
        };
        let mut known_targets = HashMap::new();
        for (index, group) in groups.iter().chain([&Group::default()]).enumerate() {
            problem.add_group(index, group, &node_index, &mut known_targets)?;
        }
        let mut rooms = HashMap::new();
        for (index, shard) in shards.iter().enumerate() {
            let group = match &shard.group {
                Some(id) => group_index.find(id, || format!("shards[{index}].group"))?,
                None => groups.len() as u32,
            };
            let (rule, per_domain) = (
                &problem.groups[group as usize],
                groups.get(group as usize).and_then(|it| it.per_domain),
            );
            let key = (rule.targets, rule.spread, per_domain, shard.nodes.len());
            let room = *rooms
                .entry(key)
                .or_insert_with(|| problem.room(rule, per_domain, shard.nodes.len() as u32));
            problem.add_shard(shard, group, room, &node_index)?;
        }
        Ok(problem)
    }

    fn add_group(
        &mut self,
        index: usize,
        group: &Group,
        nodes: &IdIndex,
        known: &mut HashMap<FixedBitSet, usize>,
    ) -> Result<()> {
        let place = |field: &'static str| move || format!("groups[{index}].{field}");
        let mut targets = FixedBitSet::with_capacity(self.nodes.len());
        match &group.nodes {
            None => targets.insert_range(..),
            Some(ids) => {
                for id in ids {
                    targets.insert(nodes.find(id, place("nodes"))? as usize);
                }
            }
        }
        (0..self.nodes.len())
            .filter(|&it| !self.nodes[it].is_open())
            .for_each(|it| targets.remove(it));
        let targets = *known.entry(targets).or_insert_with_key(|targets| {
            self.targets.push(targets.clone());
            self.targets.len() - 1
        });
        at_least_one(group.per_domain, place("per_domain"))?;
        let rebuilds_from = at_least_one(group.rebuilds_from, place("rebuilds_from"))?.unwrap_or(1);
        let spread =
            self.levels.iter().position(|level| Some(&level.name) == group.spread.as_ref());
        let needs = group.needs.unwrap_or(1).max(rebuilds_from);
        self.groups.push(Rule { id: group.id.clone(), needs, rebuilds_from, spread, targets });
        Ok(())
    }

    /// The most copies in a domain, and how many of `copies` then fit.
    fn room(&self, rule: &Rule, per_domain: Option<u32>, copies: u32) -> (u32, u32) {
        let targets = &self.targets[rule.targets];
        let sizes: Vec<u32> = match rule.spread {
            Some(level) => self.levels[level]
                .domains
                .iter()
                .map(|it| it.nodes.intersection_count(targets) as u32)
                .collect(),
            None => vec![1; targets.count_ones(..)],
        };
        let fitting = |limit: u32| sizes.iter().map(|&size| size.min(limit)).sum::<u32>();
        let limit = per_domain
            .unwrap_or_else(|| (1..copies).find(|&it| fitting(it) >= copies).unwrap_or(copies));
        (limit, fitting(limit).min(copies))
    }

    fn add_shard(
        &mut self,
        shard: &Shard,
        group: u32,
        (limit, placeable): (u32, u32),
        nodes: &IdIndex,
    ) -> Result<()> {
        let (index, start) = (self.shards.len(), self.placement.len());
        let place = |field: &'static str| move || format!("shards[{index}].{field}");
        let find =
            |id: Option<&String>, field| id.map_or(Ok(NO_NODE), |id| nodes.find(id, place(field)));
        if !(1..=MOST_COPIES_OF_A_SHARD).contains(&shard.nodes.len()) {
            let cause = format!(
                "{} needs from 1 to {MOST_COPIES_OF_A_SHARD} copies; a missing one is null",
                quoted(&shard.id)
            );
            return Err(Error::at(place("nodes")(), cause));
        }
        if shard.bytes > MOST_BYTES_OF_A_COPY {
            return Err(Error::limit_at(place("bytes")(), "a copy may have up to 2⁵⁰ bytes"));
        }
        for id in &shard.nodes {
            let node = find(id.as_ref(), "nodes")?;
            if let Some(id) = id.as_ref().filter(|_| self.placement[start..].contains(&node)) {
                return Err(Error::at(
                    place("nodes")(),
                    format!("{} lists node {} twice", quoted(&shard.id), quoted(id)),
                ));
            }
            self.placement.push(node);
        }
        if let Some(id) =
            shard.stale.iter().find(|&id| !shard.nodes.iter().flatten().any(|it| it == id))
        {
            return Err(Error::at(
                place("stale")(),
                format!("{} has no copy on {}", quoted(&shard.id), quoted(id)),
            ));
        }
        self.shards.push(Replicated {
            id: shard.id.clone(),
            slots: start as u32..self.placement.len() as u32,
            leader: find(shard.present_leader(), "leader")?,
            stale: shard.stale.iter().map(|id| find(Some(id), "stale")).collect::<Result<_>>()?,
            bytes: shard.bytes,
            health: Health::Serving,
            group,
            limit,
            placeable,
        });
        let live = self.live_holders(&self.placement, index as u32).count();
        self.shards[index].health = self.groups[group as usize].health(live as u32);
        Ok(())
    }
}

fn at_least_one(count: Option<u32>, place: impl FnOnce() -> String) -> Result<Option<u32>> {
    if count == Some(0) { Err(Error::at(place(), "it must be at least 1")) } else { Ok(count) }
}

fn check_sizes(Scenario { nodes, groups, shards, balance, .. }: &Scenario) -> Result<()> {
    check_count(nodes.len(), MOST_HOSTS, "nodes")?;
    check_count(shards.iter().map(|it| it.nodes.len()).sum(), MOST_COPIES, "copies")?;
    if shards.iter().map(|it| u128::from(it.bytes) * it.nodes.len() as u128).sum::<u128>()
        > MOST_BYTES_IN_ALL
    {
        return Err(Error::limit_at("shards", "all copies together may have up to 2⁶⁰ bytes"));
    }
    if *balance == Balance::Group && groups.len().saturating_mul(nodes.len()) > MOST_PAIRS {
        let cause = format!(
            "groups × nodes may be up to {} if each group is evened out; use total",
            grouped(MOST_PAIRS)
        );
        return Err(Error::limit_at("balance", cause));
    }
    Ok(())
}

fn hosts(scenario: &Scenario) -> Result<Vec<Host>> {
    let host = |(index, node): (usize, &super::Node)| {
        let weight = node.weight.unwrap_or(Amount::whole(1));
        if !(Amount::ZERO..=MOST_WEIGHT).contains(&weight) {
            return Err(Error::at(
                format!("nodes[{index}].weight"),
                format!("{weight} is not from 0 to {}", grouped(MOST_WEIGHT)),
            ));
        }
        Ok(Host { id: node.id.clone(), weight: weight.millionths(), state: node.state })
    };
    let hosts: Vec<Host> = scenario.nodes.iter().enumerate().map(host).collect::<Result<_>>()?;
    // Prices are compared as floats, which keep any two of these fractions apart. For leaders, 0 counts as 1.
    let weights = || hosts.iter().map(|it| if it.weight == 0 { Amount::SCALE } else { it.weight });
    let finest = weights().max().unwrap_or(1) / weights().fold(0, greatest_common_divisor).max(1);
    if finest.saturating_mul(2 * scenario.shards.len() as i64 + 1) >= 1 << 52 {
        return Err(Error::limit_at(
            "nodes",
            "the weights have too many digits to compare exactly for so many shards; round them",
        ));
    }
    Ok(hosts)
}

fn levels(scenario: &Scenario) -> Result<Vec<Level>> {
    let names: BTreeSet<&String> =
        scenario.nodes.iter().flat_map(|node| node.domains.keys()).collect();
    check_count(names.len(), MOST_LEVELS, "levels")?;
    for (index, node) in scenario.nodes.iter().enumerate() {
        let mut texts = node.domains.iter().flat_map(|(level, domain)| [level, domain]);
        texts
            .try_for_each(|text| check_id(text))
            .map_err(|cause| Error::at(format!("nodes[{index}].in"), cause))?;
    }
    let level = |&name: &&String| {
        let domains = scenario
            .nodes
            .iter()
            .map(|node| node.domains.get(name).map(String::as_str).ok_or(node.id.as_str()));
        Level::new(name, &domains.collect::<Vec<_>>())
    };
    let mut levels: Vec<Level> = names.iter().map(level).collect();
    levels.sort_by_key(|level| std::cmp::Reverse(level.domains.len()));
    Ok(levels)
}

/// A group that spreads over a level which no node is in is most likely misspelt.
pub fn unknown_spread(scenario: &Scenario) -> Option<String> {
    let levels: BTreeSet<&String> =
        scenario.nodes.iter().flat_map(|node| node.domains.keys()).collect();
    let unknown: BTreeSet<&String> = scenario
        .groups
        .iter()
        .flat_map(|it| &it.spread)
        .filter(|it| !levels.contains(it))
        .collect();
    let names = listed(unknown.iter().map(|it| quoted(it)), 3);
    (!unknown.is_empty())
        .then(|| format!("no node is in any {names}, so each counts as a domain of its own"))
}
