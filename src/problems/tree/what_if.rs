//! What can be measured, swept and failed in a tree.

use std::collections::HashMap;

use super::{Algorithm, Problem, Scenario, Tree, answer::Answer};
use crate::{
    amount::Amount,
    kind::what_if::{
        Adjustable, Choice, Damage, Ending, FailureMode, Measure, Parameter, Solved, Summary,
        Target, WhatIf, count_of, scale_all,
    },
};

impl WhatIf for Tree {
    const QUICKEST_FIRST: &'static [Algorithm] = &[
        Algorithm::Bchnv,
        Algorithm::Bchnsc,
        Algorithm::Bchnrs,
        Algorithm::Bchnr,
        Algorithm::Bchmc,
        Algorithm::Optimal,
    ];
    const CHOICE_HEADINGS: [&'static str; 2] = ["Object", "Holders"];

    fn measures(answer: &Answer) -> Vec<Measure> {
        let percent = |share: f64| Amount::from_millionths((share * 1e4).round() as i64 * 10_000);
        vec![
            Measure::new("Cost", "", answer.cost),
            Measure::count(
                "Replicas",
                answer.replicas.0.iter().map(|(_, nodes)| nodes.len()).sum(),
            )
            .aside(),
            Measure::new("Network usage", "%", percent(answer.network_usage)).aside(),
            Measure::new("Local reads", "%", percent(answer.local_reads)).maximised().aside(),
        ]
    }

    fn choices(_: &Scenario, answer: &Answer) -> Vec<Choice> {
        Choice::of_each(&answer.replicas.0)
    }

    fn parameters(Scenario { nodes, .. }: &Scenario) -> Vec<Adjustable<Scenario>> {
        let mut all = vec![
            Parameter::percent("All storage costs", 0, 300).set_by(|it: &mut Scenario, percent| {
                scale_all(
                    it.nodes.iter_mut().filter_map(|node| node.storage_cost.as_mut()),
                    percent,
                );
            }),
            Parameter::count("Every hop limit", 0, nodes.len().min(6)).set_by(
                |it: &mut Scenario, hops| {
                    it.nodes
                        .iter_mut()
                        .for_each(|node| node.max_hops = Some(count_of(hops).into()));
                },
            ),
        ];
        if nodes.iter().any(|node| node.bandwidth.is_some()) {
            all.push(Parameter::percent("All bandwidths", 25, 275).set_by(
                |it: &mut Scenario, percent| {
                    scale_all(
                        it.nodes.iter_mut().filter_map(|node| node.bandwidth.as_mut()),
                        percent,
                    );
                },
            ));
        }
        all
    }

    fn failure_modes(Scenario { nodes, .. }: &Scenario) -> Vec<FailureMode> {
        let mut targets = Target::each(nodes.iter().map(|node| node.id.clone()));
        targets.retain(|target| nodes[target.index].parent.is_some());
        vec![FailureMode {
            noun: "node",
            meaning: "A tree has no way round a failed node. Its own reads are lost, and so is each \
                      read below it that meets no replica before reaching it. Trying the failure \
                      leaves the part that still reaches the root.",
            loses: "read",
            targets,
        }]
    }

    fn fail(scenario: &Scenario, _: usize, index: usize) -> Scenario {
        let mut failed = scenario.clone();
        if let Ok(problem) = Problem::new(scenario) {
            let mut is_cut_off = climbs_to(&problem, index, &|_| false).into_iter();
            failed.nodes.retain(|_| is_cut_off.next() == Some(false));
        }
        failed
    }

    fn damage(Solved { problem, answer, .. }: &Solved<Self>, _: usize, index: usize) -> Damage {
        let positions: HashMap<&String, usize> =
            problem.nodes.iter().map(|it| &it.id).zip(0..).collect();
        let (mut lost, mut loses_reads) = (0_u64, vec![false; problem.nodes.len()]);
        for (object, (_, holders)) in (0..).zip(&answer.replicas.0) {
            let mut holds = vec![false; problem.nodes.len()];
            holders.iter().for_each(|id| holds[positions[id]] = true);
            let is_lost = climbs_to(problem, index, &|node| holds[node]);
            for (node, reads) in problem.reads(object).into_iter().enumerate() {
                if is_lost[node] && reads > 0 {
                    (lost, loses_reads[node]) = (lost.saturating_add(reads as u64), true);
                }
            }
        }
        let readers = problem.nodes.iter().zip(loses_reads).filter(|&(_, loses)| loses);
        // The cost of what is left would be lower, and so read as a gain.
        let after = match lost {
            0 => {
                Summary { ending: Ending::Feasible, reason: None, measures: Self::measures(answer) }
            }
            _ => Summary::unsolved(Ending::Infeasible, "some reads reach no copy".into()),
        };
        let names = readers.map(|(node, _)| node.id.clone()).collect();
        // More than this would not cross to the page as a number.
        Damage { lost: lost.min((1 << 53) - 1), names, after: Some(after) }
    }
}

/// By node, whether it is `failed`, or its requests climb there without meeting a node that `serves`.
fn climbs_to(problem: &Problem, failed: usize, serves: &dyn Fn(usize) -> bool) -> Vec<bool> {
    let mut climbs = vec![false; problem.nodes.len()];
    for (node, parent) in problem.links() {
        let node = node as usize;
        climbs[node] = node == failed || (climbs[parent as usize] && !serves(node));
    }
    climbs
}
