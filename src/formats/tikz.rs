//! The arcs of a TikZ picture, rewritten in a book's [notation](super::notation).

use std::{borrow::Cow, collections::HashMap};

use super::text::LineCounter;
use crate::{
    error::{Error, Result},
    limits::check_count,
};

const COMMANDS: [&str; 4] = ["\\draw", "\\path", "\\node", "\\foreach"];
/// Of the text, and again of what its loops unroll to.
const MOST_BYTES: usize = 500_000;
const MOST_STYLES: usize = 100;
const LONGEST_NAME: usize = 100;
const ONLY_PATHS: &str =
    "of a TikZ picture, only arcs that are written out with \\draw or \\path are read";

/// With its line.
type Word<'a> = (usize, &'a str);

/// The text as it is, unless it draws. Lines keep their numbers.
pub fn as_notation(text: &str) -> Result<Cow<'_, str>> {
    let is_used =
        |command| text.split(command).skip(1).any(|it| it.starts_with([' ', '[', '(', '\n']));
    if !text.contains('\\') || !(text.contains("\\begin{tikz") || COMMANDS.into_iter().any(is_used))
    {
        return Ok(text.into());
    }
    check_count(text.len(), MOST_BYTES, "bytes of TikZ")?;
    let mut lines: Vec<String> =
        text.lines().map(|it| it.split('%').next().unwrap_or(it).into()).collect();
    let code = lines.join("\n");
    let (mut picture, mut counter) = (Picture::default(), LineCounter::new(&code));
    picture.learn_styles(&code);
    let (mut words, mut last_line, mut is_own_line) = (Vec::new(), 0, false);
    for (at, word) in groups(&code) {
        let line = counter.line_at(at);
        // What is LaTeX's own is left out; lines such as "source s" stay.
        is_own_line =
            if line > last_line { word.starts_with(['\\', '[', '{']) } else { is_own_line };
        last_line = line + word.matches('\n').count();
        if words.is_empty() && !is_own_line && !COMMANDS.contains(&word) {
            continue;
        }
        is_own_line = true;
        if words.is_empty() && !COMMANDS.contains(&word) {
            picture.pass_over(line, word)?;
        }
        lines[line - 1..last_line].iter_mut().for_each(String::clear);
        words.push((line, word));
        let ends_loop =
            matches!(words[..], [(_, "\\foreach"), .., (_, "in"), _, _]) && word.starts_with('{');
        if word == ";" || ends_loop || !COMMANDS.contains(&words[0].1) {
            picture.command(&std::mem::take(&mut words), true)?;
        }
    }
    picture.command(&words, true)?;
    if picture.arcs.is_empty() {
        let has_table = text.contains("tabular}") || !text.contains("\\begin{tikz");
        return if has_table { Ok(text.into()) } else { Err(Error::new(ONLY_PATHS)) };
    }
    if let Some(at) = lines.iter().position(|it| it.contains('&')) {
        return Err(refusal(at + 1, "there is a table beside the picture; give one of the two"));
    }
    picture.write(&mut lines)?;
    Ok(lines.join("\n").into())
}

fn refusal(line: usize, cause: &str) -> Error {
    Error::at(format!("line {line}"), cause)
}

/// Words, signs, and whatever stands in a pair of brackets, each with its position.
fn groups(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start();
        let first = rest.chars().next()?;
        let after = |is_in: fn(char) -> bool| {
            rest.len() - rest[first.len_utf8()..].trim_start_matches(is_in).len()
        };
        let length = match ["()", "[]", "{}"].into_iter().find(|it| it.starts_with(first)) {
            Some(pair) => {
                let mut depth = 0;
                let closes = |letter: char| {
                    depth += i32::from(letter == first) - i32::from(pair.ends_with(letter));
                    depth == 0
                };
                rest.find(closes).map_or(rest.len(), |it| it + 1)
            }
            None if first == '\\' || first.is_alphanumeric() => after(char::is_alphanumeric),
            None if "-|".contains(first) => after(|it| "-|".contains(it)),
            None => first.len_utf8(),
        };
        let start = text.len() - rest.len();
        at = start + length;
        Some((start, &rest[..length]))
    })
}

fn inside(group: &str) -> &str {
    group.get(1..group.len() - 1).unwrap_or_default().trim()
}

/// What stands between the commas that are in no brackets.
fn items(list: &str) -> Vec<&str> {
    let commas = groups(list).filter(|it| it.1 == ",").map(|it| it.0);
    let mut start = 0;
    let item = |end: usize| list[std::mem::replace(&mut start, end + 1)..end].trim();
    commas.chain([list.len()]).map(item).filter(|it| !it.is_empty()).collect()
}

/// With `value` for the macro `name`, but not for one whose name starts so.
fn replaced(text: &str, name: &str, value: &str) -> String {
    let mut parts = text.split(name);
    let first = parts.next();
    let rest =
        parts.flat_map(|it| [if it.starts_with(char::is_alphabetic) { name } else { value }, it]);
    first.into_iter().chain(rest).collect()
}

