//! Random scenarios, for the tests of the solvers and of the lab.

use proptest::{collection::vec, prelude::*, sample::select};

use super::{Bucket, Disk, Scenario, Site};
use crate::amount::Amount;

pub fn tenths(count: i64) -> Amount {
    Amount::from_millionths(count * 100_000)
}

/// Small scenarios rich in ties, with repeated copies, offline disks and, in a third, equal disks.
pub fn scenarios() -> impl Strategy<Value = Scenario> {
    let disk = (1..=4_i64, select(&[0, 0, 1, 3, 50][..]), any::<bool>(), prop::bool::weighted(0.1));
    (vec(disk, 1..=5), prop::bool::weighted(0.33)).prop_flat_map(|(disks, equal)| {
        let buckets = vec((vec(0..disks.len(), 1..=3), prop::bool::weighted(0.9)), 0..=8);
        buckets.prop_map(move |buckets| {
            let disk = |(index, &(access, load, remote, offline)): (usize, &_)| Disk {
                id: format!("d{index}"),
                site: (remote && !equal).then(|| "far".into()),
                access_ms: tenths(if equal { 3 } else { access }),
                load_ms: tenths(if equal { 1 } else { load }),
                offline,
            };
            let bucket = |(index, (disks, _)): (usize, &(Vec<usize>, bool))| Bucket {
                id: format!("b{index}"),
                cell: None,
                disks: disks.iter().map(|disk| format!("d{disk}")).collect(),
            };
            let query = (0..buckets.len()).filter(|&index| buckets[index].1);
            Scenario {
                sites: vec![Site { id: "far".into(), delay_ms: tenths(2) }],
                disks: disks.iter().enumerate().map(disk).collect(),
                buckets: buckets.iter().enumerate().map(bucket).collect(),
                query: Some(query.map(|index| format!("b{index}")).collect()),
                ..Scenario::default()
            }
        })
    })
}
