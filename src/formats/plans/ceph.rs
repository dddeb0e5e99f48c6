//! A plan as Ceph's upmap commands.
//!
//! A command replaces a placement group's whole entry, and its pairs are relative to CRUSH's own
//! choice. So each stage's entry is worked out afresh, and the commands are the difference.

use std::collections::HashSet;

use super::{Export, Passage, stages::Stage, whole};
use crate::{
    error::{Error, Result},
    problems::cluster::{CephMap, NO_NODE, Shard, Upmap},
    wording::{counted, quoted},
};

const UNKNOWN_ENTRIES: &str = "The cluster's upmap entries are not known. If it has any, these commands \
    replace them and data moves that the plan does not show. Add the output of `ceph osd dump`, and plan again.";

pub fn write(passage: &Passage, export: &mut Export) -> Result<()> {
    let (scenario, no_map) = (passage.scenario, CephMap::default());
    let number = |id: &str| {
        let refuse =
            || Error::at("plan", format!("{} is not an OSD, such as \"osd.3\"", quoted(id)));
        whole(id.strip_prefix("osd.").unwrap_or(id)).ok_or_else(refuse)
    };
    let coded = scenario.groups.iter().filter(|it| it.rebuilds_from > Some(1));
    let writer = Writer {
        passage,
        map: scenario.ceph.as_ref().unwrap_or(&no_map),
        osds: scenario.nodes.iter().map(|it| number(&it.id)).collect::<Result<_>>()?,
        coded_pools: coded.map(|it| &it.id).collect(),
    };
    let (mut moves, mut primaries) = (String::new(), String::new());
    let (mut pinned, mut waiting) = (Vec::new(), Vec::new());
    for (index, shard) in passage.shards() {
        let [old, new] = [&passage.start, &passage.end].map(|stage| writer.entry(stage, index));
        if new.is_none() && passage.start.nodes[index] != passage.end.nodes[index] {
            waiting.push(shard);
        }
        let [old, new] = [old, new].map(|it| it.unwrap_or_else(|| writer.present_entry(shard)));
        if old == new {
            continue;
        }
        let id = checked_id(shard)?;
        moves += &command("pg-upmap", id, &old.set, &new.set);
        moves += &command("pg-upmap-items", id, old.items.as_flattened(), new.items.as_flattened());
        primaries +=
            &command("pg-upmap-primary", id, old.primary.as_slice(), new.primary.as_slice());
        pinned.extend((!new.set.is_empty() && new.set != old.set).then_some(shard));
    }

    if !writer.map.lists_upmaps {
        export.text += &format!("# {UNKNOWN_ENTRIES}\n");
        export.notes.push(UNKNOWN_ENTRIES.into());
    }
    export.text += &moves;
    export.notes.push(if moves.is_empty() {
        "No placement group moves.".into()
    } else {
        format!(
            "Save it as {0}, and run `sh -e {0}`. It needs `ceph osd set-require-min-compat-client luminous` or later, \
             and `ceph balancer off`, or the balancer may undo it. The monitor drops any entry that breaks a CRUSH rule.",
            export.file_name
        )
    });
    if writer.map.takes_primaries {
        export.text += &primaries;
    } else if !primaries.is_empty() {
        export.text.extend(primaries.lines().map(|line| format!("# {line}\n")));
        export.notes.push(format!(
            "To set a primary needs require-min-compat-client reef or later, which the files do not show, so the script has {} as comments.",
            counted(primaries.lines().count(), "such command")
        ));
    }
    export.note_of(pinned, |pgs| {
        format!("The whole set of {pgs} is given with pg-upmap, as CRUSH's own choice is not known or pairs cannot say it. `ceph osd rm-pg-upmap` hands it back to CRUSH.")
    });
    export.note_of(waiting, |pgs| {
        format!("The moves of {pgs} wait until each copy has an OSD that is in, as no entry can say less. If no later wave gets there, they are left out.")
    });
    let coded = passage
        .leader_changes()
        .map(|it| &scenario.shards[it.shard as usize])
        .filter(|it| writer.is_coded(it));
    export.note_of(coded, |pgs| format!("Ceph picks the primary of an erasure code itself, so the plan's choice is left out for {pgs}."));
    Ok(())
}

/// Only hexadecimal digits and a point reach the shell.
fn checked_id(shard: &Shard) -> Result<&str> {
    let is_hex = |it: &str| !it.is_empty() && it.bytes().all(|it| it.is_ascii_hexdigit());
    match shard.id.split_once('.') {
        Some((pool, seed)) if whole(pool).is_some() && is_hex(seed) => Ok(&shard.id),
        _ => Err(Error::at(
            "plan",
            format!("{} is not a placement group's id, such as \"2.1f\"", quoted(&shard.id)),
        )),
    }
}

