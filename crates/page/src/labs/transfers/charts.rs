//! The timetable, the guesses' networks, and the loads of a scenario too large to draw.

use replicaflow::internal::{
    problems::transfers::{Event, Problem, State},
    trace::Frame,
    wording::{counted, grouped},
};

use crate::{
    charts::{Bar, Columns, Rows, TOP, chip_width, listing},
    scene::{Anchor, Curve, Layer, Rect, Scene, Size, colour, fitted, point},
};

/// A row for each compute node, and a column for each stage.
pub fn timetable(problem: &Problem, frame: &Frame<Problem>, room: Size) -> Scene {
    let state = &frame.state;
    let Some(stages) = state.stage_count.filter(|&count| count > 0) else {
        return Scene::remark(room, "Comes once every read has its sender.");
    };
    if super::picture::is_large(problem) {
        let mut counts = vec![0; stages as usize];
        state.stages.iter().flatten().for_each(|&stage| counts[stage as usize] += 1);
        let class =
            |stage| if frame.event == Some(Event::Play { stage }) { "now" } else { "flowing" };
        let captions = ["stage 1".into(), String::new(), format!("stage {}", grouped(stages))];
        let bars = (0..).zip(counts).map(|(stage, count)| (count, class(stage)));
        return Columns::of_counts(bars, "transfer", captions).draw(room);
    }
    let size =
        Size { height: room.height.max(TOP + 17.0 * problem.compute_ids.len() as f64), ..room };
    let mut scene = Scene::new(size);
    let (rows, left) =
        (Rows::new(problem.compute_ids.len(), size.height), chip_width(&problem.compute_ids, 70.0));
    let pitch = ((size.width - left - 2.0) / f64::from(stages)).min(120.0);
    let x = |stage: u32| left + pitch * (f64::from(stage) + 0.5);
    for stage in (0..stages).step_by((20.0 / pitch).ceil() as usize) {
        let title =
            if pitch > 52.0 { format!("Stage {}", stage + 1) } else { (stage + 1).to_string() };
        scene.text(("stage", stage as usize), point(x(stage), 9.0), Anchor::Middle, title, "muted");
    }
    if let Some(&Event::Play { stage }) = frame.event.as_ref() {
        let column = Rect::new(x(stage) - pitch / 2.0, 0.0, pitch, size.height);
        scene.rect(("playing", 0), column, 6.0, "present").on(Layer::Ground);
    }
    for (node, id) in (0..).zip(&problem.compute_ids) {
        scene.text(
            ("reader", node as usize),
            point(0.0, rows.y(node)),
            Anchor::Start,
            fitted(id, left - 4.0, 11.5),
            "strong",
        );
        let line = Rect::new(left, rows.y(node) - 0.5, pitch * f64::from(stages), 1.0);
        scene.rect(("row", node as usize), line, 0.0, "level").on(Layer::Ground);
    }
    for (index, read) in problem.reads.iter().enumerate() {
        let (Some(stage), Some(sender)) = (state.stages[index], state.senders[index]) else {
            continue;
        };
        let is_present = matches!(frame.event, Some(Event::Colour { read, .. }) if read as usize == index)
            || state.chain.as_ref().is_some_and(|chain| chain.reads.contains(&(index as u32)));
        let class = format!(
            "node solid {} {}",
            colour(sender as usize),
            if is_present { "now" } else { "" }
        );
        let rect = Rect::around(
            point(x(stage), rows.y(read.compute_node)),
            pitch - 5.0,
            rows.chip_height(),
        );
        let (item, sender) =
            (&problem.data_ids[read.data as usize], &problem.io_ids[sender as usize]);
        scene
            .chip(("transfer", index), rect, 5.0, item, &class)
            .tip(format!("{item} from {sender}"));
    }
    scene
}

pub fn guesses(state: &State, size: Size) -> Scene {
    let title =
        state.interval.map_or("No load has been tried yet".into(), |(low, high)| {
            match high - low {
                0 => format!("The lowest load is {low}"),
                _ => format!("From {low} to {high}"),
            }
        });
    let row = |guess: &replicaflow::internal::problems::transfers::Guess| {
        let (verdict, class) = match guess.enough {
            None => ("testing…", "now"),
            Some(true) => ("enough", "success"),
            Some(false) => ("too low", ""),
        };
        (
            vec![
                grouped(guess.load),
                format!("{} of {}", guess.moved, guess.surplus),
                verdict.into(),
            ],
            class,
        )
    };
    listing(
        size,
        &title,
        &["Load", "Moved", "Verdict"],
        &state.guesses.iter().map(row).collect::<Vec<_>>(),
    )
}

