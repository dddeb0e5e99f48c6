//! Drawing on the grid, by pointer or by keyboard.

use leptos::prelude::*;
use replicaflow::internal::problems::retrieval::{Retrieval, Scenario};

use super::{
    edits,
    forms::{ALLOCATIONS, DISK, GRID},
    grid::{Cell, Grid, queried},
    grid_picture::{self, Layout},
};
use crate::{
    forms::{Store, choice},
    lab::{document::Document, session::Session},
    scene::{Gesture, Picture, Size, Stage},
    selection::Selection,
    widgets::{section, switch},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Range,
    Pick,
    Slide,
    Paint,
}

/// A use of a tool, from its press to its release.
pub struct Stroke {
    tool: Tool,
    copy: usize,
    start: [i32; 2],
    last: [i32; 2],
    /// The query that it builds on.
    reads: Vec<bool>,
    disk: usize,
}

impl Stroke {
    /// With `adds`, a range joins the query instead of replacing it.
    pub fn begin(
        scenario: &Scenario,
        tool: Tool,
        (copy, start): (usize, [i32; 2]),
        disk: usize,
        adds: bool,
    ) -> Self {
        let mut reads = queried(scenario);
        if tool == Tool::Range && !adds {
            reads.fill(false);
        }
        Self { tool, copy, start, last: start, reads, disk }
    }

    /// Carries the stroke on to `place`, a row and column that may lie outside the grid.
    pub fn reach(&mut self, scenario: &mut Scenario, grid: &Grid, place: [i32; 2]) {
        let bucket_at = |place: [i32; 2]| grid.bucket_at(place.map(i32::cast_unsigned));
        let crossed = line(std::mem::replace(&mut self.last, place), place).filter_map(bucket_at);
        match self.tool {
            Tool::Range => {
                let spans = |cell: &Cell, axis: usize| {
                    let (start, end) = (self.start[axis], place[axis]);
                    (start.min(end)..=start.max(end)).contains(&cell[axis].cast_signed())
                };
                let reads = grid
                    .cells
                    .iter()
                    .zip(&self.reads)
                    .map(|(it, &was)| was || spans(it, 0) && spans(it, 1));
                edits::set_query(scenario, &reads.collect::<Vec<_>>());
            }
            Tool::Pick => {
                let adds = bucket_at(self.start).is_none_or(|bucket| !self.reads[bucket]);
                edits::set_queried(scenario, crossed, adds);
            }
            Tool::Slide => {
                let came_from = |cell: &Cell| {
                    let back =
                        |axis: usize| cell[axis].cast_signed() - (place[axis] - self.start[axis]);
                    bucket_at(
                        [0, 1].map(|axis| back(axis).rem_euclid(grid.size[axis].cast_signed())),
                    )
                };
                let reads =
                    grid.cells.iter().map(|cell| came_from(cell).is_some_and(|it| self.reads[it]));
                edits::set_query(scenario, &reads.collect::<Vec<_>>());
            }
            Tool::Paint => {
                crossed.for_each(|bucket| edits::paint(scenario, bucket, self.copy, self.disk))
            }
        }
    }
}

/// The cells between two, so that a quick pointer skips none.
fn line(from: [i32; 2], to: [i32; 2]) -> impl Iterator<Item = [i32; 2]> {
    let steps = (to[0] - from[0]).abs().max((to[1] - from[1]).abs()).clamp(1, 1000);
    (0..=steps)
        .map(move |step| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * step / steps))
}

#[derive(Clone, Copy)]
struct Editor {
    document: Document<Retrieval>,
    grid: Memo<Grid>,
    tool: RwSignal<Tool>,
    selection: Selection<Retrieval>,
    stroke: StoredValue<Option<Stroke>>,
    width: StoredValue<f64>,
    /// The keyboard's copy and cell, and the other corner of the range that it stretches.
    cursor: RwSignal<(usize, Cell)>,
    anchor: StoredValue<Option<Cell>>,
}

impl Editor {
    fn brush(self) -> usize {
        self.selection.rows(DISK).first().copied().unwrap_or(0)
    }

    fn hint(self) -> String {
        match self.tool.get() {
            Tool::Range => {
                "Drag over the buckets to read. Each cell is a bucket, and shows its disk.".into()
            }
            Tool::Pick => "Click buckets to add them to the query, or to drop them.".into(),
            Tool::Slide => "Drag the query around. It wraps at the edges.".into(),
            Tool::Paint => match self.document.scenario().disks.get(self.brush()) {
                Some(disk) => {
                    format!("Drag to put copies on {}. Choose another disk below.", disk.id)
                }
                None => "Add a disk to paint with.".into(),
            },
        }
    }

    fn cursor(self) -> (usize, Cell) {
        let ((copy, cell), grid) = (self.cursor.get(), self.grid.read());
        (copy.min(grid.copies - 1), [0, 1].map(|axis| cell[axis].min(grid.size[axis] - 1)))
    }

    fn begin(self, tool: Tool, copy: usize, place: [i32; 2], adds: bool) {
        let stroke = Stroke::begin(
            &self.document.peek(),
            tool,
            (copy, place),
            untrack(|| self.brush()),
            adds,
        );
        self.stroke.set_value(Some(stroke));
    }

