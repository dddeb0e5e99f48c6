//! Where the requests, the racks and their nodes stand.

use replicaflow::internal::problems::racks::Problem;

use crate::{
    charts::{Tiling, chip_width, tidy},
    scene::{Framing, Lens, Rect, Size, point},
};

/// A node with room for its name, three copies and a time.
const ROOMY_NODE: Size = Size { width: 88.0, height: 70.0 };
/// One with room for its name and its copies.
const LEGIBLE_NODE: Size = Size { width: 46.0, height: 40.0 };
/// A request with its deadline and its waiting copies under it.
const ROOMY_REQUEST: Size = Size { width: 130.0, height: 64.0 };
const MOST_ROOMY_REQUESTS: usize = 14;
const TITLE: f64 = 19.0;

pub struct Layout {
    pub requests: Vec<Rect>,
    pub racks: Vec<Rect>,
    pub nodes: Vec<Rect>,
    /// Whether each rack stands under its parent, and not just after it.
    pub is_tree: bool,
}

/// The height of a rack's name.
pub fn title_height(rack: Rect) -> f64 {
    match rack.height {
        70.0.. => TITLE,
        30.0.. => 12.0,
        height => height * 0.1,
    }
}

fn inside(rack: Rect) -> Rect {
    let (title, edge) = (title_height(rack), (0.04 * rack.height.min(rack.width)).min(3.0));
    Rect::new(rack.x + edge, rack.y + title, rack.width - 2.0 * edge, rack.height - title - edge)
}

impl Layout {
    pub fn new(problem: &Problem, size: Size, lens: Lens) -> Self {
        let (count, whole) = (problem.requests.len(), Rect::new(0.0, 0.0, size.width, size.height));
        let (band, requests) = match count {
            0..=MOST_ROOMY_REQUESTS => {
                let band = Rect { height: ROOMY_REQUEST.height, ..whole };
                (band, Tiling::with_columns(band, count, count, ROOMY_REQUEST).centred())
            }
            _ => Tiling::band(
                Size { height: size.height * 1.6, ..size },
                point(0.0, 0.0),
                problem.requests.iter().map(|it| &it.id),
            ),
        };
        let mut members = vec![Vec::new(); problem.rack_ids.len()];
        problem
            .nodes
            .iter()
            .enumerate()
            .for_each(|(node, it)| members[it.rack as usize].push(node));
        let area = Rect::new(
            1.0,
            band.bottom() + 4.0,
            size.width - 2.0,
            size.height - band.bottom() - 6.0,
        );
        let (racks, is_tree) = racks(problem, &members, area);

        let fullest = (0..racks.len()).max_by_key(|&rack| members[rack].len());
        let node = fullest.map_or(ROOMY_NODE, |it| {
            Tiling::new(inside(racks[it]), members[it].len(), ROOMY_NODE).pitch
        });
        let name = chip_width(problem.nodes.iter().take(200).map(|it| &it.id), 130.0)
            .max(LEGIBLE_NODE.width);
        let need = (name / node.width)
            .max(LEGIBLE_NODE.height / node.height)
            .max(16.0 / requests.pitch.height);
        let projection = lens(Framing::chart(whole, [need; 2]));

        let mut nodes = vec![Rect::default(); problem.nodes.len()];
        for (&rack, members) in racks.iter().zip(&members) {
            // A node keeps its row and column as the camera moves.
            let columns = Tiling::new(inside(rack), members.len(), ROOMY_NODE).columns();
            let most = Size {
                width: ROOMY_NODE.width * projection.zoom[0],
                height: ROOMY_NODE.height * projection.zoom[1],
            };
            let tiling =
                Tiling::with_columns(inside(projection.rect(rack)), members.len(), columns, most)
                    .centred();
            members.iter().enumerate().for_each(|(slot, &node)| nodes[node] = tiling.cell(slot));
        }
        Self {
            requests: (0..count).map(|it| projection.rect(requests.cell(it))).collect(),
            racks: racks.into_iter().map(|it| projection.rect(it)).collect(),
            nodes,
            is_tree,
        }
    }
}

