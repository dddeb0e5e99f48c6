//! From whatever files a user has to a scenario: telling each file's format, and putting tables together.

use super::{
    Opened, Text, dimacs,
    graphs::{dot, graphml, node_link, python, written},
    json, numbers, read_any, systems,
    tables::{self, Extra, Layout, Table},
    text::{fences, in_file, unfenced, without_byte_order_mark},
    tikz,
};
use crate::{
    error::{Error, Result},
    kind::Kind,
    limits::check_size,
    problems::{
        AnyScenario, KINDS, cluster::Cluster, network::Network, unknown_kind, workload::Workload,
    },
    wording::{listed, quoted},
};

pub enum Content {
    /// For [`read_any`].
    Native,
    Read(Opened<AnyScenario>),
    Tables(Vec<Table>),
    /// It fits two kinds of scenario, each given with what the file would then be.
    Tie([(&'static str, &'static str); 2]),
}

/// Tells what a file is, by which reading fits all of it. `kind` settles a tie.
pub fn recognise(file: &Text, kind: Option<&str>) -> Result<Content> {
    let name = &file.name;
    let in_file = in_file(name);
    if file.sheet.is_some() {
        let table = tables::parse_sheet(name, &file.text)?;
        return Ok(Content::Tables(vec![table]));
    }
    check_size(file.text.len() as u64).map_err(in_file)?;
    let text = unfenced(without_byte_order_mark(&file.text));
    let mut content = match other_than_table(name, &text, kind).map_err(in_file)? {
        Some(content) => content,
        None => {
            Content::Tables(tables::one_below_another(&text, |text| tables::parse(name, text))?)
        }
    };
    if let Content::Tables(tables) = &mut content
        && fences(&file.text).nth(2).is_some()
    {
        tables[0].warn("only its first block of code was read");
    }
    Ok(content)
}

/// How some other graph formats start.
const UNREAD: [(&str, &str); 4] = [
    ("graph [", "GML"),
    ("%%MatrixMarket matrix", "Matrix Market"),
    ("*Vertices", "Pajek"),
    ("*Network", "Pajek"),
];

fn starts_with_words(text: &str, words: &str) -> bool {
    let mut own = text.split_whitespace();
    words.split(' ').all(|word| own.next().is_some_and(|it| it.eq_ignore_ascii_case(word)))
}

