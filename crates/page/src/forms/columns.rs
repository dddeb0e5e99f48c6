//! Shorthands for the columns that most forms have.

/// A field of a one-row form that is chosen from a menu of labels and values.
macro_rules! menu_column {
    ($label:literal, $menu:expr, $field:ident) => {
        $crate::forms::Column::choice(
            $label,
            |_| $crate::forms::labels($menu),
            |it, _| $crate::forms::label_of($menu, &it.$field),
            |it, _, text| $crate::forms::choice($menu, text).map(|value| it.$field = value),
        )
    };
}

/// A field of a one-row form that is a whole number in a range.
macro_rules! whole_column {
    ($label:literal, $range:expr, $field:ident) => {
        $crate::forms::Column::short(
            $label,
            |it, _| it.$field.to_string(),
            |it, _, text| $crate::forms::whole(text, $range).map(|value| it.$field = value),
        )
    };
}

/// A decimal field of the items in a list.
macro_rules! amount_column {
    ($label:literal, $list:ident.$field:ident) => {
        $crate::forms::Column::short(
            $label,
            |it, row| it.$list[row].$field.to_string(),
            |it, row, text| $crate::forms::amount(text).map(|value| it.$list[row].$field = value),
        )
    };
}

/// The id of the items in a list. Renaming follows into the references, which the expression yields.
macro_rules! name_column {
    ($list:ident) => {
        name_column!($list, |it| std::iter::empty::<&mut String>())
    };
    ($list:ident, |$it:ident| $references:expr) => {
        $crate::forms::Column::short(
            "Name",
            |it, row| it.$list[row].id.clone(),
            |$it, row, text| {
                let id = $crate::forms::new_id(text, row, $it.$list.iter().map(|item| &item.id))?;
                let old = std::mem::replace(&mut $it.$list[row].id, id.clone());
                $references
                    .filter(|it| **it == old)
                    .for_each(|reference| reference.clone_from(&id));
                Ok(())
            },
        )
    };
}

/// A boolean field of a one-row form.
macro_rules! flag_column {
    ($label:literal, $field:ident) => {
        $crate::forms::Column::check(
            $label,
            |it, _| it.$field.to_string(),
            |it, _, text| {
                it.$field = text == "true";
                Ok(())
            },
        )
    };
}

/// An optional decimal field of the items in a list, and what it means to leave it out.
macro_rules! limit_column {
    ($label:literal, $list:ident.$field:ident, $absent:literal) => {
        $crate::forms::Column::<Scenario>::short(
            $label,
            |it, row| it.$list[row].$field.map(|value| value.to_string()).unwrap_or_default(),
            |it, row, text| {
                let is_given = !["", "∞"].contains(&text.trim());
                it.$list[row].$field = is_given.then(|| $crate::forms::amount(text)).transpose()?;
                Ok(())
            },
        )
        .or($absent)
    };
}

/// A field that names another item. Validation finds an id that is unknown.
macro_rules! reference_column {
    ($label:literal, $list:ident.$field:ident) => {
        $crate::forms::Column::short(
            $label,
            |it, row| it.$list[row].$field.clone(),
            |it, row, text| {
                text.trim().clone_into(&mut it.$list[row].$field);
                Ok(())
            },
        )
    };
}

/// The parent of the items in a list that forms a tree.
macro_rules! parent_column {
    ($list:ident) => {
        $crate::forms::Column::short(
            "Parent",
            |it, row| it.$list[row].parent.clone().unwrap_or_default(),
            |it, row, text| {
                it.$list[row].parent = Some(text.trim().to_owned()).filter(|id| !id.is_empty());
                Ok(())
            },
        )
    };
}

/// A field that lists items of `$others`.
macro_rules! list_column {
    ($label:literal, $list:ident.$field:ident, $others:ident) => {
        $crate::forms::Column::text(
            $label,
            |it, row| it.$list[row].$field.join(", "),
            |it, row, text| {
                it.$list[row].$field =
                    $crate::forms::id_list(text, it.$others.iter().map(|other| &other.id));
                Ok(())
            },
        )
    };
}

pub(crate) use {
    amount_column, flag_column, limit_column, list_column, menu_column, name_column, parent_column,
    reference_column, whole_column,
};
