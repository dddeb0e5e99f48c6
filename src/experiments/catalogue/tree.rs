//! Chamkoori, Heidari and Parhizgar, section V.

use super::*;

pub const ALL: &[Experiment] = &[COST, NETWORK_USAGE, LOCAL_READS];

const NODES: &[u32] = &[100, 500, 1000, 2000, 3500, 5000];
const HOP_LIMITS: &[u32] = &[25, 50, 75, 100];
const OTHER_REPAIRS: &[&str] = &["bchnr", "bchnsc", "bchnrs", "bchnv"];

const COST: Experiment = Experiment {
    id: "tree-cost",
    title: "The cost of each repair",
    x: Axis::new("Nodes", ""),
    y: Axis::new("Cost, as a share of BCHNV's", "%"),
    is_logarithmic: false,
    // Costs are divided by the last.
    series: &["optimal", "bchmc", "bchnr", "bchnsc", "bchnrs", "bchnv"],
    source: "Figure 4",
    claim: "BCHMC is the cheapest repair. It costs 95% of BCHNV at 100 nodes, and under 90% at 5,000.",
    set_up: "Random trees with {} objects, and a hop limit of half the height.",
    inputs: Inputs::TreeSizes,
    quick: Plan { xs: NODES, runs: 3, size: 10 },
    full: Plan { xs: NODES, runs: 3, size: 100 },
    tests: &[
        Test(
            "BCHMC costs {} times the cheapest other repair.",
            Mean,
            ToLowest("bchmc", OTHER_REPAIRS),
            Less,
        ),
        Test(
            "At the largest size it costs {} times BCHNV.",
            Last,
            ToLowest("bchmc", &["bchnv"]),
            HalfOf(0.9),
        ),
    ],
};

const NETWORK_USAGE: Experiment = Experiment {
    id: "tree-network-usage",
    title: "The data that crosses the network",
    x: Axis::new("Hop limit, as a share of the height", "%"),
    y: Axis::new("Network usage", "%"),
    source: "Figure 5",
    claim: "BCHMC sends under 50% of the data that is read over the network. The other repairs send \
            55% to 78%.",
    set_up: "Random trees of 1,000 nodes with {} objects. A hop limit of 100% is none.",
    inputs: Inputs::TreeHops,
    quick: Plan { xs: HOP_LIMITS, runs: 5, size: 20 },
    full: Plan { xs: HOP_LIMITS, runs: 10, size: 100 },
    tests: &[
        Test("BCHMC sends at most {}%.", Highest, Series("bchmc"), Below(50.0)),
        Test(
            "It sends {} times as much as the best other repair.",
            Mean,
            ToLowest("bchmc", OTHER_REPAIRS),
            HalfOf(0.91),
        ),
    ],
    ..COST
};

const LOCAL_READS: Experiment = Experiment {
    id: "tree-local-reads",
    title: "The reads that are served locally",
    y: Axis::new("Local reads", "%"),
    source: "Table II",
    claim: "BCHMC serves over 50% of reads locally. The next best repair serves at most 40%, and \
            BCHNV under 30%.",
    tests: &[
        Test("BCHMC serves at least {}% locally.", Lowest, Series("bchmc"), Above(50.0)),
        Test(
            "It serves {} times as many as the best other repair.",
            Mean,
            ToHighest("bchmc", OTHER_REPAIRS),
            HalfOf(1.25),
        ),
        Test("BCHNV serves up to {}%.", Highest, Series("bchnv"), Below(30.0)),
    ],
    ..NETWORK_USAGE
};