struct Arc {
    line: usize,
    /// Empty for a point that is no node.
    ends: [String; 2],
    arrow: Option<char>,
    labels: Vec<String>,
}

#[derive(Default)]
struct Picture {
    /// What is written in each named node.
    labels: HashMap<String, String>,
    arcs: Vec<Arc>,
    /// The styles that set arrow tips.
    styles: Vec<(String, char)>,
    /// That of the latest picture or scope to set one.
    arrow: Option<char>,
    unrolled_bytes: usize,
    /// How many arcs there were when the first picture with any ended.
    arcs_of_first: Option<usize>,
    /// Whether the last word outside a path named a node.
    has_named_node: bool,
}

impl Picture {
    /// Refuses a word outside the paths that may draw arcs, or hide them.
    fn pass_over(&mut self, line: usize, word: &str) -> Result<()> {
        let is_group = word.starts_with(['{', '(']);
        let names_node = is_group && self.labels.contains_key(inside(word));
        // As in `\arc{s}{a}{3}`.
        let is_macro = std::mem::replace(&mut self.has_named_node, names_node) && names_node;
        if is_macro
            || word.starts_with("\\if") && word != "\\iff"
            || is_group && (word.contains("\\draw") || word.contains("\\path"))
        {
            return Err(refusal(line, ONLY_PATHS));
        }
        if word == "{tikzpicture}" && !self.arcs.is_empty() {
            self.arcs_of_first.get_or_insert(self.arcs.len());
        }
        Ok(())
    }

    fn learn_styles(&mut self, code: &str) {
        // The Petri net library's, which the TikZ manual's examples use.
        self.styles.push(("pre".into(), '←'));
        let marks = code.match_indices("/.style").chain(code.match_indices("\\tikzstyle"));
        for (at, mark) in marks.take(MOST_STYLES) {
            let mut after = groups(&code[at + mark.len()..]).map(|it| it.1).filter(|it| *it != "=");
            let name = match mark {
                "/.style" => code[..at].rsplit([',', '[', '{']).next().map(str::trim),
                _ => after.next().map(inside),
            };
            let arrow = after.next().and_then(|it| self.arrow_of(it));
            self.styles.extend(name.map(Into::into).zip(arrow));
        }
        self.arrow = self.arrow_of("[every path, every edge]");
    }

    /// What the last of the options to have tips gives.
    fn arrow_of(&self, options: &str) -> Option<char> {
        let is_tip = |end: &str| {
            let end = end.trim().to_ascii_lowercase();
            end == "to"
                || ["<", ">", "stealth", "latex", "triangle", "angle"]
                    .iter()
                    .any(|it| end.contains(it))
        };
        items(inside(options)).into_iter().rev().find_map(|option| {
            let style = self.styles.iter().rfind(|it| it.0 == option).map(|it| it.1);
            let (start, end) =
                option.trim_start_matches("arrows=").split_once('-').unwrap_or_default();
            // "shorten >=-1pt" sets no tip.
            let is_setting = groups(start).any(|it| it.1 == "=");
            style.or(match [start, end].map(is_tip) {
                _ if is_setting => None,
                [true, true] => Some('↔'),
                [true, false] => Some('←'),
                [false, is_tipped] => is_tipped.then_some('→'),
            })
        })
    }

    fn command(&mut self, words: &[Word], may_loop: bool) -> Result<()> {
        match words {
            [(line, "\\foreach"), rest @ ..] => {
                let unrolled = may_loop.then(|| self.unrolled(rest)).flatten();
                let text = unrolled
                    .ok_or_else(|| refusal(*line, "this \\foreach is not read; write it out"))?;
                let words: Vec<Word> = groups(&text).map(|it| (*line, it.1)).collect();
                for command in words.split(|it| it.1 == ";") {
                    let start = command.iter().position(|it| COMMANDS.contains(&it.1));
                    self.command(&command[start.unwrap_or(0)..], false)?;
                }
            }
            [(_, "\\draw" | "\\path" | "\\node"), ..] => self.path(words),
            [(_, options)] if options.starts_with('[') => {
                self.arrow = self.arrow_of(options).or(self.arrow)
            }
            _ => {}
        }
        Ok(())
    }

    /// `None` unless it is like `\a/\b in {s/t, u/v}`, with a body.
    fn unrolled(&mut self, words: &[Word]) -> Option<String> {
        let words: Vec<&str> = words.iter().map(|it| it.1).collect();
        let (names, rest) = words.split_at(words.iter().position(|it| *it == "in")?);
        let names: Vec<&str> = names.iter().copied().filter(|it| *it != "/").collect();
        let (list, body) = match rest {
            _ if !names.iter().all(|it| it.starts_with('\\')) => return None,
            [_, list, ..] if !list.starts_with('{') || list.contains("...") => return None,
            [_, list, body] => (list, inside(body).to_owned()),
            [_, list, body @ ..] => (list, body.join(" ")),
            _ => return None,
        };
        let mut whole = String::new();
        for item in items(inside(list)) {
            let is_braced = item.starts_with('{') && groups(item).count() == 1;
            let values = if is_braced { inside(item) } else { item }.splitn(names.len(), '/');
            let mut text = body.clone();
            self.unrolled_bytes += text.len();
            for (name, value) in names.iter().zip(values) {
                self.unrolled_bytes += text.len() + text.matches(name).count() * value.len();
                text = (self.unrolled_bytes < MOST_BYTES)
                    .then(|| replaced(&text, name, value.trim()))?;
            }
            whole += &Some(text + ";").filter(|_| self.unrolled_bytes < MOST_BYTES)?;
        }
        Some(whole)
    }

