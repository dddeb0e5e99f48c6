//! Keeps an SVG element's children equal to a scene's marks, touching only what changed.

use std::collections::HashMap;

use leptos::prelude::document;
use wasm_bindgen::JsValue;
use web_sys::Element;

use super::{
    Anchor, Key,
    marks::{Mark, Shape},
    path::Tenths,
};
use crate::order::OrderBy;

const SVG: Option<&str> = Some("http://www.w3.org/2000/svg");

#[derive(Default)]
pub struct Renderer {
    /// A box and its label may share a key, so the tag is part of the identity.
    drawn: HashMap<(Key, &'static str), (Mark, Element)>,
    /// Old numbers, on show until what travels arrives. Each leaves when its animation ends.
    outgoing: Vec<Element>,
    last_motion: Option<usize>,
}

impl Renderer {
    /// `motion` is the step, if something travels in it.
    pub fn render(
        &mut self,
        parent: &Element,
        mut marks: Vec<Mark>,
        motion: Option<usize>,
    ) -> Result<(), JsValue> {
        let starts_motion = motion > self.last_motion;
        if motion != self.last_motion || motion.is_none() {
            self.outgoing.drain(..).for_each(|element| element.remove());
        }
        self.last_motion = motion;
        marks.order_by(|mark| (mark.layer as u8).into());
        let mut before = std::mem::replace(&mut self.drawn, HashMap::with_capacity(marks.len()));
        let mut elements = Vec::with_capacity(marks.len());
        for mark in marks {
            let identity = (mark.key, tag(&mark.shape));
            if self.drawn.contains_key(&identity) {
                debug_assert!(false, "two marks are {identity:?}");
                continue;
            }
            let element = match before.remove(&identity) {
                Some((old, element)) if old == mark => element,
                Some((old, element)) if starts_motion && is_recounted(&old, &mark) => {
                    let new = create(identity, &mark)?;
                    element.remove_attribute("data-key")?;
                    for (element, mark, class) in
                        [(&element, &old, "outgoing"), (&new, &mark, "incoming")]
                    {
                        element.set_attribute("class", &format!("{} {class}", mark.class))?;
                    }
                    element.set_attribute("style", &style(&mark))?;
                    self.outgoing.push(element);
                    new
                }
                Some((old, element)) => update(&element, Some(&old), &mark).map(|()| element)?,
                None => create(identity, &mark)?,
            };
            elements.push(element.clone());
            self.drawn.insert(identity, (mark, element));
        }
        before.into_values().for_each(|(_, element)| element.remove());
        self.arrange(parent, &elements)
    }

    /// Moving an element cuts its transition short, so only those out of order are moved.
    fn arrange(&self, parent: &Element, elements: &[Element]) -> Result<(), JsValue> {
        let staying = |mut next: Option<Element>| {
            while next.as_ref().is_some_and(|it| self.outgoing.contains(it)) {
                next = next?.next_element_sibling();
            }
            next
        };
        let mut next = staying(parent.first_element_child());
        for element in elements {
            if next.as_ref() == Some(element) {
                next = staying(element.next_element_sibling());
            } else {
                parent.insert_before(element, next.as_deref())?;
            }
        }
        // Leptos may hand a picture the element of one that it replaced.
        while let Some(stale) = next {
            next = staying(stale.next_element_sibling());
            stale.remove();
        }
        Ok(())
    }
}

/// Whether a label stays where it is, and says something else.
fn is_recounted(old: &Mark, new: &Mark) -> bool {
    let (Shape::Text { at: was_at, text: was, .. }, Shape::Text { at, text, .. }) =
        (&old.shape, &new.shape)
    else {
        return false;
    };
    was != text && (*was_at - *at).length() < 8.0 && new.key.0 != "callout"
}

fn tag(shape: &Shape) -> &'static str {
    match shape {
        Shape::Box { .. } => "rect",
        Shape::Text { .. } => "text",
        Shape::Path(_) => "path",
    }
}

fn create(((name, index), tag): (Key, &str), mark: &Mark) -> Result<Element, JsValue> {
    let element = document().create_element_ns(SVG, tag)?;
    element.set_attribute("data-key", &format!("{name}-{index}"))?;
    update(&element, None, mark).map(|()| element)
}

fn style(mark: &Mark) -> String {
    let moved = |x, y| format!("transform:translate({}px,{}px);", Tenths(x), Tenths(y));
    let mut style = match &mark.shape {
        Shape::Box { rect, .. } => moved(rect.x, rect.y),
        Shape::Text { at, .. } => moved(at.x, at.y),
        Shape::Path(_) => String::new(),
    };
    style.extend(mark.stroke.map(|width| format!("stroke-width:{}px;", Tenths(width))));
    style.extend(mark.route.as_ref().map(|path| format!("offset-path:path('{path}');")));
    style.extend(mark.wait.map(|share| format!("--wait:{};", Tenths(share))));
    style.extend(mark.arrival.map(|from| {
        format!(
            "--from:{}px {}px;animation:fly var(--beat) ease-in-out;",
            Tenths(from.x),
            Tenths(from.y)
        )
    }));
    style
}

fn update(element: &Element, old: Option<&Mark>, mark: &Mark) -> Result<(), JsValue> {
    let set = |name, value: f64| element.set_attribute(name, &Tenths(value).to_string());
    match (&mark.shape, old.map(|old| &old.shape)) {
        (Shape::Box { rect, radius }, Some(Shape::Box { rect: was, radius: was_radius }))
            if (rect.width, rect.height, radius) == (was.width, was.height, was_radius) => {}
        (Shape::Box { rect, radius }, _) => {
            set("width", rect.width)?;
            set("height", rect.height)?;
            set("rx", *radius)?;
        }
        (
            Shape::Text { text, size, anchor, .. },
            Some(Shape::Text { text: was, size: was_size, anchor: was_anchor, .. }),
        ) if (text, size, anchor) == (was, was_size, was_anchor) => {}
        (Shape::Text { text, size, anchor, .. }, _) => {
            element.set_text_content(Some(text));
            set("font-size", *size)?;
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            element.set_attribute("text-anchor", anchor)?;
        }
        (shape, Some(was)) if shape == was => {}
        (Shape::Path(path), _) => element.set_attribute("d", path)?,
    }
    element.set_attribute("style", &style(mark))?;
    if old.is_none_or(|old| old.class != mark.class) {
        element.set_attribute("class", &mark.class)?;
    }
    if old.and_then(|old| old.tip.as_ref()) != mark.tip.as_ref() {
        let title = document().create_element_ns(SVG, "title")?;
        title.set_text_content(mark.tip.as_deref());
        element.replace_children_with_node_1(&title);
    }
    Ok(())
}
