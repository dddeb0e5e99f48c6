//! A cluster while its files are being read, with the checks that every system needs.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{
    name_of,
    sections::{Place, Section},
    system_of_line,
};
use crate::{
    error::{Error, Result},
    formats::{
        Opened,
        tables::{self, Table},
    },
    limits::{MOST_MENTIONS, MOST_NESTING, check_count, check_id},
    problems::cluster::{Group, MOST_COPIES, MOST_HOSTS, Node, NodeState, Scenario, Shard, System},
    wording::{counted, listed, quoted},
};

const MOST_COPIES_OF_A_SHARD: usize = 64;
pub const NOT_ONE_CLUSTER: &str =
    "the files seem to be from different clusters, or different times";

#[derive(Default)]
pub struct Draft<'a> {
    /// All but its nodes.
    pub scenario: Scenario,
    pub nodes: BTreeMap<String, Node>,
    pub warnings: Vec<String>,
    /// By shard, where it was first listed.
    pub places: Vec<Place<'a>>,
    positions: HashMap<String, usize>,
    copies: usize,
    /// The nodes in all the groups' own lists.
    mentions: usize,
    /// From tables, until [`Self::apply_tables`].
    tabled: Vec<Node>,
    /// The first line that meant nothing, and how many did.
    passed_over: Option<(Place<'a>, String, usize)>,
}

impl<'a> Draft<'a> {
    pub fn new(system: Option<System>) -> Self {
        Self { scenario: Scenario { system, ..Scenario::default() }, ..Self::default() }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    /// One warning for all the `things`, if there are any. `words` is given the first few names.
    pub fn warn_of<T: AsRef<str>>(
        &mut self,
        things: impl IntoIterator<Item = T>,
        words: impl FnOnce(String) -> String,
    ) {
        let names = listed(things.into_iter().map(|it| quoted(it.as_ref())), 3);
        self.warnings.extend((!names.is_empty()).then(|| words(names)));
    }

    pub fn check_system(&self, found: Option<System>, place: Place) -> Result<()> {
        match found.zip(self.scenario.system) {
            Some((found, own)) if found != own => Err(place.refuse(format!(
                "this is {}'s output, but what came first is {}'s; give one cluster's files",
                name_of(found),
                name_of(own)
            ))),
            _ => Ok(()),
        }
    }

    pub fn pass_over(&mut self, place: Place<'a>, line: &str) -> Result<()> {
        self.check_system(system_of_line(line), place)?;
        self.passed_over.get_or_insert_with(|| (place, quoted(line.trim()), 0)).2 += 1;
        Ok(())
    }

    pub fn pass_over_json(&mut self, section: &Section) -> Result<()> {
        // If it is never closed, it has swallowed the outputs below it.
        section.parse::<serde::de::IgnoredAny>()?;
        self.warn(format!(
            "{}: this JSON is not an output that is read, and was ignored",
            section.start
        ));
        Ok(())
    }

    /// It is added if it is new.
    pub fn node(&mut self, id: &str) -> &mut Node {
        self.nodes.entry(id.into()).or_insert_with(|| Node { id: id.into(), ..Node::default() })
    }

    /// Puts a node in a domain, unless another line has put it elsewhere.
    pub fn locate(&mut self, id: &str, level: &str, domain: &str, place: Place) -> Result<()> {
        let domains = &mut self.node(id).domains;
        check_count(domains.len(), MOST_NESTING, "levels").map_err(|it| place.refuse(it))?;
        let known = domains.entry(level.into()).or_insert_with(|| domain.into());
        if known == domain {
            return Ok(());
        }
        let [id, domain, known] = [id, domain, known].map(quoted);
        Err(place
            .refuse(format!("{id} is in {domain} here, but in {known} above; {NOT_ONE_CLUSTER}")))
    }

    /// Gives its position. A shard may be listed again, but only on the same nodes.
    pub fn add_shard(&mut self, shard: Shard, place: Place<'a>) -> Result<usize> {
        let refuse = |cause: String| place.refuse(format!("{} {cause}", quoted(&shard.id)));
        if !(1..=MOST_COPIES_OF_A_SHARD).contains(&shard.nodes.len()) {
            return Err(refuse(format!("needs from 1 to {MOST_COPIES_OF_A_SHARD} copies")));
        }
        let own = sorted_holders(&shard);
        if let Some(pair) = own.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(refuse(format!("is on {} twice", quoted(pair[0]))));
        }
        if let Some(&position) = self.positions.get(&shard.id) {
            let known = &mut self.scenario.shards[position];
            if sorted_holders(known) != own {
                let first = self.places[position];
                return Err(refuse(format!("is on other nodes at {first}; {NOT_ONE_CLUSTER}")));
            }
            known.bytes = known.bytes.max(shard.bytes);
            // A copy counts as live only if no file doubts it.
            for id in shard.stale {
                if !known.stale.contains(&id) {
                    known.stale.push(id);
                }
            }
            known.leader = known.leader.take().or(shard.leader);
            return Ok(position);
        }
        self.copies += shard.nodes.len();
        check_count(self.copies, MOST_COPIES, "copies").map_err(|it| place.refuse(it))?;
        for id in own.into_iter().chain([&shard.id]) {
            check_id(id).map_err(|it| place.refuse(it))?;
        }
        self.positions.insert(shard.id.clone(), self.places.len());
        self.places.push(place);
        self.scenario.shards.push(shard);
        Ok(self.places.len() - 1)
    }

