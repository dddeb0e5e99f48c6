//! Nodes and data items as things to find and ask about, and the few of them that a close-up shows.

use replicaflow::internal::{
    problems::transfers::{Event, Problem, State, Transfers},
    trace::Frame,
    wording::{counted, listed},
};

use super::forms::{COMPUTE, DATA, IO};
use crate::{
    explorer::{Things, first_few, rows_of},
    lab::{run::Run, session::Shown},
    order::OrderBy,
    scene::{Key, Subject},
};

const MOST_ROWS: usize = 20;
const MOST_ROWS_CLOSE_UP: usize = 9;

/// The reads that an event moves or gives a stage. `state` is the one after it.
pub fn reads_in(event: &Event, state: &State) -> Vec<u32> {
    match event {
        &(Event::Place { read, .. } | Event::Colour { read, .. }) => vec![read],
        Event::Path { moves } | Event::Turn { moves } | Event::Flow { moves, .. } => {
            moves.iter().map(|it| it.read).collect()
        }
        Event::Clash(chain) => [&[chain.read], &chain.reads[..]].concat(),
        Event::Swap => state.chain.iter().flat_map(|chain| chain.reads.clone()).collect(),
        &Event::Play { stage } => state.reads_in(stage).collect(),
        _ => Vec::new(),
    }
}

impl Things for Transfers {
    const NOUNS: &'static [(&'static str, &'static str)] =
        &[(IO, IO), (COMPUTE, COMPUTE), (DATA, DATA)];

    fn name(run: &Run<Self>, (noun, row): Key) -> Option<String> {
        let ids = match noun {
            IO => &run.problem.io_ids,
            COMPUTE => &run.problem.compute_ids,
            _ => &run.problem.data_ids,
        };
        ids.get(row).cloned()
    }

    fn state(shown: &Shown<Self>, (noun, row): Key) -> String {
        let (problem, state) = (&*shown.run.problem, &shown.frame.state);
        match noun {
            IO => format!("sends {}", counted(state.loads[row], "read")),
            COMPUTE => format!("receives {}", counted(problem.read_counts[row], "read")),
            _ => {
                let holders =
                    problem.holders(row as u32).iter().map(|&it| &problem.io_ids[it as usize]);
                let copies =
                    if holders.len() == 0 { "no I/O node".into() } else { listed(holders, 4) };
                format!(
                    "{}; copies on {copies}",
                    counted(problem.reads_of(row as u32).len(), "read")
                )
            }
        }
    }

    fn involving(run: &Run<Self>, (noun, row): Key) -> impl Fn(&Event) -> bool {
        let (problem, end, row) = (&*run.problem, &run.end.state, row as u32);
        // Senders and stages are read from the end, as they no longer change once they are named.
        move |event| match (noun, event) {
            (IO, &Event::Place { io_node, .. }) => io_node == row,
            (IO, Event::Path { moves } | Event::Turn { moves } | Event::Flow { moves, .. }) => {
                moves.iter().any(|it| it.from == row || it.to == row)
            }
            _ => reads_in(event, end).into_iter().any(|read| match noun {
                IO => end.senders[read as usize] == Some(row),
                COMPUTE => problem.reads[read as usize].compute_node == row,
                _ => problem.reads[read as usize].data == row,
            }),
        }
    }

    fn is_crowded(problem: &Problem) -> bool {
        let unread =
            (0..problem.data_ids.len() as u32).filter(|&it| problem.reads_of(it).is_empty());
        let columns = [problem.compute_ids.len(), problem.reads.len(), problem.io_ids.len()];
        columns.into_iter().any(|rows| rows > MOST_ROWS)
            || problem.reads.len() + unread.count() > MOST_ROWS
    }
}

/// What the three columns show, each in order.
pub struct Subset {
    pub compute_nodes: Vec<u32>,
    /// A data item with one of its reads or, if nobody reads it, with none.
    pub rows: Vec<(u32, Option<u32>)>,
    pub io_nodes: Vec<u32>,
}

impl Subset {
    /// Everything or, if that is too much, the step's reads, `subjects`, and their neighbours.
    pub fn of(problem: &Problem, frame: &Frame<Problem>, subjects: &[Subject]) -> Self {
        let (state, all) =
            (&frame.state, |ids: &[String]| (0..ids.len() as u32).collect::<Vec<_>>());
        let rows = |reads: &[u32], data: Vec<u32>| {
            let unread =
                data.into_iter().filter(|&it| problem.reads_of(it).is_empty()).map(|it| (it, None));
            let mut rows: Vec<_> = reads
                .iter()
                .map(|&it| (problem.reads[it as usize].data, Some(it)))
                .chain(unread)
                .collect();
            rows.order_by(|&(_, read)| read.unwrap_or(0).into());
            rows.order_by(|&(data, _)| data.into());
            rows
        };
        let every_read = 0..problem.reads.len() as u32;
        if !Transfers::is_crowded(problem) {
            let rows = rows(&every_read.collect::<Vec<_>>(), all(&problem.data_ids));
            return Self {
                compute_nodes: all(&problem.compute_ids),
                rows,
                io_nodes: all(&problem.io_ids),
            };
        }
        let of_step = frame.event.iter().flat_map(|event| reads_in(event, state)).take(6);
        let each = (4 / subjects.len().max(1)).max(1);
        let of_subject = |&Subject { key: (noun, row), .. }: &Subject| {
            let is_its = move |&read: &u32| match (noun, problem.reads[read as usize]) {
                (IO, _) => state.senders[read as usize] == Some(row as u32),
                (COMPUTE, it) => it.compute_node as usize == row,
                (_, it) => it.data as usize == row,
            };
            every_read.clone().filter(is_its).take(each)
        };
        let chosen = subjects.iter().filter(|it| it.is_chosen).flat_map(of_subject);
        let wanted = chosen.chain(of_step).chain(subjects.iter().flat_map(of_subject));
        let mut reads = first_few(MOST_ROWS_CLOSE_UP - 2, wanted);
        if reads.is_empty() {
            reads.extend(every_read.clone().take(4));
        }
        let readers = reads.iter().map(|&it| problem.reads[it as usize].compute_node);
        let senders = reads.iter().filter_map(|&it| state.senders[it as usize]);
        let rows = rows(&reads, rows_of(subjects, DATA).collect());
        let holders = rows.iter().flat_map(|&(data, _)| problem.holders(data)).copied();
        let mut compute_nodes =
            first_few(MOST_ROWS_CLOSE_UP, rows_of(subjects, COMPUTE).chain(readers));
        let mut io_nodes =
            first_few(MOST_ROWS_CLOSE_UP, rows_of(subjects, IO).chain(senders).chain(holders));
        compute_nodes.sort_unstable();
        io_nodes.sort_unstable();
        Self { compute_nodes, rows, io_nodes }
    }
}
