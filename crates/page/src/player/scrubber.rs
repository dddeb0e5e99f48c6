//! The slider that is divided into named phases.

use leptos::{html, prelude::*};
use leptos_use_element_size::use_element_size;
use web_sys::PointerEvent;

use super::{
    Player,
    track::{Segment, Track},
};
use crate::{
    browser,
    scene::{pixels_per_unit, text_width},
    widgets::tone_class,
};

const LEAST_MEAN_SEGMENT_WIDTH: f64 = 22.0;

impl Player {
    pub(super) fn scrubber(self) -> AnyView {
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
            browser::capture(event, &element);
            let bounds = element.get_bounding_client_rect();
            self.seek(
                track
                    .read_untracked()
                    .step_at((f64::from(event.client_x()) - bounds.x()) / bounds.width()),
            );
        };
        let segment = move |Segment { names, tone, steps, span }, width: f64| {
            let share = span.end - span.start;
            let fitting = names.iter().find(|name| text_width(name, 12.0) + 4.0 < share * width);
            view! {
                <span
                    class=format!("segment {}", tone_class(tone))
                    class:current=move || steps.contains(&self.step())
                    style=format!("flex-grow: {}", (share * 1e4) as u32)
                    title=names[0].clone()
                >
                    {fitting.cloned()}
                </span>
            }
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
                    self.is_scrubbing.set(true);
                    scrub(&event);
                }
                on:pointermove=move |event| {
                    if self.is_scrubbing.get_untracked() {
                        scrub(&event);
                    }
                }
                on:lostpointercapture=move |_| self.is_scrubbing.set(false)
            >
                {segments}
                <span
                    class="playhead"
                    style=move || format!("--at: {}", (track.read().position_of(self.step()) * 1e4) as u32)
                ></span>
            </div>
        }
        .into_any()
    }
}