fn other_than_table(name: &str, text: &str, kind: Option<&str>) -> Result<Option<Content>> {
    let start = text.trim_start();
    if start.is_empty() {
        return Err(Error::new("the file is empty"));
    }
    if start.starts_with("PK\u{3}\u{4}") {
        return Err(Error::new("this is a workbook, which must be opened as a file, not as text"));
    }
    if text.trim_end_matches(['\0', '\u{1A}']).contains('\0') {
        return Err(Error::new("this is not text, nor an .xlsx or .ods workbook"));
    }
    if let Some((_, format)) = UNREAD.iter().find(|(mark, _)| starts_with_words(start, mark)) {
        return Err(Error::new(format!(
            "{format} is not read; save the graph as GraphML, DOT or a table of edges"
        )));
    }
    let tables = |tables| Ok(Some(Content::Tables(tables)));
    let plain = tables::plain_text(text);
    if let Some(found) = python::read(name, &plain)? {
        return tables(found);
    }
    if let Some(json) = json::as_json(text) {
        return node_link::read(name, &json)?.map_or(Ok(Some(Content::Native)), tables);
    }
    if dimacs::is_dimacs(text) {
        return Ok(Some(Content::Native));
    }
    if dot::is_dot(text) {
        return tables(dot::read(text)?.into_tables(name)?);
    }
    if graphml::is_xml(start) {
        return tables(graphml::read(text)?.into_tables(name)?);
    }
    let typeset = tables::from_latex(name, &plain);
    if let Some(matrix) = typeset.iter().flatten().find(|it| it.shape.is_some()) {
        return tables(vec![matrix.clone()]);
    }
    let (layout, is_numbers) = (Layout::of(text), numbers::starts_with_counts(text));
    // The "c" of "c(s, a) = 16" would pass for a heading, as would the words of "Send it from s to t."
    let is_no_heading = |it: &str| {
        it.contains(['=', '\\', '→', '>'])
            || it.contains(" to ") && it.ends_with(char::is_numeric) && written::is_written(it)
            || it.trim_end().ends_with(['.', ':'])
    };
    let has_header = layout.as_ref().is_some_and(|it| it.is_known)
        && !start
            .lines()
            .find(|it| !it.starts_with('#') && !it.is_empty())
            .is_some_and(is_no_heading);
    if kind.is_none_or(|it| it == Network::NAME) {
        let drawn = tikz::as_notation(&plain)?;
        if drawn != plain
            || written::has_supply_function(&plain)
            || (!has_header && written::is_written(&plain))
        {
            return tables(written::read(&drawn)?.into_tables(name)?);
        }
    }
    if let Some(table) = typeset {
        return tables(vec![table?]);
    }
    if is_numbers && (start.starts_with('%') || !layout.as_ref().is_some_and(|it| it.is_known)) {
        return match numbers::reading(text, name, kind)? {
            numbers::Reading::Workload(Opened { scenario, warnings }) => {
                Ok(Some(Content::Read(Opened {
                    scenario: AnyScenario::Workload(scenario),
                    warnings,
                })))
            }
            numbers::Reading::Edges(edges) => tables(vec![edges.into_table(name)]),
            numbers::Reading::Table => Ok(None),
            numbers::Reading::Tie => Ok(Some(Content::Tie([
                (Network::NAME, "a list of edges with capacities"),
                (Workload::NAME, "an hMETIS hypergraph"),
            ]))),
        };
    }
    if layout.is_none() {
        let (line, first) =
            (1..).zip(text.lines()).find(|(_, line)| !line.trim().is_empty()).unwrap_or_default();
        let cause = format!(
            "{} is not a scenario, and starts no format that is read; a table needs two columns or more, with \
             commas, semicolons, tabs or spaces between, and a network has lines such as \"s a 16\"",
            quoted(first.trim()),
        );
        return Err(Error::at(format!("line {line}"), cause));
    }
    Ok(None)
}

pub struct Reading {
    /// It is not yet validated.
    pub opened: Opened<AnyScenario>,
    /// What was guessed, and could have been given.
    pub assumed: Vec<Extra>,
}

/// Reads one scenario, or the tables or a system's files that make one. `note` is told how each table was read, as that
/// may explain an error.
pub fn open(
    files: &[Text],
    kind: Option<&str>,
    extras: &[(Extra, String)],
    note: &mut dyn FnMut(String),
) -> Result<Reading> {
    if let Some(kind) = kind.filter(|kind| !KINDS.contains(kind)) {
        return Err(unknown_kind(kind));
    }
    let output = files.iter().find_map(|file| Some((file, systems::system_of(file)?)));
    let are_tables = || {
        files.len() > 1
            || files
                .iter()
                .all(|it| matches!(recognise(it, kind), Ok(Content::Tables(_) | Content::Tie(_))))
    };
    match (output, kind) {
        (Some(_), None | Some(Cluster::NAME)) => open_cluster(files, extras, note),
        (None, Some(Cluster::NAME)) if are_tables() => open_cluster(files, extras, note),
        // Some of a system's output is a replica list as well.
        (Some((file, system)), Some(kind)) => {
            open_other(files, Some(kind), extras, note).map_err(|why| {
                let system = systems::name_of(system);
                in_file(&file.name)(why.reworded(format!(
                    "this is {system}'s output, which is read as a cluster; as {kind}, {why}"
                )))
            })
        }
        (None, _) => open_other(files, kind, extras, note),
    }
}

