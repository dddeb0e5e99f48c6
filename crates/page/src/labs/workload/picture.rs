//! The outlines or the matrix above, and the bins below.

use replicaflow::internal::problems::workload::{Change, CoverStep, Scenario};

use super::{
    bins::{self, Bins},
    forms::{FRAME, places},
    hypergraph::Moment,
    things::Subset,
};
use crate::{
    charts::Lanes,
    scene::{Framing, Lens, Point, Projection, Rect, Scene, Size},
};

/// What a gesture needs to know of the upper part.
#[derive(Clone, Copy)]
pub enum Upper {
    /// With whether each outline holds only its own items.
    Outlines(Projection, bool),
    Matrix(Lanes),
}

pub struct Drawing<'a> {
    pub moment: &'a Moment<'a>,
    pub subset: &'a Subset,
    /// For the items' places, if queries are to be outlines.
    pub outlined: Option<&'a Scenario>,
    pub changes: &'a [Change],
    pub picks: &'a [CoverStep],
}

impl Drawing<'_> {
    pub fn scene(&self, size: Size, lens: Lens) -> (Scene, Upper) {
        let Self { moment, subset, changes, picks, .. } = *self;
        let (mut scene, wanted) = (Scene::new(size), bins::extent(moment.problem, subset, size));
        let mut below = Rect::new(0.0, size.height - wanted.height, size.width, wanted.height);
        let mut centres: Vec<Point> = Vec::new();
        let upper = match self.outlined.filter(|it| it.items.len() == subset.items.len()) {
            Some(scenario) => {
                let places = places(scenario);
                let projection = lens(Framing::drawing(
                    &[&places[..], &FRAME].concat(),
                    Size { height: below.y, ..size },
                    2.2,
                    0.0,
                ));
                centres.extend(places.into_iter().map(|place| projection.point(place)));
                scene.clip_to(Rect::new(0.0, 0.0, size.width, below.y));
                Upper::Outlines(projection, moment.hypergraph(&mut scene, &centres, below.y))
            }
            None => {
                let lanes =
                    moment.matrix(&mut scene, subset, below.y - 6.0, wanted.width * 0.9, lens);
                // The bins spread out with the columns.
                let (start, end) = (lanes.x(0.0), lanes.x(subset.items.len() as f64));
                let (zoom, hidden) = (
                    (end - start) / lanes.plot.width.max(1.0),
                    (end - start - lanes.plot.width).max(1e-6),
                );
                below.width *= zoom.max(1.0);
                below.x = (size.width - below.width) * (lanes.plot.x - start) / hidden;
                Upper::Matrix(lanes)
            }
        };
        Bins { moment, subset, changes, centres: &centres, picks }.draw(&mut scene, below);
        (scene, upper)
    }
}
