//! A tree of two levels, with narrow links at the top and some impatient leaves.

use rand::RngExt;

use crate::{
    amount::Amount,
    kind::Random,
    problems::tree::{Node, Object, Scenario},
};

pub fn draw(title: String, random: &mut Random) -> Scenario {
    let mut between = |least: i32, most: i32| random.random_range(least..=most);
    let node = |id: String, parent: &str, storage: i32, reads: i32| Node {
        id,
        parent: Some(parent.into()),
        storage_cost: Some(Amount::whole(storage)),
        reads: [("file".into(), reads as u64)].into(),
        ..Node::default()
    };
    let mut nodes = vec![Node { id: "root".into(), ..Node::default() }];
    for hub in ["a", "b", "c"] {
        let bandwidth = Some(Amount::whole(between(5, 12)));
        nodes.push(Node { bandwidth, ..node(hub.into(), "root", between(10, 25), between(1, 4)) });
        for leaf in 1..=2 {
            let max_hops = (between(1, 4) == 1).then_some(1);
            nodes.push(Node {
                max_hops,
                ..node(format!("{hub}{leaf}"), hub, between(4, 14), between(2, 8))
            });
        }
    }
    Scenario {
        title: Some(title),
        description: Some("Meet every hop limit and bandwidth, at the lowest cost.".into()),
        objects: vec![Object { id: "file".into(), size: Amount::whole(1) }],
        nodes,
    }
}
