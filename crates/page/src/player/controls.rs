//! The player's bar.

use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::wording::grouped;

use super::Player;
use crate::{actions::Action, widgets::Icon};

const SPEEDS: [(&str, f64); 8] = [
    ("½×", 0.5),
    ("1×", 1.0),
    ("2×", 2.0),
    ("4×", 4.0),
    ("16×", 16.0),
    ("100×", 100.0),
    ("1,000×", 1e3),
    ("20,000×", 2e4),
];

impl Player {
    /// The bar, and the actions whose keys drive it.
    pub fn controls(self, is_secret: Signal<bool>) -> (AnyView, Vec<Action>) {
        let has_past = move || self.step() > 0;
        let has_future = move || !self.is_at_end();
        let play = Action::new("Play or pause", &["Space"], "", move || self.toggle())
            .when(move || self.last_step() > 0);
        let back = [
            Action::new("Previous phase", &["Shift+Left"], icons::LuChevronsLeft.data, move || {
                self.previous_phase()
            }),
            Action::new("Step back", &["Left", "PageUp"], icons::LuChevronLeft.data, move || {
                self.step_by(-1)
            }),
        ]
        .map(|action| action.when(has_past));
        let forward = [
            Action::new(
                "Step forward",
                &["Right", "PageDown"],
                icons::LuChevronRight.data,
                move || self.step_by(1),
            ),
            Action::new("Next phase", &["Shift+Right"], icons::LuChevronsRight.data, move || {
                self.next_phase()
            }),
        ]
        .map(|action| action.when(has_future));
        let ends = [
            Action::new("Go to the start", &["Home"], "", move || self.seek(0)),
            Action::new("Go to the answer", &["End"], "", move || self.seek(usize::MAX)),
        ];

        let icon = Signal::derive(move || {
            if self.is_playing() { icons::LuPause.data } else { icons::LuPlay.data }
        });
        let speed = move |(label, speed): (&'static str, f64)| {
            let shown = move || {
                SPEEDS
                    .iter()
                    .rfind(|&&(_, speed)| speed <= self.speed.get())
                    .unwrap_or(&SPEEDS[0])
                    .1
            };
            view! { <option prop:selected=move || shown() == speed>{label}</option> }
        };
        let on_speed = move |event| {
            let label = event_target_value(&event);
            SPEEDS
                .iter()
                .filter(|&&(name, _)| name == label)
                .for_each(|&(_, speed)| self.speed.set(speed));
        };
        let bar = view! {
            <section class="player" aria-label="Player">
                <div class="transport">
                    {back.map(Action::button)}
                    <button
                        class="primary"
                        aria-disabled=move || (self.last_step() == 0).then_some("true")
                        on:click=move |_| play.run()
                    >
                        <Icon paths=icon />
                        {move || if self.is_playing() { "Pause" } else { "Play" }}
                    </button>
                    {forward.map(Action::button)}
                </div>
                {self.scrubber(is_secret)}
                // As wide as it will ever be, or the scrubber would shrink under the pointer.
                <span class="count" style=move || format!("--letters: {}", 7 + 2 * grouped(self.last_step()).len())>
                    {move || format!("Step {} of {}", grouped(self.step()), grouped(self.last_step()))}
                </span>
                <select aria-label="Speed" on:change=on_speed>{SPEEDS.map(speed)}</select>
            </section>
        };
        (bar.into_any(), [&[play][..], &back, &forward, &ends].concat())
    }
}
