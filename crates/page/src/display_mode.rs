//! Where a lab is being shown.

use leptos::prelude::use_context;

#[derive(Clone, Copy)]
pub struct DisplayMode {
    /// In someone else's page, whose scrolling and keys are not ours to take.
    pub is_embedded: bool,
    pub is_editable: bool,
}

impl DisplayMode {
    /// An embed provides its own as context; the site has none.
    pub fn here() -> Self {
        use_context().unwrap_or(Self { is_embedded: false, is_editable: true })
    }
}
