//! Every bucket as a cell on the disk that reads it, as long as its read takes, against the time that
//! is being tried.

use replicaflow::internal::{
    amount::{Amount, milliseconds},
    problems::retrieval::{Part, Retrieval},
    wording::grouped,
};

use super::{
    focus::Focus,
    forms::{BUCKET, DISK},
};
use crate::{
    charts::{Lanes, Tiling, chip_width},
    explorer::Things,
    scene::{Anchor, Layer, Lens, Rect, Scene, Size, fitted, point},
};

const WAITING_LABEL: f64 = 50.0;
const TIMES_WIDTH: f64 = 36.0;
/// With more, the buckets that travel are not named on the way.
const MOST_NAMED_MOVES: usize = 4;

struct Chart<'a> {
    focus: &'a Focus<'a>,
    lanes: Lanes,
    /// A place for every bucket, which it has while it is at no disk.
    waiting: Tiling,
    /// By disk, the buckets that are at it.
    queues: Vec<Vec<u32>>,
}

/// `answer` keeps the scale steady: it never shrinks below the run's final response time.
pub fn finish_times(focus: &Focus, answer: i64, size: Size, lens: Lens) -> Scene {
    let Focus { problem, state, .. } = *focus;
    let (mut queues, mut waiting) = (vec![Vec::new(); problem.disks.len()], Vec::new());
    for bucket in problem.buckets() {
        state
            .disk_of(problem, bucket)
            .map_or(&mut waiting, |disk| &mut queues[disk as usize])
            .push(bucket);
    }
    let ends = problem.disks.iter().zip(&queues).filter(|(_, queue)| !queue.is_empty());
    let latest = ends
        .map(|(disk, queue)| disk.finish(queue.len() as i64))
        .fold(answer.max(state.guess.unwrap_or(1)), i64::max);
    let quickest = problem.disks.iter().map(|disk| disk.access).min().unwrap_or(1);

    let names = problem.bucket_names.iter().map(|it| &it.id);
    let (pool, places) = Tiling::band(size, point(WAITING_LABEL, 0.0), names.clone());
    let left = chip_width(problem.disk_names.iter().map(|it| &it.id), size.width * 0.26) + 8.0;
    let top = pool.bottom() + 20.0;
    let plot = Rect::new(left, top, size.width - left - TIMES_WIDTH, size.height - top);
    let lanes = Lanes::new(
        plot,
        queues.len(),
        latest as f64,
        (chip_width(names.take(200), 130.0) - 6.0) * latest as f64 / quickest as f64,
        lens,
    );
    let chart = Chart { focus, lanes, waiting: places, queues };

    let mut scene = Scene::new(size);
    scene.text(("waiting", 0), point(0.0, 9.0), Anchor::Start, "Waiting", "muted");
    if pool.height > 24.0 {
        scene.text(
            ("waiting", 1),
            point(0.0, 23.0),
            Anchor::Start,
            fitted(&grouped(waiting.len()), WAITING_LABEL, 11.5),
            "muted",
        );
    }
    scene.clip_to(pool);
    for bucket in waiting {
        let part = Part::Bucket(bucket);
        let kind = if focus.excess(part) > 0 { "pending" } else { "" };
        chart.bucket(&mut scene, bucket, chart.waiting.cell(bucket as usize), kind, "");
    }
    (0..problem.disks.len()).for_each(|disk| chart.disk(&mut scene, disk));
    match (state.response, state.guess) {
        (Some(time), _) => {
            lanes.rule(&mut scene, time as f64, &format!("done at {}", milliseconds(time)))
        }
        (_, Some(time)) => {
            lanes.rule(&mut scene, time as f64, &format!("trying {}", milliseconds(time)))
        }
        _ => {}
    }
    if Retrieval::is_crowded(problem) {
        chart.moves(&mut scene);
    }
    scene
}

