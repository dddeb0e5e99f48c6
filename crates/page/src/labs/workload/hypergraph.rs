//! Items as dots and queries as outlines, or the two as a matrix.

use replicaflow::internal::{
    amount::Amount,
    problems::workload::{Placement, Problem, State},
};

use super::{
    forms::{ITEM, QUERY},
    outline::outline,
};
use crate::scene::{
    Anchor, Key, Layer, PathData, Point, Rect, Scene, Size, colour, fitted, point, text_width,
};

/// The hotspot of a matrix's cell, whose index is its query × the items + its item.
pub const CELL: &str = "cell";
const NESTING: f64 = 4.5;

/// What all of the lab's pictures draw.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub problem: &'a Problem,
    pub state: &'a State,
    /// The run's, or one made by hand.
    pub placement: &'a Placement,
    pub selected: &'a [Key],
}

/// From the other end of the palette than partitions take theirs.
fn query_colour(query: u32) -> &'static str {
    colour(9 - query as usize % 10)
}

impl Moment<'_> {
    pub fn chosen_query(&self) -> Option<u32> {
        let selected = self.selected.iter().find(|key| key.0 == QUERY).map(|key| key.1 as u32);
        let query = self.state.cover.as_ref().map(|cover| cover.query).or(selected)?;
        self.problem.graph.queries().contains(&query).then_some(query)
    }

    /// The items and queries that the selection or the step is about, if only some are.
    fn focus(&self) -> Option<(Vec<u32>, Vec<u32>)> {
        let state = self.state;
        (self
            .chosen_query()
            .map(|query| (self.problem.graph.items_of(query).to_vec(), vec![query])))
        .or_else(|| state.best_move.as_ref().map(|it| (it.items.clone(), it.queries.clone())))
        .or_else(|| {
            state
                .hitting
                .as_ref()
                .map(|it| (vec![it.item], it.needs.iter().map(|need| need.query).collect()))
        })
        .or_else(|| state.residual.as_ref().map(|it| (it.items.clone(), it.queries.clone())))
    }

    fn item_class(&self, item: u32) -> String {
        match self.placement.homes(item).collect::<Vec<_>>()[..] {
            [only] => format!("node solid {}", colour(only as usize)),
            _ => "node".into(),
        }
    }

    /// Draws into the top `height` of the scene.
    pub fn hypergraph(&self, scene: &mut Scene, centres: &[Point], height: f64) {
        let (graph, focus) = (&self.problem.graph, self.focus());
        let radius = (scene.size.width / 30.0).clamp(11.0, 16.0);
        let mut taken: Vec<Rect> = centres
            .iter()
            .map(|&centre| Rect::around(centre, 2.0 * radius + 8.0, 2.0 * radius + 20.0))
            .collect();
        let bounds = Rect::new(0.0, 0.0, scene.size.width, height);
        let (spans, mut levels) = (self.problem.spans(self.placement), Vec::<usize>::new());
        for query in graph.queries() {
            let (members, index) = (graph.items_of(query), query as usize);
            // Queries that share an item keep different distances from it.
            let meets = |other: usize| {
                graph.items_of(other as u32).iter().any(|item| members.contains(item))
            };
            let level = (0..4)
                .find(|level| !(0..index).any(|other| levels[other] == *level && meets(other)));
            levels.push(level.unwrap_or(index % 4));
            let at = |is_member| {
                graph
                    .items()
                    .filter(|item| members.contains(item) == is_member)
                    .map(|it| centres[it as usize])
                    .collect::<Vec<_>>()
            };
            let line =
                outline(&at(true), &at(false), radius + 5.0 + NESTING * levels[index] as f64);
            let emphasis = focus.as_ref().map_or("", |(_, queries)| {
                if queries.contains(&query) { "chosen" } else { "aside" }
            });
            let name = self.problem.query_name(query);
            scene.path(
                (QUERY, index),
                PathData::through(line.iter().copied()).closed(),
                &format!("outline {} {emphasis}", query_colour(query)),
            );

            let text = if spans[index] > 0 {
                format!("{}: {}", fitted(&name, 70.0, 11.0), spans[index])
            } else {
                fitted(&name, 70.0, 11.0)
            };
            let is_free = |at: &Point| {
                let rect = Scene::badge_rect(*at, &text);
                bounds.contains(point(rect.x, rect.y))
                    && bounds.contains(point(rect.right(), rect.bottom()))
                    && !taken.iter().any(|it| it.overlaps(rect))
            };
            let sides = line.iter().zip(line.iter().cycle().skip(1));
            let mut spots: Vec<_> = sides
                .flat_map(|(&a, &b)| {
                    [0.5, 0.3, 0.7].map(|share| ((b - a).length(), a.towards(b, share)))
                })
                .collect();
            spots.sort_by(|a, b| b.0.round().total_cmp(&a.0.round()));
            if let Some(at) = spots.into_iter().map(|spot| spot.1).find(is_free) {
                let rect = scene.badge(
                    ("name", index),
                    at,
                    &text,
                    &format!("solid {} {emphasis}", query_colour(query)),
                );
                scene.hotspot((QUERY, index), rect.grown(2.0));
                taken.push(rect.grown(2.0));
            }
        }
        self.clusters(scene, centres, radius);
        for (item, &centre) in (0..).zip(centres) {
            let emphasis = match &focus {
                Some((items, _)) if items.contains(&item) && self.state.residual.is_none() => "now",
                Some((items, _)) if !items.contains(&item) && self.state.residual.is_some() => {
                    "aside"
                }
                _ => "",
            };
            self.item(scene, item, Rect::around(centre, 2.0 * radius, 2.0 * radius), emphasis);
        }
    }

    fn item(&self, scene: &mut Scene, item: u32, rect: Rect, emphasis: &str) {
        let (index, size) = (item as usize, Amount::from_millionths(self.problem.graph.size(item)));
        if self.selected.contains(&(ITEM, index)) {
            scene.rect(("selected", 0), rect.grown(4.0), 99.0, "outline").on(Layer::Top);
        }
        let (id, class) =
            (self.problem.item_id(item), format!("{} {emphasis}", self.item_class(item)));
        let wide = Rect::around(
            rect.centre(),
            rect.width.max((text_width(id, 10.0) + 4.0).min(rect.width + 9.0)),
            rect.height,
        );
        scene.chip((ITEM, index), wide, 99.0, id, &class).tip(format!("{id}, of size {size}"));
        scene.hotspot((ITEM, index), rect.grown(2.0));
        let copies = self.placement.copies(item);
        for (rank, home) in self.placement.homes(item).enumerate().take(6).filter(|_| copies > 1) {
            let at = point(
                rect.centre().x + 10.0 * (rank as f64 - f64::from(copies.min(6) - 1) / 2.0),
                rect.bottom(),
            );
            scene
                .rect(
                    ("pip", index << 8 | rank),
                    Rect::around(at, 10.0, 10.0),
                    5.0,
                    &format!("badge solid {}", colour(home as usize)),
                )
                .on(Layer::Top);
        }
        if let Some(planned) = self.state.planned_copies.get(index).filter(|&&planned| planned > 1)
        {
            scene.badge(
                ("planned", index),
                point(rect.centre().x, rect.y - 3.0),
                &format!("×{planned}"),
                "note",
            );
        } else if size != Amount::whole(1) {
            scene.badge(
                ("size", index),
                point(rect.centre().x, rect.y - 3.0),
                &fitted(&size.to_string(), 40.0, 11.0),
                "note",
            );
        }
    }

    /// Thick bonds between the items that the partitioner treats as one.
    fn clusters(&self, scene: &mut Scene, centres: &[Point], radius: f64) {
        let clusters = &self.state.cluster_of;
        for (item, cluster) in clusters.iter().enumerate() {
            let fellows =
                (0..item).filter(|&other| clusters[other] == *cluster).map(|other| centres[other]);
            let distance = |other: &Point| (*other - centres[item]).length();
            if let Some(nearest) = fellows.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
                scene
                    .line(("bond", item), centres[item], nearest, "bond")
                    .stroke(radius * 1.1)
                    .on(Layer::Highlights);
            }
        }
    }

    /// A row for each query and a column for each item. A mark has the colour of the partition read.
    pub fn matrix(&self, scene: &mut Scene, area: Size) {
        let (problem, graph, focus) = (self.problem, &self.problem.graph, self.focus());
        let (left, top) = (64.0, 24.0);
        let width = ((area.width - left) / graph.items().len().max(1) as f64).min(46.0);
        let height = ((area.height - top) / graph.queries().len().max(1) as f64).min(26.0);
        let cell = |query: u32, item: u32| {
            Rect::new(
                left + width * f64::from(item),
                top + height * f64::from(query),
                width,
                height,
            )
        };
        for item in graph.items() {
            let header = Rect { y: 1.0, height: 20.0, ..cell(0, item) }.grown(-0.8);
            scene.chip(
                (ITEM, item as usize),
                header,
                5.0,
                problem.item_id(item),
                &self.item_class(item),
            );
            scene.hotspot((ITEM, item as usize), header);
        }
        let mut marks = std::collections::BTreeMap::<_, PathData>::new();
        for query in graph.queries() {
            let (index, picks, row) = (
                query as usize,
                problem.picks(self.placement, query),
                Rect { x: 0.0, width: left + width * graph.items().len() as f64, ..cell(query, 0) },
            );
            if focus.as_ref().is_some_and(|focus| focus.1.contains(&query)) {
                scene.rect(("row", index), row, 3.0, "present").on(Layer::Ground);
            }
            if height >= 11.0 {
                let name =
                    format!("{}: {}", fitted(&problem.query_name(query), 38.0, 11.5), picks.len());
                scene.text((QUERY, index), row.left_middle(), Anchor::Start, name, "");
                scene
                    .rect(
                        ("rule", index),
                        Rect { x: left, y: row.centre().y, width: row.width - left, height: 1.0 },
                        0.0,
                        "level",
                    )
                    .on(Layer::Ground);
                graph.items().for_each(|item| {
                    scene.hotspot(
                        (CELL, index * graph.items().len() + item as usize),
                        cell(query, item),
                    )
                });
            }
            scene.hotspot((QUERY, index), Rect { width: left, ..row });
            for &item in graph.items_of(query) {
                let class = picks
                    .iter()
                    .find(|pick| pick.items.contains(&item))
                    .map_or("waiting", |pick| colour(pick.partition as usize));
                marks
                    .entry(class)
                    .or_default()
                    .add_rect(cell(query, item).grown(-0.12 * width.min(height)));
            }
        }
        scene.areas(marks);
    }
}
