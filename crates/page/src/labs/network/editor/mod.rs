//! Drawing a network, by pointer or by keyboard.

mod keys;
mod pointer;

use std::sync::Arc;

use leptos::prelude::*;
use replicaflow::internal::{
    flow_engine::Edge,
    problems::network::{Network, View},
};

use super::{
    edits::{self},
    forms::{ARC, ARCS, CAPACITY_COLUMN, NODE, NODES},
    geometry::Geometry,
    layout::{Layout, is_crowded},
    picture::Drawing,
    typing,
};
use crate::{
    display_mode::DisplayMode,
    explorer::Explorer,
    forms::Store,
    lab::session::Session,
    scene::{Camera, Key, Layer, Picture, Point, Rect, Scene, Size},
    selection::{InPlace, Selection},
    widgets::switch,
};

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Select,
    Node,
    Arc,
    Pan,
}

/// What a gesture that is under way shows.
#[derive(Clone, Copy, PartialEq)]
enum Sketch {
    None,
    Marquee(Rect),
    /// An arc from this node, so far to this point. Without one, it waits for a second click.
    Arc(usize, Option<Point>),
}

#[derive(Clone, Copy)]
pub struct Editor {
    session: Session<Network>,
    pub selection: Selection<Network>,
    pub explorer: Explorer,
    pub layout: Memo<Arc<Layout>>,
    camera: Camera,
    tool: RwSignal<Tool>,
    sketch: RwSignal<Sketch>,
    /// That of the picture which was last drawn in.
    geometry: StoredValue<Arc<Geometry>>,
}

impl Editor {
    pub fn new(session: Session<Network>) -> Self {
        let document = session.document;
        let selection = Selection::new(document, &[&NODES, &ARCS]);
        let explorer = Explorer::new(session, selection);
        let may_turn = !DisplayMode::here().is_editable;
        let layout = Memo::new_with_compare(
            move |_| Arc::new(Layout { may_turn, ..Layout::new(&document.scenario()) }),
            |_, _| true,
        );
        let (tool, sketch) = (RwSignal::new(Tool::Select), RwSignal::new(Sketch::None));
        Effect::new(move || {
            document.loads.track();
            tool.set(match document.peek() {
                scenario if scenario.nodes.is_empty() => Tool::Node,
                scenario if is_crowded(scenario.nodes.len(), scenario.arcs.len()) => Tool::Pan,
                _ => Tool::Select,
            });
        });
        Effect::watch(move || tool.track(), move |(), _, _| sketch.set(Sketch::None), false);
        Self {
            session,
            selection,
            explorer,
            layout,
            camera: explorer.camera,
            tool,
            sketch,
            geometry: StoredValue::default(),
        }
    }

    pub fn tools(self) -> AnyView {
        let tools = [
            (Tool::Select, "Select"),
            (Tool::Node, "Node"),
            (Tool::Arc, "Arc"),
            (Tool::Pan, "Pan"),
        ];
        switch("Tool", &tools, self.tool)
    }

    pub fn typing(self) -> AnyView {
        typing::view(self.session.document, move || {
            self.camera.fit();
            self.tool.set(Tool::Select);
        })
    }

