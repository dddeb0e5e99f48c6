//! The retrieval lab's cards, and which of them an algorithm needs.

use leptos::prelude::*;
use replicaflow::internal::{
    problems::retrieval::{Algorithm, Part, Retrieval},
    wording::compact,
};

use super::{
    finish_times::finish_times,
    focus::Focus,
    network::network,
    search::search,
    things::{Subset, key_of},
};
use crate::{
    charts::{NodeLook, Residual, chip_width, heights, thread_card},
    explorer::{Explorer, Things},
    lab::session::{Session, Shown},
    scene::{Picture, Scene, Size, Subject},
    selection::Selection,
    widgets::{card, heading, keyed, legend, switch, when},
};

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Flow,
    Residual,
    Both,
    Table,
}

#[derive(Clone, Copy)]
struct Cards {
    session: Session<Retrieval>,
    selection: Selection<Retrieval>,
    explorer: Explorer,
    tab: RwSignal<Tab>,
}

pub fn view(session: Session<Retrieval>, selection: Selection<Retrieval>) -> AnyView {
    let explorer = Explorer::new(session, selection);
    let cards = Cards { session, selection, explorer, tab: RwSignal::new(Tab::Flow) };
    let threads = thread_card(
        session,
        |shown| (&shown.frame.state.flow, focus(shown).flow_event()),
        |problem, node| problem.label(problem.part(node)).to_owned(),
    );
    let arranged =
        move |is_crowded| if is_crowded { cards.overview_first() } else { cards.network_first() };
    (keyed(move || explorer.is_crowded.get(), arranged), threads).into_any()
}

impl Cards {
    fn network_first(self) -> AnyView {
        let views = [
            (Tab::Flow, "Flow"),
            (Tab::Residual, "Residual"),
            (Tab::Both, "Both"),
            (Tab::Table, "Table"),
        ];
        let main = move |tab| match tab {
            Tab::Table => self.selection.tables(),
            _ => (self.networks(tab), self.explorer.footer(legend(key(tab)))).into_any(),
        };
        let header = (switch("View", &views, self.tab), self.explorer.finder_alone());
        let times = move || {
            card("", heading("Finish times", "in ms"), (self.finish_times(), legend(TIMES_KEY)))
        };
        view! {
            <div class="cards major">
                {card("wide", header, keyed(move || self.tab.get(), main))}
                {when(move || self.tab.get() != Tab::Both, times)}
            </div>
            <div class="cards minor">{self.workings()}</div>
        }
        .into_any()
    }

    /// The same pictures, with the room for the one that can show everything.
    fn overview_first(self) -> AnyView {
        let (shows_table, is_residual) = (RwSignal::new(false), RwSignal::new(false));
        let main = move |shows_table| match shows_table {
            true => self.selection.tables(),
            false => (self.finish_times(), self.explorer.footer(legend(TIMES_KEY))).into_any(),
        };
        let header = (
            switch("View", &[(false, "Finish times"), (true, "Table")], shows_table),
            self.explorer.toolbar(),
        );
        let close_up = (
            self.explorer.close_up_heading(),
            switch("Network", &[(false, "Flow"), (true, "Residual")], is_residual),
        );
        view! {
            <div class="cards major beside">{card("", header, keyed(move || shows_table.get(), main))}</div>
            <div class="cards minor">
                {card("wide close-up", close_up, keyed(move || is_residual.get(), move |it| self.network("Flow network", it)))}
                {self.workings()}
            </div>
        }
        .into_any()
    }

