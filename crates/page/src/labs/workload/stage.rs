//! The workload lab's cards.

use crate::explorer::Things;
use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::{
    kind::narration::strong,
    problems::workload::{Workload, partition_name, span_text},
    wording::listed,
};

use super::{
    charts::{cover, histogram, span_chart},
    editor::Editor,
    forms::QUERY,
    hypergraph::{Moment, can_outline},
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
    let explorer = editor.explorer;
    let can_outline =
        Memo::new(move |_| session.run.get().is_none_or(|run| can_outline(&run.problem)));
    let is_matrix = Memo::new(move |_| tab.get() == Tab::Matrix || !can_outline.get());
    open_on_a_true_picture(session, editor, tab);
    Effect::watch(move || is_matrix.get(), move |_, _, _| explorer.camera.fit(), false);
    let main = move |(shows_table, is_matrix)| {
        if shows_table {
            return editor.selection.tables();
        }
        let hint = move || match (is_matrix, editor.outlines_are_true.get()) {
            (true, _) => "A row is a query. Click a cell to add its item, or to drop it.",
            (_, Some(false)) => {
                "An outline passes over an item that is not its own. The Matrix shows which are."
            }
            _ => editor.hint(),
        };
        let key = [
            ("none", "After a query: its span. Above an item: its size."),
            ("none", "Colours and pips: where it is stored"),
        ];
        let key = if is_matrix {
            [("none", "After a query: its span"), ("none", "A mark's colour: the partition read")]
        } else {
            key
        };
        view! { <p class="hint tool">{hint}</p>{editor.picture(is_matrix)}{explorer.footer(legend(&key))} }.into_any()
    };
    let views = move |can_outline: bool| {
        switch(
            "View",
            &[(Tab::Picture, "Picture"), (Tab::Matrix, "Matrix"), (Tab::Table, "Table")]
                [usize::from(!can_outline)..],
            tab,
        )
    };
    let header = (
        keyed(move || can_outline.get(), views),
        when(move || tab.get() != Tab::Table && !is_matrix.get(), move || editor.tools()),
        when(move || tab.get() != Tab::Table, move || explorer.toolbar()),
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
        <div class="cards major tall" class:beside=move || explorer.is_crowded.get() && is_matrix.get()>
            {card("", header, keyed(move || (tab.get() == Tab::Table, is_matrix.get()), main))}
        </div>
        <div class="cards minor">
            {explorer.close_up(move || editor.close_up())}
            {card("", heading("Average span", "as the run goes on"), spans)}
            {keyed(move || !editor.selection.rows(QUERY).is_empty(), side)}
        </div>
    }
    .into_any()
}

/// A workload opens on its outlines, unless they are too many or would take in items that are not theirs.
fn open_on_a_true_picture(session: Session<Workload>, editor: Editor, tab: RwSignal<Tab>) {
    let (loads, is_opening) = (session.document.loads, StoredValue::new(true));
    let opened =
        Memo::new(move |before: Option<&Option<u32>>| match (loads.get(), session.current()) {
            (load, Some(_)) => Some(load),
            _ => before.copied().flatten(),
        });
    Effect::new(move || {
        let Some(run) = opened.get().and_then(|_| session.run.get_untracked()) else { return };
        if tab.get_untracked() != Tab::Table {
            let is_plain = can_outline(&run.problem) && !Workload::is_crowded(&run.problem);
            is_opening.set_value(is_plain);
            editor.outlines_are_true.set(None);
            tab.set(if is_plain { Tab::Picture } else { Tab::Matrix });
        }
    });
    Effect::new(move || {
        let verdict = editor.outlines_are_true.get();
        if verdict.is_some()
            && std::mem::take(&mut *is_opening.write_value())
            && verdict == Some(false)
        {
            tab.set(Tab::Matrix);
        }
    });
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
