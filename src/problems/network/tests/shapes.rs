//! Which method `fast` runs on which shape of network, and the methods' limits.

use rand::{RngExt, SeedableRng};

use super::*;
use crate::kind::{Random, verified};

/// Keeps the algorithms that begin.
struct Begun(Vec<Algorithm>);

impl Observer<Event> for Begun {
    fn report(&mut self, event: impl FnOnce() -> Event) {
        if let Event::Begin(algorithm) = event() {
            self.0.push(algorithm);
        }
    }
}

/// What `fast` runs. It must give the same verified flow whether or not it is watched.
fn chosen(header: &str, nodes: usize, arcs: &[String]) -> Algorithm {
    let (kind, ends) = header.split_once('\n').unwrap();
    let scenario = read(&format!("p {kind} {nodes} {}\n{ends}\n{}", arcs.len(), arcs.join("\n")));
    let (problem, mut begun) = (Problem::new(&scenario).unwrap(), Begun(Vec::new()));
    let solution =
        Network::solve(&problem, Algorithm::Fast, &Settings::DEFAULT, &mut begun).unwrap();
    let outcomes =
        [verified::<Network>(&scenario, &problem, solution), solved(&scenario, Algorithm::Fast)];
    let [watched, silent] = outcomes.map(|it| flow_of(&it.unwrap()).unwrap().flows.clone());
    assert_eq!((watched, begun.0.len()), (silent, 1));
    begun.0[0]
}

/// Both ways between neighbours. The nodes are numbered from 3.
fn grid(width: usize, height: usize, mut rest: impl FnMut() -> String) -> Vec<String> {
    let cells = 3..3 + width * height;
    let across = cells.clone().filter(|cell| (cell - 2) % width != 0).map(|cell| (cell, cell + 1));
    let pairs = across.chain(cells.skip(width).map(|cell| (cell, cell - width)));
    pairs
        .flat_map(|(a, b)| [(a, b), (b, a)])
        .map(|(from, to)| format!("a {from} {to} {}", rest()))
        .collect()
}

const TERMINALS: &str = "max\nn 1 s\nn 2 t";

#[test]
fn an_image_gets_the_search_trees_and_a_bare_grid_does_not() {
    let random = &mut Random::seed_from_u64(1);
    let mut arcs = grid(50, 50, || random.random_range(1..30).to_string());
    arcs.extend(["a 1 3 99".into(), "a 2502 2 99".into()]);
    assert_eq!(chosen(TERMINALS, 2502, &arcs), Algorithm::Fast);
    let noise =
        |cell| [format!("a 1 {cell} {}", random.random_range(0..50)), format!("a {cell} 2 25")];
    arcs.extend((3..2503).flat_map(noise));
    assert_eq!(chosen(TERMINALS, 2502, &arcs), Algorithm::BoykovKolmogorov);
}

#[test]
fn search_trees_whose_paths_are_long_give_way_to_push_relabel() {
    let mut arcs = grid(1, 2400, || "9999".into());
    arcs.extend(
        (3..1203).flat_map(|cell| [format!("a 1 {cell} 1"), format!("a {} 2 1", cell + 1200)]),
    );
    assert_eq!(chosen(TERMINALS, 2402, &arcs), Algorithm::Fast);
}

#[test]
fn a_long_way_through_narrow_arcs_gets_cost_scaling_and_through_wide_ones_the_simplex() {
    for (capacity, algorithm) in [(3, Algorithm::CostScaling), (500, Algorithm::NetworkSimplex)] {
        let random = &mut Random::seed_from_u64(1);
        let mut arcs = grid(20, 100, || format!("0 {capacity} {}", random.random_range(1..20)));
        arcs.extend((3..23).flat_map(|cell| {
            [format!("a 1 {cell} 0 99 0"), format!("a {} 2 0 99 0", cell + 1980)]
        }));
        assert_eq!(chosen("min\nn 1 50\nn 2 -50", 2002, &arcs), algorithm);
    }
}

#[test]
fn a_method_whose_numbers_would_overflow_says_so() {
    let dear = "a 1 2 0 1 9000000000000\na 1 2 0 1 0.0001\na 1 2 0 1 0.0001";
    let dear = read(&format!("p min 2 3\nn 1 2\nn 2 -2\n{dear}"));
    let arcs = r#"{"from": "a", "to": "t"}, "#.repeat(20);
    let wide = read(&format!(
        r#"{{"version": 1, "kind": "network", "source": "s", "sink": "t",
          "nodes": [{{"id": "s"}}, {{"id": "a"}}, {{"id": "t"}}],
          "arcs": [{arcs} {{"from": "s", "to": "a", "capacity": 1000000000000.000001}}]}}"#
    ));
    for (scenario, algorithm) in
        [(dear, Algorithm::CostScaling), (wide, Algorithm::BoykovKolmogorov)]
    {
        assert!(solved(&scenario, algorithm).unwrap_err().to_string().contains("would overflow"));
        assert_eq!(solved(&scenario, Algorithm::Fast).unwrap().status, Status::Optimal);
    }
}

#[test]
fn a_hub_does_not_read_its_arcs_again_for_each_path() {
    let spokes = (4..2004).flat_map(|node| [(2, node), (node, 3)]);
    let arcs: Vec<_> = [(0, 2), (3, 1)].into_iter().chain(spokes).collect();
    let capacities: Vec<i64> =
        (0..arcs.len()).map(|arc| if arc < 2 { 9999 } else { 1 + arc as i64 % 3 }).collect();
    let topology = crate::flow_engine::Topology { node_count: 2004, arcs, source: 0, sink: 1 };
    let mut trees = crate::flow_engine::SearchTrees::new(&topology, &capacities);
    assert_eq!(trees.maximize(20 * capacities.len() as u64, &mut Silent), Ok(()));
}
