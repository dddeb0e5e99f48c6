//! Panning and zooming. Only positions are scaled: labels and nodes stay a legible size.

use icondata_lu as icons;
use leptos::prelude::*;

use super::{Point, Rect, Size, point};
use crate::actions::Action;

/// Room around a fitted drawing, for its outermost nodes and their labels.
const MARGIN: Point = point(40.0, 46.0);
const MOST_FITTED_ZOOM: f64 = 1.3;

/// A place in a drawing, as its scenario stores it. A [`Point`] is a place in the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place(pub [i32; 2]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    /// Where the drawing's origin is in the picture.
    origin: Point,
    /// Across and down. They differ where a wide drawing has to fit a narrow picture.
    zoom: [f64; 2],
}

impl Projection {
    pub const IDENTITY: Self = Self { origin: point(0.0, 0.0), zoom: [1.0; 2] };

    pub fn fitting(places: &[Place], room: Size) -> Self {
        let Some(extent) = Rect::enclosing(places.iter().map(|&it| Self::IDENTITY.point(it)))
        else {
            return Self::IDENTITY;
        };
        let fit = |room: f64, extent: f64| (room.max(1.0) / extent.max(1.0)).min(MOST_FITTED_ZOOM);
        let across = fit(room.width - 2.0 * MARGIN.x, extent.width);
        let down = fit(room.height - 2.0 * MARGIN.y, extent.height);
        let most = (across.min(down) * 2.2).min(MOST_FITTED_ZOOM);
        let zoom = [across.min(most), down.min(most)];
        let centre = point(extent.centre().x * zoom[0], extent.centre().y * zoom[1]);
        Self { origin: point(room.width / 2.0, room.height / 2.0) - centre, zoom }
    }

    pub fn point(self, Place([x, y]): Place) -> Point {
        self.origin + point(f64::from(x) * self.zoom[0], f64::from(y) * self.zoom[1])
    }

    pub fn place(self, at: Point) -> Place {
        let offset = at - self.origin;
        Place([(offset.x / self.zoom[0]).round() as i32, (offset.y / self.zoom[1]).round() as i32])
    }

    /// The smaller of the two.
    pub fn zoom(self) -> f64 {
        self.zoom[0].min(self.zoom[1])
    }
}

/// Fits the drawing until it is moved, and again when its room changes.
#[derive(Clone, Copy)]
pub struct Camera {
    chosen: RwSignal<Option<(Projection, Size)>>,
    latest: StoredValue<(Projection, Size)>,
}

impl Camera {
    /// It fits afresh whenever `loads` changes.
    pub fn new(loads: RwSignal<u32>) -> Self {
        let latest = StoredValue::new((Projection::IDENTITY, Size::default()));
        let camera = Self { chosen: RwSignal::new(None), latest };
        Effect::watch(move || loads.track(), move |(), _, _| camera.fit(), false);
        camera
    }

    /// For drawing `places`.
    pub fn project(self, places: &[Place], room: Size) -> Projection {
        let chosen = self.chosen.get().filter(|&(_, chosen_in)| chosen_in == room);
        let projection =
            chosen.map_or_else(|| Projection::fitting(places, room), |(projection, _)| projection);
        self.latest.set_value((projection, room));
        projection
    }

    /// The projection that is on the screen.
    pub fn latest(self) -> Projection {
        self.latest.get_value().0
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
        let (now, room) = self.latest.get_value();
        let factor = if factor > 1.0 && now.zoom() > 6.0 || factor < 1.0 && now.zoom() < 0.02 {
            1.0
        } else {
            factor
        };
        let moved = Projection {
            origin: to + (now.origin - from) * factor,
            zoom: now.zoom.map(|it| it * factor),
        };
        self.latest.set_value((moved, room));
        self.chosen.set(Some((moved, room)));
    }

    pub fn buttons(self) -> AnyView {
        let zoom = move |factor| {
            let Size { width, height } = self.latest.get_value().1;
            let middle = point(width / 2.0, height / 2.0);
            self.move_by(middle, middle, factor);
        };
        let actions = [
            Action::new("Zoom out", &[], icons::LuMinus.data, move || zoom(0.8)),
            Action::new("Zoom in", &[], icons::LuPlus.data, move || zoom(1.25)),
            Action::new("Fit", &[], icons::LuScan.data, move || self.fit()),
        ];
        view! { <div class="toolbar">{actions.map(Action::button)}</div> }.into_any()
    }
}
