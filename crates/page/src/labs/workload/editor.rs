//! Drawing items and queries, and moving copies by hand.

use std::sync::{Arc, Weak};

use leptos::prelude::*;
use replicaflow::internal::problems::workload::{
    Change, CoverStep, Placement, Problem, Scenario, Workload,
};

use super::{
    bins::{self, BIN, COPY, MOST_BINS},
    forms::{self, FRAME, ITEM, QUERY, add_item, add_query, places, toggle_member},
    hypergraph::{CELL, Moment},
    outline::encloses,
};
use crate::{
    forms::Store,
    lab::session::{Session, Shown},
    scene::{Gesture, Key, Layer, PathData, Picture, Point, Projection, Rect, Scene, Size, Stage},
    selection::Selection,
    widgets::switch,
};

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Select,
    Item,
    Query,
}

/// The most detailed picture that a workload fits.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Detail {
    Outlines,
    Matrix,
    Summary,
}

pub fn detail(problem: &Problem) -> Detail {
    match (problem.graph.items().len(), problem.graph.queries().len(), problem.partitions as usize)
    {
        (..=30, ..=24, ..=MOST_BINS) => Detail::Outlines,
        (..=120, ..=200, ..=MOST_BINS) => Detail::Matrix,
        _ => Detail::Summary,
    }
}

/// The items or the matrix above, and the bins below. Returns how places map to the picture.
pub fn picture(
    moment: &Moment,
    scenario: &Scenario,
    is_matrix: bool,
    (changes, picks): (&[Change], &[CoverStep]),
    size: Size,
) -> (Scene, Projection) {
    let mut scene = Scene::new(size);
    let above = Size { height: size.height - bins::height(moment, size.width), ..size };
    let places = places(scenario);
    let projection = Projection::fitting(&[&places[..], &FRAME].concat(), above);
    let mut centres: Vec<Point> = places.into_iter().map(|place| projection.point(place)).collect();
    if is_matrix || centres.len() != moment.problem.graph.items().len() {
        centres.clear();
        moment.matrix(&mut scene, Size { height: above.height - 8.0, ..above });
    } else {
        moment.hypergraph(&mut scene, &centres, above.height);
    }
    bins::draw(
        moment,
        &mut scene,
        Rect::new(0.0, above.height, size.width, size.height - above.height),
        (changes, &centres),
        picks,
    );
    (scene, projection)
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
    projection: StoredValue<Projection>,
}

impl Editor {
    pub fn new(session: Session<Workload>) -> Self {
        let editor = Self {
            session,
            selection: Selection::new(session.document, forms::ALL),
            by_hand: RwSignal::new(None),
            picks_shown: RwSignal::new(1),
            tool: RwSignal::new(Tool::Select),
            lasso: RwSignal::default(),
            sketch: RwSignal::new(None),
            projection: StoredValue::new(Projection::IDENTITY),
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
        view! {
            <Picture
                label="Workload"
                is_board=true
                draw=self.session.drawing(move |shown, size| self.draw(shown, is_matrix, size))
                on_gesture=move |gesture| untrack(|| self.on_gesture(gesture, is_matrix))
                on_key=move |chord: String| untrack(|| self.on_key(&chord))
            />
        }
        .into_any()
    }

    fn draw(self, shown: &Shown<Workload>, is_matrix: bool, size: Size) -> Scene {
        let fits = detail(&shown.run.problem);
        if fits == Detail::Summary {
            return Scene::default();
        }
        // Positions may be newer than the run.
        let scenario = if self.session.current().is_some() {
            self.session.document.scenario()
        } else {
            shown.run.scenario.clone()
        };
        let own_change = self.by_hand(shown).map(|(_, change)| vec![change]);
        let (mut scene, projection) = self.with_moment(shown, |moment, picks| {
            let changes = own_change.as_deref().unwrap_or(&moment.state.changes);
            let picks = &picks[..picks.len().min(self.picks_shown.get())];
            picture(&moment, &scenario, is_matrix || fits == Detail::Matrix, (changes, picks), size)
        });
        self.projection.set_value(projection);
        scene.sketch(self.sketch.get());
        scene.path(("lasso", 0), PathData::through(self.lasso.get()), "sketch").on(Layer::Top);
        scene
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
                document.edit(|scenario| {
                    add_item(scenario, Some(self.projection.get_value().place(at)))
                });
            }
            (Stage::Release, _) => match start_target {
                Some((CELL, cell)) => document.edit(|it| {
                    toggle_member(it, cell / it.items.len().max(1), cell % it.items.len().max(1))
                }),
                Some((COPY, copy)) => self.selection.set([(ITEM, copy / MOST_BINS)]),
                key => self.selection.set(key.filter(|key| key.0 != BIN)),
            },
            _ => {}
        }
    }

    fn draw_query(self, clicked: Option<Key>, is_lasso: bool) {
        let (document, lasso) = (self.session.document, std::mem::take(&mut *self.lasso.write()));
        let centres = places(&document.peek())
            .into_iter()
            .map(|place| self.projection.get_value().point(place));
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
            Some((COPY, copy)) => Some((copy % MOST_BINS) as u32),
            _ => None,
        };
        match carried {
            Some((COPY, copy)) => {
                let from = Some((copy % MOST_BINS) as u32).filter(|_| !copies);
                self.change(Change { item: (copy / MOST_BINS) as u32, from, to });
            }
            Some((ITEM, item)) if to.is_some() => {
                self.change(Change { item: item as u32, from: None, to })
            }
            Some((ITEM, item)) if !is_matrix => self.session.document.edit(|scenario| {
                let place = self.projection.get_value().place(at);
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
