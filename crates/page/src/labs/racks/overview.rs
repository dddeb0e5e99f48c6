//! A large cluster rack by rack, and what a failure costs.

use replicaflow::internal::{
    amount::Amount,
    problems::racks::{Failure, Problem, Recovery, Source, State},
    wording::{counted, grouped},
};

use super::forms::RACK;
use crate::{
    charts::listing,
    scene::{Anchor, Layer, Rect, Scene, Size, point},
};

const MOST_RACKS_SHOWN: usize = 1_000;

/// A tile for each rack, filled by the copies that it holds. The late ones are red.
pub fn overview(problem: &Problem, state: &State, failure: Option<Failure>, size: Size) -> Scene {
    let mut held = vec![(0_u32, 0_u32); problem.rack_ids.len()];
    for copy in state.copies.iter().flatten() {
        let rack = &mut held[problem.nodes[copy.node as usize].rack as usize];
        *rack = (rack.0 + 1, rack.1 + u32::from(copy.late));
    }
    held.truncate(MOST_RACKS_SHOWN);
    let fullest = f64::from(held.iter().map(|rack| rack.0).max().unwrap_or(0).max(1));
    let columns =
        (held.len() as f64 * size.width / size.height.max(1.0) / 1.5).sqrt().ceil().max(1.0);
    let (width, height) =
        (size.width / columns, (size.height / (held.len() as f64 / columns).ceil()).min(170.0));
    let present = state.request.map(|request| problem.requests[request as usize].rack as usize);

    let mut scene = Scene::new(size);
    for (index, &(copies, late)) in held.iter().enumerate() {
        let tile = Rect::new(
            width * (index as f64 % columns),
            height * (index as f64 / columns).floor(),
            width,
            height,
        )
        .grown(-2.0);
        let class = match () {
            _ if failure == Some(Failure::Rack(index as u32)) => "failed",
            _ if present == Some(index) => "now",
            _ => "",
        };
        let id = &problem.rack_ids[index];
        let tip = format!("{id}: {} copies, {} late", grouped(copies), grouped(late));
        scene
            .chip((RACK, index), tile, 4.0, id, &format!("node {class}"))
            .on(Layer::Ground)
            .tip(tip);
        if tile.height > 56.0 && tile.width > 110.0 {
            let at = tile.centre() + point(0.0, 18.0);
            scene.text(
                ("count", index),
                at,
                Anchor::Middle,
                format!("{} held, {late} late", grouped(copies)),
                "",
            );
        }
        scene.hotspot((RACK, index), tile);
        for (name, count) in
            [("held", copies), ("overdue", late)].into_iter().filter(|bar| bar.1 > 0)
        {
            let rise = (tile.height * f64::from(count) / fullest).max(2.0);
            scene.rect(
                (name, index),
                Rect { y: tile.bottom() - rise, height: rise, ..tile },
                3.0,
                name,
            );
        }
    }
    scene
}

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
