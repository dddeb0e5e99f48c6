//! What a failure costs.

use replicaflow::internal::{
    amount::Amount,
    problems::racks::{Failure, Problem, Recovery, Source, State},
    wording::counted,
};

use crate::{
    charts::listing,
    scene::{Scene, Size},
};

pub fn recoveries(problem: &Problem, state: &State, failure: Failure, size: Size) -> Scene {
    let mut recoveries = problem.recoveries(&state.copies, failure);
    // The worst news comes first.
    recoveries.sort_by_key(|recovery| match recovery.source {
        Source::Lost => i64::MIN,
        Source::Copy(copy) => -copy.time,
        Source::Original => i64::MAX,
    });
    let row = |&Recovery { request, ref lost_copies, source }: &Recovery| {
        let (from, outcome, class) = match source {
            Source::Lost => ("nowhere".into(), "lost".into(), "failure"),
            Source::Original => ("its home".into(), format!("{} to redo", lost_copies.len()), ""),
            Source::Copy(copy) => {
                let time = format!("{} ms", Amount::from_millionths(copy.time));
                (
                    problem.nodes[copy.node as usize].id.clone(),
                    time,
                    if copy.late { "failure" } else { "success" },
                )
            }
        };
        (vec![problem.requests[request as usize].id.clone(), from, outcome], class)
    };
    let name = match failure {
        Failure::Node(node) => &problem.nodes[node as usize].id,
        Failure::Rack(rack) => &problem.rack_ids[rack as usize],
    };
    let lost = recoveries.iter().filter(|recovery| recovery.source == Source::Lost).count();
    let title = format!("{name} fails: {} hit, {lost} lost", counted(recoveries.len(), "block"));
    listing(
        size,
        &title,
        &["Block", "Read from", ""],
        &recoveries.iter().map(row).collect::<Vec<_>>(),
    )
}
