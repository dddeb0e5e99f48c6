//! Place a replica, take one away, or say that the placement is done.

use crate::{
    amount::Total,
    kind::narration::strong,
    practice::{Game, Hint, Pick, Piece, Reply},
    problems::tree::{Evaluation, Event, Problem, evaluate, optimal},
    trace::Silent,
    wording::{counted, grouped},
};

pub struct Replicas<'a> {
    pub problem: &'a Problem,
    pub object: u32,
    pub placed: &'a [u32],
    /// Whether only the cheapest placement counts as done.
    pub is_exact: bool,
}

fn money(cost: Total) -> String {
    strong(grouped(cost))
}

impl Replicas<'_> {
    fn name(&self, node: u32) -> String {
        strong(&self.problem.node(node).id)
    }

    fn evaluate(&self, replicas: &[u32]) -> Evaluation {
        evaluate(self.problem, self.object, replicas)
    }

    /// The cheapest placement, unless that is too hard to find.
    fn cheapest(&self) -> Option<Vec<u32>> {
        optimal::place(self.problem, self.object, &mut Silent).ok()
    }

    /// The first limit that a placement breaks, and a node at or below which a replica is needed.
    fn fault(&self, result: &Evaluation) -> Option<(String, u32)> {
        if let Some(&node) = result.too_far.first() {
            let (nearest, most) =
                (result.nearest[node as usize]?, self.problem.node(node).max_hops?);
            let (name, hops, holder) =
                (self.name(node), strong(counted(nearest.hops, "hop")), self.name(nearest.holder));
            return Some((
                format!("{name} is {hops} from the copy at {holder}, but allows {}.", strong(most)),
                node,
            ));
        }
        let &node = result.overloaded.first()?;
        let (load, bandwidth) = (result.loads[node as usize], self.problem.node(node).bandwidth?);
        let (name, load, most) =
            (self.name(node), strong(counted(load, "request")), strong(grouped(bandwidth)));
        Some((format!("The link above {name} carries {load}, but has bandwidth for {most}."), node))
    }

    fn ask(&self) -> Reply<Event> {
        let prompt = format!(
            "Place replicas of {} so that every hop limit and bandwidth is met, as cheaply as you can. It costs {} now.",
            strong(&self.problem.objects[self.object as usize].id),
            money(self.evaluate(self.placed).cost()),
        );
        let piece = |group, node: u32| {
            Piece::new(group, Pick::Place(node), &self.problem.node(node).id)
                .drawn_as("node", node as usize)
        };
        let free = self.problem.order.iter().filter(|node| !self.placed.contains(node));
        let (adding, removing) = (
            free.map(|&node| piece("Add a replica at", node)),
            self.placed.iter().map(|&node| piece("Take one away from", node)),
        );
        Reply::ask(prompt, adding.chain(removing).chain([Piece::claim("Done")]))
    }

    fn toggle(&self, node: u32) -> Reply<Event> {
        let (problem, name, stores) = (self.problem, self.name(node), !self.placed.contains(&node));
        if problem.node(node).parent.is_none() {
            return Reply::Illegal(format!(
                "{name} is the root, which holds every object already."
            ));
        }
        if let Some(dead) = [node]
            .into_iter()
            .chain(problem.ancestors(node))
            .find(|&it| !problem.node(it).carries(1))
        {
            let dead = self.name(dead);
            return Reply::Illegal(format!(
                "A replica at {name} has to be fetched once, but the link above {dead} has no bandwidth."
            ));
        }
        let kept = self.placed.iter().copied().filter(|&it| it != node);
        let after = self.evaluate(&kept.chain(stores.then_some(node)).collect::<Vec<_>>());
        let before = self.evaluate(self.placed);
        let trend = match after.cost().cmp(&before.cost()) {
            std::cmp::Ordering::Less => "falls to",
            std::cmp::Ordering::Equal => "stays at",
            std::cmp::Ordering::Greater => "rises to",
        };
        let limits = self.fault(&after).map_or("Every limit is met.".into(), |(fault, _)| fault);
        let is_good = self.cheapest().is_none_or(|best| {
            best.contains(&node) == stores
                || self.fault(&after).is_none() && after.cost() <= self.evaluate(&best).cost()
        });
        let remark = format!("The cost {trend} {}. {limits}", money(after.cost()));
        Reply::Legal { events: vec![Event::ByHand { node, stores }], remark, is_good }
    }

    fn finish(&self) -> Reply<Event> {
        let result = self.evaluate(self.placed);
        if let Some((fault, _)) = self.fault(&result) {
            return Reply::Illegal(format!("Not yet. {fault}"));
        }
        let mut replicas = self.placed.to_vec();
        replicas.sort_unstable();
        let Evaluation { storage, transfer, .. } = result;
        let events = vec![Event::Placed { object: self.object, replicas, storage, transfer }];
        let met = format!("Every limit is met, at a cost of {}", money(result.cost()));
        match self.cheapest().map(|best| self.evaluate(&best).cost()) {
            Some(least) if least < result.cost() && self.is_exact => Reply::Illegal(format!(
                "{met}, but the exact method is done only at the lowest, which is {}.",
                money(least)
            )),
            Some(least) if least < result.cost() => {
                Reply::poor(events, format!("{met}. The lowest possible is {}.", money(least)))
            }
            Some(_) => Reply::good(events, format!("{met}, and no placement costs less.")),
            None => Reply::good(events, format!("{met}.")),
        }
    }
}

impl Game<Event> for Replicas<'_> {
    fn reply(&self, picks: &[Pick]) -> Reply<Event> {
        match *picks {
            [] => self.ask(),
            [Pick::Place(node)] => self.toggle(node),
            _ => self.finish(),
        }
    }

    fn hint(&self) -> Hint {
        let result = self.evaluate(self.placed);
        let fault = self.fault(&result);
        // Without the cheapest placement to aim for, a replica where a limit breaks mends that limit.
        let mended = || {
            self.placed.iter().copied().chain(fault.iter().map(|&(_, holder, ..)| holder)).collect()
        };
        let best = self.cheapest().unwrap_or_else(mended);
        let is_done = fault.is_none() && result.cost() <= self.evaluate(&best).cost();
        let differs = |node: &u32| best.contains(node) != self.placed.contains(node);
        let Some(node) = self.problem.order.iter().copied().find(differs).filter(|_| !is_done)
        else {
            return Hint::new(
                "Is any limit still broken? Would any change lower the cost?",
                [Pick::Claim],
            );
        };
        let place = match self.problem.node(node).parent {
            Some(parent) => format!("just below {}", self.name(parent)),
            None => String::new(),
        };
        let is_dearer = self.evaluate(&[self.placed, &[node]].concat()).cost() > result.cost();
        let nudge = match (self.placed.contains(&node), is_dearer) {
            (true, _) => format!("A replica {place} is not part of the cheapest placement."),
            (_, true) => format!("A replica {place} adds to the cost, but helps to meet a limit."),
            _ => format!(
                "A replica {place} would pay for its storage, by the requests that it stops."
            ),
        };
        Hint::new(nudge, [Pick::Place(node)]).subtle_if(is_dearer)
    }
}
