//! Networks in the DIMACS formats `p max`, `p min` and `p asn`. A capacity of -1 is unlimited.

use super::text::without_byte_order_mark;
use crate::{
    amount::Amount,
    error::{Error, ErrorKind, Result},
    limits::MOST_ENTRIES,
    problems::network::{Arc, MOST_ARCS, Node, Scenario},
    wording::{counted, grouped, quoted},
};

const HEADER: &str = "\"p max NODES ARCS\", or the same with min or asn";
/// Those that are not read are told so, and not taken for a list of edges between p and something.
const PROBLEMS: [&str; 8] = ["max", "min", "asn", "sp", "edge", "col", "cnf", "mat"];

/// Whether `text` starts as a DIMACS file does. It may yet be a broken one.
pub fn is_dimacs(text: &str) -> bool {
    let text = without_byte_order_mark(text).trim_start();
    let words = |line| str::split_whitespace(line).take(7).collect::<Vec<_>>();
    match statements(text).next().map(|(_, line)| words(line)).as_deref() {
        Some(["p", problem, ..]) => PROBLEMS.contains(problem),
        // Without its p line, unless these are the names in a list of edges.
        Some(["n", node, "s" | "t"] | ["a", node, _, _, ..]) => {
            node.parse::<u32>().is_ok()
                && statements(text).all(|(_, line)| ["a", "n"].contains(&words(line)[0]))
        }
        Some(_) => false,
        None => {
            text.starts_with("c ") && !text.trim_end().ends_with(|it: char| it.is_ascii_digit())
        }
    }
}

/// The lines that are neither blank nor comments, with their numbers.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    // DOS ends a file with Control-Z, and some programs pad one with zeros.
    let lines = text.trim_end_matches(['\u{1A}', '\0']).split(line_end).map(str::trim);
    (1..).zip(lines).filter(|(_, line)| !line.is_empty() && !line.starts_with('c'))
}

/// The nodes get the ids "1" to "n".
pub fn read(text: &str) -> Result<Scenario> {
    let at = |number: usize| move |cause: Error| Error::at(format!("line {number}"), cause);
    let mut lines = statements(without_byte_order_mark(text));
    let no_header = || Error::new(format!("the file ends before its line {HEADER}"));
    let (header_line, header) = lines.next().ok_or_else(no_header)?;
    let mut reader = Reader::new(header).map_err(at(header_line))?;
    let (mut last_line, mut words) = (header_line, Vec::new());
    for (number, line) in lines {
        words.clear();
        words.extend(line.split_whitespace().take(7));
        reader.read_line(&words).map_err(at(number))?;
        last_line = number;
    }
    reader.finish().map_err(at(last_line))
}

#[derive(Clone, Copy, PartialEq)]
enum Problem {
    Max,
    Min,
    Assignment,
}

struct Reader {
    problem: Problem,
    arc_count: usize,
    /// By node, if a line gave it.
    supplies: Vec<Option<Amount>>,
    scenario: Scenario,
}

impl Reader {
    fn new(header: &str) -> Result<Self> {
        let words: Vec<&str> = header.split_whitespace().take(5).collect();
        let ["p", kind @ ("max" | "min" | "asn"), nodes, arcs] = words[..] else {
            return Err(Error::new(format!("expected {HEADER}, not {}", quoted(header))));
        };
        let node_count = count(nodes, "nodes", MOST_ENTRIES)?;
        Ok(Self {
            problem: match kind {
                "max" => Problem::Max,
                "min" => Problem::Min,
                _ => Problem::Assignment,
            },
            arc_count: count(arcs, "arcs", MOST_ARCS)?,
            supplies: vec![None; node_count],
            scenario: Scenario::default(),
        })
    }

