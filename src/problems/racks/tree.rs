//! The tree of racks, and the time on the links between any two.

/// Racks without a parent hang, at no cost, from a root whose index follows the last rack's.
pub struct Tree {
    parent: Vec<u32>,
    /// An ancestor, spaced so that any other is reached in logarithmically many jumps.
    jump: Vec<u32>,
    level: Vec<u32>,
    /// The links' time from the root. It saturates.
    depth: Vec<i64>,
    /// The racks, each after its parent.
    order: Vec<u32>,
}

impl Tree {
    /// Takes each rack's parent and link time. Fails with the racks of a cycle.
    pub(super) fn new(uplinks: &[Option<(u32, i64)>]) -> Result<Self, Vec<u32>> {
        let (root, size) = (uplinks.len() as u32, uplinks.len() + 1);
        let parents = uplinks.iter().map(|uplink| uplink.map_or(root, |(parent, _)| parent));
        let mut tree = Self {
            parent: parents.chain([root]).collect(),
            jump: vec![root; size],
            level: vec![0; size],
            depth: vec![0; size],
            order: Vec::new(),
        };
        let mut is_seen = vec![false; size];
        for mut rack in 0..root {
            let mut climb = Vec::new();
            while rack != root && !std::mem::replace(&mut is_seen[rack as usize], true) {
                climb.push(rack);
                rack = tree.parent[rack as usize];
            }
            if let Some(start) = climb.iter().position(|&it| it == rack) {
                return Err(climb.split_off(start));
            }
            for rack in climb.into_iter().rev() {
                tree.attach(rack as usize, uplinks[rack as usize].map_or(0, |(_, time)| time));
            }
        }
        Ok(tree)
    }

    fn attach(&mut self, rack: usize, link: i64) {
        let parent = self.parent[rack] as usize;
        let near = self.jump[parent] as usize;
        let far = self.jump[near] as usize;
        let are_even = self.level[parent] - self.level[near] == self.level[near] - self.level[far];
        self.jump[rack] = if are_even { far } else { parent } as u32;
        self.level[rack] = self.level[parent] + 1;
        self.depth[rack] = self.depth[parent].saturating_add(link);
        self.order.push(rack as u32);
    }

    pub fn rack_count(&self) -> usize {
        self.order.len()
    }

    pub fn parent(&self, rack: u32) -> Option<u32> {
        Some(self.parent[rack as usize]).filter(|&parent| (parent as usize) < self.rack_count())
    }

    pub(super) fn depth(&self, rack: u32) -> i64 {
        self.depth[rack as usize]
    }

    /// The time on the links between two racks.
    pub fn distance(&self, a: u32, b: u32) -> i64 {
        self.depth(a) + self.depth(b) - 2 * self.depth(self.meeting(a, b))
    }

    /// The racks whose links to their parents lie between `a` and `b`.
    pub fn links_between(&self, a: u32, b: u32) -> impl Iterator<Item = u32> {
        let top = self.meeting(a, b);
        let climb = |rack| std::iter::successors(Some(rack), |&rack| self.parent(rack));
        [a, b].map(climb).into_iter().flat_map(move |it| it.take_while(move |&rack| rack != top))
    }

    /// The lowest common ancestor.
    fn meeting(&self, mut a: u32, mut b: u32) -> u32 {
        let level = |rack: u32| self.level[rack as usize];
        if level(a) < level(b) {
            (a, b) = (b, a);
        }
        while level(a) > level(b) {
            let jump = self.jump[a as usize];
            a = if level(jump) >= level(b) { jump } else { self.parent[a as usize] };
        }
        while a != b {
            let overshoots = self.jump[a as usize] == self.jump[b as usize];
            let up = if overshoots { &self.parent } else { &self.jump };
            (a, b) = (up[a as usize], up[b as usize]);
        }
        a
    }
}

/// Distances from one rack to all the others, remembered as far as a few megabytes allow.
pub(super) struct Distances<'a> {
    tree: &'a Tree,
    rows: Vec<(Option<u32>, Vec<i64>)>,
}

impl<'a> Distances<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        let racks = tree.rack_count().max(1);
        Self { tree, rows: vec![(None, Vec::new()); ((1 << 20) / racks).clamp(1, racks)] }
    }

    pub fn from(&mut self, home: u32) -> &[i64] {
        let (tree, slot) = (self.tree, home as usize % self.rows.len());
        let (owner, row) = &mut self.rows[slot];
        if owner.replace(home) != Some(home) {
            row.clear();
            row.resize(tree.parent.len(), -1);
            let mut above = home;
            while row[above as usize] < 0 {
                row[above as usize] = tree.depth(home) - tree.depth(above);
                above = tree.parent[above as usize];
            }
            for &rack in &tree.order {
                if row[rack as usize] < 0 {
                    let parent = tree.parent[rack as usize];
                    row[rack as usize] =
                        row[parent as usize] + tree.depth(rack) - tree.depth(parent);
                }
            }
        }
        row
    }
}
