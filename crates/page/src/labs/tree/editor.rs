//! Growing and rearranging a tree, and placing replicas on it by hand.

use leptos::prelude::*;
use replicaflow::internal::problems::tree::{Algorithm, Evaluation, Tree, evaluate};

use super::{
    forms::{self, COLUMNS, NODE, add_child, move_subtree},
    layout::{Spot, spots},
    picture::{Drawing, FOLD},
};
use crate::{
    forms::Store,
    lab::session::{Session, Shown},
    scene::{Camera, Gesture, Picture, Place, Point, Scene, Size, Stage},
    selection::{InPlace, Selection},
    widgets::switch,
};

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Select,
    Grow,
    Place,
}

#[derive(Clone, Copy)]
pub struct Editor {
    session: Session<Tree>,
    pub selection: Selection<Tree>,
    pub camera: Camera,
    /// The object to show once the run is over, or to place by hand.
    pub chosen_object: RwSignal<u32>,
    tool: RwSignal<Tool>,
    toggled: RwSignal<Vec<u32>>,
    by_hand: RwSignal<Vec<u32>>,
    sketch: RwSignal<Option<(Point, Point)>>,
    spots: Memo<Vec<Spot>>,
}

fn toggle(list: RwSignal<Vec<u32>>, node: usize) {
    crate::forms::toggle(&mut list.write(), node as u32);
}

impl Editor {
    pub fn new(session: Session<Tree>) -> Self {
        let (document, toggled) = (session.document, RwSignal::new(Vec::new()));
        let editor = Self {
            session,
            selection: Selection::new(document, forms::ALL),
            camera: Camera::new(document.loads),
            chosen_object: RwSignal::new(0),
            tool: RwSignal::new(Tool::Select),
            toggled,
            by_hand: RwSignal::default(),
            sketch: RwSignal::new(None),
            spots: Memo::new(move |_| {
                session.run.get().map_or(Vec::new(), |run| spots(&run.problem, &toggled.read()))
            }),
        };
        // Both lists go by index, which a removal shifts.
        let shape = Memo::new(move |_| (document.loads.get(), document.look(|it| it.nodes.len())));
        let forget = move |now: &(u32, usize), before: Option<&(u32, usize)>, _| {
            if before.is_some_and(|before| before.0 != now.0 || before.1 > now.1) {
                toggled.set(Vec::new());
                editor.by_hand.set(Vec::new());
                editor.chosen_object.set(0);
                editor
                    .tool
                    .update(|tool| *tool = if *tool == Tool::Place { Tool::Select } else { *tool });
            }
        };
        Effect::watch(move || shape.get(), forget, false);
        Effect::watch(
            move || editor.chosen_object.track(),
            move |(), _, _| editor.by_hand.set(Vec::new()),
            false,
        );
        // A hand-made placement is measured against the optimum, and gives way when the run is stepped.
        Effect::new(move || {
            if editor.is_by_hand() {
                session.algorithm.maybe_update(|it| {
                    std::mem::replace(it, Algorithm::Optimal) != Algorithm::Optimal
                });
            }
        });
        let leave = move |&step: &usize, before: Option<&usize>, _| {
            if before.is_some_and(|&before| step == before + 1) && untrack(|| editor.is_by_hand()) {
                editor.tool.set(Tool::Select);
            }
        };
        Effect::watch(move || session.player.step(), leave, false);
        editor
    }

    pub fn is_by_hand(self) -> bool {
        self.tool.get() == Tool::Place
    }

    pub fn tools(self) -> AnyView {
        switch(
            "Tool",
            &[(Tool::Select, "Select"), (Tool::Grow, "Grow"), (Tool::Place, "Place")],
            self.tool,
        )
    }

