//! An action bundles a label, a shortcut, availability and an effect, so that its button, its key and
//! its line in the help cannot disagree.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::{browser::closest, widgets::Icon};

#[derive(Clone, Copy)]
pub struct Action {
    pub label: &'static str,
    /// As [`chord`] spells them; the first is the one shown.
    pub keys: &'static [&'static str],
    pub icon: &'static str,
    enabled: Signal<bool>,
    effect: Callback<()>,
}

impl Action {
    pub fn new(
        label: &'static str,
        keys: &'static [&'static str],
        icon: &'static str,
        effect: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        Self { label, keys, icon, enabled: true.into(), effect: Callback::new(move |()| effect()) }
    }

    pub fn when(self, enabled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { enabled: Signal::derive(enabled), ..self }
    }

    pub fn run(self) {
        if self.enabled.get_untracked() {
            self.effect.run(());
        }
    }

    /// A button with the icon alone.
    pub fn button(self) -> AnyView {
        self.view(false)
    }

    pub fn labelled_button(self) -> AnyView {
        self.view(true)
    }

    fn view(self, shows_label: bool) -> AnyView {
        let tip =
            self.keys.first().map_or(self.label.into(), |key| format!("{} ({key})", self.label));
        // Not `disabled`, which would drop the keyboard's focus on reaching the last step.
        view! {
            <button
                class:square=!shows_label
                aria-label=self.label
                title=tip
                aria-disabled=move || (self.enabled.try_get() != Some(true)).then_some("true")
                on:click=move |_| self.run()
            >
                <Icon paths=self.icon />
                {shows_label.then(|| view! { <span>{self.label}</span> })}
            </button>
        }
        .into_any()
    }
}

/// A key with its modifiers, such as "Ctrl+Shift+Z". A Mac's Command counts as Ctrl.
pub fn chord(event: &KeyboardEvent) -> String {
    let key = event.key();
    let is_sign = key.chars().count() == 1 && !key.contains(char::is_alphabetic) && key != " ";
    let name = match key.as_str() {
        " " => "Space".into(),
        letter if letter.len() == 1 => letter.to_ascii_uppercase(),
        name => name.trim_start_matches("Arrow").into(),
    };
    let modifiers = [
        (event.ctrl_key() || event.meta_key(), "Ctrl+"),
        (event.alt_key(), "Alt+"),
        // Which signs need Shift depends on the keyboard.
        (event.shift_key() && !is_sign, "Shift+"),
    ];
    modifiers.iter().filter(|&&(is_down, _)| is_down).map(|&(_, name)| name).collect::<String>()
        + &name
}

/// Runs the action for a key, unless the control in focus has a use for that key.
pub fn dispatch(actions: &[Action], event: &KeyboardEvent) {
    let chord = chord(event);
    let owners = match chord.as_str() {
        "Ctrl+S" | "Ctrl+O" => "dialog",
        "Space" | "Enter" => "input, textarea, select, dialog, button, summary, a",
        _ if chord.starts_with("Ctrl+") => "input[type=text], textarea, dialog",
        _ => "input[type=text], textarea, select, dialog",
    };
    if event.default_prevented() || closest(event, owners).is_some() {
        return;
    }
    if let Some(action) = actions.iter().find(|action| action.keys.contains(&chord.as_str())) {
        event.prevent_default();
        action.run();
    }
}
