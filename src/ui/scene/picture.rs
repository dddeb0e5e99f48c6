//! The component that shows a scene and reports gestures on it.

use leptos::{html, prelude::*, svg};
use leptos_use_element_size::use_element_size;
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent};

use super::{Key, Point, Scene, Size, marks::Tenths, point, render::Renderer};
use crate::ui::{actions::chord, browser};

/// The root font size at which a scene's unit is one pixel.
const BASE_FONT_PIXELS: f64 = 14.0;
/// A press that moves less than this is a click.
const CLICK_SLACK: f64 = 4.0;

/// Pictures grow with the page's type, as on a projector.
pub fn pixels_per_unit() -> f64 {
    let style =
        document().document_element().and_then(|root| window().get_computed_style(&root).ok()?);
    let size = style.and_then(|style| style.get_property_value("font-size").ok());
    size.and_then(|size| size.trim_end_matches("px").parse().ok()).unwrap_or(BASE_FONT_PIXELS)
        / BASE_FONT_PIXELS
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Press,
    Drag,
    Release,
    /// The browser took the pointer away, or Escape was pressed.
    Cancel,
}

/// One moment of a press, in scene coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Gesture {
    pub stage: Stage,
    pub at: Point,
    pub target: Option<Key>,
    pub start: Point,
    pub start_target: Option<Key>,
    /// Whether the pointer has gone further than a click's slack.
    pub has_moved: bool,
    pub shift: bool,
}

#[component]
pub fn Picture(
    label: &'static str,
    /// Draws for the room that there is. It runs again when that or any signal it reads changes.
    #[prop(into)]
    draw: Callback<(Size,), Scene>,
    /// The picture is as tall as its scene, instead of filling its card.
    #[prop(optional)]
    grows: bool,
    #[prop(optional, into)] on_gesture: Option<Callback<(Gesture,)>>,
    /// Gets a key's chord, and tells whether it used it. Makes the picture focusable.
    #[prop(optional, into)]
    on_key: Option<Callback<(String,), bool>>,
) -> impl IntoView {
    let (frame, canvas) = (NodeRef::<html::Div>::new(), NodeRef::<svg::Svg>::new());
    let pixels = use_element_size(frame);
    let room = Memo::new(move |_| {
        let scale = pixels_per_unit();
        let height = if grows { 0.0 } else { pixels.height.get() };
        (
            Size { width: (pixels.width.get() / scale).floor(), height: (height / scale).floor() },
            scale,
        )
    });
    let scene = StoredValue::new(Scene::default());
    let mut renderer = Renderer::default();
    Effect::new(move || {
        let ((room, scale), Some(canvas)) = (room.get(), canvas.get()) else { return };
        if room.width < 1.0 {
            return;
        }
        let mut drawn = draw.run((room,));
        let Size { width, height } = drawn.size;
        canvas.set_attribute("viewBox", &format!("0 0 {} {}", Tenths(width), Tenths(height))).ok();
        canvas.set_attribute("width", &Tenths(width * scale).to_string()).ok();
        canvas.set_attribute("height", &Tenths(height * scale).to_string()).ok();
        renderer.render(&canvas, std::mem::take(&mut drawn.marks)).ok();
        scene.set_value(drawn);
    });

    let locate = move |event: &MouseEvent| {
        let bounds = canvas.get_untracked().map(|canvas| canvas.get_bounding_client_rect());
        let corner = bounds.map_or(Point::default(), |bounds| point(bounds.x(), bounds.y()));
        (point(event.client_x().into(), event.client_y().into()) - corner)
            * room.get_untracked().1.recip()
    };
    let press = StoredValue::new(None::<Gesture>);
    let report = move |gesture: Gesture| {
        press.set_value(matches!(gesture.stage, Stage::Press | Stage::Drag).then_some(gesture));
        on_gesture.inspect(|on_gesture| on_gesture.run((gesture,)));
    };
    let on_press = move |event: PointerEvent| {
        if on_gesture.is_some() && event.is_primary() && event.button() == 0 {
            canvas.get_untracked().inspect(|canvas| browser::capture(&event, canvas));
            let (at, shift) = (locate(&event), event.shift_key());
            let target = scene.read_value().target_at(at);
            report(Gesture {
                stage: Stage::Press,
                at,
                target,
                start: at,
                start_target: target,
                has_moved: false,
                shift,
            });
        }
    };
    let follow = move |event: PointerEvent, stage| {
        let Some(before) = press.try_get_value().flatten().filter(|_| event.is_primary()) else {
            return;
        };
        let at = locate(&event);
        let has_moved = before.has_moved || (at - before.start).length() > CLICK_SLACK;
        let target = scene.read_value().target_at(at);
        report(Gesture { stage, at, target, has_moved, ..before });
    };
    let on_keydown = move |event: KeyboardEvent| {
        let chord = chord(&event);
        if let Some(before) = press.get_value().filter(|_| chord == "Escape") {
            report(Gesture { stage: Stage::Cancel, ..before });
        } else if on_key.is_some_and(|on_key| on_key.run((chord,))) {
            event.prevent_default();
        }
    };
    view! {
        <div
            class="picture"
            class:grows=grows
            class:interactive=on_gesture.is_some()
            role=if on_key.is_some() { "application" } else { "img" }
            aria-label=label
            tabindex=on_key.map(|_| 0)
            node_ref=frame
            on:keydown=on_keydown
        >
            <svg
                class="scene"
                aria-hidden="true"
                width="0"
                height="0"
                node_ref=canvas
                on:pointerdown=on_press
                on:pointermove=move |event| follow(event, Stage::Drag)
                on:pointerup=move |event| follow(event, Stage::Release)
                on:pointercancel=move |event| follow(event, Stage::Cancel)
            ></svg>
        </div>
    }
}
