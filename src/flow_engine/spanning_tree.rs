//! The simplex's spanning tree, threaded in preorder so that a subtree is a run of the thread.

use super::Node;

/// How a node hangs from its parent.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub parent: Node,
    /// How many nodes its subtree has.
    pub size: u32,
    pub arc: u32,
    /// Whether the arc points at the parent.
    pub points_up: bool,
    /// How much more can go to the parent, and come from it. Held here, and not by arc, so that a
    /// walk round a cycle reads one place a node.
    pub room_up: i64,
    pub room_down: i64,
}

pub(super) struct SpanningTree {
    /// The root is the last node, and its own parent.
    pub links: Vec<Link>,
    /// The thread is a ring.
    pub next: Vec<Node>,
    previous: Vec<Node>,
    /// By node, the end of its subtree's run.
    pub last: Vec<Node>,
    runs: Vec<(Node, Node)>,
}

impl SpanningTree {
    /// `links` must hang every node from the root.
    pub fn star(links: Vec<Link>) -> Self {
        let count = links.len() as Node;
        let mut last: Vec<Node> = (0..count).collect();
        last[count as usize - 1] = count.saturating_sub(2);
        Self {
            links,
            next: (0..count).map(|node| (node + 1) % count).collect(),
            previous: (0..count).map(|node| (node + count - 1) % count).collect(),
            last,
            runs: Vec::new(),
        }
    }

    /// The nodes from `node` up to `ancestor`, without the latter.
    pub fn climb(&self, node: Node, ancestor: Node) -> impl Iterator<Item = Node> {
        let parent = |&node: &Node| Some(self.links[node as usize].parent);
        std::iter::successors(Some(node), parent).take_while(move |&node| node != ancestor)
    }

    pub fn subtree(&self, top: Node) -> impl Iterator<Item = Node> {
        let next = |&node: &Node| Some(self.next[node as usize]);
        std::iter::successors(Some(top), next).take(self.links[top as usize].size as usize)
    }

    /// Cuts off the subtree of `old_top`, and hangs it by `new_top`, which is in it, as `link` says.
    /// `apex` is the lowest common ancestor of the old and the new parent.
    pub fn rehang(&mut self, old_top: Node, new_top: Node, mut link: Link, apex: Node) {
        let Link { parent: old_parent, size, .. } = self.links[old_top as usize];
        let new_parent = link.parent;
        let (before, old_end) = (self.previous[old_top as usize], self.last[old_top as usize]);
        self.list_runs(old_top, new_top);
        self.join(before, self.next[old_end as usize]);
        self.replace_last(old_parent, old_end, before);

        let (mut end, after) = (new_parent, self.next[new_parent as usize]);
        for index in 0..self.runs.len() {
            let (first, last) = self.runs[index];
            self.join(end, first);
            end = last;
        }
        self.join(end, after);
        self.replace_last(new_parent, new_parent, end);

        // The links between the two tops turn over.
        let mut node = new_top;
        link.size = size;
        loop {
            let old = std::mem::replace(&mut self.links[node as usize], link);
            self.last[node as usize] = end;
            if node == old_top {
                break;
            }
            link = Link {
                parent: node,
                size: size - old.size,
                arc: old.arc,
                points_up: !old.points_up,
                room_up: old.room_down,
                room_down: old.room_up,
            };
            node = old.parent;
        }
        for (mut node, change) in [(old_parent, size.wrapping_neg()), (new_parent, size)] {
            while node != apex {
                let link = &mut self.links[node as usize];
                (link.size, node) = (link.size.wrapping_add(change), link.parent);
            }
        }
    }

    /// The subtree's new preorder, as runs of the old: `new_top`'s own, and then for each node
    /// above it what comes before and after the child that has been listed.
    fn list_runs(&mut self, old_top: Node, new_top: Node) {
        self.runs.clear();
        self.runs.push((new_top, self.last[new_top as usize]));
        let mut child = new_top as usize;
        while child != old_top as usize {
            let parent = self.links[child].parent;
            self.runs.push((parent, self.previous[child]));
            if self.last[parent as usize] != self.last[child] {
                self.runs.push((self.next[self.last[child] as usize], self.last[parent as usize]));
            }
            child = parent as usize;
        }
    }

    fn join(&mut self, first: Node, second: Node) {
        self.next[first as usize] = second;
        self.previous[second as usize] = first;
    }

    /// Ends at `new` the runs of `node` and its ancestors that ended at `old`.
    fn replace_last(&mut self, mut node: Node, old: Node, new: Node) {
        while self.last[node as usize] == old && old != new {
            self.last[node as usize] = new;
            node = self.links[node as usize].parent;
        }
    }
}
