//! The description of an editable list, and its binding to where the data is kept.

use std::sync::Arc;

use leptos::prelude::*;
use replicaflow::internal::error::Result;

type Getter<S> = fn(&S, usize) -> String;
type Setter<S> = fn(&mut S, usize, &str) -> Result<()>;

#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Text,
    /// A number or a name.
    Short,
    /// Its text is "true" or "false".
    Check,
    Choice,
}

/// One property of the items, read and written as text by the item's index.
pub struct Column<S> {
    pub label: &'static str,
    input: Input,
    /// What an empty field means.
    placeholder: &'static str,
    choices: fn(&S) -> Vec<String>,
    pub get: Getter<S>,
    pub set: Setter<S>,
}

impl<S> Column<S> {
    pub const fn text(label: &'static str, get: Getter<S>, set: Setter<S>) -> Self {
        Self { label, input: Input::Text, placeholder: "", choices: |_| Vec::new(), get, set }
    }

    pub const fn short(label: &'static str, get: Getter<S>, set: Setter<S>) -> Self {
        Self { input: Input::Short, ..Self::text(label, get, set) }
    }

    pub const fn check(label: &'static str, get: Getter<S>, set: Setter<S>) -> Self {
        Self { input: Input::Check, ..Self::text(label, get, set) }
    }

    pub const fn choice(
        label: &'static str,
        choices: fn(&S) -> Vec<String>,
        get: Getter<S>,
        set: Setter<S>,
    ) -> Self {
        Self { input: Input::Choice, choices, ..Self::text(label, get, set) }
    }

    pub const fn or(self, placeholder: &'static str) -> Self {
        Self { placeholder, ..self }
    }
}

pub struct FormSpec<S: 'static> {
    /// The list's name, and that of one item.
    pub names: (&'static str, &'static str),
    pub len: fn(&S) -> usize,
    /// The first names the item.
    pub columns: &'static [Column<S>],
    /// Appends an item, and whatever it needs to refer to.
    pub add: fn(&mut S),
    /// Removes an item and whatever refers to it.
    pub remove: fn(&mut S, usize),
}

impl<S> FormSpec<S> {
    /// Settings: one row, which is neither added nor removed.
    pub const fn single(columns: &'static [Column<S>]) -> Self {
        Self { names: ("", ""), len: |_| 1, columns, add: |_| {}, remove: |_, _| {} }
    }
}

/// Where a form's data is kept.
pub trait Store<S>: Copy + Send + Sync + 'static {
    fn look<T>(self, look: impl FnOnce(&S) -> T) -> T;

    fn edit(self, change: impl FnOnce(&mut S));

    /// Changes nothing if `change` fails.
    fn try_edit(self, change: impl FnOnce(&mut S) -> Result<()>) -> Result<()>;

    fn bind(self, spec: &'static FormSpec<S>) -> Form {
        Form(Arc::new((self, spec)))
    }
}

impl<S: Clone + Send + Sync + 'static> Store<S> for RwSignal<S> {
    fn look<T>(self, look: impl FnOnce(&S) -> T) -> T {
        self.with(look)
    }

    fn edit(self, change: impl FnOnce(&mut S)) {
        self.update(change);
    }

    fn try_edit(self, change: impl FnOnce(&mut S) -> Result<()>) -> Result<()> {
        let mut value = self.get_untracked();
        change(&mut value).map(|()| self.set(value))
    }
}

/// A spec bound to its data. Its types are erased, so the page holds one copy of the views' code.
#[derive(Clone)]
pub struct Form(pub(super) Arc<dyn Rows>);

pub(super) struct Heading {
    pub label: &'static str,
    pub input: Input,
    pub placeholder: &'static str,
}

/// Reading subscribes. A row that is gone reads as empty, and ignores edits.
pub(super) trait Rows: Send + Sync {
    fn names(&self) -> (&'static str, &'static str);
    fn headings(&self) -> Vec<Heading>;
    fn len(&self) -> usize;
    fn choices(&self, column: usize) -> Vec<String>;
    fn get(&self, row: usize, column: usize) -> String;
    fn set(&self, row: usize, column: usize, text: &str) -> Result<()>;
    fn add(&self);
    fn remove(&self, row: usize);
}

impl<S, T: Store<S>> Rows for (T, &'static FormSpec<S>) {
    fn names(&self) -> (&'static str, &'static str) {
        self.1.names
    }

    fn headings(&self) -> Vec<Heading> {
        let heading =
            |&Column { label, input, placeholder, .. }| Heading { label, input, placeholder };
        self.1.columns.iter().map(heading).collect()
    }

    fn len(&self) -> usize {
        self.0.look(self.1.len)
    }

    fn choices(&self, column: usize) -> Vec<String> {
        self.0.look(self.1.columns[column].choices)
    }

    fn get(&self, row: usize, column: usize) -> String {
        if row < self.len() {
            self.0.look(|data| (self.1.columns[column].get)(data, row))
        } else {
            String::new()
        }
    }

    fn set(&self, row: usize, column: usize, text: &str) -> Result<()> {
        let set = self.1.columns[column].set;
        self.0.try_edit(|data| if row < (self.1.len)(data) { set(data, row, text) } else { Ok(()) })
    }

    fn add(&self) {
        self.0.edit(self.1.add);
    }

    fn remove(&self, row: usize) {
        self.0.edit(|data| {
            if row < (self.1.len)(data) {
                (self.1.remove)(data, row);
            }
        });
    }
}
