//! A result as one tidy table: a row for each arc, read or copy.

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{csv_out::write_csv, read};
use crate::{
    amount::Amount,
    error::{Error, Result},
    problems::{
        IdIndex, Kind,
        network::Network,
        racks::Racks,
        retrieval::Retrieval,
        transfers::Transfers,
        tree::Tree,
        unknown_kind,
        workload::{Workload, partition_name},
    },
};

/// The fields of every kind's result. Those that a result lacks are empty.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Answer<'a> {
    kind: String,
    #[serde(borrow)]
    flows: Vec<&'a RawValue>,
    assignment: HashMap<String, String>,
    stages: Vec<Vec<HashMap<String, String>>>,
    replicas: HashMap<String, Vec<String>>,
    /// Racks and workloads give it different shapes.
    placement: Option<&'a RawValue>,
}

/// `result` is a report's JSON, and `scenario` the text that was solved, which is not a table.
/// A result without an answer gives the header alone.
pub fn result_csv(result: &str, scenario: &str) -> Result<String> {
    let answer: Answer = serde_json::from_str(result).map_err(Error::new)?;
    match answer.kind.as_str() {
        Network::NAME => network(&answer, scenario),
        Retrieval::NAME => retrieval(&answer, scenario),
        Transfers::NAME => Ok(transfers(&answer)),
        Racks::NAME => racks(&answer, scenario),
        Tree::NAME => tree(&answer, scenario),
        Workload::NAME => workload(&answer, scenario),
        kind => Err(unknown_kind(kind)),
    }
}

fn network(answer: &Answer, scenario: &str) -> Result<String> {
    let arcs = read::<Network>(scenario)?.scenario.arcs;
    let rows = arcs.into_iter().zip(&answer.flows).map(|(arc, flow)| {
        let capacity = arc.capacity.map_or("unlimited".into(), |it| it.to_string());
        let [lower, cost] = [arc.lower, arc.cost].map(|it| it.to_string());
        vec![arc.from, arc.to, lower, capacity, cost, flow.get().into()]
    });
    Ok(write_csv(&["from", "to", "lower", "capacity", "cost", "flow"], rows))
}

fn retrieval(answer: &Answer, scenario: &str) -> Result<String> {
    let problem = Retrieval::validate(&read::<Retrieval>(scenario)?.scenario)?;
    let disks = IdIndex::new("disks", "disk", problem.disk_names.iter().map(|it| &it.id))?;
    let (mut loads, mut rows) = (vec![0; problem.disks.len()], Vec::new());
    for bucket in &problem.bucket_names {
        let Some(id) = answer.assignment.get(&bucket.id) else { continue };
        let disk = disks.find(id, || "assignment")? as usize;
        loads[disk] += 1;
        let finish = Amount::from_millionths(problem.disks[disk].finish(loads[disk]));
        rows.push(vec![bucket.id.clone(), id.clone(), finish.to_string()]);
    }
    Ok(write_csv(&["bucket", "disk", "finish_ms"], rows))
}

fn transfers(answer: &Answer) -> String {
    let header = ["stage", "compute_node", "data", "io_node"];
    let mut rows = Vec::new();
    for (number, stage) in (1_u32..).zip(&answer.stages) {
        for transfer in stage {
            let ids = header[1..].iter().map(|&it| transfer.get(it).cloned().unwrap_or_default());
            rows.push(std::iter::once(number.to_string()).chain(ids).collect());
        }
    }
    write_csv(&header, rows)
}

fn placement<T: Default + for<'de> Deserialize<'de>>(answer: &Answer) -> Result<T> {
    let placement = answer.placement.map(|it| serde_json::from_str(it.get()));
    Ok(placement.transpose().map_err(Error::new)?.unwrap_or_default())
}

fn racks(answer: &Answer, scenario: &str) -> Result<String> {
    let problem = Racks::validate(&read::<Racks>(scenario)?.scenario)?;
    let nodes = IdIndex::new("nodes", "node", problem.nodes.iter().map(|it| &it.id))?;
    let placement: HashMap<String, Vec<String>> = placement(answer)?;
    let milliseconds = |time| Amount::from_millionths(time).to_string();
    let mut rows = Vec::new();
    for (index, request) in (0..).zip(&problem.requests) {
        let mut holders = placement.get(&request.id).into_iter().flatten();
        for _ in 0..problem.replicas {
            let (mut place, mut status) = (<[String; 3]>::default(), "unplaced");
            if let Some(id) = holders.next() {
                let node = nodes.find(id, || "placement")?;
                let (time, rack) = (problem.time(index, node), problem.nodes[node as usize].rack);
                place = [id.clone(), problem.rack_ids[rack as usize].clone(), milliseconds(time)];
                status = if time > request.deadline { "late" } else { "on time" };
            }
            let ([node, rack, time], deadline) = (place, milliseconds(request.deadline));
            rows.push(vec![request.id.clone(), node, rack, time, deadline, status.into()]);
        }
    }
    Ok(write_csv(&["request", "node", "rack", "time_ms", "deadline_ms", "status"], rows))
}

fn tree(answer: &Answer, scenario: &str) -> Result<String> {
    let objects = read::<Tree>(scenario)?.scenario.objects;
    let rows = objects.iter().flat_map(|object| {
        let holders = answer.replicas.get(&object.id).into_iter().flatten();
        holders.map(|node| vec![object.id.clone(), node.clone(), object.size.to_string()])
    });
    Ok(write_csv(&["object", "node", "size"], rows))
}

fn workload(answer: &Answer, scenario: &str) -> Result<String> {
    let items = read::<Workload>(scenario)?.scenario.items;
    let ids = IdIndex::new("items", "item", items.iter().map(|it| &it.id))?;
    let mut rows = Vec::new();
    for (partition, stored) in (0..).zip(placement::<Vec<Vec<String>>>(answer)?) {
        for id in stored {
            let size = items[ids.find(&id, || "placement")? as usize].size;
            rows.push(vec![partition_name(partition), id, size.to_string()]);
        }
    }
    Ok(write_csv(&["partition", "item", "size"], rows))
}
