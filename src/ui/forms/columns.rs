//! Shorthands for the columns that most sheets have.

/// A field of a one-row sheet that is chosen from a menu of labels and values.
macro_rules! menu_column {
    ($label:literal, $menu:expr, $field:ident) => {
        $crate::ui::forms::Column::choice(
            $label,
            |_| $crate::ui::forms::labels($menu),
            |it, _| $crate::ui::forms::label_of($menu, &it.$field),
            |it, _, text| $crate::ui::forms::choice($menu, text).map(|value| it.$field = value),
        )
    };
}

/// A field of a one-row sheet that is a whole number in a range.
macro_rules! whole_column {
    ($label:literal, $range:expr, $field:ident) => {
        $crate::ui::forms::Column::short(
            $label,
            |it, _| it.$field.to_string(),
            |it, _, text| $crate::ui::forms::whole(text, $range).map(|value| it.$field = value),
        )
    };
}

/// A decimal field of the items in a list.
macro_rules! amount_column {
    ($label:literal, $list:ident.$field:ident) => {
        $crate::ui::forms::Column::short(
            $label,
            |it, row| it.$list[row].$field.to_string(),
            |it, row, text| {
                $crate::ui::forms::amount(text).map(|value| it.$list[row].$field = value)
            },
        )
    };
}

/// The id of the items in a list. Renaming follows into the references, which the expression yields.
macro_rules! name_column {
    ($list:ident, |$it:ident| $references:expr) => {
        $crate::ui::forms::Column::short(
            "Name",
            |it, row| it.$list[row].id.clone(),
            |$it, row, text| {
                let id =
                    $crate::ui::forms::new_id(text, row, $it.$list.iter().map(|item| &item.id))?;
                let old = std::mem::replace(&mut $it.$list[row].id, id.clone());
                $references
                    .filter(|it| **it == old)
                    .for_each(|reference| reference.clone_from(&id));
                Ok(())
            },
        )
    };
}

pub(crate) use {amount_column, menu_column, name_column, whole_column};
