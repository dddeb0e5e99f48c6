//! Choose the stage in which the next read is sent.

use crate::{
    practice::{Game, Hint, Pick, Piece, Reply},
    problems::transfers::{
        Event,
        narration::{Narrator, stage_name},
    },
};

pub struct Stages<'a> {
    pub words: Narrator<'a>,
    pub read: u32,
}

impl Stages<'_> {
    fn stages(&self) -> std::ops::Range<u32> {
        0..self.words.state.stage_count.unwrap_or(0)
    }

    /// Why the read cannot be sent in `stage`, if it cannot.
    fn clash(&self, stage: u32) -> Option<String> {
        let Narrator { problem, state } = self.words;
        let ends =
            |read: u32| (problem.reads[read as usize].compute_node, state.senders[read as usize]);
        let (own_reader, own_sender) = ends(self.read);
        let other = state
            .reads_in(stage)
            .find(|&it| ends(it).0 == own_reader || ends(it).1 == own_sender)?;
        let ([data, reader, sender], stage) = (self.words.names(other), stage_name(stage));
        Some(match ends(other).1 == own_sender {
            true => format!("In {stage}, {sender} is busy sending {data} to {reader}."),
            false => format!("In {stage}, {reader} is busy receiving {data} from {sender}."),
        })
    }

    fn free_stage(&self) -> Option<u32> {
        self.stages().find(|&stage| self.clash(stage).is_none())
    }
}

impl Game<Event> for Stages<'_> {
    fn reply(&self, picks: &[Pick]) -> Reply<Event> {
        let (read, [data, reader, sender]) = (self.read, self.words.names(self.read));
        match *picks {
            [] => {
                let piece = |stage| {
                    Piece::new("Send it in", Pick::Place(stage), format!("Stage {}", stage + 1))
                };
                Reply::ask(
                    format!(
                        "When does {sender} send {data} to {reader}? A node takes part in one read a stage."
                    ),
                    self.stages().map(piece).chain([Piece::claim("No stage is free")]),
                )
            }
            [Pick::Place(stage)] => match self.clash(stage) {
                Some(reason) => Reply::Illegal(reason),
                None => {
                    Reply::good(vec![Event::Colour { read, stage }], "Neither end is booked twice.")
                }
            },
            _ => match self.free_stage() {
                Some(stage) => Reply::Illegal(format!(
                    "Both {sender} and {reader} are free in {}.",
                    stage_name(stage)
                )),
                None => Reply::good(
                    Vec::new(),
                    "Right. Swapping two stages along a chain of reads will free one.",
                ),
            },
        }
    }

    fn hint(&self) -> Hint {
        let [_, reader, sender] = self.words.names(self.read);
        let nudge =
            format!("Cross out the stages in which {sender} or {reader} is busy. Is any left?");
        Hint::new(nudge, [self.free_stage().map_or(Pick::Claim, Pick::Place)])
    }
}
