//! Each racks algorithm's name, idea and pseudocode.

use super::Algorithm;
use crate::kind::narration::Method;

type Lines = &'static [(&'static str, &'static str)];

const MCMFR: Lines = &[
    ("first", "link requests to nodes that are on time"),
    ("first-full", "while a path is left:"),
    ("first-path", "  send a copy along the cheapest"),
    ("second", "link those still short to late nodes"),
    ("second-full", "while a path is left:"),
    ("second-path", "  send a copy along the cheapest"),
];

const HQFR: Lines = &[
    ("turn", "for each request, tightest first:"),
    ("", "  for each of its copies:"),
    ("place", "    take the fastest node with room"),
    ("late", "    …even if it misses the deadline"),
    ("no-room", "    if there is none, give up"),
];

const COMBINED: Lines = &[
    ("racks", "merge each rack's requests, and nodes"),
    ("equal", "merge groups that have the same links"),
    ("first", "use only links that are on time"),
    ("first-full", "while a path is left:"),
    ("first-path", "  send copies along the cheapest"),
    ("first-spread", "spread the copies over distinct nodes"),
    ("second", "merge what is left by rack; link all"),
    ("second-full", "while a path is left:"),
    ("second-path", "  send copies along the cheapest"),
    ("second-spread", "spread the copies over distinct nodes"),
    ("leftovers", "place any others one by one"),
];

const OPTIMAL: Lines = &[
    ("turn", "for each request, and each copy:"),
    ("", "  find the cheapest chain of moves:"),
    ("probe", "    at a full node, try moving its copies"),
    ("path", "  make the moves"),
    ("no-room", "  or leave the copy unplaced"),
];

const HADOOP: Lines = &[
    ("turn", "for each request, and each copy:"),
    ("place", "  draw a node in another rack"),
    ("beside", "  …the second in the rack of the first"),
    ("no-room", "  if there is none, give up"),
];

const RANDOM: Lines = &[
    ("turn", "for each request, and each copy:"),
    ("place", "  draw a node in another rack"),
    ("no-room", "  if there is none, give up"),
];

pub(super) fn method(algorithm: Algorithm) -> Method {
    let (label, family, summary, lines) = match algorithm {
        Algorithm::Mcmfr => (
            "MCMFR: two flows",
            "From the paper",
            "Sends copies along cheapest paths, which may move earlier copies aside: first to \
             nodes that are on time, and then, for what is left, to late ones.",
            MCMFR,
        ),
        Algorithm::Hqfr => (
            "HQFR: tightest deadline first",
            "From the paper",
            "Each request in turn takes the fastest nodes that have room. Nothing is undone, so a \
             later request may find all its good nodes taken.",
            HQFR,
        ),
        Algorithm::CMcmfr => (
            "C-MCMFR: flows between groups",
            "From the paper",
            "Shrinks the network by merging racks, and groups with the same links. The flow is \
             quick to find, but sees only each group's worst case.",
            COMBINED,
        ),
        Algorithm::Optimal => (
            "Optimal: one flow",
            "Exact",
            "Adds each copy by the cheapest chain of moves. An unplaced copy counts for more than \
             any number of late ones, and a late one for more than any time.",
            OPTIMAL,
        ),
        Algorithm::Hadoop => (
            "Hadoop's rule",
            "Baselines",
            "Puts the first two copies on random nodes of one other rack, and ignores deadlines.",
            HADOOP,
        ),
        Algorithm::Random => (
            "Random",
            "Baselines",
            "Puts each copy on a random node outside the request's rack, and ignores deadlines.",
            RANDOM,
        ),
    };
    let pseudocode = [lines, &[("end", "add up the cost")]].concat();
    Method { label, family, summary, pseudocode }
}
