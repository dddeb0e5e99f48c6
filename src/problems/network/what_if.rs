//! What can be measured, swept and failed in a network.

use super::{Algorithm, Arc, Network, Scenario, answer::Answer};
use crate::{
    amount::{Amount, Total},
    kind::what_if::{
        Adjustable, Choice, FailureMode, MOST_OFFERED, Measure, Parameter, Target, WhatIf,
        scale_all, scaled,
    },
};

const NODES: usize = 1;

impl WhatIf for Network {
    const QUICKEST_FIRST: &'static [Algorithm] = &[
        Algorithm::Fast,
        Algorithm::HighestLabel,
        Algorithm::PushRelabel,
        Algorithm::PushRelabelParallel,
        Algorithm::PushRelabelSynchronous,
        Algorithm::Dinic,
        Algorithm::NetworkSimplex,
        Algorithm::CostScaling,
        Algorithm::BoykovKolmogorov,
        Algorithm::EdmondsKarp,
        Algorithm::ShortestPaths,
        Algorithm::FordFulkerson,
        Algorithm::CycleCancelling,
    ];
    const CHOICE_HEADINGS: [&'static str; 2] = ["Arc", "Flow"];

    fn measures(answer: &Answer) -> Vec<Measure> {
        let Answer::Flow(flow) = answer else { return Vec::new() };
        let value = flow.value.map(|value| Measure::new("Flow", "", value).maximised());
        // Without a source, the cost is the only figure, even where everything is free.
        let cost = flow.cost.or(value.is_none().then_some(Total::ZERO));
        value.into_iter().chain(cost.map(|cost| Measure::new("Cost", "", cost))).collect()
    }

    fn choices(scenario: &Scenario, answer: &Answer) -> Vec<Choice> {
        let Answer::Flow(flow) = answer else { return Vec::new() };
        let choice = |(arc, &flow): (&Arc, &Total)| Choice {
            subject: name(arc),
            places: Vec::from_iter((flow != Total::ZERO).then(|| flow.to_string())),
        };
        scenario.arcs.iter().zip(&flow.flows).map(choice).collect()
    }

    fn parameters(Scenario { nodes, arcs, .. }: &Scenario) -> Vec<Adjustable<Scenario>> {
        let amounts =
            arcs.iter().filter_map(|arc| arc.capacity).chain(nodes.iter().map(|it| it.supply));
        let widest = amounts.max().unwrap_or_default().max(Amount::whole(1));
        let dearest = arcs.iter().map(|arc| arc.cost).max().unwrap_or_default();
        let mut all = Vec::new();
        for (index, arc) in arcs.iter().enumerate().take(MOST_OFFERED) {
            let capacity =
                Parameter::amount("Capacity", &name(arc), "", [arc.lower, scaled(widest, 200)]);
            all.push(
                capacity
                    .set_by(move |it: &mut Scenario, value| it.arcs[index].capacity = Some(value)),
            );
            if dearest > Amount::ZERO {
                let cost =
                    Parameter::amount("Cost", &name(arc), "", [Amount::ZERO, scaled(dearest, 200)]);
                all.push(cost.set_by(move |it: &mut Scenario, value| it.arcs[index].cost = value));
            }
        }
        all.push(Parameter::percent("All capacities", 0, 200).set_by(
            |it: &mut Scenario, percent| {
                scale_all(it.arcs.iter_mut().filter_map(|arc| arc.capacity.as_mut()), percent);
            },
        ));
        if nodes.iter().any(|node| !node.supply.is_zero()) {
            all.push(Parameter::percent("All supplies", 0, 200).set_by(
                |it: &mut Scenario, percent| {
                    scale_all(it.nodes.iter_mut().map(|node| &mut node.supply), percent);
                },
            ));
        }
        all
    }

    fn failure_modes(scenario @ Scenario { nodes, arcs, .. }: &Scenario) -> Vec<FailureMode> {
        let terminals = scenario.terminals().concat();
        let mut relays = Target::each(nodes.iter().map(|node| node.id.clone()));
        relays.retain(|Target { index, name }| {
            nodes[*index].supply.is_zero() && !terminals.contains(&name)
        });
        vec![
            FailureMode {
                noun: "arc",
                meaning: "The arc carries nothing, whatever its lower bound, and the flow is found \
                          again.",
                loses: "",
                targets: Target::each(arcs.iter().map(name)),
            },
            FailureMode {
                noun: "node",
                meaning: "The node's arcs carry nothing, and the flow is found again. The source, \
                          the sink and nodes with a supply or demand are not tried.",
                loses: "",
                targets: relays,
            },
        ]
    }

    fn fail(scenario: &Scenario, mode: usize, index: usize) -> Scenario {
        let mut failed = scenario.clone();
        for (position, arc) in failed.arcs.iter_mut().enumerate() {
            let fails = match mode {
                NODES => scenario
                    .nodes
                    .get(index)
                    .is_some_and(|it| [&arc.from, &arc.to].contains(&&it.id)),
                _ => position == index,
            };
            if fails {
                (arc.capacity, arc.lower) = (Some(Amount::ZERO), Amount::ZERO);
            }
        }
        failed
    }
}

fn name(arc: &Arc) -> String {
    format!("{} {} {}", arc.from, if arc.undirected { "↔" } else { "→" }, arc.to)
}
