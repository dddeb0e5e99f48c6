//! Retrieval's steps, in words.

mod flow;

use super::{Algorithm, Carry, Event, Name, Part, Problem, Proof, Retrieval, State, methods};
use crate::{
    amount::milliseconds,
    flow_engine::Edge,
    kind::narration::{
        Conclusion, Explanation, Figure, Method, Narrate, figure, ms, named, naming, strong,
    },
    trace::{Frame, Tone},
    wording::{capitalised, counted, grouped, listed},
};

impl Narrate for Retrieval {
    fn method(algorithm: Algorithm) -> Method {
        methods::method(algorithm)
    }

    fn explain(problem: &Problem, algorithm: Algorithm, frame: &Frame<Problem>) -> Explanation {
        let narrator = Narrator { problem, algorithm, state: &frame.state };
        let (line, narration) = match &frame.event {
            Some(event) => narrator.event(event),
            None => ("", narrator.opening()),
        };
        Explanation { narration, line, figures: narrator.figures() }
    }

    fn conclude(problem: &Problem, end: &Frame<Problem>) -> Conclusion {
        let buckets = counted(problem.bucket_count(), "bucket");
        let (headline, detail, tone) = match (end.state.response, &end.state.proof) {
            (None, _) => (
                "Cannot be read".into(),
                capitalised(&problem.why_infeasible()) + ".",
                Tone::Failure,
            ),
            _ if problem.bucket_count() == 0 => {
                ("Nothing to read".into(), "The query is empty.".into(), Tone::Neutral)
            }
            (Some(response), None) => (
                format!("{buckets} in {}", milliseconds(response)),
                "A baseline's answer: a faster one may exist.".into(),
                Tone::Neutral,
            ),
            (Some(response), Some(proof)) => (
                format!("{buckets} in {}", milliseconds(response)),
                match proof.reads {
                    0 if proof.disks.len() == problem.disks.len() => {
                        "The fastest possible: no read ends sooner.".into()
                    }
                    _ if proof.is_even(problem) => {
                        "The fastest possible, and perfectly even: no disk has time to spare."
                            .into()
                    }
                    _ => format!(
                        "The fastest possible, limited by {}.",
                        disks(problem, &proof.disks)
                    ),
                },
                Tone::Success,
            ),
        };
        Conclusion { headline, detail, tone }
    }
}

fn bucket_name(problem: &Problem, bucket: u32) -> String {
    let Name { id, index } = &problem.bucket_names[bucket as usize];
    named("bucket", index, id)
}

fn disk_name(problem: &Problem, disk: u32) -> String {
    let Name { id, index } = &problem.disk_names[disk as usize];
    named("disk", index, id)
}

pub(super) fn name(problem: &Problem, part: Part) -> String {
    match part {
        Part::Source => "the source".into(),
        Part::Sink => "the sink".into(),
        Part::Bucket(bucket) => format!("bucket {}", bucket_name(problem, bucket)),
        Part::Disk(disk) => format!("disk {}", disk_name(problem, disk)),
    }
}

/// "disk d1", "disks d1 and d2", or "all 7 disks".
pub(super) fn disks(problem: &Problem, disks: &[u32]) -> String {
    let names = || listed(disks.iter().map(|&disk| disk_name(problem, disk)), 4);
    match disks.len() {
        1 => format!("disk {}", names()),
        count @ 3.. if count == problem.disks.len() => {
            format!("all {} disks", strong(grouped(count)))
        }
        count @ 9.. => {
            format!("{} of the {} disks", strong(grouped(count)), grouped(problem.disks.len()))
        }
        _ => format!("disks {}", names()),
    }
}

/// A line of pseudocode's key, and a sentence.
type Narrated = (&'static str, String);

struct Narrator<'a> {
    problem: &'a Problem,
    algorithm: Algorithm,
    /// The state after the event.
    state: &'a State,
}

