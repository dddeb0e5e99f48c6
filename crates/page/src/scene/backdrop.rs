//! Marks too small or too many to be elements of their own: specks, which are boxes, and strands,
//! which are straight lines. Those that look alike are drawn together.

use super::{Key, Layer, PathData, Point, Rect, Scene};

/// Past this many, the backdrop is painted on a canvas.
const MOST_AS_PATHS: usize = 2_000;
/// Lines longer than this in all would take too long to paint, and would only show as a solid area.
const MOST_LENGTH: f64 = 300_000.0;

/// A thing's classes: what it is, its colour, and its part in the step.
pub type Look = [&'static str; 3];

pub(super) struct Strand {
    pub from: Point,
    pub to: Point,
    key: Option<Key>,
}

pub(super) struct Batch {
    identity: [u64; 3],
    look: Look,
    layer: Layer,
    /// Of the strands, or zero in a batch of specks.
    pub width: f64,
    pub specks: Vec<Rect>,
    strands: Vec<Strand>,
    length: f64,
}

impl Batch {
    pub fn class(&self) -> String {
        format!("{} {}", if self.width > 0.0 { "strand" } else { "speck" }, self.look.join(" "))
    }

    /// All of them or, where they would cover the picture many times over, an even sample.
    pub fn strands(&self) -> impl Iterator<Item = &Strand> {
        self.strands.iter().step_by((self.length / MOST_LENGTH) as usize + 1)
    }

    /// Lines that lie thick are fainter, so that their density shows.
    pub fn opacity(&self, area: f64) -> f64 {
        (0.7 * area / (self.length.min(MOST_LENGTH) * self.width).max(1.0)).clamp(0.2, 1.0)
    }
}

#[derive(Default)]
pub(super) struct Backdrop {
    /// In the order of their layers, and then of their first use.
    pub batches: Vec<Batch>,
}

impl Backdrop {
    fn batch(&mut self, look: Look, layer: Layer, width: f64) -> &mut Batch {
        // By address, as this runs for every speck. Equal classes at two addresses only cost a batch.
        let address = |class: &str| class.as_ptr() as u64 ^ (class.len() as u64) << 48;
        let (kind, colour, emphasis) =
            (address(look[0]), address(look[1]), address(look[2]) ^ (layer as u64) << 56);
        for index in 0..self.batches.len() {
            let batch = &self.batches[index];
            if batch.identity[1] == colour
                && batch.identity[0] == kind
                && batch.identity[2] == emphasis
                && batch.width == width
            {
                return &mut self.batches[index];
            }
        }
        let index = self.batches.partition_point(|it| it.layer <= layer);
        let (specks, strands) = Default::default();
        self.batches.insert(
            index,
            Batch {
                identity: [kind, colour, emphasis],
                look,
                layer,
                width,
                specks,
                strands,
                length: 0.0,
            },
        );
        &mut self.batches[index]
    }

    /// The thing whose strand passes nearest to `at`, within `reach`. Upper layers win.
    pub fn strand_at(&self, at: Point, reach: f64) -> Option<Key> {
        let distance = |Strand { from, to, .. }: &Strand| {
            let (way, offset) = (*to - *from, at - *from);
            let share = (offset.x * way.x + offset.y * way.y) / way.length().powi(2).max(1e-9);
            (from.towards(*to, share.clamp(0.0, 1.0)) - at).length()
        };
        self.batches.iter().rev().find_map(|batch| {
            let near =
                batch.strands().map(|it| (distance(it), it.key)).filter(|&(it, _)| it < reach);
            near.min_by(|(a, _), (b, _)| a.total_cmp(b))?.1
        })
    }
}

impl Scene {
    pub fn speck(&mut self, rect: Rect, look: Look, layer: Layer) {
        let rect = rect.within(self.window());
        if rect.width > 0.0 && rect.height > 0.0 {
            self.backdrop.batch(look, layer, 0.0).specks.push(rect);
        }
    }

    /// With a `key`, it can be pointed at.
    pub fn strand(
        &mut self,
        key: Option<Key>,
        [from, to]: [Point; 2],
        width: f64,
        class: &'static str,
        layer: Layer,
    ) {
        if let Some((from, to)) = self.window().clip(from, to) {
            let batch = self.backdrop.batch(
                [class, "", ""],
                layer,
                f64::from(((width * 2.0 + 0.5) as u32).max(2)) / 2.0,
            );
            batch.length += (to - from).length();
            batch.strands.push(Strand { from, to, key });
        }
    }

    pub(super) fn needs_canvas(&self) -> bool {
        let sizes = self.backdrop.batches.iter().map(|it| it.specks.len() + it.strands.len());
        sizes.sum::<usize>() > MOST_AS_PATHS
    }

    /// Makes a path of each batch, under the other marks of its layer.
    pub(super) fn draw_backdrop_as_paths(&mut self) {
        let (backdrop, marks) =
            (std::mem::take(&mut self.backdrop), std::mem::take(&mut self.marks));
        for (index, batch) in backdrop.batches.iter().enumerate() {
            let mut path = PathData::default();
            batch.specks.iter().for_each(|&rect| path.add_rect(rect));
            batch.strands().for_each(|strand| path.add_line([strand.from, strand.to]));
            self.path(("batch", index), path, &batch.class()).on(batch.layer).stroke(batch.width);
        }
        self.marks.extend(marks);
        self.backdrop = backdrop;
    }
}