    fn read_line(&mut self, words: &[&str]) -> Result<()> {
        let expected = |form: &str| {
            Err(Error::new(format!("expected {form}, not {}", quoted(&words.join(" ")))))
        };
        match (self.problem, words) {
            (Problem::Max, &["n", node, role @ ("s" | "t")]) => self.set_end(node, role == "s"),
            (Problem::Max, &["a", from, to, capacity]) => {
                self.add_arc([from, to, "0", capacity, "0"])
            }
            (Problem::Max, ["n", ..]) => {
                expected("a source or sink as \"n NODE s\" or \"n NODE t\"")
            }
            (Problem::Max, ["a", ..]) => expected("an arc as \"a FROM TO CAPACITY\""),
            (Problem::Min, &["n", node, supply]) => {
                let node = self.node(node)?;
                match self.supplies[node - 1].replace(supply.parse()?) {
                    Some(_) => Err(Error::new(format!("node {node} already has a supply"))),
                    None => Ok(()),
                }
            }
            (Problem::Min, &["a", from, to, lower, capacity, cost]) => {
                self.add_arc([from, to, lower, capacity, cost])
            }
            (Problem::Min, ["n", ..]) => expected("a supply as \"n NODE SUPPLY\""),
            (Problem::Min, ["a", ..]) => expected("an arc as \"a FROM TO LOWER CAPACITY COST\""),
            (Problem::Assignment, &["n", node]) => {
                let node = self.node(node)?;
                self.supplies[node - 1] = Some(Amount::whole(1));
                Ok(())
            }
            (Problem::Assignment, &["a", from, to, cost]) => {
                self.add_arc([from, to, "0", "1", cost])
            }
            (Problem::Assignment, ["n", ..]) => expected("a node to assign as \"n NODE\""),
            (Problem::Assignment, ["a", ..]) => expected("an arc as \"a FROM TO COST\""),
            _ => expected("a line that starts with a (an arc), n (a node) or c (a comment)"),
        }
    }

    fn node(&self, word: &str) -> Result<usize> {
        let last = self.supplies.len();
        word.parse().ok().filter(|number| (1..=last).contains(number)).ok_or_else(|| {
            Error::new(format!("{} is not a node: they are numbered 1 to {last}", quoted(word)))
        })
    }

    fn set_end(&mut self, node: &str, is_source: bool) -> Result<()> {
        let node = self.node(node)?;
        let Scenario { source, sink, .. } = &mut self.scenario;
        let (end, name) = if is_source { (&mut *source, "source") } else { (&mut *sink, "sink") };
        if let Some(first) = end.replace(node.to_string()) {
            return Err(Error::new(format!("node {first} is already the {name}")));
        }
        if source == sink {
            return Err(Error::new(format!("node {node} cannot be both the source and the sink")));
        }
        Ok(())
    }

    fn add_arc(&mut self, [from, to, lower, capacity, cost]: [&str; 5]) -> Result<()> {
        if self.scenario.arcs.len() == self.arc_count {
            let promised = counted(self.arc_count, "arc");
            return Err(Error::new(format!("the p line promises only {promised}")));
        }
        let arc = Arc {
            from: self.node(from)?.to_string(),
            to: self.node(to)?.to_string(),
            capacity: (capacity != "-1")
                .then(|| capacity.parse())
                .transpose()
                .map_err(suggest_unlimited)?,
            undirected: false,
            cost: cost.parse()?,
            lower: lower.parse()?,
        };
        if let Some((_, cause)) = arc.fault() {
            return Err(Error::new(cause));
        }
        self.scenario.arcs.push(arc);
        Ok(())
    }

