//! Chamkoori, Heidari and Parhizgar, section V.

use super::*;
use crate::experiments::trials::tree::{FORCED, UNREPAIRED, Varied};

pub const PAPER: Paper = Paper {
    gist: "Its own set-up rules its results out: storage is so cheap that repairs hardly matter.",
    experiments: &[COST, COST_BY_HOPS, NETWORK_USAGE, LOCAL_READS, DEAR_STORAGE],
};

const NODES: &[u32] = &[100, 500, 1000, 2000, 3500, 5000];
const HOP_LIMITS: &[u32] = &[25, 50, 75, 100];
const STORAGE_COSTS: &[u32] = &[20, 250, 500, 1000, 2000];
const OTHER_REPAIRS: &[&str] = &["bchnr", "bchnsc", "bchnrs", "bchnv"];
const BCHMC_TO_OTHERS: Curve = ToLowest("bchmc", OTHER_REPAIRS);
const BCHMC_IS_CHEAPEST: Test =
    Test("BCHMC costs {} times the cheapest other repair.", Mean, BCHMC_TO_OTHERS, Less);
const NOTHING_TO_REPAIR: Test = Test(
    "With nothing to repair, the figure is {} times BCHNV's.",
    Mean,
    ToLowest(UNREPAIRED, &["bchnv"]),
    Same,
);

const COST: Experiment = Experiment {
    id: "tree-cost",
    title: "The cost of each repair, by the size of the tree",
    x: Axis::new("Nodes", ""),
    y: Axis::new("Cost, as a share of BCHNV's", "%"),
    is_logarithmic: false,
    series: &["optimal", "bchmc", "bchnr", "bchnsc", "bchnrs", "bchnv", UNREPAIRED],
    source: "Figure 4",
    claim: "BCHMC is the cheapest repair. It costs 95% of BCHNV at 100 nodes, and under 90% at 5,000.",
    set_up: "Random trees with {} objects, and a hop limit of half the height.",
    inputs: Inputs::Tree(Varied::Nodes),
    quick: Plan { xs: NODES, runs: 3, size: 10 },
    full: Plan { xs: NODES, runs: 3, size: 100 },
    tests: &[
        BCHMC_IS_CHEAPEST,
        Test(
            "At the largest size it costs {} times BCHNV.",
            Last,
            ToLowest("bchmc", &["bchnv"]),
            Gain(0.9),
        ),
    ],
    account: Account {
        preset: Full,
        verdict: Disagrees,
        gist: "Inner links hardly ever overflow",
        cause: "Repairs differ only where an inner link overflows. With the paper's storage costs of 1 \
                to 20, most nodes store of their own accord and send up one request. Lifting every \
                inner limit changes next to nothing, and no repair can do better than that.",
        see: Some("tree-dear-storage"),
        tests: &[NOTHING_TO_REPAIR],
    },
};

const COST_BY_HOPS: Experiment = Experiment {
    id: "tree-cost-hops",
    title: "The cost of each repair, by the hop limit",
    x: Axis::new("Hop limit, as a share of the height", "%"),
    claim: "BCHMC is the cheapest repair at every hop limit, and saves most where the limit is tight.",
    set_up: "Random trees of 1,000 nodes with {} objects. A hop limit of 100% is none.",
    inputs: Inputs::Tree(Varied::Hops),
    quick: Plan { xs: HOP_LIMITS, runs: 5, size: 20 },
    full: Plan { xs: HOP_LIMITS, runs: 10, size: 100 },
    tests: &[
        BCHMC_IS_CHEAPEST,
        Test(
            "Without a limit, its share of BCHNV's cost is {} times that under the tightest.",
            Growth,
            Series("bchmc"),
            More,
        ),
    ],
    ..COST
};

const NETWORK_USAGE: Experiment = Experiment {
    id: "tree-network-usage",
    title: "The data that crosses the network",
    y: Axis::new("Network usage", "%"),
    source: "Figure 5",
    claim: "BCHMC sends under 50% of the data that is read over the network. The other repairs send \
            55% to 78%.",
    tests: &[
        Test("BCHMC sends at most {}%.", Highest, Series("bchmc"), Below(50.0)),
        Test(
            "It sends {} times as much as the best other repair.",
            Mean,
            BCHMC_TO_OTHERS,
            Gain(0.91),
        ),
    ],
    account: Account { verdict: PartlyAgrees, ..COST.account },
    ..COST_BY_HOPS
};

/// The paper's figures are the means of its Table II(b).
const LOCAL_READS: Experiment = Experiment {
    id: "tree-local-reads",
    title: "The reads that are served locally",
    y: Axis::new("Local reads", "%"),
    series: &["optimal", "bchmc", "bchnr", "bchnsc", "bchnrs", "bchnv", UNREPAIRED, FORCED],
    source: "Table II",
    claim: "On 1,000 nodes, BCHMC serves 50% to 53% of reads locally, the next best repair 36% to \
            40%, and BCHNV 29% to 32%.",
    tests: &[
        Test("BCHMC serves {}% locally.", Mean, Series("bchmc"), About(51.5)),
        Test(
            "It serves {} times as many as the best other repair.",
            Mean,
            ToHighest("bchmc", OTHER_REPAIRS),
            Gain(1.36),
        ),
        Test("BCHNV serves {}%.", Mean, Series("bchnv"), About(30.2)),
    ],
    account: Account {
        gist: "Leaves' links alone force more",
        cause: "A leaf must store whatever it reads more often than its link allows, and the paper \
                draws both numbers from 1 to 10. That alone makes more reads local than it reports \
                for BCHNV, under any repair. Cheap storage adds the rest.",
        tests: &[
            Test(
                "Leaves' links force at least {}% of reads to be local.",
                Lowest,
                Series(FORCED),
                Above(32.0),
            ),
            NOTHING_TO_REPAIR,
        ],
        ..COST.account
    },
    ..COST_BY_HOPS
};

const DEAR_STORAGE: Experiment = Experiment {
    id: "tree-dear-storage",
    title: "The cost of each repair, as storage gets dearer",
    x: Axis::new("The highest storage cost", ""),
    source: OURS,
    claim: "With dearer storage the repairs differ, and BCHMC is the cheapest of them.",
    set_up: "Random trees of 1,000 nodes with {} objects and no hop limit. Storage costs are drawn \
             from 1 to the highest, which in the paper is 20.",
    inputs: Inputs::Tree(Varied::Storage),
    quick: Plan { xs: STORAGE_COSTS, runs: 3, size: 10 },
    full: Plan { xs: STORAGE_COSTS, runs: 10, size: 100 },
    tests: &[
        Test(
            "With the dearest storage, BCHMC costs {} times the cheapest other repair.",
            Last,
            BCHMC_TO_OTHERS,
            Less,
        ),
        Test("It costs {} times the dearest.", Last, ToHighest("bchmc", OTHER_REPAIRS), Less),
    ],
    account: agrees(
        Full,
        "Here the repairs do differ",
        "Dear storage sends more requests up, so inner links overflow, and it matters which nodes then store.",
    ),
    ..COST
};
