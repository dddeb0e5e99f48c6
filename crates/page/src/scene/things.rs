//! Where the scenario's things are in a scene, however small they are drawn.

use super::{Key, Layer, Look, Point, Rect, Scene, text_width};

/// A box as large as one of these is an element of its own, even if its name does not fit.
const LEAST_BOXES: [[f64; 2]; 2] = [[22.0, 15.0], [34.0, 12.0]];
const LEAST_NAMED_HEIGHT: f64 = 12.0;
/// How far from something small the pointer may be.
const REACH: f64 = 4.0;

pub(super) struct Spot {
    key: Key,
    rect: Rect,
    window: usize,
}

/// A thing's box, and the part of the picture in which that can be seen.
#[derive(Clone, Copy)]
pub(super) struct Whereabouts {
    pub rect: Rect,
    pub window: Rect,
}

impl Whereabouts {
    pub fn is_in_view(self) -> bool {
        self.window.contains(self.rect.centre())
    }
}

impl Scene {
    /// Cells and specks from here on are cut off at the edges of `window`.
    pub fn clip_to(&mut self, window: Rect) {
        match self.windows.iter().position(|&it| it == window) {
            Some(index) => self.window = index,
            None => {
                self.window = self.windows.len();
                self.windows.push(window);
            }
        }
    }

    pub fn window(&self) -> Rect {
        self.windows[self.window]
    }

    /// Notes where a thing is, in view or not, so that it can be pointed at, named and followed.
    /// It may be in several places, of which the last is its own.
    pub fn locate(&mut self, key: Key, rect: Rect) {
        self.spots.push(Spot { key, rect, window: self.window });
    }

    /// A chip if there is room for one, and otherwise a speck. Returns the chip's box.
    pub fn cell(
        &mut self,
        key: Key,
        rect: Rect,
        radius: f64,
        label: &str,
        look: Look,
    ) -> Option<Rect> {
        let seen = rect.within(self.window());
        let is_named = || {
            seen.height >= LEAST_NAMED_HEIGHT
                && seen.width >= 9.0
                && text_width(label, 9.5) + 3.0 <= seen.width
        };
        if LEAST_BOXES.iter().any(|&[width, height]| seen.width >= width && seen.height >= height)
            || !label.is_empty() && is_named()
        {
            self.chip(key, seen, radius, label, &format!("node {}", look.join(" ")));
            return Some(seen);
        }
        self.speck(rect, look, Layer::Nodes);
        None
    }

    /// A thing's own cell. Once that is a chip, it can be dragged.
    pub fn thing(
        &mut self,
        key: Key,
        rect: Rect,
        radius: f64,
        name: &str,
        look: Look,
    ) -> Option<Rect> {
        self.locate(key, rect);
        self.cell(key, rect, radius, name, look).inspect(|seen| self.hotspot(key, seen.grown(2.0)))
    }

    pub(super) fn spots_of(&self, key: Key) -> impl Iterator<Item = Whereabouts> {
        let own = self.spots.iter().rev().filter(move |it| it.key.1 == key.1 && it.key.0 == key.0);
        own.map(|it| Whereabouts { rect: it.rect, window: self.windows[it.window] })
    }

    /// Its own place if that is in view, or else any that is, or else its own.
    pub(super) fn spot_of(&self, key: Key) -> Option<Whereabouts> {
        self.spots_of(key).find(|it| it.is_in_view()).or_else(|| self.spots_of(key).next())
    }

    /// The last to be drawn of the things under `at`, or else of those near it.
    pub(super) fn thing_at(&self, at: Point) -> Option<Key> {
        let within = |reach: f64| {
            let is_hit = |it: &&Spot| {
                it.rect.grown(reach).contains(at) && self.windows[it.window].contains(at)
            };
            self.spots.iter().rev().find(is_hit).map(|it| it.key)
        };
        within(0.5).or_else(|| within(REACH))
    }

    /// What a click at `at` is meant for.
    pub(super) fn target_at(&self, at: Point) -> Option<Key> {
        self.hotspot_at(at)
            .or_else(|| self.thing_at(at))
            .or_else(|| self.backdrop.strand_at(at, REACH))
    }
}
