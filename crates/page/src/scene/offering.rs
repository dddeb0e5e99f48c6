//! Showing, on any lab's picture, what a learner can pick.

use leptos::prelude::{Callback, Signal};

use super::{Key, Layer, Scene, marks::Shape};

/// Provided as context by whoever lets a learner pick marks.
#[derive(Clone, Copy)]
pub struct Picking {
    pub is_on: Signal<bool>,
    /// The marks that can be picked, and those that have been.
    pub keys: Signal<[Vec<Key>; 2]>,
    pub pick: Callback<Key>,
}

impl Scene {
    /// Rings the marks that are `offered` and lights those `picked`. Only the offered stay targets.
    pub fn offer(&mut self, [offered, picked]: &[Vec<Key>; 2]) {
        self.hotspots.retain(|(_, key)| offered.contains(key));
        let is_wanted = |key| offered.contains(&key) || picked.contains(&key);
        let marks: Vec<_> = self.marks.iter().filter(|mark| is_wanted(mark.key)).cloned().collect();
        for (index, mark) in marks.into_iter().enumerate() {
            let is_picked = picked.contains(&mark.key);
            match mark.shape {
                Shape::Box { rect, radius } => {
                    let class = if is_picked { "offer taken" } else { "offer" };
                    self.rect(("offer", index), rect.grown(3.5), radius + 3.5, class)
                        .on(Layer::Highlights);
                    if offered.contains(&mark.key) {
                        self.hotspot(mark.key, rect.grown(4.0));
                    }
                }
                path @ Shape::Path(_) => {
                    let class = if is_picked { "offer taken" } else { "offer" };
                    self.add(("offer", index), path, class, Layer::Ground);
                }
                _ => {}
            }
        }
    }
}
