//! A few rows of text in columns, one of which may be the present one.

use replicaflow::internal::wording::grouped;

use crate::scene::{Anchor, Layer, Rect, Scene, Size, abbreviated, fitted, point, text_width};

const ROW: f64 = 19.0;
const MOST_ROWS_MEASURED: usize = 40;

/// Each row comes with its class: "now" also shades it, and keeps it in view.
pub fn listing(size: Size, title: &str, headings: &[&str], rows: &[(Vec<String>, &str)]) -> Scene {
    let mut scene = Scene::new(size);
    scene.text(
        ("title", 0),
        point(0.0, 8.0),
        Anchor::Start,
        fitted(title, size.width, 11.5),
        "strong",
    );
    // Columns share the width by how much they hold.
    let widest = |column: usize| {
        let cells = rows
            .iter()
            .take(MOST_ROWS_MEASURED)
            .map(|row| row.0[column].as_str())
            .chain([headings[column]]);
        cells.map(|text| text_width(text, 11.5) + 14.0).fold(44.0, f64::max).min(size.width * 0.6)
    };
    let mut widths: Vec<f64> = (0..headings.len()).map(widest).collect();
    // Names give way before numbers do.
    let lack = widths.iter().sum::<f64>() - size.width;
    widths[0] = (widths[0] - lack.max(0.0)).max(widths[0].min(size.width * 0.25));
    let scale = size.width / widths.iter().sum::<f64>();
    widths.iter_mut().for_each(|width| *width *= scale);
    let mut line = |index: usize, cells: &mut dyn Iterator<Item = &str>, class: &str| {
        let y = 28.0 + ROW * index as f64;
        if class == "now" {
            scene
                .rect(
                    ("present", index),
                    Rect::new(0.0, y - ROW / 2.0, size.width, ROW),
                    4.0,
                    "present",
                )
                .on(Layer::Ground);
        }
        for (column, text) in cells.enumerate() {
            let at = point(4.0 + widths[..column].iter().sum::<f64>(), y);
            scene.text(
                ("cell", index * 16 + column),
                at,
                Anchor::Start,
                if column == 0 {
                    names(text, widths[0] - 6.0)
                } else {
                    fitted(text, widths[column] - 6.0, 11.5)
                },
                class,
            );
        }
    };
    line(0, &mut headings.iter().copied(), "muted");
    let room = (((size.height - 38.0) / ROW) as usize).max(2);
    let count = if rows.len() > room { room - 1 } else { rows.len() };
    let first = rows
        .iter()
        .rposition(|row| row.1 == "now")
        .map_or(0, |present| (present + 1).saturating_sub(count));
    for (index, (cells, class)) in rows[first..first + count].iter().enumerate() {
        line(index + 1, &mut cells.iter().map(String::as_str), class);
    }
    if count < rows.len() {
        line(
            count + 1,
            &mut [format!("+{}", grouped(rows.len() - count)).as_str()].into_iter(),
            "muted",
        );
    }
    scene
}

/// A name, or an arc's two.
fn names(text: &str, width: f64) -> String {
    match text.split_once(" → ").filter(|_| text_width(text, 11.5) > width) {
        Some(ends) => {
            <[_; 2]>::from(ends).map(|it| abbreviated(it, width / 2.0 - 9.0, 11.5)).join(" → ")
        }
        None => abbreviated(text, width, 11.5),
    }
}