fn command(table: &str, id: &str, old: &[u32], new: &[u32]) -> String {
    match new {
        _ if old == new => String::new(),
        [] => format!("ceph osd rm-{table} {id}\n"),
        _ => format!(
            "ceph osd {table} {id} {}\n",
            new.iter().map(u32::to_string).collect::<Vec<_>>().join(" ")
        ),
    }
}

struct Writer<'a> {
    passage: &'a Passage<'a>,
    map: &'a CephMap,
    /// By node, its number.
    osds: Vec<u32>,
    coded_pools: HashSet<&'a String>,
}

impl Writer<'_> {
    fn is_coded(&self, shard: &Shard) -> bool {
        shard.group.as_ref().is_some_and(|it| self.coded_pools.contains(it))
    }

    fn present_entry(&self, shard: &Shard) -> Upmap {
        self.map.upmaps.get(&shard.id).cloned().unwrap_or_default()
    }

    fn numbers(&self, nodes: &[u32]) -> Vec<Option<u32>> {
        nodes.iter().map(|&it| self.osds.get(it as usize).copied()).collect()
    }

    /// The entry that puts a shard where `stage` has it, if there can be one.
    fn entry(&self, stage: &Stage, index: usize) -> Option<Upmap> {
        let Passage { scenario, origin, plan, old_leaders, .. } = self.passage;
        let (shard, nodes) = (&scenario.shards[index], &stage.nodes[index]);
        let (mut entry, remapped) = (self.present_entry(shard), self.map.remapped.get(&shard.id));
        let mut primary = self.osds.get(old_leaders[index] as usize).copied();
        // What Ceph is moving, and the plan is not, is told to stay with the last wave.
        let is_held = remapped.is_some() && stage.is_final && plan.leaders[index] != NO_NODE;
        if *nodes != origin[index] || is_held {
            let up = remapped.cloned().unwrap_or_else(|| self.numbers(&origin[index]));
            let wanted: Vec<u32> = self.numbers(nodes).into_iter().collect::<Option<_>>()?;
            let is_out = |(&node, &osd): (&u32, &u32)| {
                scenario.nodes[node as usize].weight.is_some_and(|it| it.is_zero())
                    && !up.contains(&Some(osd))
            };
            if nodes.iter().zip(&wanted).any(is_out) {
                return None;
            }
            let chosen = chosen_by_crush(&up, &entry).filter(|it| it.len() == wanted.len());
            match chosen.and_then(|it| pairs(it, &wanted, self.is_coded(shard))) {
                Some((items, first)) => (entry.items, primary) = (items, Some(first)),
                None => {
                    (primary, entry.items, entry.set) =
                        (wanted.first().copied(), Vec::new(), wanted.clone())
                }
            }
            entry.primary = entry.primary.filter(|it| wanted.contains(it));
            primary = entry.primary.or(primary);
        }
        let leader = self.passage.chosen_leader(stage, index).map(|it| self.osds[it as usize]);
        if leader.is_some() && leader != primary && !self.is_coded(shard) {
            entry.primary = leader;
        }
        Some(entry)
    }
}

/// The set without its entry. It is not known if that gives the whole set, or if an OSD that is down
/// has left a gap.
fn chosen_by_crush(up: &[Option<u32>], entry: &Upmap) -> Option<Vec<u32>> {
    let mut set: Vec<u32> =
        up.iter().copied().collect::<Option<_>>().filter(|_| entry.set.is_empty())?;
    for &[from, to] in entry.items.iter().rev() {
        if let Some(slot) = set.iter().position(|&it| it == to).filter(|_| !set.contains(&from)) {
            set[slot] = from;
        }
    }
    Some(set)
}

/// The pairs that turn `set` into `wanted`, and the OSD that then comes first. Ceph takes them in
/// order and skips one whose target is in the set, so chunks cannot change places.
fn pairs(mut set: Vec<u32>, wanted: &[u32], keeps_positions: bool) -> Option<(Vec<[u32; 2]>, u32)> {
    let mut items = Vec::new();
    let is_wrong = |set: &[u32], slot: usize| {
        if keeps_positions { set[slot] != wanted[slot] } else { !wanted.contains(&set[slot]) }
    };
    while let Some(first) = (0..set.len()).find(|&slot| is_wrong(&set, slot)) {
        let in_place =
            (first..set.len()).find(|&slot| is_wrong(&set, slot) && !set.contains(&wanted[slot]));
        let (slot, to) = match in_place {
            Some(slot) => (slot, wanted[slot]),
            None if keeps_positions => return None,
            None => (first, *wanted.iter().find(|it| !set.contains(it))?),
        };
        items.push([std::mem::replace(&mut set[slot], to), to]);
    }
    Some((items, *set.first()?))
}
