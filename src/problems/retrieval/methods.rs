//! Each retrieval algorithm's name, idea and pseudocode.

use super::Algorithm;
use crate::kind::narration::Method;

type Lines = &'static [(&'static str, &'static str)];

const ENDING: Lines = &[("end", "read off the schedule and its proof")];

const PUSH_RELABEL: Lines = &[
    ("flood", "  send a unit to each unplaced bucket"),
    ("heights", "  measure heights from the sink"),
    ("", "  while a node holds excess:"),
    ("push", "    push it downhill"),
    ("relabel", "    or, if stuck, lift the node"),
    ("verdict", "  did every unit arrive?"),
];

const PARALLEL_PUSH_RELABEL: Lines = &[
    ("flood", "  send a unit to each unplaced bucket"),
    ("heights", "  measure heights from the sink"),
    ("", "  each thread, for each node it owns:"),
    ("push", "    push to a lower neighbour"),
    ("relabel", "    or, if stuck, lift the node"),
    ("verdict", "  did every unit arrive?"),
];

const HALVING: Lines = &[
    ("bounds", "bound the response time"),
    ("guess", "guess the middle, while there is one"),
    ("raise", "…then allow one more read at a time"),
];

const KEEPING: Lines = &[
    ("restore", "    yes: restore the flow, go lower"),
    ("keep", "    no: keep the flow, go higher"),
];

const PATHS: Lines = &[
    ("", "for each bucket:"),
    ("search", "  search depth first for the sink"),
    ("no-path", "  while there is no path:"),
];

const AUGMENT: Lines = &[("augment", "  send the bucket's unit along the path")];

pub(super) fn method(algorithm: Algorithm) -> Method {
    let (label, family, summary, parts): (_, _, _, &[Lines]) = match algorithm {
        Algorithm::PushRelabel => (
            "Push-relabel, keeping the flow",
            "Push-relabel",
            "Guesses a time, and tests it by letting units run downhill. What a guess that was too \
             short had placed is kept for the next.",
            &[HALVING, PUSH_RELABEL, KEEPING, ENDING],
        ),
        Algorithm::PushRelabelParallel => (
            "Push-relabel on threads",
            "Push-relabel",
            "The same search, but real threads push at once, without locks. The replay is the \
             order in which they acted, so it differs from run to run.",
            &[HALVING, PARALLEL_PUSH_RELABEL, KEEPING, ENDING],
        ),
        Algorithm::PushRelabelSynchronous => (
            "Push-relabel on threads, in rounds",
            "Push-relabel",
            "The same search, but each thread owns some buckets and disks, and they swap heights and \
             pushes between rounds. Every run on as many threads is the same.",
            &[
                &[("deal", "deal buckets and disks to the threads")],
                HALVING,
                &PARALLEL_PUSH_RELABEL[..5],
                &[
                    ("exchange", "  swap news after each round"),
                    ("back", "  send what is stranded back"),
                ],
                &PARALLEL_PUSH_RELABEL[5..],
                KEEPING,
                ENDING,
            ],
        ),
        Algorithm::PushRelabelIncremental => (
            "Push-relabel, a read at a time",
            "Push-relabel",
            "Tries every time at which a read could end, from the earliest, and keeps the flow \
             throughout.",
            &[
                &[("raise", "allow the read that would end soonest")],
                PUSH_RELABEL,
                &[("keep", "    no: keep the flow, and repeat")],
                ENDING,
            ],
        ),
        Algorithm::BlackBox => (
            "Push-relabel as a black box",
            "Push-relabel",
            "Guesses a time, and tests each guess from nothing. Compare its pushes with those of \
             keeping the flow.",
            &[HALVING, PUSH_RELABEL, &[("discard", "  throw the flow away")], ENDING],
        ),
        Algorithm::FordFulkerson => (
            "Ford-Fulkerson",
            "Augmenting paths",
            "Finds a path to the sink for one bucket at a time. A path may move earlier buckets to \
             their other copies.",
            &[PATHS, &[("raise", "    allow the read that would end soonest")], AUGMENT, ENDING],
        ),
        Algorithm::FordFulkersonBasic => (
            "Ford-Fulkerson, equal disks",
            "Augmenting paths",
            "For disks that are all alike: each starts with an equal share of the reads, and all \
             gain one together.",
            &[
                &[("count", "allow each disk an equal share")],
                PATHS,
                &[("raise", "    allow every disk one more read")],
                AUGMENT,
                ENDING,
            ],
        ),
        Algorithm::Fast => (
            "Fast: jump from bound to bound",
            "Augmenting paths",
            "Never guesses too high. When buckets are stuck on a set of disks, it jumps to the time \
             that those disks need.",
            &[
                &[
                    ("count", "start at the counting bound"),
                    ("", "while a bucket waits:"),
                    ("place", "  put it on the copy with most room"),
                    ("reroute", "  or move others aside to make room"),
                    ("stuck", "  if stuck, note the disks reached"),
                    ("jump", "    jump to the time they need"),
                ],
                ENDING,
            ],
        ),
        Algorithm::Greedy => (
            "Greedy",
            "Baselines",
            "Gives each bucket to the disk that would finish it soonest, and never reconsiders.",
            &[&[
                ("", "for each bucket:"),
                ("place", "  take the copy that would end soonest"),
                ("end", "read off the schedule"),
            ]],
        ),
        Algorithm::FirstCopy => (
            "First copy only",
            "Baselines",
            "Reads as if there were no second copy, unless the first is offline.",
            &[&[
                ("", "for each bucket:"),
                ("place", "  take its first copy that is online"),
                ("end", "read off the schedule"),
            ]],
        ),
    };
    Method { label, family, summary, pseudocode: parts.concat() }
}