    fn drawing(
        self,
        draw: impl Fn(&Focus, &[Subject], Size) -> Scene + Send + Sync + 'static,
    ) -> impl Fn(Size) -> Scene + Send + Sync + 'static {
        self.session
            .drawing(move |shown, size| draw(&focus(shown), &self.explorer.subjects(), size))
    }

    fn network(self, label: &'static str, is_residual: bool) -> AnyView {
        let draw =
            self.drawing(move |focus, subjects, size| network(focus, subjects, size, is_residual));
        let guide = self.explorer.guide;
        let guide = if self.explorer.is_crowded.get_untracked() { guide.lesser() } else { guide };
        view! { <Picture label=label is_board=true guide=guide draw=draw /> }.into_any()
    }

    fn networks(self, tab: Tab) -> AnyView {
        let first = self.network("Flow network", tab == Tab::Residual);
        match tab {
            Tab::Both => view! { <div class="pair-of-pictures">{first}{self.network("Residual network", true)}</div> }.into_any(),
            _ => first,
        }
    }

    fn finish_times(self) -> AnyView {
        let Explorer { guide, camera, .. } = self.explorer;
        let draw = self.session.drawing(move |shown, size| {
            finish_times(&focus(shown), answer(shown), size, &camera.lens())
        });
        let guide = if self.explorer.is_crowded.get_untracked() { guide } else { guide.lesser() };
        let on_key = move |chord: String| self.selection.on_key(&chord);
        view! { <Picture label="Finish times" guide=guide camera=camera draw=draw on_key=on_key /> }
            .into_any()
    }

    fn workings(self) -> AnyView {
        use Algorithm::*;
        let algorithm = self.session.algorithm;
        let has_heights = move || {
            matches!(
                algorithm.get(),
                PushRelabel
                    | PushRelabelParallel
                    | PushRelabelSynchronous
                    | PushRelabelIncremental
                    | BlackBox
            )
        };
        let heights = move || {
            let picture = view! { <Picture label="Heights" guide=self.explorer.guide.lesser() draw=self.drawing(height_view) /> };
            card("wide graph", heading("Heights", "Blue arcs have room and run downhill"), picture)
        };
        let search = move || {
            let draw =
                self.session.drawing(|shown, size| search(&shown.frame.state, answer(shown), size));
            card(
                "",
                heading("Search", "Times tried, in ms"),
                view! { <Picture label="Search" draw=draw /> },
            )
        };
        (
            when(has_heights, heights),
            when(move || !matches!(algorithm.get(), Greedy | FirstCopy), search),
        )
            .into_any()
    }
}

const TIMES_KEY: &[(&str, &str)] = &[
    ("line wait", "delay"),
    ("box flowing", "read"),
    ("box queued", "allowed"),
    ("box now", "excess"),
];

fn key(tab: Tab) -> &'static [(&'static str, &'static str)] {
    match tab {
        Tab::Flow => &[
            ("line flowing", "flow"),
            ("line now", "this step"),
            ("dot", "excess"),
            ("ring blamed", "bottleneck"),
            ("none", "1/2: reads / allowed"),
        ],
        _ => &[
            ("line room", "room to send"),
            ("line undo", "flow that can be undone"),
            ("dot", "excess"),
            ("none", "Each is 1, unless it has a number"),
        ],
    }
}

fn focus(shown: &Shown<Retrieval>) -> Focus<'_> {
    Focus::of(&shown.run.problem, &shown.frame)
}

fn answer(shown: &Shown<Retrieval>) -> i64 {
    shown.run.end.state.response.unwrap_or(0)
}

pub fn height_view(focus: &Focus, subjects: &[Subject], size: Size) -> Scene {
    let (problem, state) = (focus.problem, &focus.state.flow);
    let names =
        problem.disk_names.iter().chain(problem.bucket_names.iter().take(200)).map(|it| &it.id);
    let subset =
        Subset::of(focus, subjects, ((size.width / chip_width(names, 110.0)) as usize).clamp(3, 5));
    let look = |part| {
        let ([kind, colour, _], (row, count)) =
            (focus.look(part), subset.row_of(part).unwrap_or((0, 1)));
        // In a close-up they have a side each. With all of them, each is spread out over the other.
        let reach = if Retrieval::is_crowded(problem) { 0.42 } else { 0.9 };
        let share = match (part, (row as f64 + 0.5) / count as f64) {
            (Part::Bucket(_), share) => share * reach,
            (Part::Disk(_), share) => 1.0 - (1.0 - share) * reach,
            (_, share) => share,
        };
        NodeLook {
            node: problem.node(part),
            thing: key_of(problem, part),
            label: problem.label(part).into(),
            class: format!("node {kind} {colour}"),
            share,
        }
    };
    let network = Residual {
        topology: problem.topology(),
        state,
        step: focus.step,
        event: focus.flow_event(),
        nodes: subset.parts().map(look).collect(),
        amount: &compact,
        // Only a disk's arc can have room for more than one.
        room: &|edge| {
            if edge.arc() < problem.disks.len() { compact(state.room(edge)) } else { String::new() }
        },
    };
    heights(&network, size)
}
