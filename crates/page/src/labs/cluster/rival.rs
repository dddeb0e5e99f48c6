//! The exact plan beside the greedy one.

use replicaflow::internal::{
    problems::cluster::{Problem, State},
    wording::counted,
};

use crate::scene::{Anchor, Layer, Rect, Scene, Size, fitted, point};

/// The nodes' loads under each plan, fullest first, with the moves that it takes.
pub fn rival(problem: &Problem, end: &State, size: Size) -> Scene {
    let Some((moves, loads)) = end.review.as_ref().and_then(|it| it.greedy.clone()) else {
        return Scene::remark(size, "For the exact plan of a small cluster.");
    };
    let exact = (problem.arrivals(&end.planned).count(), problem.loads(&end.planned));
    let peak = f64::from(exact.1.iter().chain(&loads).copied().max().unwrap_or(0).max(1));
    let (mut scene, width) = (Scene::new(size), size.width / 2.0 - 8.0);
    for (side, (name, (moves, mut loads), look)) in
        [("Exact", exact, "pushed"), ("Greedy", (moves, loads), "junction")].into_iter().enumerate()
    {
        loads.sort_unstable();
        let (left, pitch) = ((width + 16.0) * side as f64, width / loads.len().max(1) as f64);
        let lines = [
            (format!("{name}: {}", counted(moves, "move")), 9.0, "strong"),
            (format!("fullest holds {}", loads.last().unwrap_or(&0)), 25.0, "muted"),
        ];
        for (line, (text, y, class)) in lines.into_iter().enumerate() {
            scene.text(
                ("rival", 2 * side + line),
                point(left, y),
                Anchor::Start,
                fitted(&text, width + 8.0, 11.5),
                class,
            );
        }
        for (rank, &load) in loads.iter().rev().enumerate() {
            let height = ((size.height - 40.0) * f64::from(load) / peak).max(1.0);
            scene.speck(
                Rect::new(left + pitch * rank as f64, size.height - height, pitch * 0.82, height),
                [look, "", ""],
                Layer::Nodes,
            );
        }
    }
    scene
}
