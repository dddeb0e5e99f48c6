//! Each node as a stack of its copies: those that stay, those that arrive and those that leave.

use replicaflow::internal::{
    problems::cluster::{Event, NodeState, Problem},
    trace::Frame,
    wording::{compact, grouped},
};

use super::{
    forms::{NODE, SHARD},
    layout::{DomainFrame, Layout},
    stacks::{FATES, Fate, Grid, Stack, stacks},
};
use crate::{
    explorer::rows_of,
    order::OrderBy,
    scene::{
        Anchor, Layer, Look, Rect, Scene, Size, Subject, abbreviated, colour, point, text_width,
    },
};

const MOST_FLIGHTS: usize = 10;

pub struct Picture<'a> {
    pub problem: &'a Problem,
    pub frame: &'a Frame<Problem>,
    /// By node, what it holds at the end of the run, if there is one.
    pub shares: Option<&'a [u32]>,
    /// The most that a stack has at any step.
    pub peak: u32,
    pub subjects: &'a [Subject],
}

/// The heights of a column's name and of its figures.
fn lines_in(column: Rect) -> f64 {
    match (column.width, column.height) {
        (..21.0, height) | (_, height @ ..44.0) => height * 0.03,
        (_, ..110.0) => 12.0,
        _ => 18.0,
    }
}

