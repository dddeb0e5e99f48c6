//! The check that every picture's tests share.

use std::collections::HashSet;

use super::{Rect, Scene, marks::Shape, text_width};

impl Scene {
    /// Panics if two marks share a key, or a label overlaps another or leaves the scene.
    pub fn assert_legible(&self, context: &str) {
        let mut identities = HashSet::new();
        let mut labels: Vec<(&str, Rect)> = Vec::new();
        let bounds = Rect::new(0.0, 0.0, self.size.width, self.size.height).grown(1.0);
        for mark in &self.marks {
            let is_new = identities.insert((mark.key, std::mem::discriminant(&mark.shape)));
            assert!(is_new, "{context}: two marks are {:?}", mark.key);
            let Shape::Text { at, text, size, anchor } = &mark.shape else { continue };
            let rect = anchor.rect(*at, text_width(text, *size) * 0.95, size * 0.8);
            let is_inside =
                bounds.contains(rect.left_middle()) && bounds.contains(rect.right_middle());
            assert!(is_inside || text.is_empty(), "{context}: {text:?} is clipped at {rect:?}");
            for (other, other_rect) in &labels {
                let apart = !rect.overlaps(*other_rect);
                assert!(
                    apart || text.is_empty() || other.is_empty(),
                    "{context}: {text:?} overlaps {other:?}"
                );
            }
            labels.push((text, rect));
        }
    }
}
