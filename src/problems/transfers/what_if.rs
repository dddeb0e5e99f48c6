//! What can be measured, swept and failed in transfers.

use super::{
    Algorithm, Scenario, Transfers,
    answer::{Answer, Transfer},
};
use crate::kind::what_if::{
    Adjustable, Choice, Damage, FailureMode, Measure, Parameter, Solved, Target, WhatIf, count_of,
};

impl WhatIf for Transfers {
    const QUICKEST_FIRST: &'static [Algorithm] =
        &[Algorithm::Random, Algorithm::Lddf, Algorithm::FlowSearch, Algorithm::AugmentingPaths];
    const CHOICE_HEADINGS: [&'static str; 2] = ["Read", "Sender"];

    fn measures(answer: &Answer) -> Vec<Measure> {
        vec![
            Measure::count("Highest load", answer.max_load as usize),
            Measure::count("Stages", answer.stage_count as usize),
        ]
    }

    fn choices(_: &Scenario, answer: &Answer) -> Vec<Choice> {
        let choice = |Transfer { compute_node, data, io_node }: &Transfer| Choice {
            subject: format!("{data} for {compute_node}"),
            places: vec![io_node.clone()],
        };
        answer.stages.iter().flatten().map(choice).collect()
    }

    fn parameters(Scenario { data, compute_nodes, .. }: &Scenario) -> Vec<Adjustable<Scenario>> {
        let up_to = |label, most: usize, keep: fn(&mut Scenario, usize)| {
            Parameter::count(label, most.min(1), most)
                .set_by(move |it, count| keep(it, count_of(count) as usize))
        };
        let copies = data.iter().map(|item| item.io_nodes.len()).max().unwrap_or(0);
        let reads = compute_nodes.iter().map(|node| node.reads.len()).max().unwrap_or(0);
        vec![
            up_to("Copies kept", copies, |it, count| {
                it.data.iter_mut().for_each(|item| item.io_nodes.truncate(count))
            }),
            up_to("Compute nodes that read", compute_nodes.len(), |it, count| {
                it.compute_nodes.truncate(count)
            }),
            up_to("Reads of each compute node", reads, |it, count| {
                it.compute_nodes.iter_mut().for_each(|node| node.reads.truncate(count))
            }),
        ]
    }

    fn failure_modes(scenario: &Scenario) -> Vec<FailureMode> {
        vec![FailureMode {
            noun: "I/O node",
            meaning: "The node's copies are gone, and the reads are shared out again. An item with \
                      no other copy is lost, whether or not it is read.",
            loses: "data item",
            targets: Target::each(scenario.io_nodes.iter().map(|node| node.id.clone())),
        }]
    }

    fn fail(scenario: &Scenario, _: usize, index: usize) -> Scenario {
        let mut failed = scenario.clone();
        if let Some(node) = scenario.io_nodes.get(index) {
            failed.data.iter_mut().for_each(|item| item.io_nodes.retain(|id| *id != node.id));
        }
        failed
    }

    fn damage(Solved { problem, .. }: &Solved<Self>, _: usize, index: usize) -> Damage {
        let lost = (0..)
            .zip(&problem.data_ids)
            .filter(|&(item, _)| problem.holders(item) == [index as u32]);
        Damage::losing(lost.map(|(_, id)| id.clone()).collect())
    }
}
