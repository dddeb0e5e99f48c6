//! Lin, Chen and Chang, section 4. Their MCMFR refuses a cluster of this size, so `optimal` stands in.

use super::*;

pub const ALL: &[Experiment] = &[COST, COST_ALIKE, RECOVERY, WORST_RECOVERY, VIOLATIONS, TIME];

const REQUESTS: &[u32] = &[500, 1000, 1500, 2000, 2500];

const COST: Experiment = Experiment {
    id: "racks-cost",
    title: "Replication cost, with 36 types of device",
    x: Axis::new("Requests", ""),
    y: Axis::new("Cost", "s"),
    is_logarithmic: true,
    series: &["optimal", "hqfr", "c-mcmfr", "hadoop", "random"],
    source: "Figure 9b",
    claim: "Hadoop's rule costs 3.79 times as much as MCMFR, and C-MCMFR 1.36 times. MCMFR costs 44% \
            less than HQFR.",
    set_up: "{} nodes in 100 racks, 2 replicas, and 6 types each of disk and link. The optimum \
             stands in for MCMFR.",
    inputs: Inputs::Cluster(6),
    quick: Plan { xs: REQUESTS, runs: 2, size: 3500 },
    full: Plan { xs: REQUESTS, runs: 50, size: 3500 },
    tests: &[hadoop_costs(3.79), combining_costs(1.36), optimum_saves(0.56)],
};

const fn hadoop_costs(ratio: f64) -> Test {
    Test(
        "Hadoop's rule costs {} times the optimum.",
        Mean,
        ToLowest("hadoop", &["optimal"]),
        HalfOf(ratio),
    )
}

const fn combining_costs(ratio: f64) -> Test {
    Test(
        "C-MCMFR costs {} times the optimum.",
        Mean,
        ToLowest("c-mcmfr", &["optimal"]),
        HalfOf(ratio),
    )
}

const fn optimum_saves(ratio: f64) -> Test {
    Test(
        "The optimum's figure is {} times HQFR's.",
        Mean,
        ToLowest("optimal", &["hqfr"]),
        HalfOf(ratio),
    )
}

const COST_ALIKE: Experiment = Experiment {
    id: "racks-cost-9",
    title: "Replication cost, with 9 types of device",
    source: "Figure 9a",
    claim: "Hadoop's rule costs 2.47 times as much as MCMFR, and C-MCMFR 1.21 times. MCMFR costs 29% \
            less than HQFR.",
    set_up: "{} nodes in 100 racks, 2 replicas, and the 3 slowest types each of disk and link. The \
             optimum stands in for MCMFR.",
    inputs: Inputs::Cluster(3),
    tests: &[hadoop_costs(2.47), combining_costs(1.21), optimum_saves(0.71)],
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
            HalfOf(0.21),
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
            HalfOf(0.79),
        ),
        optimum_saves(0.55),
    ],
    ..COST
};

const VIOLATIONS: Experiment = Experiment {
    id: "racks-violations",
    title: "Copies that miss their deadlines",
    y: Axis::new("Late copies", "%"),
    is_logarithmic: false,
    source: "Figure 13b",
    claim: "Hadoop's rule leaves about 28% of copies late, far more than the paper's methods. MCMFR \
            leaves at least 78% fewer than HQFR, and 67% fewer than C-MCMFR.",
    tests: &[
        Test(
            "The optimum has {} times as many late copies as Hadoop's rule.",
            Mean,
            ToLowest("optimal", &["hadoop"]),
            Less,
        ),
        optimum_saves(0.22),
        Test("It is {} times C-MCMFR's.", Mean, ToLowest("optimal", &["c-mcmfr"]), HalfOf(0.33)),
    ],
    ..COST
};

const TIME: Experiment = Experiment {
    id: "racks-time",
    title: "The time to place the copies",
    y: Axis::TIME,
    source: "Figure 14",
    claim: "HQFR takes longer than Hadoop's rule, and MCMFR 6.4 times as long as HQFR. Merging racks \
            wins most of that back.",
    tests: &[
        Test(
            "HQFR takes {} times as long as Hadoop's rule.",
            Mean,
            ToLowest("hqfr", &["hadoop"]),
            More,
        ),
        Test(
            "The optimum takes {} times as long as HQFR.",
            Mean,
            ToLowest("optimal", &["hqfr"]),
            HalfOf(6.4),
        ),
        Test(
            "C-MCMFR takes {} times as long as the optimum.",
            Mean,
            ToLowest("c-mcmfr", &["optimal"]),
            Less,
        ),
    ],
    ..COST
};
