//! A form's views: the fields of one item, and a table of all.

use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::wording::{capitalised, grouped};

use super::{Form, field::field, form::Input};
use crate::{
    actions::Action,
    terms::meaning,
    widgets::{Icon, keyed, switch, when},
};

const ROWS_A_PAGE: usize = 25;

impl Form {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Its name, and its rows without their empty fields, unless they are more than `most`.
    pub fn in_words(&self, most: usize) -> (&'static str, String) {
        let headings = self.0.headings();
        let row = |row: usize| {
            let (mut name, mut details) = (String::new(), Vec::new());
            for (column, heading) in headings.iter().enumerate() {
                match (&*heading.label.to_lowercase(), &*self.0.get(row, column)) {
                    ("name" | "from", text) => name += text,
                    ("to", text) => name += &format!(" → {text}"),
                    (_, "" | "0" | "false" | "Neither") => {}
                    (label, "true") => details.push(label.into()),
                    ("source or sink", role) => details.push(role.to_lowercase()),
                    (label, text) => details.push(format!("{label} {text}")),
                }
            }
            match details.join(", ") {
                details if details.is_empty() || name.is_empty() => name + &details,
                details => format!("{name} ({details})"),
            }
        };
        let rows = match self.len() {
            len if len > most => format!("{}, too many to list", grouped(len)),
            len => {
                let rows: Vec<String> = (0..len).map(row).collect();
                rows.join(if rows.iter().any(|it| it.len() > 60) { ".\n" } else { ";  " })
            }
        };
        (self.0.names().0, rows + ".")
    }

    pub fn fields(&self, row: usize) -> AnyView {
        let labelled = |(column, heading): (usize, &super::form::Heading)| {
            let class = match heading.input {
                Input::Check => "check",
                Input::Choice => "choice",
                Input::Text => "text",
                Input::Short => "",
            };
            let control = field(self, row, column, heading, heading.label.to_owned().into());
            view! { <label class=class><span title=meaning(heading.label).filter(|_| class == "check")>{heading.label}</span>{control}</label> }
        };
        let fields = self.0.headings().iter().enumerate().map(labelled).collect_view();
        view! { <div class="fields">{fields}</div> }.into_any()
    }

    /// The selected item's fields, and a button that removes it.
    pub fn inspector(
        &self,
        row: usize,
        deselect: impl Fn() + Copy + Send + Sync + 'static,
    ) -> AnyView {
        let (rows, noun) = (self.0.clone(), self.0.names().1);
        let remove = move |_| {
            deselect();
            rows.remove(row);
        };
        view! {
            <div class="inspector" role="group" aria-label=format!("Selected {noun}")>
                {self.fields(row)}
                <button class="quiet" on:click=remove><Icon paths=icons::LuTrash2.data />"Remove "{noun}</button>
                <button class="done" on:click=move |_| deselect()>"Done"</button>
            </div>
        }
        .into_any()
    }

    /// `added` gets the new item's index.
    pub fn add_button(&self, added: impl Fn(usize) + Send + Sync + 'static) -> AnyView {
        let (rows, noun) = (self.0.clone(), self.0.names().1);
        let add = move |_| {
            rows.add();
            added(untrack(|| rows.len()).saturating_sub(1));
        };
        view! {
            <button aria-label=format!("Add {noun}") on:click=add>
                <Icon paths=icons::LuPlus.data />{capitalised(noun)}
            </button>
        }
        .into_any()
    }

    fn table(&self) -> AnyView {
        let form = StoredValue::new(self.clone());
        let len = Memo::new(move |_| form.read_value().len());
        let wanted_page = RwSignal::new(0_usize);
        let last_page = move || len.get().saturating_sub(1) / ROWS_A_PAGE;
        let page = move || wanted_page.get().min(last_page());
        let shown = move || page() * ROWS_A_PAGE..len.get().min((page() + 1) * ROWS_A_PAGE);
        let pager = move || {
            let turn = |label, icon, pages: isize| {
                Action::new(label, &[], icon, move || {
                    wanted_page.set(untrack(page).saturating_add_signed(pages))
                })
            };
            view! {
                {turn("Previous page", icons::LuChevronLeft.data, -1).when(move || page() > 0).button()}
                <span>{move || format!("{}–{} of {}", grouped(shown().start + 1), grouped(shown().end), grouped(len.get()))}</span>
                {turn("Next page", icons::LuChevronRight.data, 1).when(move || page() < last_page()).button()}
            }
            .into_any()
        };
        let headings =
            self.0.headings().into_iter().map(|it| view! { <th scope="col">{it.label}</th> });
        view! {
            <div class="scroller">
                <table aria-label=self.0.names().0>
                    <thead><tr>{headings.collect_view()}<td></td></tr></thead>
                    <tbody>
                        <For each=shown key=|&row| row children=move |row| form.read_value().table_row(row) />
                    </tbody>
                </table>
            </div>
            <div class="row">
                {self.add_button(move |row| wanted_page.set(row / ROWS_A_PAGE))}
                {when(move || last_page() > 0, pager)}
            </div>
        }
        .into_any()
    }

    fn table_row(&self, row: usize) -> AnyView {
        let (rows, noun) = (self.0.clone(), self.0.names().1);
        let cell = |(column, heading): (usize, &super::form::Heading)| {
            let name = format!("{} of {noun} {}", heading.label, row + 1);
            view! { <td>{field(self, row, column, heading, name.into())}</td> }
        };
        let cells = self.0.headings().iter().enumerate().map(cell).collect_view();
        view! {
            <tr>
                {cells}
                <td>
                    <button class="quiet square" aria-label=format!("Remove {noun} {}", row + 1) on:click=move |_| rows.remove(row)>
                        <Icon paths=icons::LuTrash2.data />
                    </button>
                </td>
            </tr>
        }
        .into_any()
    }
}

/// A lab's lists as tables, one at a time.
pub fn tables(forms: Vec<Form>) -> AnyView {
    let chosen = RwSignal::new(0);
    let names: Vec<_> = forms.iter().map(|form| form.0.names().0).enumerate().collect();
    view! {
        <div class="tables">
            {switch("Tables", &names, chosen)}
            {keyed(move || chosen.get(), move |index| forms[index].table())}
        </div>
    }
    .into_any()
}
