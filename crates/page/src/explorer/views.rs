//! What stands round an overview: its buttons, the line on the chosen thing, and the close-up's card.

use crate::widgets::keyed;
use icondata_lu as icons;
use leptos::prelude::*;

use super::Explorer;
use crate::{
    actions::Action,
    widgets::{Icon, card, heading, when},
};

impl Explorer {
    pub fn toolbar(self) -> AnyView {
        let toggle = move |_| {
            self.follows.update(|it| *it = !*it);
            if !self.follows.get_untracked() {
                self.camera.fit();
            }
        };
        let follow = move || {
            view! {
                <button class="square" aria-label="Follow the step" title="Follow the step" aria-pressed=move || self.follows.get().to_string() on:click=toggle>
                    <Icon paths=icons::LuCrosshair.data />
                </button>
            }
            .into_any()
        };
        view! { <div class="toolbar">{self.finder()}{when(move || self.is_crowded.get(), follow)}{self.camera.buttons(move || self.focus())}</div> }.into_any()
    }

    /// For a picture that has no camera.
    pub fn finder_alone(self) -> AnyView {
        view! { <div class="toolbar">{self.finder()}</div> }.into_any()
    }

    /// The legend, and over it the state of the chosen thing, if there is one.
    pub fn footer(self, legend: impl IntoAny) -> AnyView {
        let line = move || {
            let actions = [
                Action::new("Its previous step", &[], icons::LuSkipBack.data, move || {
                    self.jump.run(false)
                }),
                Action::new("Its next step", &[], icons::LuSkipForward.data, move || {
                    self.jump.run(true)
                }),
                Action::new("Let it go", &[], icons::LuX.data, move || self.guide.choose.run(None)),
            ];
            let state = move || self.guide.describe.run(self.chosen.get()?);
            view! {
                <div class="chosen" role="group" aria-label="Chosen">
                    <p title=state>{state}</p>
                    <p class="hint" role="status">{move || self.remark.get()}</p>
                    {actions.map(Action::button)}
                </div>
            }
            .into_any()
        };
        view! { <footer>{legend.into_any()}{when(move || self.chosen.read().is_some(), line)}</footer> }.into_any()
    }

    pub fn close_up_heading(self) -> AnyView {
        keyed(
            move || self.guide.subjects.read().is_empty(),
            |is_about_all| match is_about_all {
                true => heading("A sample", "as this step names nothing"),
                false => heading("This step", "and its neighbours"),
            },
        )
    }

    /// The card that shows a few things as a small example would, while the overview is crowded.
    pub fn close_up(self, picture: impl Fn() -> AnyView + Send + 'static) -> AnyView {
        let content = move || card("wide close-up", self.close_up_heading(), picture());
        when(move || self.is_crowded.get(), content)
    }
}
