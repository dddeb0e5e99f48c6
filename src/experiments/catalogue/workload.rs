//! Kayyoor, Deshpande and Khuller, section 5.

use super::*;
use crate::problems::workload::generate::Schema;

pub const ALL: &[Experiment] = &[
    PARTITIONS,
    TIME,
    QUERY_SIZE,
    QUERIES,
    DENSITY,
    THREE_WAY_QUERIES,
    THREE_WAY_QUERY_SIZE,
    THREE_WAY_DENSITY,
    SNOWFLAKE,
];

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
};

const TIME: Experiment = Experiment {
    id: "workload-time",
    title: "The time to place the items",
    y: Axis::TIME,
    is_logarithmic: true,
    source: "Figure 6b",
    claim: "LMBR takes much longer than the other methods. We read that as over twice as long.",
    tests: &[Test(
        "With most partitions, LMBR takes {} times as long as the slowest other method.",
        Last,
        ToHighest("lmbr", OTHERS),
        Above(2.0),
    )],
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
    ..THREE_WAY_QUERIES
};

const SNOWFLAKE: Experiment = Experiment {
    id: "workload-snowflake",
    title: "Span on a snowflake schema",
    source: "Figure 7",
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
            HalfOf(0.43),
        ),
    ],
    ..PARTITIONS
};
