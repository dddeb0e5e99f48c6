//! Growing and rearranging a tree, and placing replicas on it by hand.

use leptos::prelude::*;
use replicaflow::internal::problems::tree::{Algorithm, Evaluation, Tree, evaluate};

use super::{
    forms::{self, COLUMNS, NODE, OBJECT, add_child, move_subtree},
    layout::{Spot, close_up, framing, spots},
    picture::{Drawing, FOLD},
};
use crate::{
    explorer::{Explorer, rows_of},
    forms::Store,
    lab::session::{Session, Shown},
    scene::{Gesture, Lens, Picture, Point, Scene, Size, Stage, WHOLE},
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
    pub explorer: Explorer,
    /// The object to show once the run is over, or to place by hand.
    pub chosen_object: RwSignal<u32>,
    tool: RwSignal<Tool>,
    folded: RwSignal<Vec<u32>>,
    by_hand: RwSignal<Vec<u32>>,
    sketch: RwSignal<Option<(Point, Point)>>,
    spots: Memo<Vec<Spot>>,
}

fn toggle(list: RwSignal<Vec<u32>>, node: usize) {
    crate::forms::toggle(&mut list.write(), node as u32);
}

impl Editor {
    pub fn new(session: Session<Tree>) -> Self {
        let (document, folded) = (session.document, RwSignal::new(Vec::new()));
        let selection = Selection::new(document, forms::ALL);
        let editor = Self {
            session,
            selection,
            explorer: Explorer::new(session, selection),
            chosen_object: RwSignal::new(0),
            tool: RwSignal::new(Tool::Select),
            folded,
            by_hand: RwSignal::default(),
            sketch: RwSignal::new(None),
            spots: Memo::new(move |_| {
                session.run.get().map_or(Vec::new(), |run| spots(&run.problem, &folded.read()))
            }),
        };
        // Both lists go by index, which a removal shifts.
        let shape = Memo::new(move |_| (document.loads.get(), document.look(|it| it.nodes.len())));
        let forget = move |now: &(u32, usize), before: Option<&(u32, usize)>, _| {
            if before.is_some_and(|before| before.0 != now.0 || before.1 > now.1) {
                folded.set(Vec::new());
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
        let Explorer { guide, camera, .. } = self.explorer;
        let draw = self.session.drawing(move |shown, size| {
            let mut scene = self.draw(shown, &self.spots.read(), size, &camera.lens());
            scene.sketch(self.sketch.get());
            scene
        });
        view! {
            <Picture
                label="Tree"
                is_board=true
                is_drawing=true
                draw=draw
                camera=camera
                guide=guide
                on_gesture=move |gesture| untrack(|| self.on_gesture(gesture))
                on_key=move |chord: String| untrack(|| self.on_key(&chord))
                overlay=self.selection.in_place_field()
            />
        }
        .into_any()
    }

    pub fn close_up(self) -> AnyView {
        let draw = self.session.drawing(move |shown, size| {
            let named: Vec<u32> = rows_of(&self.explorer.subjects(), NODE).collect();
            self.draw(shown, &close_up(&shown.run.problem, &named), size, WHOLE)
        });
        view! { <Picture label="Close-up" is_board=true is_drawing=true guide=self.explorer.guide.lesser() draw=draw /> }.into_any()
    }

    fn draw(self, shown: &Shown<Tree>, spots: &[Spot], size: Size, lens: Lens) -> Scene {
        let (placement, frame) = (self.placement(shown), &shown.frame);
        Drawing {
            problem: &shown.run.problem,
            spots,
            projection: lens(framing(spots, size)),
            object: self.object(shown),
            run: (!self.is_by_hand()).then_some((&frame.state, frame.event.as_ref(), frame.step)),
            placement: placement
                .as_ref()
                .map(|(evaluation, is_complete)| (evaluation, *is_complete)),
        }
        .scene(size)
    }

    fn on_gesture(self, gesture: Gesture) {
        // With the other tools, two clicks are two changes.
        if self.tool.get() == Tool::Select && self.selection.rename_on(&gesture) {
            return;
        }
        let Gesture { stage, at, target, start, start_target, has_moved, .. } = gesture;
        let is_carrying = has_moved && matches!(start_target, Some((NODE, _)));
        self.sketch.set((stage == Stage::Drag && is_carrying).then_some((start, at)));
        match (stage, start_target, target) {
            (Stage::Release, Some((NODE, node)), Some((NODE, parent)))
                if node != parent && has_moved =>
            {
                self.session.document.edit(|scenario| move_subtree(scenario, node, parent));
            }
            (Stage::Release, ..) if has_moved => {}
            (Stage::Release, None, _) => self.selection.clear(),
            (Stage::Release, Some((FOLD, node)), _) => toggle(self.folded, node),
            (Stage::Release, Some((NODE, node)), _) => match self.tool.get() {
                Tool::Select => self.selection.set([(NODE, node)]),
                Tool::Grow => self.grow(node),
                Tool::Place => toggle(self.by_hand, node),
            },
            (Stage::Release, Some(key @ (OBJECT, _)), _) => self.selection.set([key]),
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
            toggle(self.folded, node);
        }
        self.session.document.edit(|scenario| add_child(scenario, node));
    }

    fn on_key(self, chord: &str) -> bool {
        match (chord, self.selection.only()) {
            ("N", Some((NODE, node))) => self.grow(node),
            ("F", Some((NODE, node))) => toggle(self.folded, node),
            ("R", Some((NODE, node))) => {
                self.tool.set(Tool::Place);
                toggle(self.by_hand, node);
            }
            _ => return self.selection.on_key(chord),
        }
        true
    }
}
