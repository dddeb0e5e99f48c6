//! The switch between light and dark.

use icondata_lu as icons;
use leptos::prelude::*;

use super::storage;
use crate::actions::Action;

pub fn action() -> Action {
    let apply = |theme: &str| {
        document().document_element().map(|root| root.set_attribute("data-theme", theme))
    };
    storage::recall("theme").map(|theme| apply(&theme));
    Action::new("Light or dark", &[], icons::LuSunMoon.data, move || {
        let chosen =
            document().document_element().and_then(|root| root.get_attribute("data-theme"));
        let preferred = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
        let is_dark = chosen.map_or(preferred.is_some_and(|it| it.matches()), |it| it == "dark");
        let theme = if is_dark { "light" } else { "dark" };
        apply(theme);
        storage::remember("theme", theme);
    })
}
