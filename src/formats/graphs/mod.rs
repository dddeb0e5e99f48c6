//! Graph files. Each reader gathers nodes and edges with their attributes; those then become tables, so
//! that capacities, weights, directions and terminals are understood in one place.

pub mod dot;
mod dot_tokens;
pub mod graphml;
mod labels;
pub mod node_link;
mod program;
pub mod python;
pub mod written;

use std::collections::{HashMap, HashSet};

use super::tables::{Declared, Row, Table, looks_like_a_number};
use crate::{
    error::{Error, Result},
    limits::{MOST_BYTES, MOST_COLUMNS, MOST_ENTRIES, MOST_MENTIONS, check_count, check_id},
    wording::quoted,
};

/// Attributes that say only how a graph is drawn.
const DECORATION: &str = "color fillcolor fontcolor fontname fontsize style penwidth shape pos lp width \
    height arrowhead arrowtail arrowsize minlen len constraint tooltip headport tailport dir key id \
    name peripheries fixedsize margin group rank class x y labeldistance labelangle graphics \
    label xlabel";
const NODE_AMOUNTS: [&str; 3] = ["supply", "demand", "capacity"];

pub type Attributes = Vec<(String, String)>;

/// Nodes or edges, with a column for each attribute that any of them has.
#[derive(Default)]
pub struct Records {
    names: Vec<String>,
    columns: HashMap<String, usize>,
    rows: Vec<Row>,
    /// Defaults are copied into every row, so the file's size is no bound.
    bytes: usize,
}

impl Records {
    pub fn add(&mut self, line: usize) -> Result<usize> {
        self.rows.push(Row { line, cells: Vec::new() });
        self.check()?;
        Ok(self.rows.len() - 1)
    }

    pub fn set(&mut self, row: usize, name: &str, value: &str) -> Result<()> {
        let column = *self.columns.entry(name.to_lowercase()).or_insert_with(|| {
            self.names.push(name.into());
            self.names.len() - 1
        });
        self.bytes += name.len() + value.len();
        self.check()?;
        let cells = &mut self.rows[row].cells;
        cells.resize(cells.len().max(column + 1), String::new());
        value.trim().clone_into(&mut cells[column]);
        Ok(())
    }

    fn check(&self) -> Result<()> {
        check_count(self.rows.len(), MOST_ENTRIES, "nodes, edges or records")?;
        check_count(self.names.len(), MOST_COLUMNS, "attributes")?;
        check_count(self.rows.len() * self.names.len(), MOST_MENTIONS, "values of attributes")?;
        check_count(self.bytes, 2 * MOST_BYTES as usize, "bytes of attributes")
    }

    fn column(&self, name: &str) -> Option<Vec<&str>> {
        self.columns.get(name).map(|&column| self.rows.iter().map(|row| row.cell(column)).collect())
    }

    pub fn into_table(self, name: &str) -> Table {
        Table::new(name, self.names, self.rows)
    }
}

pub struct Edge {
    pub ends: [usize; 2],
    /// A word that the Direction column takes.
    pub direction: &'static str,
}

#[derive(Default)]
pub struct Graph {
    ids: Vec<String>,
    positions: HashMap<String, usize>,
    pub nodes: Records,
    pub links: Vec<Edge>,
    pub edges: Records,
    pub attributes: Attributes,
    /// Whether its nodes and edges are told by their numbers, and not by their lines.
    pub is_numbered: bool,
    pub warnings: Vec<String>,
}

impl Graph {
    /// Its position, whether it is new or not.
    pub fn node(&mut self, id: &str, line: usize) -> Result<usize> {
        if let Some(&position) = self.positions.get(id) {
            return Ok(position);
        }
        check_id(id)?;
        if id.is_empty() {
            return Err(Error::new("a node needs an id that is not empty"));
        }
        self.ids.push(id.into());
        self.positions.insert(id.into(), self.ids.len() - 1);
        self.nodes.add(line)
    }

    pub fn edge(&mut self, ends: [usize; 2], is_directed: bool, line: usize) -> Result<usize> {
        self.edges.bytes += ends.iter().map(|&node| self.ids[node].len()).sum::<usize>();
        self.links
            .push(Edge { ends, direction: if is_directed { "directed" } else { "undirected" } });
        self.edges.add(line)
    }

    /// The nodes' labels, if each has one of its own, and else their ids.
    fn names(&self) -> Vec<String> {
        let is_usable = |labels: &Vec<&str>| {
            let is_name = |label: &&str| {
                !label.is_empty() && !label.contains(['\\', '\n', '<']) && check_id(label).is_ok()
            };
            // A label that is another node's id would make that name mean two nodes.
            let is_free = |(node, label): (usize, &&str)| {
                self.positions.get(*label).is_none_or(|&it| it == node)
            };
            labels.iter().all(is_name)
                && labels.iter().enumerate().all(is_free)
                && HashSet::<_>::from_iter(labels).len() == labels.len()
        };
        let labels = ["label", "name"]
            .into_iter()
            .filter_map(|name| self.nodes.column(name))
            .find(is_usable);
        labels
            .map_or_else(|| self.ids.clone(), |labels| labels.into_iter().map(Into::into).collect())
    }

