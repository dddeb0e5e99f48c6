//! The textbook's variants, against a brute force that reduces nothing.

use super::*;

fn with_variants() -> impl Strategy<Value = Scenario> {
    let capacities = vec(option::weighted(0.3, 0..3), 4);
    let variants = (vec(any::<bool>(), 5), capacities, [0..4, 0..4], any::<bool>());
    (scenarios(4, 5, 0.999_999_9), variants).prop_map(
        |(mut it, (both_ways, capacities, roles, surplus))| {
            for (arc, is_both) in it.arcs.iter_mut().zip(both_ways) {
                arc.undirected = is_both && arc.lower.is_zero() && arc.cost >= Amount::ZERO;
            }
            for (node, capacity) in it.nodes.iter_mut().zip(capacities) {
                node.capacity = capacity.map(Amount::whole);
            }
            if it.source.is_some() {
                let mut terminals = [vec!["0".into()], vec!["1".into()]];
                for (node, role) in it.nodes[2..].iter().zip(roles) {
                    terminals
                        .get_mut(role as usize)
                        .into_iter()
                        .for_each(|ids| ids.push(node.id.clone()));
                }
                it.set_terminals(terminals);
            } else if surplus {
                (it.surplus, it.nodes[0].supply) = (true, it.nodes[0].supply.max(Amount::whole(2)));
            }
            it
        },
    )
}

/// The greatest value and then the lowest cost, over every whole flow.
fn brute_force(scenario: &Scenario) -> Option<(i32, i32)> {
    let units = |amount: Amount| (amount.millionths() / Amount::SCALE) as i32;
    let mut partial = vec![([[0; 2]; 4], 0)];
    for arc in &scenario.arcs {
        let most = units(arc.capacity.unwrap());
        let extend = |(mut traffic, cost): ([[i32; 2]; 4], i32), flow: i32| {
            let ends = if flow < 0 { [&arc.to, &arc.from] } else { [&arc.from, &arc.to] };
            (0..2).for_each(|end| traffic[ends[end].parse::<usize>().unwrap()][end] += flow.abs());
            (traffic, cost + flow.abs() * units(arc.cost))
        };
        let flows = || if arc.undirected { -most..=most } else { units(arc.lower)..=most };
        partial =
            partial.iter().flat_map(|&it| flows().map(move |flow| extend(it, flow))).collect();
    }
    let [sources, sinks] = scenario.terminals();
    let judged = |&(traffic, cost): &([[i32; 2]; 4], i32)| {
        let mut value = 0;
        for (node, [out, into]) in scenario.nodes.iter().zip(traffic) {
            let (sent, supply) = (out - into, units(node.supply));
            let allowed = match () {
                _ if sources.contains(&&node.id) => 0..=99,
                _ if sinks.contains(&&node.id) => -99..=0,
                _ if scenario.surplus => supply.min(0)..=supply,
                _ => supply..=supply,
            };
            let fits = node.capacity.is_none_or(|it| out.max(into) <= units(it));
            (fits && allowed.contains(&sent)).then_some(())?;
            value += i32::from(sources.contains(&&node.id)) * sent;
        }
        Some((value, cost))
    };
    partial.iter().filter_map(judged).max_by_key(|&(value, cost)| (value, -cost))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_algorithm_matches_brute_force(scenario in with_variants()) {
        let best = brute_force(&scenario);
        prop_assert_eq!(&read(&formats::write::<Network>(&scenario)), &scenario);
        for &algorithm in Algorithm::VARIANTS {
            let outcome = run(&scenario, algorithm).outcome;
            prop_assert_eq!(outcome.status == Status::Infeasible, best.is_none());
            if let Some((answer, (value, cost))) = flow_of(&outcome).zip(best) {
                prop_assert_eq!(answer.value.unwrap_or_default(), whole(value));
                prop_assert!(answer.costs_ignored || answer.cost.unwrap_or_default() == whole(cost));
            }
        }
    }
}

#[test]
fn a_result_speaks_of_the_scenario_and_not_of_what_was_added() {
    let mut scenario = read("p max 3 2\nn 1 s\nn 3 t\na 2 1 5\na 2 3 5");
    (scenario.arcs[0].undirected, scenario.nodes[1].capacity) = (true, Some(2.into()));
    let outcome = solved(&scenario, Algorithm::Fast).unwrap();
    let flow = flow_of(&outcome).unwrap();
    assert_eq!(flow.flows, [-2, 2].map(whole));
    assert_eq!([flow.cut.as_ref().unwrap(), &flow.cut_nodes], [&["1", "2"][..], &["2"]]);

    let mut short = read("p min 2 1\nn 1 9\nn 2 -5\na 1 2 0 3 1");
    short.surplus = true;
    let reason = solved(&short, Algorithm::Fast).unwrap().reason.unwrap();
    assert_eq!(reason, "the demand at 2 is 2 more than can reach it");
}

#[test]
fn a_variant_that_makes_no_sense_is_refused_with_its_place() {
    let refusal = |change: fn(&mut Scenario)| {
        let mut scenario = example("first");
        change(&mut scenario);
        Problem::new(&scenario).err().unwrap().to_string()
    };
    assert!(refusal(|it| it.sources = vec!["t".into()]).contains("both a source and a sink"));
    assert!(refusal(|it| it.sinks = vec!["q".into()]).starts_with("sink: there is no node"));
    assert!(
        refusal(|it| it.nodes[1].capacity = Some((-1).into())).starts_with("nodes[1].capacity")
    );
    let negative = refusal(|it| (it.arcs[2].undirected, it.arcs[2].cost) = (true, (-1).into()));
    assert!(negative.starts_with("arcs[2].cost: an undirected arc"));
}
