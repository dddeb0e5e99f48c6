//! Each network algorithm's name, idea and pseudocode.

use super::Algorithm;
use crate::kind::narration::Method;

type Lines = &'static [(&'static str, &'static str)];

const CUT: Lines = &[("end", "read off the flow and its proof")];
const PRICES: Lines = &[("end", "the prices prove that none is cheaper")];

const AUGMENT: Lines = &[
    ("no-path", "  if there is no path, stop"),
    ("augment", "  send all that fits along the path"),
];

const FLOOD: Lines = &[
    ("flood", "fill every arc out of the source"),
    ("heights", "now and then, measure all heights"),
];

const DISCHARGE: Lines = &[
    ("push", "  push its excess downhill"),
    ("relabel", "  if stuck, lift the node"),
    ("gap", "  if a height empties, lift all above"),
];

const ON_THREADS: Lines = &[
    ("", "each thread, for each node it owns:"),
    ("push", "  push to a lower neighbour"),
    ("relabel", "  or, if stuck, lift the node"),
];

const SEARCH_TREES: Lines = &[
    ("short", "fill the paths of up to three arcs"),
    ("plant", "start a tree at each terminal"),
    ("", "repeat:"),
    ("grow", "  grow the trees until they touch"),
    ("no-path", "  if they cannot, stop"),
    ("augment", "  send all that fits along the path"),
    ("adopt", "  find each orphan a new parent"),
    ("free", "  or else take it out of its tree"),
];

const COST_SCALING: Lines = &[
    ("tighten", "for ε = …, 10, 1, 0.1, …:"),
    ("tighten", "  fill each arc that beats the prices"),
    ("update", "  now and then, reprice all nodes"),
    ("", "  while a node has excess:"),
    ("push", "    push it where that beats the prices"),
    ("lower", "    if stuck, lower its price"),
    ("prices", "  stop if whole prices fit the flow"),
];

const SIMPLEX: Lines = &[
    ("prices", "price unmet demand at a penalty"),
    ("enter", "while an arc beats the prices:"),
    ("pivot", "  send flow round the cycle it closes"),
    ("pivot", "  swap it for the arc that limits that"),
];

pub(super) fn method(algorithm: Algorithm) -> Method {
    let (label, family, summary, parts): (_, _, _, &[Lines]) = match algorithm {
        Algorithm::EdmondsKarp => (
            "Edmonds-Karp",
            "Augmenting paths",
            "Always fills a path of the fewest arcs, so the number of paths does not depend on the \
             capacities.",
            &[&[("", "repeat:"), ("search", "  search breadth first for the sink")], AUGMENT, CUT],
        ),
        Algorithm::FordFulkerson => (
            "Ford-Fulkerson",
            "Augmenting paths",
            "Fills any path that has room, until there is none. Here the search is depth first, and \
             the arcs out of the source take turns.",
            &[&[("", "repeat:"), ("search", "  search depth first for the sink")], AUGMENT, CUT],
        ),
        Algorithm::Dinic => (
            "Dinic",
            "Augmenting paths",
            "Sorts the nodes into levels, and fills all the shortest paths before it measures again.",
            &[
                &[
                    ("", "repeat:"),
                    ("levels", "  measure levels from the source"),
                    ("no-path", "  if the sink has none, stop"),
                    ("blocked", "  until every way up is blocked:"),
                    ("search", "    climb, one level an arc"),
                    ("augment", "    send all that fits along the path"),
                ],
                CUT,
            ],
        ),
        Algorithm::PushRelabel => (
            "Push-relabel, first in first out",
            "Push-relabel",
            "Floods the network and lets the excess run downhill, one node at a time. What cannot \
             reach the sink rises until it drains back.",
            &[FLOOD, &[("", "for the first node in the queue:")], DISCHARGE, CUT],
        ),
        Algorithm::HighestLabel => (
            "Push-relabel, highest first",
            "Push-relabel",
            "Always works on the highest node with excess, so that small amounts merge on the way \
             down and move on together.",
            &[FLOOD, &[("", "for the highest node with excess:")], DISCHARGE, CUT],
        ),
        Algorithm::PushRelabelParallel => (
            "Push-relabel on threads",
            "Push-relabel",
            "Real threads push at once, without locks. The replay is the order in which they \
             acted, so it differs from run to run.",
            &[FLOOD, ON_THREADS, CUT],
        ),
        Algorithm::PushRelabelSynchronous => (
            "Push-relabel on threads, in rounds",
            "Push-relabel",
            "Each thread owns some of the nodes, and they swap heights and pushes between rounds. \
             Every run on as many threads is the same.",
            &[
                &[("deal", "deal the nodes to the threads")],
                FLOOD,
                ON_THREADS,
                &[
                    ("exchange", "swap news after each round"),
                    ("back", "send what is stranded back"),
                ],
                CUT,
            ],
        ),
        Algorithm::BoykovKolmogorov => (
            "Boykov-Kolmogorov",
            "Augmenting paths",
            "Grows one tree from the source and one from the sink. Where they touch is a path. \
             The trees are then mended, and not started afresh.",
            &[SEARCH_TREES, CUT],
        ),
        Algorithm::CostScaling => (
            "Cost scaling",
            "Minimum cost",
            "Push-relabel with prices for heights. It finds a flow that is roughly the cheapest, \
             and then one that is ten times closer, until it is exact.",
            &[COST_SCALING, PRICES],
        ),
        Algorithm::ShortestPaths => (
            "Successive shortest paths",
            "Minimum cost",
            "Always fills the cheapest path, so the flow is the cheapest of its size at every step. \
             Prices keep the search free of negative costs.",
            &[
                &[
                    ("cycle", "find any cycle of negative cost"),
                    ("cancel", "  and fill it"),
                    ("prices", "set prices that no arc beats"),
                    ("", "repeat:"),
                    ("search", "  search, cheapest node first"),
                    ("no-path", "  if there is no path, stop"),
                    ("reprice", "  raise each price by its distance"),
                    ("augment", "  send all that fits along the path"),
                ],
                PRICES,
            ],
        ),
        Algorithm::CycleCancelling => (
            "Cycle cancelling",
            "Minimum cost",
            "Starts from any flow, and reroutes it round cycles of negative cost until none is left.",
            &[
                &[
                    ("augment", "find a flow, whatever it costs"),
                    ("cycle", "while a cycle has a negative cost:"),
                    ("cancel", "  send all that fits round it"),
                    ("prices", "set prices that no arc beats"),
                ],
                PRICES,
            ],
        ),
        Algorithm::NetworkSimplex => (
            "Network simplex",
            "Minimum cost",
            "Keeps a tree of arcs that fixes the prices. An arc that beats them enters the tree, \
             and pushes another out.",
            &[SIMPLEX, PRICES],
        ),
        Algorithm::Fast => (
            "Fast",
            "For large networks",
            "Without costs, push-relabel that leaves stranded excess until last. With costs, the \
             network simplex. A large network of the right shape gets Boykov-Kolmogorov or cost scaling.",
            &[
                FLOOD,
                &[("", "for the highest node with excess:")],
                DISCHARGE,
                &[("back", "send what is stranded back"), ("", "or, if there are costs:")],
                SIMPLEX,
                &[("shape", "or another method, if the shape suits")],
                CUT,
            ],
        ),
    };
    Method { label, family, summary, pseudocode: parts.concat() }
}
