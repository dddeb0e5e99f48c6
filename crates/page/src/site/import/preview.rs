//! A table's first rows, under menus that say what each column means.

use std::sync::Arc;

use replicaflow::internal::formats::tables::Field;

use icondata_lu as icons;
use leptos::prelude::*;

use crate::widgets::{Icon, keyed, menu};
use replicaflow::internal::{
    formats::tables::{Mapping, Row, SHAPES, Table, guess_as},
    wording::{capitalised, counted, shortened},
};

const ROWS_SHOWN: usize = 4;
const MOST_COLUMNS_SHOWN: usize = 60;

pub fn view(
    table: Arc<Table>,
    mapping: ArcRwSignal<Mapping>,
    remove: impl Fn() + 'static,
) -> AnyView {
    let (name, mapping) = (table.name.clone(), RwSignal::from(mapping));
    let columns = 0..table.header.len().min(MOST_COLUMNS_SHOWN);
    let shape = Signal::derive(move || {
        SHAPES.iter().position(|it| it.slug == mapping.read().shape.slug).unwrap_or(0)
    });
    let choose_shape = {
        let table = table.clone();
        move |index: usize| mapping.set(guess_as(&table, &SHAPES[index]))
    };
    let meaning = |column: usize| {
        let label = format!("Meaning of column {}", column + 1);
        let choices = move |shape: usize| {
            let option = |(index, field): (usize, &'static Field)| {
                view! { <option value=index prop:selected=move || mapping.read().fields[column] == Some(index)>{field.label}</option> }
            };
            let choose = move |event| {
                mapping.update(|it| {
                    it.fields[column] = event_target_value(&event).parse().ok();
                    it.doubts.clear();
                });
            };
            view! {
                <select aria-label=label.clone() class:unused=move || mapping.read().fields[column].is_none() on:change=choose>
                    <option value="">"Not used"</option>
                    {SHAPES[shape].fields.iter().enumerate().map(option).collect_view()}
                </select>
            }
            .into_any()
        };
        view! { <td>{keyed(move || shape.get(), choices)}</td> }
    };
    let heading =
        |column: usize| view! { <th scope="col">{shortened(&table.header[column], 40)}</th> };
    let row = |row: &Row| {
        let cells =
            columns.clone().map(|column| view! { <td>{shortened(row.cell(column), 40)}</td> });
        view! { <tr>{cells.collect_view()}</tr> }
    };
    let shapes = SHAPES.iter().map(|shape| capitalised(shape.label)).collect();
    view! {
        <section class="preview" aria-label=name.clone()>
            <div class="row">
                <span class="spacer"><b>{name.clone()}</b>" "<span class="hint">{counted(table.rows.len(), "row")}</span></span>
                {menu("Sort of table", shapes, shape, choose_shape)}
                <button class="quiet square" aria-label=format!("Remove {name}") on:click=move |_| remove()>
                    <Icon paths=icons::LuTrash2.data />
                </button>
            </div>
            <div class="results" tabindex="0">
                <table>
                    <thead>
                        <tr>{columns.clone().map(meaning).collect_view()}</tr>
                        <tr>{columns.clone().map(heading).collect_view()}</tr>
                    </thead>
                    <tbody>{table.rows.iter().take(ROWS_SHOWN).map(row).collect_view()}</tbody>
                </table>
            </div>
            {move || joining_hint(&mapping.read()).map(|hint| view! { <p class="hint">{hint}</p> })}
        </section>
    }
    .into_any()
}

/// Shown where a column is left that could be joined.
fn joining_hint(mapping: &Mapping) -> Option<String> {
    let name = mapping.shape.fields[0].label;
    let hint =
        format!("If a name spans several columns, choose {name} for each, and they are joined.");
    mapping.fields.contains(&None).then_some(hint)
}
