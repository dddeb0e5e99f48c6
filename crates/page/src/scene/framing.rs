//! How a picture is fitted, panned and zoomed. Only positions are scaled, so that text stays legible
//! and more of it fits as things move apart.

use super::{Point, Rect, Size, point};

/// Room around a fitted drawing, for its outermost nodes and their labels.
const MARGIN: Point = point(40.0, 46.0);
/// The same, in a drawing of so many places that none has a caption.
const NARROW_MARGIN: (usize, Point) = (40, point(24.0, 20.0));
const MOST_FITTED_ZOOM: f64 = 1.3;
/// How far the camera goes past the zoom at which every name fits.
const EXTRA_ZOOM: f64 = 3.0;
/// How far it backs away from a drawing, to leave room to draw in.
const LEAST_LEVEL: f64 = 0.2;

/// A place in a drawing, as its scenario stores it. A [`Point`] is a place in the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place(pub [i32; 2]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    /// Where the drawing's origin is in the picture.
    origin: Point,
    /// Across and down. They differ where a wide drawing has to fit a narrow picture.
    pub zoom: [f64; 2],
}

impl Projection {
    pub const IDENTITY: Self = Self { origin: point(0.0, 0.0), zoom: [1.0; 2] };

    pub fn at(self, unzoomed: Point) -> Point {
        self.origin + point(unzoomed.x * self.zoom[0], unzoomed.y * self.zoom[1])
    }

    pub fn rect(self, Rect { x, y, width, height }: Rect) -> Rect {
        let corner = self.at(point(x, y));
        Rect::new(corner.x, corner.y, width * self.zoom[0], height * self.zoom[1])
    }

    pub fn point(self, Place([x, y]): Place) -> Point {
        self.at(point(x.into(), y.into()))
    }

    pub fn place(self, at: Point) -> Place {
        let offset = at - self.origin;
        Place([(offset.x / self.zoom[0]).round() as i32, (offset.y / self.zoom[1]).round() as i32])
    }

    pub fn least_zoom(self) -> f64 {
        self.zoom[0].min(self.zoom[1])
    }
}

/// A picture's whole extent, which the camera starts from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Framing {
    pub window: Rect,
    pub fitted: Projection,
    /// How many times larger it must be, across and down, for every name to fit.
    needs: [f64; 2],
    /// Whether it ends at the window's edges, as a chart does and a drawing does not.
    pub is_bounded: bool,
}

/// Tells a picture which part of itself to show.
pub type Lens<'a> = &'a dyn Fn(Framing) -> Projection;

pub const WHOLE: Lens = &|framing| framing.fitted;

impl Framing {
    /// For a picture that was laid out to fill `window`.
    pub fn chart(window: Rect, needs: [f64; 2]) -> Self {
        let needs = needs.map(|need| if need.is_finite() { need.clamp(1.0, 1e5) } else { 1.0 });
        Self { window, fitted: Projection::IDENTITY, needs, is_bounded: true }
    }

    /// For `places`, whose names fit at a zoom of `legible`. One axis may be stretched so many times.
    pub fn drawing(places: &[Place], room: Size, most_stretch: f64, legible: f64) -> Self {
        let window = Rect::new(0.0, 0.0, room.width, room.height);
        let points = places.iter().map(|&it| Projection::IDENTITY.point(it));
        let fitted = Rect::enclosing(points).map_or(Projection::IDENTITY, |extent| {
            let margin = if places.len() > NARROW_MARGIN.0 { NARROW_MARGIN.1 } else { MARGIN };
            let largest = MOST_FITTED_ZOOM.max(legible);
            let fit = |room: f64, extent: f64| (room.max(1.0) / extent.max(1.0)).min(largest);
            let across = fit(room.width - 2.0 * margin.x, extent.width);
            let down = fit(room.height - 2.0 * margin.y, extent.height);
            let zoom = [across, down].map(|it| it.min(across.min(down) * most_stretch));
            let centre = Projection { zoom, ..Projection::IDENTITY }.at(extent.centre());
            Projection { origin: window.centre() - centre, zoom }
        });
        Self {
            fitted,
            is_bounded: false,
            ..Self::chart(window, fitted.zoom.map(|it| legible / it))
        }
    }

    /// The level of zoom at which every name fits. The whole picture is at level 1.
    pub fn legible_level(self) -> f64 {
        self.needs[0].max(self.needs[1])
    }

    /// Each axis grows at its own rate, so that both become legible at the same level.
    fn zoom_at(self, level: f64) -> [f64; 2] {
        let legible = self.legible_level();
        let within = level.clamp(1.0, legible);
        let share = if legible > 1.0 { within.ln() / legible.ln() } else { 0.0 };
        [0, 1].map(|axis| self.fitted.zoom[axis] * self.needs[axis].powf(share) * level / within)
    }
}

/// The part of a picture that is on show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub framing: Framing,
    pub level: f64,
    pub projection: Projection,
}

impl Viewport {
    pub fn whole(framing: Framing) -> Self {
        Self { framing, level: 1.0, projection: framing.fitted }
    }

    /// Zoomed by `factor` about `from`, with that point carried to `to`.
    pub fn moved(self, from: Point, to: Point, factor: f64) -> Self {
        let Self { framing, projection: Projection { origin, zoom: before }, .. } = self;
        let least = if framing.is_bounded { 1.0 } else { LEAST_LEVEL };
        let level = (self.level * factor).clamp(least, framing.legible_level() * EXTRA_ZOOM);
        let zoom = framing.zoom_at(level);
        let scaled = Projection { origin: to, zoom: [0, 1].map(|it| zoom[it] / before[it]) };
        let mut origin = scaled.at(origin - from);
        if framing.is_bounded {
            let window = framing.window;
            origin.x =
                origin.x.max(window.right() * (1.0 - zoom[0])).min(window.x * (1.0 - zoom[0]));
            origin.y =
                origin.y.max(window.bottom() * (1.0 - zoom[1])).min(window.y * (1.0 - zoom[1]));
        }
        Self { framing, level, projection: Projection { origin, zoom } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zoom_keeps_the_point_under_the_pointer_and_a_chart_fills_its_window() {
        let (window, at) = (Rect::new(50.0, 20.0, 400.0, 300.0), point(200.0, 100.0));
        let close = Viewport::whole(Framing::chart(window, [100.0, 4.0])).moved(at, at, 100.0);
        assert!((close.projection.at(at) - at).length() < 1e-6);
        assert_eq!(close.projection.zoom.map(f64::round), [100.0, 4.0]);
        let dragged = close.moved(at, point(1e9, 1e9), 1.0).projection.rect(window);
        assert_eq!((dragged.x.round(), dragged.y.round()), (50.0, 20.0));
        assert_eq!(close.moved(at, at, 1e-9).projection.rect(window), window);
    }
}
