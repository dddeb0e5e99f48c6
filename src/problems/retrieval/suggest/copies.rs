//! The fewest extra copies that make a query faster.
//!
//! By a given time, a maximum flow leaves some buckets stuck behind the bottleneck. One extra copy
//! frees at most one of them, and does if it goes to a disk with time to spare. So as many copies
//! are needed as buckets are stuck, and that many suffice for any time that is not below the ideal.

use super::{Edit, Idea};
use crate::{
    error::Result,
    flow_engine::{MaxFlow, PushRelabel},
    problems::retrieval::{Problem, Scenario, ideal::further_reads, network::Network},
    trace::Silent,
    wording::grouped,
};

/// The best use of the fewest copies that beat `response`, then the fewest that reach the ideal.
pub(super) fn ideas(scenario: &Scenario, problem: &Problem, response: i64) -> Result<Vec<Idea>> {
    let ideal = further_reads(scenario, &[])?.nth(problem.bucket_count() - 1);
    let Some((ideal, _)) = ideal.filter(|&(ideal, _)| ideal < response) else {
        return Ok(Vec::new());
    };
    let edit_for = |time| copies_for(scenario, problem, time);
    let (mut too_short, mut time, mut best) = (ideal - 1, response - 1, edit_for(response - 1)?);
    while time - too_short > 1 {
        let middle = too_short.midpoint(time);
        match edit_for(middle)? {
            edit if edit.copies.len() > best.copies.len() => too_short = middle,
            edit => (time, best) = (middle, edit),
        }
    }
    let why = match best.copies.len() {
        1 => "No other single copy helps more.".into(),
        count => format!("Fewer than {} extra copies would not help at all.", grouped(count)),
    };
    let mut ideas =
        vec![Idea { sentence: format!("Copy {}. {why}", best.copies_told()), edit: best }];
    if time > ideal {
        let edit = edit_for(ideal)?;
        let sentence = format!(
            "Copy {}. These {} copies are the fewest that make the query as fast as the disks allow.",
            edit.copies_told(),
            grouped(edit.copies.len())
        );
        ideas.push(Idea { sentence, edit });
    }
    Ok(ideas)
}

/// Gives each bucket that is stuck at `time` to the disk that would read it soonest.
fn copies_for(scenario: &Scenario, problem: &Problem, time: i64) -> Result<Edit> {
    let mut network = Network::new(problem);
    network.allow_until(time);
    PushRelabel::default().maximize(&mut network.graph, &mut Silent);
    let mut loads = vec![0; scenario.disks.len()];
    for (disk, name) in problem.disk_names.iter().enumerate() {
        loads[name.index] = network.graph.flow(disk);
    }
    let stuck = problem.buckets().filter(|&it| network.graph.flow(problem.source_arc(it)) == 0);
    let stuck = stuck.map(|bucket| problem.bucket_names[bucket as usize].index);
    Ok(Edit::copying(scenario, stuck.zip(further_reads(scenario, &loads)?.map(|(_, disk)| disk))))
}
