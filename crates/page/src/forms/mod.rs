//! Editing by keyboard. A lab describes each of its lists once, as a [`FormSpec`]; the same description
//! gives a table of the whole list and a form for the one item that is selected.

mod columns;
mod field;
mod floating;
mod form;
mod parse;
mod views;

pub(crate) use columns::{
    amount_column, flag_column, limit_column, list_column, menu_column, name_column, parent_column,
    reference_column, whole_column,
};
pub use form::{Column, Form, FormSpec, Store};
pub use parse::{amount, choice, fresh_id, id_list, label_of, labels, new_id, toggle, whole};
pub use views::tables;
