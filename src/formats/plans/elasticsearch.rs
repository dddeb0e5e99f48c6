//! A plan as the body of a request to `_cluster/reroute`.

use super::{Export, Passage, json_list, json_string, name_and_number};
use crate::{
    error::Result,
    problems::cluster::{Move, NodeState},
    wording::counted,
};

pub fn write(passage: &Passage, export: &mut Export) -> Result<()> {
    let (mut commands, mut initialising) = (Vec::new(), Vec::new());
    for &(_, Move { shard, from, to }) in &passage.moves {
        let shard = &passage.scenario.shards[shard as usize];
        let (index, number) = name_and_number(shard, "an index")?;
        let subject = format!(r#""index": {}, "shard": {number}"#, json_string(index));
        let [source, target] = [from, to].map(|it| json_string(passage.node_id(it)));
        if passage.scenario.nodes.get(from as usize).is_none_or(|it| it.state == NodeState::Down) {
            commands.push(format!(r#"{{"allocate_replica": {{{subject}, "node": {target}}}}}"#));
        } else if shard
            .stale
            .iter()
            .any(|it| [from, to].iter().any(|&node| it == passage.node_id(node)))
        {
            // One command that is refused fails the whole request.
            initialising.push(shard);
        } else {
            commands.push(format!(
                r#"{{"move": {{{subject}, "from_node": {source}, "to_node": {target}}}}}"#
            ));
        }
    }
    export.text = format!("{{\"commands\": {}}}\n", json_list(&commands));
    if commands.is_empty() {
        export.notes.push("No copy moves, so there is nothing to send.".into());
    } else {
        export.notes.push(format!(
            "Try it, and if it is accepted, run it again without dry_run: `curl -X POST 'localhost:9200/_cluster/reroute?dry_run' -H \
             'Content-Type: application/json' -d @{0}`",
            export.file_name
        ));
        export.notes.push(
            "The cluster's own balancer may undo these moves, unless cluster.routing.rebalance.enable is none.".into(),
        );
    }
    if commands.iter().any(|it| it.starts_with("{\"allocate_replica")) {
        export.notes.push("A copy that is missing or down is made with allocate_replica, which is accepted only while that copy is unassigned.".into());
    }
    export.note_of(initialising, |shards| {
        format!("A move of {shards} is left out, as a copy cannot move while it is initialising. Plan again when it has started.")
    });
    // A primary that moves stays the primary.
    let carried: std::collections::HashSet<_> =
        passage.moves.iter().map(|(_, it)| (it.shard, it.from, it.to)).collect();
    let changes = passage
        .leader_changes()
        .filter(|it| !carried.contains(&(it.shard, it.from, it.to)))
        .count();
    if changes > 0 {
        export.notes.push(format!(
            "No command makes a replica the primary, so the plan's choice is left out for {}.",
            counted(changes, "shard")
        ));
    }
    Ok(())
}
