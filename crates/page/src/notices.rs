//! Messages that stay until they are dismissed or replaced.

use leptos::prelude::*;

use crate::{browser, widgets::Icon};

#[derive(Clone)]
struct Notice {
    text: String,
    is_failure: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Notices(RwSignal<Option<Notice>>);

impl Notices {
    pub fn fail(self, text: impl ToString) {
        self.0.try_set(Some(Notice { text: text.to_string(), is_failure: true }));
    }

    pub fn warn(self, text: impl ToString) {
        self.0.try_set(Some(Notice { text: text.to_string(), is_failure: false }));
    }

    /// Downloads a text file, or says why there is none.
    pub fn save(self, name: &str, text: &str) {
        if let Err(error) =
            browser::blob(name, text).and_then(|blob| browser::download(name, &blob))
        {
            self.fail(format!("The file was not saved: {error}."));
        }
    }

    pub fn clear(self) {
        self.0.try_set(None);
    }

    pub fn view(self) -> impl IntoView {
        let notice = move |Notice { text, is_failure }| {
            view! {
                <div class="notice" class:failure=is_failure>
                    <p>{text}</p>
                    <button class="quiet square" aria-label="Dismiss" on:click=move |_| self.clear()>
                        <Icon paths=icondata_lu::LuX.data />
                    </button>
                </div>
            }
        };
        view! { <div class="notices" role="alert">{move || self.0.get().map(notice)}</div> }
    }
}
