//! The files that a command is given, and the options for reading them.

use std::{
    collections::{BTreeMap, BTreeSet},
    io::{self, Read},
    path::{Path, PathBuf},
};

use crate::{
    Error, Options,
    formats::{self, Opened, Text, tables::Extra},
    limits::MOST_BYTES,
    problems::{
        AnyScenario,
        cluster::{self, Balance, NodeState},
    },
    wording::{listed, quoted},
};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct Input {
    /// A scenario, a graph, a workbook, one or two tables, or a cluster's own output, in any order; - is standard input
    #[arg(required = true, value_name = "FILE", help_heading = None)]
    files: Vec<PathBuf>,
    /// The kind of scenario to read them as, where they could be more than one
    #[arg(long)]
    kind: Option<String>,
    /// For a workbook: a sheet to read. It may be given twice [default: all that hold a table]
    #[arg(long, value_name = "NAME")]
    sheet: Vec<String>,
    /// For a network: where flow starts; several have commas between [default: a guess]
    #[arg(long, value_name = "NODE")]
    source: Option<String>,
    /// For a network: where flow ends; several have commas between [default: a guess]
    #[arg(long, value_name = "NODE")]
    sink: Option<String>,
    /// For a network: let every arc carry flow either way
    #[arg(long)]
    undirected: bool,
    /// For a network: take supplies as upper limits, so that only the demands must be met
    #[arg(long)]
    surplus: bool,
    /// For a rack inventory: the copies of each block, beside the original [default: 2]
    #[arg(long, value_name = "N")]
    replicas: Option<u32>,
    /// For a workload: the number of partitions, in place of the scenario's
    #[arg(long, value_name = "N")]
    partitions: Option<u32>,
    /// For a workload: how much each partition holds, in place of the scenario's
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    capacity: Option<String>,
    /// For a cluster: nodes or domains that have stopped; several have commas between
    #[arg(long, value_name = "NAMES")]
    down: Vec<String>,
    /// For a cluster: nodes or domains that serve, but must end empty
    #[arg(long, value_name = "NAMES")]
    drain: Vec<String>,
    /// For a cluster: even out the total, or each group, or only repair [default: the scenario's]
    #[arg(long, value_name = "total|group|repair", value_parser = balance_named)]
    balance: Option<Balance>,
    /// For a cluster: the most copies that a node receives in one wave [default: 2]
    #[arg(long, value_name = "N")]
    at_once: Option<u32>,
}

fn balance_named(name: &str) -> Result<Balance, &'static str> {
    name.parse().map_err(|_| "it must be total, group or repair")
}

impl Input {
    /// For messages about the scenario as a whole.
    pub fn place(&self) -> String {
        listed(self.files.iter().map(|path| path.display()), 2)
    }

    /// Tells on standard error how the files were read, and every doubt.
    pub fn open(&self) -> Result<Opened<AnyScenario>, Error> {
        let Self { source, sink, undirected, surplus, partitions, capacity, .. } = self;
        let options = Options {
            source: source.clone(),
            sink: sink.clone(),
            undirected: *undirected,
            surplus: *surplus,
            partitions: *partitions,
            capacity: capacity.clone(),
            ..Options::default()
        };
        let mut extras = options.extras();
        extras.extend(self.replicas.map(|count| (Extra::Replicas, count.to_string())));
        let is_for_cluster = !self.down.is_empty()
            || !self.drain.is_empty()
            || self.balance.is_some()
            || self.at_once.is_some();
        let kind = self.kind.as_deref().or(is_for_cluster.then_some("cluster"));
        let mut reading =
            formats::open(&self.texts()?, kind, &extras, &mut |it| tell("note", &it))?;
        match &mut reading.opened.scenario {
            AnyScenario::Cluster(scenario) => self.adjust(scenario)?,
            other if is_for_cluster => {
                return Err(Error::new(format!(
                    "--down, --drain, --balance and --at-once are for clusters, but the scenario is {}",
                    other.kind()
                )));
            }
            _ => {}
        }
        reading.opened.warnings.iter().for_each(|warning| tell("warning", warning));
        if !reading.assumed.is_empty() {
            let flags = listed(reading.assumed.iter().map(|extra| format!("--{extra}")), 2);
            tell("note", &format!("choose for yourself with {flags}"));
        }
        Ok(reading.opened)
    }

