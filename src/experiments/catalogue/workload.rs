//! Kayyoor, Deshpande and Khuller, section 5.

use super::*;
use crate::{
    experiments::trials::workload::{LITERAL, Varied},
    problems::workload::generate::Schema,
};

pub const PAPER: Paper = Paper {
    gist: "LMBR is the best, as claimed. Our shortcuts make it quick, and our snowflake is easier.",
    experiments: &[
        PARTITIONS,
        TIME,
        QUERY_SIZE,
        QUERIES,
        DENSITY,
        THREE_WAY_QUERIES,
        THREE_WAY_QUERY_SIZE,
        THREE_WAY_DENSITY,
        SNOWFLAKE,
        SNOWFLAKE_TIME,
        TPCH,
        TPCH_TIME,
        CIRCUITS,
        FEW_QUERIES,
    ],
};

const OTHERS: &[&str] = &["ihpa", "ds", "pra", "hpa", "random"];
const LMBR_WINS: Test =
    Test("LMBR's span is {} times the best of the others.", Mean, ToLowest("lmbr", OTHERS), Less);
const IHPA_IS_NEXT: Test = Test(
    "IHPA's is {} times the best of the rest.",
    Mean,
    ToLowest("ihpa", &["ds", "pra", "hpa", "random"]),
    Less,
);
const SPAN_GROWS: Test = Test(
    "From the first point to the last, LMBR's span grows {} times.",
    Growth,
    Series("lmbr"),
    More,
);

const LMBR_IS_BEST: Account = agrees(
    Full,
    "LMBR copies where it gains most",
    "LMBR may copy to any partition, and judges each small move by the true spans. IHPA and DS copy \
     only to the partitions that are left empty.",
);
const FEW_QUERIES_ID: &str = "workload-3way-few-queries";

const fn quick(xs: &'static [u32]) -> Plan {
    Plan { xs, runs: 1, size: 240 }
}

const fn full(xs: &'static [u32]) -> Plan {
    Plan { xs, runs: 10, size: 1000 }
}

const PARTITIONS: Experiment = Experiment {
    id: "workload-partitions",
    title: "Span against the number of partitions",
    x: Axis::new("Partitions", ""),
    y: Axis::new("Average span", ""),
    is_logarithmic: false,
    series: &["lmbr", "ihpa", "ds", "pra", "hpa", "random"],
    source: "Figure 6a",
    claim: "As room for copies grows, LMBR has the lowest span, and IHPA comes close behind.",
    set_up: "{} items that fill 20 partitions. Apart from what is varied, there are 40 partitions \
             and 4 queries an item, each of 3 to 11 items from a random graph of density 20.",
    inputs: Inputs::Workload(Schema::Random, 40, Varied::Partitions),
    quick: quick(&[20, 25, 35, 45]),
    full: full(&[20, 25, 30, 35, 40, 45]),
    tests: &[LMBR_WINS, IHPA_IS_NEXT],
    account: Account {
        preset: Full,
        verdict: PartlyAgrees,
        gist: "DS ties with IHPA on little room",
        cause: "IHPA and DS start from one partition, and both fill the empty partitions for the \
                queries that are split. With few to fill, they tie. IHPA pulls ahead only with many.",
        see: None,
        tests: &[
            Test(
                "IHPA's span is at most {} times DS's.",
                Highest,
                ToLowest("ihpa", &["ds"]),
                Below(1.01),
            ),
            Test("With most partitions it is {} times.", Last, ToLowest("ihpa", &["ds"]), Less),
        ],
    },
};

const TIME: Experiment = Experiment {
    id: "workload-time",
    title: "The time to place the items",
    y: Axis::TIME,
    is_logarithmic: true,
    series: &["lmbr", "ihpa", "ds", "pra", "hpa", "random", LITERAL],
    source: "Figure 6b",
    claim: "LMBR takes much longer than the other methods. We read that as over twice as long.",
    tests: &[Test(
        "With most partitions, LMBR takes {} times as long as the slowest other method.",
        Last,
        ToHighest("lmbr", OTHERS),
        Above(2.0),
    )],
    full: Plan { runs: 3, ..PARTITIONS.full },
    account: Account {
        preset: Full,
        verdict: Disagrees,
        gist: "Our LMBR takes shortcuts",
        cause: "After each move, the paper's pseudocode rates every pair of the destination again, and \
                each rating looks through all the queries. Ours keeps each partition's readers, and \
                rates only the pairs that may have improved.",
        see: None,
        tests: &[Test(
            "Without those shortcuts, it takes {} times as long as the slowest other method.",
            Last,
            ToHighest(LITERAL, OTHERS),
            Above(2.0),
        )],
    },
    ..PARTITIONS
};