    pub fn hint(self) -> &'static str {
        match self.tool.get() {
            Tool::Select => "Click a number to change it. Drag a node onto a new parent.",
            Tool::Grow => "Click a node to give it a child.",
            Tool::Place => "Click nodes to place your own replicas, and try to match the optimum.",
        }
    }

    /// The object in hand during a run; otherwise the chosen one.
    pub fn object(self, shown: &Shown<Tree>) -> u32 {
        let is_free = self.is_by_hand() || shown.frame.step == shown.run.end.step;
        let chosen = self
            .chosen_object
            .get()
            .min((shown.run.problem.objects.len() as u32).saturating_sub(1));
        shown.frame.state.object().filter(|_| !is_free).unwrap_or(chosen)
    }

    /// The placement to draw, once there is one, and whether it is complete.
    pub fn placement(self, shown: &Shown<Tree>) -> Option<(Evaluation, bool)> {
        let (problem, object) = (&shown.run.problem, self.object(shown));
        problem.objects.get(object as usize)?;
        if self.is_by_hand() {
            return Some((evaluate(problem, object, &self.by_hand.read()), true));
        }
        let work = shown.frame.state.objects.get(object as usize)?;
        let has_begun = work.cost.is_some()
            || work.by_hand.is_some()
            || work.decisions.iter().any(Option::is_some);
        has_begun.then(|| (evaluate(problem, object, &work.replicas), work.cost.is_some()))
    }

    pub fn picture(self) -> AnyView {
        view! {
            <Picture
                label="Tree"
                is_board=true
                draw=self.session.drawing(move |shown, size| self.draw(shown, size))
                camera=self.camera
                on_gesture=move |gesture| untrack(|| self.on_gesture(gesture))
                on_key=move |chord: String| untrack(|| self.on_key(&chord))
                overlay=self.selection.in_place_field()
            />
        }
        .into_any()
    }

    fn draw(self, shown: &Shown<Tree>, size: Size) -> Scene {
        let (spots, placement, frame) = (self.spots.read(), self.placement(shown), &shown.frame);
        let mut scene = Drawing {
            problem: &shown.run.problem,
            spots: &spots,
            projection: self.camera.project(&extent(&spots), size),
            object: self.object(shown),
            run: (!self.is_by_hand()).then_some((&frame.state, frame.event.as_ref(), frame.step)),
            placement: placement
                .as_ref()
                .map(|(evaluation, is_complete)| (evaluation, *is_complete)),
            selected: &self.selection.keys(),
        }
        .scene(size);
        scene.sketch(self.sketch.get());
        scene
    }

    fn on_gesture(
        self,
        Gesture { stage, at, last, target, start, start_target, has_moved, .. }: Gesture,
    ) {
        let is_carrying = has_moved && matches!(start_target, Some((NODE, _)));
        self.sketch.set((stage == Stage::Drag && is_carrying).then_some((start, at)));
        match (stage, start_target, target) {
            (Stage::Drag, ..) if has_moved && !is_carrying => self.camera.move_by(last, at, 1.0),
            (Stage::Release, Some((NODE, node)), Some((NODE, parent))) if node != parent => {
                self.session.document.edit(|scenario| move_subtree(scenario, node, parent));
            }
            (Stage::Release, ..) if has_moved => {}
            (Stage::Release, None, _) => self.selection.clear(),
            (Stage::Release, Some((FOLD, node)), _) => toggle(self.toggled, node),
            (Stage::Release, Some((NODE, node)), _) => match self.tool.get() {
                Tool::Select => self.selection.set([(NODE, node)]),
                Tool::Grow => self.grow(node),
                Tool::Place => toggle(self.by_hand, node),
            },
            (Stage::Release, Some((name, node)), _) => {
                let (key, column) = ((NODE, node), COLUMNS.iter().find(|column| column.0 == name));
                self.selection.set([key]);
                self.selection.in_place.set(column.map(|&(_, column)| InPlace { key, column, at }));
            }
            _ => {}
        }
    }

    fn grow(self, node: usize) {
        if self.spots.read().iter().any(|spot| spot.node as usize == node && spot.hidden > 0) {
            toggle(self.toggled, node);
        }
        self.session.document.edit(|scenario| add_child(scenario, node));
    }

    fn on_key(self, chord: &str) -> bool {
        match (chord, self.selection.only()) {
            ("N", Some((NODE, node))) => self.grow(node),
            ("F", Some((NODE, node))) => toggle(self.toggled, node),
            ("R", Some((NODE, node))) => {
                self.tool.set(Tool::Place);
                toggle(self.by_hand, node);
            }
            _ => return self.selection.on_key(chord),
        }
        true
    }
}

/// The spots' places, with room under the leaves for their numbers.
pub fn extent(spots: &[Spot]) -> Vec<Place> {
    let below = |spot: &Spot| {
        Place([spot.place.0[0], spot.place.0[1] + if spot.hidden > 0 { 45 } else { 22 }])
    };
    spots.iter().map(below).chain(spots.first().map(|root| Place([root.place.0[0], 10]))).collect()
}
