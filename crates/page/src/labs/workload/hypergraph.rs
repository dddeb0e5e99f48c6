//! Items as dots and queries as outlines.

use replicaflow::internal::{
    amount::Amount,
    problems::workload::{Placement, Problem, State, Subgraph},
};

use super::{
    forms::{ITEM, QUERY},
    outline::{encloses, outline},
};
use crate::{
    order::OrderBy,
    scene::{Key, Layer, PathData, Point, Rect, Scene, colour, fitted, point, text_width},
};

const NESTING: f64 = 4.5;
/// Colours are the partitions', so outlines differ by their dashes.
const DASHES: [&str; 4] = ["", "dashed", "dotted", "dash-dotted"];
/// Outlines take about members³ × items steps each. Past this in all, there is only the matrix.
const MOST_OUTLINE_WORK: usize = 600_000;

pub fn can_outline(problem: &Problem) -> bool {
    let (graph, items) = (&problem.graph, problem.graph.items().len());
    let work = graph
        .queries()
        .map(|query| (graph.items_of(query).len().min(1_000) + 3).pow(3).saturating_mul(items));
    items <= 100
        && graph.queries().len() <= 100
        && work.fold(0, usize::saturating_add) <= MOST_OUTLINE_WORK
}

/// What all of the lab's pictures draw.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub problem: &'a Problem,
    pub state: &'a State,
    /// The run's, or one made by hand.
    pub placement: &'a Placement,
    pub selected: &'a [Key],
}

impl Moment<'_> {
    pub fn chosen_query(&self) -> Option<u32> {
        let selected = self.selected.iter().find(|key| key.0 == QUERY).map(|key| key.1 as u32);
        let query = self.state.cover.as_ref().map(|cover| cover.query).or(selected)?;
        self.problem.graph.queries().contains(&query).then_some(query)
    }

    /// The items and queries that the selection or the step is about, if only some are.
    pub fn focus(&self) -> Option<Subgraph> {
        let (state, subgraph) =
            (self.state, |items: &[u32], queries| Subgraph { items: items.to_vec(), queries });
        (self.chosen_query().map(|query| subgraph(self.problem.graph.items_of(query), vec![query])))
            .or_else(|| state.best_move.as_ref().map(|it| subgraph(&it.items, it.queries.clone())))
            .or_else(|| {
                state.hitting.as_ref().map(|it| {
                    subgraph(&[it.item], it.needs.iter().map(|need| need.query).collect())
                })
            })
            .or_else(|| state.residual.clone())
    }

    /// An item with one copy has its partition's colour.
    pub fn item_look(&self, item: u32) -> [&'static str; 2] {
        let mut homes = self.placement.homes(item);
        match (homes.next(), homes.next()) {
            (Some(only), None) => ["solid", colour(only as usize)],
            _ => ["", ""],
        }
    }

    /// Draws into the top `height` of the scene. Tells whether every outline holds only its own items.
    pub fn hypergraph(&self, scene: &mut Scene, centres: &[Point], height: f64) -> bool {
        let mut is_true = true;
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
            is_true &= !at(false).into_iter().any(|other| encloses(&line, other));
            let emphasis = focus.as_ref().map_or("", |focus| {
                if focus.queries.contains(&query) { "chosen" } else { "aside" }
            });
            let name = self.problem.query_name(query);
            scene.path(
                (QUERY, index),
                PathData::through(line.iter().copied()).closed(),
                &format!("outline {} {emphasis}", DASHES[levels[index]]),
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
            spots.order_by(|(length, _)| -length.round());
            if let Some(at) = spots.into_iter().map(|spot| spot.1).find(is_free) {
                let rect = scene.badge(("name", index), at, &text, &format!("query {emphasis}"));
                scene.hotspot((QUERY, index), rect.grown(2.0));
                scene.locate((QUERY, index), rect);
                taken.push(rect.grown(2.0));
            } else {
                scene.locate(
                    (QUERY, index),
                    Rect::around(line.first().copied().unwrap_or_default(), 2.0, 2.0),
                );
            }
        }
        self.clusters(scene, centres, radius);
        for (item, &centre) in (0..).zip(centres) {
            let emphasis = match &focus {
                Some(Subgraph { items, .. })
                    if items.contains(&item) && self.state.residual.is_none() =>
                {
                    "now"
                }
                Some(Subgraph { items, .. })
                    if !items.contains(&item) && self.state.residual.is_some() =>
                {
                    "aside"
                }
                _ => "",
            };
            let rect = Rect::around(centre, 2.0 * radius, 2.0 * radius);
            scene.locate((ITEM, item as usize), rect);
            if bounds.grown(-radius).contains(centre) {
                self.item(scene, item, rect, emphasis);
            }
        }
        is_true
    }

    fn item(&self, scene: &mut Scene, item: u32, rect: Rect, emphasis: &str) {
        let (index, size) = (item as usize, Amount::from_millionths(self.problem.graph.size(item)));
        let (id, class) = (
            self.problem.item_id(item),
            format!("node {} {emphasis}", self.item_look(item).join(" ")),
        );
        let wide = Rect::around(
            rect.centre(),
            rect.width.max((text_width(id, 10.0) + 4.0).min(rect.width + 9.0)),
            rect.height,
        );
        scene.chip((ITEM, index), wide, 99.0, id, &class);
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
}