const QUERY_SIZE: Experiment = Experiment {
    id: "workload-query-size",
    title: "Span against the size of queries",
    x: Axis::new("Items in a query", ""),
    source: "Figure 6c",
    claim: "Span rises quickly with the size of queries. LMBR and IHPA stay the best.",
    inputs: Inputs::Workload(Schema::Random, 40, Varied::QuerySize),
    quick: quick(&[2, 4, 7, 10]),
    full: full(&[2, 4, 6, 8, 10]),
    tests: &[SPAN_GROWS, LMBR_WINS, IHPA_IS_NEXT],
    account: LMBR_IS_BEST,
    ..PARTITIONS
};

const QUERIES: Experiment = Experiment {
    id: "workload-queries",
    title: "Span against the number of queries",
    x: Axis::new("Queries for each item", ""),
    source: "Figure 6d",
    claim: "Span rises with the number of queries, and LMBR is the best.",
    inputs: Inputs::Workload(Schema::Random, 40, Varied::QueriesPerItem),
    quick: quick(&[1, 2, 4, 7]),
    full: full(&[1, 3, 5, 7, 9, 11]),
    tests: &[SPAN_GROWS, LMBR_WINS],
    account: LMBR_IS_BEST,
    ..PARTITIONS
};

const DENSITY: Experiment = Experiment {
    id: "workload-density",
    title: "Span against the density of the items' graph",
    x: Axis::new("Edges for each item", ""),
    source: "Figure 6e",
    claim: "Span is low on a sparse graph, and rises with its density. LMBR is the best.",
    inputs: Inputs::Workload(Schema::Random, 40, Varied::Density),
    quick: quick(&[2, 5, 10, 20]),
    full: full(&[2, 5, 10, 15, 20]),
    tests: &[SPAN_GROWS, LMBR_WINS],
    account: LMBR_IS_BEST,
    ..PARTITIONS
};

const THREE_WAY_QUERIES: Experiment = Experiment {
    id: "workload-3way-queries",
    title: "Three copies: span against the number of queries",
    series: &["pra-3way", "sda-3way", "ihpa-3way", "random-3way", "hpa"],
    source: "Figure 6f",
    claim: "With exactly three copies of each item, PRA is always better than SDA, random copies and \
            no copies.",
    set_up: "{} items, whose three copies fill 60 partitions. Apart from what is varied, there are 4 \
             queries an item, each of 3 to 11 items from a random graph of density 20.",
    inputs: Inputs::Workload(Schema::Random, 60, Varied::QueriesPerItem),
    tests: &[
        Test("PRA's span is {} times the best of those on average.", Mean, PRA_TO_RIVALS, Less),
        Test("At worst it is {} times.", Highest, PRA_TO_RIVALS, Less),
    ],
    account: Account {
        preset: Full,
        verdict: PartlyAgrees,
        gist: "SDA wins if items are in few queries",
        cause: "At the first point an item is in only seven or eight queries. Dealing so few out \
                evenly, as SDA does, is as good as grouping them by hitting set, or better.",
        see: Some(FEW_QUERIES_ID),
        tests: &[],
    },
    ..QUERIES
};

const PRA_TO_RIVALS: Curve = ToLowest("pra-3way", &["sda-3way", "random-3way", "hpa"]);

const THREE_WAY_QUERY_SIZE: Experiment = Experiment {
    id: "workload-3way-query-size",
    title: "Three copies: span against the size of queries",
    x: QUERY_SIZE.x,
    source: "Figure 6g",
    inputs: Inputs::Workload(Schema::Random, 60, Varied::QuerySize),
    quick: QUERY_SIZE.quick,
    full: QUERY_SIZE.full,
    ..THREE_WAY_QUERIES
};

const THREE_WAY_DENSITY: Experiment = Experiment {
    id: "workload-3way-density",
    title: "Three copies: span against the density of the items' graph",
    x: DENSITY.x,
    source: "Figure 6h",
    inputs: Inputs::Workload(Schema::Random, 60, Varied::Density),
    quick: DENSITY.quick,
    full: DENSITY.full,
    account: agrees(
        Full,
        "Items are in many queries",
        "An item is in about 28 queries here. Among so many, it pays to put those that go together on one copy.",
    ),
    ..THREE_WAY_QUERIES
};

