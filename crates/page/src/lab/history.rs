//! Undo and redo. Versions are kept as their files' text, which is far smaller than their structs.

use std::{collections::VecDeque, sync::Arc};

const MOST_VERSIONS: usize = 500;
const MOST_BYTES: usize = 32 << 20;

#[derive(Default)]
pub struct History {
    past: VecDeque<Arc<str>>,
    future: Vec<Arc<str>>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Notes the version that an edit replaced. However large, the latest can always be undone.
    pub fn record(&mut self, replaced: Arc<str>) {
        self.future.clear();
        self.past.push_back(replaced);
        let mut bytes: usize = self.past.iter().map(|text| text.len()).sum();
        while self.past.len() > MOST_VERSIONS || (bytes > MOST_BYTES && self.past.len() > 1) {
            bytes -= self.past.pop_front().map_or(0, |text| text.len());
        }
    }

    pub fn undo(&mut self, present: Arc<str>) -> Option<Arc<str>> {
        self.past.pop_back().inspect(|_| self.future.push(present))
    }

    pub fn redo(&mut self, present: Arc<str>) -> Option<Arc<str>> {
        self.future.pop().inspect(|_| self.past.push_back(present))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_after_undo_drops_the_redo() {
        let mut history = History::default();
        history.record("a".into());
        assert_eq!(history.undo("b".into()).as_deref(), Some("a"));
        assert_eq!(history.redo("a".into()).as_deref(), Some("b"));
        history.undo("b".into());
        history.record("a".into());
        assert!(history.can_undo() && !history.can_redo());
    }

    #[test]
    fn large_versions_push_out_the_oldest() {
        let mut history = History::default();
        history.record("oldest".into());
        history.record("x".repeat(MOST_BYTES + 1).into());
        assert_eq!(history.undo("now".into()).map(|text| text.len()), Some(MOST_BYTES + 1));
        assert!(!history.can_undo());
    }
}