    pub fn hint(self) -> &'static str {
        match (self.tool.get(), self.sketch.get()) {
            (_, Sketch::Arc(_, None)) => "Now choose the node where the arc ends.",
            (Tool::Select, _) => {
                "Drag to move, click a number to change it, and double-click to rename or add."
            }
            (Tool::Node, _) => "Click to add a node. Double-click to add it and type its name.",
            (Tool::Arc, _) => {
                "Drag from one node to another, or to a free spot. Then type its capacity."
            }
            (Tool::Pan, _) => {
                "Drag to move the view, and zoom for names and numbers. Click anything to see it."
            }
        }
    }

    pub fn picture(self, label: &'static str, is_residual: bool) -> AnyView {
        let room = RwSignal::new(Size::default());
        let place = move |_: Option<&_>| {
            let (scenario, layout) = (self.session.document.scenario(), self.layout.get());
            Arc::new(Geometry::overview(
                &scenario,
                &layout,
                room.get(),
                is_residual,
                &self.camera.lens(),
            ))
        };
        let geometry = Memo::new_with_compare(place, |_, _| true);
        let draw = move |size| {
            room.maybe_update(|room| std::mem::replace(room, size) != size);
            self.geometry.set_value(geometry.get());
            self.draw(&geometry.get())
        };
        // Of two pictures side by side, the first has the field.
        let field = (label == "Network").then(|| self.selection.in_place_field());
        view! {
            <Picture
                label=label
                is_board=true
                is_drawing=true
                draws_on_background=true
                draw=draw
                camera=self.camera
                guide=self.explorer.guide
                on_gesture=move |gesture| untrack(|| self.on_gesture(gesture))
                on_key=move |chord: String| untrack(|| self.on_key(&chord))
                overlay=field.into_any()
            />
        }
        .into_any()
    }

    fn draw(self, geometry: &Geometry) -> Scene {
        let (shown, layout) = (self.session.current(), self.layout.get());
        let mut scene = Drawing {
            scenario: &self.session.document.scenario(),
            layout: &layout,
            geometry,
            run: shown.as_ref().map(|it| (View::new(&it.run.problem, &it.frame), it.frame.step)),
            selected: &self.selection.keys(),
        }
        .scene();
        match self.sketch.get() {
            Sketch::Marquee(rect) => {
                _ = scene.rect(("marquee", 0), rect, 3.0, "marquee").on(Layer::Top)
            }
            Sketch::Arc(tail, to) if tail < geometry.centres.len() => {
                let (from, side) =
                    (geometry.centres[tail].unwrap_or_default(), 2.0 * geometry.radius + 12.0);
                scene
                    .rect(("tail", 0), Rect::around(from, side, side), 99.0, "marquee")
                    .on(Layer::Ground);
                scene.line(("sketch", 0), from, to.unwrap_or(from), "sketch");
            }
            _ => {}
        }
        scene
    }

    /// Starts an arc at `node`, or ends there the one that was started.
    fn choose_end(self, node: usize) {
        match self.sketch.get() {
            Sketch::Arc(tail, None) => self.add_arc(tail, Some(node), Point::default()),
            _ => self.sketch.set(Sketch::Arc(node, None)),
        }
    }

    fn add_node(self, at: Option<Point>) {
        let document = self.session.document;
        if at.is_some() {
            self.camera.hold()
        } else {
            self.camera.fit()
        }
        document.edit(|scenario| {
            edits::add_node(scenario, at.map(|at| self.camera.latest().place(at)))
        });
        self.selection.set([(NODE, document.peek().nodes.len() - 1)]);
    }

    /// Without a head, a new node at `at` becomes it.
    fn add_arc(self, tail: usize, head: Option<usize>, at: Point) {
        let document = self.session.document;
        self.camera.hold();
        self.sketch.set(Sketch::None);
        document.edit(|scenario| {
            if head.is_none() {
                edits::add_node(scenario, Some(self.camera.latest().place(at)));
            }
            edits::add_arc(scenario, tail, head.unwrap_or(scenario.nodes.len() - 1));
        });
        self.edit_in_place((ARC, document.peek().arcs.len() - 1), CAPACITY_COLUMN);
    }

    fn edit_in_place(self, key: Key, column: usize) {
        // An arc that was just added is not in the picture yet.
        let (drawn, layout) = (self.geometry.get_value(), self.layout.get());
        let geometry = Geometry::overview(
            &self.session.document.peek(),
            &layout,
            drawn.size,
            false,
            &self.camera.lens(),
        );
        let at = match key {
            (NODE, node) => geometry.centres.get(node).copied().flatten(),
            (_, arc) => {
                let label = geometry.routes.get(&(arc, false)).and_then(|route| route.label);
                label
                    .map(Rect::centre)
                    .or_else(|| Some(geometry.edge(&layout, Edge::forward(arc))?.at(0.5)))
            }
        };
        let at = at
            .map(|at| Rect::new(0.0, 16.0, drawn.size.width, drawn.size.height - 32.0).nearest(at));
        self.selection.set([key]);
        self.selection.in_place.set(at.map(|at| InPlace { key, column, at }));
    }
}
