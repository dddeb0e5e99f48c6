//! The slider that is divided into named phases.

use leptos::{html, prelude::*};
use leptos_use_element_size::use_element_size;
use web_sys::PointerEvent;

use super::{
    Note, Player,
    track::{Segment, Track},
};
use crate::{
    browser,
    scene::{pixels_per_unit, text_width},
    widgets::tone_class,
};

const TOUCH_SLACK: u32 = 12;
const LEAST_MEAN_SEGMENT_WIDTH: f64 = 22.0;

impl Player {
    pub(super) fn scrubber(self, is_secret: Signal<bool>) -> AnyView {
        let element = NodeRef::<html::Div>::new();
        let pixels = use_element_size(element).width;
        let width = Memo::new(move |_| pixels.get() / pixels_per_unit(element));
        let track = Memo::new(move |_| {
            let most = ((width.get() / LEAST_MEAN_SEGMENT_WIDTH) as usize).max(4);
            self.timeline
                .get()
                .map(|it| Track::new(it.phases(), it.last_step(), most))
                .unwrap_or_default()
        });
        let scrub = move |event: &PointerEvent| {
            let Some(element) = element.get_untracked() else { return };
            let bounds = element.get_bounding_client_rect();
            self.seek(
                track
                    .read_untracked()
                    .step_at((f64::from(event.client_x()) - bounds.x()) / bounds.width()),
            );
        };
        // A finger may be about to scroll the page, so it seeks only once it goes sideways, or lifts.
        let touched_at = StoredValue::new(None);
        let start = move |event: &PointerEvent| {
            touched_at.set_value(None);
            let is_held = event.buttons() != 0;
            self.is_scrubbing.maybe_update(|it| std::mem::replace(it, is_held) != is_held);
            scrub(event);
        };
        let segment = move |Segment { names, has_verdict, tone, steps, span }, width: f64| {
            let share = span.end - span.start;
            // A verdict is known once its phase is over, and a name once the phase has begun.
            let unknown = Memo::new(move |_| match is_secret.get().then(|| self.step()) {
                Some(step) if step < steps.start => usize::MAX,
                Some(step) if step + 1 < steps.end => usize::from(has_verdict),
                _ => 0,
            });
            let title = names.clone();
            let fitting = move || {
                let mut known = names.iter().skip(unknown.get());
                known.find(|name| text_width(name, 12.0) + 4.0 < share * width).cloned()
            };
            view! {
                <span
                    class=move || format!("segment {}", if unknown.get() == 0 { tone_class(tone) } else { "" })
                    aria-current=move || steps.contains(&self.step()).then_some("step")
                    style=format!("flex-grow: {}", (share * 1e4) as u32)
                    title=move || title.get(unknown.get()).cloned()
                >
                    {fitting}
                </span>
            }
        };
        let place = move |step| format!("--at: {}", (track.read().position_of(step) * 1e4) as u32);
        let flags = move || {
            let (notes, last) = (self.notes.read(), self.last_step());
            let flag = |note: &Note| view! { <span class="flag" style=place(note.step)></span> };
            notes.iter().filter(|note| note.step <= last).map(flag).collect_view()
        };
        // The width is read first: behind a memo that follows it but stays equal, its change is missed.
        let segments = move || {
            let width = width.get();
            track.get().0.into_iter().map(|it| segment(it, width)).collect_view()
        };
        view! {
            <div
                class="scrubber"
                role="slider"
                tabindex="0"
                aria-label="Step"
                aria-valuemin="0"
                aria-valuemax=move || self.last_step()
                aria-valuenow=move || self.step()
                aria-valuetext=move || format!("Step {}, {}", self.step(), self.phase_name())
                node_ref=element
                on:pointerdown=move |event| {
                    // Now, or a finger's segment would hold it, and its losing that would end the drag.
                    element.get_untracked().inspect(|it| browser::capture(&event, it));
                    match event.pointer_type() == "touch" {
                        true => touched_at.set_value(Some(event.client_x())),
                        false => start(&event),
                    }
                }
                on:pointermove=move |event| {
                    let is_sideways = |x: i32| x.abs_diff(event.client_x()) > TOUCH_SLACK;
                    if touched_at.get_value().is_some_and(is_sideways) || self.is_scrubbing.get_untracked() {
                        start(&event);
                    }
                }
                on:pointerup=move |event| _ = touched_at.get_value().inspect(|_| start(&event))
                on:pointercancel=move |_| touched_at.set_value(None)
                on:lostpointercapture=move |_| self.is_scrubbing.set(false)
            >
                {segments}
                {flags}
                <span class="playhead" style=move || place(self.step())></span>
            </div>
        }
        .into_any()
    }
}
