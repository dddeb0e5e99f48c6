//! Pictures as data. A lab turns a frame into a [`Scene`] with plain code, which can be tested without
//! a browser; [`Picture`] keeps an SVG element equal to it. A mark that keeps its [`Key`] from one
//! scene to the next keeps its element, so the style sheet animates the change.

mod camera;
mod geometry;
mod marks;
mod offering;
#[cfg(test)]
pub mod overlap;
mod picture;
mod pointers;
mod render;
mod text;

pub use camera::{Camera, Place, Projection};
pub use geometry::{Curve, Point, Rect, Size, point};
pub use marks::{Key, Layer, PathData, Scene, colour};
pub use offering::Picking;
pub use picture::{Picture, pixels_per_unit};
pub use pointers::{Gesture, Stage};
pub use text::{Anchor, fitted, text_width};
