//! Find a disk for the next bucket, moving others aside if need be.

use super::words::{piece, why_disk_is_full};
use crate::{
    flow_engine::FlowEvent,
    kind::narration::ms,
    practice::{Game, Hint, Pick, Piece, Reply, chain_picks, picked_chain, shortest_chain},
    problems::retrieval::{
        Event, Part, Problem, State,
        narration::{disks, name},
    },
    wording::{capitalised, counted},
};

pub struct Paths<'a> {
    problem: &'a Problem,
    state: &'a State,
    bucket: u32,
    /// By bucket.
    disk_of: Vec<Option<u32>>,
}

impl<'a> Paths<'a> {
    /// While every disk is full there is nothing to think about, and so no turn.
    pub fn at(problem: &'a Problem, state: &'a State) -> Option<Self> {
        let disk_of: Vec<_> =
            problem.buckets().map(|bucket| state.disk_of(problem, bucket)).collect();
        let bucket = disk_of.iter().position(Option::is_none)? as u32;
        let game = Self { problem, state, bucket, disk_of };
        problem.all_disks().into_iter().any(|disk| game.has_room(disk)).then_some(game)
    }

    fn has_room(&self, disk: u32) -> bool {
        self.state.load(disk) < self.state.capacity(disk)
    }

    fn bucket(&self, bucket: u32) -> String {
        name(self.problem, Part::Bucket(bucket))
    }

    fn disk(&self, disk: u32) -> String {
        name(self.problem, Part::Disk(disk))
    }

    fn best(&self) -> Option<Vec<(u32, u32)>> {
        let choices = |bucket| self.problem.disks_of(bucket);
        shortest_chain(&[self.bucket], &self.disk_of, &choices, &|disk| self.has_room(disk))
    }

    fn ask_disk(&self, bucket: u32) -> Reply<Event> {
        let problem = self.problem;
        let offer = |disk| piece(problem, "Read it from", Pick::Place(disk), Part::Disk(disk));
        let pieces = problem.all_disks().into_iter().map(offer);
        if bucket != self.bucket {
            return Reply::ask(format!("Where does {} go instead?", self.bucket(bucket)), pieces);
        }
        let prompt = format!(
            "Find a disk for {} within {}. A full disk will do, if one of its buckets can move on.",
            self.bucket(bucket),
            ms(self.state.guess.unwrap_or(0)),
        );
        Reply::ask(prompt, pieces.chain([Piece::claim("No path is left")]))
    }

    /// Judges the last of `chain`'s moves.
    fn arrive(&self, chain: &[(u32, u32)], (bucket, disk): (u32, u32)) -> Reply<Event> {
        let (problem, name) = (self.problem, capitalised(&self.disk(disk)));
        if !problem.disks_of(bucket).contains(&disk) {
            let (holders, bucket) = (disks(problem, problem.disks_of(bucket)), self.bucket(bucket));
            return Reply::Illegal(format!(
                "{name} has no copy of {bucket}, which is on {holders}."
            ));
        }
        if chain.iter().filter(|step| step.1 == disk).count() > 1 {
            return Reply::Illegal(format!(
                "{name} is on the path already, and a loop makes no room."
            ));
        }
        if self.has_room(disk) {
            return self.send(chain);
        }
        if self.state.load(disk) == 0 {
            return Reply::Illegal(why_disk_is_full(problem, disk, 0));
        }
        let held =
            problem.buckets().filter(|&it| it != bucket && problem.disks_of(it).contains(&disk));
        let pieces = held.map(|it| piece(problem, "Move aside", Pick::Thing(it), Part::Bucket(it)));
        let stop = Piece::new("Or", Pick::Stop, "Go on to the sink")
            .drawn_as("node", problem.node(Part::Sink) as usize);
        Reply::ask(format!("{name} is full. Which of its buckets makes way?"), pieces.chain([stop]))
    }

    fn send(&self, chain: &[(u32, u32)]) -> Reply<Event> {
        let from = self.problem.node(Part::Bucket(self.bucket));
        let events = [
            FlowEvent::Search { from },
            FlowEvent::Augment { path: self.problem.edges_of(chain), amount: 1 },
        ];
        let remark = match chain.len() - 1 {
            0 => "That disk had room, so nothing else had to move.".into(),
            aside => {
                format!("Moving {} aside made room, with no more time.", counted(aside, "bucket"))
            }
        };
        Reply::good(events.map(Event::Flow).into(), remark)
    }

    /// Where to look for `chain`.
    fn clue(&self, chain: &[(u32, u32)]) -> String {
        match *chain {
            [(_, disk), _, ..] => format!(
                "{} is full, but look at the other copies of what it reads.",
                capitalised(&self.disk(disk))
            ),
            _ => format!(
                "A disk that holds {} reads less than it is allowed.",
                self.bucket(self.bucket)
            ),
        }
    }
}

impl Game<Event> for Paths<'_> {
    fn reply(&self, picks: &[Pick]) -> Reply<Event> {
        let chain = picked_chain(&[&[Pick::Thing(self.bucket)], picks].concat());
        match (picks.last(), chain.last()) {
            (Some(Pick::Place(_)), Some(&last)) => self.arrive(&chain, last),
            (Some(&Pick::Thing(bucket)), Some(&(_, disk)))
                if self.disk_of[bucket as usize] != Some(disk) =>
            {
                let (disk, bucket) = (capitalised(&self.disk(disk)), self.bucket(bucket));
                Reply::Illegal(format!(
                    "{disk} holds {bucket} but is not reading it, so moving it frees nothing."
                ))
            }
            (Some(&Pick::Thing(bucket)), _) => self.ask_disk(bucket),
            (Some(_), Some(&(_, disk))) => {
                Reply::Illegal(why_disk_is_full(self.problem, disk, self.state.capacity(disk)))
            }
            (Some(_), None) => match self.best() {
                Some(chain) => {
                    Reply::Illegal(format!("There is still a path. {}", self.clue(&chain)))
                }
                None => Reply::good(
                    Vec::new(),
                    "Right: no disk within reach has room, so more time is needed.",
                ),
            },
            (None, _) => self.ask_disk(self.bucket),
        }
    }

    fn hint(&self) -> Hint {
        match self.best() {
            Some(chain) => {
                Hint::new(self.clue(&chain), chain_picks(&chain).skip(1)).subtle_if(chain.len() > 1)
            }
            None => {
                let bucket = self.bucket(self.bucket);
                let nudge = format!(
                    "Follow {bucket} to its disks, and their buckets to theirs. Has any of those room?"
                );
                Hint::new(nudge, [Pick::Claim])
            }
        }
    }
}
