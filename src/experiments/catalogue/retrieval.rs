//! Altiparmak and Tosun, section VI.

use super::*;
use crate::{
    experiments::trials::retrieval::{
        BASIC_SINK_LAST, FLOWS, MOVES_SAVED, ON_RANGES, ONE_THREAD, SINK_LAST,
    },
    problems::retrieval::generate::{Load, Shape},
};

pub const PAPER: Paper = Paper {
    gist: "Keeping the flow pays. Ford-Fulkerson's defeat hangs on the order of a disk's arcs.",
    experiments: &[
        EQUAL_DISKS,
        RANGES,
        SMALL_QUERIES,
        MIXED_DISKS,
        KEPT_FLOW_1,
        KEPT_FLOW_RANGES,
        KEPT_FLOW_3,
        KEPT_FLOW_5,
        KEPT_FLOW_ALL,
        THREADS,
        GUESSES,
        MOVES,
    ],
};

const FEW_SIZES: &[u32] = &[20, 40, 60, 80, 100];
const BASIC_TO_PUSH_RELABEL: Curve = ToLowest("ford-fulkerson-basic", &["push-relabel"]);
const SINK_LAST_TO_PUSH_RELABEL: Curve = ToLowest(BASIC_SINK_LAST, &["push-relabel"]);
const PUSH_RELABEL_WINS: Test = Test(
    "On average, push-relabel is {} times as fast as Ford-Fulkerson.",
    Mean,
    BASIC_TO_PUSH_RELABEL,
    More,
);
const ORDER_MATTERS: Test = Test(
    "At the largest size, trying the sink last takes {} times as long as trying it first.",
    Last,
    ToLowest(BASIC_SINK_LAST, &["ford-fulkerson-basic"]),
    Above(2.0),
);
const PUSH_RELABEL_THEN_WINS: Test =
    Test("Push-relabel is then {} times as fast.", Last, SINK_LAST_TO_PUSH_RELABEL, More);

const EQUAL_DISKS: Experiment = Experiment {
    id: "retrieval-equal-disks",
    title: "Ford-Fulkerson against push-relabel, on equal disks",
    x: Axis::new("Disks at each site", ""),
    y: Axis::TIME,
    is_logarithmic: true,
    series: &["ford-fulkerson-basic", "push-relabel", "fast", BASIC_SINK_LAST],
    source: "Figure 5",
    claim: "Push-relabel scales far better: with 100 disks a site it is about 40 times as fast as \
            Ford-Fulkerson.",
    set_up: "Experiment 1: two sites of equal disks, an orthogonal allocation, and arbitrary queries \
             of load 2.",
    inputs: Inputs::Grid(1, Shape::Arbitrary, Load::Uniform),
    quick: Plan { xs: FEW_SIZES, runs: 12, size: 0 },
    full: Plan { xs: &[10, 20, 30, 40, 50, 60, 70, 80, 90, 100], runs: 1000, size: 0 },
    tests: &[
        PUSH_RELABEL_WINS,
        Test(
            "At the largest size it is {} times as fast.",
            Last,
            BASIC_TO_PUSH_RELABEL,
            Gain(40.0),
        ),
    ],
    account: Account {
        preset: Quick,
        verdict: Disagrees,
        gist: "Our disks try the sink first",
        cause: "Our search tries a disk's arc to the sink first, so a disk with room ends the path at \
                once. If it tries that arc last, the search first wanders through the buckets that \
                are already placed. The paper does not give its order.",
        see: None,
        tests: &[ORDER_MATTERS, PUSH_RELABEL_THEN_WINS],
    },
};

const RANGES: Experiment = Experiment {
    id: "retrieval-ranges",
    title: "Ford-Fulkerson against push-relabel, on range queries",
    claim: "Push-relabel is also the faster on queries of load 1.",
    set_up: "Experiment 1: two sites of equal disks, an orthogonal allocation, and range queries of \
             load 1.",
    inputs: Inputs::Grid(1, Shape::Range, Load::Natural),
    tests: &[PUSH_RELABEL_WINS],
    ..EQUAL_DISKS
};

const SMALL_QUERIES: Experiment = Experiment {
    id: "retrieval-small-queries",
    title: "Ford-Fulkerson against push-relabel, on small queries",
    claim: "On the small queries of load 3, Ford-Fulkerson is slightly faster below 60 disks, and \
            slower above.",
    set_up: "Experiment 1: two sites of equal disks, an orthogonal allocation, and arbitrary queries \
             of load 3, which have about one and a half buckets for each disk of a site.",
    inputs: Inputs::Grid(1, Shape::Arbitrary, Load::Small),
    quick: Plan { xs: FEW_SIZES, runs: 25, size: 0 },
    tests: &[
        Test(
            "With fewest disks, Ford-Fulkerson takes {} times as long as push-relabel.",
            First,
            BASIC_TO_PUSH_RELABEL,
            Less,
        ),
        Test("With most, it takes {} times as long.", Last, BASIC_TO_PUSH_RELABEL, More),
    ],
    account: Account {
        verdict: PartlyAgrees,
        gist: "A small query leaves no long paths",
        cause: "A disk reads about one bucket of such a query, so a search has nowhere to wander, in \
                either order of the arcs. Push-relabel still measures all heights for each guess.",
        tests: &[Test(
            "With most disks and the sink last, Ford-Fulkerson takes {} times as long as push-relabel.",
            Last,
            SINK_LAST_TO_PUSH_RELABEL,
            Less,
        )],
        ..EQUAL_DISKS.account
    },
    ..EQUAL_DISKS
};

