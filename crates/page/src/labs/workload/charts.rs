//! The average span over a run, a query's cover, and the summaries of a large workload.

use std::collections::BTreeMap;

use replicaflow::internal::{
    problems::workload::{CoverStep, Placement, Problem, State, partition_name, span_text},
    wording::{counted, grouped},
};

use crate::{
    charts::{Columns, listing},
    scene::{Anchor, PathData, Rect, Scene, Size, fitted, point},
};

const MOST_PARTITIONS_MAPPED: u32 = 200;
const SHADES: [&str; 5] = ["heat1", "heat2", "heat3", "heat4", "flowing"];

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
    let counts = problem.span_histogram(placement);
    let spans = counts.len().max(6);
    let bars =
        (1..spans).map(|span| (counts.get(span).map_or(0, |&count| count as usize), "flowing"));
    let mut chart = Columns::of_counts(
        bars,
        "",
        ["span 1".into(), String::new(), format!("span {}", spans - 1)],
    );
    chart.top.1 = grouped(chart.top.0 as usize);
    chart.draw(size)
}

/// For each two partitions, how many queries visit both.
pub fn heat_map(problem: &Problem, placement: &Placement, size: Size) -> Scene {
    if problem.partitions > MOST_PARTITIONS_MAPPED {
        return Scene::remark(size, "There are too many partitions to map.");
    }
    let (mut scene, shared) = (Scene::new(size), problem.shared_queries(placement));
    let pairs = || {
        shared
            .iter()
            .enumerate()
            .flat_map(|(a, row)| row.iter().enumerate().map(move |(b, &count)| (a, b, count)))
    };
    let most = pairs().filter(|&(a, b, _)| a != b).map(|pair| pair.2).max().unwrap_or(0);
    let side = size.width.min(size.height - 22.0).max(1.0);
    let whole = Rect::new((size.width - side) / 2.0, 22.0, side, side);
    let title =
        format!("{}; darkest: {} shared", counted(shared.len(), "partition"), grouped(most));
    scene.text(
        ("title", 0),
        point(size.width / 2.0, 8.0),
        Anchor::Middle,
        fitted(&title, size.width, 11.5),
        "muted",
    );
    let cell = side / shared.len().max(1) as f64;
    if whole.x > 40.0 && problem.partitions > 1 {
        for (partition, y) in [(0, whole.y + 6.0), (problem.partitions - 1, whole.bottom() - 6.0)] {
            scene.text(
                ("row", partition as usize),
                point(whole.x - 5.0, y),
                Anchor::End,
                partition_name(partition),
                "muted",
            );
        }
    }
    let mut areas = BTreeMap::from([("blank", PathData::default())]);
    areas.entry("blank").or_default().add_rect(whole);
    for (a, b, count) in pairs().filter(|&(a, b, count)| a != b && count > 0) {
        let shade = ((f64::from(count) / f64::from(most)).sqrt() * 4.99) as usize;
        areas.entry(SHADES[shade]).or_default().add_rect(Rect::new(
            whole.x + cell * a as f64,
            whole.y + cell * b as f64,
            cell,
            cell,
        ));
    }
    scene.areas(areas);
    scene
}
