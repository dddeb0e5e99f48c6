//! Choose the I/O node that sends the next read.

use super::{holders, io_pieces, known, lacks_copy};
use crate::{
    kind::narration::strong,
    practice::{Game, Hint, Pick, Reply},
    problems::transfers::{Event, baselines, narration::Narrator},
    trace::Silent,
};

pub struct Senders<'a> {
    pub words: Narrator<'a>,
    pub read: u32,
}

impl Senders<'_> {
    /// The highest load in the end, if `node` sends the read and LDDF does the rest.
    fn outlook(&self, node: u32) -> u32 {
        let Narrator { problem, state } = self.words;
        let senders = baselines::least_loaded(
            problem,
            [known(&state.senders), vec![node]].concat(),
            &mut Silent,
        );
        problem.loads(&senders).into_iter().max().unwrap_or(0)
    }

    /// The holder with the best outlook, and the least loaded one.
    fn best_and_lightest(&self) -> [u32; 2] {
        let load = |node: u32| self.words.state.loads[node as usize];
        let holders = holders(self.words.problem, self.read).iter().copied();
        let best = holders.clone().min_by_key(|&node| (self.outlook(node), load(node)));
        [best, holders.min_by_key(|&node| load(node))]
            .map(|node| node.expect("a read has a holder"))
    }
}

impl Game<Event> for Senders<'_> {
    fn reply(&self, picks: &[Pick]) -> Reply<Event> {
        let (words, read) = (&self.words, self.read);
        let [Pick::Place(node)] = *picks else {
            let prompt =
                format!("Which I/O node sends {}? Keep the highest load low.", words.read(read));
            return Reply::ask(prompt, io_pieces(words.problem, "Send it from"));
        };
        if let Some(reason) = lacks_copy(words, read, node) {
            return Reply::Illegal(reason);
        }
        let events = vec![Event::Place { read, io_node: node }];
        let [best, lightest] = self.best_and_lightest();
        let outlook = format!(
            "If LDDF does the rest, the highest load will be {}",
            strong(self.outlook(node))
        );
        let instead = |other| {
            format!("with {} it would be {}", words.io_node(other), strong(self.outlook(other)))
        };
        if self.outlook(node) > self.outlook(best) {
            Reply::poor(events, format!("{outlook}; {}.", instead(best)))
        } else if self.outlook(node) < self.outlook(lightest) {
            Reply::good(
                events,
                format!("That beats LDDF's choice. {outlook}; {}.", instead(lightest)),
            )
        } else {
            Reply::good(events, format!("{outlook}."))
        }
    }

    fn hint(&self) -> Hint {
        let [best, lightest] = self.best_and_lightest();
        let holders = self.words.io_nodes(holders(self.words.problem, self.read));
        let advice = match best == lightest {
            true => "Which has least to send so far?".into(),
            false => format!(
                "LDDF would take {}, but later reads need that node more.",
                self.words.io_node(lightest)
            ),
        };
        Hint::new(format!("The item is on {holders}. {advice}"), [Pick::Place(best)])
            .subtle_if(best != lightest)
    }
}
