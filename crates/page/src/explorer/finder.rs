//! Finding a thing by its name.

use icondata_lu as icons;
use leptos::{html, prelude::*};
use web_sys::KeyboardEvent;

use super::{Explorer, Things, title};
use crate::{
    lab::run::Run,
    scene::Key,
    widgets::{Icon, when},
};

const MOST_MATCHES: usize = 7;

/// Whole names first, then those that start with `text`, then those that hold it. A to Z match either case.
pub fn matches<L: Things>(run: &Run<L>, text: &str) -> Vec<(Key, String)> {
    let (text, mut ranks) = (text.trim().to_ascii_lowercase(), <[Vec<Key>; 3]>::default());
    for &(noun, _) in L::NOUNS.iter().filter(|_| !text.is_empty()) {
        for (index, name) in (0..).map_while(|index| L::name(run, (noun, index))).enumerate() {
            let name = name.to_ascii_lowercase();
            let rank = [name == text, name.starts_with(&text), name.contains(&text)]
                .iter()
                .position(|&it| it);
            rank.into_iter().for_each(|rank| ranks[rank].push((noun, index)));
        }
    }
    let best = ranks.into_iter().flatten().take(MOST_MATCHES);
    best.filter_map(|key| Some((key, title(run, key)?))).collect()
}

impl Explorer {
    pub(super) fn finder(self) -> AnyView {
        let (is_open, button) = (RwSignal::new(false), NodeRef::<html::Button>::new());
        let close = move || {
            button.get_untracked().inspect(|button| _ = button.focus());
            is_open.set(false);
        };
        view! {
            <button class="square" aria-label="Find" title="Find by name" node_ref=button aria-expanded=move || is_open.get().to_string() on:click=move |_| is_open.update(|it| *it = !*it)>
                <Icon paths=icons::LuSearch.data />
            </button>
            {when(move || is_open.get(), move || self.search(close))}
        }
        .into_any()
    }

    fn search(self, close: impl Fn() + Copy + Send + Sync + 'static) -> AnyView {
        let (text, field) = (RwSignal::new(String::new()), NodeRef::<html::Input>::new());
        let found = Memo::new(move |_| self.find.run(text.get()));
        Effect::new(move || _ = field.get().map(|field| field.focus()));
        let go_to = move |key| {
            self.guide.choose.run(Some(key));
            self.camera.seek(vec![key]);
            close();
        };
        let on_key =
            move |event: KeyboardEvent| match (event.key().as_str(), found.get_untracked().first())
            {
                ("Escape", _) => close(),
                ("Enter", Some(&(key, _))) => {
                    // The key's release would otherwise press the button that gets the focus.
                    event.prevent_default();
                    go_to(key);
                }
                _ => {}
            };
        let entry = move |(key, title): (Key, String)| view! { <button class="quiet" on:click=move |_| go_to(key)>{title}</button> };
        let is_unknown = move || found.read().is_empty() && !text.read().trim().is_empty();
        view! {
            <div class="finder" role="search">
                <input type="text" aria-label="Name to find" placeholder="A name, or part of one" node_ref=field on:input=move |event| text.set(event_target_value(&event)) on:keydown=on_key />
                {move || found.get().into_iter().map(entry).collect_view()}
                <p class="hint" role="status">{move || is_unknown().then_some("Nothing has that name.")}</p>
            </div>
        }
        .into_any()
    }
}
