//! A valid cluster, by index, and the rules that its placement must keep.

use std::{collections::BTreeMap, ops::Range};

use fixedbitset::FixedBitSet;

use super::{Balance, NodeState, System};

/// In a [`Placement`], a copy that is missing or has found no node.
pub const NO_NODE: u32 = u32::MAX;

/// The node of every copy of every shard in turn. [`Replicated::slots`] are one shard's.
pub type Placement = Vec<u32>;

pub struct Problem {
    pub system: Option<System>,
    pub balance: Balance,
    pub at_once: u32,
    pub nodes: Vec<Host>,
    /// From the one with the most domains to the one with the fewest.
    pub levels: Vec<Level>,
    /// The scenario's, and then one with the defaults.
    pub groups: Vec<Rule>,
    pub shards: Vec<Replicated>,
    pub placement: Placement,
    /// The different sets of open nodes that groups may use.
    pub(super) targets: Vec<FixedBitSet>,
}

pub struct Host {
    pub id: String,
    /// In millionths.
    pub weight: i64,
    pub state: NodeState,
}

impl Host {
    pub fn is_open(&self) -> bool {
        self.state == NodeState::Up && self.weight > 0
    }
}

/// Hosts, racks or zones. A node that the scenario puts in none is a domain of its own.
pub struct Level {
    pub name: String,
    pub domains: Vec<Domain>,
    /// By node.
    pub domain_of: Vec<u32>,
}

pub struct Domain {
    pub name: String,
    pub nodes: FixedBitSet,
    /// Whether it is a node that the scenario puts in no domain.
    pub is_lone: bool,
}

impl Level {
    /// `names` has each node's domain, or its id if it has none.
    pub fn new<'a>(name: &str, names: &[Result<&'a str, &'a str>]) -> Self {
        let (mut indices, mut domains) = (BTreeMap::new(), Vec::<Domain>::new());
        let place = |(node, &name): (usize, &Result<&'a str, &'a str>)| {
            let index = *indices.entry(name).or_insert(domains.len());
            if index == domains.len() {
                let (Ok(own) | Err(own)) = name;
                let nodes = FixedBitSet::with_capacity(names.len());
                domains.push(Domain { name: own.into(), nodes, is_lone: name.is_err() });
            }
            domains[index].nodes.insert(node);
            index as u32
        };
        let domain_of = names.iter().enumerate().map(place).collect();
        Self { name: name.into(), domains, domain_of }
    }
}

pub struct Rule {
    pub id: String,
    /// The live copies that a shard needs to serve: never fewer than it is rebuilt from.
    pub needs: u32,
    pub rebuilds_from: u32,
    /// A position in [`Problem::levels`].
    pub spread: Option<usize>,
    /// A position in [`Problem::targets`].
    pub(super) targets: usize,
}

pub struct Replicated {
    pub id: String,
    pub group: u32,
    pub(super) slots: Range<u32>,
    /// [`NO_NODE`] for none.
    pub leader: u32,
    pub stale: Vec<u32>,
    pub bytes: u64,
    /// The most of its copies in one domain.
    pub limit: u32,
    /// How many of its copies fit on open nodes.
    pub placeable: u32,
    pub health: Health,
}

impl Replicated {
    pub fn slots(&self) -> Range<usize> {
        self.slots.start as usize..self.slots.end as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Health {
    Serving,
    /// It has too few live copies to take writes.
    Unavailable,
    /// It has too few to make another.
    Lost,
}

impl Rule {
    pub fn health(&self, live: u32) -> Health {
        match live {
            _ if live < self.rebuilds_from => Health::Lost,
            _ if live < self.needs => Health::Unavailable,
            _ => Health::Serving,
        }
    }
}

impl Problem {
    pub fn shard(&self, shard: u32) -> &Replicated {
        &self.shards[shard as usize]
    }

    pub fn rule(&self, shard: u32) -> &Rule {
        &self.groups[self.shard(shard).group as usize]
    }

    /// The shards that a plan is made for: all but the lost.
    pub fn planned_shards(&self) -> impl Iterator<Item = u32> + Clone {
        (0..self.shards.len() as u32).filter(|&it| self.shard(it).health != Health::Lost)
    }

    /// Where the scenario has a shard's copies, missing ones included.
    pub fn homes(&self, shard: u32) -> &[u32] {
        &self.placement[self.shard(shard).slots()]
    }

    /// The nodes that hold a shard in `placement`.
    pub fn holders<'a>(
        &self,
        placement: &'a [u32],
        shard: u32,
    ) -> impl Iterator<Item = u32> + Clone + use<'a> {
        placement[self.shard(shard).slots()].iter().copied().filter(|&node| node != NO_NODE)
    }

