//! Merging into groups and spreading back, in words.

use super::{Narrated, Narrator, ms};
use crate::{
    kind::narration::strong,
    problems::racks::{Groups, Move, shortage::copies},
    wording::{counted, listed},
};

const MOST_NAMED: usize = 3;

fn sizes(groups: &Groups) -> String {
    let [requests, nodes] =
        [&groups.requests, &groups.nodes].map(|it| strong(counted(it.len(), "group")));
    format!("{requests} of requests and {nodes} of nodes")
}

impl Narrator<'_> {
    fn groups(&self) -> &Groups {
        self.state.groups.as_ref().expect("groups are formed before they are used")
    }

    fn request_group(&self, group: u32) -> String {
        let members = &self.groups().requests[group as usize];
        format!("({})", listed(members.iter().map(|&it| self.request(it)), MOST_NAMED))
    }

    fn node_group(&self, group: u32) -> String {
        let members = &self.groups().nodes[group as usize];
        format!("({})", listed(members.iter().map(|&it| self.node(it)), MOST_NAMED))
    }

    pub(super) fn merge_racks(&self, groups: &Groups) -> Narrated {
        let sizes = sizes(groups);
        self.by_pass(
            ("racks", format!(
                "Merging by rack leaves {sizes}. Two are linked if their slowest pair meets the \
                 tightest deadline among the requests."
            )),
            ("second", format!(
                "The requests still short and the nodes with room merge by rack, into {sizes}. \
                 This time deadlines rule out no link."
            )),
        )
    }

    pub(super) fn merge_equivalent(&self, groups: &Groups) -> String {
        let problem = self.problem;
        let spanning = |groups: &[Vec<u32>], rack: &dyn Fn(usize) -> u32| {
            let spans = |group: &Vec<u32>| {
                group.iter().any(|&it| rack(it as usize) != rack(group[0] as usize))
            };
            groups.iter().position(spans).map(|group| group as u32)
        };
        let requests = spanning(&groups.requests, &|it| problem.requests[it].rack);
        let nodes = spanning(&groups.nodes, &|it| problem.nodes[it].rack);
        match nodes.map(|it| self.node_group(it)).or(requests.map(|it| self.request_group(it))) {
            Some(example) => format!(
                "Groups with the same links can stand in for each other, so they merge, as in \
                 {example}. That leaves {}.",
                sizes(groups),
            ),
            None => "No two groups have the same links, so nothing more can merge.".into(),
        }
    }

    pub(super) fn group_path(&self, moves: &[Move], amount: u32) -> Narrated {
        let groups = self.groups();
        let time = |from, to: Option<u32>| {
            to.and_then(|to| groups.link(from, to)).map_or(0, |link| groups.links[link].time)
        };
        let each: i64 =
            moves.iter().map(|it| time(it.request, it.to) - time(it.request, it.from)).sum();
        let ends = |step: &Move| {
            (
                self.request_group(step.request),
                step.to.map(|to| self.node_group(to)).unwrap_or_default(),
            )
        };
        let aside = match &moves[1..] {
            [] => String::new(),
            [only] => format!(" To make room, {} moves as many to {}.", ends(only).0, ends(only).1),
            rest => format!(" To make room, {} other groups move as many.", rest.len()),
        };
        let ((from, to), amount) = (ends(&moves[0]), strong(copies(amount as usize)));
        let told = format!(
            "The cheapest path sends {amount} from {from} to {to}, for {} a copy.{aside}",
            ms(each)
        );
        (self.by_pass("first-path", "second-path"), told)
    }

    pub(super) fn spread(&self, link: u32, request: u32, node: u32) -> Narrated {
        let told = format!(
            "A copy held by {} becomes {}'s. It goes to {}, the group's fastest node that has room \
             and lacks that block.",
            self.node_group(self.groups().links[link as usize].to),
            self.request(request),
            self.stop(request, node),
        );
        (self.by_pass("first-spread", "second-spread"), told)
    }

    pub(super) fn release(&self, link: u32, amount: u32) -> Narrated {
        let link = self.groups().links[link as usize];
        let told = format!(
            "{} cannot take the last {} from {} without putting a block twice on one node, so the \
             group gives that back.",
            self.node_group(link.to),
            strong(copies(amount as usize)),
            self.request_group(link.from),
        );
        (self.by_pass("first-spread", "second-spread"), told)
    }
}
