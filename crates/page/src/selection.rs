//! What is selected in a lab, and what every lab does with it: inspect, edit in place, step through
//! by keyboard, delete.

use leptos::prelude::*;

use crate::{
    forms::{Form, FormSpec, Store, tables},
    lab::{Lab, document::Document},
    order::OrderBy,
    scene::{Gesture, Key, Point, Stage},
    widgets::keyed,
};

/// The site provides this as a context, and a lab leaves its forms in it.
#[derive(Clone, Copy, Default)]
pub struct Tables(pub StoredValue<Vec<Form>>);

/// A field that floats over the picture.
#[derive(Clone, Copy, PartialEq)]
pub struct InPlace {
    pub key: Key,
    pub column: usize,
    pub at: Point,
}

/// An item's [`Key`] is its form's noun and its row.
pub struct Selection<L: Lab> {
    document: Document<L>,
    /// Items are deleted from the last form to the first, so later ones may refer to earlier ones.
    forms: &'static [&'static FormSpec<L::Scenario>],
    keys: RwSignal<Vec<Key>>,
    pub in_place: RwSignal<Option<InPlace>>,
}

impl<L: Lab> Clone for Selection<L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Lab> Copy for Selection<L> {}

impl<L: Lab> Selection<L> {
    pub fn new(document: Document<L>, forms: &'static [&'static FormSpec<L::Scenario>]) -> Self {
        let selection =
            Self { document, forms, keys: RwSignal::default(), in_place: RwSignal::new(None) };
        Effect::watch(move || document.loads.track(), move |(), _, _| selection.clear(), false);
        use_context::<Tables>().inspect(|it| it.0.set_value(selection.all_forms()));
        selection
    }

    fn all_forms(self) -> Vec<Form> {
        self.forms.iter().map(|spec| self.document.bind(spec)).collect()
    }

    fn spec(self, noun: &str) -> Option<&'static FormSpec<L::Scenario>> {
        self.forms.iter().copied().find(|spec| spec.names.1 == noun)
    }

    fn form(self, noun: &str) -> Option<Form> {
        self.spec(noun).map(|spec| self.document.bind(spec))
    }

    /// Leaves out any that an undo has taken away. Some may have no form, and can only be looked at.
    pub fn keys(self) -> Vec<Key> {
        let mut keys = self.keys.get();
        keys.retain(|&(noun, row)| {
            self.spec(noun).is_none_or(|spec| row < self.document.look(spec.len))
        });
        keys
    }

    /// The selected rows of one form.
    pub fn rows(self, noun: &str) -> Vec<usize> {
        self.keys().into_iter().filter(|key| key.0 == noun).map(|key| key.1).collect()
    }

    pub fn only(self) -> Option<Key> {
        if let [key] = self.keys()[..] { Some(key) } else { None }
    }

    pub fn contains(self, key: Key) -> bool {
        self.keys.read().contains(&key)
    }

    pub fn set(self, keys: impl IntoIterator<Item = Key>) {
        self.in_place.set(None);
        self.keys.set(keys.into_iter().collect());
    }

    pub fn clear(self) {
        self.set([]);
    }

    /// A click: selects `key` alone or, if it `adds`, adds it or takes it away.
    pub fn pick(self, key: Option<Key>, adds: bool) {
        let mut keys = if adds { self.keys.get_untracked() } else { Vec::new() };
        let was_selected = key.is_some_and(|key| keys.contains(&key));
        keys.retain(|&other| Some(other) != key);
        self.set(keys.into_iter().chain(key.filter(|_| !was_selected)));
    }

    pub fn delete(self) {
        let mut keys = untrack(|| self.keys());
        keys.order_by(|&(_, row)| -(row as f64));
        self.clear();
        self.document.edit(|scenario| {
            for spec in self.forms.iter().rev() {
                for &(_, row) in keys.iter().filter(|key| key.0 == spec.names.1) {
                    if row < (spec.len)(scenario) {
                        (spec.remove)(scenario, row);
                    }
                }
            }
        });
    }

    /// The keys that every drawing shares. Tells whether it used `chord`.
    pub fn on_key(self, chord: &str) -> bool {
        match chord {
            "Delete" | "Backspace" => self.delete(),
            "Escape" if !self.keys.read_untracked().is_empty() => self.clear(),
            "]" | "[" => {
                let scenario = self.document.peek();
                let rows = |spec: &&FormSpec<_>| {
                    std::iter::repeat(spec.names.1).zip(0..(spec.len)(&*scenario))
                };
                let mut all: Vec<Key> = self.forms.iter().flat_map(rows).collect();
                if chord == "[" {
                    all.reverse();
                }
                let last = self.keys.get_untracked().pop();
                let next =
                    all.iter().position(|&key| Some(key) == last).map_or(0, |index| index + 1);
                self.set(all.get(next).or(all.first()).copied());
            }
            _ => return false,
        }
        true
    }

    /// The form of the one selected item, or else `hint`.
    pub fn inspector(self, hint: &'static str) -> AnyView {
        keyed(
            move || self.only(),
            move |key| match key.and_then(|(noun, row)| Some((self.form(noun)?, row))) {
                Some((form, row)) => form.inspector(row, move || self.clear()),
                None => view! { <p class="hint">{hint}</p> }.into_any(),
            },
        )
    }

    /// Buttons that add an item to each of the forms with these nouns, and select it.
    pub fn add_buttons(self, nouns: &[&'static str]) -> AnyView {
        let button = |&noun| Some(self.form(noun)?.add_button(move |row| self.set([(noun, row)])));
        let buttons: Vec<AnyView> = nouns.iter().filter_map(button).collect();
        view! { <div class="row">{buttons}</div> }.into_any()
    }

    pub fn tables(self) -> AnyView {
        tables(self.all_forms())
    }

    /// Opens the name of what a gesture double-clicked, and tells whether it did. A name is its form's first field.
    pub fn rename_on(self, gesture: &Gesture) -> bool {
        let is_done = gesture.is_double && gesture.stage == Stage::Release && !gesture.has_moved;
        let is_named = |key: &Key| self.spec(key.0).is_some_and(|it| it.columns[0].label == "Name");
        let Some(key) = gesture.start_target.filter(|key| is_done && is_named(key)) else {
            return false;
        };
        self.set([key]);
        self.in_place.set(Some(InPlace { key, column: 0, at: gesture.at }));
        true
    }

    /// Goes inside the picture.
    pub fn in_place_field(self) -> AnyView {
        keyed(
            move || self.in_place.get(),
            move |wanted| {
                let field = |InPlace { key: (noun, row), column, at }| {
                    let close = move || {
                        _ = self.in_place.try_update(|it| it.take_if(|it| Some(*it) == wanted))
                    };
                    Some(self.form(noun)?.floating_field(row, column, at, close))
                };
                wanted.and_then(field).into_any()
            },
        )
    }
}

pub const KEYS: [(&str, &str); 3] = [
    ("Double-click", "In the drawing, rename a node or the like"),
    ("] and [", "In the drawing, select the next or the previous thing"),
    ("Delete", "In the drawing, remove what is selected"),
];
