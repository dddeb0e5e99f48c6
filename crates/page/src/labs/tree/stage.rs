//! The tree lab's cards.

use leptos::prelude::*;
use replicaflow::internal::{
    kind::narration::{Figure, figure, strong},
    problems::tree::{Algorithm, Evaluation, Tree},
    wording::{grouped, listed},
};

use super::{editor::Editor, forms::NODE, picture::node_in_focus, workings::workings};
use crate::{
    lab::session::{Session, Shown},
    scene::Picture,
    widgets::{card, figures, heading, keyed, legend, menu, sentence, switch, when},
};

pub fn view(session: Session<Tree>, editor: Editor) -> AnyView {
    let shows_table = RwSignal::new(false);
    let main = move |shows_table| {
        if shows_table {
            return editor.selection.tables();
        }
        let key = [
            ("box success", "holds a copy"),
            ("line flowing", "requests / bandwidth"),
            ("line failure", "over a limit"),
            ("none", "$5: cost to store"),
            ("none", "×2: distance"),
        ];
        view! { <p class="hint tool">{move || editor.hint()}</p>{editor.picture()}{editor.explorer.footer(legend(&key))} }
            .into_any()
    };
    let header = (
        switch("View", &[(false, "Picture"), (true, "Table")], shows_table),
        when(
            move || !shows_table.get(),
            move || (editor.tools(), editor.explorer.toolbar()).into_any(),
        ),
    );
    let draw_workings = session.drawing(move |shown, size| {
        let state = &shown.frame.state;
        let selected = editor.selection.rows(NODE).first().map(|&node| node as u32);
        let node = node_in_focus(state, shown.frame.event.as_ref()).or(selected);
        workings(&shown.run.problem, state, editor.object(shown), node, size)
    });

    let objects = move || {
        session.document.scenario().objects.iter().map(|it| it.id.clone()).collect::<Vec<_>>()
    };
    let shown_object = Signal::derive(move || {
        session.shown.get().map_or(0, |shown| editor.object(&shown) as usize)
    });
    let object_menu = keyed(objects, move |ids| match ids.len() {
        0 | 1 => ().into_any(),
        _ => {
            menu("Object", ids, shown_object, move |object| editor.chosen_object.set(object as u32))
        }
    });
    let measured = Memo::new(move |_| {
        let shown = session.shown.get()?;
        let (evaluation, _) = editor.placement(&shown).filter(|placement| placement.1)?;
        Some((
            measures(Some(&evaluation)),
            editor.is_by_hand().then(|| verdict(&shown, editor.object(&shown), &evaluation)),
        ))
    });
    let placement = view! {
        {figures(Signal::derive(move || measured.get().map_or_else(|| measures(None), |(shown, _)| shown)))}
        <p class="verdict" role="status" aria-label="Your placement">{move || measured.get()?.1.map(|text| sentence(&text))}</p>
    };
    view! {
        <div class="cards major tall">{card("", header, keyed(move || shows_table.get(), main))}</div>
        <div class="cards minor">
            {editor.explorer.close_up(move || editor.close_up())}
            {card("wide", heading("Workings", ""), view! { <Picture label="Workings" draw=draw_workings /> })}
            {card("", (heading("Placement", "of one object"), object_menu), placement)}
        </div>
    }
    .into_any()
}

fn measures(evaluation: Option<&Evaluation>) -> Vec<Figure> {
    let percent = |share: f64| format!("{}%", (share * 100.0).round() as i64);
    let measure = |label, value: &dyn Fn(&Evaluation) -> String| {
        figure(label, evaluation.map_or("–".into(), value))
    };
    vec![
        measure("storage cost", &|it| grouped(it.storage)),
        measure("transfer cost", &|it| grouped(it.transfer)),
        measure("network usage", &|it| percent(it.network_usage())),
        measure("local reads", &|it| percent(it.local_share())),
    ]
}

/// How a hand-made placement fares.
fn verdict(shown: &Shown<Tree>, object: u32, evaluation: &Evaluation) -> String {
    let names = |nodes: &[u32]| {
        listed(nodes.iter().map(|&node| strong(&shown.run.problem.node(node).id)), 3)
    };
    let (cost, rival) = (
        evaluation.cost(),
        shown.run.end.state.objects.get(object as usize).and_then(|it| it.cost),
    );
    let rival_name =
        if shown.run.algorithm == Algorithm::Optimal { "the optimum" } else { "the algorithm's" };
    let standing = match rival {
        _ if !evaluation.overloaded.is_empty() => {
            format!("but overloads the link above {}", names(&evaluation.overloaded))
        }
        _ if !evaluation.too_far.is_empty() => {
            format!("but leaves {} too far from a copy", names(&evaluation.too_far))
        }
        Some(rival) if cost > rival => format!("{} above {rival_name}", strong(cost - rival)),
        Some(rival) if cost < rival => format!("{} below {rival_name}", strong(rival - cost)),
        _ => format!("the same as {rival_name}"),
    };
    format!("Yours costs {}, {standing}.", strong(cost))
}
