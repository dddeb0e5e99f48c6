//! `best`: simulated annealing from the best placement that the paper's methods find.

mod anneal;
mod moves;

use super::{
    Algorithm, Change, Event, Placement, Problem, Step, layout::Layout, place, run::Run,
    spare_room, three_way,
};
use crate::trace::Observer;
use anneal::Annealer;

/// Those that most often win come first, as the rest are skipped once the bound is met.
const CANDIDATES: [Algorithm; 10] = [
    Algorithm::Lmbr,
    Algorithm::Hpa,
    Algorithm::Ihpa,
    Algorithm::Ds,
    Algorithm::Pra,
    Algorithm::Random,
    Algorithm::PraThreeWay,
    Algorithm::IhpaThreeWay,
    Algorithm::SdaThreeWay,
    Algorithm::RandomThreeWay,
];

/// The search stops to report this many times.
const ROUNDS: u32 = 50;
/// The default work on a large problem.
const MOST_WORK: u64 = 1_700_000_000;
/// Past this size the search waits for memory, and the same work takes twice as long.
const CACHED_PINS: u64 = 150_000;

pub(super) fn solve(run: &mut Run<impl Observer<Event>>, effort: u32) -> Placement {
    let (problem, bound) = (run.problem, run.problem.least_total_span());
    run.tell(|| Step::Bound { total_span: bound });
    let (total, algorithm, mut placement) = best_candidate(run, bound);
    if total > bound && effort > 0 {
        run.show(&placement, || Step::Adopt(algorithm));
        let annealed =
            anneal(run, placement.clone(), default_work(problem) / 100 * u64::from(effort));
        // The search does not follow outsized queries, so its word is not final.
        if problem.total_span(&annealed) < total {
            placement = annealed;
        }
    }
    if run.is_watched() && run.shown != placement {
        run.show(&placement, || Step::Improve);
    }
    let tidied = tidy(run, placement.clone());
    if tidied != placement && problem.total_span(&tidied) <= problem.total_span(&placement) {
        placement = tidied;
        run.show(&placement, || Step::Tidy);
    }
    let filled = spare_room::fill(run, placement.clone(), |_, _, _| {});
    if problem.total_span(&filled) < problem.total_span(&placement) {
        placement = filled;
        run.show(&placement, || Step::Improve);
    }
    placement
}

/// In about the time to look at a pin: milliseconds for a drawing, and seconds from some 20,000 pins on.
fn default_work(problem: &Problem) -> u64 {
    let pins = problem.graph.pin_count().min(1 << 20) as u64;
    (pins * (20_000 + 2 * pins)).min(if pins > CACHED_PINS { MOST_WORK / 2 } else { MOST_WORK })
}

fn best_candidate(run: &mut Run<impl Observer<Event>>, bound: i64) -> (i64, Algorithm, Placement) {
    let problem = run.problem;
    let (mut best, mut tripled) = ((i64::MAX, Algorithm::Best, Placement::default()), None);
    for algorithm in CANDIDATES {
        let packing = match algorithm.copies() {
            1 => &[][..],
            _ if (problem.partitions as usize) < three_way::COPIES => break,
            copies => match tripled.get_or_insert_with(|| problem.bins(copies).pack()) {
                Ok(packing) => &packing.bin_of,
                Err(_) => break,
            },
        };
        run.is_muted = true;
        let placement = place(run, algorithm, packing, 0);
        run.is_muted = false;
        run.show(&placement, || Step::Candidate(algorithm));
        let total = problem.total_span(&placement);
        if total < best.0 {
            best = (total, algorithm, placement);
        }
        if total == bound {
            break;
        }
    }
    best
}

fn anneal(run: &mut Run<impl Observer<Event>>, start: Placement, work: u64) -> Placement {
    let mut annealer = Annealer::new(Layout::new(run.problem, start), run.random(), work);
    let mut shown = annealer.best_total;
    for round in 1..=ROUNDS {
        while annealer.layout.work < work / u64::from(ROUNDS) * u64::from(round) {
            if annealer.is_optimal() {
                return annealer.best;
            }
            let done = annealer.advance();
            run.progress(done);
            if run.shows_every_move() && annealer.best_total < shown {
                shown = annealer.best_total;
                run.show(&annealer.best, || Step::Improve);
            }
        }
        if !run.problem.is_small() {
            if matches!(round, 5 | 10 | 15) {
                annealer.restart_if_melted();
            }
            run.show(&annealer.layout.placement, || Step::Anneal { percent: 100 * round / ROUNDS });
        }
    }
    annealer.best
}

/// Drops each copy that makes no difference to the total span.
fn tidy(run: &mut Run<impl Observer<Event>>, placement: Placement) -> Placement {
    let mut layout = Layout::new(run.problem, placement);
    for item in run.problem.graph.items() {
        for home in layout.placement.homes(item).collect::<Vec<_>>() {
            if layout.placement.copies(item) > 1 {
                let before = layout.total;
                layout.try_change(Change::removed(item, home));
                if layout.total <= before { layout.commit() } else { layout.revert() }
            }
        }
        run.progress(std::mem::take(&mut layout.work) as usize);
    }
    layout.placement
}
