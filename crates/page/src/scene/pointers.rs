//! From pointer events to gestures: one finger or the main button draws; two fingers or the middle
//! button move the camera.

use super::{Key, Point};

/// A press that moves less than this is a click.
const CLICK_SLACK: f64 = 4.0;
const DOUBLE_CLICK_MS: f64 = 450.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Press,
    Drag,
    Release,
    /// The browser took the pointer away, a second finger came down, or Escape was pressed.
    Cancel,
}

/// One moment of a press, in the picture's coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Gesture {
    pub stage: Stage,
    pub at: Point,
    /// Where the pointer was at the moment before.
    pub last: Point,
    pub target: Option<Key>,
    pub start: Point,
    pub start_target: Option<Key>,
    /// Whether the pointer has gone further than a click's slack.
    pub has_moved: bool,
    pub shift: bool,
    /// Whether the press came soon after a click in the same place.
    pub is_double: bool,
}

impl Gesture {
    /// From where to where something is being dragged, while it is.
    pub fn carrying(&self) -> Option<(Point, Point)> {
        (self.stage == Stage::Drag && self.has_moved && self.start_target.is_some())
            .then_some((self.start, self.at))
    }
}

pub(super) enum Outcome {
    Nothing,
    Gesture(Gesture),
    /// As [`super::Camera::move_by`] takes it.
    Move(Point, Point, f64),
}

#[derive(Default)]
pub(super) struct Pointers {
    down: Vec<(i32, Point)>,
    press: Option<Gesture>,
    /// Where and when the last press was, unless it became a drag or was itself a second one.
    click: Option<(Point, f64)>,
}

impl Pointers {
    pub fn press(
        &mut self,
        id: i32,
        at: Point,
        target: Option<Key>,
        draws: bool,
        shift: bool,
        time_ms: f64,
    ) -> Outcome {
        self.down.retain(|&(other, _)| other != id);
        self.down.push((id, at));
        if !draws || self.down.len() > 1 {
            return self.cancel();
        }
        let (stage, has_moved) = (Stage::Press, false);
        let is_double = self.click.is_some_and(|(before, then)| {
            time_ms - then < DOUBLE_CLICK_MS && (at - before).length() <= 2.0 * CLICK_SLACK
        });
        self.click = (!is_double).then_some((at, time_ms));
        let gesture = Gesture {
            is_double,
            stage,
            at,
            last: at,
            target,
            start: at,
            start_target: target,
            has_moved,
            shift,
        };
        Outcome::Gesture(*self.press.insert(gesture))
    }

    pub fn follow(&mut self, id: i32, stage: Stage, at: Point, target: Option<Key>) -> Outcome {
        let Some(index) = self.down.iter().position(|&(other, _)| other == id) else {
            return Outcome::Nothing;
        };
        let last = std::mem::replace(&mut self.down[index].1, at);
        let other = self.down.iter().find(|&&(other, _)| other != id).map(|&(_, at)| at);
        if stage != Stage::Drag {
            self.down.remove(index);
        }
        match (self.press.take(), other) {
            (Some(before), _) => {
                // A cancelled event has no place. Going back undoes the pan with which a scroll began.
                let at = if stage == Stage::Cancel { before.start } else { at };
                let has_moved = before.has_moved || (at - before.start).length() > CLICK_SLACK;
                let gesture = Gesture { stage, at, last, target, has_moved, ..before };
                self.click.take_if(|_| has_moved);
                self.press = (stage == Stage::Drag).then_some(gesture);
                Outcome::Gesture(gesture)
            }
            _ if stage != Stage::Drag => Outcome::Nothing,
            (None, None) => Outcome::Move(last, at, 1.0),
            (None, Some(other)) => {
                let spread = (at - other).length().max(1.0) / (last - other).length().max(1.0);
                Outcome::Move(last.towards(other, 0.5), at.towards(other, 0.5), spread)
            }
        }
    }

    pub fn cancel(&mut self) -> Outcome {
        self.press
            .take()
            .map_or(Outcome::Nothing, |it| Outcome::Gesture(Gesture { stage: Stage::Cancel, ..it }))
    }
}

#[cfg(test)]
mod tests {
    use super::{super::point, *};

    #[test]
    fn a_second_finger_cancels_the_stroke_and_pinches() {
        let mut pointers = Pointers::default();
        pointers.press(1, point(0.0, 0.0), None, true, false, 0.0);
        let second = pointers.press(2, point(10.0, 0.0), None, true, false, 0.0);
        assert!(matches!(second, Outcome::Gesture(Gesture { stage: Stage::Cancel, .. })));
        let Outcome::Move(from, to, spread) =
            pointers.follow(2, Stage::Drag, point(20.0, 0.0), None)
        else {
            panic!("two fingers move the camera");
        };
        assert_eq!((from.x, to.x, spread), (5.0, 10.0, 2.0));
    }
}
