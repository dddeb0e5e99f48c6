//! What an operator should know before acting on a plan, in words that the command and the page share.

use serde::{Deserialize, Serialize};

use super::{
    Balance, Health, Level, Move, NO_NODE, NodeState, Problem, explanations::bytes,
    seating::Copies, waves::carried_out,
};
use crate::{
    trace::Silent,
    wording::{counted, grouped, listed, shortened},
};

const MOST_GROUPS_NAMED: usize = 4;
/// Of its share of the bytes, what a node may end with before the plan comes with a caution.
const MOST_SHARE_OF_BYTES: f64 = 1.25;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Briefing {
    /// Each with its label.
    pub facts: Vec<(String, String)>,
    /// How it leaves the cluster worse off. The first sentence of each can stand alone.
    pub cautions: Vec<String>,
}

impl Briefing {
    pub(super) fn new(
        problem: &Problem,
        placement: &[u32],
        waves: &[Vec<Move>],
        leaders: &[u32],
    ) -> Self {
        let after = carried_out(problem, placement);
        let held = [&problem.placement, &after].map(|it| bytes_held(problem, it));
        let facts = [
            ("Now", outage(problem)),
            ("If the drained nodes stopped now", stopping_early(problem)),
            ("Moves", Some(moves(problem, waves))),
            ("Why", causes(problem, waves)),
            ("Leader changes", Some(grouped(problem.leader_changes(leaders)))),
            ("Fullest node", Some(fullest(problem, placement, waves, &held))),
        ];
        let facts = facts.into_iter().filter_map(|(label, fact)| Some((label.into(), fact?)));
        let cautions =
            [left_behind(problem, &after), crowding(problem, &after), overfilling(problem, &held)];
        Self { facts: facts.collect(), cautions: cautions.into_iter().flatten().collect() }
    }
}

fn is_any(problem: &Problem, state: NodeState) -> bool {
    problem.nodes.iter().any(|node| node.state == state)
}

fn is_leaving(problem: &Problem, node: u32) -> bool {
    problem.nodes[node as usize].state == NodeState::Leaving
}

fn outage(problem: &Problem) -> Option<String> {
    let shards = (0..).zip(&problem.shards).map(|(shard, it)| (shard, it.health));
    let harm = harm(problem, shards.filter(|it| it.1 > Health::Serving), ["refuses", "refuse"]);
    harm.or_else(|| is_any(problem, NodeState::Down).then(|| "every shard takes writes".into()))
}

fn stopping_early(problem: &Problem) -> Option<String> {
    is_any(problem, NodeState::Leaving).then(|| {
        if copies_on_leaving(problem, &problem.placement) == 0 {
            return "nothing would change, as they hold no copies".into();
        }
        let harmed = problem.harmed(&problem.placement, |node| is_leaving(problem, node));
        harm(problem, harmed, ["would refuse"; 2])
            .unwrap_or_else(|| "no shard would be lost or begin to refuse writes".into())
    })
}

/// "53 shards refuse writes, 6 of them lost: 48 of orders and 5 of logs".
fn harm(
    problem: &Problem,
    harmed: impl Iterator<Item = (u32, Health)>,
    [one, several]: [&str; 2],
) -> Option<String> {
    let (mut by_group, mut lost) = (vec![0; problem.groups.len()], 0);
    for (shard, health) in harmed {
        by_group[problem.shard(shard).group as usize] += 1;
        lost += usize::from(health == Health::Lost);
    }
    let count = Some(by_group.iter().sum::<usize>()).filter(|&it| it > 0)?;
    let verb = if count == 1 { one } else { several };
    let mut text = format!("{} {verb} writes", counted(count, "shard"));
    if lost > 0 {
        text += &format!(", {} of them lost", grouped(lost));
    }
    // The last group stands for the shards that have none.
    by_group.pop();
    let mut groups: Vec<_> = by_group.iter().zip(&problem.groups).filter(|it| *it.0 > 0).collect();
    groups.sort_by_key(|it| std::cmp::Reverse(it.0));
    let is_cut = groups.len() > MOST_GROUPS_NAMED + 1;
    let groups =
        groups.iter().map(|(n, it)| format!("{} of {}", grouped(n), shortened(&it.id, 40)));
    Some(match listed(groups, MOST_GROUPS_NAMED) {
        none if none.is_empty() => text,
        groups if is_cut => format!("{text} ({groups} groups)"),
        groups => format!("{text} ({groups})"),
    })
}

fn moves(problem: &Problem, waves: &[Vec<Move>]) -> String {
    let all = waves.iter().flatten();
    let size = match all.clone().map(|it| problem.shard(it.shard).bytes).sum() {
        0 => String::new(),
        size => format!(" ({})", bytes(size)),
    };
    format!("{}{size}, in {}", grouped(all.count()), counted(waves.len(), "wave"))
}

fn causes(problem: &Problem, waves: &[Vec<Move>]) -> Option<String> {
    let [mut replacing, mut draining, mut others] = [0_usize; 3];
    for step in waves.iter().flatten() {
        *match problem.nodes.get(step.from as usize) {
            Some(node) if node.is_open() => &mut others,
            Some(node) if node.state != NodeState::Down => &mut draining,
            _ => &mut replacing,
        } += 1;
    }
    let forced = problem.arrivals(&Copies(problem).start(&mut Silent)).count();
    let mending = forced.saturating_sub(replacing + draining).min(others);
    let causes = [
        (draining, "off drained nodes"),
        (replacing, "to replace copies that are missing or down"),
        (mending, "to mend a spread or a tier that breaks its group's rule already"),
        (others - mending, "to even out"),
    ];
    let causes = causes.into_iter().filter(|it| it.0 > 0);
    let causes = listed(causes.map(|(count, why)| format!("{} {why}", grouped(count))), 4);
    Some(causes).filter(|it| !it.is_empty())
}

