//! Liu, Wang and Wu, who measure nothing, but say in their conclusion what they expect.

use super::*;
use crate::{
    experiments::trials::transfers::{FROM_RANDOM, SORTING},
    problems::transfers::generate::Pattern,
};

pub const PAPER: Paper = Paper {
    gist: "It measures nothing, but what it expects holds.",
    experiments: &[UNIFORM, HOT_SPOTS, TIME],
};

const COPIES: &[u32] = &[1, 2, 3, 4, 5, 6];

const UNIFORM: Experiment = Experiment {
    id: "transfers-uniform",
    title: "LDDF against the optimum, on uniform inputs",
    x: Axis::new("Copies of each item", ""),
    y: Axis::new("Highest load", ""),
    is_logarithmic: false,
    series: &["augmenting-paths", "lddf", "random"],
    source: "Section 4",
    claim: "Augmenting paths should use the I/O nodes better than LDDF. This is expected, and not \
            measured.",
    set_up: "{} compute nodes of 8 reads each, half as many I/O nodes, and four times as many items.",
    inputs: Inputs::Copies(Pattern::Uniform),
    quick: Plan { xs: COPIES, runs: 10, size: 64 },
    full: Plan { xs: COPIES, runs: 20, size: 2000 },
    tests: &[Test(
        "LDDF's highest load is {} times the optimum on average.",
        Mean,
        ToLowest("lddf", &["augmenting-paths"]),
        More,
    )],
    account: agrees(
        Full,
        "LDDF never takes a choice back",
        "LDDF cannot tell which nodes later reads will need, and never moves a read that it has placed.",
    ),
};

const HOT_SPOTS: Experiment = Experiment {
    id: "transfers-hot-spots",
    title: "LDDF against the optimum, with hot spots",
    is_logarithmic: true,
    set_up: "{} compute nodes of 8 reads each, half as many I/O nodes, and four times as many items. \
             A tenth of the items draw over half of the reads, and a tenth of the I/O nodes over \
             half of the copies.",
    inputs: Inputs::Copies(Pattern::HotSpots),
    quick: Plan { xs: COPIES, runs: 20, size: 200 },
    ..UNIFORM
};

const TIME: Experiment = Experiment {
    id: "transfers-time",
    title: "The time to find the optimum",
    x: Axis::new("Compute nodes", ""),
    y: Axis::TIME,
    is_logarithmic: true,
    series: &["augmenting-paths", "flow-search", "lddf", FROM_RANDOM, SORTING],
    claim: "In first trials, augmenting paths from a random start did not take much longer than \
            LDDF, which sorts all the I/O nodes. We read that as under twice as long.",
    set_up: "8 reads for each compute node, half as many I/O nodes, and four times as many items, \
             with 3 copies each. Times leave out the timetable, as the paper stops before it.",
    inputs: Inputs::Readers,
    quick: Plan { xs: &[250, 500, 1000, 1500, 2000], runs: 5, size: 0 },
    full: Plan { xs: &[2000, 4000, 6000, 8000, 10_000], runs: 5, size: 0 },
    tests: &[Test(
        "From a random start, augmenting paths take {} times as long as the LDDF that sorts.",
        Mean,
        ToLowest(FROM_RANDOM, &[SORTING]),
        Below(2.0),
    )],
    account: Account {
        tests: &[Test(
            "They take {} times as long as the LDDF that does not sort.",
            Mean,
            ToLowest(FROM_RANDOM, &["lddf"]),
            Above(2.0),
        )],
        ..agrees(
            Quick,
            "Only against an LDDF that sorts",
            "The claim rests on the sorting. The lab's LDDF looks only at a read's own holders, and is \
             much faster than any exact method.",
        )
    },
    ..UNIFORM
};
