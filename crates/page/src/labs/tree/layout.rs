//! A tidy layout: leaves side by side, and parents centred over their children.

use replicaflow::internal::problems::tree::Problem;

use crate::{
    charts::tidy,
    explorer::first_few,
    order::OrderBy,
    scene::{Framing, Place, Size},
};

pub const SLOT: i32 = 96;
const LEVEL: i32 = 112;
/// The zoom at which a leaf has room for its name and its numbers.
const LEGIBLE: f64 = 0.6;
/// How many nodes a close-up has at most, and how far above a named one it reaches.
const MOST_CLOSE_UP: usize = 9;
const MOST_HOPS_CLOSE_UP: usize = 3;

#[derive(Clone, PartialEq)]
pub struct Spot {
    pub node: u32,
    /// The index of the parent's spot, if it has one.
    pub parent: Option<usize>,
    pub place: Place,
    /// How far it is from the nearest other node of its level.
    pub room: i32,
    pub has_children: bool,
    /// How many nodes below it are folded away.
    pub hidden: usize,
}

/// All the nodes but those below the `folded` ones. Parents come first.
pub fn spots(problem: &Problem, folded: &[u32]) -> Vec<Spot> {
    let (mut sizes, mut is_shown) = (vec![1; problem.nodes.len()], vec![true; problem.nodes.len()]);
    problem.links().rev().for_each(|(node, parent)| sizes[parent as usize] += sizes[node as usize]);
    problem.links().for_each(|(node, parent)| {
        is_shown[node as usize] = is_shown[parent as usize] && !folded.contains(&parent)
    });
    let mut spots = arranged(problem, &is_shown);
    spots
        .iter_mut()
        .filter(|it| folded.contains(&it.node))
        .for_each(|it| it.hidden = sizes[it.node as usize] - 1);
    spots
}

/// `named`, the way up from the first of them, and some of its children or, for a leaf, of its siblings.
pub fn close_up(problem: &Problem, named: &[u32]) -> Vec<Spot> {
    let first = named.first().or(problem.order.first());
    let above =
        first.into_iter().flat_map(|&node| problem.ancestors(node).take(MOST_HOPS_CLOSE_UP));
    let parents =
        named.iter().filter_map(|&node| problem.node(node).parent).filter(|it| !named.contains(it));
    let below = first.into_iter().flat_map(|&node| problem.node(node).children.iter().take(4));
    let mut is_shown = vec![false; problem.nodes.len()];
    let is_named_above = |node: u32| {
        problem.ancestors(node).skip(1).take(MOST_HOPS_CLOSE_UP).any(|it| named.contains(&it))
    };
    let hops = if first.is_some_and(|&it| is_named_above(it)) { MOST_HOPS_CLOSE_UP } else { 1 };
    let parent = first
        .and_then(|&node| problem.node(node).parent)
        .filter(|_| first.is_some_and(|&it| problem.node(it).children.is_empty()));
    let siblings =
        parent.into_iter().flat_map(|parent| problem.node(parent).children.iter().take(3));
    let neighbours = above
        .take(hops)
        .chain(below.chain(siblings).copied())
        .chain(parents.filter(|_| named.len() > 2));
    for node in first_few(MOST_CLOSE_UP, named.iter().chain(first).copied().chain(neighbours)) {
        is_shown[node as usize] = true;
    }
    arranged(problem, &is_shown)
}

fn arranged(problem: &Problem, is_shown: &[bool]) -> Vec<Spot> {
    let (mut spots, mut index_of) = (Vec::<Spot>::new(), vec![None; is_shown.len()]);
    for &node in problem.order.iter().filter(|&&node| is_shown[node as usize]) {
        let parent = problem.node(node).parent.and_then(|it| index_of[it as usize]);
        parent.inspect(|&it: &usize| spots[it].has_children = true);
        let place = Place([0, parent.map_or(0, |it| spots[it].place.0[1].saturating_add(LEVEL))]);
        index_of[node as usize] = Some(spots.len());
        spots.push(Spot { node, parent, place, room: i32::MAX, has_children: false, hidden: 0 });
    }
    let (middles, _) =
        tidy(&spots.iter().map(|spot| spot.parent).collect::<Vec<_>>(), |_| SLOT.into());
    spots.iter_mut().zip(middles).for_each(|(spot, middle)| spot.place.0[0] = middle as i32);
    let mut by_level: Vec<_> =
        spots.iter().enumerate().map(|(index, it)| (it.place.0[1], it.place.0[0], index)).collect();
    by_level.order_by(|&(_, x, _)| x.into());
    by_level.order_by(|&(y, ..)| y.into());
    for pair in by_level.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        pair.iter().for_each(|&(.., index)| {
            spots[index].room = spots[index].room.min(pair[1].1 - pair[0].1)
        });
    }
    spots
}

/// With room under the leaves for their numbers.
pub fn framing(spots: &[Spot], size: Size) -> Framing {
    let below = |spot: &Spot| {
        Place([
            spot.place.0[0],
            spot.place.0[1].saturating_add(if spot.hidden > 0 { 45 } else { 22 }),
        ])
    };
    let extent: Vec<Place> = spots
        .iter()
        .map(below)
        .chain(spots.first().map(|root| Place([root.place.0[0], 10])))
        .collect();
    Framing::drawing(&extent, size, if spots.len() > 24 { f64::MAX } else { 2.2 }, LEGIBLE)
}
