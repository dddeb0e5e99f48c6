//! Drawing items and queries, and moving copies by hand.

use std::{
    borrow::Cow,
    sync::{Arc, Weak},
};

use leptos::prelude::*;
use replicaflow::internal::problems::workload::{Change, CoverStep, Placement, Scenario, Workload};

use super::{
    bins::{BIN, COPY},
    forms::{self, ITEM, QUERY, add_item, add_query, places, toggle_member},
    hypergraph::{Moment, can_outline},
    matrix::CELL,
    outline::encloses,
    picture::{Drawing, Upper},
    things::Subset,
};
use crate::{
    explorer::Explorer,
    forms::Store,
    lab::session::{Session, Shown},
    scene::{
        Gesture, Key, Layer, Lens, PathData, Picture, Point, Projection, Scene, Size, Stage, WHOLE,
    },
    selection::Selection,
    widgets::switch,
};

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Select,
    Item,
    Query,
}

/// A step, its placement as it has been changed by hand, and the last change.
type ByHand = (Weak<Shown<Workload>>, Placement, Change);

#[derive(Clone, Copy)]
pub struct Editor {
    session: Session<Workload>,
    pub selection: Selection<Workload>,
    by_hand: RwSignal<Option<ByHand>>,
    /// How many picks of the chosen query's cover are shown.
    pub picks_shown: RwSignal<usize>,
    tool: RwSignal<Tool>,
    lasso: RwSignal<Vec<Point>>,
    sketch: RwSignal<Option<(Point, Point)>>,
    pub explorer: Explorer,
    /// Whether the outlines, as they were last drawn, each held only their own items.
    pub outlines_are_true: RwSignal<Option<bool>>,
    whole: Memo<Subset>,
    upper: StoredValue<Upper>,
}

impl Editor {
    pub fn new(session: Session<Workload>) -> Self {
        let selection = Selection::new(session.document, forms::ALL);
        let whole = move |_: Option<&_>| {
            session
                .run
                .get()
                .map(|run| Subset::whole(&run.problem, &run.end.state.placement))
                .unwrap_or_default()
        };
        let editor = Self {
            session,
            selection,
            explorer: Explorer::new(session, selection),
            outlines_are_true: RwSignal::new(None),
            whole: Memo::new(whole),
            by_hand: RwSignal::new(None),
            picks_shown: RwSignal::new(1),
            tool: RwSignal::new(Tool::Select),
            lasso: RwSignal::default(),
            sketch: RwSignal::new(None),
            upper: StoredValue::new(Upper::Outlines(Projection::IDENTITY, true)),
        };
        let chosen = Memo::new(move |_| editor.selection.only());
        Effect::watch(move || chosen.get(), move |_, _, _| editor.picks_shown.set(1), false);
        Effect::new(move || {
            session.document.loads.track();
            editor.tool.set(if session.document.peek().items.is_empty() {
                Tool::Item
            } else {
                Tool::Select
            });
        });
        editor
    }

    pub fn tools(self) -> AnyView {
        switch(
            "Tool",
            &[(Tool::Select, "Select"), (Tool::Item, "Item"), (Tool::Query, "Query")],
            self.tool,
        )
    }

