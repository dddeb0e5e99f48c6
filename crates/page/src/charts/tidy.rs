//! A tidy tree: subtrees side by side, and parents centred over their children.

/// Each node's middle, and the whole width. Parents must come before their children.
pub fn tidy(parents: &[Option<usize>], own_width: impl Fn(usize) -> f64) -> (Vec<f64>, f64) {
    let mut below = vec![0.0_f64; parents.len()];
    for (node, parent) in parents.iter().enumerate().rev() {
        parent.inspect(|&parent| below[parent] += below[node].max(own_width(node)));
    }
    let width = |node: usize| below[node].max(own_width(node));

    // By node, where its next child starts.
    let (mut next, mut whole) = (vec![0.0; parents.len()], 0.0);
    let mut lefts = Vec::with_capacity(parents.len());
    for (node, parent) in parents.iter().enumerate() {
        let cursor = parent.map_or(&mut whole, |parent| &mut next[parent]);
        lefts.push(std::mem::replace(cursor, *cursor + width(node)));
        next[node] = lefts[node] + (width(node) - below[node]) / 2.0;
    }

    let mut middles = vec![0.0; parents.len()];
    let mut outermost_children = vec![None::<(f64, f64)>; parents.len()];
    for (node, parent) in parents.iter().enumerate().rev() {
        let (least, most) = (
            lefts[node] + own_width(node) / 2.0,
            lefts[node] + width(node) - own_width(node) / 2.0,
        );
        middles[node] =
            outermost_children[node].map_or(least, |(a, b)| a.midpoint(b).max(least).min(most));
        if let &Some(parent) = parent {
            outermost_children[parent].get_or_insert((0.0, middles[node])).0 = middles[node];
        }
    }
    (middles, whole)
}

#[cfg(test)]
mod tests {
    #[test]
    fn parents_stand_over_their_children_and_nothing_overlaps() {
        let parents = [None, Some(0), Some(0), Some(1), Some(1), None];
        assert_eq!(super::tidy(&parents, |_| 2.0), (vec![3.5, 2.0, 5.0, 1.0, 3.0, 7.0], 8.0));
    }
}
