//! Pictures as data. A lab turns a frame into a [`Scene`] with plain code, which can be tested without
//! a browser; [`Picture`] keeps an SVG element equal to it. A mark that keeps its [`Key`] from one
//! scene to the next keeps its element, so the style sheet animates the change.

mod backdrop;
mod callouts;
mod camera;
mod canvas;
mod framing;
mod geometry;
mod input;
mod marks;
mod motion;
mod offering;
#[cfg(test)]
pub mod overlap;
mod path;
mod picture;
mod pointers;
mod raster;
mod render;
mod text;
mod things;

pub use backdrop::Look;
pub use callouts::{Guide, Subject};
pub use camera::Camera;
#[cfg(test)]
pub use framing::Viewport;
pub use framing::{Framing, Lens, Place, Projection, WHOLE};
pub use geometry::{Curve, Point, Rect, Size, point};
pub use marks::{Key, Layer, Scene, colour};
pub use motion::Leg;
pub use offering::Picking;
pub use path::PathData;
pub use picture::{Picture, pixels_per_unit};
pub use pointers::{Gesture, Stage};
pub use text::{Anchor, abbreviated, fitted, text_width};
