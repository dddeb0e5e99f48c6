//! Buckets and disks as things to find and ask about, and the few of them that a close-up shows.

use replicaflow::internal::{
    amount::milliseconds,
    problems::retrieval::{Event, Name, Part, Problem, Retrieval},
    wording::{counted, grouped, listed},
};

use super::{
    focus::Focus,
    forms::{BUCKET, DISK},
};
use crate::{
    explorer::{Things, first_few},
    lab::{run::Run, session::Shown},
    scene::{Key, Subject},
};

pub fn key_of(problem: &Problem, part: Part) -> Option<Key> {
    match part {
        Part::Bucket(bucket) => Some((BUCKET, problem.bucket_names[bucket as usize].index)),
        Part::Disk(disk) => Some((DISK, problem.disk_names[disk as usize].index)),
        Part::Source | Part::Sink => None,
    }
}

/// `None` for what the query does not need.
fn part_of(problem: &Problem, (noun, row): Key) -> Option<Part> {
    let find = |names: &[Name]| Some(names.iter().position(|name| name.index == row)? as u32);
    if noun == BUCKET {
        find(&problem.bucket_names).map(Part::Bucket)
    } else {
        find(&problem.disk_names).map(Part::Disk)
    }
}

impl Things for Retrieval {
    const NOUNS: &'static [(&'static str, &'static str)] = &[(DISK, DISK), (BUCKET, BUCKET)];

    fn name(run: &Run<Self>, (noun, row): Key) -> Option<String> {
        let id = if noun == BUCKET {
            &run.scenario.buckets.get(row)?.id
        } else {
            &run.scenario.disks.get(row)?.id
        };
        Some(id.clone())
    }

    fn state(shown: &Shown<Self>, key: Key) -> String {
        let (problem, state) = (&*shown.run.problem, &shown.frame.state);
        match part_of(problem, key) {
            Some(Part::Bucket(bucket)) => {
                let copies =
                    listed(problem.disks_of(bucket).iter().map(|&it| problem.disk_id(it)), 4);
                match state.disk_of(problem, bucket) {
                    _ if copies.is_empty() => "no copy is online".into(),
                    Some(disk) => format!("at {}; copies on {copies}", problem.disk_id(disk)),
                    None => format!("waiting; copies on {copies}"),
                }
            }
            Some(Part::Disk(disk)) => {
                let (load, timing) = (state.load(disk), problem.disks[disk as usize]);
                let allowed = state.guess.map_or(String::new(), |_| {
                    format!(" of {} allowed", grouped(state.capacity(disk)))
                });
                let end = if load > 0 {
                    format!(", done at {}", milliseconds(timing.finish(load)))
                } else {
                    String::new()
                };
                format!("{}{allowed}{end}; holds {}", counted(load, "read"), grouped(timing.holds))
            }
            _ if key.0 == BUCKET => "not in the query".into(),
            _ if shown.run.scenario.disks[key.1].offline => "offline".into(),
            _ => "holds none of the query".into(),
        }
    }

    fn involving(run: &Run<Self>, key: Key) -> impl Fn(&Event) -> bool {
        let (problem, part) = (&*run.problem, part_of(&run.problem, key));
        let is_either = move |&(bucket, disk): &(u32, u32)| {
            part == Some(Part::Bucket(bucket)) || part == Some(Part::Disk(disk))
        };
        move |event| match event {
            Event::Flow(event) => {
                part.is_some_and(|it| event.involves(problem.topology(), problem.node(it)))
            }
            &Event::Place { bucket, disk } => is_either(&(bucket, disk)),
            &Event::Wait { bucket } => part == Some(Part::Bucket(bucket)),
            Event::Reroute { moves } => moves.iter().any(is_either),
            Event::Raise { disks, .. } | Event::Stuck { disks, .. } => {
                disks.iter().any(|&it| part == Some(Part::Disk(it)))
            }
            _ => false,
        }
    }

    fn is_crowded(problem: &Problem) -> bool {
        problem.bucket_count() > 20 || problem.disks.len() > 16
    }
}

/// The buckets and disks that a flow network is drawn for, in order.
pub struct Subset {
    pub buckets: Vec<u32>,
    pub disks: Vec<u32>,
}

impl Subset {
    /// All of them or, if they are too many, `subjects` and their neighbours, up to `most` of each.
    pub fn of(focus: &Focus, subjects: &[Subject], most: usize) -> Self {
        let Focus { problem, state, .. } = *focus;
        if !Retrieval::is_crowded(problem) {
            return Self {
                buckets: problem.buckets().collect(),
                disks: (0..problem.disks.len() as u32).collect(),
            };
        }
        let ends = focus
            .moved
            .iter()
            .flat_map(|(edges, _)| edges)
            .map(|&it| problem.part(problem.topology().ends(it).1));
        let (mut buckets, mut disks) = (Vec::new(), Vec::new());
        for part in subjects.iter().filter_map(|it| part_of(problem, it.key)).chain(ends) {
            match part {
                Part::Bucket(bucket) => buckets.push(bucket),
                Part::Disk(disk) => disks.push(disk),
                Part::Source | Part::Sink => {}
            }
        }
        let own_disks: Vec<u32> =
            buckets.iter().flat_map(|&it| problem.disks_of(it)).copied().collect();
        let disks = first_few(most, disks);
        let each = (4 / disks.len().max(1)).max(1);
        let tenants = disks.iter().flat_map(|&disk| {
            let holds = problem.buckets().filter(move |&it| problem.disks_of(it).contains(&disk));
            first_few(
                each,
                holds.clone().filter(|&it| state.disk_of(problem, it) == Some(disk)).chain(holds),
            )
        });
        let mut buckets = first_few(most, buckets.into_iter().chain(tenants));
        if buckets.is_empty() {
            buckets.extend(problem.buckets().take(most / 2 + 1));
        }
        let others = buckets.iter().flat_map(|&it| problem.disks_of(it)).copied();
        let mut disks = first_few(most, disks.into_iter().chain(own_disks).chain(others));
        buckets.sort_unstable();
        disks.sort_unstable();
        Self { buckets, disks }
    }

    pub fn parts(&self) -> impl Iterator<Item = Part> {
        let disks = self.disks.iter().map(|&it| Part::Disk(it));
        self.buckets
            .iter()
            .map(|&it| Part::Bucket(it))
            .chain(disks)
            .chain([Part::Source, Part::Sink])
    }

    /// Its row in its column, and how many that has.
    pub fn row_of(&self, part: Part) -> Option<(usize, usize)> {
        let (column, own) = match part {
            Part::Bucket(bucket) => (&self.buckets, bucket),
            Part::Disk(disk) => (&self.disks, disk),
            Part::Source | Part::Sink => return Some((0, 1)),
        };
        Some((column.binary_search(&own).ok()?, column.len()))
    }
}
