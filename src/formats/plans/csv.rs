//! A plan as a table, for any system.

use super::{Export, Passage};
use crate::{
    formats::csv_out::write_csv,
    kind::Kind,
    problems::cluster::{Cluster, Move},
};

pub fn write(passage: &Passage, export: &mut Export) {
    let row = |wave: usize, change: &str, Move { shard, from, to }| {
        let shard = &passage.scenario.shards[shard as usize];
        let bytes = if change == "copy" { shard.bytes } else { 0 };
        [
            &wave.to_string(),
            change,
            &shard.id,
            passage.node_id(from),
            passage.node_id(to),
            &bytes.to_string(),
        ]
        .map(String::from)
        .to_vec()
    };
    let last =
        passage.part.wave.unwrap_or(if passage.part.is_way_back { 1 } else { passage.wave_count });
    let copies = passage.moves.iter().map(|&(wave, step)| row(wave, "copy", step));
    let leaders = passage.leader_changes().map(|step| row(last, "leader", step));
    export.text = write_csv(Cluster::CSV_COLUMNS, copies.chain(leaders));
    export.notes.push(
        "Take the rows in order, and drop each old copy only when its new one is in sync.".into(),
    );
}
