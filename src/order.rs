//! One sort for whatever an embed holds, outside the solvers' inner loops. The standard ones are compiled
//! again for every type and every key, and each copy adds a kilobyte or two.

pub trait OrderBy<T> {
    /// Lowest key first. Equal ones keep their order.
    fn order_by(&mut self, key: impl FnMut(&T) -> f64);
}

impl<T> OrderBy<T> for [T] {
    fn order_by(&mut self, key: impl FnMut(&T) -> f64) {
        for (to, from) in swaps(self.iter().map(key).collect()).into_iter().enumerate() {
            self.swap(to, from);
        }
    }
}

/// For each place in turn, the place to swap it with.
#[inline(never)]
fn swaps(keys: Vec<f64>) -> Vec<usize> {
    let mut wanted: Vec<(f64, usize)> = keys.into_iter().zip(0..).collect();
    wanted.sort_unstable_by(|(a, first), (b, second)| a.total_cmp(b).then(first.cmp(second)));
    let (mut place_of, mut item_at) =
        (Vec::from_iter(0..wanted.len()), Vec::from_iter(0..wanted.len()));
    let swap = |(to, (_, item)): (usize, (f64, usize))| {
        let (from, displaced) = (place_of[item], item_at[to]);
        (place_of[displaced], item_at[from]) = (from, displaced);
        from
    };
    wanted.into_iter().enumerate().map(swap).collect()
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::testing::seeded(50))]

    #[test]
    fn it_agrees_with_the_stable_sort(mut ours: Vec<(i8, u8)>) {
        let mut theirs = ours.clone();
        ours.order_by(|&(key, _)| (key / 16).into());
        theirs.sort_by_key(|&(key, _)| key / 16);
        assert_eq!(ours, theirs);
    }
}
