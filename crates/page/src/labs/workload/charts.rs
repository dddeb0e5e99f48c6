//! The average span over a run, a query's cover, and how many queries have each span.

use replicaflow::internal::{
    problems::workload::{CoverStep, Placement, Problem, State, partition_name, span_text},
    wording::{counted, grouped},
};

use crate::{
    charts::{Columns, listing},
    scene::{Anchor, PathData, Rect, Scene, Size, fitted, point},
};

/// The scales come from the run's `end`, so that they hold still while the line grows.
pub fn span_chart(state: &State, end: &State, size: Size) -> Scene {
    let (Some(&(first_step, _)), Some(&(last_step, _)), Some(&(step, span))) =
        (end.history.first(), end.history.last(), state.history.last())
    else {
        return Scene::remark(size, "Known once the items are placed.");
    };
    let mut scene = Scene::new(size);
    let highest =
        end.history.iter().chain(&state.history).map(|&(_, span)| span).max().unwrap_or(span);
    let plot = Rect::new(40.0, 20.0, size.width - 62.0, size.height - 30.0);
    let y = |millionths: i64| {
        plot.bottom()
            - plot.height * (millionths - 1_000_000).max(0) as f64
                / (highest.millionths() - 1_000_000).max(1) as f64
    };
    let x = |step: u32| {
        plot.x
            + plot.width * f64::from(step.saturating_sub(first_step))
                / f64::from((last_step - first_step).max(1))
    };
    let levels = [(1_000_000, "1".to_owned()), (highest.millionths(), span_text(highest))];
    for (index, (level, label)) in
        levels.into_iter().enumerate().take(if highest.millionths() > 1_000_000 { 2 } else { 1 })
    {
        scene.line(
            ("guide", index),
            point(plot.x, y(level)),
            point(plot.right(), y(level)),
            "guide",
        );
        scene.text(
            ("guide", index),
            point(plot.x - 5.0, y(level)),
            Anchor::End,
            fitted(&label, 35.0, 11.5),
            "muted",
        );
    }
    let points = state.history.iter().map(|&(step, span)| point(x(step), y(span.millionths())));
    scene.path(("span", 0), PathData::through(points), "arc flowing").stroke(2.5);
    let now = point(x(step), y(span.millionths()));
    scene.rect(("now", 0), Rect::around(now, 9.0, 9.0), 5.0, "dot now");
    scene.text(
        ("now", 0),
        point(now.x.max(plot.x + 16.0), now.y - 12.0),
        Anchor::Middle,
        span_text(span),
        "now halo",
    );
    scene
}

/// The first `shown` of a query's picks.
pub fn cover(
    problem: &Problem,
    query: u32,
    picks: &[CoverStep],
    shown: usize,
    size: Size,
) -> Scene {
    let mut left = problem.graph.items_of(query).len();
    let rows = picks.iter().take(shown).enumerate().map(|(index, pick)| {
        left -= pick.items.len();
        let items = pick
            .items
            .iter()
            .take(8)
            .map(|&item| problem.item_id(item))
            .collect::<Vec<_>>()
            .join(" ");
        (
            vec![partition_name(pick.partition), items, grouped(left)],
            if index + 1 == shown { "now" } else { "" },
        )
    });
    let title = match picks.len() {
        0 => "None of its items is stored yet".into(),
        span if shown >= span => {
            format!("{} spans {}", problem.query_name(query), counted(span, "partition"))
        }
        _ => "Take the partition that covers most of what is left".to_owned(),
    };
    listing(size, &title, &["Partition", "Covers", "Left"], &rows.collect::<Vec<_>>())
}

pub fn histogram(problem: &Problem, placement: &Placement, size: Size) -> Scene {
    let mut counts = problem.span_histogram(placement);
    counts.resize(counts.len().max(6), 0);
    counts.remove(0);
    Columns { captions: ["span 1".into(), format!("span {}", counts.len())], counts }.draw(size)
}
