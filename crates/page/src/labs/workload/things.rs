//! Items, queries and partitions as things to find and ask about, and which of them a picture shows.

use replicaflow::internal::{
    amount::Amount,
    problems::workload::{Event, Placement, Problem, Step, Workload, partition_name},
    wording::{counted, listed},
};

use super::{
    bins::BIN,
    forms::{ITEM, QUERY},
    hypergraph::Moment,
};
use crate::{
    explorer::{Things, first_few, rows_of},
    lab::{run::Run, session::Shown},
    order::OrderBy,
    scene::{Key, Subject},
};

impl Things for Workload {
    const NOUNS: &'static [(&'static str, &'static str)] =
        &[(ITEM, ITEM), (QUERY, QUERY), (BIN, "partition")];

    fn name(run: &Run<Self>, (noun, row): Key) -> Option<String> {
        let (problem, row) = (&run.problem, u32::try_from(row).ok()?);
        match noun {
            ITEM => problem.graph.items().contains(&row).then(|| problem.item_id(row).into()),
            QUERY => problem.graph.queries().contains(&row).then(|| problem.query_name(row)),
            _ => (row < problem.partitions).then(|| partition_name(row)),
        }
    }

    fn state(shown: &Shown<Self>, (noun, row): Key) -> String {
        let (problem, placement, number) =
            (&*shown.run.problem, &shown.frame.state.placement, row as u32);
        let partitions = |list: Vec<u32>| {
            if list.is_empty() {
                "no partition".into()
            } else {
                listed(list.into_iter().map(partition_name), 5)
            }
        };
        match noun {
            ITEM => format!(
                "in {}; stored on {}",
                counted(problem.graph.queries_of(number).len(), "query"),
                partitions(placement.homes(number).collect())
            ),
            QUERY => {
                let picks =
                    problem.picks(placement, number).iter().map(|pick| pick.partition).collect();
                format!(
                    "{}, read from {}",
                    counted(problem.graph.items_of(number).len(), "item"),
                    partitions(picks)
                )
            }
            _ => format!(
                "holds {} of {}",
                Amount::from_millionths(placement.loads()[row]),
                Amount::from_millionths(problem.capacity)
            ),
        }
    }

    fn involving(_: &Run<Self>, (noun, row): Key) -> impl Fn(&Event) -> bool {
        let row = row as u32;
        move |Event { step, changes, .. }| {
            let is_changed = changes.iter().any(|it| {
                noun == ITEM && it.item == row
                    || noun == BIN && [it.from, it.to].contains(&Some(row))
            });
            let among = |items: &[u32], queries: &[u32], partitions: &[u32]| match noun {
                ITEM => items.contains(&row),
                QUERY => queries.contains(&row),
                _ => partitions.contains(&row),
            };
            is_changed
                || match step {
                    Step::Propose(it) | Step::Copy { last: it, .. } => {
                        among(&it.items, &it.queries, &[it.from, it.to])
                    }
                    Step::Residual { residual: it, .. }
                    | Step::Prune(it)
                    | Step::Peel { dropped: it, .. } => among(&it.items, &it.queries, &[]),
                    Step::Hit(it) => among(
                        &[it.item],
                        &it.needs.iter().map(|need| need.query).collect::<Vec<_>>(),
                        &it.partitions,
                    ),
                    Step::Cover(it) => among(&[], &[it.query], &it.partitions),
                    _ => false,
                }
        }
    }

    fn is_crowded(problem: &Problem) -> bool {
        problem.graph.items().len() > 24
            || problem.graph.queries().len() > 20
            || problem.partitions > 12
    }
}

/// The matrix's columns and rows, and the bins, in the order in which they stand.
#[derive(Clone, Default, PartialEq)]
pub struct Subset {
    pub items: Vec<u32>,
    pub queries: Vec<u32>,
    pub partitions: Vec<u32>,
}

impl Subset {
    /// In a crowded matrix, items stand by where the run `ends` with them and queries by their items,
    /// so that a good placement shows as blocks down the diagonal.
    pub fn whole(problem: &Problem, end: &Placement) -> Self {
        let graph = &problem.graph;
        let (mut items, mut queries) =
            (Vec::from_iter(graph.items()), Vec::from_iter(graph.queries()));
        if Workload::is_crowded(problem) {
            items.order_by(|&item| end.homes(item).next().unwrap_or(0).into());
            let mut column = vec![0; items.len()];
            items.iter().enumerate().for_each(|(rank, &item)| column[item as usize] = rank as u64);
            queries.order_by(|&query| {
                let members = graph.items_of(query);
                members.iter().map(|&it| column[it as usize]).sum::<u64>() as f64
                    / members.len().max(1) as f64
            });
        }
        Self { items, queries, partitions: (0..problem.partitions).collect() }
    }

    /// `subjects`, the copies that the step changes, and their neighbours, as many as fit `width`.
    pub fn close_up(moment: &Moment, subjects: &[Subject], width: f64) -> Self {
        let (graph, changes) = (&moment.problem.graph, &moment.state.changes);
        let most = ((width - 60.0) / 34.0).max(4.0) as usize;
        let items = first_few(
            most,
            rows_of(subjects, ITEM).chain(changes.iter().map(|it| it.item).take(4)),
        );
        let of_items = (0..3)
            .flat_map(|rank| items.iter().filter_map(move |&it| graph.queries_of(it).get(rank)))
            .copied();
        let mut queries = first_few(5, rows_of(subjects, QUERY).chain(of_items));
        if queries.is_empty() && items.is_empty() {
            queries.extend(graph.queries().take(2));
        }
        let items = first_few(
            most,
            items.iter().chain(queries.iter().flat_map(|&it| graph.items_of(it))).copied(),
        );
        let homes = items.iter().flat_map(|&it| moment.placement.homes(it));
        let mut partitions =
            first_few((width / 75.0).max(2.0) as usize, rows_of(subjects, BIN).chain(homes));
        partitions.sort_unstable();
        Self { items, queries, partitions }
    }
}