const GENERAL_TO_PUSH_RELABEL: Curve = ToLowest("ford-fulkerson", &["push-relabel"]);

const MIXED_DISKS: Experiment = Experiment {
    id: "retrieval-mixed-disks",
    title: "Ford-Fulkerson against push-relabel, on mixed disks",
    series: &["ford-fulkerson", "push-relabel", "fast", SINK_LAST],
    source: "Figure 6",
    claim: "Push-relabel is also clearly faster with mixed disks, delays and loads, and its lead \
            grows with the size.",
    set_up: "Experiment 5: two sites of mixed disks with delays and loads, an orthogonal allocation, \
             and arbitrary queries of load 2.",
    inputs: Inputs::Grid(5, Shape::Arbitrary, Load::Uniform),
    tests: &[
        Test(
            "At the largest size, push-relabel is {} times as fast as Ford-Fulkerson.",
            Last,
            GENERAL_TO_PUSH_RELABEL,
            More,
        ),
        Test("That is {} times the ratio at the smallest.", Growth, GENERAL_TO_PUSH_RELABEL, More),
    ],
    account: agrees(
        Quick,
        "Disks are full, so paths are long",
        "Here Ford-Fulkerson allows one more read only when it is stuck. So most disks are full all \
         along, and paths are long even if a disk tries the sink first.",
    ),
    ..EQUAL_DISKS
};

const MOVES_ID: &str = "retrieval-moves";
const GUESSES_ID: &str = "retrieval-guesses";
const KEEPING_PAYS: Test =
    Test("Keeping the flow is {} times as fast on average.", Mean, Average, More);
const ORTHOGONAL_GAINS_MOST: Test = Test(
    "The orthogonal speed-up is {} times the better of the others.",
    Mean,
    ToHighest("orthogonal", &["dependent", "random"]),
    More,
);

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
    inputs: Inputs::KeptFlow(Some(1), Shape::Arbitrary),
    quick: Plan { xs: FEW_SIZES, runs: 8, size: 0 },
    tests: &[Test(
        "For the allocation that gains most, keeping the flow is {} times as fast.",
        Mean,
        Top,
        Gain(1.3),
    )],
    account: Account {
        see: Some(MOVES_ID),
        ..agrees(
            Quick,
            "Only a failed guess leaves flow to keep",
            "Only a guess that is too short leaves flow to keep. With equal disks, that happens mostly \
             under the dependent allocation, which spreads a query least evenly.",
        )
    },
    ..EQUAL_DISKS
};

const KEPT_FLOW_RANGES: Experiment = Experiment {
    id: "retrieval-kept-flow-ranges",
    title: "Keeping the flow against the black box, on range queries",
    claim: "On range queries over equal disks, keeping the flow is about 1.3 times as fast with the \
            orthogonal allocation.",
    set_up: "Experiment 1: two sites of equal disks, and range queries of load 1.",
    inputs: Inputs::KeptFlow(Some(1), Shape::Range),
    tests: &[Test(
        "With the orthogonal allocation, keeping the flow is {} times as fast.",
        Mean,
        Series("orthogonal"),
        Gain(1.3),
    )],
    account: Account {
        verdict: Disagrees,
        gist: "There is no flow to keep",
        cause: "Our orthogonal allocation spreads a range so evenly that the search has next to no \
                flow to keep: both methods make the same number of pushes and relabels. The paper \
                only cites its allocation, and reports that it needs extra steps on ranges.",
        ..KEPT_FLOW_1.account
    },
    ..KEPT_FLOW_1
};

const KEPT_FLOW_3: Experiment = Experiment {
    id: "retrieval-kept-flow-3",
    title: "Keeping the flow against the black box, on hard disks and SSDs",
    source: "Figure 8",
    claim: "Keeping the flow is faster, and gains most with the orthogonal allocation.",
    set_up: "Experiment 3: a site of hard disks and one of SSDs, and arbitrary queries of load 1.",
    inputs: Inputs::KeptFlow(Some(3), Shape::Arbitrary),
    tests: &[KEEPING_PAYS, ORTHOGONAL_GAINS_MOST],
    account: Account {
        verdict: PartlyAgrees,
        gist: "Orthogonal needs no more steps",
        cause: "The paper's orthogonal allocation gains most because its search takes most steps. \
                Ours takes no more steps than the other two, so the winner here is a matter of chance.",
        see: Some(GUESSES_ID),
        ..KEPT_FLOW_1.account
    },
    ..KEPT_FLOW_1
};

