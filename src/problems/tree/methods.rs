//! Each tree algorithm's name, idea and pseudocode.

use super::Algorithm;
use crate::kind::narration::Method;

pub(super) fn method(algorithm: Algorithm) -> Method {
    let (label, summary, ranking) = match algorithm {
        Algorithm::Bchmc => (
            "Least extra cost (BCHMC)",
            "Costs storing and reading from the leaves up, then decides from the root down. When a \
             link overflows, the nodes that cost least extra store first.",
            "    rank by the extra cost of storing",
        ),
        Algorithm::Bchnr => (
            "Most requests (BCHNR)",
            "Costs from the leaves up, then decides from the root down. When a link overflows, the \
             nodes that send most requests store first.",
            "    rank by requests, most first",
        ),
        Algorithm::Bchnsc => (
            "Cheapest storage (BCHNSC)",
            "Costs from the leaves up, then decides from the root down. When a link overflows, the \
             children with the cheapest storage store first.",
            "    rank the children by storage cost",
        ),
        Algorithm::Bchnrs => (
            "Random child (BCHNRS)",
            "Costs from the leaves up, then decides from the root down. When a link overflows, \
             children store in a random order.",
            "    shuffle the children",
        ),
        Algorithm::Bchnv => (
            "The node itself (BCHNV)",
            "Costs from the leaves up, then decides from the root down. A node whose requests would \
             overflow a link stores, whatever that costs.",
            "    consider only the node itself",
        ),
        Algorithm::Optimal => return optimal(),
    };
    let pseudocode = vec![
        ("begin", "for each node, from the leaves up:"),
        ("table", "  store or read, for each holder above?"),
        ("overflow", "  if reading overflows a link:"),
        ("rank", ranking),
        ("pick", "    add replicas until the requests fit"),
        ("", "for each node, from the root down:"),
        ("decide", "  follow the row of its nearest holder"),
        ("end", "add up the cost"),
    ];
    Method { label, family: "Two phases, with a repair", summary, pseudocode }
}

fn optimal() -> Method {
    Method {
        label: "Optimal",
        family: "Exact",
        summary: "Keeps, for each subtree, every placement that no other beats in cost, in requests \
                  sent up and in how near it needs a copy. Nothing has to be repaired.",
        pseudocode: vec![
            ("begin", "for each node, from the leaves up:"),
            ("", "  store, or combine the children's plans"),
            ("front", "  keep the plans that fit, unless beaten"),
            ("", "for each node, from the root down:"),
            ("decide", "  follow the cheapest plan"),
            ("end", "add up the cost"),
        ],
    }
}
