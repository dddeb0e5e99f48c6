//! Names for the things that matter now, where the picture has no room to give them itself.

use leptos::prelude::{Callback, Memo, Read};

use super::{
    Anchor, Key, Layer, Point, Rect, Scene,
    marks::{Mark, Shape},
    point, text_width,
};
use crate::order::OrderBy;

const SIZE: f64 = 12.0;
const HEIGHT: f64 = 18.0;
/// The ways in which a callout may lie from its thing, best first.
const WAYS: [(f64, f64); 8] = [
    (1.0, -1.0),
    (0.0, -1.0),
    (1.0, 1.0),
    (-1.0, -1.0),
    (0.0, 1.0),
    (-1.0, 1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
];

/// Something that the step's sentence names, or that the user has chosen.
#[derive(Clone, Debug, PartialEq)]
pub struct Subject {
    pub key: Key,
    pub name: String,
    pub is_chosen: bool,
}

/// What a picture needs in order to name things, and to tell about them.
#[derive(Clone, Copy)]
pub struct Guide {
    pub subjects: Memo<Vec<Subject>>,
    /// A thing's name and state. `None` for a key that is not a thing's.
    pub describe: Callback<Key, Option<String>>,
    /// Takes the clicks in a picture that has no gestures of its own.
    pub choose: Callback<Option<Key>>,
}

impl Guide {
    /// For a lesser picture, in which only the chosen thing is called out.
    pub fn lesser(self) -> Self {
        let chosen = move |_: Option<&_>| {
            self.subjects.read().iter().filter(|it| it.is_chosen).cloned().collect()
        };
        Self { subjects: Memo::new(chosen), ..self }
    }
}

impl Mark {
    /// The box of a text that stays where it is.
    pub(super) fn text_box(&self) -> Option<(&str, Rect)> {
        let Shape::Text { at, text, size, anchor } = &self.shape else { return None };
        let is_seen = self.route.is_none() && !text.is_empty();
        is_seen
            .then(|| (text.as_str(), anchor.rect(*at, text_width(text, *size) * 0.95, size * 0.8)))
    }
}

impl Scene {
    /// The box of a label on the thing that starts with its whole name.
    pub(super) fn label_of(&self, Subject { key, name, .. }: &Subject) -> Option<Rect> {
        let is_name = |text: &str| {
            text.strip_prefix(name.as_str())
                .is_some_and(|rest| rest.is_empty() || rest.starts_with([':', ' ']))
        };
        let labels = self
            .marks
            .iter()
            .filter(|mark| !mark.class.contains("aside"))
            .filter_map(Mark::text_box);
        let mut labels = labels.filter(|&(text, _)| is_name(text)).map(|(_, rect)| rect);
        labels.find(|label| {
            self.spots_of(*key).any(|spot| spot.is_in_view() && spot.rect.contains(label.centre()))
        })
    }

    /// Where labels collide, names win over badges, and badges over the rest. Pointing tells what is lost.
    fn thin_labels(&mut self) {
        let rank = |mark: &Mark| {
            if mark.class.starts_with("node") {
                0
            } else {
                1 + usize::from(mark.layer != Layer::Top)
            }
        };
        let mut labels: Vec<_> = self
            .marks
            .iter()
            .filter_map(|mark| Some((mark.text_box()?.1, rank(mark), mark.key, mark.layer)))
            .collect();
        labels.order_by(|(rect, ..)| rect.y);
        let mut lost = Vec::new();
        for (index, first) in labels.iter().enumerate() {
            let level =
                labels[index + 1..].iter().take_while(|(rect, ..)| rect.y < first.0.bottom());
            let losers = level
                .filter(|(rect, ..)| rect.overlaps(first.0))
                .map(|second| if second.1 < first.1 { first } else { second });
            lost.extend(losers.map(|&(.., key, layer)| (key, layer)));
        }
        self.marks.retain(|mark| !lost.contains(&(mark.key, mark.layer)));
    }

    /// Takes away the labels that something is about to cover.
    pub fn clear_labels(&mut self, covered: Rect) {
        self.marks.retain(|mark| mark.text_box().is_none_or(|(_, rect)| !rect.overlaps(covered)));
    }

    /// One that is out of view is named at the edge that it lies beyond.
    pub fn call_out(&mut self, subjects: &[Subject]) {
        self.thin_labels();
        let (mut taken, mut wanted) = (Vec::new(), Vec::new());
        for (index, subject) in subjects.iter().enumerate() {
            let Some(spot) = self.spot_of(subject.key) else { continue };
            let label = self.label_of(subject);
            let seen = match spot.is_in_view() {
                true => spot.rect.within(spot.window),
                false => {
                    Rect::around(spot.window.grown(-1.0).nearest(spot.rect.centre()), 0.0, 0.0)
                }
            };
            let class = if subject.is_chosen { "callout chosen" } else { "callout" };
            if spot.is_in_view() && (label.is_none() || subject.is_chosen) {
                let ring = Rect::around(
                    seen.centre(),
                    seen.width.max(3.0) + 5.0,
                    seen.height.max(3.0) + 5.0,
                )
                .within(self.bounds().grown(-1.0));
                self.rect(("ring", index), ring, 6.0, &format!("{class} around")).on(Layer::Labels);
            }
            taken.push(label.unwrap_or(seen).grown(3.0));
            wanted.extend(label.is_none().then_some((index, seen, class, spot.is_in_view())));
        }
        for (index, thing, class, is_in_view) in wanted {
            let name = subjects[index].name.clone();
            let size = SIZE.min((self.size.width - 14.0) / text_width(&name, 1.0));
            let Some(pill) = self.free_box(thing, text_width(&name, size) + 12.0, &taken) else {
                continue;
            };
            taken.push(pill.grown(2.0));
            self.clear_labels(pill);
            let class = if is_in_view { class.to_owned() } else { format!("{class} away") };
            let end = thing.grown(2.5).nearest(pill.centre());
            self.line(("leader", index), pill.nearest(end), end, &class).on(Layer::Labels);
            self.rect(("callout", index), pill, HEIGHT / 2.0, &class).on(Layer::Top);
            let text = Shape::Text { at: pill.centre(), text: name, size, anchor: Anchor::Middle };
            self.add(("callout", index), text, &class, Layer::Top);
        }
    }

    /// The nearest to `thing` that is in the picture and clear of `taken`, and if it can be, of labels.
    fn free_box(&self, thing: Rect, width: f64, taken: &[Rect]) -> Option<Rect> {
        let centres = Rect::around(
            self.bounds().centre(),
            self.size.width - width - 2.0,
            self.size.height - HEIGHT - 2.0,
        );
        let at = |gap: f64, (across, down): (f64, f64)| -> Point {
            let reach = point(
                across * (gap + (thing.width + width) / 2.0),
                down * (gap + (thing.height + HEIGHT) / 2.0),
            );
            centres.nearest(thing.centre() + reach)
        };
        let spots = (0..30).flat_map(|ring| WAYS.map(|way| at(7.0 + 11.0 * f64::from(ring), way)));
        let pills = spots.map(|centre| Rect::around(centre, width, HEIGHT));
        let mut free = pills.filter(|pill| !taken.iter().any(|it| it.overlaps(*pill)));
        let near = thing.grown(width + 40.0);
        let labels = self.marks.iter().filter_map(|it| Some(it.text_box()?.1));
        let labels: Vec<Rect> = labels.filter(|it| it.overlaps(near)).collect();
        let is_clear = |pill: &Rect| !labels.iter().any(|it| it.overlaps(*pill));
        free.clone().take(WAYS.len() * 5).find(is_clear).or_else(|| free.next())
    }
}
