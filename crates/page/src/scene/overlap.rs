//! The checks that every picture's tests share.

use std::collections::HashSet;

use super::{Rect, Scene, Subject, marks::Shape};

impl Scene {
    pub fn has_mark(&self, noun: &str) -> bool {
        self.marks.iter().any(|mark| mark.key.0 == noun)
    }

    /// Panics if two marks share a key, or a label overlaps another or leaves the scene.
    pub fn assert_legible(&self, context: &str) {
        let mut identities = HashSet::new();
        let mut labels: Vec<(&str, Rect)> = Vec::new();
        let bounds = self.bounds().grown(1.0);
        for mark in &self.marks {
            let is_new = identities.insert((mark.key, std::mem::discriminant(&mark.shape)));
            assert!(is_new, "{context}: two marks are {:?}", mark.key);
            let Some((text, rect)) = mark.text_box() else { continue };
            let is_inside =
                bounds.contains(rect.left_middle()) && bounds.contains(rect.right_middle());
            assert!(is_inside, "{context}: {text:?} is clipped at {rect:?}");
            for (other, other_rect) in &labels {
                assert!(!rect.overlaps(*other_rect), "{context}: {text:?} overlaps {other:?}");
            }
            labels.push((text, rect));
        }
    }

    /// Panics unless, with its callouts, the scene shows every one of `subjects` by name.
    pub fn assert_names(mut self, subjects: &[Subject], context: &str) {
        self.call_out(subjects);
        for (index, subject) in subjects.iter().enumerate() {
            let has_callout = self.marks.iter().any(|mark| mark.key == ("callout", index));
            assert!(
                has_callout || self.label_of(subject).is_some(),
                "{context}: {subject:?} is not named"
            );
        }
        for mark in &self.marks {
            if let (("ring", _), Shape::Box { rect, .. }) = (mark.key, &mark.shape) {
                let is_whole =
                    [rect.left_middle(), rect.right_middle()].map(|it| self.bounds().contains(it));
                assert_eq!(is_whole, [true; 2], "{context}: a ring is clipped at {rect:?}");
            }
        }
        assert!(self.marks.len() < 4_000, "{context}: {} elements", self.marks.len());
        self.assert_legible(context);
    }
}
