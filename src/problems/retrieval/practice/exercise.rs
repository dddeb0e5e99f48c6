//! A row or two of buckets, each on two of three disks.

use rand::RngExt;

use super::takes_paths;
use crate::{
    amount::Amount,
    kind::Random,
    practice::some_of,
    problems::retrieval::{Algorithm, Bucket, Disk, Scenario},
};

const DISKS: u32 = 3;

pub fn draw(algorithm: Algorithm, title: String, random: &mut Random) -> Scenario {
    let (rows, columns): (u32, u32) = if takes_paths(algorithm) { (2, 3) } else { (1, 3) };
    let slowest = if algorithm == Algorithm::FordFulkersonBasic { 2 } else { 5 };
    let disk = |number| Disk {
        id: format!("d{number}"),
        access_ms: Amount::whole(random.random_range(2..=slowest)),
        ..Disk::default()
    };
    let disks = (0..DISKS).map(disk).collect();
    let bucket = |number| Bucket {
        id: format!("b{number}"),
        cell: Some([number / columns, number % columns]),
        disks: some_of(2, DISKS, random).into_iter().map(|disk| format!("d{disk}")).collect(),
    };
    Scenario {
        title: Some(title),
        description: Some(
            "Read every bucket from one of its two disks, in as little time as you can.".into(),
        ),
        disks,
        buckets: (0..rows * columns).map(bucket).collect(),
        ..Scenario::default()
    }
}