    fn adjust(&self, scenario: &mut cluster::Scenario) -> Result<(), Error> {
        scenario.balance = self.balance.unwrap_or(scenario.balance);
        scenario.at_once = self.at_once.or(scenario.at_once);
        for (flag, lists, state) in
            [("drain", &self.drain, NodeState::Leaving), ("down", &self.down, NodeState::Down)]
        {
            for list in lists {
                // A name may itself hold a comma.
                let named = nodes_named(&scenario.nodes, list).or_else(|_| {
                    let each =
                        list.split(',').map(|name| nodes_named(&scenario.nodes, name.trim()));
                    each.collect::<Result<Vec<_>, _>>().map(|all| all.concat())
                });
                for position in named.map_err(|cause| Error::at(flag, cause))? {
                    let node = &mut scenario.nodes[position];
                    if node.state != NodeState::Down {
                        node.state = state;
                    }
                }
            }
        }
        Ok(())
    }

    fn texts(&self) -> Result<Vec<Text>, Error> {
        let mut texts = Vec::new();
        for path in &self.files {
            let name = path.display().to_string();
            let read =
                read_bytes(path).map_err(Error::new).and_then(|it| formats::texts_in(&name, &it));
            texts.extend(read.map_err(|cause| Error::at(name, cause))?);
        }
        let sheets: Vec<String> = texts.iter().filter_map(|text| text.sheet.clone()).collect();
        if let Some(unknown) = self.sheet.iter().find(|name| !sheets.contains(name)) {
            let known = if sheets.is_empty() {
                "no file is a workbook".into()
            } else {
                format!("there are {}", listed(sheets.iter().map(|it| quoted(it)), 10))
            };
            return Err(Error::at(
                "sheet",
                format!("there is no sheet {}; {known}", quoted(unknown)),
            ));
        }
        texts.retain(|text| {
            self.sheet.is_empty() || text.sheet.as_ref().is_none_or(|it| self.sheet.contains(it))
        });
        Ok(texts)
    }
}

/// The node with this id, or else those in the domain with this name, which may be given as `level=name`.
fn nodes_named(nodes: &[cluster::Node], name: &str) -> Result<Vec<usize>, String> {
    if let Some(position) = nodes.iter().position(|it| it.id == name) {
        return Ok(vec![position]);
    }
    let mut by_level: BTreeMap<&String, Vec<usize>> = BTreeMap::new();
    for (position, node) in nodes.iter().enumerate() {
        for (level, domain) in &node.domains {
            if domain == name || name.split_once('=') == Some((level, domain)) {
                by_level.entry(level).or_default().push(position);
            }
        }
    }
    match by_level.values().next() {
        Some(first) if by_level.values().all(|it| it == first) => Ok(first.clone()),
        Some(_) => {
            let choices =
                listed(by_level.keys().map(|level| quoted(&format!("{level}={name}"))), 4);
            Err(format!("{} is a domain at several levels; choose among {choices}", quoted(name)))
        }
        None => {
            let domains: BTreeSet<&String> =
                nodes.iter().flat_map(|it| it.domains.values()).collect();
            let domains = match listed(domains.into_iter().map(|it| quoted(it)), 6) {
                none if none.is_empty() => "no domains are known".into(),
                some => format!("the domains are {some}"),
            };
            let ids = listed(nodes.iter().map(|it| quoted(&it.id)), 4);
            Err(format!(
                "there is no node or domain {}; the nodes are {ids}, and {domains}",
                quoted(name)
            ))
        }
    }
}

/// Users' text must not be able to steer a terminal.
pub fn tell(label: &str, words: &str) {
    eprintln!("{label}: {}", words.replace(char::is_control, "\u{FFFD}"));
}

/// Stops just past the limit on size, so that an endless stream is refused too.
pub fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
