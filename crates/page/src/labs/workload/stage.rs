//! The workload lab's cards.

use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::{
    kind::narration::strong,
    problems::workload::{Workload, partition_name, span_text},
    wording::listed,
};

use super::{
    charts::{cover, heat_map, histogram, span_chart},
    editor::{Detail, Editor, detail},
    forms::QUERY,
    hypergraph::Moment,
};
use crate::{
    actions::Action,
    lab::session::Session,
    scene::{Picture, Scene},
    widgets::{card, heading, keyed, legend, sentence, switch, when},
};

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Picture,
    Matrix,
    Table,
}

pub fn view(session: Session<Workload>, editor: Editor) -> AnyView {
    let tab = RwSignal::new(Tab::Picture);
    let detail =
        Memo::new(move |_| session.run.get().map_or(Detail::Outlines, |run| detail(&run.problem)));
    let main = move |(tab, detail)| match (tab, detail) {
        (Tab::Table, _) => editor.selection.tables(),
        (_, Detail::Summary) => {
            let draw = session.drawing(|shown, size| {
                heat_map(&shown.run.problem, &shown.frame.state.placement, size)
            });
            view! { <p class="hint">"For each two partitions, the queries that must visit both."</p><Picture label="Heat map" draw=draw /> }.into_any()
        }
        _ => {
            let is_matrix = tab == Tab::Matrix || detail == Detail::Matrix;
            let hint = move || {
                if is_matrix {
                    "A row is a query. Click a cell to add its item, or to drop it."
                } else {
                    editor.hint()
                }
            };
            let key = [
                ("none", "After a query: its span. Above an item: its size."),
                ("none", "Colours and pips: where it is stored"),
            ];
            view! { <p class="hint">{hint}</p>{editor.picture(is_matrix)}{legend(&key)} }.into_any()
        }
    };
    let header = (
        switch(
            "View",
            &[(Tab::Picture, "Picture"), (Tab::Matrix, "Matrix"), (Tab::Table, "Table")],
            tab,
        ),
        when(
            move || tab.get() == Tab::Picture && detail.get() == Detail::Outlines,
            move || editor.tools(),
        ),
    );
    let draw_spans =
        session.drawing(|shown, size| span_chart(&shown.frame.state, &shown.run.end.state, size));
    let verdict = move || {
        let shown = session.shown.get().filter(|shown| editor.by_hand(shown).is_some())?;
        Some(sentence(&editor.with_moment(&shown, |moment, _| verdict(moment))))
    };
    let spans = view! {
        <Picture label="Average span" draw=draw_spans />
        <p class="verdict" role="status" aria-label="Your placement">{verdict}</p>
    };
    let side = move |has_query| {
        if has_query {
            return cover_card(session, editor);
        }
        let draw = session.drawing(move |shown, size| {
            editor.with_moment(shown, |it, _| histogram(it.problem, it.placement, size))
        });
        card(
            "",
            heading("Spans", "Queries by partitions visited"),
            view! { <Picture label="Spans" draw=draw /> },
        )
    };
    view! {
        <div class="cards major tall">{card("", header, keyed(move || (tab.get(), detail.get()), main))}</div>
        <div class="cards minor">
            {card("", heading("Average span", "as the run goes on"), spans)}
            {keyed(move || !editor.selection.rows(QUERY).is_empty(), side)}
        </div>
    }
    .into_any()
}

fn cover_card(session: Session<Workload>, editor: Editor) -> AnyView {
    let span = move || {
        session.shown.get().map_or(0, |shown| editor.with_moment(&shown, |_, picks| picks.len()))
    };
    let picks = editor.picks_shown;
    let actions = [
        Action::new("Previous pick", &[], icons::LuChevronLeft.data, move || *picks.write() -= 1)
            .when(move || picks.get() > 1),
        Action::new("Next pick", &[], icons::LuChevronRight.data, move || *picks.write() += 1)
            .when(move || picks.get() < span()),
    ];
    let draw = session.drawing(move |shown, size| {
        editor.with_moment(shown, |moment, all| {
            moment.chosen_query().map_or_else(Scene::default, |query| {
                cover(moment.problem, query, all, picks.get(), size)
            })
        })
    });
    let header = (
        heading("Set cover", "pick by pick"),
        view! { <div class="toolbar">{actions.map(Action::button)}</div> },
    );
    card("", header, view! { <Picture label="Set cover" draw=draw /> })
}

/// How a hand-made placement fares.
fn verdict(Moment { problem, placement, state, .. }: Moment) -> String {
    let (unstored, overfull) = (problem.unstored(placement), placement.overfull(problem));
    if !unstored.is_empty() {
        return format!(
            "Yours stores {} nowhere.",
            listed(unstored.iter().map(|&item| strong(problem.item_id(item))), 3)
        );
    }
    let against =
        state.average_span.map_or(String::new(), |span| format!(" against {}", span_text(span)));
    let fault = match overfull[..] {
        [] => String::new(),
        _ => format!(
            ", but overfills {}",
            listed(overfull.iter().map(|&it| strong(partition_name(it))), 3)
        ),
    };
    format!("Yours: {}{against}{fault}.", strong(span_text(problem.average_span(placement))))
}
