//! What clicks and drags do with each tool.

use leptos::prelude::*;

use super::{Editor, Sketch, Tool};
use crate::labs::network::{
    arcs::{CAPACITY, COST},
    edits::{self},
    forms::{ARC, CAPACITY_COLUMN, COST_COLUMN, NAME_COLUMN, NODE},
};
use crate::scene::{Gesture, Key, Rect, Stage};

impl Editor {
    pub(super) fn on_gesture(self, mut gesture: Gesture) {
        let document = self.session.document;
        // A number keeps its noun, which tells the field to open.
        let own = |key: Key| match self.layout.read().owner(key)? {
            (ARC, arc) => Some((key.0, arc)),
            node => Some(node),
        };
        (gesture.target, gesture.start_target) =
            (gesture.target.and_then(own), gesture.start_target.and_then(own));
        let is_second_click = gesture.is_double && !gesture.has_moved;
        match (gesture.stage, self.tool.get()) {
            (Stage::Release, tool) if is_second_click => {
                self.sketch.set(Sketch::None);
                match gesture.start_target {
                    Some(node @ (NODE, _)) => self.edit_in_place(node, NAME_COLUMN),
                    Some((COST, arc)) => self.edit_in_place((ARC, arc), COST_COLUMN),
                    Some((_, arc)) => self.edit_in_place((ARC, arc), CAPACITY_COLUMN),
                    None if matches!(tool, Tool::Select | Tool::Arc) => {
                        self.add_node(Some(gesture.at))
                    }
                    None => {}
                }
            }
            (Stage::Cancel, _) => {
                document.cancel_drag();
                self.sketch.set(Sketch::None);
            }
            (Stage::Release, Tool::Pan) if !gesture.has_moved => {
                self.selection.set(gesture.target.and_then(|key| self.layout.read().owner(key)))
            }
            (Stage::Press, Tool::Pan) => {}
            (_, Tool::Pan) => self.camera.move_by(gesture.last, gesture.at, 1.0),
            (_, Tool::Arc) => self.connect(gesture),
            (Stage::Release, Tool::Node) if node_of(gesture.start_target).is_none() => {
                self.add_node(Some(gesture.at));
            }
            (_, Tool::Node) if node_of(gesture.start_target).is_none() => {}
            _ => self.select(gesture),
        }
    }

    fn select(
        self,
        Gesture { stage, at, last, start, start_target, has_moved, shift, .. }: Gesture,
    ) {
        let (document, selection) = (self.session.document, self.selection);
        let item = start_target.map(|(name, index)| (if name == NODE { NODE } else { ARC }, index));
        match (stage, item) {
            (Stage::Press, Some(item)) if selection.contains(item) && !shift => {}
            (Stage::Press, _) => selection.pick(item, shift),
            (Stage::Drag, Some((NODE, _))) => {
                self.camera.hold();
                let [from, to] = [last, at].map(|at| self.camera.latest().place(at).0);
                let by = [0, 1].map(|axis| to[axis].saturating_sub(from[axis]));
                document.drag(|scenario| edits::move_nodes(scenario, &selection.rows(NODE), by));
            }
            (Stage::Drag, None) => {
                self.sketch.set(Sketch::Marquee(Rect::enclosing([start, at]).unwrap_or_default()))
            }
            (Stage::Release, _) => {
                document.end_drag();
                if let Sketch::Marquee(rect) = self.sketch.get() {
                    let geometry = self.geometry.get_value();
                    let inside = (0..document.peek().nodes.len())
                        .filter(|&node| {
                            geometry
                                .centres
                                .get(node)
                                .copied()
                                .flatten()
                                .is_some_and(|at| rect.contains(at))
                        })
                        .map(|node| (NODE, node));
                    selection
                        .set(inside.filter(|&it| !selection.contains(it)).chain(selection.keys()));
                    self.sketch.set(Sketch::None);
                }
                match start_target.filter(|_| !has_moved && !shift) {
                    Some((CAPACITY, arc)) => self.edit_in_place((ARC, arc), CAPACITY_COLUMN),
                    Some((COST, arc)) => self.edit_in_place((ARC, arc), COST_COLUMN),
                    Some(_) => selection.set(item),
                    None => {}
                }
            }
            _ => {}
        }
    }

    fn connect(self, Gesture { stage, at, target, start_target, has_moved, .. }: Gesture) {
        match (stage, node_of(start_target)) {
            (Stage::Drag, Some(tail)) if has_moved => self.sketch.set(Sketch::Arc(tail, Some(at))),
            (Stage::Release, Some(node)) if !has_moved => self.choose_end(node),
            (Stage::Release, Some(tail)) if node_of(target) != Some(tail) => {
                self.add_arc(tail, node_of(target), at)
            }
            (Stage::Release, _) => self.sketch.set(Sketch::None),
            _ => {}
        }
    }
}

fn node_of(target: Option<Key>) -> Option<usize> {
    target.filter(|key| key.0 == NODE).map(|key| key.1)
}
