//! A `<replica-flow>` on the site itself.

use leptos::{html, prelude::*};

pub fn element(attributes: Vec<(&'static str, String)>) -> AnyView {
    let holder = NodeRef::<html::Div>::new();
    holder.on_load(move |holder| {
        let Ok(element) = document().create_element("replica-flow") else { return };
        attributes.iter().for_each(|(name, value)| _ = element.set_attribute(name, value));
        holder.append_child(&element).ok();
    });
    view! { <div node_ref=holder></div> }.into_any()
}
