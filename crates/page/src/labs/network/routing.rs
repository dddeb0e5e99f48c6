//! Where arcs run and where their labels stand, so that nothing hides anything else.

use std::collections::HashMap;

use crate::{
    order::OrderBy,
    scene::{Curve, Point, Rect, point},
};

const DETOURS: [f64; 7] = [0.0, 30.0, -30.0, 55.0, -55.0, 90.0, -90.0];
const LABEL_SHARES: [f64; 11] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.35, 0.65, 0.15, 0.85];
/// How far from its arc a label stands if there is no room on it, in half its own size.
const SIDESTEPS: [f64; 3] = [0.5, 1.0, 1.5];
/// How finely the whole picture is searched, as a last resort.
const SEARCH_STEP: usize = 7;
/// With more arcs, a label takes the first free place.
const MOST_COMPARED: usize = 45;
/// A label that leaves less of its arc than this would hide the arrow.
const LEAST_SHOWN: f64 = 16.0;
const SAMPLES: u32 = 20;

pub fn samples(curve: Curve) -> impl Iterator<Item = Point> {
    (0..=SAMPLES).map(move |sample| curve.at(f64::from(sample) / f64::from(SAMPLES)))
}

/// A node's outline: a circle, drawn out sideways by `stretch` each way to hold its name.
#[derive(Clone, Copy)]
pub struct Body {
    pub centre: Point,
    pub radius: f64,
    pub stretch: f64,
}

impl Body {
    pub fn rect(self) -> Rect {
        Rect::around(self.centre, 2.0 * (self.radius + self.stretch), 2.0 * self.radius)
    }

    /// From its rim. Negative inside.
    pub fn distance_to(self, at: Point) -> f64 {
        let way = at - self.centre;
        point((way.x.abs() - self.stretch).max(0.0), way.y).length() - self.radius
    }

    fn rim_towards(self, target: Point) -> Point {
        let (way, radius) = ((target - self.centre).unit(), self.radius + 1.0);
        let (across, down) = (way.x.abs(), way.y.abs());
        let reach = match across * radius < self.stretch * down {
            true => radius / down,
            false => {
                self.stretch * across
                    + (radius.powi(2) - (self.stretch * down).powi(2)).max(0.0).sqrt()
            }
        };
        self.centre + way * reach
    }
}

/// From rim to rim. Arcs between the same two nodes fan out by `spacing`, and all swerve round other nodes.
pub fn curves(bodies: &[Body], ends: &[(usize, usize)], spacing: f64) -> Vec<Curve> {
    let pair = |&(tail, head): &(usize, usize)| (tail.min(head), tail.max(head));
    let mut counts = HashMap::<_, (f64, f64)>::new();
    ends.iter().for_each(|ends| counts.entry(pair(ends)).or_default().1 += 1.0);
    let route = |ends: &(usize, usize)| {
        let (low, high) = pair(ends);
        let (seen, all) = counts.entry((low, high)).or_default();
        *seen += 1.0;
        if low == high {
            return self_loop(bodies[low], *seen);
        }
        let fan = (*seen - (*all + 1.0) / 2.0) * spacing;
        let with_bend = |bend: f64| {
            let middle = Curve::bowed(bodies[low].centre, bodies[high].centre, bend).at(0.5);
            let (from, to) = (bodies[low].rim_towards(middle), bodies[high].rim_towards(middle));
            let lift = (middle - from.towards(to, 0.5)).length().copysign(bend);
            Curve::bowed(from, to, lift)
        };
        let collisions = |curve: &Curve| {
            let others = bodies.iter().enumerate().filter(|&(node, _)| node != low && node != high);
            let reach = Rect::enclosing(curve.0).unwrap_or_default().grown(6.0);
            let near = others.filter(|(_, body)| reach.overlaps(body.rect()));
            near.filter(|(_, body)| samples(*curve).any(|at| body.distance_to(at) < 6.0)).count()
        };
        let mut best = (usize::MAX, with_bend(fan));
        // A fanned arc swerves only outwards, so that it does not land on its neighbour.
        for detour in DETOURS.into_iter().filter(|detour| detour * fan >= 0.0) {
            let curve = with_bend(fan + detour);
            if best.0 > 0 && collisions(&curve) < best.0 {
                best = (collisions(&curve), curve);
            }
        }
        if ends.0 == low { best.1 } else { best.1.reversed() }
    };
    ends.iter().map(route).collect()
}

