//! The steps of scheduling transfers, in words.

use super::{Algorithm, Chain, Event, Move, Problem, Proof, State, Transfers, methods};
use crate::{
    kind::narration::{
        Conclusion, Explanation, Figure, Method, Narrate, figure, named, naming, strong,
    },
    trace::{Frame, Tone},
    wording::{capitalised, counted, grouped, listed},
};

impl Narrate for Transfers {
    fn method(algorithm: Algorithm) -> Method {
        methods::method(algorithm)
    }

    fn explain(problem: &Problem, algorithm: Algorithm, frame: &Frame<Problem>) -> Explanation {
        let narrator = Narrator { problem, state: &frame.state };
        let (line, narration) = match &frame.event {
            Some(event) => narrator.event(algorithm, event),
            None => ("", narrator.opening()),
        };
        Explanation { narration, line, figures: narrator.figures(algorithm) }
    }

    fn conclude(problem: &Problem, end: &Frame<Problem>) -> Conclusion {
        let narrator = Narrator { problem, state: &end.state };
        let Some(stages) = end.state.stage_count else {
            let (headline, detail, tone) = if problem.reads.is_empty() {
                ("Nothing to send", "no compute node reads anything".into(), Tone::Neutral)
            } else {
                ("Cannot be sent", problem.why_infeasible(), Tone::Failure)
            };
            return Conclusion {
                headline: headline.into(),
                detail: capitalised(&detail) + ".",
                tone,
            };
        };
        let (detail, tone) = match &end.state.proof {
            None => ("A baseline's answer: a lower load may be possible.".into(), Tone::Neutral),
            Some(Proof { busy_reader: Some(node), .. }) => (
                format!("The lowest load possible; {} needs every stage.", narrator.reader(*node)),
                Tone::Success,
            ),
            Some(proof) if proof.is_even(problem) => (
                "The lowest load possible, and perfectly even: every I/O node is needed.".into(),
                Tone::Success,
            ),
            Some(Proof { io_nodes, .. }) => (
                format!("The lowest load possible, limited by {}.", narrator.io_nodes(io_nodes)),
                Tone::Success,
            ),
        };
        let load = grouped(end.state.max_load());
        Conclusion {
            headline: format!("Load {load}, in {}", counted(stages, "stage")),
            detail,
            tone,
        }
    }
}

fn number(value: u32) -> String {
    strong(grouped(value))
}

pub(super) fn stage_name(stage: u32) -> String {
    strong(format!("stage {}", grouped(stage + 1)))
}

pub(super) struct Narrator<'a> {
    pub problem: &'a Problem,
    /// The state after the event.
    pub state: &'a State,
}

