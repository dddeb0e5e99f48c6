//! Every read as a cell on the I/O node that sends it, under all the compute nodes and data items.

use replicaflow::internal::{
    problems::transfers::{Event, Problem, State},
    trace::Frame,
    wording::grouped,
};

use super::{
    forms::{COMPUTE, DATA, IO},
    picture::blame,
    things::reads_in,
};
use crate::{
    charts::{Lanes, Tiling, chip_width},
    scene::{Anchor, Lens, Look, Rect, Scene, Size, colour, fitted, point},
};

const BAND_LABEL: f64 = 56.0;
const LOADS_WIDTH: f64 = 30.0;
/// A step that moves more reads than this is told by their cells alone.
const MOST_ARROWS: usize = 12;

/// `peak` is the load at the right edge.
pub fn loads(
    problem: &Problem,
    frame: &Frame<Problem>,
    peak: u32,
    size: Size,
    lens: Lens,
) -> Scene {
    let (state, mut scene) = (&frame.state, Scene::new(size));
    let busy_reader = state.proof.as_ref().and_then(|proof| proof.busy_reader);
    let reader = |node| ["terminal", "", if busy_reader == Some(node) { "blamed" } else { "" }];
    let (top, readers) = band(&mut scene, 0.0, ("Compute", COMPUTE), &problem.compute_ids, &reader);
    let item = |data| [if problem.reads_of(data).is_empty() { "vacancy" } else { "" }, "", ""];
    let (top, items) = band(&mut scene, top + 6.0, ("Data", DATA), &problem.data_ids, &item);

    let (left, top) = (chip_width(&problem.io_ids, size.width * 0.26) + 8.0, top + 22.0);
    let plot = Rect::new(left, top, size.width - left - LOADS_WIDTH, size.height - top);
    let (span, name_width) = (
        f64::from(peak.max(state.max_load())),
        chip_width(problem.data_ids.iter().take(200), 130.0),
    );
    let lanes = Lanes::new(plot, problem.io_ids.len(), span, span * (name_width - 6.0), lens);
    for (row, id) in problem.io_ids.iter().enumerate() {
        scene.clip_to(plot);
        scene.locate((IO, row), lanes.bar(row, 0.0, span));
        lanes.name(
            &mut scene,
            row,
            (IO, row),
            id,
            ["solid", colour(row), blame(problem, state, row as u32)],
        );
        if lanes.pitch >= 10.0 && lanes.shows(row) {
            let load = fitted(&state.loads[row].to_string(), LOADS_WIDTH - 2.0, 10.0);
            scene.small_text(
                ("load", row),
                point(size.width, lanes.y(row)),
                Anchor::End,
                load,
                "muted",
            );
        }
    }
    let present = frame.event.as_ref().map_or(Vec::new(), |event| reads_in(event, state));
    let cells = draw_reads(&mut scene, problem, state, lanes, &present);
    match state.target().filter(|_| state.stage_count.is_none()) {
        Some(target) => {
            lanes.rule(&mut scene, target.into(), &format!("aiming for {}", grouped(target)))
        }
        None => lanes.rule(
            &mut scene,
            state.max_load().into(),
            &format!("highest: {}", grouped(state.max_load())),
        ),
    }

    let end_of = |node: u32| {
        plot.nearest(point(
            lanes.x(f64::from(state.loads[node as usize]) + 0.5),
            lanes.y(node as usize),
        ))
    };
    for (index, (&read, cell)) in
        present.iter().zip(cells).enumerate().filter(|_| present.len() <= MOST_ARROWS)
    {
        let (wanted, here) = (problem.reads[read as usize], plot.nearest(cell.centre()));
        let (from, to) = match &frame.event {
            Some(Event::Place { .. }) => (items.cell(wanted.data as usize).centre(), here),
            Some(Event::Path { moves }) => (here, end_of(moves[index].to)),
            Some(Event::Turn { moves } | Event::Flow { moves, .. }) => {
                (end_of(moves[index].from), here)
            }
            Some(Event::Colour { .. } | Event::Play { .. }) => {
                (here, readers.cell(wanted.compute_node as usize).centre())
            }
            _ => continue,
        };
        scene.flight(frame.step, from, to, &problem.data_ids[wanted.data as usize]);
    }
    scene
}

/// A cell for each of `ids`, under `top`. Returns where they end, and their places.
fn band(
    scene: &mut Scene,
    top: f64,
    (title, noun): (&str, &'static str),
    ids: &[String],
    look: &dyn Fn(u32) -> Look,
) -> (f64, Tiling) {
    let (area, tiling) = Tiling::band(scene.size, point(BAND_LABEL, top), ids.iter());
    scene.text((noun, usize::MAX), point(0.0, top + 9.0), Anchor::Start, title, "muted");
    scene.clip_to(area);
    for (index, id) in ids.iter().enumerate() {
        scene.thing((noun, index), tiling.cell(index), 4.0, id, look(index as u32));
    }
    (area.bottom(), tiling)
}

/// Returns the cells of the `present` reads.
fn draw_reads(
    scene: &mut Scene,
    problem: &Problem,
    state: &State,
    lanes: Lanes,
    present: &[u32],
) -> Vec<Rect> {
    let target = state.target().filter(|_| state.stage_count.is_none()).unwrap_or(u32::MAX);
    let dimmings: Vec<_> = problem
        .io_nodes()
        .map(|it| if blame(problem, state, it) == "aside" { "aside" } else { "" })
        .collect();
    let (mut filled, mut slots) = (vec![0_u32; problem.io_ids.len()], vec![0; problem.reads.len()]);
    let mut is_present = vec![false; problem.reads.len()];
    present.iter().for_each(|&read| is_present[read as usize] = true);
    let cell = |row: usize, slot: u32| lanes.cell(row, slot.into(), f64::from(slot + 1));
    scene.clip_to(lanes.plot);
    for (read, sender) in state.senders.iter().enumerate() {
        let (Some(row), data) = (sender.map(|it| it as usize), problem.reads[read].data as usize)
        else {
            continue;
        };
        slots[read] = filled[row];
        filled[row] += 1;
        let is_staged = state.stage_count.is_none() || state.stages[read].is_some();
        let look = match is_present[read] {
            _ if filled[row] > target => ["pending", "", ""],
            true => ["solid", colour(row), "now"],
            false => [if is_staged { "solid" } else { "tinted" }, colour(row), dimmings[row]],
        };
        let rect = cell(row, slots[read]);
        scene.locate((DATA, data), rect);
        scene
            .cell(("read", read), rect, 3.0, &problem.data_ids[data], look)
            .inspect(|&it| scene.hotspot((DATA, data), it));
    }
    let locate = |&read: &u32| {
        let rect = cell(state.senders[read as usize].unwrap_or(0) as usize, slots[read as usize]);
        scene.locate((DATA, problem.reads[read as usize].data as usize), rect);
        rect
    };
    present.iter().map(locate).collect()
}

/// The highest load that a run can show: that of the first copies, or its own last.
pub fn peak(problem: &Problem, end: &State) -> u32 {
    let mut loads = vec![0; problem.io_ids.len()];
    let first_copies = problem.reads.iter().filter_map(|read| problem.holders(read.data).first());
    first_copies.for_each(|&node| loads[node as usize] += 1);
    loads.into_iter().fold(end.max_load(), u32::max)
}
