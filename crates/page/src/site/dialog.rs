//! The one dialog, whose content exists only while it is open.

use leptos::{html, prelude::*};

use crate::widgets::{Icon, keyed};

type Content = std::sync::Arc<dyn Fn() -> AnyView + Send + Sync>;

#[derive(Clone, Copy, Default)]
pub struct Dialog {
    /// Its title, its class and its content.
    shown: RwSignal<Option<(&'static str, &'static str, Content)>>,
}

impl Dialog {
    pub fn show(
        self,
        title: &'static str,
        class: &'static str,
        content: impl Fn() -> AnyView + Send + Sync + 'static,
    ) {
        self.shown.set(Some((title, class, std::sync::Arc::new(content))));
    }

    pub fn shows(self, title: &str) -> bool {
        self.shown.read_untracked().as_ref().is_some_and(|&(shown, ..)| shown == title)
    }

    pub fn close(self) {
        self.shown.set(None);
    }

    pub fn view(self) -> AnyView {
        let element = NodeRef::<html::Dialog>::new();
        let heading = Memo::new(move |_| {
            self.shown.read().as_ref().map(|&(title, class, ..)| (title, class))
        });
        Effect::new(move || match (element.get(), heading.get()) {
            (Some(element), Some(_)) => _ = element.show_modal(),
            (Some(element), None) => element.close(),
            _ => {}
        });
        let content =
            move |_| self.shown.get_untracked().map(|(_, _, content)| content()).into_any();
        let title = move || heading.get().map(|(title, _)| title);
        // The event comes late, and another dialog may have opened since.
        let on_close = move |_| {
            if element.get_untracked().is_some_and(|it| !it.open()) {
                self.close();
            }
        };
        view! {
            <dialog node_ref=element aria-label=title class=move || heading.get().map(|(_, class)| class) on:close=on_close>
                <header>
                    <h2>{title}</h2>
                    <button class="quiet square" aria-label="Close" on:click=move |_| self.close()>
                        <Icon paths=icondata_lu::LuX.data />
                    </button>
                </header>
                {keyed(move || heading.get(), content)}
            </dialog>
        }
        .into_any()
    }
}
