//! Eight items on a ring, with queries among near neighbours, and room for four copies.

use rand::RngExt;

use crate::{
    amount::Amount,
    kind::Random,
    practice::some_of,
    problems::workload::{Item, Query, Scenario},
};

const RING: [(&str, [i32; 2]); 8] = [
    ("a", [70, 70]),
    ("b", [230, 70]),
    ("c", [390, 70]),
    ("d", [550, 70]),
    ("e", [550, 250]),
    ("f", [390, 250]),
    ("g", [230, 250]),
    ("h", [70, 250]),
];
const QUERIES: u32 = 6;

pub fn draw(title: String, random: &mut Random) -> Scenario {
    let mut starts = some_of(QUERIES, RING.len() as u32, random);
    starts.sort_unstable();
    let query = |start: u32| {
        let items = (start..start + random.random_range(2..=4))
            .map(|it| RING[it as usize % RING.len()].0.into());
        Query {
            id: None,
            items: items.collect(),
            weight: Amount::whole(random.random_range(1..=3)),
        }
    };
    Scenario {
        title: Some(title),
        description: Some("Spend the spare room on the copies that save most visits, and then cover some queries.".into()),
        partitions: Some(4),
        capacity: Some(Amount::whole(3)),
        items: RING.map(|(id, position)| Item { id: id.into(), size: Amount::whole(1), position: Some(position) }).into(),
        queries: starts.into_iter().map(query).collect(),
    }
}
