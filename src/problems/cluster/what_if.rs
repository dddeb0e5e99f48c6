//! What can be measured, swept and failed in a cluster.

use std::collections::BTreeSet;

use super::{Algorithm, Answer, Cluster, Health, Node, NodeState, Scenario};
use crate::{
    kind::what_if::{
        Adjustable, Choice, Damage, Ending, FailureMode, Measure, Parameter, Solved, Summary,
        Target, WhatIf, count_of,
    },
    wording::counted,
};

const DOMAINS: usize = 1;
const REFUSING: &str = "Shards that refuse writes";

/// Each level's domains, by their level and name.
fn domains(scenario: &Scenario) -> Vec<(&String, &String)> {
    scenario
        .nodes
        .iter()
        .flat_map(|node| &node.domains)
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

/// By node, whether that failure stops it.
fn stopped(scenario: &Scenario, mode: usize, index: usize) -> Vec<bool> {
    let domain = if mode == DOMAINS { domains(scenario).get(index).copied() } else { None };
    let stops = |(position, node): (usize, &Node)| match mode {
        DOMAINS => domain.is_some_and(|(level, name)| node.domains.get(level) == Some(name)),
        _ => position == index,
    };
    scenario.nodes.iter().enumerate().map(stops).collect()
}

impl WhatIf for Cluster {
    const QUICKEST_FIRST: &'static [Algorithm] =
        &[Algorithm::Leaders, Algorithm::Optimal, Algorithm::Greedy];
    const CHOICE_HEADINGS: [&'static str; 2] = ["Shard", "Nodes"];

    fn measures(answer: &Answer) -> Vec<Measure> {
        vec![
            Measure::count(REFUSING, answer.unavailable.len()),
            Measure::count("Unplaced copies", answer.unplaced),
            Measure::count("Copies on the fullest node", answer.fullest[1] as usize),
            Measure::count("Moves", answer.moves),
            Measure::count("Leader changes", answer.leader_changes).aside(),
            Measure::count("Waves", answer.waves.len()).aside(),
        ]
    }

    fn choices(_: &Scenario, answer: &Answer) -> Vec<Choice> {
        let choice = |(shard, nodes): (&str, &Vec<Option<String>>)| Choice {
            subject: shard.into(),
            places: nodes.iter().flatten().cloned().collect(),
        };
        answer.placement.iter().map(choice).collect()
    }

    fn parameters(_: &Scenario) -> Vec<Adjustable<Scenario>> {
        vec![
            Parameter::count("Copies that a node receives at once", 1, 10)
                .set_by(|it: &mut Scenario, count| it.at_once = Some(count_of(count))),
        ]
    }

    fn failure_modes(scenario: &Scenario) -> Vec<FailureMode> {
        let mode = |noun, meaning, targets| FailureMode { noun, meaning, loses: "shard", targets };
        vec![
            mode(
                "node",
                "The node stops, with the copies where they are now.",
                Target::each(scenario.nodes.iter().map(|it| it.id.clone())),
            ),
            mode(
                "domain",
                "All the nodes of a host, a rack or a zone stop, with the copies where they are now.",
                Target::each(
                    domains(scenario).into_iter().map(|(level, name)| format!("{name} ({level})")),
                ),
            ),
        ]
    }

    fn fail(scenario: &Scenario, mode: usize, index: usize) -> Scenario {
        let mut failed = scenario.clone();
        let nodes = failed.nodes.iter_mut().zip(stopped(scenario, mode, index));
        nodes.filter(|&(_, stops)| stops).for_each(|(node, _)| node.state = NodeState::Down);
        failed
    }

    fn damage(
        Solved { scenario, problem, answer }: &Solved<Self>,
        mode: usize,
        index: usize,
    ) -> Damage {
        let (stopped, mut refusing, mut lost) =
            (stopped(scenario, mode, index), answer.unavailable.len(), Vec::new());
        for (shard, health) in problem.harmed(&problem.placement, |node| stopped[node as usize]) {
            refusing += usize::from(problem.shard(shard).health == Health::Serving);
            lost.extend((health == Health::Lost).then(|| problem.shard(shard).id.clone()));
        }
        let more = refusing - answer.unavailable.len();
        let reason = (more + lost.len() > 0)
            .then(|| format!("{} would refuse writes", counted(more, "further shard")));
        let ending = if reason.is_some() { Ending::Infeasible } else { Ending::Optimal };
        let after = Summary { ending, reason, measures: vec![Measure::count(REFUSING, refusing)] };
        Damage { after: Some(after), ..Damage::losing(lost) }
    }
}
