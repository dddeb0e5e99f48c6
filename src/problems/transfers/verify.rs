//! Checks a transfers result and its proof against the scenario alone.

use std::collections::{HashMap, HashSet};

use super::{Scenario, answer::Answer};
use crate::kind::{Outcome, Status, ensure};

pub fn verify(scenario: &Scenario, outcome: &Outcome<Answer>) -> Result<(), String> {
    let wanted: HashSet<_> = (scenario.compute_nodes.iter())
        .flat_map(|node| node.reads.iter().map(move |data| (&node.id, data)))
        .collect();
    let reads_within = |io_nodes: &HashSet<&String>| {
        let confined =
            scenario.data.iter().filter(|it| it.io_nodes.iter().all(|id| io_nodes.contains(id)));
        let confined: HashSet<_> = confined.map(|data| &data.id).collect();
        wanted.iter().filter(|(_, data)| confined.contains(data)).count()
    };
    let Some(answer) = &outcome.answer else {
        return ensure(reads_within(&HashSet::new()) > 0, "every item that is read has a copy");
    };

    let copies: HashSet<_> = (scenario.data.iter())
        .flat_map(|data| data.io_nodes.iter().map(move |node| (&data.id, node)))
        .collect();
    let mut unsent = wanted.clone();
    let (mut sent, mut received) = (HashMap::<_, u32>::new(), HashMap::<_, u32>::new());
    for stage in &answer.stages {
        let (mut senders, mut readers) = (HashSet::new(), HashSet::new());
        for it in stage {
            ensure(unsent.remove(&(&it.compute_node, &it.data)), "a transfer is not needed")?;
            ensure(copies.contains(&(&it.data, &it.io_node)), "a sender has no copy")?;
            let is_alone = senders.insert(&it.io_node) && readers.insert(&it.compute_node);
            ensure(is_alone, "a node is twice in one stage")?;
            *sent.entry(&it.io_node).or_default() += 1;
            *received.entry(&it.compute_node).or_default() += 1;
        }
    }
    ensure(unsent.is_empty(), "a read is never sent")?;
    let load = sent.into_values().max().unwrap_or(0);
    ensure(load == answer.max_load, "the highest load is wrong")?;
    let degree = received.values().copied().fold(load, u32::max);
    ensure(answer.stages.len() == answer.stage_count as usize, "the stages are miscounted")?;
    ensure(answer.stage_count == degree, "there are more stages than any node needs")?;

    if outcome.status != Status::Optimal || wanted.is_empty() {
        return Ok(());
    }
    let proof = answer.bottleneck.as_ref().ok_or("no proof")?;
    ensure(reads_within(&proof.io_nodes.iter().collect()) == proof.reads, "the proof miscounts")?;
    let room_below = proof.io_nodes.len() as u64 * u64::from(load - 1);
    ensure(proof.reads as u64 > room_below, "the proof does not rule out a lower load")?;
    let needed = proof.compute_node.as_ref().map_or(Some(&load), |id| received.get(id));
    ensure(needed == Some(&degree), "the proof does not rule out fewer stages")
}
