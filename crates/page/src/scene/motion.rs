//! What moves in a step, and along which arcs.

use super::{Curve, Layer, PathData, Point, Scene, fitted};

/// A longer route is drawn as one line.
const MOST_LEGS_APART: usize = 24;

#[derive(Clone, Copy)]
pub struct Leg {
    pub curve: Curve,
    pub undoes_flow: bool,
}

impl From<Curve> for Leg {
    fn from(curve: Curve) -> Self {
        Self { curve, undoes_flow: false }
    }
}

fn joined(legs: &[Leg]) -> PathData {
    let mut path = PathData::default();
    legs.iter().for_each(|leg| path.add_curve(leg.curve));
    path
}

impl Scene {
    /// Marks `legs` as the present operation's, and sends `cargo` along them. Each has an arrowhead
    /// `head_at` of the way along. The motions of one scene play at the same time.
    pub fn motion(&mut self, step: usize, legs: &[Leg], head_at: f64, cargo: &str) {
        let first = self.travel(step, legs, cargo);
        if legs.len() > MOST_LEGS_APART {
            self.path(("motion", first), joined(legs), "motion").on(Layer::Highlights);
            return;
        }
        for (number, &Leg { curve, undoes_flow }) in legs.iter().enumerate() {
            let (index, class) =
                (first | number, if undoes_flow { "motion back" } else { "motion" });
            self.path(("casing", index), curve, "casing").on(Layer::Highlights);
            self.path(("motion", index), curve, class).on(Layer::Highlights);
            if curve.chord() > 14.0 {
                self.arrowhead(("motion-head", index), curve, head_at, 13.0, "now")
                    .on(Layer::Highlights);
            }
        }
    }

    /// A motion straight over whatever lies between two places, for a thing too small to be seen to fly.
    pub fn flight(&mut self, step: usize, from: Point, to: Point, name: &str) {
        let (leg, name) = (Curve::bowed(from, to, -14.0).into(), fitted(name, 110.0, 11.0));
        self.raised(|scene| scene.motion(step, &[leg], 1.0, &name));
    }

    /// Puts what `draw` adds above the nodes.
    pub fn raised(&mut self, draw: impl FnOnce(&mut Self)) {
        let first = self.marks.len();
        draw(self);
        self.marks[first..].iter_mut().for_each(|mark| mark.layer = mark.layer.max(Layer::Labels));
    }

    /// Only sends `cargo` along. Returns an index for keys, which is new at each step and so restarts
    /// their animations. Its last five bits are free.
    pub fn travel(&mut self, step: usize, legs: &[Leg], cargo: &str) -> usize {
        if legs.is_empty() {
            return 0;
        }
        let count = &mut self.motions.get_or_insert((step, 0)).1;
        *count += 1;
        let (index, first) = (step << 12 | *count << 5, self.marks.len());
        self.badge(("traveller", index), Point::default(), cargo, "traveller");
        let route = joined(legs).0;
        self.marks[first..].iter_mut().for_each(|mark| mark.route = Some(route.clone()));
        index
    }
}
