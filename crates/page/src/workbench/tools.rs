//! The ways in and out that a lab may put in its editor: generators and exports.

use leptos::prelude::*;
use replicaflow::internal::error::Result;

use crate::{
    actions::Action,
    forms::{FormSpec, Store},
    lab::{Lab, session::Session},
    widgets::folded,
};

impl<L: Lab> Session<L> {
    /// A folded form for a generator's recipe, with the button that runs it.
    pub fn generator<R: Clone + Send + Sync>(
        self,
        title: &'static str,
        spec: &'static FormSpec<R>,
        recipe: R,
        generate: fn(&R) -> L::Scenario,
    ) -> AnyView {
        let recipe = RwSignal::new(recipe);
        let run = move || {
            let recipe = recipe.get_untracked();
            self.load(move || generate(&recipe), None);
        };
        let button = Action::new("Generate", &[], icondata_lu::LuDices.data, run).labelled_button();
        folded(title, (recipe.bind(spec).fields(0), button))
    }

    pub fn export_button(
        self,
        label: &'static str,
        write: fn(&L::Scenario) -> Result<(&'static str, String)>,
    ) -> AnyView {
        let save = move || match write(&self.document.peek()) {
            Ok((extension, text)) => self.notices.save(&format!("{}.{extension}", L::NAME), &text),
            Err(error) => self.notices.fail(format!("The file was not saved: {error}.")),
        };
        Action::new(label, &[], icondata_lu::LuDownload.data, save).labelled_button()
    }
}