const SNOWFLAKE: Experiment = Experiment {
    id: "workload-snowflake",
    title: "Span on a snowflake schema",
    source: "Figure 7a",
    claim: "LMBR is the best. With 45 partitions its span is 1.5, against 3.5 without copies.",
    set_up: "{} columns that fill 20 partitions, and twice as many queries. The paper does not list \
             its queries: ours are random connected sets of 3 to 11 columns.",
    inputs: Inputs::Workload(Schema::Snowflake, 40, Varied::Partitions),
    quick: Plan { size: 600, ..PARTITIONS.quick },
    full: Plan { size: 2000, ..PARTITIONS.full },
    tests: &[
        LMBR_WINS,
        Test(
            "With most partitions it is {} times the span without copies.",
            Last,
            ToLowest("lmbr", &["hpa"]),
            Gain(0.43),
        ),
    ],
    account: Account {
        preset: Full,
        verdict: PartlyAgrees,
        gist: "Our queries leave less to gain",
        cause: "The paper does not list its queries, and ours are easier to keep together. LMBR brings \
                their span down to about 1, which is the least possible, but it starts far below 3.5.",
        see: None,
        tests: &[
            Test("Without copies the span is only {}.", Last, Series("hpa"), Below(1.66)),
            Test("LMBR's is {}.", Last, Series("lmbr"), Below(1.05)),
        ],
    },
    ..PARTITIONS
};

const SNOWFLAKE_TIME: Experiment = Experiment {
    id: "workload-snowflake-time",
    title: "The time to place a snowflake",
    source: "Figure 7b",
    set_up: SNOWFLAKE.set_up,
    inputs: SNOWFLAKE.inputs,
    quick: SNOWFLAKE.quick,
    full: Plan { runs: 3, ..SNOWFLAKE.full },
    ..TIME
};

const TPCH: Experiment = Experiment {
    id: "workload-tpch",
    title: "Span with columns of very unequal sizes",
    source: "Figure 8a",
    claim: "LMBR is still the best when the columns' sizes are as skewed as those of TPC-H.",
    set_up: "{} columns that fill 20 partitions, and twice as many queries. The sizes are TPC-H's row \
             counts times typical widths, and the queries are ours, as in the snowflake.",
    inputs: Inputs::Workload(Schema::Tpch, 40, Varied::Partitions),
    tests: &[LMBR_WINS],
    account: LMBR_IS_BEST,
    ..SNOWFLAKE
};

const TPCH_TIME: Experiment = Experiment {
    id: "workload-tpch-time",
    title: "The time to place unequal columns",
    source: "Figure 8b",
    set_up: TPCH.set_up,
    inputs: TPCH.inputs,
    ..SNOWFLAKE_TIME
};

const ONCE: Plan = Plan { xs: &[], runs: 1, size: 0 };

const CIRCUITS: Experiment = Experiment {
    id: "workload-circuits",
    title: "Span on circuits, from your hMETIS files",
    x: Axis::new("File, in the order given", ""),
    source: "Figure 9",
    claim: "On the ISPD98 circuits, LMBR's span is close to 1, which we read as under 1.1. Most other \
            methods are 20% to 40% worse.",
    set_up: "Each file's items fill 20 partitions, of 35. The paper uses ibm01 to ibm10 of the ISPD98 \
             suite, which are not included here.",
    inputs: Inputs::Files,
    quick: ONCE,
    full: ONCE,
    tests: &[
        Test("LMBR's span is at most {}.", Highest, Series("lmbr"), Below(1.1)),
        Test(
            "IHPA, DS, PRA and HPA average {} times that.",
            Mean,
            MeanTo(&["ihpa", "ds", "pra", "hpa"], "lmbr"),
            Gain(1.3),
        ),
    ],
    account: Account {
        preset: Full,
        verdict: PartlyAgrees,
        gist: "Our partitions leave less to gain",
        cause: "On ibm01, ibm02 and ibm10, our partitioner alone is within 20% of LMBR on average. The \
                other methods start from its partition and add copies, so they are closer still.",
        see: None,
        tests: &[Test(
            "Without copies, the span is {} times LMBR's.",
            Mean,
            ToLowest("hpa", &["lmbr"]),
            Below(1.2),
        )],
    },
    ..PARTITIONS
};

const FEW_QUERIES: Experiment = Experiment {
    id: FEW_QUERIES_ID,
    title: "Three copies: PRA against SDA, with few queries",
    x: Axis::new("Queries for 100 items", ""),
    series: &["pra-3way", "sda-3way"],
    source: OURS,
    claim: "The fewer queries an item is in, the better dealing them out at random does against PRA.",
    inputs: Inputs::Workload(Schema::Random, 60, Varied::QueriesPerHundredItems),
    quick: quick(&[25, 50, 100, 200]),
    full: Plan { runs: 3, ..full(&[25, 50, 100, 200]) },
    tests: &[
        Test(
            "With fewest queries, PRA's span is {} times SDA's.",
            First,
            ToLowest("pra-3way", &["sda-3way"]),
            More,
        ),
        Test("With most, it is {} times.", Last, ToLowest("pra-3way", &["sda-3way"]), Less),
    ],
    account: agrees(
        Full,
        "Where SDA beats PRA",
        "If an item is in three queries or fewer, SDA gives each a copy of its own, and little ties \
         the queries together. PRA puts queries on one copy even when others are free.",
    ),
    ..THREE_WAY_QUERIES
};
