//! Nodes, shards and domains as things to find and ask about, and the few that a close-up shows.

use replicaflow::internal::{
    amount::Amount,
    problems::cluster::{
        Cluster, Domain, Event, Health, Level, Move, NodeState, Problem, State, explanations::bytes,
    },
    wording::{counted, grouped},
};

use super::forms::{NODE, SHARD};
use crate::{
    explorer::{Things, first_few, rows_of},
    lab::{run::Run, session::Shown},
    scene::{Key, Subject},
};

/// Its rows count through the domains of every level in turn.
pub const DOMAIN: &str = "domain";

fn domain(problem: &Problem, row: usize) -> Option<(&Level, &Domain)> {
    let mut row = row;
    problem.levels.iter().find_map(|level| {
        let found = level.domains.get(row).map(|it| (level, it));
        row = row.saturating_sub(level.domains.len());
        found
    })
}

pub fn domain_key(problem: &Problem, level: usize, domain: u32) -> Key {
    (
        DOMAIN,
        problem.levels[..level].iter().map(|it| it.domains.len()).sum::<usize>() + domain as usize,
    )
}

/// The nodes that a node or a domain stands for.
pub fn nodes_of(problem: &Problem, (noun, row): Key) -> Vec<usize> {
    match noun {
        NODE => vec![row],
        DOMAIN => domain(problem, row).map_or(Vec::new(), |(_, it)| it.nodes.ones().collect()),
        _ => Vec::new(),
    }
}

/// After the waves so far.
pub fn health(problem: &Problem, state: &State, shard: u32) -> Health {
    match problem.shard(shard).health {
        Health::Unavailable => {
            problem.rule(shard).health(problem.live_holders(&state.actual, shard).count() as u32)
        }
        health => health,
    }
}

impl Things for Cluster {
    const NOUNS: &'static [(&'static str, &'static str)] =
        &[(NODE, NODE), (SHARD, SHARD), (DOMAIN, DOMAIN)];

    fn name(run: &Run<Self>, (noun, row): Key) -> Option<String> {
        let name = match noun {
            NODE => &run.problem.nodes.get(row)?.id,
            SHARD => &run.problem.shards.get(row)?.id,
            _ => &domain(&run.problem, row)?.1.name,
        };
        Some(name.clone())
    }

    fn state(shown: &Shown<Self>, key @ (noun, row): Key) -> String {
        let (problem, state) = (&*shown.run.problem, &shown.frame.state);
        if noun == SHARD {
            let (shard, own) = (row as u32, &problem.shards[row]);
            let [now, planned] = [&state.actual, &state.planned]
                .map(|it| Vec::from_iter(problem.holders(it, shard)));
            let parts = [
                Some(format!(
                    "on {}",
                    if now.is_empty() { "no node".into() } else { problem.node_names(&now, 6) }
                )),
                planned
                    .iter()
                    .any(|it| !now.contains(it))
                    .then(|| format!("to be on {}", problem.node_names(&planned, 6))),
                problem.node_id(state.leaders[row]).map(|it| format!("led by {it}")),
                Some(format!(
                    "{} live, needs {}",
                    problem.live_holders(&state.actual, shard).count(),
                    problem.rule(shard).needs
                )),
                (own.health == Health::Lost).then(|| "lost".into()),
                (own.bytes > 0).then(|| bytes(own.bytes)),
            ];
            return parts.into_iter().flatten().collect::<Vec<_>>().join("; ");
        }
        let nodes = nodes_of(problem, key);
        let [before, planned] = [&problem.placement, &state.planned]
            .map(|it| problem.loads(it))
            .map(|loads| nodes.iter().map(|&it| loads[it]).sum::<u32>());
        let copies = format!("{} now, {} in the plan", counted(before, "copy"), grouped(planned));
        match domain(problem, row).filter(|_| noun == DOMAIN) {
            Some((level, _)) => {
                format!("a {} of {}; {copies}", level.name, counted(nodes.len(), "node"))
            }
            None => {
                let (node, leads) = (
                    &problem.nodes[row],
                    state.leaders.iter().filter(|&&it| it as usize == row).count(),
                );
                let state = match node.state {
                    NodeState::Up => "",
                    NodeState::Leaving => "draining; ",
                    NodeState::Down => "down; ",
                };
                format!(
                    "{state}{copies}; leads {}; weight {}",
                    grouped(leads),
                    Amount::from_millionths(node.weight)
                )
            }
        }
    }

    fn involving(run: &Run<Self>, key: Key) -> impl Fn(&Event) -> bool {
        let nodes = nodes_of(&run.problem, key);
        let involves = move |it: &Move| {
            key == (SHARD, it.shard as usize)
                || nodes.contains(&(it.from as usize))
                || nodes.contains(&(it.to as usize))
        };
        move |event| event.moves().iter().any(&involves)
    }

    fn is_crowded(problem: &Problem) -> bool {
        problem.nodes.len() > 20
    }
}

/// The step's nodes, then the other holders of its shards, then any.
pub fn neighbourhood(
    problem: &Problem,
    state: &State,
    subjects: &[Subject],
    most: usize,
) -> Vec<u32> {
    let holders = rows_of(subjects, SHARD).flat_map(|shard| problem.holders(&state.planned, shard));
    let any = (0..problem.nodes.len() as u32)
        .step_by(problem.nodes.len() / most + 1)
        .take_while(|_| subjects.is_empty());
    let of_domains = subjects.iter().flat_map(|it| nodes_of(problem, it.key)).map(|it| it as u32);
    first_few(most, rows_of(subjects, NODE).chain(holders).chain(of_domains).chain(any))
}