    pub fn shard(&mut self, id: &str) -> Option<&mut Shard> {
        self.positions.get(id).map(|&position| &mut self.scenario.shards[position])
    }

    /// `only` are the nodes that it may use, if it may not use all.
    pub fn add_group(&mut self, group: Group, only: Option<Vec<String>>) -> Result<()> {
        let nodes = only.filter(|it| it.len() < self.nodes.len());
        self.mentions += nodes.as_ref().map_or(0, Vec::len);
        check_count(self.mentions, MOST_MENTIONS, "nodes in the groups' lists")?;
        self.scenario.groups.push(Group { nodes, ..group });
        Ok(())
    }

    pub fn need_shards(&self, sections: &[Section], things: &str, command: &str) -> Result<()> {
        if !self.places.is_empty() {
            return Ok(());
        }
        let start = sections.first().map(|it| it.start).unwrap_or_default();
        Err(start.refuse(format!("no {things} are listed; add the output of `{command}`")))
    }

    pub fn add_table(&mut self, table: &Table) -> Result<()> {
        self.tabled.extend(tables::cluster_nodes(table, &mut self.warnings)?);
        Ok(())
    }

    /// Whether there were any. A table overrules the system, as it is how a user asks "what if".
    /// `id_of` gives a node's id from its name in a table.
    pub fn apply_tables(&mut self, id_of: impl Fn(&str) -> String) -> bool {
        let (tabled, mut moved) = (std::mem::take(&mut self.tabled), BTreeSet::new());
        for row in &tabled {
            let node = self.node(&id_of(&row.id));
            for (level, domain) in &row.domains {
                if node
                    .domains
                    .insert(level.clone(), domain.clone())
                    .is_some_and(|it| it != *domain)
                {
                    moved.insert(node.id.clone());
                }
            }
            node.weight = row.weight.or(node.weight);
            if row.state != NodeState::Up {
                node.state = row.state;
            }
        }
        self.warn_of(moved, |nodes| {
            format!("the files disagree on where {nodes} should be; the last table was followed")
        });
        !tabled.is_empty()
    }

    /// Adds the nodes that only shards name. With a `list` that should have had them, it refuses them.
    pub fn settle_nodes(&mut self, list: Option<&str>) -> Result<()> {
        for (shard, place) in self.scenario.shards.iter().zip(&self.places) {
            for id in shard.nodes.iter().flatten() {
                if self.nodes.contains_key(id) {
                    continue;
                }
                if let Some(list) = list {
                    return Err(place.refuse(format!(
                        "{} is on {}, which is not in {list}; either that is incomplete, or {NOT_ONE_CLUSTER}",
                        quoted(&shard.id),
                        quoted(id)
                    )));
                }
                self.nodes.insert(id.clone(), Node { id: id.clone(), ..Node::default() });
            }
        }
        check_count(self.nodes.len(), MOST_HOSTS, "nodes").map_err(|it| Error::at("nodes", it))
    }

    /// The level that copies are meant to spread over, where no rule says so.
    pub fn likely_spread(&mut self) -> Option<String> {
        let levels: BTreeSet<&String> =
            self.nodes.values().flat_map(|it| it.domains.keys()).collect();
        let rank = |level: &&String| {
            let words = ["rack", "logical", "zone", "az", "dc", "datacent", "site", "room", "row"];
            let word = words.iter().position(|word| level.to_lowercase().contains(word));
            let mut domains = self.nodes.values().map(|it| it.domains.get(*level));
            let first = domains.next();
            (domains.all(|it| Some(it) == first), word.unwrap_or(words.len()))
        };
        let level = levels.iter().copied().min_by_key(rank)?.clone();
        if levels.iter().filter(|it| **it != "host").count() > 1 {
            self.warn(format!(
                "the nodes have several levels, and copies were assumed to spread over {}; \
                 for another, set each group's spread in the scenario",
                quoted(&level)
            ));
        }
        let outside = self.nodes.values().filter(|it| !it.domains.contains_key(&level));
        let outside: Vec<String> = outside.map(|it| it.id.clone()).collect();
        self.warn_of(outside, |nodes| {
            format!("no {level} is given for {nodes}, so each counts as its own; a table of nodes can give it")
        });
        Some(level)
    }

    pub fn finish(mut self) -> Opened<Scenario> {
        if let Some((place, line, count)) = self.passed_over.take() {
            let others = match count - 1 {
                0 => String::new(),
                others => format!(", like {}", counted(others, "other line")),
            };
            self.warn(format!("{place}: {line} was not understood, and was ignored{others}"));
        }
        for shard in &mut self.scenario.shards {
            shard.leader.take_if(|leader| Some(&*leader) == shard.nodes.first());
        }
        self.scenario.nodes = self.nodes.into_values().collect();
        tables::sort_nodes(&mut self.scenario.nodes);
        Opened { scenario: self.scenario, warnings: self.warnings }
    }
}

fn sorted_holders(shard: &Shard) -> Vec<&String> {
    let mut holders: Vec<_> = shard.nodes.iter().flatten().collect();
    holders.sort_unstable();
    holders
}