const KEPT_FLOW_5: Experiment = Experiment {
    id: "retrieval-kept-flow-5",
    title: "Keeping the flow against the black box, with delays and loads",
    source: "Figure 9",
    claim: "Keeping the flow is up to 2.5 times as fast, and gains more as the system grows.",
    set_up: "Experiment 5: two sites of mixed disks with delays and loads, and arbitrary queries of \
             load 1.",
    inputs: Inputs::KeptFlow(Some(5), Shape::Arbitrary),
    // The trend is slight, and shows only over the paper's whole range and many inputs.
    quick: Plan { xs: &[10, 40, 70, 100], runs: 24, size: 0 },
    tests: &[
        KEEPING_PAYS,
        Test("At best it is {} times as fast.", Highest, Top, Gain(2.5)),
        Test(
            "The speed-up at the largest size is {} times that at the smallest.",
            Growth,
            Average,
            More,
        ),
    ],
    account: Account {
        gist: "Many guesses, so much to keep",
        cause: "Mixed disks need many guesses, and keeping the flow saves most of the pushes and \
                relabels. The time falls by less, as every guess still measures all the heights.",
        ..KEPT_FLOW_1.account
    },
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
    inputs: Inputs::KeptFlow(None, Shape::Arbitrary),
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
    account: Account {
        gist: "Experiment 5 takes no more steps",
        cause: "The paper's experiment 5 gains most because its search takes most steps. Ours takes \
                about as many in experiments 2 to 5, and saves most work in the fourth.",
        ..KEPT_FLOW_3.account
    },
    ..KEPT_FLOW_1
};

const GUESSES: Experiment = Experiment {
    id: GUESSES_ID,
    title: "The steps of the search, counted",
    y: FLOWS,
    source: OURS,
    claim: "Neither the orthogonal allocation nor experiment 5 makes the search longer.",
    quick: Plan { runs: 40, ..KEPT_FLOW_ALL.quick },
    tests: &[
        Test(
            "The orthogonal allocation takes at most {} times the steps of the others.",
            Highest,
            ToHighest("orthogonal", &["dependent", "random"]),
            Below(1.05),
        ),
        Test("Experiment 5 takes {} times the most of the others.", Lead, Average, Below(1.05)),
    ],
    account: agrees(
        Quick,
        "Halving sets the number of steps",
        "Most steps halve the interval, so their number follows the ratio of the slowest disk to the \
         fastest. Allocations, delays and loads hardly change that.",
    ),
    ..KEPT_FLOW_ALL
};

const MOVES: Experiment = Experiment {
    id: MOVES_ID,
    title: "The work that keeping the flow saves, counted",
    y: MOVES_SAVED,
    series: &["orthogonal", "dependent", "random", ON_RANGES],
    claim: "Keeping the flow saves nothing on ranges over equal disks, and most of the work on mixed \
            disks, with or without delays.",
    tests: &[
        Test(
            "On ranges in experiment 1, the black box does {} times the work.",
            First,
            Series(ON_RANGES),
            Below(1.05),
        ),
        Test("In experiment 5 it does {} times the work.", Last, Average, Above(2.0)),
        Test("That is {} times the best of the other experiments.", Lead, Average, Below(1.05)),
    ],
    account: agrees(
        Quick,
        "Counts, which no clock blurs",
        "A guess that is too short places most buckets. The black box places them again for every \
         later guess.",
    ),
    ..GUESSES
};

const QUERY_SIZES: &[u32] = &[1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000, 10_000];
const PARALLEL: Curve = Series("push-relabel-parallel");

const THREADS: Experiment = Experiment {
    id: "retrieval-threads",
    title: "Several threads against one",
    x: Axis::new("Buckets in the query", ""),
    series: &["push-relabel-parallel", ONE_THREAD],
    source: "Figure 10",
    claim: "Two threads are 1.2 times as fast as one on average, and 1.7 times at best.",
    set_up: "Experiment 5 with {} disks at each site, an orthogonal allocation, and arbitrary queries.",
    inputs: Inputs::Threads,
    quick: Plan { xs: QUERY_SIZES, runs: 5, size: 100 },
    full: Plan { xs: QUERY_SIZES, runs: 100, size: 100 },
    tests: &[
        Test("The threads are {} times as fast as one on average.", Mean, PARALLEL, Gain(1.2)),
        Test("At best they are {} times as fast.", Highest, PARALLEL, Gain(1.7)),
    ],
    account: Account {
        preset: Quick,
        verdict: Disagrees,
        gist: "A guess is too short to share",
        cause: "The paper compares parallel C at -O3 with sequential C++ on LEDA at -O1. Ours are \
                compiled alike, and the parallel code's atomic operations make it the slower on one \
                thread. A guess lasts well under a millisecond, and more threads do not win that back.",
        see: None,
        tests: &[
            Test(
                "On one thread, the parallel code is {} times as fast as the sequential.",
                Mean,
                Series(ONE_THREAD),
                Less,
            ),
            Test(
                "The other threads make it {} times as fast as that.",
                Mean,
                ToLowest("push-relabel-parallel", &[ONE_THREAD]),
                Below(1.2),
            ),
        ],
    },
    ..KEPT_FLOW_1
};
