//! The files that a command is given, and the options for reading them.

use std::{
    io::{self, Read},
    path::{Path, PathBuf},
};

use crate::{
    Error, Options,
    formats::{self, Opened, Text, tables::Extra},
    limits::MOST_BYTES,
    problems::AnyScenario,
    wording::{listed, quoted},
};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct Input {
    /// A scenario, a graph, a workbook, or one or two tables in any order; - is standard input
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
        let reading = formats::open(&self.texts()?, self.kind.as_deref(), &extras, &mut |it| {
            tell("note", &it)
        })?;
        reading.opened.warnings.iter().for_each(|warning| tell("warning", warning));
        if !reading.assumed.is_empty() {
            let flags = listed(reading.assumed.iter().map(|extra| format!("--{extra}")), 2);
            tell("note", &format!("choose for yourself with {flags}"));
        }
        Ok(reading.opened)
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

/// Users' text must not be able to steer a terminal.
pub fn tell(label: &str, words: &str) {
    eprintln!("{label}: {}", words.replace(char::is_control, "\u{FFFD}"));
}

/// Stops just past the limit on size, so that an endless stream is refused too.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
