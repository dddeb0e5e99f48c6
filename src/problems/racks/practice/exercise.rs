//! Three requests in three racks, which compete for the fast nodes of a fourth.

use rand::RngExt;

use crate::{
    amount::Amount,
    kind::Random,
    problems::racks::{Node, Rack, Request, Scenario},
};

/// By node, its rack and its space. However the other requests choose, each finds two nodes open.
const NODES: [(u32, u64); 7] = [(1, 1), (1, 2), (2, 2), (2, 1), (3, 1), (3, 2), (4, 2)];
/// By request, the node with the original.
const ORIGINALS: [u32; 3] = [3, 5, 7];

pub fn draw(title: String, random: &mut Random) -> Scenario {
    let mut time = |least, most| Amount::whole(random.random_range(least..=most));
    let rack = |number| Rack {
        id: format!("k{number}"),
        parent: (number > 1).then(|| "k1".into()),
        link_ms: if number > 1 { time(2, 20) } else { Amount::ZERO },
    };
    let racks = (1..=4).map(rack).collect();
    let node = |(number, (rack, space))| Node {
        id: format!("n{number}"),
        rack: format!("k{rack}"),
        space,
        disk_ms: time(8, 25),
    };
    let nodes = (1..).zip(NODES).map(node).collect();
    let request = |(number, node)| Request {
        id: format!("r{number}"),
        node: format!("n{node}"),
        deadline_ms: time(30, 50),
        ..Request::default()
    };
    Scenario {
        title: Some(title),
        description: Some("Place two copies of each block, with few late and then little time in all. HQFR can be beaten.".into()),
        replicas: 2,
        racks,
        nodes,
        requests: (1..).zip(ORIGINALS).map(request).collect(),
    }
}
