//! A field that opens over the number or name that it edits.

use leptos::{html, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, KeyboardEvent};

use super::{Form, field::field};
use crate::{browser::closest, scene::Point};

impl Form {
    pub fn floating_field(
        &self,
        row: usize,
        column: usize,
        at: Point,
        close: impl Fn() + Send + 'static,
    ) -> AnyView {
        let heading = &self.0.headings()[column];
        let name = format!("{}, in place", heading.label);
        let text = self.0.get(row, column);
        let frame = NodeRef::<html::Div>::new();
        let find = move |selector| frame.try_get_untracked()??.query_selector(selector).ok()?;
        Effect::new(move || {
            frame.track();
            if let Some(input) = find("input").map(JsCast::unchecked_into::<HtmlInputElement>) {
                // The field's own effect may not have filled it yet.
                input.set_value(&text);
                input.focus().ok();
                input.select();
            }
        });
        // Handing the focus back to the picture closes the field. A refused value keeps it open.
        let on_key = move |event: KeyboardEvent| {
            event.stop_propagation();
            if let ("Enter" | "Escape", Some(picture)) =
                (&*event.key(), closest(&event, ".picture"))
            {
                request_animation_frame(move || {
                    if find(".refusal").is_none() {
                        picture.unchecked_into::<HtmlElement>().focus().ok();
                    }
                });
            }
        };
        view! {
            <div
                class="floating"
                style=format!("--x: {}; --y: {}", at.x as i32, at.y as i32)
                node_ref=frame
                on:keydown=on_key
                on:focusout=move |_| close()
            >
                {field(self, row, column, heading, name.into())}
            </div>
        }
        .into_any()
    }
}
