//! Each workload algorithm's name, idea and pseudocode.

use super::Algorithm;
use crate::kind::narration::Method;

type Lines = &'static [(&'static str, &'static str)];

const PACKED: Lines = &[("plan", "partition into as few as hold the items")];

const PARTITIONER: Lines = &[
    ("coarsen", "  merge items that share queries"),
    ("split", "  split the clusters"),
    ("uncoarsen", "  undo the merges, level by level"),
    ("refine", "    move what lowers the span"),
];

const THREE_COPIES: Lines = &[
    ("multiply", "make three copies of every item"),
    ("repartition", "partition the copies"),
    ("separate", "part copies that landed together"),
];

const ENDING: Lines = &[("end", "cover each query greedily")];

const SPARE_ROOM: &str = "Copies where they help";
const THREE_WAY: &str = "Three copies of everything";
const BASELINES: &str = "Baselines";

pub(super) fn method(algorithm: Algorithm) -> Method {
    let (label, family, summary, parts): (_, _, _, &[Lines]) = match algorithm {
        Algorithm::Lmbr => (
            "LMBR: local moves",
            SPARE_ROOM,
            "Spreads the items over all partitions, then keeps copying the small group that saves \
             most visits for the room it takes.",
            &[
                &[("plan", "partition over all the partitions")],
                PARTITIONER,
                &[
                    ("survey", "rate the best copy between each pair"),
                    ("", "while a move gains:"),
                    ("propose", "  take the most gain for its size"),
                    ("copy", "  copy, and rate the changed pairs"),
                ],
            ],
        ),
        Algorithm::Ihpa => (
            "IHPA: partition again",
            SPARE_ROOM,
            "Takes the queries that are spread widest, and partitions their items a second time, \
             onto the empty partitions.",
            &[
                PACKED,
                PARTITIONER,
                &[
                    ("", "while a partition is empty:"),
                    ("residual", "  take the queries of high span"),
                    ("prune", "  drop the lowest until the rest fit"),
                    ("fill", "  partition them onto empty ones"),
                ],
            ],
        ),
        Algorithm::Ds => (
            "DS: dense cores",
            SPARE_ROOM,
            "Fills each empty partition with a dense core: few items that serve many of the \
             queries that are still split.",
            &[
                PACKED,
                PARTITIONER,
                &[
                    ("", "for each empty partition:"),
                    ("residual", "  take the queries that are split"),
                    ("peel", "  peel the least used item until they fit"),
                    ("fill", "  copy the core that is left"),
                ],
            ],
        ),
        Algorithm::Pra => (
            "PRA: copy first",
            SPARE_ROOM,
            "Splits the most troublesome items into copies, gives each copy the queries that go \
             together, and partitions everything anew.",
            &[
                PACKED,
                PARTITIONER,
                &[
                    ("rank", "rank items by the visits they cause"),
                    ("", "for each, while there is room:"),
                    ("hit", "  make a copy per partition it must join"),
                    ("repartition", "partition the copies"),
                ],
            ],
        ),
        Algorithm::Best => (
            "Best: anneal the winner",
            SPARE_ROOM,
            "Runs the other methods, and improves the best of them by adding, moving and dropping \
             copies at random, ever less willing to accept a loss.",
            &[&[
                ("bound", "bound the average span"),
                ("candidate", "try each method, until one meets it"),
                ("adopt", "start from the best"),
                ("anneal", "try random changes, cooling down"),
                ("improve", "  keep the best placement seen"),
                ("tidy", "drop the copies that nothing needs"),
            ]],
        ),
        Algorithm::PraThreeWay => (
            "PRA, three copies",
            THREE_WAY,
            "Every item gets three copies. Queries whose other items lie together share a copy.",
            &[
                PACKED,
                PARTITIONER,
                &[("rank", "for each item:"), ("hit", "  group its queries by partition")],
                THREE_COPIES,
            ],
        ),
        Algorithm::SdaThreeWay => (
            "SDA, three copies",
            THREE_WAY,
            "Every item gets three copies, and its queries are dealt out to them at random.",
            &[&[("rank", "deal each item's queries into three")], THREE_COPIES],
        ),
        Algorithm::IhpaThreeWay => (
            "IHPA, three copies",
            THREE_WAY,
            "Partitions all the items three times, each time for the queries that are still split.",
            &[
                PACKED,
                PARTITIONER,
                &[
                    ("", "twice more:"),
                    ("residual", "  take the queries that are split"),
                    ("fill", "  partition all items again, for those"),
                    ("separate", "part copies that landed together"),
                ],
            ],
        ),
        Algorithm::RandomThreeWay => (
            "Random, three copies",
            THREE_WAY,
            "Puts each item on three random partitions, as a file system that knows no queries.",
            &[&[("scatter", "put each item on three at random")]],
        ),
        Algorithm::Hpa => (
            "HPA: no copies",
            BASELINES,
            "Stores each item once, in as few partitions as hold them, splitting as few queries as \
             it can. Most other methods start from this.",
            &[PACKED, PARTITIONER],
        ),
        Algorithm::Random => (
            "Random",
            BASELINES,
            "Places the items at random, and fills the room that is left with random copies.",
            &[&[
                ("scatter", "put each item somewhere at random"),
                ("top-up", "fill up with random copies"),
            ]],
        ),
    };
    Method { label, family, summary, pseudocode: [&parts.concat(), ENDING].concat() }
}