fn open_cluster(
    files: &[Text],
    extras: &[(Extra, String)],
    note: &mut dyn FnMut(String),
) -> Result<Reading> {
    let Opened { scenario, warnings } = systems::read(files)?;
    let source = scenario
        .system
        .map_or("a cluster".into(), |it| format!("{}'s output", systems::name_of(it)));
    note(format!("read as {source}: {}", Cluster::summary(&scenario)));
    let mut scenario = AnyScenario::Cluster(scenario);
    tables::apply_extras(&mut scenario, extras)?;
    Ok(Reading { opened: Opened { scenario, warnings }, assumed: Vec::new() })
}

fn open_other(
    files: &[Text],
    kind: Option<&str>,
    extras: &[(Extra, String)],
    note: &mut dyn FnMut(String),
) -> Result<Reading> {
    let implied = extras.iter().find_map(|(extra, _)| match extra {
        Extra::Replicas => None,
        Extra::Partitions | Extra::Capacity => Some(Workload::NAME),
        _ => Some(Network::NAME),
    });
    let mut warnings: Vec<String> = files.iter().flat_map(|file| file.warnings.clone()).collect();
    let (sheets, texts): (Vec<&Text>, Vec<_>) = files.iter().partition(|file| file.sheet.is_some());
    let mut found = if sheets.is_empty() {
        Vec::new()
    } else {
        tables::sheets_with_tables(&sheets, kind, &mut warnings)?
    };
    for file in texts {
        let in_file = in_file(&file.name);
        let mut opened = match recognise(file, kind.or(implied))? {
            Content::Tables(tables) => {
                found.extend(tables);
                continue;
            }
            _ if files.len() > 1 => {
                return Err(in_file(Error::new(
                    "this is not a table, and only tables go together",
                )));
            }
            Content::Native => read_any(&file.text).map_err(in_file)?,
            Content::Read(opened) => opened,
            Content::Tie(readings) => {
                let [one, other] = readings.map(|(kind, what)| format!("{what} (--kind {kind})"));
                return Err(in_file(Error::new(format!(
                    "this could be {one} or {other}; say which"
                ))));
            }
        };
        check_kind(&opened.scenario, kind).map_err(in_file)?;
        tables::apply_extras(&mut opened.scenario, extras)?;
        opened.warnings.splice(..0, warnings);
        return Ok(Reading { opened, assumed: Vec::new() });
    }

    let found: Vec<&Table> = found.iter().collect();
    // An option such as a source tells what a table without a header holds.
    let mappings = tables::guess(&found, kind)
        .or_else(|error| tables::guess(&found, kind.or(implied)).map_err(|_| error))?;
    let mapped: Vec<_> = found.into_iter().zip(&mappings).collect();
    mapped.iter().for_each(|(table, mapping)| {
        note(table.told(format!("read as {}", mapping.describe(table))))
    });
    // A sheet that was passed over may be why the rest make no scenario.
    let built = tables::build(&mapped, extras)
        .inspect_err(|_| warnings.iter().cloned().for_each(&mut *note))?;
    note(built.summary);
    check_kind(&built.scenario, kind)
        .map_err(|it| Error::at(listed(mapped.iter().map(|(table, _)| &table.name), 2), it))?;
    warnings.extend(built.warnings);
    let assumed = built.assumed.into_iter().map(|(extra, _)| extra).collect();
    Ok(Reading { opened: Opened { scenario: built.scenario, warnings }, assumed })
}

fn check_kind(scenario: &AnyScenario, wanted: Option<&str>) -> Result<()> {
    match (scenario.kind(), wanted) {
        ("retrieval", Some("transfers")) => {
            Err(Error::new("transfers need a read list beside the replica list"))
        }
        (kind, Some(wanted)) if kind != wanted => {
            Err(Error::new(format!("this is a {kind} scenario, not a {wanted} one")))
        }
        _ => Ok(()),
    }
}
