//! Racks, nodes and requests as things to find and ask about, and the few that a close-up shows.

use replicaflow::internal::{
    amount::milliseconds,
    problems::racks::{Event, Fit, Problem, Racks, State},
    wording::{counted, grouped, listed},
};

use super::forms::{NODE, RACK, REQUEST};
use crate::{
    explorer::{Things, first_few, rows_of},
    lab::{run::Run, session::Shown},
    order::OrderBy,
    scene::{Key, Subject},
};

impl Things for Racks {
    const NOUNS: &'static [(&'static str, &'static str)] =
        &[(NODE, NODE), (RACK, RACK), (REQUEST, REQUEST)];

    fn name(run: &Run<Self>, (noun, row): Key) -> Option<String> {
        let id = match noun {
            RACK => run.problem.rack_ids.get(row)?,
            NODE => &run.problem.nodes.get(row)?.id,
            _ => &run.problem.requests.get(row)?.id,
        };
        Some(id.clone())
    }

    fn state(shown: &Shown<Self>, (noun, row): Key) -> String {
        let (problem, state) = (&*shown.run.problem, &shown.frame.state);
        match noun {
            RACK => {
                let used = problem
                    .nodes
                    .iter()
                    .zip(&state.used)
                    .filter(|(node, _)| node.rack as usize == row);
                format!(
                    "{}, holding {}",
                    counted(used.clone().count(), "node"),
                    counted(used.map(|(_, used)| used).sum::<u32>(), "copy")
                )
            }
            NODE => {
                let node = &problem.nodes[row];
                let (rack, disk) = (&problem.rack_ids[node.rack as usize], milliseconds(node.disk));
                format!(
                    "{} of {} used; in {rack}, disk {disk}",
                    grouped(state.used[row]),
                    counted(node.space, "slot")
                )
            }
            _ => {
                let (request, copies) = (&problem.requests[row], state.copies[row].iter());
                let copies = copies.map(|it| {
                    format!(
                        "{}{}",
                        problem.nodes[it.node as usize].id,
                        if it.late { " (late)" } else { "" }
                    )
                });
                let copies = if copies.len() == 0 {
                    "no copy yet".into()
                } else {
                    format!("copies on {}", listed(copies, 3))
                };
                format!(
                    "at {}, due in {}; {copies}",
                    problem.nodes[request.node as usize].id,
                    milliseconds(request.deadline)
                )
            }
        }
    }

    fn involving(run: &Run<Self>, (noun, row): Key) -> impl Fn(&Event) -> bool {
        let is_request = move |request: u32| (noun, row) == (REQUEST, request as usize);
        let is_place = move |node: u32| {
            [(NODE, node), (RACK, run.problem.nodes[node as usize].rack)]
                .contains(&(noun, row as u32))
        };
        move |event| match *event {
            Event::Turn { request } | Event::NoRoom { request } => is_request(request),
            Event::Place { request, node } | Event::Spread { request, node, .. } => {
                is_request(request) || is_place(node)
            }
            Event::Probe { node } => is_place(node),
            Event::Path { ref moves } => moves
                .iter()
                .any(|it| is_request(it.request) || it.from.into_iter().chain(it.to).any(is_place)),
            _ => false,
        }
    }

    fn is_crowded(problem: &Problem) -> bool {
        problem.nodes.len() > 18 || problem.requests.len() > 14
    }
}

/// The requests and nodes that the flow network is drawn for, in order.
pub struct Subset {
    pub requests: Vec<u32>,
    pub nodes: Vec<u32>,
}

impl Subset {
    /// All of them or, if they are too many, `subjects` and their neighbours, as many as fit `width`.
    pub fn of(problem: &Problem, state: &State, subjects: &[Subject], width: f64) -> Self {
        let (all_requests, all_nodes) =
            (0..problem.requests.len() as u32, 0..problem.nodes.len() as u32);
        if !Racks::is_crowded(problem) {
            return Self { requests: all_requests.collect(), nodes: all_nodes.collect() };
        }
        let most = ((width / 52.0) as usize).max(5);
        let on_path = state.path.iter().flat_map(|it| it.from.into_iter().chain(it.to));
        let nodes = first_few(most, rows_of(subjects, NODE).chain(on_path));
        let tenants = all_requests
            .clone()
            .filter(|&it| state.copies[it as usize].iter().any(|copy| nodes.contains(&copy.node)));
        let requests = rows_of(subjects, REQUEST)
            .chain(state.path.iter().map(|it| it.request))
            .chain(state.request);
        let mut requests = first_few(most, requests.chain(tenants.take(4)));
        if requests.is_empty() {
            requests.extend(all_requests.take(3));
        }
        let holders =
            requests.iter().flat_map(|&it| &state.copies[it as usize]).map(|copy| copy.node);
        let mut fastest: Vec<(i64, u32)> = requests.first().map_or(Vec::new(), |&request| {
            let open = all_nodes
                .filter(|&node| matches!(problem.fit(request, node), Fit::OnTime | Fit::Late));
            open.map(|node| (problem.time(request, node), node)).collect()
        });
        fastest.order_by(|&(time, _)| time as f64);
        let mut nodes = first_few(
            most,
            nodes.into_iter().chain(holders).chain(fastest.iter().take(4).map(|&(_, node)| node)),
        );
        requests.sort_unstable();
        nodes.sort_unstable();
        Self { requests, nodes }
    }
}