    fn path(&mut self, words: &[Word]) {
        let (first, mut shared) = (self.arcs.len(), self.arrow);
        // The arc that waits for its end, and whether it is an "edge", after which the pen stays.
        let mut open: Option<(Arc, bool)> = None;
        // The name of the node that waits for its label.
        let mut node: Option<&str> = None;
        let (mut pen, mut before) = ("", "");
        for &(line, word) in words {
            let is_position =
                ["at", "controls", "and"].contains(&std::mem::replace(&mut before, word));
            match (word.as_bytes()[0], node, &mut open) {
                _ if word == "node" || word == "\\node" => node = Some(""),
                _ if ["edge", "to", "--", "-|", "|-", "controls"].contains(&word) => {
                    let ends = [pen.into(), String::new()];
                    open = Some((
                        Arc { line, ends, arrow: shared, labels: Vec::new() },
                        word == "edge",
                    ));
                }
                (b'(', ..) if is_position => {}
                (b'(', Some(_), _) => node = Some(node_in(word)),
                (b'(', None, _) => {
                    let is_edge = open.take().is_some_and(|(mut arc, is_edge)| {
                        arc.ends[1] = node_in(word).into();
                        self.arcs.push(arc);
                        is_edge
                    });
                    pen = if is_edge { pen } else { node_in(word) };
                }
                (b'{', Some(name), _) => {
                    let label = inside(word).replace('\n', " ");
                    match open.as_mut().map(|it| &mut it.0).or(self.arcs[first..].last_mut()) {
                        Some(arc) => arc.labels.extend(Some(label).filter(|it| !it.is_empty())),
                        None if name.is_empty() => {}
                        None => {
                            pen = name;
                            self.labels.insert(name.into(), label.replace('$', ""));
                        }
                    }
                    node = None;
                }
                (b'[', None, Some((arc, _))) => {
                    arc.arrow = self.arrow_of(word).or(arc.arrow);
                    arc.labels
                        .extend(word.split('"').skip(1).step_by(2).map(|it| it.replace('\n', " ")));
                }
                (b'[', None, None) => shared = self.arrow_of(word).or(shared),
                _ => {}
            }
        }
    }

    fn write(&self, lines: &mut [String]) -> Result<()> {
        // A label is the name that the reader of the picture knows, if no other node has it.
        let mut seen = HashMap::new();
        let are_names = self.labels.iter().all(|(id, label)| {
            (1..LONGEST_NAME).contains(&label.len())
                && !label.contains(['\\', '"', ','])
                && seen.insert(label.clone(), id.clone()).is_none()
        }) && self
            .arcs
            .iter()
            .flat_map(|it| &it.ends)
            .all(|it| it.is_empty() || self.labels.contains_key(it));
        if let Some(arc) = self.arcs_of_first.and_then(|it| self.arcs.get(it)) {
            return Err(refusal(arc.line, "a second picture draws arcs too; give one at a time"));
        }
        let mut drawn = HashMap::new();
        for arc in &self.arcs {
            // A line between two points, such as a cut, is decoration. So is one that retraces an arc.
            let is_retraced =
                drawn.insert(arc.ends.join("\n"), String::new()).is_some() && arc.labels.is_empty();
            if is_retraced || arc.ends.iter().all(String::is_empty) {
                continue;
            }
            let ([label], false) = (&arc.labels[..], arc.ends.contains(&String::new())) else {
                return Err(refusal(
                    arc.line,
                    "an arc should join two named nodes, with one label",
                ));
            };
            let [from, to] = arc
                .ends
                .each_ref()
                .map(|id| self.labels.get(id).filter(|_| are_names).unwrap_or(id));
            let line = &mut lines[arc.line - 1];
            let joint = if line.is_empty() { "" } else { "; " };
            *line += &format!("{joint}\"{from}\"{}\"{to}\" {label}", arc.arrow.unwrap_or('→'));
        }
        Ok(())
    }
}

/// "(s.north)" is a side of s, but "(0.5, 1)" is a point, which has no name.
fn node_in(brackets: &str) -> &str {
    let is_point = brackets.contains([',', ':', '$', '\n']) || brackets.len() > LONGEST_NAME;
    inside(brackets).split('.').next().filter(|_| !is_point).unwrap_or_default()
}
