//! When each disk finishes, against the time that is being tried.

use replicaflow::internal::{
    amount::{Amount, milliseconds},
    problems::retrieval::Part,
    wording::counted,
};

use super::{
    focus::Focus,
    network::{is_large, size_for},
};
use crate::{
    charts::{Bar, Columns, Rows, chip_width},
    scene::{Anchor, Layer, PathData, Rect, Scene, Size, fitted, point, text_width},
};

/// `answer` keeps the scale steady: it never shrinks below the run's final response time.
pub fn finish_times(focus: &Focus, answer: i64, room: Size) -> Scene {
    let Focus { problem, state, .. } = *focus;
    let disks = 0..problem.disks.len() as u32;
    let finish = |disk: u32| match state.load(disk) {
        0 => 0,
        load => problem.disks[disk as usize].finish(load),
    };
    // When a disk would finish if it also read the units that wait at it.
    let with_excess = |disk: u32| match state.flow.excess[problem.node(Part::Disk(disk)) as usize] {
        0 => finish(disk),
        excess => problem.disks[disk as usize].finish(state.load(disk) + excess),
    };
    let line = match (state.response, state.guess) {
        (Some(response), _) => Some((response, format!("done at {}", milliseconds(response)))),
        (None, guess) => guess.map(|guess| (guess, format!("trying {}", milliseconds(guess)))),
    };
    let latest = disks
        .clone()
        .map(with_excess)
        .chain([answer, state.guess.unwrap_or(0), 1])
        .max()
        .unwrap_or(1);
    if is_large(problem) {
        let bar = |disk| {
            let class = match focus.emphasis(Part::Disk(disk)) {
                emphasis @ ("blamed" | "now") => emphasis,
                _ if with_excess(disk) > finish(disk) => "queued",
                _ => "flowing",
            };
            Bar { value: with_excess(disk) as f64, class }
        };
        let id = |disk: Option<u32>| disk.map_or("", |disk| problem.disk_id(disk)).to_owned();
        let middle = counted(disks.len(), "disk");
        return Columns {
            captions: [id(disks.clone().next()), middle, id(disks.clone().next_back())],
            bars: disks.map(bar).collect(),
            top: (latest as f64, milliseconds(latest)),
            rule: line.map(|(time, label)| (time as f64, label)),
        }
        .draw(room);
    }

    let size = size_for(problem, room);
    let mut scene = Scene::new(size);
    let rows = Rows::new(disks.len(), size.height);
    let chip = chip_width(problem.disk_names.iter().map(|it| &it.id), size.width * 0.24);
    let (left, right) = (chip + 8.0, size.width - 36.0);
    let x = |time: i64| left + (right - left) * (time as f64 / latest as f64).min(1.0);
    for disk in disks {
        let (timing, part, index) = (problem.disks[disk as usize], Part::Disk(disk), disk as usize);
        let (y, emphasis, colour) = (rows.y(disk), focus.emphasis(part), focus.disk_colour(disk));
        let rect = Rect::around(point(chip / 2.0 + 2.0, y), chip, rows.chip_height().min(22.0));
        scene.chip(
            ("disk", index),
            rect,
            6.0,
            problem.label(part),
            &format!("{} {emphasis}", focus.class(part)),
        );

        let height = rows.chip_height().min(18.0) - 2.0;
        let between =
            |from: i64, to: i64| Rect::new(x(from), y - height / 2.0, x(to) - x(from), height);
        let dimming = if emphasis == "aside" { "aside" } else { "" };
        let allowed =
            if state.response.is_none() { state.capacity(disk) } else { state.load(disk) };
        let wait = between(0, timing.start);
        let wait = Rect { y: y - 1.5, height: 3.0, ..wait };
        scene
            .rect(("wait", index), wait, 1.5, "wait")
            .tip(format!("Delay and load: {}", milliseconds(timing.start)));
        scene.rect(
            ("allowed", index),
            between(timing.start, timing.finish(allowed)),
            3.0,
            &format!("allowed {colour}"),
        );
        let reads = between(timing.start, timing.finish(state.load(disk)));
        scene.rect(("reads", index), reads, 3.0, &format!("bar {colour} {dimming}"));
        let waiting = between(timing.finish(state.load(disk)), with_excess(disk));
        scene.rect(("waiting", index), waiting, 3.0, "pending");
        if (right - left) * timing.access as f64 / latest as f64 >= 4.0 {
            let mut ticks = PathData::default();
            for at in (1..allowed).map(|read| x(timing.finish(read))) {
                ticks.add_line([point(at, y - height / 2.0), point(at, y + height / 2.0)]);
            }
            scene.path(("ticks", index), ticks, "ticks").on(Layer::Labels);
        }
        if state.load(disk) > 0 {
            let time = fitted(&Amount::from_millionths(finish(disk)).to_string(), 33.0, 11.5);
            let class = if state.response == Some(finish(disk)) { "strong" } else { "muted" };
            scene.text(("finish", index), point(size.width, y), Anchor::End, time, class);
        }
    }
    if let Some((time, label)) = line {
        scene
            .rect(
                ("line", 0),
                Rect::new(x(time) - 1.0, 18.0, 2.0, size.height - 18.0),
                1.0,
                "deadline",
            )
            .on(Layer::Top);
        let label = fitted(&label, size.width, 11.5);
        let half = text_width(&label, 11.5) / 2.0;
        let at = point(x(time).max(half).min(size.width - half), 9.0);
        scene.text(("line", 0), at, Anchor::Middle, label, "strong");
    }
    scene
}
