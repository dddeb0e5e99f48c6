//! Lin, Chen and Chang, section 4. Their MCMFR refuses a cluster of this size, so `optimal` stands in.

use super::*;
use crate::experiments::trials::racks::{EVERY_NODE, UNLIMITED, Varied};

pub const PAPER: Paper = Paper {
    gist: "We get its figures for Hadoop. HQFR cannot lose as it says, as space is never short.",
    experiments: &[
        COST,
        COST_ALIKE,
        RECOVERY,
        WORST_RECOVERY,
        VIOLATIONS,
        VIOLATIONS_ALIKE,
        TIME,
        CROWDED,
        EVERY_LINK,
    ],
};

const REQUESTS: &[u32] = &[500, 1000, 1500, 2000, 2500];

const fn hadoop_costs(ratio: f64) -> Test {
    Test("Hadoop's rule costs {} times HQFR.", Mean, ToLowest("hadoop", &["hqfr"]), Gain(ratio))
}

const fn combining_costs(ratio: f64) -> Test {
    Test(
        "C-MCMFR costs {} times the optimum.",
        Mean,
        ToLowest("c-mcmfr", &["optimal"]),
        Gain(ratio),
    )
}

const fn optimum_saves(ratio: f64) -> Test {
    Test(
        "The optimum's figure is {} times HQFR's.",
        Mean,
        ToLowest("optimal", &["hqfr"]),
        Gain(ratio),
    )
}

const fn hadoop_is_late(percent: f64) -> Test {
    Test("Hadoop's rule leaves {}% of copies late.", Mean, Series("hadoop"), About(percent))
}

const NO_CONTENTION: Account = Account {
    preset: Full,
    verdict: PartlyAgrees,
    gist: "Space is never short",
    cause: "HQFR loses only when earlier requests fill the nodes that later ones need. In the paper's \
            set-up, at most 5,000 copies share about 87,500 slots. So HQFR gets what every request \
            would get with the cluster to itself, which no method can beat. As a rack's devices are \
            alike, merging them costs C-MCMFR next to nothing either.",
    see: Some("racks-crowded"),
    tests: &[Test(
        "With unlimited space, the optimum's figure is {} times HQFR's.",
        Mean,
        ToLowest(UNLIMITED, &["hqfr"]),
        Same,
    )],
};

const COST: Experiment = Experiment {
    id: "racks-cost",
    title: "Replication cost, with 36 types of device",
    x: Axis::new("Requests", ""),
    y: Axis::new("Cost", "s"),
    is_logarithmic: false,
    series: &["optimal", "hqfr", "c-mcmfr", "hadoop", "random", UNLIMITED],
    source: "Figure 9b",
    claim: "Hadoop's rule costs 3.79 times as much as MCMFR, which costs 44% less than HQFR. So \
            Hadoop's costs 2.12 times HQFR. C-MCMFR costs 1.36 times MCMFR.",
    set_up: "{} idle nodes in 100 racks, 2 replicas, and 6 types each of disk and link. A copy takes \
             its holder's disk time, and one transfer at the slower end's rate, which is our reading \
             of the paper. The optimum stands in for MCMFR.",
    inputs: Inputs::Cluster(Varied::Requests(6)),
    quick: Plan { xs: REQUESTS, runs: 4, size: 3500 },
    full: Plan { xs: REQUESTS, runs: 50, size: 3500 },
    tests: &[hadoop_costs(2.12), combining_costs(1.36), optimum_saves(0.56)],
    account: NO_CONTENTION,
};

const COST_ALIKE: Experiment = Experiment {
    id: "racks-cost-9",
    title: "Replication cost, with 9 types of device",
    source: "Figure 9a",
    claim: "Hadoop's rule costs 2.47 times as much as MCMFR, which costs 29% less than HQFR. So \
            Hadoop's costs 1.75 times HQFR. C-MCMFR costs 1.21 times MCMFR.",
    set_up: "{} idle nodes in 100 racks, 2 replicas, and the 3 slowest types each of disk and link. A \
             copy takes its holder's disk time, and one transfer at the slower end's rate, which is \
             our reading of the paper. The optimum stands in for MCMFR.",
    inputs: Inputs::Cluster(Varied::Requests(3)),
    tests: &[hadoop_costs(1.75), combining_costs(1.21), optimum_saves(0.71)],
    ..COST
};

const RECOVERY: Experiment = Experiment {
    id: "racks-recovery",
    title: "The average time to recover a block",
    y: Axis::new("Average recovery", "s"),
    source: "Figure 10b",
    claim: "MCMFR recovers a block 79% sooner than Hadoop's rule, and more slowly as requests \
            compete for the best nodes.",
    tests: &[
        Test(
            "The optimum recovers in {} times Hadoop's time.",
            Mean,
            ToLowest("optimal", &["hadoop"]),
            Gain(0.21),
        ),
        Test(
            "With most requests it takes {} times as long as with fewest.",
            Growth,
            Series("optimal"),
            More,
        ),
    ],
    ..COST
};

const WORST_RECOVERY: Experiment = Experiment {
    id: "racks-worst-recovery",
    title: "The worst time to recover a block",
    y: Axis::new("Worst recovery", "s"),
    source: "Figure 12b",
    claim: "MCMFR's worst recovery is 21% shorter than that of Hadoop's rule, and 45% shorter than \
            HQFR's.",
    tests: &[
        Test(
            "The optimum's worst recovery is {} times Hadoop's.",
            Mean,
            ToLowest("optimal", &["hadoop"]),
            Gain(0.79),
        ),
        optimum_saves(0.55),
    ],
    ..COST
};