impl Picture<'_> {
    pub fn scene(&self, layout: &Layout, size: Size) -> Scene {
        let mut scene = Scene::new(size);
        layout
            .frames
            .iter()
            .enumerate()
            .for_each(|(index, frame)| domain(&mut scene, index, frame));
        let grid_at = |peak| {
            move |column: Rect| {
                let (line, edge) = (lines_in(column), (column.width * 0.06).min(3.0));
                Grid::new(
                    Rect::new(
                        column.x + edge,
                        column.y + line + edge,
                        column.width - 2.0 * edge,
                        column.height - 2.0 * line - edge,
                    ),
                    peak,
                )
            }
        };
        let mut is_detailed = vec![false; self.problem.nodes.len()];
        for &(node, column) in &layout.columns {
            is_detailed[node as usize] =
                grid_at(self.peak)(column).has_cells() && column.overlaps(scene.bounds());
        }
        let mut stacks = stacks(self.problem, &self.frame.state, &is_detailed);
        let grid =
            grid_at(stacks.iter().map(|it| it.counts.iter().sum()).fold(self.peak, u32::max));
        let is_troubled = stacks.iter().any(|it| it.counts[Fate::Unavailable as usize..] != [0, 0]);
        let mut grids = vec![None; stacks.len()];
        for &(node, column) in &layout.columns {
            let (stack, grid) = (&mut stacks[node as usize], grid(column));
            grids[node as usize] = Some(grid);
            scene.locate((NODE, node as usize), column);
            if column.overlaps(scene.bounds()) {
                stack.copies.order_by(|&(shard, fate)| {
                    f64::from(fate as u8) * 1e7 + f64::from(self.problem.shard(shard).group)
                });
                self.column(&mut scene, node, column, stack);
                match is_detailed[node as usize] {
                    true => self.cells(&mut scene, node, grid, stack, is_troubled),
                    false => bars(&mut scene, grid, stack),
                }
                self.share(&mut scene, node, grid);
            }
        }
        let place = |shard: u32, node: u32| {
            let (stack, grid) = (stacks.get(node as usize)?, grids[node as usize]?);
            let cell =
                stack.copies.iter().position(|it| it.0 == shard).map(|index| grid.cell(index));
            let top = point(grid.area.centre().x, grid.level(stack.counts.iter().sum()));
            Some(cell.unwrap_or(Rect::around(top, grid.area.width.min(4.0), 2.0)))
        };
        self.step(&mut scene, place);
        scene
    }

    fn column(&self, scene: &mut Scene, node: u32, column: Rect, stack: &Stack) {
        let (host, key, line) =
            (&self.problem.nodes[node as usize], (NODE, node as usize), lines_in(column));
        let state = match host.state {
            NodeState::Down => "failed",
            _ if !host.is_open() => "draining",
            _ => "",
        };
        if line < 12.0 {
            return scene.speck(column, ["paper", "", state], Layer::Lines);
        }
        let is_named = self.subjects.iter().any(|it| it.key == key && !it.is_chosen);
        let class = format!(
            "column {state} {} {}",
            if stack.before == 0 { "new" } else { "" },
            if is_named { "now" } else { "" }
        );
        scene.rect(key, column, 5.0, &class).on(Layer::Lines);
        let size = if line > 12.0 { 11.5 } else { 9.5 };
        let figures = match stack.before == stack.planned {
            true => [grouped(stack.before), compact(stack.before.into())],
            false => [
                format!("{} → {}", grouped(stack.before), grouped(stack.planned)),
                compact(stack.planned.into()),
            ],
        };
        let figures = figures
            .into_iter()
            .find(|it| text_width(it, size - 1.0) < column.width)
            .unwrap_or_default();
        let texts = [
            (
                NODE,
                abbreviated(&host.id, column.width, size),
                size,
                column.y + line / 2.0 + 1.0,
                "node strong",
            ),
            ("load", figures, size - 1.0, column.bottom() - line / 2.0, "muted"),
        ];
        for (noun, text, size, y, class) in texts {
            let at = point(column.centre().x, y);
            if !text.is_empty()
                && scene.holds(Rect::around(at, text_width(&text, size), size * 0.8))
            {
                scene.sized_text((noun, key.1), at, size, text, class);
            }
        }
    }

    fn cells(&self, scene: &mut Scene, node: u32, grid: Grid, stack: &Stack, is_troubled: bool) {
        for (index, &(shard, fate)) in stack.copies.iter().enumerate() {
            let (own, rect) = (self.problem.shard(shard), grid.cell(index));
            // While some shards are in trouble, the rest stand back.
            let shade = if is_troubled { "" } else { colour(own.group as usize) };
            let is_live = fate == Fate::Arrives || self.problem.is_live(shard, node);
            let mut look = look(fate, shade);
            look[2] = if is_live { "" } else { "aside" };
            scene.speck(rect, look, Layer::Nodes);
            scene.locate((SHARD, shard as usize), rect);
            let side = rect.width.min(rect.height);
            if fate == Fate::Arrives {
                scene.speck(
                    rect.grown(-(side * 0.14).clamp(0.7, 1.8)),
                    ["paper", "", ""],
                    Layer::Labels,
                );
            }
            let has_label = rect.height >= 17.0
                && text_width(&own.id, 10.0) + 2.0 < rect.width
                && scene.holds(rect);
            if self.frame.state.leaders[shard as usize] == node && side >= 6.0 {
                let dot = (side * 0.3).min(6.0);
                let at = if has_label {
                    point(rect.x + dot * 0.8, rect.y + dot * 0.8)
                } else {
                    rect.centre()
                };
                scene.speck(
                    Rect::around(at, dot, dot),
                    [if fate == Fate::Stays { "paper" } else { "junction" }, "", "leader"],
                    Layer::Labels,
                );
            }
            if has_label {
                let class = match fate {
                    Fate::Stays if is_live && !is_troubled => format!("solid {shade}"),
                    Fate::Unavailable | Fate::Lost if is_live => "inverse".into(),
                    _ => String::new(),
                };
                scene.sized_text(
                    ("copy", (node as usize) << 16 | index),
                    rect.centre(),
                    10.0,
                    own.id.clone(),
                    &class,
                );
            }
        }
    }

    fn share(&self, scene: &mut Scene, node: u32, grid: Grid) {
        if let Some(&share) = self.shares.and_then(|it| it.get(node as usize)).filter(|&&it| it > 0)
        {
            // It follows the top of a stack of so many cells.
            let (across, area) = (grid.across as u32, grid.area);
            let raised = if grid.has_cells() { share % across } else { 0 };
            let (low, step) = (share - raised, grid.cell.width * f64::from(raised));
            for (x, width, count) in
                [(area.x, step, low + across), (area.x + step, area.width - step, low)]
            {
                scene.speck(
                    Rect::new(x, grid.level(count) - 0.75, width, 1.5),
                    ["share", "", ""],
                    Layer::Labels,
                );
            }
        }
    }

    /// `place` gives a shard's cell on a node, or else the top of that node's stack.
    fn step(&self, scene: &mut Scene, place: impl Fn(u32, u32) -> Option<Rect>) {
        for shard in
            rows_of(self.subjects, SHARD).filter(|&it| (it as usize) < self.problem.shards.len())
        {
            let holders = [&self.frame.state.actual, &self.frame.state.planned]
                .map(|it| self.problem.holders(it, shard));
            let is_chosen =
                self.subjects.iter().any(|it| it.is_chosen && it.key == (SHARD, shard as usize));
            let mut is_placed = false;
            for (number, rect) in
                holders.into_iter().flatten().filter_map(|node| place(shard, node)).enumerate()
            {
                scene.locate((SHARD, shard as usize), rect);
                is_placed = true;
                if is_chosen {
                    scene
                        .rect(("sibling", number), rect.grown(1.5), 3.0, "callout chosen around")
                        .on(Layer::Labels);
                }
            }
            if !is_placed {
                scene.locate(
                    (SHARD, shard as usize),
                    Rect::around(point(scene.size.width / 2.0, 4.0), 2.0, 2.0),
                );
            }
        }
        let is_handover = matches!(self.frame.event, Some(Event::Elect(_) | Event::Handover(_)));
        for step in self.frame.event.iter().flat_map(Event::moves).take(MOST_FLIGHTS) {
            let Some(to) = place(step.shard, step.to) else { continue };
            scene.locate((SHARD, step.shard as usize), to);
            let from = place(step.shard, step.from).unwrap_or(Rect::around(
                point(to.centre().x, 2.0),
                2.0,
                2.0,
            ));
            scene.flight(
                self.frame.step,
                from.rim_towards(to.centre()),
                to.rim_towards(from.centre()),
                if is_handover { "leader" } else { &self.problem.shard(step.shard).id },
            );
        }
    }
}

