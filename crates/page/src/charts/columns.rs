//! A column chart of counts.

use replicaflow::internal::wording::grouped;

use crate::scene::{Anchor, PathData, Rect, Scene, Size, fitted, point};

pub struct Columns {
    pub counts: Vec<u32>,
    /// What stands under the first column and the last.
    pub captions: [String; 2],
}

impl Columns {
    pub fn draw(self, size: Size) -> Scene {
        let mut scene = Scene::new(size);
        let plot = Rect::new(2.0, 20.0, size.width - 4.0, size.height - 40.0);
        let most = self.counts.iter().copied().max().unwrap_or(0);
        let (pitch, mut columns) =
            (plot.width / self.counts.len().max(1) as f64, PathData::default());
        for (index, &count) in self.counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
            let height = (plot.height * f64::from(count) / f64::from(most)).max(1.5);
            columns.add_rect(Rect::new(
                plot.x + pitch * (index as f64 + 0.09),
                plot.bottom() - height,
                (pitch * 0.82).max(1.0),
                height,
            ));
        }
        scene.areas([("flowing", columns)]);
        for (index, (y, class)) in
            [(plot.bottom(), "axis"), (plot.y, "guide")].into_iter().enumerate()
        {
            scene.line(("axis", index), point(plot.x, y), point(plot.right(), y), class);
        }
        scene.text(("top", 0), point(plot.x, plot.y - 9.0), Anchor::Start, grouped(most), "muted");
        let ends = [(plot.x, Anchor::Start), (plot.right(), Anchor::End)];
        for (index, (text, (x, anchor))) in self.captions.iter().zip(ends).enumerate() {
            scene.text(
                ("caption", index),
                point(x, plot.bottom() + 11.0),
                anchor,
                fitted(text, plot.width * 0.48, 11.5),
                "muted",
            );
        }
        scene
    }
}
