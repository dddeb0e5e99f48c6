//! Puts a large backdrop on the canvas under a picture, in the colours that the style sheet gives it.

use std::collections::HashMap;

use leptos::prelude::window;
use wasm_bindgen::{Clamped, JsCast, prelude::wasm_bindgen};
use web_sys::Element;

use super::{
    Rect, Scene,
    raster::{Paint, Raster},
};

/// On a larger or finer screen, the browser enlarges the canvas.
const MOST_PIXELS: f64 = 1_500_000.0;

#[wasm_bindgen]
extern "C" {
    type CanvasElement;
    #[wasm_bindgen(method, js_name = getContext)]
    fn context(this: &CanvasElement, kind: &str) -> Option<Context>;

    type Context;
    #[wasm_bindgen(method, js_name = putImageData)]
    fn put(this: &Context, image: &ImageData, x: f64, y: f64);

    type ImageData;
    #[wasm_bindgen(constructor)]
    fn new(pixels: Clamped<&[u8]>, width: usize) -> ImageData;
}

#[derive(Default)]
pub struct Canvas {
    raster: Raster,
    /// By class.
    paints: HashMap<String, Paint>,
}

impl Canvas {
    pub fn forget_colours(&mut self) {
        self.paints.clear();
    }

    /// `scale` is how many of the page's pixels make a unit of the scene.
    pub fn paint(&mut self, element: &Element, scene: &Scene, scale: f64) {
        element.toggle_attribute_with_force("hidden", !scene.needs_canvas()).ok();
        if !scene.needs_canvas() {
            return self.raster = Raster::default();
        }
        let area = (scene.size.width * scene.size.height).max(1.0);
        let fineness = (scale * window().device_pixel_ratio()).min((MOST_PIXELS / area).sqrt());
        let [width, height] = [scene.size.width, scene.size.height]
            .map(|it| (it * fineness).round().max(1.0) as usize);
        if (width, height) != (self.raster.width, self.raster.height) {
            element.set_attribute("width", &width.to_string()).ok();
            element.set_attribute("height", &height.to_string()).ok();
            element.set_attribute("style", &format!("width:{}px", scene.size.width * scale)).ok();
        }
        let paper = self.paint_of(element, "speck paper".into());
        self.raster.clear(width, height, paper);
        for batch in &scene.backdrop.batches {
            let mut paint = self.paint_of(element, batch.class());
            paint.opacity *= batch.opacity(area) as f32;
            for rect in &batch.specks {
                let rect = Rect::new(
                    rect.x * fineness,
                    rect.y * fineness,
                    rect.width * fineness,
                    rect.height * fineness,
                );
                self.raster.fill(rect, paint);
            }
            for strand in batch.strands() {
                self.raster.line(
                    strand.from * fineness,
                    strand.to * fineness,
                    batch.width * fineness,
                    paint,
                );
            }
        }
        if let Some(context) = element.unchecked_ref::<CanvasElement>().context("2d") {
            context.put(
                &ImageData::new(Clamped(self.raster.pixels.as_flattened()), width),
                0.0,
                0.0,
            );
        }
    }

    /// Gives the class to the hidden element after the canvas, and reads what comes of it.
    fn paint_of(&mut self, canvas: &Element, class: String) -> Paint {
        *self.paints.entry(class).or_insert_with_key(|class| {
            let probe = canvas.next_element_sibling().inspect(|probe| probe.set_class_name(class));
            let style = probe.as_ref().and_then(|probe| window().get_computed_style(probe).ok()?);
            let read = |name| {
                style.as_ref().and_then(|it| it.get_property_value(name).ok()).unwrap_or_default()
            };
            let paint = read_paint(
                &read(if class.starts_with("strand") { "stroke" } else { "fill" }),
                &read("opacity"),
            );
            probe.inspect(|probe| probe.set_class_name(""));
            paint
        })
    }
}

/// From a computed colour, which is `rgb(0, 51, 255)` or, if it was mixed, `color(srgb 0 0.2 1)`.
fn read_paint(colour: &str, opacity: &str) -> Paint {
    let scale = if colour.starts_with("color(") { 255.0 } else { 1.0 };
    let mut numbers = colour.split([' ', '(']).map(js_sys::parse_float).filter(|it| it.is_finite());
    Paint {
        colour: [(); 3].map(|()| (numbers.next().unwrap_or(0.0) * scale + 0.5) as u8),
        opacity: js_sys::parse_float(opacity) as f32,
    }
}