impl Chart<'_> {
    fn bucket(
        &self,
        scene: &mut Scene,
        bucket: u32,
        rect: Rect,
        kind: &'static str,
        colour: &'static str,
    ) {
        let name = &self.focus.problem.bucket_names[bucket as usize];
        // The buckets of a bottleneck keep their colours, as the others fade.
        let emphasis = Some(self.focus.emphasis(Part::Bucket(bucket)))
            .filter(|&it| it != "blamed" || colour.is_empty());
        scene.thing(
            (BUCKET, name.index),
            rect,
            3.0,
            &name.id,
            [kind, colour, emphasis.unwrap_or("")],
        );
    }

    /// Where read number `read` of the disk stands, counting from 0.
    fn slot(&self, disk: usize, read: usize) -> Rect {
        let finish = |reads: usize| self.focus.problem.disks[disk].finish(reads as i64) as f64;
        self.lanes.cell(disk, finish(read), finish(read + 1))
    }

    fn disk(&self, scene: &mut Scene, row: usize) {
        let (&Focus { problem, state, .. }, lanes, disk) = (self.focus, self.lanes, row as u32);
        let (timing, name, load) = (problem.disks[row], &problem.disk_names[row], state.load(disk));
        let (look @ [_, colour, _], key) = (self.focus.look(Part::Disk(disk)), (DISK, name.index));
        scene.clip_to(lanes.plot);
        scene.locate(key, lanes.bar(row, 0.0, f64::MAX));
        lanes.name(scene, row, key, &name.id, look);
        let wait = lanes.bar(row, 0.0, timing.start as f64);
        scene.speck(
            Rect::around(wait.centre(), wait.width, (wait.height * 0.3).min(2.0)),
            ["wait", "", ""],
            Layer::Ground,
        );
        let allowed = if state.response.is_none() { state.capacity(disk) } else { load };
        scene.speck(
            lanes.bar(row, timing.start as f64, timing.finish(allowed) as f64),
            ["allowed", colour, ""],
            Layer::Ground,
        );
        for (read, &bucket) in self.queues[row].iter().enumerate() {
            let (kind, colour) = match read as i64 {
                read if read < load => ("solid", colour),
                read if read < allowed => ("tinted", colour),
                _ => ("pending", ""),
            };
            self.bucket(scene, bucket, self.slot(row, read), kind, colour);
        }
        if load > 0 && lanes.pitch >= 10.0 && lanes.shows(row) {
            let time = fitted(
                &Amount::from_millionths(timing.finish(load)).to_string(),
                TIMES_WIDTH - 3.0,
                10.0,
            );
            let class =
                if state.response == Some(timing.finish(load)) { "strong" } else { "muted" };
            scene.small_text(
                ("finish", row),
                point(scene.size.width, lanes.y(row)),
                Anchor::End,
                time,
                class,
            );
        }
    }

    /// An arrow for each bucket that has changed its place, as a speck cannot be seen to fly.
    fn moves(&self, scene: &mut Scene) {
        let Focus { problem, state, step, .. } = *self.focus;
        let place = |bucket: u32, disk: Option<u32>| match disk.map(|disk| disk as usize) {
            Some(row) => {
                let read = self.queues[row].partition_point(|&other| other < bucket);
                self.lanes.plot.nearest(self.slot(row, read).centre())
            }
            None => self.waiting.cell(bucket as usize).centre(),
        };
        let mut moved: Vec<(u32, Option<u32>)> = Vec::new();
        for &edge in self.focus.moved.iter().flat_map(|(edges, _)| edges) {
            let (from, to) = problem.topology().ends(edge);
            match (problem.part(from), problem.part(to)) {
                (Part::Disk(disk), Part::Bucket(bucket)) => moved.push((bucket, Some(disk))),
                (Part::Bucket(bucket), Part::Disk(_))
                    if moved.last().is_none_or(|&(last, _)| last != bucket) =>
                {
                    moved.push((bucket, None))
                }
                _ => {}
            }
        }
        for &(bucket, from) in moved.iter().take(20) {
            let name = if moved.len() <= MOST_NAMED_MOVES { problem.bucket_id(bucket) } else { "" };
            scene.flight(
                step,
                place(bucket, from),
                place(bucket, state.disk_of(problem, bucket)),
                name,
            );
        }
    }
}