/// The network that tests a guess: surplus enters at the nodes above it, crosses by the reads that
/// could move, and leaves at the nodes below it.
pub fn guess_network(problem: &Problem, state: &State, size: Size) -> Scene {
    let Some(guess) = state.guess().filter(|_| !super::picture::is_large(problem)) else {
        return Scene::remark(size, "Each guess is tested by a maximum flow.");
    };
    let mut scene = Scene::new(size);
    let pitch = size.width / problem.io_ids.len() as f64;
    let rect = |node: u32| {
        Rect::around(
            point(pitch * (f64::from(node) + 0.5), size.height / 2.0),
            (pitch - 6.0).min(38.0),
            20.0,
        )
    };
    let ends = [("s", 12.0), ("t", size.height - 12.0)]
        .map(|(name, y)| (name, point(size.width / 2.0, y)));
    let mut could_move = std::collections::BTreeSet::new();
    for (read, sender) in problem.reads.iter().zip(&state.senders) {
        let others = problem.holders(read.data).iter().filter(|&&holder| Some(holder) != *sender);
        could_move.extend(others.filter_map(|&holder| Some(((*sender)?, holder))));
    }
    for (index, (from, to)) in could_move.into_iter().enumerate() {
        let rim = point(0.0, if from < to { -10.0 } else { 10.0 });
        let curve = Curve::bowed(
            rect(from).centre() + rim,
            rect(to).centre() + rim,
            -(6.0 + 3.0 * f64::from(from.abs_diff(to))).min(size.height / 6.0),
        );
        scene.path(("move", index), curve, "arc");
        scene.arrowhead(("move-head", index), curve, 0.6, 7.0, "");
    }
    for (node, id) in (0..).zip(&problem.io_ids) {
        let (index, load, centre) =
            (node as usize, state.loads[node as usize], rect(node).centre());
        scene.chip(("node", index), rect(node), 5.0, id, &format!("node solid {}", colour(index)));
        let curve = match load.cmp(&guess.load) {
            std::cmp::Ordering::Greater => Curve::bowed(ends[0].1, centre - point(0.0, 10.0), 0.0),
            std::cmp::Ordering::Less => Curve::bowed(centre + point(0.0, 10.0), ends[1].1, 0.0),
            std::cmp::Ordering::Equal => continue,
        };
        scene.path(("terminal", index), curve, "arc flowing").stroke(2.0);
        let share = if load > guess.load { 0.55 } else { 0.45 };
        if pitch > 32.0 {
            scene.badge(
                ("amount", index),
                curve.at(share),
                &load.abs_diff(guess.load).to_string(),
                "note",
            );
        }
    }
    for (index, (name, at)) in ends.into_iter().enumerate() {
        scene.chip(("end", index), Rect::around(at, 22.0, 22.0), 11.0, name, "node terminal");
    }
    scene
}

pub fn loads(problem: &Problem, state: &State, peak: u32, size: Size) -> Scene {
    let class = |node: u32, load: u32| match (&state.proof, state.target()) {
        (Some(proof), _) if proof.io_nodes.binary_search(&node).is_ok() => "blamed",
        (_, Some(target)) if load > target => "now",
        _ => "flowing",
    };
    let id = |id: Option<&String>| id.cloned().unwrap_or_default();
    Columns {
        bars: (0..)
            .zip(&state.loads)
            .map(|(node, &load)| Bar { value: load.into(), class: class(node, load) })
            .collect(),
        top: (peak.into(), counted(peak, "read")),
        rule: Some(match state.target().filter(|_| state.stage_count.is_none()) {
            Some(target) => (target.into(), format!("aiming for {}", grouped(target))),
            None => (state.max_load().into(), format!("highest: {}", grouped(state.max_load()))),
        }),
        captions: [
            id(problem.io_ids.first()),
            counted(problem.io_ids.len(), "I/O node"),
            id(problem.io_ids.last()),
        ],
    }
    .draw(size)
}

/// The highest load that a run can show: that of the first copies, or its own last.
pub fn peak(problem: &Problem, end: &State) -> u32 {
    let mut loads = vec![0; problem.io_ids.len()];
    let first_copies = problem.reads.iter().filter_map(|read| problem.holders(read.data).first());
    first_copies.for_each(|&node| loads[node as usize] += 1);
    loads.into_iter().fold(end.max_load(), u32::max)
}
