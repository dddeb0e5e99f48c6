//! Keeps an SVG group's children equal to a scene's marks, touching only those that changed.

use std::collections::HashMap;

use leptos::prelude::document;
use wasm_bindgen::JsValue;
use web_sys::Element;

use super::{
    Anchor, Key,
    marks::{Mark, Shape, Tenths},
};

const SVG: Option<&str> = Some("http://www.w3.org/2000/svg");

#[derive(Default)]
pub struct Renderer {
    /// A box and its label may share a key, so the tag is part of the identity.
    drawn: HashMap<(Key, &'static str), (Mark, Element)>,
}

impl Renderer {
    pub fn render(&mut self, parent: &Element, mut marks: Vec<Mark>) -> Result<(), JsValue> {
        marks.sort_by_key(|mark| mark.layer);
        let mut before = std::mem::take(&mut self.drawn);
        let mut elements = Vec::with_capacity(marks.len());
        for mark in marks {
            let identity = (mark.key, tag(&mark.shape));
            if self.drawn.contains_key(&identity) {
                debug_assert!(false, "two marks are {identity:?}");
                continue;
            }
            let (old, element) = match before.remove(&identity) {
                Some((old, element)) => (Some(old), element),
                None => (None, create(identity)?),
            };
            if old.as_ref() != Some(&mark) {
                update(&element, old.as_ref(), &mark)?;
            }
            elements.push(element.clone());
            self.drawn.insert(identity, (mark, element));
        }
        before.into_values().for_each(|(_, element)| element.remove());

        // Moving an element cuts its transition short, so only those out of order are moved.
        let mut next = parent.first_element_child();
        for element in &elements {
            if next.as_ref() == Some(element) {
                next = element.next_element_sibling();
            } else {
                parent.insert_before(element, next.as_deref())?;
            }
        }
        // Leptos may hand a picture the element of one that it replaced.
        while let Some(stale) = next {
            next = stale.next_element_sibling();
            stale.remove();
        }
        Ok(())
    }
}

fn tag(shape: &Shape) -> &'static str {
    match shape {
        Shape::Box { .. } => "rect",
        Shape::Text { .. } => "text",
        Shape::Path(_) => "path",
        Shape::Traveller { .. } => "circle",
    }
}

fn create(((name, index), tag): (Key, &str)) -> Result<Element, JsValue> {
    let element = document().create_element_ns(SVG, tag)?;
    element.set_attribute("data-key", &format!("{name}-{index}"))?;
    Ok(element)
}

fn update(element: &Element, old: Option<&Mark>, mark: &Mark) -> Result<(), JsValue> {
    let set = |name, value: f64| element.set_attribute(name, &Tenths(value).to_string());
    let moved = |x, y| format!("transform:translate({}px,{}px);", Tenths(x), Tenths(y));
    let mut style = match &mark.shape {
        Shape::Box { rect, radius } => {
            set("width", rect.width)?;
            set("height", rect.height)?;
            set("rx", *radius)?;
            moved(rect.x, rect.y)
        }
        Shape::Text { at, text, size, anchor } => {
            element.set_text_content(Some(text));
            set("font-size", *size)?;
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            element.set_attribute("text-anchor", anchor)?;
            moved(at.x, at.y)
        }
        Shape::Path(path) => {
            if old.is_none_or(|old| old.shape != mark.shape) {
                element.set_attribute("d", path)?;
            }
            String::new()
        }
        Shape::Traveller { path, leg, legs } => {
            set("r", 6.5)?;
            format!("offset-path:path('{path}');--leg:{leg};--legs:{legs};")
        }
    };
    style.extend(mark.stroke.map(|width| format!("stroke-width:{}px;", Tenths(width))));
    style.extend(mark.arrival.map(|from| {
        format!(
            "--from:{}px {}px;animation:fly var(--beat) ease-in-out;",
            Tenths(from.x),
            Tenths(from.y)
        )
    }));
    element.set_attribute("style", &style)?;
    element.set_attribute("class", &mark.class)?;
    if old.and_then(|old| old.tip.as_ref()) != mark.tip.as_ref() {
        let title = document().create_element_ns(SVG, "title")?;
        title.set_text_content(mark.tip.as_deref());
        element.replace_children_with_node_1(&title);
    }
    Ok(())
}
