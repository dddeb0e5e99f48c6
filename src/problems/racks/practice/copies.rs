//! Choose the node for a request's next copy.

use super::score;
use crate::{
    amount::milliseconds,
    kind::narration::{ms, strong},
    practice::{Game, Hint, Pick, Piece, Reply, Score},
    problems::racks::{Event, Fit, Placement, hqfr, narration::Narrator, shortage::copies},
    trace::Silent,
};

pub struct Copies<'a> {
    pub words: Narrator<'a>,
    pub request: u32,
    /// The nodes that may take the copy. There is at least one.
    pub open: Vec<u32>,
}

/// How a run ends, and where the request's copies are then.
struct Outlook {
    score: Score,
    nodes: Vec<u32>,
}

impl Copies<'_> {
    /// If the copy goes to `node`, and HQFR does the rest.
    fn outlook(&self, node: u32) -> Outlook {
        let Narrator { problem, state, .. } = self.words;
        let mut placement = Placement::at(problem, state);
        placement.add(self.request, node);
        let holders = hqfr::resume(problem, placement, state.turns as usize, &mut Silent).holders;
        let replicas = |(request, nodes): (u32, &Vec<u32>)| {
            nodes.iter().map(|&it| problem.replica(request, it)).collect()
        };
        let score = score(problem, &(0..).zip(&holders).map(replicas).collect::<Vec<_>>());
        Outlook { score, nodes: holders[self.request as usize].clone() }
    }

    /// The best outlook, and the fastest open node that is part of it.
    fn best(&self) -> (Outlook, u32) {
        let time = |&node: &u32| self.words.problem.time(self.request, node);
        let outlooks = self.open.iter().map(|&node| (self.outlook(node), node));
        let best = outlooks.min_by_key(|(outlook, node)| (outlook.score.penalty, time(node)));
        let (outlook, first) = best.expect("a turn has an open node");
        let planned = self.open.iter().copied().filter(|node| outlook.nodes.contains(node));
        let node = planned.min_by_key(time).unwrap_or(first);
        (outlook, node)
    }

    fn ask(&self) -> Reply<Event> {
        let (Narrator { problem, state, .. }, request) = (&self.words, self.request);
        let prompt = format!(
            "Place copy {} of {} for {}, whose deadline is {}. Later requests need room too.",
            state.copies[request as usize].len() + 1,
            problem.replicas,
            self.words.request(request),
            ms(problem.requests[request as usize].deadline),
        );
        let piece = |node: u32| {
            let label = format!(
                "{} ({})",
                problem.nodes[node as usize].id,
                milliseconds(problem.time(request, node))
            );
            Piece::new("Put it on", Pick::Place(node), label).drawn_as("node", node as usize)
        };
        Reply::ask(prompt, (0..problem.nodes.len() as u32).map(piece))
    }

    fn why_closed(&self, node: u32) -> String {
        let Narrator { problem, state, .. } = self.words;
        let (host, name, request) = (
            &problem.nodes[node as usize],
            self.words.node(node),
            self.words.request(self.request),
        );
        match problem.fit(self.request, node) {
            Fit::OwnRack => {
                let rack = strong(&problem.rack_ids[host.rack as usize]);
                format!(
                    "{name} is in rack {rack}, with the original of {request}. If that rack failed, both would be lost."
                )
            }
            Fit::NoSpace => format!("{name} has no space for copies."),
            _ if state.copies[self.request as usize].iter().any(|copy| copy.node == node) => {
                format!(
                    "{name} holds a copy of {request} already. If it failed, both would be lost."
                )
            }
            _ => {
                format!("{name} is full: it has space for {}.", strong(copies(host.space as usize)))
            }
        }
    }
}

impl Game<Event> for Copies<'_> {
    fn reply(&self, picks: &[Pick]) -> Reply<Event> {
        let (words, request) = (&self.words, self.request);
        let [Pick::Place(node)] = *picks else { return self.ask() };
        if !self.open.contains(&node) {
            return Reply::Illegal(self.why_closed(node));
        }
        let (best, best_node) = self.best();
        // The order in which a request takes its nodes makes no difference.
        let own = (!best.nodes.contains(&node)).then(|| self.outlook(node));
        let outlook = &own.as_ref().unwrap_or(&best).score;
        let mut remark = match words.problem.time(request, node)
            - words.problem.requests[request as usize].deadline
        {
            ..=0 => "On time.".into(),
            delay => format!("Legal, but late by {}.", ms(delay)),
        };
        remark += &format!(
            " If HQFR serves the later requests, the run can end with {}.",
            outlook.result
        );
        let is_good = outlook.penalty == best.score.penalty;
        if !is_good {
            remark += &format!(
                " From {} it could end with {}.",
                words.node(best_node),
                best.score.result
            );
        }
        Reply::Legal { events: vec![Event::Place { request, node }], remark, is_good }
    }

    fn hint(&self) -> Hint {
        let (_, node) = self.best();
        let faster = self.words.faster_than(self.request, node);
        let nudge = match faster {
            None => "Rule out its own rack, full nodes and any that hold it. Which of the rest is fastest?".into(),
            Some(faster) => format!("HQFR would take {}, but a later request needs that node more.", self.words.stop(self.request, faster)),
        };
        Hint::new(nudge, [Pick::Place(node)]).subtle_if(faster.is_some())
    }
}