    pub fn hint(self) -> &'static str {
        match self.tool.get() {
            Tool::Select => "Drag an item into a partition to copy it there, or a copy to another.",
            Tool::Item => "Click to add an item.",
            Tool::Query => {
                "Lasso items, or click them one by one. Click a free spot to end the query."
            }
        }
    }

    /// Changes by hand last until the player moves on.
    pub fn by_hand(self, shown: &Shown<Workload>) -> Option<(Placement, Change)> {
        let by_hand = self.by_hand.get().filter(|(frame, ..)| std::ptr::eq(frame.as_ptr(), shown));
        by_hand.map(|(_, placement, change)| (placement, change))
    }

    /// Calls `look` with what to draw, and the chosen query's whole cover.
    pub fn with_moment<T>(
        self,
        shown: &Shown<Workload>,
        look: impl FnOnce(Moment, &[CoverStep]) -> T,
    ) -> T {
        let (problem, state, own) = (&shown.run.problem, &shown.frame.state, self.by_hand(shown));
        let own = own.as_ref().map(|(placement, _)| placement);
        let moment = Moment {
            problem,
            state,
            placement: own.unwrap_or(&state.placement),
            selected: &self.selection.keys(),
        };
        // The greedy cover would give away the one that a learner is picking.
        let query = moment.chosen_query().filter(|_| state.cover.is_none());
        look(moment, &query.map_or(Vec::new(), |query| problem.picks(moment.placement, query)))
    }

    pub fn picture(self, is_matrix: bool) -> AnyView {
        let Explorer { guide, camera, .. } = self.explorer;
        let draw = self.session.drawing(move |shown, size| {
            // Positions may be newer than the run.
            let scenario = if self.session.current().is_some() {
                self.session.document.scenario()
            } else {
                shown.run.scenario.clone()
            };
            let outlined = (!is_matrix && can_outline(&shown.run.problem)).then_some(&*scenario);
            let (mut scene, upper) =
                self.draw(shown, Some(&self.whole.read()), outlined, size, &camera.lens());
            self.upper.set_value(upper);
            if let Upper::Outlines(_, are_true) = upper
                && self.outlines_are_true.get() != Some(are_true)
            {
                self.outlines_are_true.set(Some(are_true));
            }
            scene.sketch(self.sketch.get());
            scene.path(("lasso", 0), PathData::through(self.lasso.get()), "sketch").on(Layer::Top);
            scene
        });
        view! {
            <Picture
                label="Workload"
                is_board=true
                draw=draw
                camera=camera
                guide=guide
                draws_on_background=Signal::derive(move || !is_matrix && self.tool.get() == Tool::Query)
                on_gesture=move |gesture| untrack(|| self.on_gesture(gesture, is_matrix))
                on_key=move |chord: String| untrack(|| self.on_key(&chord))
                overlay=self.selection.in_place_field()
            />
        }
        .into_any()
    }

    pub fn close_up(self) -> AnyView {
        let draw =
            self.session.drawing(move |shown, size| self.draw(shown, None, None, size, WHOLE).0);
        view! { <Picture label="Close-up" is_board=true guide=self.explorer.guide.lesser() draw=draw /> }
            .into_any()
    }

    /// Without `whole`, it draws what the step is about.
    fn draw(
        self,
        shown: &Shown<Workload>,
        whole: Option<&Subset>,
        outlined: Option<&Scenario>,
        size: Size,
        lens: Lens,
    ) -> (Scene, Upper) {
        let own_change = self.by_hand(shown).map(|(_, change)| vec![change]);
        self.with_moment(shown, |moment, picks| {
            let close_up = || Subset::close_up(&moment, &self.explorer.subjects(), size.width);
            let drawing = Drawing {
                moment: &moment,
                subset: &whole.map_or_else(|| Cow::Owned(close_up()), Cow::Borrowed),
                outlined,
                changes: own_change.as_deref().unwrap_or(&moment.state.changes),
                picks: &picks[..picks.len().min(self.picks_shown.get())],
            };
            drawing.scene(size, lens)
        })
    }

    fn projection(self) -> Projection {
        if let Upper::Outlines(projection, _) = self.upper.get_value() {
            projection
        } else {
            Projection::IDENTITY
        }
    }

    /// The item and the partition of a copy's mark.
    fn copy(self, index: usize) -> (u32, u32) {
        let partitions = self.whole.read().partitions.len().max(1);
        ((index / partitions) as u32, (index % partitions) as u32)
    }

    fn toggle_cell(self, row: usize, at: Point) {
        let (Upper::Matrix(lanes), whole) = (self.upper.get_value(), self.whole.get()) else {
            return;
        };
        if let Some((&query, &item)) =
            whole.queries.get(row).zip(whole.items.get(lanes.value_at(at.x) as usize))
        {
            self.session.document.edit(|it| toggle_member(it, query as usize, item as usize));
        }
    }

    fn on_gesture(self, gesture: Gesture, is_matrix: bool) {
        let Gesture { stage, at, target, start_target, has_moved, shift, .. } = gesture;
        let (document, tool) =
            (self.session.document, if is_matrix { Tool::Select } else { self.tool.get() });
        self.sketch.set(gesture.carrying().filter(|_| tool != Tool::Query));
        match (stage, tool) {
            (Stage::Press | Stage::Drag, Tool::Query) => self.lasso.write().push(at),
            (Stage::Cancel, _) => self.lasso.set(Vec::new()),
            (Stage::Release, Tool::Query) => self.draw_query(start_target, has_moved),
            (Stage::Release, _) if has_moved => {
                self.drop(start_target, target, at, shift, is_matrix)
            }
            (Stage::Release, Tool::Item) if start_target.is_none() => {
                document.edit(|scenario| add_item(scenario, Some(self.projection().place(at))));
            }
            _ if !is_matrix && self.selection.rename_on(&gesture) => {}
            (Stage::Release, _) => match start_target {
                Some((CELL, row)) => self.toggle_cell(row, at),
                Some((COPY, copy)) => self.selection.set([(ITEM, self.copy(copy).0 as usize)]),
                key => self.selection.set(key),
            },
            _ => {}
        }
    }

    fn draw_query(self, clicked: Option<Key>, is_lasso: bool) {
        let (document, lasso) = (self.session.document, std::mem::take(&mut *self.lasso.write()));
        let centres =
            places(&document.peek()).into_iter().map(|place| self.projection().point(place));
        let items: Vec<usize> = match (clicked, self.selection.only()) {
            _ if is_lasso => centres
                .enumerate()
                .filter(|&(_, at)| encloses(&lasso, at))
                .map(|(item, _)| item)
                .collect(),
            (Some((ITEM, item)), Some((QUERY, query))) => {
                return document.edit(|it| toggle_member(it, query, item));
            }
            (Some((ITEM, item)), _) => vec![item],
            (key, _) => return self.selection.set(key.filter(|key| key.0 == QUERY)),
        };
        if !items.is_empty() {
            document.edit(|scenario| add_query(scenario, &items));
            self.selection.set([(QUERY, document.peek().queries.len() - 1)]);
        }
    }

    fn drop(
        self,
        carried: Option<Key>,
        target: Option<Key>,
        at: Point,
        copies: bool,
        is_matrix: bool,
    ) {
        let to = match target {
            Some((BIN, bin)) => Some(bin as u32),
            Some((COPY, copy)) => Some(self.copy(copy).1),
            _ => None,
        };
        match carried {
            Some((COPY, copy)) => {
                let (item, from) = self.copy(copy);
                self.change(Change { item, from: Some(from).filter(|_| !copies), to });
            }
            Some((ITEM, item)) if to.is_some() => {
                self.change(Change { item: item as u32, from: None, to })
            }
            Some((ITEM, item)) if !is_matrix => self.session.document.edit(|scenario| {
                let place = self.projection().place(at);
                scenario
                    .items
                    .get_mut(item)
                    .into_iter()
                    .for_each(|item| item.position = Some(place.0));
            }),
            _ => {}
        }
    }

    fn change(self, change: Change) {
        let Some(shown) = self.session.shown.get().filter(|_| change.from != change.to) else {
            return;
        };
        let (problem, mut placement) =
            (&shown.run.problem, self.with_moment(&shown, |moment, _| moment.placement.clone()));
        if problem.graph.items().contains(&change.item)
            && change.from.max(change.to) < Some(problem.partitions)
        {
            let from = change.from.filter(|&from| placement.holds(change.item, from));
            let change = Change {
                from,
                to: change.to.filter(|&to| !placement.holds(change.item, to)),
                ..change
            };
            placement.apply(problem, change);
            self.session.player.pause();
            self.by_hand.set(Some((Arc::downgrade(&shown), placement, change)));
        }
    }

    fn on_key(self, chord: &str) -> bool {
        let (Ok(number @ 1..), Some((ITEM, item)), Some(shown)) =
            (chord.parse::<u32>(), self.selection.only(), self.session.current())
        else {
            return self.selection.on_key(chord);
        };
        let (item, partition) = (item as u32, number - 1);
        let holds = self.with_moment(&shown, |moment, _| {
            moment.placement.homes(item).any(|home| home == partition)
        });
        self.change(if holds {
            Change::removed(item, partition)
        } else {
            Change::added(item, partition)
        });
        true
    }
}
