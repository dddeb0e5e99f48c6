//! The cluster lab's cards, and the gestures on its picture.

use leptos::prelude::*;
use replicaflow::internal::problems::cluster::{Cluster, NodeState};

use super::{
    edits::{add_node, reweigh, toggle},
    forms::{NODE, SHARD},
    layout::Layout,
    picture, risks,
    rival::rival,
    stacks::peak,
    things::{neighbourhood, nodes_of},
};
use crate::{
    display_mode::DisplayMode,
    explorer::Explorer,
    forms::Store,
    lab::{
        SiteServices,
        session::{Session, Shown},
    },
    scene::{Gesture, Key, Picture, Rect, Scene, Size, Stage, WHOLE},
    selection::Selection,
    widgets::{card, heading, keyed, legend, switch, when},
};

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Select,
    Stop,
    Drain,
    Add,
    Weigh,
}

const TOOLS: [(Tool, &str); 5] = [
    (Tool::Select, "Select"),
    (Tool::Stop, "Stop"),
    (Tool::Drain, "Drain"),
    (Tool::Add, "Add"),
    (Tool::Weigh, "Weigh"),
];
/// A drag of this length doubles a weight, or halves it.
const DOUBLING_DRAG: f64 = 90.0;

#[derive(Clone, Copy)]
struct Cards {
    session: Session<Cluster>,
    selection: Selection<Cluster>,
    explorer: Explorer,
    tool: RwSignal<Tool>,
    /// The run's tallest stack, and its last loads if it has an end.
    scale: Memo<(u32, Option<Vec<u32>>)>,
    /// The columns as last drawn, as a tool that hits a copy means its node.
    columns: StoredValue<Vec<(u32, Rect)>>,
}

pub fn view(session: Session<Cluster>, selection: Selection<Cluster>) -> AnyView {
    let scale = Memo::new(move |_| {
        session.run.get().map_or((0, None), |run| {
            (
                peak(&run.problem, &run.end),
                run.end.state.is_proven.map(|_| run.problem.loads(&run.end.state.planned)),
            )
        })
    });
    let explorer = Explorer::new(session, selection);
    let cards = Cards {
        session,
        selection,
        explorer,
        tool: RwSignal::new(Tool::Select),
        scale,
        columns: StoredValue::default(),
    };
    let site = use_context::<SiteServices>();
    keyed(
        move || session.document.look(|it| it.nodes.is_empty() && it.shards.is_empty()),
        move |is_empty| match site.filter(|_| is_empty) {
            Some(site) => card(
                "guide",
                heading("Your cluster", "Nothing leaves this browser"),
                site.cluster_guide.run(()),
            ),
            None => cards.view(),
        },
    )
}

impl Cards {
    fn view(self) -> AnyView {
        let (shows_table, explorer, is_editable) =
            (RwSignal::new(false), self.explorer, DisplayMode::here().is_editable);
        let tools = move || {
            (is_editable.then(|| switch("Tool", &TOOLS, self.tool)), explorer.toolbar()).into_any()
        };
        let header = (
            switch("View", &[(false, "Picture"), (true, "Table")], shows_table),
            when(move || !shows_table.get(), tools),
        );
        let main =
            move |shows_table| if shows_table { self.selection.tables() } else { self.overview() };
        let close_up = move || {
            let draw = self.session.drawing(move |shown, size| {
                let nodes = neighbourhood(
                    &shown.run.problem,
                    &shown.frame.state,
                    &explorer.subjects(),
                    (size.width as usize / 70).max(2),
                );
                self.scene(shown, &Layout::new(&shown.run.problem, nodes, size, WHOLE), size)
            });
            view! { <Picture label="Close-up" is_drawing=true guide=explorer.guide.lesser() draw=draw /> }.into_any()
        };
        let beside_greedy = move || {
            let draw = move |size| {
                self.session
                    .solved()
                    .map_or(Scene::new(size), |run| rival(&run.problem, &run.end.state, size))
            };
            card(
                "",
                heading("Beside greedy", "the nodes' loads"),
                view! { <Picture label="Beside greedy" draw=draw /> },
            )
        };
        let has_rival = move || {
            self.session.solved().is_some_and(|run| {
                run.end.state.review.as_ref().is_some_and(|it| it.greedy.is_some())
            })
        };
        view! {
            <div class="cards major tall">{card("", header, keyed(move || shows_table.get(), main))}</div>
            <div class="cards minor questions">
                {risks::view(self.session)}
                {explorer.close_up(close_up)}
                {when(move || !explorer.is_crowded.get() && has_rival(), beside_greedy)}
            </div>
        }
        .into_any()
    }

