//! The retrieval lab's cards, and which of them an algorithm needs.

use leptos::prelude::*;
use replicaflow::internal::{
    flow_engine::{FlowEvent, Node},
    problems::retrieval::{Algorithm, Part, Retrieval},
};

use super::{
    finish_times::finish_times,
    focus::Focus,
    grid::Grid,
    network::{is_large, map, network},
    search::search,
};
use crate::{
    charts::{NodeLook, heights, thread_card},
    lab::session::{Session, Shown},
    scene::{Picture, Scene, Size},
    selection::Selection,
    widgets::{card, heading, keyed, legend, switch, when},
};

#[derive(Clone, Copy, PartialEq)]
enum View {
    Flow,
    Residual,
    Table,
}

pub fn view(session: Session<Retrieval>, selection: Selection<Retrieval>) -> AnyView {
    let view = RwSignal::new(View::Flow);
    let is_large = Memo::new(move |_| session.run.get().is_some_and(|run| is_large(&run.problem)));
    let grid = Memo::new(move |_| {
        session.run.get().map(|run| Grid::of(&run.scenario)).unwrap_or_default()
    });
    let picture = move |label, draw: fn(&Focus, i64, Size) -> Scene| {
        let draw = session.drawing(move |shown, size| {
            draw(&focus(shown), shown.run.end.state.response.unwrap_or(0), size)
        });
        view! { <Picture label=label draw=draw /> }
    };

    let main = move |(view, is_large)| {
        if view == View::Table {
            return selection.tables();
        }
        let draw = session.drawing(move |shown, size| match &focus(shown) {
            focus if super::network::is_large(focus.problem) => map(focus, &grid.read(), size),
            focus => network(focus, size, view == View::Residual),
        });
        let legend = legend(match view {
            _ if is_large => &[
                ("box flowing", "placed"),
                ("box queued", "at a disk"),
                ("box now", "holds excess"),
                ("box waiting", "waiting"),
                ("box blamed", "bottleneck"),
            ],
            View::Residual => &[
                ("line room", "room to send"),
                ("line undo", "flow that can be undone"),
                ("dot", "excess"),
            ],
            _ => &[
                ("line flowing", "flow"),
                ("line now", "this step"),
                ("dot", "excess"),
                ("ring blamed", "bottleneck"),
                ("none", "1/2: reads / allowed"),
            ],
        });
        view! { <Picture label="Flow network" is_board=true draw=draw />{legend} }.into_any()
    };
    let views = [(View::Flow, "Flow"), (View::Residual, "Residual"), (View::Table, "Table")];
    let has_heights = move || {
        use Algorithm::*;
        matches!(
            session.algorithm.get(),
            PushRelabel | PushRelabelParallel | PushRelabelIncremental | BlackBox
        )
    };
    let has_search =
        move || !matches!(session.algorithm.get(), Algorithm::Greedy | Algorithm::FirstCopy);
    let finish_legend = move || {
        legend(&[
            ("line wait", "delay"),
            ("box flowing", "read"),
            ("box queued", "allowed"),
            ("ring now", "excess"),
        ])
    };

    view! {
        <div class="cards major">
            {card("wide", switch("View", &views, view), keyed(move || (view.get(), is_large.get()), main))}
            {card("", heading("Finish times", "in ms"), (picture("Finish times", finish_times), when(move || !is_large.get(), finish_legend)))}
        </div>
        {when(has_search, move || view! {
            <div class="cards minor">
                {when(has_heights, move || {
                    card("wide", heading("Heights", "Excess only runs downhill"), picture("Heights", |focus, _, size| height_view(focus, size)))
                })}
                {card("", heading("Search", "Times tried, in ms"), picture("Search", |focus, answer, size| search(focus.state, answer, size)))}
            </div>
        }.into_any())}
        {thread_card(session, |shown| {
            let focus = focus(shown);
            let is_current = focus.flow_event().and_then(FlowEvent::thread).is_some();
            Some((&shown.frame.state.flow, is_current))
        }, |problem, node| problem.label(problem.part(node)).to_owned())}
    }
    .into_any()
}

fn focus(shown: &Shown<Retrieval>) -> Focus<'_> {
    Focus::of(&shown.run.problem, &shown.frame)
}

pub fn height_view(focus: &Focus, size: Size) -> Scene {
    let (problem, flow) = (focus.problem, &focus.state.flow);
    let sink = problem.node(Part::Sink);
    let order: Vec<Node> =
        (0..problem.topology().node_count as Node).filter(|&it| it != sink).chain([sink]).collect();
    heights(size, (problem.topology(), flow), (focus.step, focus.flow_event()), &order, |node| {
        NodeLook {
            label: problem.label(problem.part(node)).into(),
            class: focus.class(problem.part(node)),
            excess: flow.excess[node as usize].to_string(),
        }
    })
}
