//! The network lab's cards, and which of them an algorithm needs.

use leptos::prelude::*;
use replicaflow::internal::{
    flow_engine::{FlowEvent, Node},
    problems::network::{Algorithm, Network, View},
    wording::grouped,
};

use super::{
    editor::Editor,
    is_large, layout,
    summary::{fullness, node_map},
};
use crate::{
    charts::{NodeLook, heights, thread_card},
    lab::session::{Session, Shown},
    scene::{Anchor, Picture, Rect, Scene, Size, point},
    widgets::{card, heading, keyed, legend, switch, when},
};

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Flow,
    Residual,
    Table,
}

fn view_of(shown: &Shown<Network>) -> View<'_> {
    View::new(&shown.run.problem, &shown.frame)
}

pub fn view(session: Session<Network>, editor: Editor) -> AnyView {
    let tab = RwSignal::new(Tab::Flow);
    let is_large = Memo::new(move |_| is_large(&session.document.scenario()));
    // The run's nodes from the source's end to the sink's.
    let order = Memo::new(move |_| {
        let Some(run) = session.run.get() else { return Vec::new() };
        let ends: Vec<_> = run.problem.topology.arcs[..run.problem.arc_count()]
            .iter()
            .map(|&(a, b)| Some((a as usize, b as usize)))
            .collect();
        let scenario = run.problem.reduction.as_ref().map_or(&*run.scenario, |it| &it.plain);
        let depths = layout::depths(scenario, &ends);
        let mut order: Vec<usize> = (0..depths.len()).collect();
        order.sort_by_key(|&node| {
            (
                scenario.nodes[node]
                    .position
                    .filter(|_| run.problem.reduction.is_none())
                    .map(|[x, _]| x),
                depths[node],
            )
        });
        order
    });
    let has_heights = Memo::new(move |_| match session.algorithm.get() {
        Algorithm::PushRelabel | Algorithm::HighestLabel | Algorithm::PushRelabelParallel => true,
        Algorithm::Fast => session.run.get().is_some_and(|run| !run.problem.has_costs),
        _ => false,
    });

    let main = move |(tab, is_large)| match tab {
        Tab::Table => editor.selection.tables(),
        _ if is_large => {
            let draw =
                session.drawing(move |shown, size| node_map(view_of(shown), &order.read(), size));
            let key = [
                ("box waiting", "idle"),
                ("box flowing", "carries flow"),
                ("box queued", "searched"),
                ("box now", "excess, or on the path"),
                ("box blamed", "source's side of the cut"),
            ];
            view! { <Picture label="Nodes" draw=draw />{legend(&key)} }.into_any()
        }
        _ => view! {
            <p class="hint">{move || editor.hint()}</p>
            {editor.picture(tab == Tab::Residual)}
            {move || legend(&key(tab, session.algorithm.get()))}
        }
        .into_any(),
    };
    let is_drawing = move || tab.get() != Tab::Table && !is_large.get();
    let header = (
        switch(
            "View",
            &[(Tab::Flow, "Flow"), (Tab::Residual, "Residual"), (Tab::Table, "Table")],
            tab,
        ),
        when(is_drawing, move || (editor.tools(), editor.camera.buttons()).into_any()),
    );
    let heights_card = move || {
        let draw = session.drawing(move |shown, size| {
            height_view(view_of(shown), shown.frame.step, &order.read(), size)
        });
        card(
            "wide",
            heading("Heights", "Excess only runs downhill"),
            view! { <Picture label="Heights" draw=draw /> },
        )
    };
    let side_card = move |is_large| {
        let (title, gloss, draw): (_, _, fn(View, Size) -> Scene) = if is_large {
            ("Arcs", "by how full they are", fullness)
        } else {
            ("Queue", "Next first", queue)
        };
        let draw = session.drawing(move |shown, size| draw(view_of(shown), size));
        card(
            if is_large { "" } else { "slim" },
            heading(title, gloss),
            view! { <Picture label=title draw=draw /> },
        )
    };
    view! {
        <div class="cards major tall">{card("", header, keyed(move || (tab.get(), is_large.get()), main))}</div>
        {when(move || has_heights.get() || is_large.get(), move || view! {
            <div class="cards minor">
                {when(move || has_heights.get(), heights_card)}
                {keyed(move || is_large.get(), side_card)}
            </div>
        }.into_any())}
        {thread_card(
            session,
            |shown| Some((&shown.frame.state.flow, view_of(shown).flow_event().and_then(FlowEvent::thread).is_some())),
            |problem, node| if problem.has_node(node) { problem.id(node).into() } else { String::new() },
        )}
    }
    .into_any()
}

fn key(tab: Tab, algorithm: Algorithm) -> Vec<(&'static str, &'static str)> {
    let mut key = match tab {
        Tab::Residual => vec![
            ("line room", "room"),
            ("line undo", "can be undone"),
            ("none", "2|3: room 2, undo 3"),
        ],
        _ => vec![
            ("line flowing", "flow / capacity"),
            ("line now", "this step"),
            ("line now dashed", "undoing"),
            ("line blamed", "bottleneck"),
        ],
    };
    key.extend(match algorithm {
        Algorithm::PushRelabel | Algorithm::HighestLabel | Algorithm::PushRelabelParallel => {
            &[("dot", "excess"), ("none", "h: height")][..]
        }
        Algorithm::NetworkSimplex => {
            &[("line queued", "tree"), ("none", "$2 (0): cost (reduced by the nodes' prices)")]
        }
        Algorithm::ShortestPaths => {
            &[("none", "$2 (0): cost (reduced by prices)"), ("none", "+1: distance")]
        }
        Algorithm::CycleCancelling => &[("none", "$2 (0): cost (reduced by the nodes' prices)")],
        _ => &[],
    });
    key
}

pub fn height_view(view: View, step: usize, order: &[usize], size: Size) -> Scene {
    let problem = view.problem;
    let order: Vec<Node> = order.iter().map(|&node| node as Node).collect();
    heights(
        size,
        (&problem.topology, &view.state.flow),
        (step, view.flow_event()),
        &order,
        |node| {
            let is_terminal =
                problem.terminals.is_some_and(|(source, sink)| node == source || node == sink);
            NodeLook {
                label: problem.id(node).into(),
                class: if is_terminal { "node terminal" } else { "node" }.into(),
                excess: view.excess(node).to_string(),
            }
        },
    )
}

pub fn queue(view: View, size: Size) -> Scene {
    const PITCH: f64 = 26.0;
    let nodes = view.queue();
    if nodes.is_empty() {
        return Scene::remark(size, "Empty");
    }
    let mut scene = Scene::new(size);
    let rows = ((size.height / PITCH) as usize).max(2);
    let shown = if nodes.len() > rows { rows - 1 } else { nodes.len() };
    for (row, &node) in nodes[..shown].iter().enumerate() {
        let rect = Rect::new(2.0, 2.0 + PITCH * row as f64, 52.0, PITCH - 5.0);
        let class = if view.acting_node() == Some(node) { "node now" } else { "node" };
        scene.chip(("queued", node as usize), rect, 10.0, view.problem.id(node), class);
        let at = rect.right_middle() + point(8.0, 0.0);
        scene.text(
            ("excess", node as usize),
            at,
            Anchor::Start,
            format!("+{}", view.excess(node)),
            "now",
        );
    }
    if shown < nodes.len() {
        let text = format!("and {} more", grouped(nodes.len() - shown));
        scene.text(
            ("more", 0),
            point(2.0, PITCH * (shown as f64 + 0.5)),
            Anchor::Start,
            text,
            "muted",
        );
    }
    scene
}
