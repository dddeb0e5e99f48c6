//! The times tried so far: the interval closing on the answer, and what became of each flow.

use replicaflow::internal::{
    amount::{Amount, milliseconds},
    problems::retrieval::{Attempt, Carry, State},
};

use crate::scene::{Anchor, Layer, Rect, Scene, Size, fitted, point};

const ROW: f64 = 18.0;

/// `answer` sets the scale for methods that have no interval.
pub fn search(state: &State, answer: i64, size: Size) -> Scene {
    let plain = |time| Amount::from_millionths(time).to_string();
    let summary = match (state.response, state.interval) {
        (Some(response), _) => format!("The answer is {}", milliseconds(response)),
        (_, Some((low, high))) => format!("Above {}, at most {}", plain(low), milliseconds(high)),
        _ if state.attempts.is_empty() => {
            return Scene::remark(size, "No time has been tried yet.");
        }
        _ => "Rising from below".into(),
    };
    let mut scene = Scene::new(size);
    scene.text(
        ("summary", 0),
        point(0.0, 8.0),
        Anchor::Start,
        fitted(&summary, size.width, 11.5),
        "strong",
    );

    let rows = ((size.height - 20.0) / ROW).max(1.0) as usize;
    let skipped = state.attempts.len().saturating_sub(rows);
    let shown = &state.attempts[skipped..];
    // The scale closes in with the interval, a few halvings behind it.
    let (from, to) = state
        .attempts
        .get(state.attempts.len().saturating_sub(4))
        .and_then(|it| it.interval)
        .unwrap_or((0, answer));
    let (left, right) = (60.0, size.width - 112.0);
    let x = |time: i64| {
        left + (right - left) * ((time - from) as f64 / (to - from).max(1) as f64).clamp(0.0, 1.0)
    };
    for (row, attempt) in shown.iter().enumerate() {
        let index = state.attempt_count as usize - shown.len() + row;
        let y = 20.0 + ROW * (row as f64 + 0.5);
        let (outcome, class) = outcome(attempt);
        scene.text(
            ("time", index),
            point(left - 9.0, y),
            Anchor::End,
            fitted(&plain(attempt.time), 51.0, 11.5),
            "",
        );
        scene
            .rect(("track", index), Rect::new(left, y - 0.5, right - left, 1.0), 0.0, "level")
            .on(Layer::Ground);
        if let Some((low, high)) = attempt.interval {
            let interval = Rect::new(x(low), y - 4.0, x(high) - x(low), 8.0);
            scene.rect(("interval", index), interval, 4.0, "interval").on(Layer::Lines);
        }
        scene.rect(
            ("try", index),
            Rect::around(point(x(attempt.time), y), 9.0, 9.0),
            5.0,
            &format!("dot {class}"),
        );
        scene.text(("outcome", index), point(right + 10.0, y), Anchor::Start, outcome, class);
    }
    scene
}

fn outcome(attempt: &Attempt) -> (String, &'static str) {
    let (verdict, class) = match attempt.enough {
        None => ("testing…", "now"),
        Some(true) => ("enough", "success"),
        Some(false) => ("short", "muted"),
    };
    let carry = match attempt.carry {
        None => "",
        Some(Carry::Kept) => ", flow kept",
        Some(Carry::Restored) => ", restored",
        Some(Carry::Discarded) => ", dropped",
    };
    (format!("{verdict}{carry}"), class)
}
