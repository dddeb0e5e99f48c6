//! The random moves that the search proposes. None overfills a partition or loses an item.

use rand::{RngExt, seq::IndexedRandom};

use crate::{
    kind::Random,
    problems::workload::{Change, Placement, layout::Layout},
};

/// How many members of a partition are asked to make room, beyond one for each newcomer.
const EXTRA_EVICTIONS: usize = 6;

fn random_home(placement: &Placement, item: u32, random: &mut Random) -> Option<u32> {
    placement.homes(item).nth(random.random_range(0..placement.copies(item)) as usize)
}

/// Dropping a copy of an item that has another.
pub fn drop_copy(layout: &Layout, random: &mut Random) -> Option<Change> {
    let partition = random.random_range(0..layout.problem.partitions);
    let &item = layout.members[partition as usize].choose(random)?;
    (layout.placement.copies(item) > 1).then_some(Change::removed(item, partition))
}

/// Copying or moving one item of a query, or several, to where another of its items is.
/// Fills `changes`, and returns the partition, which may lack room for them.
pub fn gather(layout: &mut Layout, random: &mut Random, changes: &mut Vec<Change>) -> Option<u32> {
    let (graph, placement) = (&layout.problem.graph, &layout.placement);
    // Mostly a query that can gain; a move for any other may make way for one that does.
    let query = match random.random_ratio(1, 5) {
        true => Some(random.random_range(graph.queries())).filter(|&it| layout.follows(it))?,
        false => *layout.split.choose(random)?,
    };
    let items = graph.items_of(query);
    layout.work += items.len() as u64;
    // Now and then anywhere, or an empty partition would stay empty.
    let to = match random.random_ratio(1, 64) {
        true => random.random_range(0..layout.problem.partitions),
        false => random_home(placement, *items.choose(random)?, random)?,
    };
    let lacking = items.iter().copied().filter(|&item| !placement.holds(item, to));
    let count = lacking.clone().count();
    let item = lacking.clone().nth(random.random_range(0..count.max(1)))?;
    let from = random_home(placement, item, random)?;
    // Move the item; copy all that lie with it; copy the whole query; or copy the item.
    match random.random_range(0..100) {
        0..30 => changes.push(Change::moved(item, from, to)),
        30..38 => {
            let group = lacking.filter(|&other| placement.holds(other, from));
            changes.extend(group.map(|other| Change::added(other, to)));
        }
        38 => changes.extend(lacking.map(|it| Change::added(it, to))),
        _ => changes.push(Change::added(item, to)),
    }
    Some(to)
}

/// Adds changes that free `excess` in `partition`: random members lose their copy there, or move
/// if it is their only one. Returns `None` if that did not free enough.
pub fn make_room(
    layout: &Layout,
    partition: u32,
    mut excess: i64,
    random: &mut Random,
    changes: &mut Vec<Change>,
) -> Option<()> {
    let (problem, placement) = (layout.problem, &layout.placement);
    // Where the newcomer leaves a gap, this makes a swap.
    let refuge = changes[0].from.unwrap_or_else(|| random.random_range(0..problem.partitions));
    let gap = changes[0].from.map_or(0, |_| problem.graph.size(changes[0].item));
    let mut room = if refuge == partition { 0 } else { placement.room(problem, refuge) + gap };
    for _ in 0..changes.len().min(32) + EXTRA_EVICTIONS {
        let &item = layout.members[partition as usize].choose(random)?;
        let size = problem.graph.size(item);
        if size == 0 || changes.iter().any(|change| change.item == item) {
            continue;
        }
        let can_move = size <= room && !placement.holds(item, refuge);
        if placement.copies(item) > 1 && !(can_move && random.random()) {
            changes.push(Change::removed(item, partition));
        } else if can_move {
            changes.push(Change::moved(item, partition, refuge));
            room -= size;
        } else {
            continue;
        }
        excess -= size;
        if excess <= 0 {
            return Some(());
        }
    }
    None
}
