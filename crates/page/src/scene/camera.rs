//! The camera over a picture that can be panned and zoomed.

use icondata_lu as icons;
use leptos::prelude::*;

use super::{Framing, Key, Point, Projection, Rect, Scene, framing::Viewport, point};
use crate::actions::Action;

/// Something nearer than this to the window's edge is brought to the middle.
const EDGE: f64 = 24.0;

/// Fits the picture until it is moved, and again when its room changes.
#[derive(Clone, Copy)]
pub struct Camera {
    chosen: RwSignal<Option<Viewport>>,
    latest: StoredValue<Viewport>,
    /// What the next picture is to bring into view or, with a factor, to zoom about. Only a picture
    /// knows where things are.
    sought: RwSignal<(Vec<Key>, Option<f64>)>,
}

impl Camera {
    /// It fits afresh whenever `loads` changes.
    pub fn new(loads: RwSignal<u32>) -> Self {
        let latest = StoredValue::new(Viewport::whole(Framing::chart(Rect::default(), [1.0; 2])));
        let camera = Self { chosen: RwSignal::new(None), latest, sought: RwSignal::default() };
        Effect::watch(move || loads.track(), move |(), _, _| camera.fit(), false);
        camera
    }

    /// The [`super::Lens`] that shows what the camera sees.
    pub fn lens(self) -> impl Fn(Framing) -> Projection {
        move |framing| {
            let is_alike = |it: &Viewport| {
                (it.framing.window, it.framing.is_bounded) == (framing.window, framing.is_bounded)
            };
            let viewport = self.chosen.get().filter(is_alike).unwrap_or(Viewport::whole(framing));
            self.latest.set_value(viewport);
            viewport.projection
        }
    }

    /// The projection that is on the screen.
    pub fn latest(self) -> Projection {
        self.latest.get_value().projection
    }

    /// False for a chart that shows all that it has.
    pub fn has_more_to_show(self) -> bool {
        let Viewport { framing, level, .. } = self.latest.get_value();
        !framing.is_bounded || framing.legible_level() > 1.0 || level > 1.0
    }

    /// Stops fitting, so that the drawing stays put while it is edited.
    pub fn hold(self) {
        self.move_by(Point::default(), Point::default(), 1.0);
    }

    pub fn fit(self) {
        self.chosen.set(None);
    }

    /// Zooms by `factor` about `from`, and carries that point to `to`.
    pub fn move_by(self, from: Point, to: Point, factor: f64) {
        let moved = self.latest.get_value().moved(from, to, factor);
        self.latest.set_value(moved);
        self.chosen.set(Some(moved));
    }

    /// Goes close enough to read names, to the first of `things` that the picture has.
    pub fn seek(self, things: Vec<Key>) {
        self.sought.set((things, None));
    }

    /// Tells whether it moved, so that `scene` is out of date.
    pub(super) fn reveal_sought(self, scene: &Scene) -> bool {
        self.sought.track();
        let (sought, zoom) = std::mem::take(&mut *self.sought.write_untracked());
        let Viewport { framing, level, .. } = self.latest.get_value();
        let mut spots = sought.iter().filter_map(|&key| scene.spot_of(key)).peekable();
        if let Some(factor) = zoom {
            let is_seen = |at: &Point| level * factor > 1.0 && framing.window.contains(*at);
            let about = spots.map(|it| it.rect.centre()).find(is_seen);
            let about =
                about.filter(|_| framing.legible_level() > 1.0).unwrap_or(framing.window.centre());
            self.move_by(about, about, factor);
            return true;
        }
        let Some(first) = spots.peek().copied() else { return false };
        // A row's name stays in the margin, wherever the camera is.
        let spot = spots.find(|it| framing.window.overlaps(it.window)).unwrap_or(first);
        let (from, window) = (spot.rect.centre(), framing.window);
        let factor = (framing.legible_level() / level).max(1.0);
        let is_in_view =
            spot.window.contains(from) && (level <= 1.0 || window.grown(-EDGE).contains(from));
        if factor < 1.01 && is_in_view {
            return false;
        }
        let is_beside = spot.window.right() <= window.x;
        let is_above = spot.window.bottom() <= window.y || spot.window.y >= window.bottom();
        let to = window.centre();
        self.move_by(
            point(if is_beside { window.x } else { from.x }, if is_above { to.y } else { from.y }),
            point(if is_beside { window.x } else { to.x }, to.y),
            factor,
        );
        true
    }

    /// They zoom about the first of `focus` that is in view, or else about the middle.
    pub fn buttons(
        self,
        focus: impl Fn() -> Vec<Key> + Copy + Send + Sync + 'static,
    ) -> [AnyView; 3] {
        let zoom = move |factor| self.sought.set((focus(), Some(factor)));
        let actions = [
            Action::new("Zoom out", &[], icons::LuMinus.data, move || zoom(1.0 / 1.5)),
            Action::new("Zoom in", &[], icons::LuPlus.data, move || zoom(1.5)),
            Action::new("Fit", &[], icons::LuScan.data, move || self.fit()),
        ];
        actions.map(Action::button)
    }
}