impl Narrator<'_> {
    fn figures(&self, algorithm: Algorithm) -> Vec<Figure> {
        let state = self.state;
        let share = |known: &[Option<u32>]| {
            format!("{} / {}", grouped(known.iter().flatten().count()), grouped(known.len()))
        };
        let effort = match algorithm {
            Algorithm::AugmentingPaths => figure("paths", grouped(state.path_count)),
            Algorithm::FlowSearch => figure("guesses", state.guesses.len()),
            Algorithm::Lddf | Algorithm::Random => figure("reads placed", share(&state.senders)),
        };
        vec![
            figure("highest load", grouped(state.max_load())),
            effort,
            figure("stages", state.stage_count.map_or("–".into(), grouped)),
            figure("reads with a stage", share(&state.stages)),
        ]
    }

    pub fn io_node(&self, node: u32) -> String {
        named("I/O node", node, &self.problem.io_ids[node as usize])
    }

    pub fn io_nodes(&self, nodes: &[u32]) -> String {
        listed(nodes.iter().map(|&node| self.io_node(node)), 4)
    }

    fn reader(&self, node: u32) -> String {
        named("compute node", node, &self.problem.compute_ids[node as usize])
    }

    pub fn load(&self, node: u32) -> String {
        grouped(self.state.loads[node as usize])
    }

    /// A read's data item, its compute node and, once it has one, its I/O node.
    pub fn names(&self, read: u32) -> [String; 3] {
        let wanted = self.problem.reads[read as usize];
        [
            named("data item", wanted.data, &self.problem.data_ids[wanted.data as usize]),
            self.reader(wanted.compute_node),
            self.state.senders[read as usize].map(|node| self.io_node(node)).unwrap_or_default(),
        ]
    }

    /// "d1", or "d1 for c2" if the item is shared.
    pub fn read(&self, read: u32) -> String {
        let [data, reader, _] = self.names(read);
        match self.problem.reads_of(self.problem.reads[read as usize].data).len() {
            1 => data,
            _ => format!("{data} for {reader}"),
        }
    }

    fn opening(&self) -> String {
        let (problem, reads) = (self.problem, self.problem.reads.len());
        if reads == 0 {
            return "Nothing is read yet. Connect a compute node to a data item.".into();
        }
        let shared = if problem.wanted_data().count() < reads {
            ", as a shared item is sent to each of its readers separately"
        } else {
            ""
        };
        format!(
            "The compute nodes need {}{shared}. An I/O node sends one read at a time, so the \
             busiest should get as few as possible.",
            strong(counted(reads, "read")),
        )
    }

    /// A line of pseudocode's key, and a sentence.
    fn event(&self, algorithm: Algorithm, event: &Event) -> (&'static str, String) {
        match event {
            Event::FirstCopies => ("first", self.first_copies()),
            &Event::Place { read, io_node } => ("place", self.place(algorithm, read, io_node)),
            &Event::Level { load } => ("level", self.level(load)),
            Event::Path { moves } => ("path", self.path(moves)),
            Event::Turn { moves } => ("turn", self.turn(moves)),
            Event::NoPath => ("no-path", self.no_path()),
            &Event::Bounds { low, high } => ("bounds", bounds(low, high)),
            &Event::Guess { load, surplus } => ("guess", self.guess(load, surplus)),
            Event::Flow { moves, amount } => {
                let (moves, amount) = (strong(counted(moves.len(), "read")), number(*amount));
                (
                    "turn",
                    format!("A maximum flow moves {moves}, which takes {amount} off the surplus."),
                )
            }
            &Event::Verdict { enough } => ("verdict", self.verdict(enough)),
            &Event::Stages { count } => ("stages", self.stages(count)),
            Event::Clash(chain) => ("clash", self.clash(chain)),
            Event::Swap => ("swap", self.state.chain.iter().map(|it| self.swap(it)).collect()),
            &Event::Colour { read, stage } => {
                let ([data, reader, sender], stage) = (self.names(read), stage_name(stage));
                (
                    "colour",
                    format!(
                        "Both {sender} and {reader} are free in {stage}, so {data} is sent then."
                    ),
                )
            }
            &Event::Play { stage } => ("play", self.play(stage)),
            Event::Proof(proof) => ("proof", self.proof(proof)),
            Event::Stranded => ("", self.stranded()),
        }
    }

    fn stranded(&self) -> String {
        let (problem, message) = (self.problem, capitalised(&self.problem.why_infeasible()) + ".");
        let name =
            |text, &data: &u32| naming(text, "data item", data, &problem.data_ids[data as usize]);
        problem.stranded.iter().take(6).fold(message, name)
    }

    fn first_copies(&self) -> String {
        format!(
            "Any choice will do as a start, so each read goes to its item's first copy. The highest \
             load is {}.",
            number(self.state.max_load()),
        )
    }

    fn place(&self, algorithm: Algorithm, read: u32, io_node: u32) -> String {
        let holders = self.problem.holders(self.problem.reads[read as usize].data);
        let earlier = self.state.loads[io_node as usize] - 1;
        let is_tie = holders.iter().any(|&node| self.state.loads[node as usize] == earlier);
        // Only a choice made by hand passes over a lighter holder, or an equal one before it.
        let load_before =
            |&&node: &&u32| self.state.loads[node as usize] - u32::from(node == io_node);
        let lightest = holders.iter().min_by_key(load_before);
        let reason = match (holders.len(), algorithm) {
            (1, _) => "its only holder".into(),
            (count, Algorithm::Random) => format!("drawn from its {} holders", grouped(count)),
            _ if lightest != Some(&io_node) => "chosen by hand".into(),
            _ if is_tie => "the first of its least loaded holders".into(),
            _ => "its least loaded holder".into(),
        };
        let (read, node, load) = (self.read(read), self.io_node(io_node), self.load(io_node));
        format!("The read of {read} goes to {node}, {reason}, whose load becomes {load}.")
    }

    fn level(&self, load: u32) -> String {
        let most = self.io_nodes(&self.state.most_loaded());
        let room = match &self.state.least_loaded()[..] {
            [] => "No node could take one more read and stay below that.".into(),
            least => {
                format!("One more read would leave {} still below that.", self.io_nodes(least))
            }
        };
        format!("The highest load is {}, on {most}. {room}", number(load))
    }

    fn ends(moves: &[Move]) -> (u32, u32) {
        (moves[0].from, moves[moves.len() - 1].to)
    }

    fn path(&self, moves: &[Move]) -> String {
        let (from, to) = Self::ends(moves);
        let step = |it: &Move| {
            let (from, to) = (self.io_node(it.from), self.io_node(it.to));
            format!("{from} can hand {} to {to}", self.read(it.read))
        };
        let (from, to, steps) =
            (self.io_node(from), self.io_node(to), listed(moves.iter().map(step), 3));
        format!("A path leads from {from} to {to}, which has room: {steps}.")
    }

    fn turn(&self, moves: &[Move]) -> String {
        let (from, to) = Self::ends(moves);
        let between = match moves.len() {
            1 => "",
            _ => " Each node on the way gains one read and loses one.",
        };
        format!(
            "The path's arcs turn round: {} falls to {} and {} rises to {}.{between}",
            self.io_node(from),
            self.load(from),
            self.io_node(to),
            self.load(to),
        )
    }

    fn no_path(&self) -> String {
        format!(
            "No path leads from {} to a node with room, so the highest load stays at {}.",
            self.io_nodes(&self.state.most_loaded()),
            number(self.state.max_load()),
        )
    }

    fn guess(&self, load: u32, surplus: u32) -> String {
        format!(
            "Try a load of {}. That leaves a surplus of {} on {}, which must flow to nodes below \
             the guess.",
            number(load),
            strong(counted(surplus, "read")),
            self.io_nodes(&self.state.most_loaded()),
        )
    }

    fn verdict(&self, enough: bool) -> String {
        let (load, left) = self.state.guess().map_or((0, 0), |it| (it.load, it.surplus - it.moved));
        let known = match self.state.interval.unwrap_or_default() {
            (low, high) if low == high => number(low),
            (low, high) => format!("from {} to {}", number(low), number(high)),
        };
        let finding = if enough {
            format!("The whole surplus found room, so {} is enough", number(load))
        } else {
            format!(
                "No path is left for {}, so {} is too low",
                counted(left, "surplus read"),
                number(load)
            )
        };
        format!("{finding}. The answer is {known}.")
    }

    fn stages(&self, count: u32) -> String {
        let busiest = match self.problem.busiest_reader() {
            Some((node, reads)) if reads > self.state.max_load() => {
                format!("Compute node {} receives", self.reader(node))
            }
            _ => "The busiest I/O node sends".into(),
        };
        format!(
            "{busiest} {}, one at a time, so the timetable needs {}. Each read now gets a stage, \
             which is called colouring its edge.",
            counted(count, "read"),
            strong(counted(count, "stage")),
        )
    }

    fn clash(&self, chain: &Chain) -> String {
        let ([data, reader, sender], [first, second]) =
            (self.names(chain.read), chain.stages.map(stage_name));
        format!(
            "To send {data}, {reader} is free in {first} and {sender} in {second}, but each is busy \
             in the other. In the way is a chain of {} in those two stages.",
            counted(chain.reads.len(), "read"),
        )
    }

    fn swap(&self, chain: &Chain) -> String {
        let stage = |read: u32| self.state.stages[read as usize].unwrap_or(0);
        let step = |&read: &u32| format!("{} to {}", self.read(read), stage_name(stage(read)));
        let freed = chain.stages[0] + chain.stages[1] - stage(chain.reads[0]);
        format!(
            "The chain swaps its stages, which moves {}. No node is booked twice, and {} is now \
             free at both ends.",
            listed(chain.reads.iter().map(step), 3),
            stage_name(freed),
        )
    }

    fn play(&self, stage: u32) -> String {
        let step = |read| {
            let [data, reader, sender] = self.names(read);
            format!("{sender} sends {data} to {reader}")
        };
        format!("In {}, {}.", stage_name(stage), listed(self.state.reads_in(stage).map(step), 3))
    }

    fn proof(&self, Proof { load, io_nodes, reads, busy_reader }: &Proof) -> String {
        let (reads, nodes) = (strong(counted(reads.len(), "read")), self.io_nodes(io_nodes));
        let reason = match io_nodes.len() as u64 {
            1 => String::new(),
            count => format!(
                ", and at {} each they would send only {}",
                grouped(load - 1),
                grouped(count * u64::from(load - 1))
            ),
        };
        let stages = busy_reader.map_or(String::new(), |node| {
            let reads = number(self.problem.read_counts[node as usize]);
            format!(
                " The stages are set by {}, which has {reads} reads to receive.",
                self.reader(node)
            )
        });
        let load = number(*load);
        format!(
            "No load below {load} is possible: {reads} can only come from {nodes}{reason}.{stages}"
        )
    }
}

fn bounds(low: u32, high: u32) -> String {
    let rest = if low == high {
        "The first copies already achieve that, so there is nothing to guess.".into()
    } else {
        format!("The answer is from there to the {} of the first copies.", number(high))
    };
    format!(
        "Even if the reads were shared out evenly, some node would send {}. {rest}",
        number(low)
    )
}
