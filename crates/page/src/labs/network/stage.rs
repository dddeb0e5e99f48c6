//! The network lab's cards, and which of them an algorithm needs.

use leptos::prelude::*;
use replicaflow::internal::problems::network::{Algorithm, Network, View};

use super::{
    close_up::Neighbourhood,
    editor::Editor,
    picture::Drawing,
    workings::{Workings, queue},
};
use crate::{
    charts::thread_card,
    lab::session::{Session, Shown},
    scene::{Picture, Scene, Size},
    widgets::{card, heading, keyed, legend, switch, when},
};

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Flow,
    Residual,
    Both,
    Table,
}

/// What an algorithm goes by, beside the flow.
#[derive(Clone, Copy, PartialEq)]
enum Chart {
    Heights,
    Layers,
    Prices,
}

fn view_of(shown: &Shown<Network>) -> View<'_> {
    View::new(&shown.run.problem, &shown.frame)
}

pub fn view(session: Session<Network>, editor: Editor) -> AnyView {
    let (tab, explorer) = (RwSignal::new(Tab::Flow), editor.explorer);
    // What `fast` runs is known only once it has.
    let running = Memo::new(move |_| match session.algorithm.get() {
        Algorithm::Fast => {
            session.solved().and_then(|run| run.end.state.algorithm).unwrap_or_default()
        }
        algorithm => algorithm,
    });
    let chart = Memo::new(move |_| match (running.get(), editor.layout.read().has_costs) {
        (algorithm, true) if algorithm.minimises_cost() => Some(Chart::Prices),
        (
            Algorithm::PushRelabel
            | Algorithm::HighestLabel
            | Algorithm::PushRelabelParallel
            | Algorithm::PushRelabelSynchronous
            | Algorithm::Fast,
            _,
        ) => Some(Chart::Heights),
        (Algorithm::Dinic, _) => Some(Chart::Layers),
        _ => None,
    });
    let main = move |tab| {
        let first = || editor.picture("Network", tab == Tab::Residual);
        let pictures = match tab {
            Tab::Table => return editor.selection.tables(),
            Tab::Both => view! { <div class="pair-of-pictures">{first()}{editor.picture("Residual network", true)}</div> }.into_any(),
            _ => first(),
        };
        let key = move || legend(&key(tab, running.get()));
        view! { <p class="hint tool">{move || editor.hint()}</p>{pictures}{explorer.footer(key)} }
            .into_any()
    };
    let views = [
        (Tab::Flow, "Flow"),
        (Tab::Residual, "Residual"),
        (Tab::Both, "Both"),
        (Tab::Table, "Table"),
    ];
    let header = (
        switch("View", &views, tab),
        when(
            move || tab.get() != Tab::Table,
            move || (editor.tools(), explorer.toolbar()).into_any(),
        ),
    );
    let close_up = move || {
        let draw = move |size| {
            let (scenario, layout, shown) =
                (session.document.scenario(), editor.layout.get(), session.current());
            let run = shown.as_ref().map(|it| (view_of(it), it.frame.step));
            let near = Neighbourhood::new(&layout, run.map(|(view, _)| view), &explorer.subjects());
            let geometry = near.geometry(&scenario, &layout, size, tab.get() != Tab::Flow);
            Drawing {
                scenario: &scenario,
                layout: &layout,
                geometry: &geometry,
                run,
                selected: &editor.selection.keys(),
            }
            .scene()
        };
        view! { <Picture label="Close-up" is_board=true is_drawing=true guide=explorer.guide.lesser() draw=draw /> }.into_any()
    };
    let has_queue = move || chart.get() == Some(Chart::Heights) && !explorer.is_crowded.get();
    let queue = move || {
        let draw = session.drawing(|shown, size| queue(view_of(shown), size));
        card("slim", heading("Queue", "Next first"), view! { <Picture label="Queue" draw=draw /> })
    };
    view! {
        <div class="cards major tall">{card("", header, keyed(move || tab.get(), main))}</div>
        <div class="cards minor">
            {explorer.close_up(close_up)}
            {keyed(move || chart.get(), move |chart| chart.map(|it| chart_card(it, session, editor)).into_any())}
            {when(has_queue, queue)}
        </div>
        {thread_card(
            session,
            |shown| (&shown.frame.state.flow, view_of(shown).flow_event()),
            |problem, node| if problem.has_node(node) { problem.id(node).into() } else { String::new() },
        )}
    }
    .into_any()
}

fn chart_card(chart: Chart, session: Session<Network>, editor: Editor) -> AnyView {
    let (class, title, gloss) = match chart {
        Chart::Heights => ("wide graph", "Heights", "Blue arcs have room and run downhill"),
        Chart::Layers => {
            ("wide graph", "Layers", "Arcs with room that climb a level; grey into dead ends")
        }
        Chart::Prices => {
            ("wide", "Reduced costs", "From the price at one end to that at the other")
        }
    };
    let draw = move |size: Size| {
        let (Some(shown), layout) = (session.current(), editor.layout.get()) else {
            return Scene::new(size);
        };
        let workings =
            Workings::new(view_of(&shown), shown.frame.step, &layout, &editor.explorer.subjects());
        match chart {
            Chart::Heights => workings.heights(size),
            Chart::Layers => workings.layers(size),
            Chart::Prices => workings.prices(size),
        }
    };
    card(
        class,
        heading(title, gloss),
        view! { <Picture label=title guide=editor.explorer.guide.lesser() draw=draw /> },
    )
}

fn key(tab: Tab, algorithm: Algorithm) -> Vec<(&'static str, &'static str)> {
    let mut key = match tab {
        Tab::Residual | Tab::Both => vec![
            ("line room", "room"),
            ("line undo", "can be undone"),
            ("line now", "opened by this step"),
        ],
        _ => vec![
            ("line flowing", "flow / capacity"),
            ("line now", "this step"),
            ("line now dashed", "undoing"),
            ("line blamed", "bottleneck"),
        ],
    };
    key.extend(match algorithm {
        Algorithm::PushRelabel
        | Algorithm::HighestLabel
        | Algorithm::PushRelabelParallel
        | Algorithm::PushRelabelSynchronous => &[("dot", "excess"), ("none", "h: height")][..],
        Algorithm::FordFulkerson | Algorithm::EdmondsKarp | Algorithm::Dinic => {
            &[("line searched", "searched")]
        }
        Algorithm::BoykovKolmogorov => &[("line s-tree", "s-tree"), ("line t-tree", "t-tree")],
        Algorithm::CostScaling => &[
            ("dot", "excess or shortfall"),
            ("none", "$2 (0): cost (reduced by the nodes' prices)"),
        ],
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
