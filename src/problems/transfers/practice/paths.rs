//! Pass reads on, from a loaded I/O node to one that has at least two fewer.

use super::{holders, io_pieces, lacks_copy};
use crate::{
    kind::narration::strong,
    practice::{Game, Hint, Pick, Piece, Reply, chain_picks, picked_chain, shortest_chain},
    problems::transfers::{Event, Move, narration::Narrator},
};

pub struct Paths<'a> {
    pub words: Narrator<'a>,
}

impl Paths<'_> {
    fn load(&self, node: u32) -> u32 {
        self.words.state.loads[node as usize]
    }

    fn reads_from(&self, node: u32) -> Vec<u32> {
        (0..)
            .zip(&self.words.state.senders)
            .filter(|&(_, &it)| it == Some(node))
            .map(|(read, _)| read)
            .collect()
    }

    /// A most loaded node, and the shortest chain from it.
    fn best(&self) -> Option<(u32, Vec<(u32, u32)>)> {
        let Narrator { problem, state } = self.words;
        let has_room = |node| self.load(node) + 2 <= state.max_load();
        let chain_from = |start| {
            let choices = |read| holders(problem, read);
            Some((
                start,
                shortest_chain(&self.reads_from(start), &state.senders, &choices, &has_room)?,
            ))
        };
        state.most_loaded().into_iter().filter_map(chain_from).min_by_key(|(_, chain)| chain.len())
    }

    fn ask_read(&self, prompt: String, node: u32, may_stop: bool) -> Reply<Event> {
        let problem = self.words.problem;
        let mut reads = self.reads_from(node);
        // An item's reads are interchangeable.
        reads.dedup_by_key(|&mut read| problem.reads[read as usize].data);
        let piece = |read: u32| {
            let data = problem.reads[read as usize].data as usize;
            Piece::new("Hand on a read of", Pick::Thing(read), &problem.data_ids[data])
                .drawn_as("data item", data)
        };
        let stop = may_stop.then(|| Piece::new("Or", Pick::Stop, "End the path here"));
        Reply::ask(prompt, reads.into_iter().map(piece).chain(stop))
    }

    fn leave(&self, start: u32) -> Reply<Event> {
        let (name, load) = (self.words.io_node(start), strong(self.load(start)));
        if self.words.state.loads.iter().all(|&other| other + 2 > self.load(start)) {
            return Reply::Illegal(format!(
                "{name} has a load of {load}, and no node has at least two fewer."
            ));
        }
        self.ask_read(
            format!("{name} has a load of {load}. Which read does it hand on?"),
            start,
            false,
        )
    }

    /// Judges the last of `chain`'s moves.
    fn arrive(&self, start: u32, chain: &[(u32, u32)], (read, node): (u32, u32)) -> Reply<Event> {
        let (name, load) = (self.words.io_node(node), strong(self.load(node)));
        if let Some(reason) = lacks_copy(&self.words, read, node) {
            Reply::Illegal(reason)
        } else if node == start || chain.iter().filter(|step| step.1 == node).count() > 1 {
            Reply::Illegal(format!("{name} is on the path already, and a loop changes no load."))
        } else if self.load(node) + 2 <= self.load(start) {
            self.turn(start, chain)
        } else {
            self.ask_read(
                format!("{name} has a load of {load} already. Which read does it hand on in turn?"),
                node,
                true,
            )
        }
    }

    fn turn(&self, start: u32, chain: &[(u32, u32)]) -> Reply<Event> {
        let state = self.words.state;
        let as_move = |&(read, to): &(u32, u32)| Move {
            read,
            from: state.senders[read as usize].unwrap_or(start),
            to,
        };
        let moves: Vec<Move> = chain.iter().map(as_move).collect();
        let events = vec![Event::Path { moves: moves.clone() }, Event::Turn { moves }];
        if self.load(start) == state.max_load() {
            return Reply::good(
                events,
                format!("That takes a read off {}, a most loaded node.", self.words.io_node(start)),
            );
        }
        let (load, most) = (strong(state.max_load()), self.words.io_nodes(&state.most_loaded()));
        Reply::poor(
            events,
            format!("That evens the loads out, but the highest is still {load}, on {most}."),
        )
    }

    /// Where to look for `chain`.
    fn clue(&self, start: u32, chain: &[(u32, u32)]) -> String {
        let end = self.words.io_node(chain.last().map_or(start, |step| step.1));
        let way =
            if chain.len() > 1 { ", by way of a node that hands another read on" } else { "" };
        format!("Look for one from {} to {end}{way}.", self.words.io_node(start))
    }
}

impl Game<Event> for Paths<'_> {
    fn reply(&self, picks: &[Pick]) -> Reply<Event> {
        let words = &self.words;
        let (start, rest) = match (picks, picks.first().and_then(|_| self.best())) {
            ([Pick::Place(start), rest @ ..], _) => (*start, rest),
            ([], _) => {
                let load = strong(words.state.max_load());
                let prompt = format!(
                    "The highest load is {load}. Pass reads along a path, from a node with that load to one with at least two fewer."
                );
                return Reply::ask(
                    prompt,
                    io_pieces(words.problem, "Start at").chain([Piece::claim("No path is left")]),
                );
            }
            (_, Some((start, chain))) => {
                return Reply::Illegal(format!(
                    "There is still a path. {}",
                    self.clue(start, &chain)
                ));
            }
            (_, None) => {
                return Reply::good(Vec::new(), "Right: the highest load can fall no further.");
            }
        };
        let chain = picked_chain(rest);
        match (rest.last(), chain.last()) {
            (Some(&Pick::Thing(read)), _) => {
                let prompt = format!("Which I/O node sends {} instead?", words.read(read));
                Reply::ask(prompt, io_pieces(words.problem, "Hand it to"))
            }
            (Some(Pick::Stop), Some(&(_, end))) => Reply::Illegal(format!(
                "{} would rise to {}, no lower than the {} that {} has now. That gains nothing.",
                words.io_node(end),
                strong(self.load(end) + 1),
                strong(self.load(start)),
                words.io_node(start),
            )),
            (_, Some(&last)) => self.arrive(start, &chain, last),
            (_, None) => self.leave(start),
        }
    }

    fn hint(&self) -> Hint {
        let Some((start, chain)) = self.best() else {
            let most = self.words.io_nodes(&self.words.state.most_loaded());
            let nudge = format!(
                "Follow the reads of {most} to their other holders, and on from there. Has any node two fewer?"
            );
            return Hint::new(nudge, [Pick::Claim]);
        };
        let nudge = format!("There is a path. {}", self.clue(start, &chain));
        Hint::new(nudge, [Pick::Place(start)].into_iter().chain(chain_picks(&chain)))
            .subtle_if(chain.len() > 1)
    }
}
