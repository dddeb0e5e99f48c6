//! Why a plan is as it is, in words that the command and the page share.

use rustc_hash::FxHashMap;

use super::{Balance, Health, Problem, seating::Copies};
use crate::{
    trace::Silent,
    wording::{counted, grouped, listed, quoted, significant},
};

fn copies(count: usize) -> String {
    counted(count, "copy")
}

/// "1.5 GiB".
pub fn bytes(count: u64) -> String {
    match count.checked_ilog2().unwrap_or(0) / 10 {
        0 => counted(count, "byte"),
        power => {
            let unit = ["KiB", "MiB", "GiB", "TiB", "PiB", "EiB"][power as usize - 1];
            format!("{} {unit}", significant(count as f64 / (1_u64 << (10 * power)) as f64))
        }
    }
}

/// What no plan can mend. Copies count only if they `may_move`.
pub fn shortage(problem: &Problem, may_move: bool) -> Option<String> {
    let lost: Vec<_> = problem.shards.iter().filter(|it| it.health == Health::Lost).collect();
    let lost = (!lost.is_empty()).then(|| {
        let names = listed(lost.iter().map(|it| quoted(&it.id)), 3);
        format!(
            "{} too few live copies to make another: {names}",
            match lost.len() {
                1 => "1 shard has".into(),
                count => format!("{} shards have", grouped(count)),
            }
        )
    });
    let short = lack_of_room(problem).filter(|_| may_move);
    [lost, short].into_iter().flatten().reduce(|lost, short| format!("{lost}; and {short}"))
}

pub fn lack_of_room(problem: &Problem) -> Option<String> {
    let lack = |shard: u32| problem.homes(shard).len() - problem.shard(shard).placeable as usize;
    problem.planned_shards().find(|&shard| lack(shard) > 0).map(|first| {
        let (shard, open) = (problem.shard(first), problem.targets(first).count_ones(..));
        let cause = match problem.spread(first).filter(|_| open > shard.placeable as usize) {
            Some(level) => format!(
                "with at most {} in a {} there is room for {}",
                shard.limit, level.name, shard.placeable
            ),
            None => format!("it may use only {}", counted(open, "open node")),
        };
        let in_all = copies(problem.planned_shards().map(lack).sum());
        format!(
            "no node can take {in_all}: {} wants {}, but {cause}",
            quoted(&shard.id),
            copies(shard.slots().len())
        )
    })
}

/// "35 shards refuse writes, 10 of them lost", as the cluster stands.
pub fn outage(problem: &Problem) -> Option<String> {
    let [out, lost] = [Health::Unavailable, Health::Lost]
        .map(|health| problem.shards.iter().filter(|it| it.health >= health).count());
    let refusing =
        format!("{} {} writes", counted(out, "shard"), if out == 1 { "refuses" } else { "refuse" });
    match lost {
        0 => (out > 0).then_some(refusing),
        _ => Some(format!("{refusing}, {} of them lost", grouped(lost))),
    }
}

/// For the exact plan. The prices prove it in every case; these are the bounds that a person can check.
pub fn why_no_fewer(problem: &Problem, placement: &[u32]) -> String {
    let moves = problem.arrivals(placement).count();
    let forced = problem.arrivals(&Copies(problem).start(&mut Silent)).count();
    let mut gains: FxHashMap<(u32, u32), i64> = FxHashMap::default();
    let is_by_group = problem.balance == Balance::Group;
    for shard in problem
        .planned_shards()
        .filter(|&it| problem.homes(it) != &placement[problem.shard(it).slots()])
    {
        let class = if is_by_group { problem.shard(shard).group } else { 0 };
        for (placement, change) in [(placement, 1), (&problem.placement, -1)] {
            problem
                .holders(placement, shard)
                .for_each(|node| *gains.entry((class, node)).or_default() += change);
        }
    }
    let lacking = gains.values().map(|&gain| gain.max(0) as usize).sum::<usize>();
    let share = if is_by_group { "their share of a group" } else { "their share" };
    match moves {
        0 if problem.balance == Balance::Repair => "No copy has to move.".into(),
        0 => "No safe placement is more even.".into(),
        _ if moves == forced => format!(
            "No plan moves fewer: {} missing, or cannot stay.",
            match forced {
                1 => "1 copy is".into(),
                _ => format!("{} are", copies(forced)),
            }
        ),
        _ if moves == lacking => format!(
            "No plan as even moves fewer: the nodes below {share} lack {}.",
            copies(lacking)
        ),
        _ => format!(
            "No plan as even moves fewer: the nodes below {share} lack {}, and the rules on where a copy may go cost {} more.",
            copies(lacking),
            counted(moves - lacking, "move"),
        ),
    }
}