    /// An arc list, and a supply table if any node has an amount.
    pub fn into_tables(mut self, name: &str) -> Result<Vec<Table>> {
        if self.links.is_empty() {
            return Err(Error::new("the graph has no edges"));
        }
        self.read_labels()?;
        let names = self.names();
        let (header, columns) = self.edge_columns();
        let row = |(index, (edge, row)): (usize, (&Edge, &Row))| {
            let ends = edge.ends.iter().map(|&node| names[node].clone());
            let rest = columns.iter().map(|column| column[index].to_owned());
            Row { line: row.line, cells: ends.chain(rest).collect() }
        };
        let rows = self.links.iter().zip(&self.edges.rows).enumerate().map(row).collect();
        let mut tables = vec![Table::of_arcs(name, header, rows, self.declared(&names))];
        self.warnings.iter().for_each(|warning| tables[0].warn(warning));

        let amounts: Vec<_> =
            NODE_AMOUNTS.into_iter().filter_map(|it| Some((it, self.nodes.column(it)?))).collect();
        if !amounts.is_empty() {
            let header = std::iter::once("Node").chain(amounts.iter().map(|&(name, _)| name));
            let row = |(index, row): (usize, &Row)| {
                let cells = std::iter::once(&*names[index])
                    .chain(amounts.iter().map(|(_, values)| values[index]));
                Row { line: row.line, cells: cells.map(Into::into).collect() }
            };
            let mut table = Table::new(
                name,
                header.map(Into::into).collect(),
                self.nodes.rows.iter().enumerate().map(row).collect(),
            );
            table.shape = Some("supplies");
            tables.push(table);
        }
        let is_amount = |name: &&String| {
            let is_known = NODE_AMOUNTS
                .into_iter()
                .chain(DECORATION.split(' '))
                .chain(["role"])
                .any(|it| it.eq_ignore_ascii_case(name));
            !is_known
                && self
                    .nodes
                    .column(&name.to_lowercase())
                    .is_some_and(|it| it.into_iter().any(looks_like_a_number))
        };
        if let Some(unused) = self.nodes.names.iter().find(is_amount) {
            tables[0].warn(format!(
                "the nodes' {} was not used; only supply, demand and capacity are",
                quoted(unused)
            ));
        }
        for (table, own) in tables.iter_mut().zip(["edge", "node"]) {
            table.row_noun = if self.is_numbered { own } else { "line" };
        }
        Ok(tables)
    }

    /// The headings, and the cells of each column past From and To.
    fn edge_columns(&self) -> (Vec<String>, Vec<Vec<&str>>) {
        let (mut header, mut columns) = (vec!["From".to_owned(), "To".into()], Vec::new());
        for (column, name) in self.edges.names.iter().enumerate() {
            if !DECORATION.split(' ').any(|it| it.eq_ignore_ascii_case(name)) {
                header.push(name.clone());
                columns
                    .push(self.edges.rows.iter().map(|row| row.cell(column)).collect::<Vec<_>>());
            }
        }
        if self.links.iter().any(|edge| edge.direction != "directed") {
            header.insert(2, "Direction".into());
            columns.insert(0, self.links.iter().map(|edge| edge.direction).collect());
        }
        (header, columns)
    }

    fn declared(&self, names: &[String]) -> Declared {
        let attribute = |wanted: &str| {
            self.attributes
                .iter()
                .rfind(|(name, _)| name.eq_ignore_ascii_case(wanted))
                .map(|(_, value)| value)
        };
        let roles = self.nodes.column("role").unwrap_or_default();
        let mut terminals = [Vec::new(), Vec::new()];
        for (role, ids) in ["source", "sink"].into_iter().zip(&mut terminals) {
            let holders = roles.iter().zip(names).filter(|(own, _)| own.eq_ignore_ascii_case(role));
            ids.extend(holders.map(|(_, name)| name.clone()));
            // A graph's "source" may also say where its data came from.
            let named =
                attribute(role).and_then(|id| self.positions.get(id)).filter(|_| ids.is_empty());
            ids.extend(named.map(|&node| names[node].clone()));
        }
        let labels =
            self.ids.iter().cloned().zip(names.iter().cloned()).filter(|(id, label)| id != label);
        let has_surplus = attribute("surplus").is_some_and(|it| it.eq_ignore_ascii_case("true"));
        Declared {
            nodes: names.to_vec(),
            labels: labels.collect(),
            terminals,
            usual_terminals: None,
            has_surplus,
        }
    }
}
