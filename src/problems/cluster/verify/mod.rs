//! Checks a plan against the scenario alone: that it is safe, that its figures are right, and that its
//! prices prove it the best.

mod prices;

use std::collections::{BTreeSet, HashMap};

use rustc_hash::FxHashMap;

use super::{Answer, Balance, Group, NodeState, Scenario, Shard};
use crate::kind::{Outcome, Status, ensure};
use prices::{Market, check_copies, check_leaders};

type Check = Result<(), String>;

/// What the shards of one group with so many copies may do.
struct Rules {
    may_use: Vec<bool>,
    /// By node. A node in no domain has a number of its own.
    domains: Vec<usize>,
    limit: usize,
    placeable: usize,
}

impl Rules {
    fn crowd(&self, nodes: &[usize], node: usize) -> usize {
        nodes.iter().filter(|&&it| self.domains[it] == self.domains[node]).count()
    }

    /// Takes each of `nodes` in turn that still fits.
    fn fill(&self, nodes: impl Iterator<Item = usize>) -> Vec<usize> {
        let (mut taken, mut nodes) =
            (Vec::with_capacity(self.placeable), nodes.filter(|&it| self.may_use[it]));
        while let Some(node) = nodes.next().filter(|_| taken.len() < self.placeable) {
            taken.extend((self.crowd(&taken, node) < self.limit).then_some(node));
        }
        taken
    }
}

/// A shard that is not lost, by index.
struct Row<'a> {
    shard: &'a Shard,
    class: usize,
    rules: usize,
    old: Vec<usize>,
    new: Vec<usize>,
    old_leader: Option<usize>,
    leader: Option<usize>,
    may_lead: Vec<usize>,
}

pub fn verify(scenario: &Scenario, outcome: &Outcome<Answer>) -> Check {
    let answer = outcome.answer.as_ref().ok_or("there is no plan")?;
    let nodes: FxHashMap<&str, usize> =
        scenario.nodes.iter().enumerate().map(|(index, it)| (&*it.id, index)).collect();
    let groups: FxHashMap<&str, usize> =
        scenario.groups.iter().enumerate().map(|(index, it)| (&*it.id, index)).collect();
    let find = |id: &String| nodes.get(&**id).copied().ok_or("a node is unknown");
    let indices =
        |ids: &[Option<String>]| ids.iter().flatten().map(find).collect::<Result<Vec<_>, _>>();
    let count = scenario.shards.len();
    ensure(
        answer.placement.iter().len() == count && answer.leaders.iter().len() == count,
        "a shard is left out",
    )?;

    let (mut rules, mut known, mut rows) = (Vec::new(), HashMap::new(), Vec::new());
    let (mut unavailable, mut lost, mut unplaced, defaults) =
        (Vec::new(), Vec::new(), 0, Group::default());
    for (shard, ((id, placed), (_, leader))) in
        scenario.shards.iter().zip(answer.placement.iter().zip(answer.leaders.iter()))
    {
        let position = shard.group.as_ref().map_or(groups.len(), |id| groups[&**id]);
        let (group, old, new) = (
            scenario.groups.get(position).unwrap_or(&defaults),
            indices(&shard.nodes)?,
            indices(placed)?,
        );
        let is_live = |&node: &usize| {
            scenario.nodes[node].state != NodeState::Down
                && !shard.stale.contains(&scenario.nodes[node].id)
        };
        let live = old.iter().copied().filter(is_live).count() as u32;
        let is_lost = live < group.rebuilds_from.unwrap_or(1);
        unavailable.extend((is_lost || live < group.needs.unwrap_or(1)).then_some(&shard.id));
        ensure(
            id == shard.id && placed.len() == shard.nodes.len(),
            "a shard has the wrong copies",
        )?;
        ensure(
            *placed == shard.nodes || answer.proofs.may_move && !is_lost,
            "a shard moves that may not",
        )?;
        if is_lost {
            lost.push(&shard.id);
            ensure(leader.is_none(), "a lost shard has a leader")?;
            continue;
        }
        unplaced += placed.len() - new.len();
        let stays_put = |(was, now): (&Option<String>, &Option<String>)| {
            was == now || now.is_none() || !shard.nodes.contains(now)
        };
        ensure(
            shard.nodes.iter().zip(placed).all(stays_put),
            "a copy that stays has changed its position",
        )?;
        let mut may_lead: Vec<usize> = new.iter().copied().filter(is_live).collect();
        if may_lead.iter().any(|&node| is_open(scenario, node)) {
            may_lead.retain(|&node| is_open(scenario, node));
        }
        let key =
            (group.nodes.as_ref().map(|_| position), &group.spread, group.per_domain, placed.len());
        let own_rules = *known.entry(key).or_insert_with(|| {
            rules.push(rules_of(scenario, group, placed.len()));
            rules.len() - 1
        });
        rows.push(Row {
            class: if scenario.balance == Balance::Group { position } else { 0 },
            rules: own_rules,
            old_leader: shard.present_leader().map(find).transpose()?,
            leader: leader.as_ref().map(find).transpose()?,
            shard,
            old,
            new,
            may_lead,
        });
    }
    ensure(
        answer.unavailable.iter().eq(unavailable) && answer.lost.iter().eq(lost),
        "the wrong shards are said to be out",
    )?;
    ensure(answer.unplaced == unplaced, "the unplaced copies are miscounted")?;
    let is_short = !answer.lost.is_empty() || answer.proofs.may_move && unplaced > 0;
    ensure(is_short == (outcome.status == Status::Infeasible), "the status is wrong")?;
    for Row { new, rules: own, leader, may_lead, .. } in &rows {
        ensure(
            leader.map_or(may_lead.is_empty(), |it| may_lead.contains(&it)),
            "a leader may not lead",
        )?;
        let own = &rules[*own];
        let is_safe = || {
            new.len() == own.placeable
                && own.fill(new.iter().copied()) == *new
                && (1..new.len()).all(|it| !new[..it].contains(&new[it]))
        };
        ensure(
            !answer.proofs.may_move || is_safe(),
            "a shard breaks its rules, or more of it would fit",
        )?;
    }
    let changes = rows.iter().filter(|row| row.leader.is_some() && row.leader != row.old_leader);
    ensure(changes.count() == answer.leader_changes, "the leader changes are miscounted")?;
    check_waves(scenario, answer, &rows, &rules, &nodes)?;
    answer
        .proofs
        .copies
        .iter()
        .try_for_each(|prices| check_copies(&Market { scenario, prices }, &rows, &rules))?;
    check_leaders(&Market { scenario, prices: &answer.proofs.leaders }, &rows)
}