fn bytes_held(problem: &Problem, placement: &[u32]) -> Vec<u64> {
    let mut held = vec![0; problem.nodes.len()];
    for shard in problem.planned_shards() {
        let size = problem.shard(shard).bytes;
        problem.holders(placement, shard).for_each(|node| held[node as usize] += size);
    }
    held
}

fn most<T: Copy + Default + Ord>(values: &[T]) -> T {
    values.iter().copied().max().unwrap_or_default()
}

/// The most bytes on a node while the waves run. A copy goes only once its replacement is whole.
fn peak_bytes(problem: &Problem, waves: &[Vec<Move>], before: &[u64]) -> u64 {
    let (mut held, mut peak) = (before.to_vec(), most(before));
    for wave in waves {
        for step in wave {
            held[step.to as usize] += problem.shard(step.shard).bytes;
            peak = peak.max(held[step.to as usize]);
        }
        for step in wave.iter().filter(|it| it.from != NO_NODE) {
            held[step.from as usize] -= problem.shard(step.shard).bytes;
        }
    }
    peak
}

fn fullest(
    problem: &Problem,
    placement: &[u32],
    waves: &[Vec<Move>],
    held: &[Vec<u64>; 2],
) -> String {
    let [before, after] = [&problem.placement, placement].map(|it| most(&problem.loads(it)));
    let copies = format!("{} → {}", grouped(before), counted(after, "copy"));
    let [before, after] = held.each_ref().map(|it| most(it));
    let on_the_way = match peak_bytes(problem, waves, &held[0]) {
        0 => return copies,
        peak if peak > before.max(after) => format!(", and up to {} on the way", bytes(peak)),
        _ => String::new(),
    };
    format!("{copies}; {} → {}{on_the_way}", bytes(before), bytes(after))
}

fn copies_on_leaving(problem: &Problem, placement: &[u32]) -> usize {
    placement.iter().filter(|&&node| node != NO_NODE && is_leaving(problem, node)).count()
}

fn left_behind(problem: &Problem, after: &[u32]) -> Option<String> {
    let left = copies_on_leaving(problem, after);
    (left > 0).then(|| {
        format!("The drained nodes still hold {} at the end. Keep them on.", counted(left, "copy"))
    })
}

/// Where too few domains are left open, a shard's copies must stand closer than they did.
fn crowding(problem: &Problem, after: &[u32]) -> Option<String> {
    let most_together = |placement, shard| {
        let level = problem.spread(shard)?;
        let domains = problem.holders(placement, shard).map(|node| level.domain_of[node as usize]);
        domains.clone().map(|domain| domains.clone().filter(|&it| it == domain).count()).max()
    };
    let may_crowd = problem.planned_shards().filter(|&it| problem.shard(it).limit > 1);
    let mut crowded =
        may_crowd.filter(|&it| most_together(after, it) > most_together(&problem.placement, it));
    let level = problem.spread(crowded.next()?)?;
    let (name, count) = (&level.name, counted(crowded.count() + 1, "shard"));
    let cause = format!("Too few {name}s stay open, so {count} would have more copies in one.");
    Some(match [&problem.placement, after].map(|it| most_stopped(problem, it, level)) {
        [now, then] if then > now => format!(
            "Losing a {name} would then stop {}, not {}. {cause}",
            counted(then, "shard"),
            grouped(now)
        ),
        _ => cause,
    })
}

/// The most shards that serve now, and would not without one of the level's domains.
fn most_stopped(problem: &Problem, placement: &[u32], level: &Level) -> usize {
    let mut stopped = vec![0; level.domains.len()];
    for shard in problem.planned_shards().filter(|&it| problem.shard(it).health == Health::Serving)
    {
        let domains = problem.live_holders(placement, shard).map(|it| level.domain_of[it as usize]);
        for (index, domain) in domains.clone().enumerate() {
            let is_first = domains.clone().take(index).all(|it| it != domain);
            let left = domains.clone().filter(|&it| it != domain).count() as u32;
            stopped[domain as usize] += usize::from(is_first && left < problem.rule(shard).needs);
        }
    }
    most(&stopped)
}

/// A plan evens out copies, so one node may get the large ones.
fn overfilling(problem: &Problem, [before, after]: &[Vec<u64>; 2]) -> Option<String> {
    let open = || problem.nodes.iter().zip(after.iter().copied()).filter(|it| it.0.is_open());
    let per_weight = open().map(|it| it.1 as f64).sum::<f64>()
        / open().map(|it| it.0.weight as f64).sum::<f64>();
    let (record, share) = (most(before), |weight: i64| per_weight * weight as f64);
    let is_over = |held: u64, weight| held as f64 > MOST_SHARE_OF_BYTES * share(weight);
    let overfull = open().filter(|&(node, held)| held > record && is_over(held, node.weight));
    let (node, held) = overfull.max_by_key(|it| it.1)?;
    let advice = match problem.balance {
        Balance::Group => "",
        _ => " Evening out each group (`--balance group`) usually spreads bytes better.",
    };
    Some(format!(
        "Node {} would hold {}, where its share is {}. The plan evens out copies, not bytes.{advice}",
        shortened(&node.id, 60),
        bytes(held),
        bytes(share(node.weight) as u64),
    ))
}
