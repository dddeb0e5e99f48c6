//! One editable value. What it refuses stays in it, with the reason beside it.

use leptos::prelude::*;
use replicaflow::internal::wording::capitalised;
use web_sys::{HtmlInputElement, KeyboardEvent};

use super::{
    Form,
    form::{Heading, Input},
};
use crate::widgets::keyed;

/// `name` is its accessible name.
pub fn field(
    form: &Form,
    row: usize,
    column: usize,
    heading: &Heading,
    name: Signal<String>,
) -> AnyView {
    let rows = StoredValue::new(form.0.clone());
    let value = Memo::new(move |_| rows.read_value().get(row, column));
    let refusal = RwSignal::new(None::<String>);
    Effect::watch(move || value.track(), move |(), _, _| refusal.set(None), false);
    let commit = move |text: &str| {
        // A field that is removed while in focus still fires its change.
        let Some(rows) = rows.try_get_value() else { return };
        refusal.try_set(
            rows.set(row, column, text).err().map(|error| capitalised(&error.to_string())),
        );
    };
    let control = match heading.input {
        Input::Check => view! {
            <input
                type="checkbox"
                aria-label=name
                prop:checked=move || {
                    refusal.track();
                    value.get() == "true"
                }
                on:change=move |event| commit(&event_target_checked(&event).to_string())
            />
        }
        .into_any(),
        Input::Choice => {
            let placeholder = heading.placeholder;
            let option = move |choice: String| {
                let label = if choice.is_empty() { placeholder.to_owned() } else { choice.clone() };
                let own = choice.clone();
                let is_chosen = move || {
                    refusal.track();
                    value.get() == own
                };
                view! { <option value=choice prop:selected=is_chosen>{label}</option> }
            };
            let options = move |choices: Vec<String>| {
                choices.into_iter().map(option).collect_view().into_any()
            };
            view! {
                <select aria-label=name on:change=move |event| commit(&event_target_value(&event))>
                    {keyed(move || rows.read_value().choices(column), options)}
                </select>
            }
            .into_any()
        }
        Input::Text | Input::Short => {
            let revert = move |event: KeyboardEvent| {
                if event.key() == "Escape" {
                    event_target::<HtmlInputElement>(&event).set_value(&value.get_untracked());
                    refusal.set(None);
                }
            };
            view! {
                <input
                    type="text"
                    class:short=heading.input == Input::Short
                    autocomplete="off"
                    spellcheck="false"
                    placeholder=heading.placeholder
                    aria-label=name
                    aria-invalid=move || refusal.read().as_ref().map(|_| "true")
                    prop:value=value
                    on:change=move |event| commit(&event_target_value(&event))
                    on:keydown=revert
                />
            }
            .into_any()
        }
    };
    view! {
        {control}
        {move || refusal.get().map(|text| view! { <span class="refusal" role="alert">{text}</span> })}
    }
    .into_any()
}
