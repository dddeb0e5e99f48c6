//! The cluster of the paper's experiments, at any size.

use rand::{RngExt, SeedableRng, seq::SliceRandom};
use serde::Deserialize;

use super::{
    MOST_RACKED_NODES, MOST_RACKS, Node, Rack, Request, Scenario,
    tree::{Distances, Tree},
};
use crate::{amount::Amount, kind::Random, wording::counted};

/// The paper's Table 2: the time to read a block of 64 MB, and the links' rates.
const DISK_MS: [i64; 6] = [1580, 790, 530, 390, 320, 260];
const MEGABITS_PER_SECOND: [i64; 6] = [100, 1024, 10_240, 16_384, 24_576, 32_768];
const BLOCK_MEGABITS: i64 = 512;
const PLANE: i64 = 1000;
/// Times are drawn in microseconds.
const MILLIONTHS_PER_MICROSECOND: i64 = 1000;

/// Two readings of the time to send a block, which the paper does not define.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, strum::VariantArray)]
#[serde(rename_all = "kebab-case")]
pub enum Transfer {
    /// Each link on the way through the tree of racks takes a whole block's time.
    EveryLink,
    /// A rack's devices are alike, and a block travels once, at the rate of the slower rack.
    SlowerEnd,
}

/// The default is the paper's largest experiment. Sizes out of range are brought into it.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Recipe {
    pub racks: u32,
    pub nodes: u32,
    pub requests: u32,
    pub replicas: u32,
    /// A node's space is drawn from 0 to this.
    pub most_space: u32,
    /// How many of the table's disks, and of its links, are in use. The paper tries 3 and 6.
    pub device_types: u32,
    /// Up to this many transfers are under way already, and queue at their disks and links.
    pub most_background: u32,
    pub transfer: Transfer,
    pub seed: u64,
}

impl Default for Recipe {
    fn default() -> Self {
        Self {
            racks: 100,
            nodes: 3500,
            requests: 2500,
            replicas: 2,
            most_space: 50,
            device_types: 6,
            most_background: 50,
            transfer: Transfer::EveryLink,
            seed: 0,
        }
    }
}

pub fn generate(recipe: &Recipe) -> Scenario {
    let random = &mut Random::seed_from_u64(recipe.seed);
    let racks = recipe.racks.clamp(1, MOST_RACKS);
    let nodes = recipe.nodes.clamp(1, MOST_RACKED_NODES);
    let Hardware { parents, links, rack_of, disks } = match recipe.transfer {
        Transfer::EveryLink => on_a_plane(recipe, racks, nodes, random),
        Transfer::SlowerEnd => by_rate(recipe, racks, nodes, random),
    };
    let slowest = slowest_from_each_rack(&tree(&parents, &links), &rack_of, &disks);

    let milliseconds = |time| Amount::from_millionths(time * MILLIONTHS_PER_MICROSECOND);
    let (rack_id, node_id) = (|it: u32| format!("k{}", it + 1), |it: u32| format!("n{}", it + 1));
    let rack = |rack: u32| Rack {
        id: rack_id(rack),
        parent: parents[rack as usize].map(rack_id),
        link_ms: milliseconds(parents[rack as usize].map_or(0, |_| links[rack as usize])),
    };
    let node = |node: u32| Node {
        id: node_id(node),
        rack: rack_id(rack_of[node as usize]),
        space: random.random_range(0..=recipe.most_space).into(),
        disk_ms: milliseconds(disks[node as usize]),
    };
    let (racks, nodes): (Vec<_>, Vec<_>) =
        ((0..parents.len() as u32).map(rack).collect(), (0..nodes).map(node).collect());

    let mut writers: Vec<u32> = (0..nodes.len() as u32).collect();
    writers.shuffle(random);
    let request = |(number, &node): (u32, &u32)| {
        let (least, most) = (disks[node as usize], slowest[rack_of[node as usize] as usize]);
        Request {
            id: format!("r{number}"),
            node: node_id(node),
            deadline_ms: milliseconds(random.random_range(least..=most)),
            ..Request::default()
        }
    };
    Scenario {
        title: Some(format!(
            "{} in {}",
            counted(nodes.len(), "node"),
            counted(racks.len(), "rack")
        )),
        description: None,
        replicas: recipe.replicas,
        requests: (1..=recipe.requests.min(MOST_RACKED_NODES))
            .zip(writers.iter().cycle())
            .map(request)
            .collect(),
        racks,
        nodes,
    }
}

struct Hardware {
    /// By rack, the one above it and the time on the link there.
    parents: Vec<Option<u32>>,
    links: Vec<i64>,
    /// By node, its rack and its disk's time.
    rack_of: Vec<u32>,
    disks: Vec<i64>,
}

fn on_a_plane(recipe: &Recipe, racks: u32, nodes: u32, random: &mut Random) -> Hardware {
    let (parents, rack_of) = (parents(racks, random), deal(racks, nodes, random));
    let (disks, links) = loaded_devices(recipe, &parents, &rack_of, random);
    Hardware { parents, links, rack_of, disks }
}

