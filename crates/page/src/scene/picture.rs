//! The component that shows a scene and reports gestures on it.

use leptos::{html, prelude::*, svg};
use leptos_use_element_size::use_element_size;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::{
    Camera, Gesture, Picking, Point, Scene, Size, Stage,
    marks::Tenths,
    point,
    pointers::{Outcome, Pointers},
    render::Renderer,
};
use crate::{actions::chord, browser, display_mode::DisplayMode};

/// The font size at which a scene's unit is one pixel.
const BASE_FONT_PIXELS: f64 = 14.0;

/// Pictures grow with the type of the page or the embed around them, as on a projector.
pub fn pixels_per_unit(frame: NodeRef<html::Div>) -> f64 {
    let root = frame.get().and_then(|frame| frame.closest(".embed, html").ok()?);
    let style = root.and_then(|root| window().get_computed_style(&root).ok()?);
    let size = style.and_then(|style| style.get_property_value("font-size").ok());
    size.and_then(|size| size.trim_end_matches("px").parse().ok()).unwrap_or(BASE_FONT_PIXELS)
        / BASE_FONT_PIXELS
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
    /// What the wheel, two fingers and the middle button move.
    #[prop(optional)]
    camera: Option<Camera>,
    /// A learner can make moves in it.
    #[prop(optional)]
    is_board: bool,
    #[prop(optional)] overlay: Option<AnyView>,
) -> impl IntoView {
    let DisplayMode { is_embedded, is_editable } = DisplayMode::here();
    let (on_gesture, on_key) = (on_gesture.filter(|_| is_editable), on_key.filter(|_| is_editable));
    let board = use_context::<Picking>().filter(|_| is_board);
    let game = move || board.filter(|board| board.is_on.get());
    let (frame, canvas) = (NodeRef::<html::Div>::new(), NodeRef::<svg::Svg>::new());
    let pixels = use_element_size(frame);
    let room = Memo::new(move |_| {
        let scale = pixels_per_unit(frame);
        let height = if grows { 0.0 } else { pixels.height.get() };
        (
            Size { width: (pixels.width.get() / scale).floor(), height: (height / scale).floor() },
            scale,
        )
    });
    let scene = StoredValue::new(Scene::default());
    let mut renderer = Renderer::default();
    Effect::new(move || {
        if let ((room @ Size { width: 1.0.., .. }, scale), Some(canvas)) =
            (room.get(), canvas.get())
        {
            let mut drawn = draw.run((room,));
            game().inspect(|board| drawn.offer(&board.keys.get()));
            resize(&canvas, drawn.size, scale);
            renderer.render(&canvas, std::mem::take(&mut drawn.marks)).ok();
            scene.set_value(drawn);
        }
    });

    let locate = move |event: &MouseEvent| {
        let bounds = canvas.get_untracked().map(|canvas| canvas.get_bounding_client_rect());
        let corner = bounds.map_or(Point::default(), |bounds| point(bounds.x(), bounds.y()));
        let at = (point(event.client_x().into(), event.client_y().into()) - corner)
            * room.get_untracked().1.recip();
        (at, scene.read_value().target_at(at))
    };
    let pointers = StoredValue::new(Pointers::default());
    let feed = move |change: &dyn Fn(&mut Pointers) -> Outcome| match (
        pointers.try_update_value(change),
        on_gesture,
        camera,
    ) {
        (Some(Outcome::Gesture(gesture)), Some(on_gesture), _) => on_gesture.run((gesture,)),
        (Some(Outcome::Move(from, to, factor)), _, Some(camera)) => {
            camera.move_by(from, to, factor)
        }
        _ => {}
    };
    // After drawing with a pointer, the arrows should go on driving the player.
    let was_pointed_at = RwSignal::new(false);
    let on_press = move |event: PointerEvent| {
        if untrack(game).is_none() && on_gesture.is_some() && event.button() < 2 {
            canvas.get_untracked().inspect(|canvas| browser::capture(&event, canvas));
            was_pointed_at.set(true);
            let (at, target) = locate(&event);
            feed(&|it| {
                it.press(event.pointer_id(), at, target, event.button() == 0, event.shift_key())
            });
        }
    };
    let follow = move |event: PointerEvent, stage| {
        feed(&|it| {
            let (at, target) = locate(&event);
            it.follow(event.pointer_id(), stage, at, target)
        });
    };
    let on_click = move |event: MouseEvent| {
        if let (Some(board), (_, Some(key))) = (untrack(game), locate(&event)) {
            board.pick.run(key);
        }
    };
    let on_wheel = move |event: WheelEvent| {
        // Inside someone's page, the plain wheel is for scrolling it.
        let Some(camera) = camera.filter(|_| !is_embedded || event.ctrl_key()) else { return };
        event.prevent_default();
        let at = locate(&event).0;
        camera.move_by(at, at, 1.0 - event.delta_y().clamp(-40.0, 40.0) * 0.004);
    };
    let on_keydown = move |event: KeyboardEvent| {
        let chord = chord(&event);
        if chord == "Escape" {
            feed(&Pointers::cancel);
        }
        let is_for_player = was_pointed_at.get_untracked()
            && event.key().starts_with("Arrow")
            && !chord.starts_with("Ctrl");
        if !is_for_player
            && untrack(game).is_none()
            && on_key.is_some_and(|on_key| on_key.run((chord,)))
        {
            event.prevent_default();
        }
    };
    view! {
        <div
            class="picture"
            class:grows=grows
            class:interactive=move || on_gesture.is_some() && game().is_none()
            class:board=move || game().is_some()
            class:movable=camera.is_some()
            class:pointed=move || was_pointed_at.get()
            role=if on_key.is_some() { "application" } else { "img" }
            aria-label=label
            tabindex=on_key.map(|_| 0)
            node_ref=frame
            on:keydown=on_keydown
            on:blur=move |_| _ = was_pointed_at.try_set(false)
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
                on:click=on_click
                on:wheel=on_wheel
            ></svg>
            {overlay}
        </div>
    }
}

fn resize(canvas: &Element, Size { width, height }: Size, scale: f64) {
    canvas.set_attribute("viewBox", &format!("0 0 {} {}", Tenths(width), Tenths(height))).ok();
    canvas.set_attribute("width", &Tenths(width * scale).to_string()).ok();
    canvas.set_attribute("height", &Tenths(height * scale).to_string()).ok();
}