    fn finish(mut self) -> Result<Scenario> {
        let Scenario { arcs, source, sink, .. } = &self.scenario;
        if arcs.len() < self.arc_count {
            let (found, promised) = (grouped(arcs.len()), counted(self.arc_count, "arc"));
            return Err(Error::new(format!("the file ends after {found} of its {promised}")));
        }
        for (end, missing) in [(source, "source, as \"n NODE s\""), (sink, "sink, as \"n NODE t\"")]
        {
            if self.problem == Problem::Max && end.is_none() {
                return Err(Error::new(format!("the file ends without naming a {missing}")));
            }
        }
        // In an assignment, every node that is not listed takes one.
        let unlisted = Amount::whole(if self.problem == Problem::Assignment { -1 } else { 0 });
        let node = |(number, supply): (usize, Option<Amount>)| Node {
            id: number.to_string(),
            supply: supply.unwrap_or(unlisted),
            ..Node::default()
        };
        self.scenario.nodes = (1..).zip(self.supplies).map(node).collect();
        Ok(self.scenario)
    }
}

fn suggest_unlimited(error: Error) -> Error {
    match error.kind() {
        ErrorKind::Limit => error.reworded(format!("{error}; for an unlimited arc, write -1")),
        _ => error,
    }
}

fn count(word: &str, noun: &str, most: usize) -> Result<usize> {
    if !word.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Error::new(format!("{} is not a number of {noun}", quoted(word))));
    }
    word.parse().ok().filter(|&count| count <= most).ok_or_else(|| {
        Error::limit(format!("{} is over the limit of {} {noun}", quoted(word), grouped(most)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::dimacs_out::write;

    const MAX: &str = "p max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 4\n";
    const MIN: &str = "p min 3 2\nn 1 4\nn 3 -4\na 1 2 1 7 -2\na 2 3 0 4 5\n";

    #[test]
    fn files_come_back_as_they_were_however_they_were_saved() {
        for text in [MAX, MIN] {
            let padded = format!("\u{FEFF}\ncomment\n{}\u{1A}", text.replace(' ', " \t"));
            for saved in [text.into(), text.replace('\n', "\r\n"), text.replace('\n', "\r"), padded]
            {
                assert!(is_dimacs(&saved));
                assert_eq!(write(&read(&saved).unwrap()).unwrap(), text);
            }
        }
        assert!(!is_dimacs("{}") && !is_dimacs("3 4\n1 2") && !is_dimacs("cats and dogs"));
    }

    #[test]
    fn a_broken_file_is_refused_with_the_line_and_the_cause() {
        for (text, old, new, message) in [
            (MAX, "a 2 3 4\n", "", "line 4: the file ends after 1 of its 2 arcs"),
            (MAX, "a 2 3 4", "a 2 3", "line 5: expected an arc"),
            (MAX, "n 3 t", "n 1 t", "line 3: node 1 cannot be both"),
            (MAX, "n 3 t", "c", "line 5: the file ends without naming a sink"),
            (MAX, "max 3", "max 4000000000", "line 1: \"4000000000\" is over the limit"),
            (MAX, "max 3 2", "max 3 1", "line 5: the p line promises only 1 arc"),
            (MAX, "max", "sp", "line 1: expected \"p max"),
            (MAX, "a 1 2", "a 0 2", "line 4: \"0\" is not a node"),
            (MAX, "2 7", "2 -7", "line 4: a capacity cannot be negative"),
            (MIN, "1 7 -2", "8 7 -2", "line 4: the lower bound 8 is above"),
            (MIN, "n 3", "n 1", "line 3: node 1 already has a supply"),
        ] {
            let error = read(&text.replace(old, new)).unwrap_err().to_string();
            assert!(error.starts_with(message), "{error}");
        }
    }

    #[test]
    fn what_dimacs_cannot_hold_is_refused() {
        let refusal = |change: fn(&mut Arc)| {
            let mut scenario = read(MAX).unwrap();
            change(&mut scenario.arcs[1]);
            write(&scenario).unwrap_err().to_string()
        };
        assert!(refusal(|arc| arc.capacity = None).contains("no unlimited arcs"));
        assert!(refusal(|arc| arc.capacity = "0.5".parse().ok()).contains("whole numbers"));
        assert!(refusal(|arc| arc.cost = Amount::whole(1)).starts_with("arcs[1].cost"));
    }
}