impl Narrator<'_> {
    fn figures(&self) -> Vec<Figure> {
        let (state, counts) = (self.state, &self.state.flow.counts);
        let placed =
            format!("{} / {}", grouped(self.placed()), grouped(self.problem.bucket_count()));
        let guess = figure("time tried", state.guess.map_or("–".into(), milliseconds));
        let count = |label, count: u64| figure(label, grouped(count));
        let mut figures = vec![figure("buckets placed", placed)];
        figures.extend(match self.algorithm {
            Algorithm::Greedy | Algorithm::FirstCopy => vec![],
            Algorithm::Fast => {
                vec![
                    guess,
                    count("times tried", state.attempt_count),
                    count("reroutes", counts.paths),
                ]
            }
            Algorithm::FordFulkerson | Algorithm::FordFulkersonBasic => {
                vec![
                    guess,
                    count("arcs searched", counts.edges_searched),
                    count("paths", counts.paths),
                ]
            }
            _ => vec![guess, count("pushes", counts.pushes), count("relabels", counts.relabels)],
        });
        figures
    }

    fn placed(&self) -> i64 {
        self.state.placed(self.problem)
    }

    fn guess(&self) -> String {
        ms(self.state.guess.unwrap_or(0))
    }

    fn name(&self, part: Part) -> String {
        name(self.problem, part)
    }

    fn ends(&self, edge: Edge) -> (Part, Part) {
        let (from, to) = self.problem.topology().ends(edge);
        (self.problem.part(from), self.problem.part(to))
    }

    fn opening(&self) -> String {
        match self.problem.bucket_count() {
            0 => "The query is empty. Choose some buckets to read.".into(),
            count => format!(
                "The query reads {}, with copies on {}. Each bucket is one unit of flow, and the \
                 disk that its unit passes through on the way to the sink reads it.",
                strong(counted(count, "bucket")),
                strong(counted(self.problem.disks.len(), "disk")),
            ),
        }
    }

    fn event(&self, event: &Event) -> Narrated {
        match event {
            &Event::Bounds { low, high } => (
                "bounds",
                format!(
                    "{} is too short: no disk has read even an equal share by then. {} is enough: \
                 every disk could read all that it holds. The answer lies between.",
                    ms(low),
                    ms(high),
                ),
            ),
            &Event::Guess { time } => (
                "guess",
                format!(
                    "Guess {}. Each disk may read as many buckets as it can finish by then: that is the \
                 capacity of its arc to the sink.",
                    ms(time),
                ),
            ),
            &Event::Settle { time } => (
                "raise",
                format!(
                    "Halving only brackets the answer: a read might end just inside the interval. To be \
                 exact, go back to {}, which is too short, and allow one more read at a time.",
                    ms(time),
                ),
            ),
            &Event::CountingBound { time } => (
                "count",
                format!(
                    "Before {} all the disks together cannot make {}, so start there.",
                    ms(time),
                    counted(self.problem.bucket_count(), "read"),
                ),
            ),
            Event::Raise { time, disks: raised } => (
                "raise",
                format!(
                    "The next read that could end does so at {}. Allow one more on {}.",
                    ms(*time),
                    disks(self.problem, raised),
                ),
            ),
            Event::Flow(event) => self.flow(event),
            &Event::Verdict { enough } => ("verdict", self.verdict(enough)),
            &Event::Carry(carry) => self.carry(carry),
            &Event::Place { bucket, disk } => ("place", self.place(bucket, disk)),
            &Event::Wait { bucket } => (
                "place",
                format!(
                    "Every disk that holds {} is full at {}, so it waits.",
                    self.name(Part::Bucket(bucket)),
                    self.guess(),
                ),
            ),
            Event::Reroute { moves } => ("reroute", self.moves(moves)),
            Event::Stuck { disks: stuck, buckets } => (
                "stuck",
                format!(
                    "No move makes room. {} can only come from {}, with room for {} by {}.",
                    strong(counted(buckets, "bucket")),
                    disks(self.problem, stuck),
                    strong(grouped(stuck.iter().map(|&disk| self.state.load(disk)).sum::<i64>())),
                    self.guess(),
                ),
            ),
            &Event::Jump { time } => (
                "jump",
                format!(
                    "The stuck disks cannot make enough reads before {}, so jump straight there.",
                    ms(time),
                ),
            ),
            &Event::Schedule { response } => ("end", self.schedule(response)),
            Event::Proof(proof) => ("end", self.proof(proof)),
            Event::Stranded => (
                "",
                format!("{}. Bring a disk back, add a copy, or change the query.", self.stranded(),),
            ),
        }
    }

    fn stranded(&self) -> String {
        let names =
            self.problem.stranded.iter().take(6).map(|&it| &self.problem.bucket_names[it as usize]);
        names.fold(capitalised(&self.problem.why_infeasible()), |text, it| {
            naming(text, "bucket", it.index, &it.id)
        })
    }

    fn verdict(&self, enough: bool) -> String {
        let (placed, guess) = (strong(grouped(self.placed())), self.guess());
        if enough {
            return format!("Every unit has reached the sink, so {guess} is enough.");
        }
        let buckets = counted(self.problem.bucket_count(), "unit");
        format!("Only {placed} of {buckets} reached the sink, so {guess} is too short.")
    }

    fn carry(&self, carry: Carry) -> Narrated {
        let placed = strong(counted(self.placed(), "placed bucket"));
        match carry {
            Carry::Kept => ("keep", format!(
                "Keep this flow, with its {placed}. Every later try is longer, so it will still fit."
            )),
            Carry::Restored if self.placed() == 0 => ("restore",
                "This flow may not fit a shorter time, and no kept flow has placed anything yet. \
                 The next try starts empty.".into(),
            ),
            Carry::Restored => ("restore", format!(
                "This flow may not fit a shorter time, so go back to the last one kept, with its {placed}."
            )),
            Carry::Discarded => ("discard",
                "A black box remembers nothing: the flow is thrown away, and the next try starts empty.".into(),
            ),
        }
    }

    fn place(&self, bucket: u32, disk: u32) -> String {
        let reason = match self.algorithm {
            _ if self.problem.disks_of(bucket).len() == 1 => "its only copy online",
            Algorithm::FirstCopy => "its first copy online",
            Algorithm::Greedy => "the copy that would finish it soonest",
            _ => "the copy with most room",
        };
        format!(
            "{} goes to {}, {reason}. That disk now finishes at {}.",
            capitalised(&self.name(Part::Bucket(bucket))),
            self.name(Part::Disk(disk)),
            ms(self.problem.disks[disk as usize].finish(self.state.load(disk))),
        )
    }

    /// A chain of buckets, each taking a place on a disk from the next.
    fn moves(&self, moves: &[(u32, u32)]) -> String {
        let Some((&(bucket, disk), aside)) = moves.split_first() else { return String::new() };
        let (bucket, disk) = (self.name(Part::Bucket(bucket)), self.name(Part::Disk(disk)));
        if aside.is_empty() {
            return format!("{} goes straight to {disk}, which has room.", capitalised(&bucket));
        }
        let aside = aside.iter().map(|&(bucket, disk)| {
            format!(
                "{} moves to {}",
                bucket_name(self.problem, bucket),
                disk_name(self.problem, disk)
            )
        });
        format!("{} goes to {disk}. To make room, {}.", capitalised(&bucket), listed(aside, 3))
    }

    fn schedule(&self, response: i64) -> String {
        let mut last = self.problem.all_disks();
        last.retain(|&disk| {
            let load = self.state.load(disk);
            load > 0 && self.problem.disks[disk as usize].finish(load) == response
        });
        if last.is_empty() {
            return "There is nothing to read, so it takes no time.".into();
        }
        format!(
            "The schedule: each bucket is read from the disk that its unit passes through. The last \
             reads end at {}, on {}.",
            ms(response),
            disks(self.problem, &last),
        )
    }

    fn proof(&self, proof: &Proof) -> String {
        if proof.reads == 0 && proof.disks.len() == self.problem.disks.len() {
            let response = ms(self.state.response.unwrap_or(0));
            return format!("Nothing is faster: no disk can end even one read before {response}.");
        }
        if proof.is_even(self.problem) {
            return format!(
                "The load is perfectly even. Before {}, {} together can end only {} of the {}.",
                ms(self.state.response.unwrap_or(0)),
                disks(self.problem, &proof.disks),
                strong(grouped(proof.reads)),
                counted(proof.buckets.len(), "read")
            );
        }
        let reads = match proof.reads {
            0 => "not one read can end there".into(),
            reads => format!("only {} can end there", strong(counted(reads, "read"))),
        };
        format!(
            "Nothing is faster. {} can only come from {}, and before {} {reads}.",
            strong(counted(proof.buckets.len(), "bucket")),
            disks(self.problem, &proof.disks),
            ms(self.state.response.unwrap_or(0)),
        )
    }
}
