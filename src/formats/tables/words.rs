//! The words that cells and headings use for the same thing. Lists are separated by spaces.

pub const YES: &str = "yes y true t 1 x on ✓ ✔";
pub const NO: &str = "no n false f 0 off ✗ ✘";
/// What databases and scripts write for a value that is not there.
pub const NOTHING: &str =
    "null none nil nan n/a #n/a \\n <null> <none> <nil> <na> (null) (none) undefined";
/// What storage systems write in the place of a copy that has no disk.
pub const NO_COPY: &str = "- -- – — ? -1 2147483647 4294967295 0x7fffffff unassigned unallocated \
    na unknown missing <missing> tbd tba tbc todo pending planned";
pub const UNLIMITED: &str = "unlimited inf +inf infinite infinity ∞ \\infty nolimit unbounded";
pub const ROLES: &str = "p r primary replica secondary leader follower master slave standby voter \
    nonvoter main backup nrt tlog pull";
pub const SERVING: &str = "online up ok good healthy active live alive in available started running \
    ready normal relocating insync synced current finalized finalised serving open enabled \
    inservice inuse working operational decommissioning draining upnormal un reachable";
pub const NOT_SERVING: &str = "offline down failed faulty bad dead out unavailable unhealthy stopped \
    inactive disabled removed decommissioned lost missing corrupt corrupted broken error stale \
    outofsync notinsync lagging behind unassigned initializing initialising recovering recovery \
    recoveryfailed building rebuilding copying cloning clone creating pending syncing catchingup \
    bootstrapping joining backfilling underconstruction deleting deleted tombstoned notready dn \
    arbiter witness learner startup startup2 rollback maintenance unreachable";
/// Of an arc. A closed block or container can still be read.
pub const CLOSED: &str = "closed blocked cut";

pub const BOTH_WAYS: &str = "undirected mutual both bothways twoway bidirectional bidirected bi \
    duplex fullduplex symmetric either <-> <--> <=> <> -- ↔ ⇄";
pub const FORWARD: &str = "directed oneway forward forwards unidirectional simplex -> --> => > →";
pub const BACKWARD: &str = "reverse reversed back backward backwards <- <-- <= < ← -1";

pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// As [`is_among`], however a phrase is joined: "In sync", "in-sync" or "IN_SYNC".
pub fn says(cell: &str, words: &str) -> bool {
    let is_phrase = cell.starts_with(char::is_alphabetic) && cell.len() < 40;
    is_among(cell, words) || (is_phrase && is_among(&cell.replace([' ', '-', '_'], ""), words))
}

pub fn is_no_copy(cell: &str) -> bool {
    cell.len() < 16 && (is_among(cell, NOTHING) || is_among(cell, NO_COPY))
}
