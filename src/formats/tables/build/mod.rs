//! From tables whose columns have meanings to a scenario file.

pub(super) mod cluster;
mod disks;
mod network;
mod racks;
mod replicas;
mod states;
mod terminals;
mod tree;
mod workload;

use std::fmt::Display;

use super::{
    Mapping, SHAPES, Table,
    joining::joined,
    mapped::MappedTable,
    names::{Names, owned},
};
use crate::{
    amount::Amount,
    error::{Error, Result},
    problems::AnyScenario,
    wording::{listed, quoted},
};

/// What a scenario needs, but tables do not hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Extra {
    Source,
    Sink,
    Undirected,
    Surplus,
    Replicas,
    Partitions,
    Capacity,
}

impl Extra {
    /// Whether it is only on or off. Any text turns it on.
    pub fn is_switch(self) -> bool {
        matches!(self, Self::Undirected | Self::Surplus)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Built {
    /// It is not yet validated.
    pub scenario: AnyScenario,
    /// "8 blocks, 15 copies on 3 disks".
    pub summary: String,
    pub warnings: Vec<String>,
    /// The extras that were not given, and what was taken for each.
    pub assumed: Vec<(Extra, String)>,
}

/// The extras that [`build`] takes with these tables.
pub fn extras_of(tables: &[(&Table, &Mapping)]) -> &'static [Extra] {
    let extras = tables.iter().find_map(|(_, mapping)| match mapping.shape.slug {
        "arcs" => Some(&[Extra::Source, Extra::Sink, Extra::Undirected, Extra::Surplus][..]),
        "inventory" => Some(&[Extra::Replicas]),
        "queries" => Some(&[Extra::Partitions, Extra::Capacity]),
        _ => None,
    });
    extras.unwrap_or_default()
}

/// Takes a table, or a table and its companion in either order. An empty extra is not given.
pub fn build(tables: &[(&Table, &Mapping)], extras: &[(Extra, String)]) -> Result<Built> {
    let (main, companion) = pair(tables)?;
    let mut extras = Extras { given: extras, assumed: Vec::new(), warnings: Vec::new() };
    for (extra, _) in extras.given {
        if extras.get(*extra).is_some() && !extras_of(tables).contains(extra) {
            let cause = format!("this does not apply to {}", main.1.shape.with_article());
            return Err(Error::at(extra, cause));
        }
    }
    let all = || std::iter::once(main).chain(companion);
    all().try_for_each(|(table, mapping)| mapping.check(table))?;
    let joined =
        all().map(|(table, mapping)| joined(table, mapping)).collect::<Result<Vec<_>>>()?;
    let mapped =
        joined.iter().zip(all()).map(|(table, (_, mapping))| MappedTable::new(table, mapping));
    let mapped = mapped.collect::<Result<Vec<_>>>()?;
    let (main, other) = (&mapped[0], mapped.get(1));
    let scenario = match (main.mapping.shape.slug, other) {
        ("arcs", _) => AnyScenario::Network(network::network(main, other, &mut extras)?),
        ("parents", _) => AnyScenario::Tree(tree::tree(main, other)?),
        ("inventory", _) => AnyScenario::Racks(racks::racks(main, other, &mut extras)?),
        ("queries", _) => AnyScenario::Workload(workload::workload(main, other, &mut extras)?),
        (_, Some(reads)) if reads.mapping.shape.slug == "reads" => {
            AnyScenario::Transfers(replicas::transfers(main, reads)?)
        }
        _ => AnyScenario::Retrieval(replicas::retrieval(main, other)?),
    };
    let warnings = mapped.into_iter().flat_map(MappedTable::into_warnings).chain(extras.warnings);
    Ok(Built {
        summary: scenario.summary(),
        scenario,
        warnings: warnings.collect(),
        assumed: extras.assumed,
    })
}

/// Gives a scenario that came from its own file the extras that it can take.
pub fn apply_extras(scenario: &mut AnyScenario, given: &[(Extra, String)]) -> Result<()> {
    let extras = Extras { given, assumed: Vec::new(), warnings: Vec::new() };
    for &(extra, _) in given.iter().filter(|(extra, _)| extras.get(*extra).is_some()) {
        let (takers, is_taken) = match extra {
            Extra::Replicas => ("a rack inventory", false),
            Extra::Partitions | Extra::Capacity => {
                ("workloads", matches!(scenario, AnyScenario::Workload(_)))
            }
            _ => ("networks", matches!(scenario, AnyScenario::Network(_))),
        };
        if !is_taken {
            let cause =
                format!("this option is for {takers}, but the scenario is {}", scenario.kind());
            return Err(Error::at(extra, cause));
        }
    }
    match scenario {
        AnyScenario::Network(network) if !given.is_empty() => {
            network::apply_switches(network, &extras)?;
            let given = terminals::given(network, &Default::default(), &extras)?;
            let [sources, sinks] =
                network.terminals().map(|ids| ids.into_iter().cloned().collect());
            let [new_sources, new_sinks] = given;
            network.set_terminals([new_sources.unwrap_or(sources), new_sinks.unwrap_or(sinks)]);
        }
        AnyScenario::Workload(workload) => {
            workload.capacity = extras.capacity()?.or(workload.capacity);
            workload.partitions = extras.count(Extra::Partitions)?.or(workload.partitions);
        }
        _ => {}
    }
    Ok(())
}

const CHOOSE: &str = "remove those that do not count, or name the sheets that do with --sheet";

type WithMapping<'a> = (&'a Table, &'a Mapping);

/// The table that stands alone, and its companion.
fn pair<'a>(tables: &[WithMapping<'a>]) -> Result<(WithMapping<'a>, Option<WithMapping<'a>>)> {
    let (main, companion) = match *tables {
        [only] => (only, None),
        [first, second] if first.1.shape.stands_alone => (first, Some(second)),
        [first, second] => (second, Some(first)),
        _ => {
            let told = |(table, mapping): &WithMapping| {
                format!("{} is {}", table.name, mapping.shape.with_article())
            };
            let tables = listed(tables.iter().map(told), 5);
            return Err(Error::new(format!(
                "a scenario is made from one table or two, but {tables}; {CHOOSE}"
            )));
        }
    };
    let shape = main.1.shape;
    let fits = |other: WithMapping| shape.companions.contains(&other.1.shape.slug);
    if shape.stands_alone && companion.is_none_or(fits) {
        return Ok((main, companion));
    }
    let companions = SHAPES.iter().filter(|it| shape.companions.contains(&it.slug));
    let companions = companions.map(|it| it.with_article()).collect::<Vec<_>>().join(" or ");
    let (this, place) = (shape.with_article(), main.0.place(main.0.header_line));
    let cause = match companion.map(|other| other.1.shape.with_article()) {
        Some(other) if other == this => {
            format!("this is {this}, and so is the other table; {CHOOSE}")
        }
        Some(other) => format!("this is {this}, which goes with {companions}, not with {other}"),
        None => format!("this is {this}, which needs {companions} beside it"),
    };
    Err(Error::at(place, cause))
}

