//! HPA: one copy of each item, placed by the partitioner. The other methods start here.

use super::{
    Change, Event, Placement, Problem, Step,
    hypergraph::Hypergraph,
    partition::{Milestone, Shift, partition},
    run::Run,
};
use crate::trace::{Muted, Observer};

/// When the items are spread, a partition may exceed the average by one part in this many.
const SPREAD_SLACK: i64 = 20;

/// By item, one of as few partitions as hold the items.
pub(super) fn packed(run: &mut Run<impl Observer<Event>>) -> Vec<u32> {
    let packing = run.packing.clone();
    shown(run, packing.count, run.problem.usable, &packing.bin_of)
}

/// By item, one of all the partitions, so that each has room left for copies.
pub(super) fn spread(run: &mut Run<impl Observer<Event>>) -> Vec<u32> {
    let (problem, bins) = (run.problem, run.problem.bins(1));
    let level = bins.level();
    let fullest = bins.fullest(&level);
    let average = problem.graph.total_size() / i64::from(problem.partitions);
    let loose = average + average / SPREAD_SLACK;
    let limit = fullest.max(loose - loose % problem.step).min(problem.usable);
    let packing = if fullest <= limit { level } else { run.packing.bin_of.clone() };
    let mut home_of = shown(run, problem.partitions, limit, &packing);
    if occupy_every_partition(problem, &mut home_of) {
        run.show(&Placement::of(problem, (0..).zip(home_of.iter().copied())), || Step::Occupy);
    }
    home_of
}

/// The partitioner has only an upper limit, and so may leave partitions empty, to which LMBR would
/// never copy. Each gets an item, those that cost least to move first. Tells whether any moved.
fn occupy_every_partition(problem: &Problem, home_of: &mut [u32]) -> bool {
    let (graph, mut counts) = (&problem.graph, vec![0; problem.partitions as usize]);
    home_of.iter().for_each(|&home| counts[home as usize] += 1);
    let mut empty: Vec<u32> =
        (0..problem.partitions).rev().filter(|&it| counts[it as usize] == 0).collect();
    if empty.is_empty() {
        return false;
    }
    // By item, the weight of the queries that would still visit its partition.
    let (mut costs, mut together) = (vec![0; home_of.len()], vec![0; counts.len()]);
    for query in graph.queries() {
        let homes =
            || graph.items_of(query).iter().map(|&it| (it as usize, home_of[it as usize] as usize));
        homes().for_each(|(_, home)| together[home] += 1);
        homes()
            .filter(|&(_, home)| together[home] > 1)
            .for_each(|(item, _)| costs[item] += graph.weight(query));
        homes().for_each(|(_, home)| together[home] = 0);
    }
    let mut items: Vec<usize> = (0..home_of.len()).collect();
    items.sort_by_key(|&item| costs[item]);
    let empty_before = empty.len();
    for item in items {
        let count = &mut counts[home_of[item] as usize];
        if let Some(partition) = empty.pop_if(|_| *count > 1) {
            (*count, home_of[item]) = (*count - 1, partition);
        }
    }
    empty.len() < empty_before
}

fn shown(run: &mut Run<impl Observer<Event>>, count: u32, limit: i64, packing: &[u32]) -> Vec<u32> {
    if let Some((_, known)) = run.partitioned.iter().find(|(key, _)| *key == (count, limit)) {
        return known.clone();
    }
    run.tell(|| Step::Plan { partitions: count, limit });
    let home_of = partition(&run.problem.graph, count, limit, packing, &mut run.random(), run);
    run.partitioned.push(((count, limit), home_of.clone()));
    home_of
}

/// Partitions a hypergraph that a method has derived, without showing the steps.
pub(super) fn derived(
    run: &mut Run<impl Observer<Event>>,
    graph: &Hypergraph,
    count: u32,
    packing: &[u32],
) -> Vec<u32> {
    let (capacity, random) = (run.problem.usable, &mut run.random());
    partition(graph, count, capacity, packing, random, &mut Muted(&mut |work| run.progress(work)))
}

impl<O: Observer<Event>> Observer<Milestone> for Run<'_, O> {
    const WATCHING: bool = O::WATCHING;

    fn report(&mut self, milestone: impl FnOnce() -> Milestone) {
        if !self.is_watched() {
            return;
        }
        let problem = self.problem;
        let placed = |block_of: Vec<u32>| Placement::of(problem, (0..).zip(block_of));
        match milestone() {
            Milestone::Coarsened { cluster_of } => self.tell(|| Step::Coarsen { cluster_of }),
            Milestone::Split { block_of, tries } => {
                self.show(&placed(block_of), || Step::Split { tries });
            }
            Milestone::Uncoarsened { mut cluster_of } => {
                if cluster_of.iter().copied().eq(problem.graph.items()) {
                    cluster_of.clear();
                }
                self.tell(|| Step::Uncoarsen { cluster_of });
            }
            Milestone::Refined { cluster_of, shifts } => self.show_shifts(&cluster_of, &shifts),
            Milestone::Repacked { block_of } => self.show(&placed(block_of), || Step::Repack),
            Milestone::Cycled { block_of } => self.show(&placed(block_of), || Step::Cycle),
        }
    }

    fn tick(&mut self, work: usize) {
        self.progress(work);
    }
}

impl<O: Observer<Event>> Run<'_, O> {
    fn show_shifts(&mut self, cluster_of: &[u32], shifts: &[Shift]) {
        let problem = self.problem;
        let mut members = vec![Vec::new(); cluster_of.len()];
        (0..).zip(cluster_of).for_each(|(item, &cluster)| members[cluster as usize].push(item));
        let mut placement = self.shown.clone();
        for &Shift { vertex, from, to, gain, relieves } in shifts {
            for &item in &members[vertex as usize] {
                placement.apply(problem, Change::moved(item, from, to));
            }
            if problem.is_small() {
                self.show(&placement, || Step::Shift { gain, relieves });
            }
        }
        if !problem.is_small() && !shifts.is_empty() {
            self.show(&placement, || Step::Refine { moves: shifts.len() as u32 });
        }
    }
}
