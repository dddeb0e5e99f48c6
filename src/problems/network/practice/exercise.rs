//! A ladder of random arcs. No two cross, so any draw is legible.

use rand::RngExt;

use crate::{
    amount::Amount,
    kind::Random,
    problems::network::{Algorithm, Arc, Node, Scenario},
};

/// Each rung's upper and lower node.
const RUNGS: [[&str; 2]; 4] = [["a", "b"], ["c", "d"], ["e", "f"], ["g", "h"]];
const COLUMN: i32 = 210;

pub fn draw(algorithm: Algorithm, title: String, random: &mut Random) -> Scenario {
    let has_costs = algorithm.minimises_cost() && algorithm != Algorithm::Fast;
    // Pushes are many, and cycles few.
    let rungs = match algorithm {
        Algorithm::PushRelabel
        | Algorithm::HighestLabel
        | Algorithm::PushRelabelParallel
        | Algorithm::PushRelabelSynchronous => &RUNGS[..2],
        Algorithm::CycleCancelling => &RUNGS[..],
        _ => &RUNGS[..3],
    };
    let node = |id: &str, column: i32, y| Node {
        id: id.into(),
        position: Some([60 + COLUMN * column, y]),
        capacity: None,
        ..Node::default()
    };
    let mut nodes = vec![node("s", 0, 210)];
    let mut ends = rungs[0].map(|first| ("s", first)).to_vec();
    for (index, &[upper, lower]) in rungs.iter().enumerate() {
        nodes.extend([node(upper, index as i32 + 1, 90), node(lower, index as i32 + 1, 330)]);
        ends.push(if random.random() { (upper, lower) } else { (lower, upper) });
        let [next_upper, next_lower] = rungs.get(index + 1).copied().unwrap_or(["t"; 2]);
        if next_upper != next_lower {
            ends.push(if random.random() { (upper, next_lower) } else { (lower, next_upper) });
        }
        ends.extend([(upper, next_upper), (lower, next_lower)]);
    }
    nodes.push(node("t", rungs.len() as i32 + 1, 210));
    let arc = |(from, to): (&str, &str)| {
        // Wide ends leave the choices to the middle, but a cycle needs room to spare there.
        let is_narrow = from != "s" && to != "t" && algorithm != Algorithm::CycleCancelling;
        let least = if is_narrow { 1 } else { 4 };
        let is_rung = RUNGS.iter().any(|rung| rung.contains(&from) && rung.contains(&to));
        let dearest = if is_rung { 2 } else { 9 };
        Arc {
            from: from.into(),
            to: to.into(),
            capacity: Some(Amount::whole(random.random_range(least..=least + 5))),
            cost: Amount::whole(if has_costs { random.random_range(1..=dearest) } else { 0 }),
            ..Arc::default()
        }
    };
    let cheaply = if has_costs { ", at the lowest cost" } else { "" };
    Scenario {
        title: Some(title),
        description: Some(format!("Send as much as you can from s to t{cheaply}.")),
        source: Some("s".into()),
        sink: Some("t".into()),
        nodes,
        arcs: ends.into_iter().map(arc).collect(),
        ..Scenario::default()
    }
}
