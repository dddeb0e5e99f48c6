//! A plan, by id.

use std::fmt;

use serde::Serialize;

use super::{
    Briefing, Health, Move, NO_NODE, Plan, Problem, Solution, explanations, optimal::Prices,
};
use crate::{
    kind::{ById, Outcome, Status},
    wording::{grouped, listed},
};

const MOST_LINES: usize = 10;

/// Where the copies and the leaders go, and in what order. It is given too if something is short.
#[derive(Clone, Debug, Serialize)]
pub struct Answer {
    /// The shards that refuse writes before the plan, lost ones included.
    pub unavailable: Vec<String>,
    /// The shards with too few live copies to make another. The plan leaves them as they are.
    pub lost: Vec<String>,
    /// How many copies go to a node that their shard did not list.
    pub moves: usize,
    pub bytes_moved: u64,
    pub leader_changes: usize,
    /// How many copies have no node.
    pub unplaced: usize,
    /// Each shard's nodes. A copy that stays keeps its position; `None` has no node.
    pub placement: ById<Vec<Option<String>>>,
    pub leaders: ById<Option<String>>,
    /// Moves that can be made at the same time. The plan may stop after any wave.
    pub waves: Vec<Vec<Relocation>>,
    /// How the plan leaves the cluster worse off.
    pub cautions: Vec<String>,
    /// The plan by index, for the exports.
    #[serde(skip)]
    pub plan: Plan,
    #[serde(skip)]
    pub(super) proofs: Proofs,
    /// The most copies on a node, before and after.
    #[serde(skip)]
    pub(super) fullest: [u32; 2],
    #[serde(skip)]
    why_no_fewer: Option<String>,
}

/// One copy's move.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Relocation {
    pub shard: String,
    /// The copy that it replaces. `None` if that was missing.
    pub from: Option<String>,
    pub to: String,
}

#[derive(Clone, Debug)]
pub(super) struct Proofs {
    pub may_move: bool,
    /// From the exact method.
    pub copies: Option<Prices>,
    pub leaders: Prices,
}

pub(super) fn outcome(
    problem: &Problem,
    Solution { placement, leaders, waves, proofs }: Solution,
) -> Outcome<Answer> {
    let id = |&node: &u32| problem.node_id(node).cloned();
    let at_least = |health| {
        problem.shards.iter().filter(|it| it.health >= health).map(|it| it.id.clone()).collect()
    };
    let relocation = |step: &Move| Relocation {
        shard: problem.shard(step.shard).id.clone(),
        from: id(&step.from),
        to: id(&step.to).unwrap_or_default(),
    };
    let seats = problem.planned_shards().flat_map(|shard| &placement[problem.shard(shard).slots()]);
    let reason = explanations::shortage(problem, proofs.may_move);
    let status = match () {
        _ if reason.is_some() => Status::Infeasible,
        _ if proofs.may_move && proofs.copies.is_none() => Status::Feasible,
        _ => Status::Optimal,
    };
    let briefing = Briefing::new(problem, &placement, &waves, &leaders);
    let answer = Answer {
        unavailable: at_least(Health::Unavailable),
        lost: at_least(Health::Lost),
        moves: waves.iter().map(Vec::len).sum(),
        bytes_moved: waves.iter().flatten().map(|step| problem.shard(step.shard).bytes).sum(),
        leader_changes: problem.leader_changes(&leaders),
        unplaced: seats.filter(|&&node| node == NO_NODE).count(),
        placement: ById(
            problem
                .shards
                .iter()
                .map(|it| (it.id.clone(), placement[it.slots()].iter().map(id).collect()))
                .collect(),
        ),
        leaders: ById(
            problem
                .shards
                .iter()
                .zip(&leaders)
                .map(|(it, node)| (it.id.clone(), id(node)))
                .collect(),
        ),
        waves: waves.iter().map(|wave| wave.iter().map(relocation).collect()).collect(),
        fullest: [&problem.placement, &placement]
            .map(|it| problem.loads(it).into_iter().max().unwrap_or(0)),
        why_no_fewer: proofs
            .copies
            .as_ref()
            .map(|_| explanations::why_no_fewer(problem, &placement)),
        cautions: briefing.cautions.clone(),
        plan: Plan { waves, leaders, briefing },
        proofs,
    };
    Outcome { status, reason, answer: Some(answer) }
}

pub(super) const CSV_COLUMNS: &[&str] = &["wave", "change", "shard", "from", "to", "bytes"];

/// The moves wave by wave, and with the last the changes of leader.
pub(super) fn csv_rows(problem: &Problem, answer: &Answer) -> Vec<Vec<String>> {
    let bytes: std::collections::HashMap<&String, u64> =
        problem.shards.iter().map(|it| (&it.id, it.bytes)).collect();
    let moves = (1_u32..)
        .zip(&answer.waves)
        .flat_map(|(number, wave)| wave.iter().map(move |it| (number, it)));
    let moves = moves.map(|(wave, Relocation { shard, from, to })| {
        vec![
            wave.to_string(),
            "copy".into(),
            shard.clone(),
            from.clone().unwrap_or_default(),
            to.clone(),
            bytes[shard].to_string(),
        ]
    });
    let leaders =
        problem.shards.iter().zip(answer.leaders.iter()).filter_map(|(shard, (_, new))| {
            let old = problem.node_id(shard.leader);
            let new = new.clone().filter(|new| Some(new) != old)?;
            let wave = answer.waves.len().max(1).to_string();
            Some(vec![
                wave,
                "leader".into(),
                shard.id.clone(),
                old.cloned().unwrap_or_default(),
                new,
                "0".into(),
            ])
        });
    moves.chain(leaders).collect()
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (label, fact) in &self.plan.briefing.facts {
            writeln!(out, "{label}: {fact}")?;
        }
        for (label, shards) in [("Refusing writes", &self.unavailable), ("Lost", &self.lost)] {
            if !shards.is_empty() {
                writeln!(out, "{label}: {}", listed(shards, 6))?;
            }
        }
        self.why_no_fewer.iter().try_for_each(|why| writeln!(out, "{why}"))?;
        self.cautions.iter().try_for_each(|caution| writeln!(out, "Caution: {caution}"))?;
        let moves = (1..)
            .zip(&self.waves)
            .flat_map(|(number, wave)| wave.iter().map(move |it| (number, it)));
        for (wave, Relocation { shard, from, to }) in moves.take(MOST_LINES) {
            writeln!(
                out,
                "  wave {wave}: {shard} from {} to {to}",
                from.as_deref().unwrap_or("nowhere")
            )?;
        }
        match self.moves.saturating_sub(MOST_LINES) {
            0 => Ok(()),
            more => writeln!(out, "  and {} more; --plan or --csv prints them all", grouped(more)),
        }
    }
}