/// A scenario adds up the links of a tree, and this tree's sums are the slower end's time. Each rate
/// has a switch, which is a rack without nodes. It stands half that rate's time above its racks, and
/// the switches form a chain from the fastest up to the slowest.
fn by_rate(recipe: &Recipe, racks: u32, nodes: u32, random: &mut Random) -> Hardware {
    let types = device_types(recipe);
    let racks = racks.min(MOST_RACKS - types);
    let half = |rate: u32| transfer_time(rate as usize) / 2;
    let switches = (0..types)
        .map(|rate| rate.checked_sub(1).map(|slower| (racks + slower, half(slower) - half(rate))));
    let rates = (0..racks).map(|_| random.random_range(0..types));
    let uplinks = rates.map(|rate| Some((racks + rate, half(rate)))).chain(switches);
    let (parents, links) = uplinks.map(|it| (it.map(|it| it.0), it.map_or(0, |it| it.1))).unzip();

    let idle: Vec<i64> =
        (0..racks).map(|_| 1000 * DISK_MS[random.random_range(0..types) as usize]).collect();
    let rack_of = deal(racks, nodes, random);
    let mut disks: Vec<i64> = rack_of.iter().map(|&rack| idle[rack as usize]).collect();
    for node in transfers_under_way(recipe, rack_of.len(), random).concat() {
        disks[node] += idle[rack_of[node] as usize];
    }
    Hardware { parents, links, rack_of, disks }
}

fn device_types(recipe: &Recipe) -> u32 {
    recipe.device_types.clamp(1, DISK_MS.len() as u32)
}

fn transfer_time(rate: usize) -> i64 {
    1_000_000 * BLOCK_MEGABITS / MEGABITS_PER_SECOND[rate]
}

/// By node, its rack. Every rack gets one first.
fn deal(racks: u32, nodes: u32, random: &mut Random) -> Vec<u32> {
    (0..nodes).map(|node| if node < racks { node } else { random.random_range(0..racks) }).collect()
}

/// The nodes at the ends of each.
fn transfers_under_way(recipe: &Recipe, nodes: usize, random: &mut Random) -> Vec<[usize; 2]> {
    let count = random.random_range(0..=recipe.most_background.min(MOST_RACKED_NODES));
    (0..count).map(|_| [(); 2].map(|()| random.random_range(0..nodes as u32) as usize)).collect()
}

/// Racks lie at random on a plane. From the centre outwards, each joins the nearest so far.
fn parents(count: u32, random: &mut Random) -> Vec<Option<u32>> {
    let apart = |a: [i64; 2], b: [i64; 2]| (a[0] - b[0]).pow(2) + (a[1] - b[1]).pow(2);
    let mut places: Vec<_> =
        (0..count).map(|_| [(); 2].map(|()| random.random_range(0..PLANE))).collect();
    places.sort_by_key(|&place| apart(place, [PLANE / 2; 2]));
    let nearest =
        |rack: u32| (0..rack).min_by_key(|&it| apart(places[it as usize], places[rack as usize]));
    (0..count).map(nearest).collect()
}

fn tree(parents: &[Option<u32>], links: &[i64]) -> Tree {
    let uplinks = parents.iter().zip(links).map(|(parent, &link)| parent.map(|it| (it, link)));
    Tree::new(&uplinks.collect::<Vec<_>>()).expect("the racks form a tree")
}

/// The time of each node's disk and of each rack's link, with the wait for transfers under way.
fn loaded_devices(
    recipe: &Recipe,
    parents: &[Option<u32>],
    rack_of: &[u32],
    random: &mut Random,
) -> (Vec<i64>, Vec<i64>) {
    let types = device_types(recipe);
    let mut device = || random.random_range(0..types) as usize;
    let idle_disks: Vec<i64> = rack_of.iter().map(|_| 1000 * DISK_MS[device()]).collect();
    let link = |_| transfer_time(device());
    let idle_links: Vec<i64> = parents.iter().map(link).collect();

    let tree = tree(parents, &idle_links);
    let (mut disks, mut links) = (idle_disks.clone(), idle_links.clone());
    for [from, to] in transfers_under_way(recipe, rack_of.len(), random) {
        disks[from] += idle_disks[from];
        disks[to] += idle_disks[to];
        for rack in tree.links_between(rack_of[from], rack_of[to]) {
            links[rack as usize] += idle_links[rack as usize];
        }
    }
    (disks, links)
}

/// By rack, the longest that a read from any node takes.
fn slowest_from_each_rack(tree: &Tree, rack_of: &[u32], disks: &[i64]) -> Vec<i64> {
    let mut slowest_disk = vec![None; tree.rack_count()];
    for (&rack, &disk) in rack_of.iter().zip(disks) {
        slowest_disk[rack as usize] = slowest_disk[rack as usize].max(Some(disk));
    }
    let mut distances = Distances::new(tree);
    let slowest = |home| {
        let racks = distances.from(home).iter().zip(&slowest_disk);
        racks.filter_map(|(distance, disk)| disk.map(|disk| distance + disk)).max().unwrap_or(0)
    };
    (0..tree.rack_count() as u32).map(slowest).collect()
}
