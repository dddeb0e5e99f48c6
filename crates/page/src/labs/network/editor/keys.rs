//! What keys do while the drawing has the focus.

use leptos::prelude::*;

use super::{Editor, Sketch};
use crate::forms::Store;
use crate::labs::network::{
    edits::{self, Role},
    forms::{ARC, CAPACITY_COLUMN, NAME_COLUMN, NODE},
};

const NUDGE: i32 = 20;

impl Editor {
    pub(super) fn on_key(self, chord: &str) -> bool {
        let (document, selection) = (self.session.document, self.selection);
        let nudge =
            |by| document.edit(|scenario| edits::move_nodes(scenario, &selection.rows(NODE), by));
        let set_role = |node, role| document.edit(|scenario| edits::set_role(scenario, node, role));
        match (chord, selection.only()) {
            ("N", _) => self.add_node(None),
            ("A", Some((NODE, node))) => self.choose_end(node),
            ("S", Some((NODE, node))) => set_role(node, Role::Source),
            ("T", Some((NODE, node))) => set_role(node, Role::Sink),
            ("Shift+S", Some((NODE, node))) => set_role(node, Role::OneOfTheSources),
            ("Shift+T", Some((NODE, node))) => set_role(node, Role::OneOfTheSinks),
            ("U", Some((ARC, arc))) => {
                document.edit(|scenario| scenario.arcs[arc].undirected ^= true)
            }
            ("Enter", Some(key @ (NODE, _))) => self.edit_in_place(key, NAME_COLUMN),
            ("Enter", Some(key)) => self.edit_in_place(key, CAPACITY_COLUMN),
            (digit, Some(key @ (ARC, _))) if digit.parse::<u8>().is_ok() => {
                self.edit_in_place(key, CAPACITY_COLUMN)
            }
            ("Ctrl+A", _) => {
                selection.set((0..document.peek().nodes.len()).map(|node| (NODE, node)))
            }
            ("Ctrl+Left", _) => nudge([-NUDGE, 0]),
            ("Ctrl+Right", _) => nudge([NUDGE, 0]),
            ("Ctrl+Up", _) => nudge([0, -NUDGE]),
            ("Ctrl+Down", _) => nudge([0, NUDGE]),
            ("Escape", _) if self.sketch.get() != Sketch::None => self.sketch.set(Sketch::None),
            _ => return selection.on_key(chord),
        }
        true
    }
}
