//! Smooth outlines round sets of points.

use std::f64::consts::{PI, TAU};

use crate::{
    order::OrderBy,
    scene::{Point, point},
};

/// A closed line at `margin` from `members`: round their convex hull if that takes in none of
/// `others`, and otherwise hugging the shortest tree that joins them.
pub fn outline(members: &[Point], others: &[Point], margin: f64) -> Vec<Point> {
    let round_hull = offset(&hull(members), margin);
    if members.len() < 2 || !others.iter().any(|&other| encloses(&round_hull, other)) {
        return round_hull;
    }
    offset(&with_detours(&tour(members, others, margin), others, margin), margin)
}

/// `walk`, bent round each of `others` that stands in its way. It bends alike there and back.
fn with_detours(walk: &[Point], others: &[Point], margin: f64) -> Vec<Point> {
    let mut bent = Vec::new();
    for (&from, &to) in walk.iter().zip(walk.iter().cycle().skip(1)) {
        let is_back = (from.x, from.y) > (to.x, to.y);
        let (start, way) = if is_back { (to, from - to) } else { (from, to - from) };
        let along = |way: Point, at: Point| (at.x - start.x) * way.x + (at.y - start.y) * way.y;
        let (ahead, aside) = (way.unit(), way.unit().normal());
        let is_in_the_way = |&&it: &&Point| {
            (0.0..way.length()).contains(&along(ahead, it)) && along(aside, it).abs() < margin + 8.0
        };
        let mut blocking: Vec<Point> = others.iter().filter(is_in_the_way).copied().collect();
        blocking.order_by(|&it| along(ahead, it));
        let side =
            blocking.first().map_or(0.0, |&it| if along(aside, it) > 0.0 { -1.0 } else { 1.0 });
        if is_back {
            blocking.reverse();
        }
        bent.push(from);
        bent.extend(blocking.into_iter().map(|it| it + aside * (side * (margin + 22.0))));
    }
    bent
}

/// By the even-odd rule.
pub fn encloses(polygon: &[Point], at: Point) -> bool {
    let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
    let crosses = |(a, b): &(&Point, &Point)| {
        (a.y > at.y) != (b.y > at.y) && at.x < a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x)
    };
    sides.filter(crosses).count() % 2 == 1
}

fn angle(vector: Point) -> f64 {
    vector.y.atan2(vector.x)
}

/// Clockwise on the screen, by Andrew's monotone chain.
fn hull(points: &[Point]) -> Vec<Point> {
    let mut sorted = points.to_vec();
    sorted.order_by(|it| it.y);
    sorted.order_by(|it| it.x);
    sorted.dedup();
    let mut hull = Vec::new();
    for _ in 0..2 {
        let mut chain: Vec<Point> = Vec::new();
        for &next in &sorted {
            while matches!(chain[..], [.., a, b] if (b.x - a.x) * (next.y - a.y) <= (b.y - a.y) * (next.x - a.x))
            {
                chain.pop();
            }
            chain.push(next);
        }
        hull.extend(&chain[..chain.len().saturating_sub(1)]);
        sorted.reverse();
    }
    if hull.is_empty() { sorted } else { hull }
}

/// A clockwise walk round a spanning tree whose edges are short, and steer clear of `others`.
fn tour(points: &[Point], others: &[Point], margin: f64) -> Vec<Point> {
    let cost = |&(a, b): &(usize, usize)| {
        let is_hit = |other: &&Point| {
            (1..10).any(|at| {
                (points[a].towards(points[b], f64::from(at) / 10.0) - **other).length()
                    < margin * 1.4
            })
        };
        (points[a] - points[b]).length() + 1e4 * others.iter().filter(is_hit).count() as f64
    };
    let (mut joined, mut neighbours) = (vec![0], vec![Vec::new(); points.len()]);
    loop {
        let edges = joined
            .iter()
            .flat_map(|&a| (0..points.len()).map(move |b| (a, b)))
            .filter(|(_, b)| !joined.contains(b));
        let Some((_, (a, b))) =
            edges.map(|edge| (cost(&edge), edge)).min_by(|x, y| x.0.total_cmp(&y.0))
        else {
            break;
        };
        joined.push(b);
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    for (around, &centre) in neighbours.iter_mut().zip(points) {
        around.order_by(|&it| angle(points[it] - centre));
    }
    let next = |&(from, to): &(usize, usize)| {
        let around = &neighbours[to];
        Some((to, around[(around.iter().position(|&it| it == from)? + 1) % around.len()]))
    };
    std::iter::successors(Some((0, neighbours[0][0])), next)
        .take(2 * points.len() - 2)
        .map(|(from, _)| points[from])
        .collect()
}

/// The line at `margin` outside a clockwise walk: round at outer corners, and eased at inner ones.
fn offset(walk: &[Point], margin: f64) -> Vec<Point> {
    let mut line = Vec::new();
    for (index, &corner) in walk.iter().enumerate() {
        let (before, after) =
            (walk[(index + walk.len() - 1) % walk.len()], walk[(index + 1) % walk.len()]);
        let (inward, onward) = ((corner - before).unit(), (after - corner).unit());
        let turn = if walk.len() == 1 {
            TAU
        } else {
            (angle(onward) - angle(inward) + 1e-9).rem_euclid(TAU)
        };
        let out = |heading: f64| point(heading.sin(), -heading.cos()) * margin;
        if turn <= PI + 1e-6 || walk.len() == 1 {
            let steps = (turn / 0.2).ceil().max(1.0);
            line.extend(
                (0..=steps as u32)
                    .map(|step| corner + out(angle(inward) + turn * f64::from(step) / steps)),
            );
        } else {
            let reach = (corner - before).length().min((after - corner).length()) / 2.0;
            let setback = (margin * ((TAU - turn) / 2.0).tan()).min(reach);
            let ease = (setback + margin).min(reach);
            let (from, to) = (corner + out(angle(inward)), corner + out(angle(onward)));
            let (start, knee, end) = (
                from - inward * ease,
                (from - inward * setback).towards(to + onward * setback, 0.5),
                to + onward * ease,
            );
            line.extend(
                (0..=8)
                    .map(|step| f64::from(step) / 8.0)
                    .map(|at| start.towards(knee, at).towards(knee.towards(end, at), at)),
            );
        }
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_outline_takes_in_its_members_and_leaves_out_the_rest() {
        let stranger = point(130.0, 70.0);
        let corners = [
            point(0.0, 0.0),
            point(200.0, 0.0),
            point(200.0, 200.0),
            point(0.0, 200.0),
            point(300.0, 0.0),
        ];
        for count in 1..=corners.len() {
            let line = outline(&corners[..count], &[stranger], 20.0);
            assert!(
                corners[..count].iter().all(|&member| encloses(&line, member + point(3.0, 2.0))),
                "{count}"
            );
            assert!(!encloses(&line, stranger), "{count}");
        }
    }

    #[test]
    fn an_outline_bends_round_an_item_between_two_members() {
        let [first, stranger, last] = [0.0, 100.0, 200.0].map(|x| point(x, 0.0));
        let line = outline(&[first, last], &[stranger], 20.0);
        assert_eq!(
            [first, stranger, last].map(|at| encloses(&line, at + point(0.0, 1.0))),
            [true, false, true]
        );
    }
}