fn look(fate: Fate, shade: &'static str) -> Look {
    match fate {
        Fate::Stays | Fate::Arrives => ["solid", shade, ""],
        Fate::Leaves => ["leaving", shade, ""],
        Fate::Unavailable => ["pending", "", ""],
        Fate::Lost => ["lost", "", ""],
    }
}

fn bars(scene: &mut Scene, grid: Grid, stack: &Stack) {
    let mut below = 0;
    for (fate, count) in FATES.into_iter().zip(stack.counts).filter(|&(_, count)| count > 0) {
        let (bottom, top) = (grid.level(below), grid.level(below + count));
        let look = if fate == Fate::Arrives { ["success", "", ""] } else { look(fate, colour(0)) };
        let height = (bottom - top).max(1.0);
        scene.speck(
            Rect::new(grid.area.x, bottom - height, grid.area.width, height),
            look,
            Layer::Nodes,
        );
        below += count;
    }
}

fn domain(
    scene: &mut Scene,
    index: usize,
    &DomainFrame { key, ref name, rect, title_height }: &DomainFrame,
) {
    scene.locate(key, rect);
    if title_height < 13.0 || rect.width < 24.0 {
        return scene.speck(rect, ["rack", "", ""], Layer::Ground);
    }
    let title = Rect { height: title_height, ..rect }.within(scene.bounds());
    if rect.overlaps(scene.bounds()) {
        scene.rect(("frame", index), rect, 7.0, "rack").on(Layer::Ground);
    }
    if title.height >= 12.0 {
        let at = title.left_middle() + point(5.0, 0.5);
        scene.small_text(
            ("frame", index),
            at,
            Anchor::Start,
            abbreviated(name, title.width - 8.0, 10.0),
            "strong",
        );
    }
}