const FEWER_THAN_HQFR: Test = Test(
    "The optimum has {} times as many late copies as HQFR.",
    Mean,
    ToLowest("optimal", &["hqfr"]),
    Gain(0.22),
);
const FEWER_THAN_COMBINED: Test = Test(
    "It has {} times as many as C-MCMFR.",
    Mean,
    ToLowest("optimal", &["c-mcmfr"]),
    Gain(0.33),
);

const VIOLATIONS: Experiment = Experiment {
    id: "racks-violations",
    title: "Late copies, with 36 types of device",
    y: Axis::new("Late copies", "%"),
    source: "Figure 13b",
    claim: "Hadoop's rule leaves about 28% of copies late. MCMFR leaves at least 78% fewer than HQFR, \
            and 67% fewer than C-MCMFR.",
    tests: &[hadoop_is_late(28.0), FEWER_THAN_HQFR, FEWER_THAN_COMBINED],
    ..COST
};

const VIOLATIONS_ALIKE: Experiment = Experiment {
    id: "racks-violations-9",
    title: "Late copies, with 9 types of device",
    y: VIOLATIONS.y,
    source: "Figure 13a",
    claim: "Hadoop's rule leaves about 50% of copies late. MCMFR leaves at least 78% fewer than HQFR, \
            and 67% fewer than C-MCMFR.",
    tests: &[hadoop_is_late(50.0), FEWER_THAN_HQFR, FEWER_THAN_COMBINED],
    ..COST_ALIKE
};

const TIME: Experiment = Experiment {
    id: "racks-time",
    title: "The time to place the copies",
    y: Axis::TIME,
    is_logarithmic: true,
    series: &["optimal", "hqfr", "c-mcmfr", "hadoop", "random", EVERY_NODE],
    source: "Figure 14",
    claim: "HQFR takes longer than Hadoop's rule. C-MCMFR takes only 1.26 times as long as HQFR. (MCMFR \
            takes 6.4 times, but ours refuses this size, and the optimum's time says nothing of it.)",
    tests: &[
        Test(
            "HQFR takes {} times as long as Hadoop's rule.",
            Mean,
            ToLowest("hqfr", &["hadoop"]),
            More,
        ),
        Test(
            "C-MCMFR takes {} times as long as HQFR.",
            Mean,
            ToLowest("c-mcmfr", &["hqfr"]),
            Gain(1.26),
        ),
    ],
    account: Account {
        preset: Quick,
        verdict: PartlyAgrees,
        gist: "Our HQFR skips most nodes",
        cause: "Our HQFR looks at the first few nodes of each rack, where the paper's looks at every \
                node. The paper's ratio lies between those to the two.",
        see: None,
        tests: &[Test(
            "C-MCMFR takes {} times as long as an HQFR that looks at every node.",
            Mean,
            ToLowest("c-mcmfr", &[EVERY_NODE]),
            Below(1.26),
        )],
    },
    ..COST
};

const CROWDED: Experiment = Experiment {
    id: "racks-crowded",
    title: "Replication cost as space runs out",
    x: Axis::new("The most space on a node", "copies"),
    y: Axis::new("Cost, as a share of the optimum", "%"),
    series: &["optimal", "hqfr", "c-mcmfr"],
    source: OURS,
    claim: "HQFR falls behind the optimum once the copies need most of the space.",
    set_up: "{} nodes in 100 racks, and two requests of 2 replicas for every three nodes. A node's \
             space is drawn from 0 to the most, which in the paper is 50. Every link on the way takes \
             a block's time, so that requests differ in the nodes that they want.",
    inputs: Inputs::Cluster(Varied::Space),
    quick: Plan { xs: &[3, 4, 6, 10, 20], runs: 3, size: 3500 },
    full: Plan { xs: &[3, 4, 6, 10, 20, 50], runs: 50, size: 3500 },
    tests: &[
        Test(
            "With least space, HQFR costs {} times the optimum.",
            First,
            ToLowest("hqfr", &["optimal"]),
            More,
        ),
        Test("With most, it costs {} times.", Last, ToLowest("hqfr", &["optimal"]), Same),
    ],
    account: agrees(
        Full,
        "Here HQFR does lose",
        "Early requests take nodes that later ones need more. Only a flow moves them aside.",
    ),
    ..COST
};

const EVERY_LINK: Experiment = Experiment {
    id: "racks-every-link",
    title: "Replication cost, if every link takes a block's time",
    is_logarithmic: true,
    series: &["optimal", "hqfr", "c-mcmfr", "hadoop", "random"],
    source: OURS,
    claim: "Under this other reading of the paper, Hadoop's rule costs far more than its 2.12 times HQFR.",
    set_up: "{} nodes in a tree of 100 racks, 2 replicas, 6 types each of disk and link, and up to 50 \
             transfers under way. This is the lab's usual generator.",
    inputs: Inputs::Cluster(Varied::RequestsOverLinks),
    tests: &[Test(
        "Hadoop's rule costs {} times HQFR.",
        Mean,
        ToLowest("hadoop", &["hqfr"]),
        Above(10.0),
    )],
    account: agrees(
        Full,
        "Why we read the paper otherwise",
        "A random node is many links away, and some of those are slow. A rack next door is one link away.",
    ),
    ..COST
};