/// As a tree or, where that would leave the nodes far smaller, in rows from the top of the tree down.
fn racks(problem: &Problem, members: &[Vec<usize>], area: Rect) -> (Vec<Rect>, bool) {
    let parent = |rack: usize| problem.tree.parent(rack as u32).map(|it| it as usize);
    let (mut order, mut children) = (Vec::new(), vec![Vec::new(); members.len()]);
    (0..members.len())
        .for_each(|rack| parent(rack).map_or(&mut order, |it| &mut children[it]).push(rack));
    let (mut depths, mut ranks) = (vec![0; members.len()], vec![0; members.len()]);
    for rank in 0..members.len() {
        let rack = order[rank];
        (ranks[rack], depths[rack]) = (rank, parent(rack).map_or(0, |it| depths[it] + 1));
        order.extend(&children[rack]);
    }
    // A full rack has its nodes in rows, so that it does not squeeze the others to nothing.
    let most = members.iter().map(Vec::len).max().unwrap_or(0) as f64;
    let least = (most.sqrt() / 1.5).max(1.0);
    let slots = |rack: usize| {
        let count = members[rack].len() as f64;
        count.min(3.0 * count.sqrt()).max(least)
    };
    let parents: Vec<_> = order.iter().map(|&rack| Some(ranks[parent(rack)?])).collect();
    let (middles, whole) = tidy(&parents, |rank| slots(order[rank]) + 0.3);
    let unit = (area.width / whole.max(1.0)).min(92.0);
    // A level of bare switches needs only room for their names.
    let mut shares = vec![0.35; depths.iter().max().map_or(1, |deepest| deepest + 1)];
    (0..members.len())
        .filter(|&rack| !members[rack].is_empty())
        .for_each(|rack| shares[depths[rack]] = 1.0);
    let link = (area.height / shares.len() as f64 * 0.24).min(23.0);
    let tallest = if most > 9.0 { 240.0 } else { 92.0 };
    let height = ((area.height - link * (shares.len() - 1) as f64) / shares.iter().sum::<f64>())
        .min(tallest);
    let spare =
        (area.height - height * shares.iter().sum::<f64>()) / (shares.len() - 1).max(1) as f64;
    let mut tops = vec![area.y];
    shares
        .iter()
        .for_each(|share| tops.push(tops[tops.len() - 1] + height * share + spare.min(70.0)));
    let in_tree = |rack: usize| {
        let width = (slots(rack) + 0.14) * unit;
        let x = area.centre().x + (middles[ranks[rack]] - whole / 2.0) * unit;
        Rect::new(x - width / 2.0, tops[depths[rack]], width, height * shares[depths[rack]])
    };
    if members.is_empty() {
        return (Vec::new(), true);
    }
    let side = most.max(1.0).sqrt().ceil();
    let rows = Tiling::new(
        area,
        members.len(),
        Size { width: side * ROOMY_NODE.width, height: side * ROOMY_NODE.height * 0.8 + TITLE },
    )
    .centred();
    let in_rows = |rack: usize| rows.cell(ranks[rack]).grown(-(rows.pitch.height * 0.03).min(4.0));
    let node_size = |place: &dyn Fn(usize) -> Rect| {
        let area = (0..members.len())
            .map(|it| inside(place(it)))
            .map(|it| it.width * it.height)
            .sum::<f64>();
        (area / problem.nodes.len().max(1) as f64).sqrt()
    };
    let is_tree = node_size(&in_tree) >= (0.75 * node_size(&in_rows)).min(22.0);
    (
        (0..members.len())
            .map(|rack| if is_tree { in_tree(rack) } else { in_rows(rack) })
            .collect(),
        is_tree,
    )
}
