//! Each transfers algorithm's name, idea and pseudocode.

use super::Algorithm;
use crate::kind::narration::Method;

type Lines = &'static [(&'static str, &'static str)];

const TIMETABLE: Lines = &[
    ("stages", "for each read, find a stage:"),
    ("clash", "  if its two ends disagree:"),
    ("swap", "    swap two stages along a chain"),
    ("colour", "  take a stage free at both ends"),
    ("play", "send the reads, stage by stage"),
];

const FIRST_COPIES: Lines = &[("first", "give each read to its first copy")];
const PROOF: Lines = &[("proof", "show that no lower load is possible")];

pub(super) fn method(algorithm: Algorithm) -> Method {
    let (label, family, summary, parts): (_, _, _, &[Lines]) = match algorithm {
        Algorithm::AugmentingPaths => (
            "Augmenting paths",
            "Exact",
            "Passes reads along a path from a most loaded I/O node to one that has at least two \
             fewer, until no such path is left.",
            &[
                FIRST_COPIES,
                &[
                    ("level", "mark the busiest, and those with room"),
                    ("path", "  find a path from one to the other"),
                    ("turn", "  move each read on it one node along"),
                    ("no-path", "repeat until there is no path"),
                ],
                TIMETABLE,
                PROOF,
            ],
        ),
        Algorithm::FlowSearch => (
            "Flow search",
            "Exact",
            "Guesses the highest load, and tests the guess with a maximum flow from the I/O nodes \
             above it to those below it.",
            &[
                FIRST_COPIES,
                &[
                    ("bounds", "bound the highest load"),
                    ("guess", "guess the middle, while there is one"),
                    ("path", "  find paths from surplus to room"),
                    ("turn", "  move reads along them"),
                    ("verdict", "  no surplus left? lower; else higher"),
                ],
                TIMETABLE,
                PROOF,
            ],
        ),
        Algorithm::Lddf => (
            "Least loaded first (LDDF)",
            "Baselines",
            "Gives each read to whichever of its holders has least to send so far, and never \
             reconsiders.",
            &[&[("place", "give each read to its lightest holder")], TIMETABLE],
        ),
        Algorithm::Random => (
            "Random copy",
            "Baselines",
            "Gives each read to any of its holders, whatever their loads.",
            &[&[("place", "give each read to a random holder")], TIMETABLE],
        ),
    };
    Method { label, family, summary, pseudocode: parts.concat() }
}