    fn scene(self, shown: &Shown<Cluster>, layout: &Layout, size: Size) -> Scene {
        let ((peak, shares), subjects) = (self.scale.get(), self.explorer.subjects());
        picture::Picture {
            problem: &shown.run.problem,
            frame: &shown.frame,
            shares: shares.as_deref(),
            peak,
            subjects: &subjects,
        }
        .scene(layout, size)
    }

    fn overview(self) -> AnyView {
        let (Explorer { guide, camera, .. }, sketch) = (self.explorer, RwSignal::new(None));
        let draw = self.session.drawing(move |shown, size| {
            let problem = &shown.run.problem;
            let layout = Layout::new(
                problem,
                (0..problem.nodes.len() as u32).collect(),
                size,
                &camera.lens(),
            );
            let mut scene = self.scene(shown, &layout, size);
            self.columns.set_value(layout.columns);
            scene.sketch(sketch.get());
            scene
        });
        let on_gesture = move |gesture: Gesture| {
            let is_weighing =
                self.tool.get_untracked() == Tool::Weigh && gesture.stage == Stage::Drag;
            sketch.set(is_weighing.then_some((gesture.start, gesture.at)));
            let is_renaming =
                self.tool.get_untracked() == Tool::Select && self.selection.rename_on(&gesture);
            if gesture.stage == Stage::Release && !is_renaming {
                self.release(&gesture);
            }
        };
        let on_key = move |chord: String| {
            let nodes = untrack(|| self.nodes_of(self.selection.only()));
            match chord.as_str() {
                _ if nodes.is_empty() => return self.selection.on_key(&chord),
                "S" => self.apply(Tool::Stop, &nodes, 0.0),
                "D" => self.apply(Tool::Drain, &nodes, 0.0),
                "+" => self.apply(Tool::Weigh, &nodes, 1.25),
                "-" => self.apply(Tool::Weigh, &nodes, 0.8),
                chord => return self.selection.on_key(chord),
            }
            true
        };
        let key = [
            ("box flowing", "stays"),
            ("box queued", "leaves"),
            ("box outline", "arrives"),
            ("box success", "arrives, in a bar"),
            ("none", "▪ leads"),
            ("line share", "its share"),
            ("box now", "refuses writes"),
            ("box blamed", "lost"),
            ("none", "colour: group"),
        ];
        let weighs = Signal::derive(move || self.tool.get() == Tool::Weigh);
        view! {
            <Picture label="Cluster" guide=guide camera=camera draw=draw on_gesture=on_gesture on_key=on_key draws_on_background=weighs overlay=self.selection.in_place_field() />
            {self.explorer.footer(keyed(move || self.explorer.is_crowded.get(), move |has_bars| legend(&Vec::from_iter(key.into_iter().filter(|it| has_bars || it.0 != "box success")))))}
        }
        .into_any()
    }

    fn nodes_of(self, key: Option<Key>) -> Vec<usize> {
        self.session
            .current()
            .zip(key)
            .map_or(Vec::new(), |(shown, key)| nodes_of(&shown.run.problem, key))
    }

    fn release(self, gesture: &Gesture) {
        let tool = self.tool.get_untracked();
        if tool == Tool::Select || gesture.has_moved != (tool == Tool::Weigh) {
            return self.selection.set(gesture.start_target);
        }
        let under = self
            .columns
            .read_value()
            .iter()
            .find(|(_, column)| column.contains(gesture.start))
            .map(|&(node, _)| (NODE, node as usize));
        let nodes =
            untrack(|| self.nodes_of(under.or(gesture.start_target.filter(|it| it.0 != SHARD))));
        if !nodes.is_empty() {
            self.apply(tool, &nodes, ((gesture.start.y - gesture.at.y) / DOUBLING_DRAG).exp2());
        }
    }

    /// Goes back to the start after a stop, as that is where its harm shows.
    fn apply(self, tool: Tool, nodes: &[usize], factor: f64) {
        if tool == Tool::Stop {
            self.session.player.seek(0);
        }
        self.session.document.edit(|scenario| match tool {
            Tool::Stop => toggle(scenario, nodes, NodeState::Down),
            Tool::Drain => toggle(scenario, nodes, NodeState::Leaving),
            Tool::Add => add_node(scenario, nodes.last().copied()),
            Tool::Weigh => reweigh(scenario, nodes, factor),
            Tool::Select => {}
        });
    }
}
