//! The component that shows a scene and reports gestures on it.

use std::time::Duration;

use leptos::{html, prelude::*, svg};
use leptos_use_element_size::use_element_size;
use web_sys::{Element, KeyboardEvent};

use super::{
    Camera, Gesture, Guide, Picking, Scene, Size, Stage, canvas::Canvas, input::Input,
    path::Tenths, pointers::Pointers, render::Renderer,
};
use crate::{actions::chord, browser, display_mode::DisplayMode};

/// Marks glide again this long after the camera last moved.
const CAMERA_SETTLES: Duration = Duration::from_millis(150);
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
    #[prop(optional_no_strip, into)]
    camera: Option<Camera>,
    /// Names what matters now, and tells about what is pointed at.
    #[prop(optional)]
    guide: Option<Guide>,
    /// A drag from a free spot is the lab's, and does not move the camera.
    #[prop(optional, into)]
    draws_on_background: Signal<bool>,
    /// Its marks are dragged about, so they keep up with the pointer instead of gliding.
    #[prop(optional)]
    is_drawing: bool,
    /// A learner can make moves in it.
    #[prop(optional)]
    is_board: bool,
    #[prop(optional)] overlay: Option<AnyView>,
) -> impl IntoView {
    let DisplayMode { is_embedded, is_editable } = DisplayMode::here();
    let (on_gesture, on_key) = (on_gesture.filter(|_| is_editable), on_key.filter(|_| is_editable));
    let board = use_context::<Picking>().filter(|_| is_board);
    let game = Signal::derive(move || board.filter(|board| board.is_on.get()));
    let (frame, svg, canvas) =
        (NodeRef::<html::Div>::new(), NodeRef::<svg::Svg>::new(), NodeRef::<html::Canvas>::new());
    let pixels = use_element_size(frame);
    let room = Memo::new(move |_| {
        let scale = pixels_per_unit(frame);
        let height = if grows { 0.0 } else { pixels.height.get() };
        (
            Size { width: (pixels.width.get() / scale).floor(), height: (height / scale).floor() },
            scale,
        )
    });
    let (scene, painter) =
        (StoredValue::new(Scene::default()), StoredValue::new(Canvas::default()));
    let paint = move || {
        canvas.get_untracked().inspect(|it| {
            painter.write_value().paint(it, &scene.read_value(), room.get_untracked().1)
        });
    };

    let (mut renderer, mut seen, mut settling) = (Renderer::default(), None, None::<TimeoutHandle>);
    Effect::new(move || {
        let ((room @ Size { width: 1.0.., .. }, scale), Some(svg)) = (room.get(), svg.get()) else {
            return;
        };
        let mut drawn = draw.run((room,));
        if camera.is_some_and(|camera| camera.reveal_sought(&drawn)) {
            drawn = draw.run((room,));
        }
        game.get().inspect(|board| drawn.offer(&board.keys.get()));
        guide.inspect(|guide| drawn.call_out(&guide.subjects.read()));
        if !drawn.needs_canvas() {
            drawn.draw_backdrop_as_paths();
        }
        let projection = camera.map(Camera::latest);
        if std::mem::replace(&mut seen, projection).is_some_and(|before| Some(before) != projection)
        {
            settling.inspect(|timer| timer.clear());
            svg.toggle_attribute_with_force("data-moving", true).ok();
            let svg = svg.clone();
            settling = set_timeout_with_handle(
                move || _ = svg.remove_attribute("data-moving"),
                CAMERA_SETTLES,
            )
            .ok();
        }
        let (size, marks, motion) = (drawn.size, std::mem::take(&mut drawn.marks), drawn.motions);
        scene.set_value(drawn);
        paint();
        resize(&svg, size, scale);
        renderer.render(&svg, marks, motion.map(|(step, _)| step)).ok();
    });

    let input = Input {
        svg,
        scene,
        on_gesture,
        camera,
        guide,
        game,
        draws_on_background,
        scale: Signal::derive(move || room.get().1),
        pointers: StoredValue::default(),
        pans: StoredValue::new(false),
        hovered: RwSignal::new(None),
    };
    // After drawing with a pointer, the arrows should go on driving the player.
    let was_pointed_at = RwSignal::new(false);
    let on_keydown = move |event: KeyboardEvent| {
        let chord = chord(&event);
        if chord == "Escape" {
            input.feed(Pointers::cancel);
        }
        let is_for_player = was_pointed_at.get_untracked()
            && event.key().starts_with("Arrow")
            && !chord.starts_with("Ctrl");
        if !is_for_player
            && game.read_untracked().is_none()
            && on_key.is_some_and(|on_key| on_key.run((chord,)))
            // A digit opens a field, and is then typed into it.
            && !event.key().starts_with(|it: char| it.is_ascii_digit())
        {
            event.prevent_default();
        }
    };
    let tip = move || {
        let (at, key) = input.hovered.get()?;
        let (text, Size { width, height }) = (guide?.describe.run(key)?, room.get().0);
        let style = format!(
            "--x: {}; --y: {}; --across: {}",
            at.x as i32,
            at.y as i32,
            Tenths(at.x / width)
        );
        Some(view! { <p class="tip" class:above={at.y > height / 2.0} style=style>{text}</p> })
    };

    view! {
        <div
            class="picture"
            class:grows=grows
            class:interactive=move || on_gesture.is_some() && game.read().is_none()
            class:board=move || game.read().is_some()
            class:zoomable=camera.is_some()
            class:drawing=is_drawing
            class:pointed=move || was_pointed_at.get()
            role=if on_key.is_some() { "application" } else { "img" }
            aria-label=label
            tabindex=on_key.map(|_| 0)
            node_ref=frame
            on:keydown=on_keydown
            on:blur=move |_| _ = was_pointed_at.try_set(false)
        >
            // The style sheet gives it a transition, so that a change of theme is heard of.
            <canvas hidden node_ref=canvas on:transitionend=move |_| {
                painter.write_value().forget_colours();
                paint();
            }></canvas>
            <i hidden></i>
            <svg
                class="scene"
                aria-hidden="true"
                width="0"
                height="0"
                node_ref=svg
                on:pointerdown=move |event| was_pointed_at.set(input.press(&event))
                on:pointermove=move |event| input.follow(&event, Stage::Drag)
                on:pointerup=move |event| input.follow(&event, Stage::Release)
                on:pointercancel=move |event| input.follow(&event, Stage::Cancel)
                on:pointerleave=move |_| _ = input.hovered.try_set(None)
                on:click=move |event| input.click(&event)
                on:wheel=move |event| input.wheel(&event, is_embedded)
                on:animationend=move |event| _ = browser::closest(&event, ".outgoing").inspect(|it| it.remove())
            ></svg>
            {tip}
            {overlay}
        </div>
    }
}

fn resize(svg: &Element, Size { width, height }: Size, scale: f64) {
    svg.set_attribute("viewBox", &format!("0 0 {} {}", Tenths(width), Tenths(height))).ok();
    svg.set_attribute("width", &Tenths(width * scale).to_string()).ok();
    svg.set_attribute("height", &Tenths(height * scale).to_string()).ok();
}
