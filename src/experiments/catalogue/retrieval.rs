//! Altiparmak and Tosun, section VI.

use super::*;

pub const ALL: &[Experiment] =
    &[EQUAL_DISKS, MIXED_DISKS, KEPT_FLOW_1, KEPT_FLOW_3, KEPT_FLOW_5, KEPT_FLOW_ALL, THREADS];

const FEW_SIZES: &[u32] = &[20, 40, 60, 80, 100];

const EQUAL_DISKS: Experiment = Experiment {
    id: "retrieval-equal-disks",
    title: "Ford-Fulkerson against push-relabel, on equal disks",
    x: Axis::new("Disks at each site", ""),
    y: Axis::TIME,
    is_logarithmic: true,
    series: &["ford-fulkerson-basic", "push-relabel", "fast"],
    source: "Figure 5",
    claim: "Push-relabel scales far better: with 100 disks a site it is about 40 times as fast as \
            Ford-Fulkerson.",
    set_up: "Experiment 1: two sites of equal disks, an orthogonal allocation, and arbitrary queries \
             of load 2.",
    inputs: Inputs::Grid(1),
    quick: Plan { xs: FEW_SIZES, runs: 12, size: 0 },
    full: Plan { xs: &[10, 20, 30, 40, 50, 60, 70, 80, 90, 100], runs: 1000, size: 0 },
    tests: &[
        Test(
            "On average, push-relabel is {} times as fast as Ford-Fulkerson.",
            Mean,
            ToLowest("ford-fulkerson-basic", &["push-relabel"]),
            More,
        ),
        Test(
            "At the largest size it is {} times as fast.",
            Last,
            ToLowest("ford-fulkerson-basic", &["push-relabel"]),
            HalfOf(40.0),
        ),
    ],
};

const MIXED_DISKS: Experiment = Experiment {
    id: "retrieval-mixed-disks",
    title: "Ford-Fulkerson against push-relabel, on mixed disks",
    series: &["ford-fulkerson", "push-relabel", "fast"],
    source: "Figure 6",
    claim: "Push-relabel is also clearly faster with mixed disks, delays and loads, and its lead \
            grows with the size.",
    set_up: "Experiment 5: two sites of mixed disks with delays and loads, an orthogonal allocation, \
             and arbitrary queries of load 2.",
    inputs: Inputs::Grid(5),
    tests: &[
        Test(
            "At the largest size, push-relabel is {} times as fast as Ford-Fulkerson.",
            Last,
            ToLowest("ford-fulkerson", &["push-relabel"]),
            More,
        ),
        Test(
            "That is {} times the ratio at the smallest.",
            Growth,
            ToLowest("ford-fulkerson", &["push-relabel"]),
            More,
        ),
    ],
    ..EQUAL_DISKS
};

const KEEPING_PAYS: Test =
    Test("Keeping the flow is {} times as fast on average.", Mean, Average, More);

const KEPT_FLOW_1: Experiment = Experiment {
    id: "retrieval-kept-flow-1",
    title: "Keeping the flow against the black box, on equal disks",
    y: Axis::SPEED_UP,
    is_logarithmic: false,
    series: &["orthogonal", "dependent", "random"],
    source: "Figure 7",
    claim: "With equal disks there is little flow to keep, but for some allocations keeping it is \
            about 1.3 times as fast.",
    set_up: "Experiment 1: two sites of equal disks, and arbitrary queries of load 1.",
    inputs: Inputs::KeptFlow(Some(1)),
    quick: Plan { xs: FEW_SIZES, runs: 8, size: 0 },
    tests: &[Test(
        "For the allocation that gains most, keeping the flow is {} times as fast.",
        Mean,
        Top,
        HalfOf(1.3),
    )],
    ..EQUAL_DISKS
};

const KEPT_FLOW_3: Experiment = Experiment {
    id: "retrieval-kept-flow-3",
    title: "Keeping the flow against the black box, on hard disks and SSDs",
    source: "Figure 8",
    claim: "Keeping the flow is faster, and gains most with the orthogonal allocation.",
    set_up: "Experiment 3: a site of hard disks and one of SSDs, and arbitrary queries of load 1.",
    inputs: Inputs::KeptFlow(Some(3)),
    tests: &[
        KEEPING_PAYS,
        Test(
            "The orthogonal speed-up is {} times the better of the others.",
            Mean,
            ToHighest("orthogonal", &["dependent", "random"]),
            More,
        ),
    ],
    ..KEPT_FLOW_1
};

const KEPT_FLOW_5: Experiment = Experiment {
    id: "retrieval-kept-flow-5",
    title: "Keeping the flow against the black box, with delays and loads",
    source: "Figure 9",
    claim: "Keeping the flow is up to 2.5 times as fast, and gains more as the system grows.",
    set_up: "Experiment 5: two sites of mixed disks with delays and loads, and arbitrary queries of \
             load 1.",
    inputs: Inputs::KeptFlow(Some(5)),
    tests: &[
        KEEPING_PAYS,
        Test("At best it is {} times as fast.", Highest, Top, HalfOf(2.5)),
        Test(
            "The speed-up at the largest size is {} times that at the smallest.",
            Growth,
            Average,
            More,
        ),
    ],
    ..KEPT_FLOW_1
};

const KEPT_FLOW_ALL: Experiment = Experiment {
    id: "retrieval-kept-flow",
    title: "Keeping the flow in all five experiments",
    x: Axis::new("Experiment", ""),
    source: "Table IV and section VI-F",
    claim: "Keeping the flow pays, and most of all in experiment 5, whose search takes most steps.",
    set_up: "Two sites of {} disks, and arbitrary queries of load 1. The disks are: 1, all equal; 2, \
             SSDs then hard disks; 3, the reverse; 4, mixed; 5, mixed with delays and loads.",
    inputs: Inputs::KeptFlow(None),
    quick: Plan { xs: &[1, 2, 3, 4, 5], runs: 15, size: 50 },
    full: Plan { xs: &[1, 2, 3, 4, 5], runs: 1000, size: 100 },
    tests: &[
        KEEPING_PAYS,
        Test(
            "The last experiment's speed-up is {} times the best of the others.",
            Lead,
            Average,
            More,
        ),
    ],
    ..KEPT_FLOW_1
};

const QUERY_SIZES: &[u32] = &[1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000, 10_000];

const THREADS: Experiment = Experiment {
    id: "retrieval-threads",
    title: "Several threads against one",
    x: Axis::new("Buckets in the query", ""),
    series: &["push-relabel-parallel"],
    source: "Figure 10",
    claim: "Two threads are 1.2 times as fast as one on average, and 1.7 times at best.",
    set_up: "Experiment 5 with {} disks at each site, an orthogonal allocation, and arbitrary queries.",
    inputs: Inputs::Threads,
    quick: Plan { xs: QUERY_SIZES, runs: 3, size: 100 },
    full: Plan { xs: QUERY_SIZES, runs: 100, size: 100 },
    tests: &[
        Test("The threads are {} times as fast as one on average.", Mean, Average, HalfOf(1.2)),
        Test("At best they are {} times as fast.", Highest, Average, HalfOf(1.7)),
    ],
    ..KEPT_FLOW_1
};
