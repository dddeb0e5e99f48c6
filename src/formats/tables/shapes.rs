//! The shapes of table, their fields, and the headings that people give those.

use Holds::{Counts, Name, Names, Number, Part, Time, Word, Words};

#[derive(Debug, PartialEq)]
pub struct Shape {
    /// Its template is `www/templates/SLUG.csv`.
    pub slug: &'static str,
    /// Follows "a" or "an".
    pub label: &'static str,
    /// The kinds of scenario that it can be part of.
    pub kinds: &'static [&'static str],
    /// Whether no two rows have the same name in its first field.
    pub(super) is_keyed: bool,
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
    /// In one column, or in several that are joined.
    Name,
    /// In several columns, or listed in a cell.
    Names,
    /// More of the name in the [`Names`] field of this position, such as the host of a disk.
    Part(usize),
    Word,
    /// A state in each of several columns, any of which may rule its row out.
    Words,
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
        matches!(self.holds, Name | Names | Part(_) | Counts | Words)
    }

    /// Whether it is an end of an arc, whose heading says so first: "from_city".
    pub(super) fn is_an_end(&self) -> bool {
        matches!(self.label, "From" | "To")
    }
}

const fn field(label: &'static str, holds: Holds, need: Need, names: &'static str) -> Field {
    Field { label, holds, need, names }
}

pub(super) const BLOCK: &str = "block bucket chunk shard blk partition pg pgstat placementgroup tablet \
                                segment extent range slice vnode stripe data dataitem object item \
                                file key dataset regionid starttoken tokenrange hashslot stream topic";
const NODE: &str = "node hostname host server machine datanode vertex child site location city";
const SITE: &str =
    "site datacentre datacenter dc region zone az rack location campus building room";
const OFFLINE: &str = "offline failed down dead stale isfuture";
const STATUS: &str = "status state shardstate replicastate online available health healthy alive \
                      active up insync synced uptodate";
const ACCESS: &str = "access accesstime readtime readlatency latency disklatency servicetime \
                      seektime seek responsetime avglatency averagelatency time diskms";

