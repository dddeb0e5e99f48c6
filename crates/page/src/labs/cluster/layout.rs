//! Where the nodes stand: as columns, side by side within their domains, in as many rows as they need.

use replicaflow::internal::problems::cluster::Problem;

use super::things::domain_key;
use crate::{
    charts::chip_width,
    order::OrderBy,
    scene::{Framing, Key, Lens, Rect, Size},
};

const WIDEST_COLUMN: f64 = 96.0;
const LEGIBLE_COLUMN: Size = Size { width: 54.0, height: 120.0 };
/// Columns are put in rows so that each is about this many times as tall as wide.
const SLENDERNESS: f64 = 5.5;
/// Between domains, as a share of a column.
const GAP: f64 = 0.22;
/// How many levels are drawn, from the widest down.
const MOST_LEVELS: usize = 2;

pub struct Layout {
    pub columns: Vec<(u32, Rect)>,
    /// A domain has one in each row that it reaches.
    pub frames: Vec<DomainFrame>,
}

pub struct DomainFrame {
    pub key: Key,
    pub name: String,
    pub rect: Rect,
    pub title_height: f64,
}

impl Layout {
    pub fn new(problem: &Problem, mut nodes: Vec<u32>, size: Size, lens: Lens) -> Self {
        let levels: Vec<usize> = problem.telling_levels().rev().take(MOST_LEVELS).collect();
        let domain = |level: usize, node: u32| problem.levels[level].domain_of[node as usize];
        nodes.sort_unstable();
        levels.iter().rev().for_each(|&level| nodes.order_by(|&node| domain(level, node).into()));
        let are_together =
            |a: &u32, b: &u32| levels.first().is_none_or(|&it| domain(it, *a) == domain(it, *b));
        let wanted_rows =
            (nodes.len() as f64 * size.height / (SLENDERNESS * size.width)).sqrt().round().max(1.0);
        let rows = rows(&nodes, (nodes.len() as f64 / wanted_rows).ceil() as usize, are_together);
        let span = |row: &[u32]| row.len() as f64 + GAP * row.chunk_by(are_together).count() as f64;
        let pitch = Size {
            width: (size.width / rows.iter().map(|row| span(row)).fold(1.0, f64::max))
                .min(WIDEST_COLUMN),
            height: size.height / rows.len().max(1) as f64,
        };
        let name =
            chip_width(nodes.iter().take(200).map(|&it| &problem.nodes[it as usize].id), 150.0);
        let needs =
            [name.max(LEGIBLE_COLUMN.width) / pitch.width, LEGIBLE_COLUMN.height / pitch.height];
        let projection = lens(Framing::chart(Rect::new(0.0, 0.0, size.width, size.height), needs));

        let mut layout = Self { columns: Vec::new(), frames: Vec::new() };
        for (index, row) in rows.into_iter().enumerate() {
            let (mut x, y) = (
                (size.width - span(row) * pitch.width + GAP * pitch.width) / 2.0,
                pitch.height * index as f64,
            );
            for members in row.chunk_by(are_together) {
                let whole = projection.rect(Rect::new(
                    x,
                    y,
                    pitch.width * members.len() as f64,
                    pitch.height,
                ));
                let (width, edge) =
                    (whole.width / members.len() as f64, (whole.height * 0.02).min(3.0));
                let title_height = if whole.height < 60.0 {
                    whole.height * 0.06
                } else if whole.height < 150.0 {
                    13.0
                } else {
                    19.0
                };
                let stretch = |first: usize, count: usize, depth: usize| {
                    let (above, below) = (title_height * depth as f64, edge * (depth + 1) as f64);
                    let inset = (width * 0.03).min(1.5) * depth as f64 - (width * 0.03).min(1.5);
                    Rect::new(
                        whole.x + width * first as f64 + inset,
                        whole.y + above,
                        width * count as f64 - 2.0 * inset,
                        whole.height - above - below,
                    )
                };
                for (depth, &level) in levels.iter().enumerate() {
                    let mut first = 0;
                    for part in members.chunk_by(|&a, &b| domain(level, a) == domain(level, b)) {
                        let own = &problem.levels[level].domains[domain(level, part[0]) as usize];
                        let (key, rect) = (
                            domain_key(problem, level, domain(level, part[0])),
                            stretch(first, part.len(), depth),
                        );
                        layout.frames.extend((!own.is_lone).then(|| DomainFrame {
                            key,
                            name: own.name.clone(),
                            rect,
                            title_height,
                        }));
                        first += part.len();
                    }
                }
                let column = |slot| stretch(slot, 1, levels.len()).grown(-(width * 0.05).min(2.0));
                layout
                    .columns
                    .extend(members.iter().enumerate().map(|(slot, &node)| (node, column(slot))));
                x += pitch.width * (members.len() as f64 + GAP);
            }
        }
        layout
    }
}

/// Of about `length` nodes each. A row ends with a domain, unless that is much longer than a row.
fn rows(nodes: &[u32], length: usize, are_together: impl Fn(&u32, &u32) -> bool) -> Vec<&[u32]> {
    let (mut rows, mut start, mut end) = (Vec::new(), 0, 0);
    for domain in nodes.chunk_by(are_together) {
        let parts = (domain.len() + length / 2) / length.max(1);
        for part in domain.chunks(domain.len().div_ceil(parts.max(1))) {
            if end > start && end - start + part.len() / 2 >= length {
                rows.push(&nodes[std::mem::replace(&mut start, end)..end]);
            }
            end += part.len();
        }
    }
    rows.push(&nodes[start..end]);
    rows
}
