//! Points, boxes and curves in a scene's own units. What every speck and strand needs is inlined, as
//! the page is otherwise compiled for size.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[inline(always)]
pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

/// As `f64::min`, which in WebAssembly is a call, for the sake of NaN.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

impl Point {
    #[inline(always)]
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// Of length one; a zero vector points right.
    pub fn unit(self) -> Self {
        if self.length() < 1e-9 { point(1.0, 0.0) } else { self * self.length().recip() }
    }

    /// A quarter turn clockwise on the screen.
    pub fn normal(self) -> Self {
        point(-self.y, self.x)
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    #[inline(always)]
    pub fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x, y, width: greater(width, 0.0), height: greater(height, 0.0) }
    }

    pub fn around(centre: Point, width: f64, height: f64) -> Self {
        Self::new(centre.x - width / 2.0, centre.y - height / 2.0, width, height)
    }

    /// The smallest box round `points`, if there are any.
    pub fn enclosing(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let corners = points.into_iter().map(|at| (at, at)).reduce(|(low, high), (at, _)| {
            (point(low.x.min(at.x), low.y.min(at.y)), point(high.x.max(at.x), high.y.max(at.y)))
        });
        corners.map(|(low, high)| Self::new(low.x, low.y, high.x - low.x, high.y - low.y))
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.x < other.right()
            && other.x < self.right()
            && self.y < other.bottom()
            && other.y < self.bottom()
    }

    pub fn centre(self) -> Point {
        point(self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    #[inline(always)]
    pub fn right(self) -> f64 {
        self.x + self.width
    }

    #[inline(always)]
    pub fn bottom(self) -> f64 {
        self.y + self.height
    }

    pub fn left_middle(self) -> Point {
        point(self.x, self.centre().y)
    }

    pub fn right_middle(self) -> Point {
        point(self.right(), self.centre().y)
    }

    pub fn grown(self, margin: f64) -> Self {
        Self::around(self.centre(), self.width + 2.0 * margin, self.height + 2.0 * margin)
    }

    /// The part of it that lies in `other`, which may have no width or height.
    #[inline(always)]
    pub fn within(self, other: Self) -> Self {
        let (x, y) = (greater(self.x, other.x), greater(self.y, other.y));
        Self::new(
            x,
            y,
            lesser(self.right(), other.right()) - x,
            lesser(self.bottom(), other.bottom()) - y,
        )
    }

    /// The point of it that is nearest to `at`.
    pub fn nearest(self, at: Point) -> Point {
        point(at.x.max(self.x).min(self.right()), at.y.max(self.y).min(self.bottom()))
    }

    /// Where the line from its centre to `target` leaves it.
    pub fn rim_towards(self, target: Point) -> Point {
        let way = (target - self.centre()).unit();
        let reach = (self.width / way.x.abs().max(1e-9)).min(self.height / way.y.abs().max(1e-9));
        self.centre() + way * (reach / 2.0)
    }

    /// The part of the line between two points that lies in it, by Liang and Barsky's method.
    pub fn clip(self, from: Point, to: Point) -> Option<(Point, Point)> {
        if self.contains(from) && self.contains(to) {
            return Some((from, to));
        }
        let (mut first, mut last, way) = (0.0_f64, 1.0_f64, to - from);
        for (start, way, low, high) in
            [(from.x, way.x, self.x, self.right()), (from.y, way.y, self.y, self.bottom())]
        {
            let way = if way == 0.0 { 1e-9 } else { way };
            let (a, b) = ((low - start) / way, (high - start) / way);
            (first, last) = (greater(first, lesser(a, b)), lesser(last, greater(a, b)));
        }
        (first < last).then(|| (from.towards(to, first), from.towards(to, last)))
    }

    #[inline(always)]
    pub fn contains(self, at: Point) -> bool {
        self.x <= at.x && at.x <= self.right() && self.y <= at.y && at.y <= self.bottom()
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    /// Leaves and arrives level, as between two columns.
    pub fn across(from: Point, to: Point) -> Self {
        let lead = point((to.x - from.x) * 0.45, 0.0);
        Self([from, from + lead, to - lead, to])
    }

    /// Bows out by `bend` at its middle, to the right of the way that it goes.
    pub fn bowed(from: Point, to: Point, bend: f64) -> Self {
        let out = (to - from).unit().normal() * (bend * 4.0 / 3.0);
        Self([from, from.towards(to, 1.0 / 3.0) + out, from.towards(to, 2.0 / 3.0) + out, to])
    }

    /// The straight distance between its ends.
    pub fn chord(self) -> f64 {
        (self.0[3] - self.0[0]).length()
    }

    pub fn reversed(mut self) -> Self {
        self.0.reverse();
        self
    }

    pub fn at(self, share: f64) -> Point {
        self.split(share).0.0[3]
    }

    pub fn direction_at(self, share: f64) -> Point {
        (self.at(share + 0.01) - self.at(share - 0.01)).unit()
    }

    /// De Casteljau's construction.
    pub fn split(self, share: f64) -> (Self, Self) {
        let [a, b, c, d] = self.0;
        let (ab, bc, cd) = (a.towards(b, share), b.towards(c, share), c.towards(d, share));
        let (abc, bcd) = (ab.towards(bc, share), bc.towards(cd, share));
        let middle = abc.towards(bcd, share);
        (Self([a, ab, abc, middle]), Self([middle, bcd, cd, d]))
    }
}