#[rustfmt::skip]
pub static SHAPES: [Shape; 10] = {
    use Need::{Expected, Optional, Required, Whole};
    [
        Shape {
            slug: "arcs",
            label: "arc list",
            kinds: &["network"],
            is_keyed: false,
            about: "A network: one row for each arc, from one node to another.",
            template: include_str!("../../../www/templates/arcs.csv"),
            companions: &["supplies"],
            stands_alone: true,
            fields: &[
                field("From", Name, Required, "from fromnode source sourcenode src tail origin \
                    start startnode fromhost sourcehost srchost srcnode u node1 nodea vertex1 \
                    sender supplier i"),
                field("To", Name, Required, "to tonode target targetnode destination \
                    destinationnode dest dst head end endnode sink tohost destinationhost \
                    dsthost dstnode v node2 nodeb vertex2 receiver j"),
                field("Capacity", Number, Expected("no limit"), "capacity cap upper upperbound \
                    maxflow maxcapacity max maximum bandwidth limit throughput maxcap ub mbps \
                    gbps uij weight value w c"),
                field("Cost", Number, Whole("0"),
                    "cost unitcost costperunit price unitprice toll fare cij weight"),
                field("Lower bound", Number, Whole("0"),
                    "lower lowerbound minflow mincapacity min minimum low lb"),
                field("Direction", Word, Whole("one way"),
                    "direction dir directed isdirected oneway isoneway edgetype type kind"),
                field("Undirected", Word, Whole("one way"), "undirected isundirected twoway istwoway \
                    bidirectional isbidirectional bothways both mutual duplex symmetric reversible"),
                field("Reverse capacity", Number, Optional, "reversecapacity reversecap revcap \
                    backcapacity backwardcapacity capacityback capacityreverse"),
                field("Offline", Words, Optional, ""),
                field("Status", Words, Whole("open"), ""),
            ],
        },
        Shape {
            slug: "supplies",
            label: "supply table",
            kinds: &["network"],
            is_keyed: true,
            about: "What each node of an arc list sends or needs, or lets through.",
            template: include_str!("../../../www/templates/supplies.csv"),
            companions: &["arcs"],
            stands_alone: false,
            fields: &[
                field("Node", Name, Required, NODE),
                field("Supply", Number, Optional, "supply netsupply balance production"),
                field("Demand", Number, Optional, "demand need consumption"),
                field("Node capacity", Number, Whole("no limit"),
                    "capacity cap nodecapacity vertexcapacity throughput limit maxflow max"),
            ],
        },
        Shape {
            slug: "replicas",
            label: "replica list",
            kinds: &["retrieval", "transfers"],
            is_keyed: false,
            about: "Which disks hold each block: one row for each copy, or for each block.",
            template: include_str!("../../../www/templates/replicas.csv"),
            companions: &["disks", "reads"],
            stands_alone: true,
            fields: &[
                field("Block", Name, Required, BLOCK),
                field("Disk", Names, Required, "disk drive device osd volume ionode storagenode \
                    datanode node hostname host server broker backend store tserver chunkserver \
                    regionserver dn ost \
                    bookie machine instance peer member acting actingset up upset endpoint \
                    address ip ipaddress location holder storedon storedat storedin \
                    heldon heldby owner replica copy replicaset"),
                field("Access time", Time, Optional, "access accesstime readtime latency"),
                field("Site", Name, Optional, SITE),
                field("Part of the disk's name", Part(1), Optional, ""),
                field("Copies in sync", Names, Optional,
                    "isr insyncreplica insync insyncnode insyncset syncedreplica"),
                field("Copies out of sync", Names, Optional, "offlinereplica addingreplica adding \
                    outofsyncreplica outofsync osr laggingreplica lagging stalereplica stale \
                    offline pendingpeer downpeer learnerreplica learner"),
                field("Offline", Words, Optional, OFFLINE),
                field("Status", Words, Whole("that it can be read"), STATUS),
            ],
        },
        Shape {
            slug: "disks",
            label: "disk table",
            kinds: &["retrieval"],
            is_keyed: true,
            about: "How fast and how busy each disk of a replica list is.",
            template: include_str!("../../../www/templates/disks.csv"),
            companions: &["replicas"],
            stands_alone: false,
            fields: &[
                field("Disk", Name, Required, "disk drive device osd volume datanode node \
                    hostname host server broker backend store machine instance address"),
                field("Access time", Time, Expected("1 ms"), ACCESS),
                field("Load", Time, Whole("0"), "load initialload backlog queue queuetime busy"),
                field("Site", Name, Whole("no site"), SITE),
                field("Site's delay", Time, Optional,
                    "delay sitedelay networkdelay networklatency sitelatency rtt"),
                field("Offline", Words, Optional, OFFLINE),
                field("Status", Words, Whole("online"), STATUS),
            ],
        },
        Shape {
            slug: "reads",
            label: "read list",
            kinds: &["transfers"],
            is_keyed: false,
            about: "Which blocks of a replica list each compute node reads.",
            template: include_str!("../../../www/templates/reads.csv"),
            companions: &["replicas"],
            stands_alone: false,
            fields: &[
                field("Reader", Name, Required,
                    "computenode reader client worker consumer compute task process rank job"),
                field("Block", Names, Required,
                    "block bucket chunk shard partition data dataitem read need object item file dataset"),
                field("Part of the block's name", Part(1), Optional, ""),
            ],
        },
        Shape {
            slug: "parents",
            label: "parent list",
            kinds: &["tree"],
            is_keyed: true,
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
                field("Bandwidth", Number, Whole("no limit"),
                    "bandwidth bw linkcapacity maxrequests"),
                field("Storage cost", Number, Expected("1"), "storagecost storage cost price"),
                field("Hop limit", Number, Whole("no limit"), "maxhops hoplimit hops maximumhops qos"),
                field("Reads", Counts, Whole("0"), "read readcount request hits demand"),
            ],
        },
        Shape {
            slug: "inventory",
            label: "rack inventory",
            kinds: &["racks"],
            is_keyed: true,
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
            kinds: &["racks"],
            is_keyed: false,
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
            kinds: &["workload"],
            is_keyed: false,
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
                field("Part of the item's name", Part(1), Optional, ""),
            ],
        },
        Shape {
            slug: "sizes",
            label: "size table",
            kinds: &["workload", "tree"],
            is_keyed: true,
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
    pub(super) fn field(&self, label: &str) -> usize {
        self.fields.iter().position(|it| it.label == label).expect("labels are written in the code")
    }

    /// "an arc list".
    pub(super) fn with_article(&self) -> String {
        format!("{} {}", if self.label.starts_with('a') { "an" } else { "a" }, self.label)
    }
}

pub(super) fn shape_named(slug: &str) -> &'static Shape {
    SHAPES.iter().find(|shape| shape.slug == slug).expect("slugs are written in the code")
}
