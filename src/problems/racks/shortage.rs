//! Why copies are left unplaced.

use super::{Problem, Replica, problem::Host};
use crate::wording::{counted, grouped, listed, quoted};

/// "1 copy", "2 copies".
pub fn copies(count: usize) -> String {
    format!("{} {}", grouped(count), if count == 1 { "copy" } else { "copies" })
}

impl Problem {
    /// For a placement that lacks copies. `is_proven` says that no other lacks fewer.
    pub fn why_short(&self, placed: &[Vec<Replica>], is_proven: bool) -> String {
        let short = self
            .requests
            .iter()
            .zip(placed)
            .filter(|(_, copies)| copies.len() < self.replicas as usize);
        let names = listed(short.map(|(block, _)| quoted(&block.id)), 3);
        let cause = self.lack_of_space().unwrap_or_else(|| {
            if is_proven {
                "the space that is left is in their own racks, or on nodes that hold them already"
            } else {
                "this method used up the nodes that they may go to, though optimal may find room"
            }
            .into()
        });
        format!("no room for {} of {names}: {cause}", copies(self.totals(placed).unplaced))
    }

    /// A count that shows that no placement is complete, if a simple one does.
    fn lack_of_space(&self) -> Option<String> {
        let needed = self.copy_count();
        let space: u64 = self.nodes.iter().map(|node| u64::from(node.space)).sum();
        if space < needed as u64 {
            return Some(format!(
                "the nodes have space for {} of {}",
                grouped(space),
                copies(needed)
            ));
        }

        let mut requests_in = vec![0; self.rack_ids.len()];
        self.requests.iter().for_each(|block| requests_in[block.rack as usize] += 1);
        for (rack, &count) in (0..).zip(&requests_in).filter(|&(_, &count)| count > 0) {
            let mut outside = self.nodes.iter().filter(|node| node.rack != rack);
            let needed = count * self.replicas as usize;
            let too_little = |room, node: &Host| {
                Some(room + count.min(node.space as usize)).filter(|&room| room < needed)
            };
            if let Some(most) = outside.try_fold(0, too_little) {
                return Some(format!(
                    "rack {} needs {} for {}, and the nodes outside it can take {}",
                    quoted(&self.rack_ids[rack as usize]),
                    copies(needed),
                    counted(count, "request"),
                    grouped(most),
                ));
            }
        }

        let foreign = |rack: u32| self.requests.len() - requests_in[rack as usize];
        let usable = self.nodes.iter().map(|it| foreign(it.rack).min(it.space as usize) as u64);
        let usable: u64 = usable.sum();
        (usable < needed as u64).then(|| {
            format!(
                "the nodes can take {} of {}, as each takes one of a block and none from its own rack",
                grouped(usable),
                copies(needed),
            )
        })
    }
}