fn self_loop(Body { centre, radius, stretch }: Body, number: f64) -> Curve {
    let centre = centre - point(stretch, 0.0);
    let reach = radius + 34.0 + 24.0 * number;
    let (out, back) = (point(-0.95, -0.3), point(-0.45, -0.9));
    Curve(
        [out * radius, point(-1.2, -0.1) * reach, point(-0.5, -1.1) * reach, back * radius]
            .map(|it| centre + it),
    )
}

/// For each curve, a box of its label's size that is clear of `taken` and of the other labels and,
/// where possible, of other curves. None if there is no such place.
pub fn label_boxes(
    curves: &[Curve],
    sizes: &[(f64, f64)],
    mut taken: Vec<Rect>,
    bounds: Rect,
) -> Vec<Option<Rect>> {
    let points: Vec<Vec<Point>> = curves.iter().map(|&curve| samples(curve).collect()).collect();
    let mut place = |arc: usize| {
        let (curve, (width, height)) = (curves[arc], sizes[arc]);
        let crossings = |rect: &Rect| {
            let others = points.iter().enumerate().filter(|&(other, _)| other != arc);
            others
                .filter(|(_, points)| points.iter().any(|&at| rect.grown(3.0).contains(at)))
                .count()
        };
        let beside = |share: f64, side: f64| {
            let across = curve.direction_at(share).normal();
            curve.at(share)
                + across * (side * (across.x.abs() * width + across.y.abs() * height) * 0.55)
        };
        let free_at = |centre: Point| {
            Some(Rect::around(centre, width, height)).filter(|rect| {
                bounds.contains(point(rect.x, rect.y))
                    && bounds.contains(point(rect.right(), rect.bottom()))
                    && !taken.iter().any(|other| other.overlaps(*rect))
            })
        };
        let best_of = |centres: &mut dyn Iterator<Item = Point>| {
            let mut free = centres.filter_map(free_at);
            if curves.len() > MOST_COMPARED { free.next() } else { free.min_by_key(crossings) }
        };
        let (middle, on_it) = (curve.at(0.5), LABEL_SHARES.iter().map(|&share| curve.at(share)));
        let (way, sides) = (curve.direction_at(0.5), [beside(0.5, 1.0), beside(0.5, -1.0)]);
        let covered = (width / way.x.abs()).min(height / way.y.abs());
        let hides_it = curve.chord() > 0.0 && curve.chord() - covered < LEAST_SHOWN;
        let mut chosen = hides_it.then(|| best_of(&mut sides.into_iter())).flatten();
        chosen = chosen.or_else(|| best_of(&mut on_it.chain(sides)));
        if chosen.is_none() && curves.len() <= MOST_COMPARED && bounds.contains(middle) {
            let aside = SIDESTEPS.iter().find_map(|&far| {
                let either = |&share: &f64| [beside(share, far), beside(share, -far)];
                best_of(&mut LABEL_SHARES.iter().flat_map(either))
            });
            chosen = aside.or_else(|| {
                let along = |length: f64| (0..length as u32).step_by(SEARCH_STEP).map(f64::from);
                let row = |y| along(bounds.width).map(move |x| point(x, y));
                let free = along(bounds.height).flat_map(row).filter_map(free_at);
                free.min_by_key(|rect| (rect.centre() - middle).length() as u32)
            });
        }
        taken.extend(chosen);
        chosen
    };
    // Short arcs have the fewest places to choose from.
    let mut order: Vec<usize> = (0..curves.len()).collect();
    order.order_by(|&arc| curves[arc].chord());
    let mut boxes = vec![None; curves.len()];
    order.into_iter().for_each(|arc| boxes[arc] = place(arc));
    boxes
}
