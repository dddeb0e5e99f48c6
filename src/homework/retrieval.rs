//! Homework on retrieval: seven buckets, each on two of three or four unequal disks.

use rand::RngExt;

use super::{Homework, Question, assignment::own_run};
use crate::{
    amount::{Amount, Total},
    flow_engine::FlowEvent,
    kind::{Random, narration::strong},
    practice::some_of,
    problems::retrieval::{
        Algorithm, Bucket, Disk, Event, Part, Problem, Retrieval, Scenario, State,
    },
};

const BUCKETS: u32 = 7;
/// How many of the buckets have to move others aside.
const CHAINS: usize = 2;

impl Homework for Retrieval {
    fn instance(_: Algorithm, random: &mut Random) -> Scenario {
        let count = random.random_range(3..=4);
        let disk = |number| Disk {
            id: format!("d{number}"),
            access_ms: Amount::whole(random.random_range(3..=9)),
            load_ms: Amount::whole(random.random_range(1..=9)),
            ..Disk::default()
        };
        let disks: Vec<Disk> = (0..count).map(disk).collect();
        let bucket = |letter: char| Bucket {
            id: letter.into(),
            cell: None,
            disks: some_of(2, count, random).into_iter().map(|disk| format!("d{disk}")).collect(),
        };
        let timing = |it: &Disk| {
            format!("{} starts at {} ms, and takes {} ms a read.", it.id, it.load_ms, it.access_ms)
        };
        let timings: Vec<_> = disks.iter().map(timing).collect();
        Scenario {
            description: Some(format!(
                "Read every bucket as soon as you can. {}",
                timings.join(" ")
            )),
            buckets: ('a'..).take(BUCKETS as usize).map(bucket).collect(),
            disks,
            ..Scenario::default()
        }
    }

    fn par(problem: &Problem, algorithm: Algorithm) -> Option<u32> {
        let is_chain = |event: &&Event| match event {
            Event::Flow(FlowEvent::Augment { path, .. }) => path.iter().any(|it| it.is_backward()),
            _ => false,
        };
        let chains = own_run::<Self>(problem, algorithm)?.iter().filter(is_chain).count();
        (chains == CHAINS).then_some(BUCKETS)
    }

    fn questions(problem: &Problem, event: &Event, after: &State) -> Vec<Question> {
        let Event::Flow(FlowEvent::Augment { path, .. }) = event else { return Vec::new() };
        let last = path.last().map(|&edge| problem.part(problem.topology().ends(edge).0));
        let Some(Part::Disk(disk)) = last else { return Vec::new() };
        let name = strong(problem.disk_id(disk));
        let finish = problem.disks[disk as usize].finish(after.load(disk) + 1);
        // When this read ends is mostly the time that the prompt allows.
        vec![time(format!("{name} gains this read. When would one more end there, in ms?"), finish)]
    }

    fn last_questions(problem: &Problem, end: &State) -> Vec<Question> {
        let busy = (0..).zip(&problem.disks).map(|(disk, it)| it.access * end.load(disk));
        vec![time("How long do the disks spend reading, all added up, in ms?".into(), busy.sum())]
    }
}

fn time(prompt: String, millionths: i64) -> Question {
    Question::number(prompt, Total::from_millionths(millionths.into()))
}