    pub fn is_live(&self, shard: u32, node: u32) -> bool {
        self.nodes.get(node as usize).is_some_and(|it| it.state != NodeState::Down)
            && !self.shard(shard).stale.contains(&node)
    }

    pub fn live_holders(&self, placement: &[u32], shard: u32) -> impl Iterator<Item = u32> + Clone {
        self.holders(placement, shard).filter(move |&node| self.is_live(shard, node))
    }

    /// The open nodes that a shard's group may use.
    pub fn targets(&self, shard: u32) -> &FixedBitSet {
        &self.targets[self.rule(shard).targets]
    }

    /// The positions of the levels that have several domains, and fewer than there are nodes.
    pub fn telling_levels(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.levels.len())
            .filter(|&it| (2..self.nodes.len()).contains(&self.levels[it].domains.len()))
    }

    /// The level that a shard's copies spread over.
    pub fn spread(&self, shard: u32) -> Option<&Level> {
        self.rule(shard).spread.map(|level| &self.levels[level])
    }

    /// Whether `node` may hold a copy of a shard whose other copies are on `others`.
    pub fn admits(&self, shard: u32, others: impl Iterator<Item = u32> + Clone, node: u32) -> bool {
        let has_room = |level: &Level| {
            let domain = level.domain_of[node as usize];
            let beside = others.clone().filter(|&it| level.domain_of[it as usize] == domain);
            (beside.count() as u32) < self.shard(shard).limit
        };
        self.targets(shard).contains(node as usize)
            && others.clone().all(|it| it != node)
            && self.spread(shard).is_none_or(has_room)
    }

    /// Makes `set` all the nodes that [`Self::admits`].
    pub(super) fn admitting(
        &self,
        shard: u32,
        others: impl Iterator<Item = u32> + Clone,
        set: &mut FixedBitSet,
    ) {
        set.clone_from(self.targets(shard));
        let (spread, limit) = (self.spread(shard), self.shard(shard).limit as usize);
        for other in others.clone() {
            set.remove(other as usize);
            let Some(Level { domain_of, domains, .. }) = spread else { continue };
            let domain = domain_of[other as usize];
            if limit == 1
                || others.clone().filter(|&it| domain_of[it as usize] == domain).count() >= limit
            {
                set.difference_with(&domains[domain as usize].nodes);
            }
        }
    }

    /// The live copies, on open nodes if there are any.
    pub fn candidates_to_lead(
        &self,
        placement: &[u32],
        shard: u32,
    ) -> impl Iterator<Item = u32> + Clone {
        let (live, is_open) =
            (self.live_holders(placement, shard), |node: u32| self.nodes[node as usize].is_open());
        let has_open = live.clone().any(is_open);
        live.filter(move |&node| !has_open || is_open(node))
    }

    /// By node, the copies of the planned shards.
    pub fn loads(&self, placement: &[u32]) -> Vec<u32> {
        let mut loads = vec![0; self.nodes.len()];
        let copies = self.planned_shards().flat_map(|shard| self.holders(placement, shard));
        copies.for_each(|node| loads[node as usize] += 1);
        loads
    }

    /// The copies that `placement` has on nodes where the scenario has none, by shard and node.
    pub fn arrivals(&self, placement: &[u32]) -> impl Iterator<Item = (u32, u32)> {
        self.planned_shards().flat_map(move |shard| {
            let new = self
                .holders(placement, shard)
                .filter(move |node| !self.homes(shard).contains(node));
            new.map(move |node| (shard, node))
        })
    }

    /// By shard, its leader now.
    pub fn leaders(&self) -> Vec<u32> {
        self.shards.iter().map(|shard| shard.leader).collect()
    }

    /// How many shards `leaders` gives a new one.
    pub fn leader_changes(&self, leaders: &[u32]) -> usize {
        self.shards
            .iter()
            .zip(leaders)
            .filter(|&(shard, &new)| new != NO_NODE && new != shard.leader)
            .count()
    }

    pub fn node_id(&self, node: u32) -> Option<&String> {
        self.nodes.get(node as usize).map(|it| &it.id)
    }
}
