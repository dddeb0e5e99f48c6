//! Shares out a picture's pointer events among its lab, its camera, its guide and a game.

use leptos::{prelude::*, svg};
use web_sys::{MouseEvent, PointerEvent, WheelEvent};

use super::{
    Camera, Gesture, Guide, Key, Picking, Point, Scene, Stage, point,
    pointers::{Outcome, Pointers},
};
use crate::browser;

#[derive(Clone, Copy)]
pub(super) struct Input {
    pub svg: NodeRef<svg::Svg>,
    pub scene: StoredValue<Scene>,
    /// The page's pixels in a unit of the scene.
    pub scale: Signal<f64>,
    pub on_gesture: Option<Callback<(Gesture,)>>,
    pub camera: Option<Camera>,
    pub guide: Option<Guide>,
    pub game: Signal<Option<Picking>>,
    pub draws_on_background: Signal<bool>,
    pub pointers: StoredValue<Pointers>,
    /// Whether a drag from the press in hand moves the camera.
    pub pans: StoredValue<bool>,
    pub hovered: RwSignal<Option<(Point, Key)>>,
}

impl Input {
    fn locate(self, event: &MouseEvent) -> Point {
        let bounds = self.svg.get_untracked().map(|svg| svg.get_bounding_client_rect());
        let corner = bounds.map_or(Point::default(), |bounds| point(bounds.x(), bounds.y()));
        (point(event.client_x().into(), event.client_y().into()) - corner)
            * self.scale.get_untracked().recip()
    }

    /// A lab's gestures are on its hotspots. Without any, a click is for whatever can be seen there.
    fn target_at(self, at: Point) -> Option<Key> {
        let scene = self.scene.read_value();
        self.on_gesture
            .is_none()
            .then(|| scene.thing_at(at))
            .flatten()
            .or_else(|| scene.target_at(at))
    }

    pub fn feed(self, change: impl FnOnce(&mut Pointers) -> Outcome) {
        match (self.pointers.try_update_value(change), self.camera) {
            (Some(Outcome::Move(from, to, factor)), Some(camera)) => {
                camera.move_by(from, to, factor)
            }
            (Some(Outcome::Gesture(it)), Some(camera)) if it.has_moved && self.pans.get_value() => {
                camera.move_by(it.last, it.at, 1.0)
            }
            (Some(Outcome::Gesture(gesture)), _) => match (self.on_gesture, self.guide) {
                (Some(on_gesture), _) => on_gesture.run((gesture,)),
                (_, Some(guide)) if gesture.stage == Stage::Release && !gesture.has_moved => {
                    guide.choose.run(gesture.target)
                }
                _ => {}
            },
            _ => {}
        }
    }

    /// Tells whether the picture took the press.
    pub fn press(self, event: &PointerEvent) -> bool {
        let is_wanted = self.on_gesture.is_some() || self.guide.is_some();
        if !is_wanted || self.game.read_untracked().is_some() || event.button() > 1 {
            return false;
        }
        self.svg.get_untracked().inspect(|svg| browser::capture(event, svg));
        self.hovered.set(None);
        let at = self.locate(event);
        let (hotspot, target) = (self.scene.read_value().hotspot_at(at), self.target_at(at));
        // A speck is too small to be dragged on purpose.
        let is_drawing = hotspot.is_some() || self.draws_on_background.get_untracked();
        self.pans.set_value(self.on_gesture.is_none() || !is_drawing);
        self.feed(|it| {
            let (draws, shift) = (event.button() == 0, event.shift_key());
            it.press(event.pointer_id(), at, target, draws, shift, event.time_stamp())
        });
        true
    }

    pub fn follow(self, event: &PointerEvent, stage: Stage) {
        let at = self.locate(event);
        if stage == Stage::Drag && event.buttons() == 0 && self.guide.is_some() {
            let thing = self.scene.with_value(|it| it.thing_at(at).or_else(|| it.target_at(at)));
            return self.hovered.set(thing.map(|key| (at, key)));
        }
        let is_panning = stage == Stage::Drag && self.pans.get_value();
        let target = if is_panning { None } else { self.target_at(at) };
        self.feed(|it| it.follow(event.pointer_id(), stage, at, target));
    }

    pub fn click(self, event: &MouseEvent) {
        let Some(game) = self.game.get_untracked() else { return };
        let picked = self.scene.read_value().hotspot_at(self.locate(event));
        picked.into_iter().for_each(|key| game.pick.run(key));
    }

    /// Inside someone's page, and over a chart that shows all it has, the plain wheel is for scrolling.
    pub fn wheel(self, event: &WheelEvent, is_embedded: bool) {
        let is_ours =
            |camera: &Camera| event.ctrl_key() || !is_embedded && camera.has_more_to_show();
        let Some(camera) = self.camera.filter(is_ours) else { return };
        event.prevent_default();
        self.hovered.set(None);
        let at = self.locate(event);
        camera.move_by(at, at, (-event.delta_y().clamp(-50.0, 50.0) * 0.005).exp());
    }
}
