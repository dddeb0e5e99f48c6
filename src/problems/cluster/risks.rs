//! What a placement can survive: its worst failures, its shared domains, and a safe order of restarts.

use serde::{Deserialize, Serialize};

use super::{
    Algorithm, Cluster, Health, Level, NodeState, Problem, explanations,
    waves::carried_out,
    worst_failures::{Outage, worst_outages},
};
use crate::{
    kind::{Kind, Settings},
    trace::Silent,
    wording::{capitalised, counted, grouped, listed, shortened},
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Risks {
    /// For single nodes, and then for each of the problem's levels that has several domains.
    pub levels: Vec<LevelRisks>,
    /// Nodes that can restart together. They are few, but not proven to be the fewest.
    pub batches: Vec<Vec<u32>>,
    /// Nodes that cannot stop even alone without a shard refusing writes.
    pub indispensable: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LevelRisks {
    /// A position in the problem's levels, or none for nodes.
    pub level: Option<usize>,
    /// The worst one, two and three, as far as there are so many.
    pub worst: Vec<Outage>,
    /// How many shards have two copies in one domain, and the first few.
    pub sharing: (usize, Vec<u32>),
}

impl Risks {
    /// "Restart in 3 batches", if any node can.
    pub fn restart(&self) -> Option<String> {
        let nodes = if self.indispensable.is_empty() { "Restart" } else { "Restart the others" };
        let count = self.batches.len();
        let noun = if count == 1 { "batch" } else { "batches" };
        (count > 0).then(|| format!("{nodes} in {} {noun}", grouped(count)))
    }
}

const MOST_NAMED: usize = 3;

impl Problem {
    fn level_name(&self, level: Option<usize>) -> &str {
        level.map_or("node", |level| &self.levels[level].name)
    }

    fn domain_name(&self, level: Option<usize>, domain: u32) -> &str {
        level.map_or_else(
            || &self.nodes[domain as usize].id,
            |level| &self.levels[level].domains[domain as usize].name,
        )
    }

    /// The shards that would be worse off if the nodes that `stops` did, and how they would be.
    pub fn harmed(
        &self,
        placement: &[u32],
        stops: impl Fn(u32) -> bool,
    ) -> impl Iterator<Item = (u32, Health)> {
        (0..self.shards.len() as u32).filter_map(move |shard| {
            let live = self.live_holders(placement, shard);
            let [now, then] = [live.clone().count(), live.filter(|&it| !stops(it)).count()]
                .map(|it| self.rule(shard).health(it as u32));
            (then > now).then_some((shard, then))
        })
    }

    pub fn risks(&self, placement: &[u32]) -> Risks {
        let levels =
            [None].into_iter().chain(self.telling_levels().map(Some)).map(|level| LevelRisks {
                level,
                worst: worst_outages(self, placement, level.map(|it| &self.levels[it])),
                sharing: level
                    .map(|it| self.sharing(placement, &self.levels[it]))
                    .unwrap_or_default(),
            });
        let (batches, indispensable) = self.restart_batches(placement);
        Risks { levels: levels.collect(), batches, indispensable }
    }

    /// "Any two racks", or "Nodes 2 and 6".
    pub fn outage_name(&self, level: Option<usize>, outage: &Outage) -> String {
        let (count, noun) = (outage.domains.len(), self.level_name(level));
        let noun =
            counted(count, noun).split_once(' ').map_or(String::new(), |(_, noun)| noun.into());
        match outage.is_harmless() {
            true => format!("Any {} {noun}", ["one", "two", "three"][count - 1]),
            false => format!(
                "{} {}",
                capitalised(&noun),
                listed(
                    outage.domains.iter().map(|&it| shortened(self.domain_name(level, it), 40)),
                    3
                )
            ),
        }
    }

    /// Sentences on the shards that share a domain, and on the nodes that cannot restart.
    pub fn cautions(&self, risks: &Risks) -> Vec<String> {
        let sharing = risks.levels.iter().filter(|it| it.sharing.0 > 0).map(
            |LevelRisks { level, sharing: (count, first), .. }| {
                let names =
                    listed(first.iter().map(|&it| shortened(&self.shard(it).id, 40)), MOST_NAMED);
                let lead = if *count > first.len() { ", such as" } else { ":" };
                format!(
                    "Two copies share a {} in {}{lead} {names}.",
                    self.level_name(*level),
                    counted(count, "shard")
                )
            },
        );
        let alone = (!risks.indispensable.is_empty()).then(|| {
            format!(
                "Not safe to restart, even alone, as a shard there has no copy to spare: {}.",
                self.node_names(&risks.indispensable, 12)
            )
        });
        sharing.chain(alone).collect()
    }

    pub fn node_names(&self, nodes: &[u32], most: usize) -> String {
        listed(nodes.iter().map(|&it| shortened(&self.nodes[it as usize].id, 60)), most)
    }

    /// The risks of the placement as it is, line by line, and what the plan for any drained nodes makes of them.
    pub fn risks_in_words(&self) -> Vec<String> {
        let mut lines = self.risks_told(&self.placement, "now");
        if self.nodes.iter().any(|node| node.state == NodeState::Leaving)
            && let Ok(solution) =
                Cluster::solve(self, Algorithm::Optimal, &Settings::DEFAULT, &mut Silent)
        {
            lines
                .extend(self.risks_told(&carried_out(self, &solution.placement), "after the plan"));
        }
        lines.extend(explanations::outage(self).map(|outage| format!("Already, {outage}.")));
        lines
    }

    fn risks_told(&self, placement: &[u32], when: &str) -> Vec<String> {
        let risks = self.risks(placement);
        let mut lines =
            vec![format!("The worst that can stop together {when}, in further shards:")];
        for LevelRisks { level, worst, .. } in &risks.levels {
            lines.extend(
                worst.iter().map(|it| format!("  {}: {}", self.outage_name(*level, it), it.harm())),
            );
        }
        lines.extend(self.cautions(&risks));
        lines.extend(risks.restart().map(|it| format!("{it}; fewer may do:")));
        lines.extend(
            (1..).zip(&risks.batches).map(|(number, batch)| {
                format!("  {number}: {}", self.node_names(batch, usize::MAX))
            }),
        );
        lines
    }

    fn sharing(&self, placement: &[u32], level: &Level) -> (usize, Vec<u32>) {
        let shares = |&shard: &u32| {
            let domains = self.holders(placement, shard).map(|node| level.domain_of[node as usize]);
            domains
                .clone()
                .enumerate()
                .any(|(index, domain)| domains.clone().take(index).any(|it| it == domain))
        };
        let sharing = self.planned_shards().filter(shares);
        (sharing.clone().count(), sharing.take(MOST_NAMED).collect())
    }

    /// Fills one batch after another, domain by domain, as a domain is what placements are built to lose.
    fn restart_batches(&self, placement: &[u32]) -> (Vec<Vec<u32>>, Vec<u32>) {
        let (mut tenants, mut spare) =
            (vec![Vec::new(); self.nodes.len()], vec![0; self.shards.len()]);
        for shard in self.planned_shards() {
            let (live, rule) = (self.live_holders(placement, shard), self.rule(shard));
            // One that refuses writes already must at least keep its data.
            let count = live.clone().count() as u32;
            spare[shard as usize] =
                count.checked_sub(rule.needs).unwrap_or(count.saturating_sub(rule.rebuilds_from));
            live.for_each(|node| tenants[node as usize].push(shard as usize));
        }
        let can_stop =
            |node: u32, spare: &[u32]| tenants[node as usize].iter().all(|&shard| spare[shard] > 0);
        let running =
            (0..self.nodes.len() as u32).filter(|&it| match self.nodes[it as usize].state {
                NodeState::Leaving => !tenants[it as usize].is_empty(),
                state => state != NodeState::Down,
            });
        let (mut waiting, indispensable): (Vec<u32>, Vec<u32>) =
            running.partition(|&node| can_stop(node, &spare));
        self.levels
            .iter()
            .for_each(|level| waiting.sort_by_key(|&node| level.domain_of[node as usize]));
        let mut batches = Vec::new();
        while !waiting.is_empty() {
            let joins = |&mut node: &mut u32| {
                let can = can_stop(node, &spare);
                tenants[node as usize]
                    .iter()
                    .take_while(|_| can)
                    .for_each(|&shard| spare[shard] -= 1);
                can
            };
            let batch: Vec<u32> = waiting.extract_if(.., joins).collect();
            batch
                .iter()
                .flat_map(|&node| &tenants[node as usize])
                .for_each(|&shard| spare[shard] += 1);
            batches.push(batch);
        }
        (batches, indispensable)
    }
}
