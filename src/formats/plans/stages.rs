//! Where the copies are before and after a part of a plan.

use std::collections::HashMap;

use super::Part;
use crate::{
    error::{Error, Result},
    problems::cluster::{Move, NO_NODE, NodeState, Plan, Scenario, Shard},
    wording::counted,
};

/// The cluster between two waves.
pub struct Stage {
    /// By shard, the node in each position, or [`NO_NODE`].
    pub nodes: Vec<Vec<u32>>,
    /// Whether the last wave is done, and so the plan's leaders lead.
    pub is_final: bool,
}

/// A part of a plan, in the direction in which it is taken.
pub struct Passage<'a> {
    pub scenario: &'a Scenario,
    pub plan: &'a Plan,
    pub part: Part,
    /// At least 1, for the changes of leader.
    pub wave_count: usize,
    /// As the scenario has it.
    pub origin: Vec<Vec<u32>>,
    /// By shard, its leader in the scenario, or [`NO_NODE`].
    pub old_leaders: Vec<u32>,
    pub start: Stage,
    pub end: Stage,
    /// From `start` to `end`, each with the number of its wave.
    pub moves: Vec<(usize, Move)>,
    /// The shards with a move that the way back leaves as it is.
    kept: Vec<u32>,
}

impl<'a> Passage<'a> {
    pub fn new(scenario: &'a Scenario, plan: &'a Plan, part: Part) -> Result<Self> {
        let wave_count = plan.waves.len().max(1);
        let (first, last) = part.wave.map_or((1, wave_count), |wave| (wave, wave));
        if first == 0 || last > wave_count {
            let cause = format!(
                "there is no wave {first}; the plan has {}, counted from 1",
                counted(wave_count, "wave")
            );
            return Err(Error::at("wave", cause));
        }
        let positions: HashMap<&String, u32> =
            scenario.nodes.iter().map(|it| &it.id).zip(0..).collect();
        let position =
            |id: Option<&String>| id.map_or(Some(NO_NODE), |id| positions.get(id).copied());
        let nodes_of = |shard: &Shard| {
            shard.nodes.iter().map(|it| position(it.as_ref())).collect::<Option<Vec<_>>>()
        };
        let misfit = || Error::internal("the plan is not one for this cluster");
        let origin: Vec<_> =
            scenario.shards.iter().map(nodes_of).collect::<Option<_>>().ok_or_else(misfit)?;
        let old_leaders = scenario.shards.iter().map(|it| position(it.present_leader()));
        let old_leaders = old_leaders.collect::<Option<_>>().ok_or_else(misfit)?;
        let is_node = |node: u32| (node as usize) < scenario.nodes.len();
        if plan.leaders.len() != origin.len()
            || plan.leaders.iter().any(|&it| it != NO_NODE && !is_node(it))
        {
            return Err(misfit());
        }

        let (mut before, mut after, mut whole) = (origin.clone(), origin.clone(), origin.clone());
        let (mut moves, mut kept) = (Vec::new(), Vec::new());
        for (wave, &step) in
            (1..).zip(&plan.waves).flat_map(|(wave, steps)| steps.iter().map(move |it| (wave, it)))
        {
            let shard = step.shard as usize;
            let slot =
                whole.get(shard).and_then(|nodes| nodes.iter().position(|&it| it == step.from));
            let slot = slot.filter(|_| is_node(step.to)).ok_or_else(misfit)?;
            whole[shard][slot] = step.to;
            // To undo a repair would drop a live copy for one that is not there.
            let stays = part.is_way_back
                && scenario
                    .nodes
                    .get(step.from as usize)
                    .is_none_or(|it| it.state == NodeState::Down);
            if stays || wave < first {
                before[shard][slot] = step.to;
            }
            if stays || wave <= last {
                after[shard][slot] = step.to;
            }
            match ((first..=last).contains(&wave), stays) {
                (true, true) => kept.push(step.shard),
                (true, false) if part.is_way_back => {
                    moves.push((wave, Move { from: step.to, to: step.from, ..step }))
                }
                (true, false) => moves.push((wave, step)),
                (false, _) => {}
            }
        }
        let mut start = Stage { nodes: before, is_final: false };
        let mut end = Stage { nodes: after, is_final: last == wave_count };
        if part.is_way_back {
            std::mem::swap(&mut start, &mut end);
            moves.sort_by_key(|it| std::cmp::Reverse(it.0));
        }
        kept.sort_unstable();
        kept.dedup();
        Ok(Self { scenario, plan, part, wave_count, origin, old_leaders, start, end, moves, kept })
    }

    pub fn shards(&self) -> impl Iterator<Item = (usize, &'a Shard)> + use<'a> {
        self.scenario.shards.iter().enumerate()
    }

    /// Empty for [`NO_NODE`].
    pub fn node_id(&self, node: u32) -> &'a str {
        self.scenario.nodes.get(node as usize).map_or("", |it| &it.id)
    }

    /// The plan's leader for a shard, once it leads.
    pub fn chosen_leader(&self, stage: &Stage, shard: usize) -> Option<u32> {
        Some(self.plan.leaders[shard]).filter(|&it| stage.is_final && it != NO_NODE)
    }

    /// On the way back, the old leader takes over as soon as it has its copy again.
    pub fn leader_changes(&self) -> impl Iterator<Item = Move> {
        self.shards().filter_map(|(shard, _)| {
            let (old, new) = (self.old_leaders[shard], self.plan.leaders[shard]);
            let holds = |stage: &Stage| old != NO_NODE && stage.nodes[shard].contains(&old);
            let is_up = || self.scenario.nodes[old as usize].state != NodeState::Down;
            let (is_due, from, to) = if self.part.is_way_back {
                (
                    holds(&self.end) && is_up() && (self.start.is_final || !holds(&self.start)),
                    new,
                    old,
                )
            } else {
                (self.end.is_final, old, new)
            };
            (is_due && new != NO_NODE && new != old).then_some(Move {
                shard: shard as u32,
                from,
                to,
            })
        })
    }

    pub fn repairs_kept(&self) -> impl Iterator<Item = &'a Shard> {
        self.kept.iter().map(|&shard| &self.scenario.shards[shard as usize])
    }
}
