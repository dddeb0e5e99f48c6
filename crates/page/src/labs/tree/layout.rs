//! A tidy layout: leaves side by side, parents centred over their children, large subtrees folded.

use replicaflow::internal::problems::tree::Problem;

use crate::{charts::tidy, scene::Place};

pub const SLOT: i32 = 96;
const LEVEL: i32 = 112;
/// Levels unfold by themselves while the picture stays within these.
const MOST_LEAVES: usize = 16;
const MOST_DEPTH: u32 = 7;
const MOST_CHILDREN_SHOWN: usize = 40;

#[derive(Clone, PartialEq)]
pub struct Spot {
    pub node: u32,
    /// The index of the parent's spot.
    pub parent: Option<usize>,
    pub place: Place,
    /// How many nodes below it are folded away.
    pub hidden: usize,
}

/// Parents first. The nodes in `toggled` are folded if they would be open, and the other way round.
pub fn spots(problem: &Problem, toggled: &[u32]) -> Vec<Spot> {
    let mut sizes = vec![1; problem.nodes.len()];
    problem.links().rev().for_each(|(node, parent)| sizes[parent as usize] += sizes[node as usize]);
    let mut level_widths = vec![0; MOST_DEPTH as usize + 1];
    for site in &problem.nodes {
        // A leaf keeps its slot at every level below its own.
        let levels = level_widths.iter_mut().skip(site.depth as usize);
        levels
            .take(if site.children.is_empty() { usize::MAX } else { 1 })
            .for_each(|width| *width += 1);
    }
    let open_depth =
        level_widths.iter().rposition(|&width| width <= MOST_LEAVES).unwrap_or(0).max(1) as u32;

    let spot = |node: u32, parent| Spot {
        node,
        parent,
        place: Place::default(),
        hidden: sizes[node as usize] - 1,
    };
    let mut spots: Vec<Spot> =
        problem.order.first().map(|&root| spot(root, None)).into_iter().collect();
    for index in 0.. {
        let Some(&Spot { node, .. }) = spots.get(index) else { break };
        let site = problem.node(node);
        if (site.depth < open_depth) != toggled.contains(&node) {
            for &child in site.children.iter().take(MOST_CHILDREN_SHOWN) {
                spots[index].hidden -= sizes[child as usize];
                spots.push(spot(child, Some(index)));
            }
        }
    }

    let (middles, _) =
        tidy(&spots.iter().map(|spot| spot.parent).collect::<Vec<_>>(), |_| SLOT.into());
    for (spot, middle) in spots.iter_mut().zip(middles) {
        spot.place = Place([middle as i32, problem.node(spot.node).depth as i32 * LEVEL]);
    }
    spots
}