struct Extras<'a> {
    given: &'a [(Extra, String)],
    assumed: Vec<(Extra, String)>,
    warnings: Vec<String>,
}

impl<'a> Extras<'a> {
    fn get(&self, extra: Extra) -> Option<&'a str> {
        let given = self.given.iter().find(|&&(given, _)| given == extra);
        given.map(|(_, text)| text.trim()).filter(|text| !text.is_empty())
    }

    fn count(&self, extra: Extra) -> Result<Option<u32>> {
        let refuse = |text| Error::at(extra, format!("{} is not a whole number", quoted(text)));
        self.get(extra).map(|text| text.parse().map_err(|_| refuse(text))).transpose()
    }

    fn capacity(&self) -> Result<Option<Amount>> {
        let capacity = self.get(Extra::Capacity).map(str::parse::<Amount>).transpose();
        capacity.map_err(|cause| Error::at(Extra::Capacity, cause))
    }

    fn assume(&mut self, extra: Extra, value: &dyn Display, why: &str) {
        let value = value.to_string();
        let is_name = matches!(extra, Extra::Source | Extra::Sink);
        let shown = if is_name { quoted(&value) } else { value.clone() };
        self.warnings.push(format!("{extra}: not given, so {shown} was assumed{why}"));
        self.assumed.push((extra, value));
    }
}

/// A size table's ids and sizes. Ids that are added later have the size 1.
#[derive(Default)]
struct Sizes<'a> {
    names: Names<'a>,
    given: Vec<Amount>,
}

impl<'a> Sizes<'a> {
    fn read(mapped: Option<&MappedTable<'a>>) -> Result<Self> {
        let Some(mapped) = mapped else { return Ok(Self::default()) };
        let [item, size] = mapped.columns();
        let given =
            mapped.rows().iter().map(|row| size.amount(row)?.ok_or_else(|| size.missing(row)));
        Ok(Self { names: Names::of_rows(item)?, given: given.collect::<Result<_>>()? })
    }

    /// Every id with its size. `main` is told of those that had none.
    fn all(&self, main: &MappedTable) -> impl Iterator<Item = (String, Amount)> {
        self.names.warn_of_lookalikes(main);
        let unsized_ids = &self.names.ids[self.given.len()..];
        if self.given.is_empty() {
            main.warn("there is no size table, so every size was assumed to be 1".into());
        } else if !unsized_ids.is_empty() {
            let ids = listed(unsized_ids.iter().map(|id| quoted(id)), 3);
            main.warn(format!("the size table lacks {ids}, so the size 1 was assumed"));
        }
        let sizes = self.given.iter().copied().chain(std::iter::repeat(Amount::whole(1)));
        owned(&self.names.ids).into_iter().zip(sizes)
    }
}
