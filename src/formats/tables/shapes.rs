//! The shapes of table, their fields, and the headings that people give those.

use Holds::{Counts, Name, Names, Number, Time, Word};

#[derive(Debug, PartialEq)]
pub struct Shape {
    /// Its template is `www/templates/SLUG.csv`.
    pub slug: &'static str,
    /// Follows "a" or "an".
    pub label: &'static str,
    pub about: &'static str,
    pub template: &'static str,
    /// The slugs of the shapes that it can be read with.
    pub companions: &'static [&'static str],
    /// Whether it makes a scenario without a companion.
    pub stands_alone: bool,
    pub fields: &'static [Field],
}

#[derive(Debug, PartialEq)]
pub struct Field {
    pub label: &'static str,
    pub(super) holds: Holds,
    pub(super) need: Need,
    /// Headings without case, spaces or units, the likeliest first.
    pub(super) names: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Holds {
    Name,
    /// In several columns, or listed in a cell.
    Names,
    Word,
    Number,
    /// In several columns, each named after what it counts.
    Counts,
    /// In milliseconds, unless it says otherwise.
    Time,
}

/// A text says what is assumed in a value's place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Need {
    Required,
    /// A missing column or an empty cell gets a warning.
    Expected(&'static str),
    /// An empty cell gets a warning.
    Whole(&'static str),
    Optional,
}

impl Field {
    pub fn is_required(&self) -> bool {
        self.need == Need::Required
    }

    /// Whether several columns may hold it.
    pub fn repeats(&self) -> bool {
        matches!(self.holds, Names | Counts)
    }
}

const fn field(label: &'static str, holds: Holds, need: Need, names: &'static str) -> Field {
    Field { label, holds, need, names }
}

const NODE: &str = "node hostname host server machine datanode vertex child site location";
const ACCESS: &str = "access accesstime readtime readlatency latency disklatency servicetime \
                      seektime seek responsetime avglatency averagelatency time diskms";

#[rustfmt::skip]
pub static SHAPES: [Shape; 10] = {
    use Need::{Expected, Optional, Required, Whole};
    [
        Shape {
            slug: "arcs",
            label: "arc list",
            about: "A network: one row for each arc, from one node to another.",
            template: include_str!("../../../www/templates/arcs.csv"),
            companions: &["supplies"],
            stands_alone: true,
            fields: &[
                field("From", Name, Required, "from fromnode source sourcenode src tail origin \
                    start startnode fromhost sourcehost srchost srcnode u"),
                field("To", Name, Required, "to tonode target targetnode destination \
                    destinationnode dest dst head end endnode sink tohost destinationhost \
                    dsthost dstnode v"),
                field("Capacity", Number, Expected("no limit"), "capacity cap upper upperbound \
                    maxflow maxcapacity max maximum bandwidth limit throughput weight"),
                field("Cost", Number, Whole("0"),
                    "cost unitcost costperunit price unitprice weight"),
                field("Lower bound", Number, Optional, "lower lowerbound minflow min minimum low"),
            ],
        },
        Shape {
            slug: "supplies",
            label: "supply table",
            about: "What each node of an arc list sends or needs.",
            template: include_str!("../../../www/templates/supplies.csv"),
            companions: &["arcs"],
            stands_alone: false,
            fields: &[
                field("Node", Name, Required, NODE),
                field("Supply", Number, Optional, "supply netsupply balance production"),
                field("Demand", Number, Optional, "demand need consumption"),
            ],
        },
        Shape {
            slug: "replicas",
            label: "replica list",
            about: "Which disks hold each block: one row for each copy, or for each block.",
            template: include_str!("../../../www/templates/replicas.csv"),
            companions: &["disks", "reads"],
            stands_alone: true,
            fields: &[
                field("Block", Name, Required, "block bucket chunk shard blk data dataitem \
                    object item file key partition extent pg tablet segment dataset"),
                field("Disk", Names, Required, "disk drive device osd volume ionode storagenode \
                    datanode node hostname host server location holder storedon disklist \
                    replica copy copies"),
                field("Access time", Time, Optional, "access accesstime readtime latency"),
                field("Site", Name, Optional, "site datacentre datacenter dc region zone"),
            ],
        },
        Shape {
            slug: "disks",
            label: "disk table",
            about: "How fast and how busy each disk of a replica list is.",
            template: include_str!("../../../www/templates/disks.csv"),
            companions: &["replicas"],
            stands_alone: false,
            fields: &[
                field("Disk", Name, Required,
                    "disk drive device osd volume datanode node hostname host server"),
                field("Access time", Time, Required, ACCESS),
                field("Load", Time, Optional, "load initialload backlog queue queuetime busy"),
                field("Site", Name, Optional, "site datacentre datacenter dc region zone location"),
                field("Site's delay", Time, Optional,
                    "delay sitedelay networkdelay networklatency sitelatency rtt"),
                field("Offline", Word, Optional, "offline failed down"),
                field("Status", Word, Optional, "status state online available health up"),
            ],
        },
        Shape {
            slug: "reads",
            label: "read list",
            about: "Which blocks of a replica list each compute node reads.",
            template: include_str!("../../../www/templates/reads.csv"),
            companions: &["replicas"],
            stands_alone: false,
            fields: &[
                field("Reader", Name, Required,
                    "computenode reader client worker consumer compute task process rank job"),
                field("Block", Names, Required,
                    "block bucket chunk shard data dataitem read need object item file dataset"),
            ],
        },
        Shape {
            slug: "parents",
            label: "parent list",
            about: "A tree: one row for each node, with its parent and its reads of each object.",
            template: include_str!("../../../www/templates/parents.csv"),
            companions: &["sizes"],
            stands_alone: true,
            fields: &[
                field("Node", Name, Required, NODE),
                field("Parent", Name, Required,
                    "parent parentnode parenthost parentsite upstream uplink"),
                field("Distance", Number, Whole("1"),
                    "distance dist linkcost transfercost length latency"),
                field("Bandwidth", Number, Optional, "bandwidth bw linkcapacity maxrequests"),
                field("Storage cost", Number, Expected("1"), "storagecost storage cost price"),
                field("Hop limit", Number, Optional, "maxhops hoplimit hops maximumhops qos"),
                field("Reads", Counts, Optional, "read readcount request hits demand"),
            ],
        },
        Shape {
            slug: "inventory",
            label: "rack inventory",
            about: "A cluster: one row for each node, with its rack and its room for copies.",
            template: include_str!("../../../www/templates/inventory.csv"),
            companions: &["requests"],
            stands_alone: true,
            fields: &[
                field("Node", Name, Required, "node hostname host server machine datanode"),
                field("Rack", Name, Required, "rack cabinet racklocation faultdomain"),
                field("Space", Number, Expected("room for every block"), "space freespace \
                    freeslots slots freeblocks free room available capacity"),
                field("Disk time", Time, Expected("1 ms"), "disktime diskms disklatency \
                    diskaccesstime writetime writelatency access accesstime latency"),
                field("Rack's parent", Name, Optional,
                    "parent parentrack rackparent racksparent parentswitch uplink switch"),
                field("Link time", Time, Optional,
                    "link linktime linklatency linkdelay uplinklatency uplinkms networklatency"),
            ],
        },
        Shape {
            slug: "requests",
            label: "request table",
            about: "The blocks to copy in a rack inventory: where each is, and its deadline.",
            template: include_str!("../../../www/templates/requests.csv"),
            companions: &["inventory"],
            stands_alone: false,
            fields: &[
                field("Request", Name, Optional, "request block application app job file"),
                field("Node", Name, Required,
                    "node hostname host server machine datanode requester origin source"),
                field("Deadline", Time, Required, "deadline qos sla slo maxlatency timelimit"),
            ],
        },
        Shape {
            slug: "queries",
            label: "query log",
            about: "What each query reads: one row for each query, or for each of its items.",
            template: include_str!("../../../www/templates/queries.csv"),
            companions: &["sizes"],
            stands_alone: true,
            fields: &[
                field("Query", Name, Optional,
                    "query qid transaction txn statement request session sql"),
                field("Item", Names, Required, "item table key object relation column tuple \
                    record file block shard data dataitem tablesread tablesused tablesaccessed \
                    itemlist"),
                field("Weight", Number, Whole("1"),
                    "weight count frequency freq calls executions runs hits"),
            ],
        },
        Shape {
            slug: "sizes",
            label: "size table",
            about: "The size of each item of a query log, or of each object of a parent list.",
            template: include_str!("../../../www/templates/sizes.csv"),
            companions: &["queries", "parents"],
            stands_alone: false,
            fields: &[
                field("Item", Name, Required,
                    "item table key object relation column file block shard data dataitem"),
                field("Size", Number, Required, "size itemsize tablesize objectsize bytes rows"),
            ],
        },
    ]
};

impl Shape {
    /// "an arc list".
    pub(super) fn with_article(&self) -> String {
        format!("{} {}", if self.label.starts_with('a') { "an" } else { "a" }, self.label)
    }
}