fn is_open(scenario: &Scenario, node: usize) -> bool {
    scenario.nodes[node].state == NodeState::Up
        && scenario.nodes[node].weight.is_none_or(|it| !it.is_zero())
}

fn rules_of(scenario: &Scenario, group: &Group, copies: usize) -> Rules {
    let allowed: Option<BTreeSet<&String>> = group.nodes.as_ref().map(|ids| ids.iter().collect());
    let (mut firsts, mut sizes) = (HashMap::new(), vec![0; scenario.nodes.len()]);
    let (mut may_use, mut domains) = (Vec::new(), Vec::new());
    for (index, node) in scenario.nodes.iter().enumerate() {
        let domain = group.spread.as_ref().and_then(|level| node.domains.get(level));
        domains.push(domain.map_or(index, |name| *firsts.entry(name).or_insert(index)));
        may_use.push(
            is_open(scenario, index) && allowed.as_ref().is_none_or(|it| it.contains(&node.id)),
        );
        sizes[domains[index]] += usize::from(may_use[index]);
    }
    let fitting = |limit: usize| sizes.iter().map(|&size| size.min(limit)).sum::<usize>();
    let least = (1..copies).find(|&limit| fitting(limit) >= copies).unwrap_or(copies);
    let limit = group.per_domain.map_or(least, |it| it as usize);
    Rules { may_use, domains, limit, placeable: fitting(limit).min(copies) }
}

fn check_waves(
    scenario: &Scenario,
    answer: &Answer,
    rows: &[Row],
    rules: &[Rules],
    nodes: &FxHashMap<&str, usize>,
) -> Check {
    let moving = rows.iter().filter(|row| row.new.iter().any(|it| !row.old.contains(it)));
    let mut states: FxHashMap<&str, _> =
        moving.map(|row| (&*row.shard.id, (row, row.old.clone(), usize::MAX))).collect();
    let (mut moves, mut bytes) = (0, 0);
    for (number, wave) in answer.waves.iter().enumerate() {
        let mut received = FxHashMap::<usize, u32>::default();
        for step in wave {
            let (row, now, last_wave) =
                states.get_mut(&*step.shard).ok_or("a wave moves a shard that stays")?;
            let (to, from) = (
                *nodes.get(&*step.to).ok_or("a node is unknown")?,
                step.from.as_ref().and_then(|it| nodes.get(&**it)),
            );
            ensure(std::mem::replace(last_wave, number) != number, "a shard is twice in a wave")?;
            ensure(row.new.contains(&to) && !now.contains(&to), "a move is not in the placement")?;
            ensure(
                from.is_none_or(|from| now.contains(from) && !row.new.contains(from)),
                "a move drops a copy that stays",
            )?;
            now.retain(|it| Some(it) != from);
            now.push(to);
            let own = &rules[row.rules];
            ensure(
                own.crowd(now, to) <= own.limit.max(own.crowd(&row.old, to)),
                "a wave crowds a domain",
            )?;
            *received.entry(to).or_default() += 1;
            (moves, bytes) = (moves + 1, bytes + row.shard.bytes);
        }
        ensure(
            received.values().max().is_some_and(|&most| most <= scenario.at_once.unwrap_or(2)),
            "a wave is empty, or too full",
        )?;
    }
    ensure(
        states.values().all(|(row, now, _)| row.new.iter().all(|it| now.contains(it))),
        "a move is in no wave",
    )?;
    ensure((moves, bytes) == (answer.moves, answer.bytes_moved), "the moves are miscounted")
}
