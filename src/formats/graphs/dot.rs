//! Graphviz's DOT language. The crates that parse it are GPL, or recurse without a limit.

use std::collections::HashMap;

use super::{
    Attributes, Graph,
    dot_tokens::{Token, Tokens},
};
use crate::{
    error::{Error, Result},
    limits::{MOST_COLUMNS, MOST_MENTIONS, MOST_NESTING, check_count},
    wording::{counted, quoted},
};

pub fn is_dot(text: &str) -> bool {
    Parser::new(text).opening().is_ok()
}

pub fn read(text: &str) -> Result<Graph> {
    let mut parser = Parser::new(text);
    parser.graph().map_err(|cause| Error::at(format!("line {}", parser.tokens.line), cause))?;
    if parser.invisible > 0 {
        parser.graph.warnings.push(format!(
            "left out as invisible, and so only for the layout: {}",
            counted(parser.invisible, "edge")
        ));
    }
    Ok(parser.graph)
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    token: Token<'a>,
    graph: Graph,
    is_directed: bool,
    /// In a strict graph, the edge between each pair of nodes.
    strict_edges: Option<HashMap<[usize; 2], usize>>,
    /// The defaults for nodes and for edges, the innermost last.
    defaults: [Attributes; 2],
    /// Each mention of a node, so that a subgraph can stand for those inside it.
    mentions: Vec<usize>,
    invisible: usize,
    /// Pairs and defaults multiply, so the file's size is no bound on the work.
    work: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        let mut tokens = Tokens::new(text);
        let (token, graph) = (tokens.next(), Graph::default());
        Self {
            tokens,
            token,
            graph,
            is_directed: false,
            strict_edges: None,
            defaults: Default::default(),
            mentions: Vec::new(),
            invisible: 0,
            work: 0,
        }
    }

    /// Moves past a sign or a keyword, if it is next.
    fn skip(&mut self, wanted: &str) -> bool {
        let is_next = matches!(self.token, Token::Sign(it) | Token::Word(it) if it.eq_ignore_ascii_case(wanted));
        if is_next {
            self.token = self.tokens.next();
        }
        is_next
    }

    fn unexpected(&self, wanted: &str) -> Error {
        Error::new(match &self.token {
            Token::Fault(cause) => cause.to_string(),
            Token::End => format!("the file ends where the graph needs {wanted}"),
            Token::Word(found) | Token::Sign(found) => {
                format!("expected {wanted}, not {}", quoted(found))
            }
            Token::Quoted(found) => format!("expected {wanted}, not {}", quoted(found)),
        })
    }

    fn id(&mut self) -> Result<String> {
        let mut id = String::new();
        loop {
            match &self.token {
                Token::Word(part) => id += part,
                Token::Quoted(part) => id += part,
                _ => return Err(self.unexpected("a name or a value")),
            }
            self.token = self.tokens.next();
            if !self.skip("+") {
                return Ok(id);
            }
        }
    }

    fn opening(&mut self) -> Result<()> {
        self.strict_edges = self.skip("strict").then(HashMap::new);
        self.is_directed = self.skip("digraph");
        if !self.is_directed && !self.skip("graph") {
            return Err(self.unexpected("graph or digraph"));
        }
        if self.token != Token::Sign("{") {
            self.id()?;
        }
        if self.skip("{") { Ok(()) } else { Err(self.unexpected("{")) }
    }

    fn graph(&mut self) -> Result<()> {
        self.opening()?;
        self.statements(1)?;
        if self.token == Token::End {
            Ok(())
        } else {
            Err(self.unexpected("nothing after the graph"))
        }
    }

    /// Up to and past the closing brace.
    fn statements(&mut self, depth: usize) -> Result<()> {
        check_count(depth, MOST_NESTING, "levels of nesting")?;
        let outer = self.defaults.each_ref().map(Vec::len);
        while !self.skip("}") {
            if self.token == Token::End {
                return Err(self.unexpected("}"));
            }
            if let Some(which) = ["node", "edge"].into_iter().position(|word| self.skip(word)) {
                let attributes = self.attributes()?;
                self.defaults[which].extend(attributes);
                check_count(self.defaults[which].len(), MOST_COLUMNS, "defaults")?;
            } else if self.skip("graph") {
                let attributes = self.attributes()?;
                self.graph.attributes.extend(attributes);
            } else if self.tokens.clone().next() == Token::Sign("=") {
                let (name, _, value) = (self.id()?, self.skip("="), self.id()?);
                self.graph.attributes.push((name, value));
            } else if !self.skip(";") {
                self.nodes_or_edges(depth)?;
            }
        }
        self.defaults
            .iter_mut()
            .zip(outer)
            .for_each(|(defaults, length)| defaults.truncate(length));
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Vec::new();
        while self.skip("[") {
            while !self.skip("]") {
                let name = self.id()?;
                attributes.push((name, if self.skip("=") { self.id()? } else { "true".into() }));
                check_count(attributes.len(), MOST_COLUMNS, "attributes")?;
                _ = self.skip(",") || self.skip(";");
            }
        }
        Ok(attributes)
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        check_count(self.work, 4 * MOST_MENTIONS, "edges and attributes")
    }

    /// One end of an edge: nodes with commas between, or all of a subgraph's.
    fn group(&mut self, depth: usize) -> Result<Vec<usize>> {
        let start = self.mentions.len();
        if self.skip("subgraph") && self.token != Token::Sign("{") {
            self.id()?;
        }
        if self.skip("{") {
            self.statements(depth + 1)?;
        } else {
            loop {
                let (line, id, known) = (self.tokens.line, self.id()?, self.graph.ids.len());
                let node = self.graph.node(&id, line)?;
                if node == known {
                    self.spend(self.defaults[0].len())?;
                    self.defaults[0]
                        .iter()
                        .try_for_each(|(name, value)| self.graph.nodes.set(node, name, value))?;
                }
                self.mentions.push(node);
                while self.skip(":") {
                    self.id()?;
                }
                if !self.skip(",") {
                    break;
                }
            }
        }
        let mut nodes = self.mentions[start..].to_vec();
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    fn nodes_or_edges(&mut self, depth: usize) -> Result<()> {
        let (line, mut groups) = (self.tokens.line, vec![self.group(depth)?]);
        let [own, other] = if self.is_directed { ["->", "--"] } else { ["--", "->"] };
        while self.skip(own) {
            groups.push(self.group(depth)?);
        }
        if self.token == Token::Sign(other) {
            let graph = if self.is_directed { "digraph" } else { "graph" };
            return Err(Error::new(format!(
                "a {graph}'s edges are written with {own}, not {other}"
            )));
        }
        let attributes = self.attributes()?;
        if let [nodes] = &groups[..] {
            self.spend(nodes.len().saturating_mul(attributes.len()))?;
            for &node in nodes {
                attributes
                    .iter()
                    .try_for_each(|(name, value)| self.graph.nodes.set(node, name, value))?;
            }
        }
        for pair in groups.windows(2) {
            let each = 1 + attributes.len() + self.defaults[1].len();
            self.spend(pair[0].len().saturating_mul(pair[1].len()).saturating_mul(each))?;
            for (&from, &to) in
                pair[0].iter().flat_map(|from| pair[1].iter().map(move |to| (from, to)))
            {
                self.edge([from, to], &attributes, line)?;
            }
        }
        Ok(())
    }

    fn edge(&mut self, [from, to]: [usize; 2], own: &Attributes, line: usize) -> Result<()> {
        let attributes = self.defaults[1].iter().chain(own);
        let last = |wanted| {
            attributes.clone().rfind(|(name, _)| name == wanted).map(|(_, value)| &**value)
        };
        if last("style").is_some_and(|style| style.contains("invis")) {
            self.invisible += 1;
            return Ok(());
        }
        let pair = if self.is_directed { [from, to] } else { [from.min(to), from.max(to)] };
        let edge = match self.strict_edges.as_ref().and_then(|edges| edges.get(&pair)) {
            Some(&edge) => edge,
            None => self.graph.edge([from, to], self.is_directed, line)?,
        };
        self.strict_edges.iter_mut().for_each(|edges| _ = edges.insert(pair, edge));
        let direction = &mut self.graph.links[edge].direction;
        *direction = match last("dir") {
            Some("both" | "none") => "undirected",
            Some("back") => "reverse",
            Some("forward") => "directed",
            _ => direction,
        };
        attributes.into_iter().try_for_each(|(name, value)| self.graph.edges.set(edge, name, value))
    }
}
