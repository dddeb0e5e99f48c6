//! `replicaflow solve`.

use std::{
    io::{self, Read, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use crate::{
    Error, Options, Status,
    formats::{
        self,
        tables::{self, Extra},
    },
    limits::MOST_BYTES,
    solve::Solve,
    wording::listed,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// The scenario, or tables in any order; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The algorithm; an unknown name lists those for this kind of scenario
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
    /// Threads for a parallel algorithm [default: one a core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// The seed of an algorithm that makes random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Solve from scratch N times, and report the shortest time
    #[arg(long, value_name = "N")]
    repeat: Option<u32>,
    /// For a workload: the number of partitions, in place of the scenario's
    #[arg(long, value_name = "N")]
    partitions: Option<u32>,
    /// For a workload: how much each partition holds, in place of the scenario's
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    capacity: Option<String>,
    /// The work of a workload's `best` search, as a percentage of the usual [default: 100]
    #[arg(long, value_name = "PERCENT")]
    effort: Option<u32>,
    /// For an arc list: the node where flow starts [default: a guess]
    #[arg(long, value_name = "NODE")]
    source: Option<String>,
    /// For an arc list: the node where flow ends [default: a guess]
    #[arg(long, value_name = "NODE")]
    sink: Option<String>,
    /// For a rack inventory: the copies of each block, beside the original [default: 2]
    #[arg(long, value_name = "N")]
    replicas: Option<u32>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Print the result as a CSV table
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

impl Arguments {
    pub fn run(self) -> ExitCode {
        let Self {
            files,
            algorithm,
            threads,
            seed,
            repeat,
            partitions,
            capacity,
            effort,
            source,
            sink,
            replicas,
            json,
            csv,
        } = self;
        let options = Options { algorithm, threads, seed, repeat, partitions, capacity, effort };
        let replicas = replicas.map(|count| count.to_string());
        let extras = [(Extra::Source, source), (Extra::Sink, sink), (Extra::Replicas, replicas)];
        let extras =
            extras.into_iter().filter_map(|(extra, value)| Some((extra, value?))).collect();
        let form = if csv {
            Form::Csv
        } else if json {
            Form::Json
        } else {
            Form::Summary
        };
        match solve_files(&files, extras, &options, form) {
            Ok(Status::Optimal | Status::Feasible) => ExitCode::SUCCESS,
            Ok(_) => ExitCode::from(1),
            Err(error) => {
                eprintln!("error: {error}");
                ExitCode::from(2)
            }
        }
    }
}

enum Form {
    Summary,
    Json,
    Csv,
}

fn solve_files(
    files: &[PathBuf],
    extras: Vec<(Extra, String)>,
    options: &Options,
    form: Form,
) -> Result<Status, Error> {
    if files.len() > 2 {
        return Err(Error::new("give one scenario, or one table or two"));
    }
    let names: Vec<String> = files.iter().map(|path| path.display().to_string()).collect();
    let texts = files
        .iter()
        .zip(&names)
        .map(|(path, name)| read_text(path).map_err(|it| Error::at(name, it)));
    let mut texts = texts.collect::<Result<Vec<_>, _>>()?;
    let (text, warnings) =
        match (texts.iter().position(|text| !tables::is_table(text)), extras.first()) {
            (None, _) => from_tables(&names, &texts, &[extras, options.extras()].concat())?,
            (Some(index), _) if files.len() > 1 => {
                return Err(Error::at(
                    &names[index],
                    "this is not a table of two columns or more, and only tables go together",
                ));
            }
            (_, Some((extra, _))) => {
                return Err(Error::at(extra, "this option is only for tables"));
            }
            _ => (texts.remove(0), Vec::new()),
        };
    let place = names.join(" and ");
    let solve = || {
        let mut opened = formats::read_any(&text)?;
        opened.warnings.splice(..0, warnings.iter().cloned());
        let mut solve = Solve::new(opened, options)?;
        solve.wants_csv = matches!(form, Form::Csv);
        solve.report()
    };
    let report = solve().map_err(|it| Error::at(&place, it))?;
    for warning in &report.warnings()[warnings.len()..] {
        eprintln!("warning: {place}: {warning}");
    }
    let output = match form {
        Form::Summary => report.to_string(),
        Form::Json => format!("{}\n", report.json()),
        Form::Csv => {
            // The table has no place for it.
            report.reason().iter().for_each(|reason| eprintln!("Reason: {}", Error::new(reason)));
            report.csv.clone()
        }
    };
    match io::stdout().write_all(output.as_bytes()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::at("standard output", error.to_string()))
        }
        _ => Ok(report.status()),
    }
}

/// A scenario's text and warnings. It tells how it read the tables, as that may explain an error.
fn from_tables(
    names: &[String],
    texts: &[String],
    extras: &[(Extra, String)],
) -> Result<(String, Vec<String>), Error> {
    let mut mapped = Vec::new();
    for (name, text) in names.iter().zip(texts) {
        let table = tables::parse(name, text)?;
        let mapping = tables::guess(&table)?;
        eprintln!("note: {name}: read as {}", mapping.describe(&table));
        mapped.push((table, mapping));
    }
    let mapped: Vec<_> = mapped.iter().map(|(table, mapping)| (table, mapping)).collect();
    let built = tables::build(&mapped, extras)?;
    built.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    if !built.assumed.is_empty() {
        let flags = built.assumed.iter().map(|(extra, _)| format!("--{extra}"));
        eprintln!("note: choose for yourself with {}", listed(flags, 2));
    }
    Ok((built.text, built.warnings))
}

fn read_text(path: &Path) -> Result<String, Error> {
    let bytes = read_bytes(path).map_err(Error::new)?;
    formats::check_size(bytes.len() as u64)?;
    let text = formats::decode(&bytes, |label, bytes| {
        if label == formats::GUESSED_ENCODING {
            eprintln!("warning: {}: {}", path.display(), formats::ENCODING_WARNING);
        }
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes());
        encoding.unwrap_or(encoding_rs::UTF_8).decode(bytes).0.into_owned()
    });
    Ok(text.into_owned())
}

/// Stops just past the limit on size, so that an endless stream is refused too.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