    fn reach(self, place: [i32; 2]) {
        if let Some(stroke) = &mut *self.stroke.write_value() {
            let grid = self.grid.get_untracked();
            self.document.drag(|scenario| stroke.reach(scenario, &grid, place));
        }
    }

    fn end(self) {
        self.stroke.set_value(None);
        self.document.end_drag();
    }

    fn on_gesture(self, Gesture { stage, at, shift, .. }: Gesture) {
        let layout = Layout::new(&self.grid.read_untracked(), self.width.get_value());
        let under_way = self.stroke.read_value().as_ref().map(|stroke| (stroke.copy, stroke.last));
        match (stage, under_way) {
            (Stage::Press, _) => {
                if let Some(copy) = layout.copy_at(at) {
                    self.begin(self.tool.get_untracked(), copy, layout.place_at(copy, at), shift);
                    self.reach(layout.place_at(copy, at));
                }
            }
            (Stage::Drag, Some((copy, last))) if layout.place_at(copy, at) != last => {
                self.reach(layout.place_at(copy, at));
            }
            (Stage::Drag, _) => {}
            (Stage::Release, _) => self.end(),
            (Stage::Cancel, _) => {
                self.document.cancel_drag();
                self.end();
            }
        }
    }

    fn on_key(self, chord: &str) -> bool {
        let ((copy, cell), grid) = untrack(|| (self.cursor(), self.grid.get()));
        let use_tool = |tool, from: Cell, to: [i32; 2]| {
            self.begin(tool, copy, from.map(u32::cast_signed), false);
            self.reach(to);
            self.end();
        };
        let (tool, here) = (self.tool.get_untracked(), cell.map(u32::cast_signed));
        let [row, column] = match chord.trim_start_matches("Shift+") {
            "Enter" => {
                use_tool(tool, cell, here);
                return true;
            }
            "Up" => [here[0] - 1, here[1]],
            "Down" => [here[0] + 1, here[1]],
            "Left" => [here[0], here[1] - 1],
            "Right" => [here[0], here[1] + 1],
            _ => return false,
        };
        let [rows, columns] = grid.size.map(u32::cast_signed);
        let row = if tool == Tool::Slide { row } else { row.clamp(0, rows - 1) };
        if chord.starts_with("Shift+") {
            let to = [row.clamp(0, rows - 1), column.clamp(0, columns - 1)];
            let anchor = *self.anchor.write_value().get_or_insert(cell);
            use_tool(Tool::Range, anchor, to);
            self.cursor.set((copy, to.map(i32::cast_unsigned)));
        } else if tool == Tool::Slide {
            use_tool(tool, cell, [row, column]);
        } else {
            // Past a side edge lies the next copy.
            let copy = (copy + grid.copies)
                .saturating_add_signed(column.div_euclid(columns) as isize)
                % grid.copies;
            self.cursor.set((copy, [row, column.rem_euclid(columns)].map(i32::cast_unsigned)));
            self.anchor.set_value(None);
        }
        true
    }
}

pub fn view(session: Session<Retrieval>, selection: Selection<Retrieval>) -> AnyView {
    let document = session.document;
    let editor = Editor {
        document,
        grid: Memo::new(move |_| Grid::of(&document.scenario())),
        tool: RwSignal::new(Tool::Range),
        selection,
        stroke: StoredValue::new(None),
        width: StoredValue::new(0.0),
        cursor: RwSignal::default(),
        anchor: StoredValue::new(None),
    };
    let draw = move |room: Size| {
        editor.width.set_value(room.width);
        let dims_others = editor.tool.get() != Tool::Paint;
        grid_picture::draw(
            &document.scenario(),
            &editor.grid.read(),
            room.width,
            editor.cursor(),
            dims_others,
        )
    };
    let fills = StoredValue::new(0);
    let fill = move |event| {
        if let Ok(allocation) = choice(ALLOCATIONS, &event_target_value(&event)) {
            *fills.write_value() += 1;
            document.edit(|scenario| edits::fill(scenario, allocation, fills.get_value()));
        }
        event_target::<web_sys::HtmlSelectElement>(&event).set_value("");
    };
    let tools = [
        (Tool::Range, "Range"),
        (Tool::Pick, "Pick"),
        (Tool::Slide, "Slide"),
        (Tool::Paint, "Paint"),
    ];
    let content = view! {
        {switch("Grid tool", &tools, editor.tool)}
        <Picture
            label="Grid"
            grows=true
            draw=draw
            on_gesture=move |gesture| editor.on_gesture(gesture)
            on_key=move |chord: String| editor.on_key(&chord)
        />
        <p class="hint">{move || editor.hint()}</p>
        {document.bind(&GRID).fields(0)}
        <select aria-label="Fill by a scheme" on:change=fill>
            <option value="" hidden>"Fill by a scheme…"</option>
            {ALLOCATIONS.iter().map(|&(label, _)| view! { <option>{label}</option> }).collect_view()}
        </select>
    };
    section("Grid", content)
}
