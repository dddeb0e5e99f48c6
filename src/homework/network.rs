//! Homework on networks: layers of random widths, joined by arcs that never cross.

use rand::RngExt;

use super::{Homework, Question, assignment::own_run};
use crate::{
    amount::{Amount, Total},
    flow_engine::{Edge, FlowEvent},
    kind::{Random, narration::strong},
    problems::network::{Algorithm, Arc, Event, Network, Node, Problem, Scenario, State, View},
    wording::quoted,
};

const COLUMN: i32 = 210;
const ROW: i32 = 150;

fn shapes(algorithm: Algorithm) -> &'static [&'static [i32]] {
    match algorithm {
        Algorithm::PushRelabel => &[&[2, 2], &[2, 1, 2], &[3, 2], &[2, 3], &[2, 2, 1], &[1, 2, 2]],
        // Costs make labels larger.
        _ if algorithm.minimises_cost() => &[&[2, 3], &[3, 2], &[2, 2, 2], &[2, 2, 1], &[1, 2, 2]],
        _ => &[&[2, 2, 2], &[2, 3, 2], &[3, 2, 2], &[2, 2, 3], &[3, 3, 2], &[2, 3, 3]],
    }
}

/// Pairs from two layers, top to bottom, that leave no node out.
fn join(left: &[usize], right: &[usize], random: &mut Random) -> Vec<(usize, usize)> {
    let (mut tail, mut head, mut pairs) = (0, 0, vec![(left[0], right[0])]);
    while tail + 1 < left.len() || head + 1 < right.len() {
        let (down_left, down_right) = match random.random_range(0..5_u32) {
            _ if tail + 1 == left.len() => (0, 1),
            _ if head + 1 == right.len() => (1, 0),
            0 => (1, 1),
            1 | 2 => (1, 0),
            _ => (0, 1),
        };
        (tail, head) = (tail + down_left, head + down_right);
        pairs.push((left[tail], right[head]));
    }
    pairs
}

fn task(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::FordFulkerson => "Send as much as you can from s to t, by any augmenting paths.",
        Algorithm::PushRelabel => {
            "Send as much as you can from s to t, by pushing and relabelling. Any node with excess may go next."
        }
        Algorithm::ShortestPaths => {
            "Send as much as you can from s to t, always by a cheapest path with room."
        }
        Algorithm::CycleCancelling => {
            "This flow is the largest. Make it the cheapest, by cancelling cycles of negative cost."
        }
        Algorithm::Dinic => {
            "Send as much as you can from s to t, by paths that climb one level at each arc."
        }
        _ => "Send as much as you can from s to t, always by a path with the fewest arcs.",
    }
}

impl Homework for Network {
    fn instance(algorithm: Algorithm, random: &mut Random) -> Scenario {
        let shapes = shapes(algorithm);
        let inner = shapes[random.random_range(0..shapes.len() as u32) as usize];
        let (mut nodes, mut layers, mut letters) = (Vec::new(), Vec::new(), 'a'..);
        for (column, &width) in (0..).zip(&[&[1], inner, &[1]].concat()) {
            layers.push(Vec::from_iter(nodes.len()..nodes.len() + width as usize));
            for row in 0..width {
                let letter = match column as usize {
                    0 => 's',
                    column if column > inner.len() => 't',
                    _ => letters.next().unwrap_or('z'),
                };
                let spread = if width == 2 { 3 * ROW / 4 } else { ROW / 2 };
                let position = Some([COLUMN * column, (2 * row + 1 - width) * spread]);
                nodes.push(Node { id: letter.into(), position, ..Node::default() });
            }
        }
        let mut ends = Vec::new();
        for pair in layers.windows(2) {
            ends.extend(join(&pair[0], &pair[1], random));
            for rung in pair[1].windows(2) {
                let ways = [(rung[0], rung[1]), (rung[1], rung[0])];
                ends.extend(ways.get(random.random_range(0..3_u32) as usize));
            }
        }
        let arc = |(tail, head): (usize, usize)| {
            // Wide ends leave the choices, and the cut, to the middle.
            let least = if tail == 0 || head + 1 == nodes.len() { 8 } else { 2 };
            let capacity = Some(Amount::whole(random.random_range(least..=least + 14)));
            let cost = if algorithm.minimises_cost() { random.random_range(1..=9) } else { 0 };
            let [from, to] = [tail, head].map(|node| nodes[node].id.clone());
            Arc { from, to, capacity, cost: Amount::whole(cost), ..Arc::default() }
        };
        Scenario {
            description: Some(task(algorithm).into()),
            source: Some("s".into()),
            sink: Some("t".into()),
            arcs: ends.into_iter().map(arc).collect(),
            nodes,
            ..Scenario::default()
        }
    }

    /// Each has its set number of moves, one of which undoes flow, and a cut inside the network.
    fn par(problem: &Problem, algorithm: Algorithm) -> Option<u32> {
        let (run_by, wanted) = match algorithm {
            Algorithm::PushRelabel => (algorithm, 15..=17),
            Algorithm::ShortestPaths => (algorithm, 5..=5),
            Algorithm::CycleCancelling => (algorithm, 4..=4),
            _ => (Algorithm::EdmondsKarp, 5..=5),
        };
        let (mut moves, mut undoes, mut is_inside) = (0, false, false);
        for event in own_run::<Self>(problem, run_by)? {
            let edges: &[Edge] = match &event {
                Event::Cut { side } => {
                    is_inside = (2..problem.node_count() - 1).contains(&side.len());
                    continue;
                }
                Event::Flow(FlowEvent::Augment { .. }) if run_by == Algorithm::CycleCancelling => {
                    continue;
                }
                Event::Flow(FlowEvent::Augment { path, .. }) => path,
                Event::Flow(FlowEvent::Cancel { cycle, .. }) => cycle,
                Event::Flow(FlowEvent::Push { edge, .. }) => std::slice::from_ref(edge),
                Event::Flow(FlowEvent::Relabel { .. }) => &[],
                _ => continue,
            };
            moves += 1;
            undoes |= edges.iter().any(|edge| edge.is_backward());
        }
        (wanted.contains(&moves) && undoes && is_inside).then_some(moves)
    }

    fn questions(problem: &Problem, event: &Event, _: &State) -> Vec<Question> {
        let name = |node| strong(problem.id(node));
        let route = |edges: &[Edge]| {
            let tails = edges.first().map(|&edge| problem.topology.ends(edge).0);
            let heads = edges.iter().map(|&edge| problem.topology.ends(edge).1);
            tails.into_iter().chain(heads).map(name).collect::<Vec<_>>().join(" → ")
        };
        let amount = |prompt, &units: &i64| Question::number(prompt, problem.quantity(units));
        let Event::Flow(event) = event else { return Vec::new() };
        match event {
            FlowEvent::Augment { path, amount: units } => {
                let route = route(path);
                let cost = problem.has_costs.then(|| {
                    let prompt = format!("What does one unit cost along {route}?");
                    Question::number(prompt, problem.money(problem.cost_along(path)))
                });
                let prompt = format!("What is the bottleneck of {route}: how much can it carry?");
                [amount(prompt, units)].into_iter().chain(cost).collect()
            }
            FlowEvent::Cancel { cycle, amount: units } => {
                vec![amount(format!("How much can go round {}?", route(cycle)), units)]
            }
            FlowEvent::Push { edge, amount: units, .. } => {
                vec![amount(format!("How much is pushed along {}?", route(&[*edge])), units)]
            }
            &FlowEvent::Relabel { node, to, .. } => {
                let height = Total::from_millionths(i128::from(to) * i128::from(Amount::SCALE));
                vec![Question::number(format!("What is the new height of {}?", name(node)), height)]
            }
            _ => Vec::new(),
        }
    }

    fn last_questions(problem: &Problem, end: &State) -> Vec<Question> {
        let view = View { problem, state: end, event: None };
        let value = match problem.has_costs {
            true => Question::number("What does the whole flow cost?", view.cost()),
            false => Question::number("What is the capacity of that cut?", view.delivered()),
        };
        vec![cut(problem, end), value]
    }
}

/// Any minimum cut is right: one whose leaving arcs are full, and whose entering arcs are empty.
fn cut(problem: &Problem, end: &State) -> Question {
    let (ids, topology, flow) = (problem.ids.clone(), problem.topology.clone(), end.flow.clone());
    let judge = move |text: &str| {
        let mut side = vec![topology.source];
        let text = text.to_lowercase();
        // Every name is one letter, so "sab" is three.
        let words = text.split(|it: char| !it.is_alphanumeric()).filter(|&word| word != "and");
        for letter in words.flat_map(str::chars).map(String::from) {
            let node = ids.iter().position(|id| *id == letter).ok_or_else(|| {
                format!("There is no node {}. Type names, such as s, a, b.", quoted(&letter))
            })?;
            side.push(node as u32);
        }
        if side.len() == 1 {
            return Err("Type names, such as s, a, b.".into());
        }
        let leaves = |&edge: &Edge| {
            let (from, to) = topology.ends(edge);
            side.contains(&from) && !side.contains(&to)
        };
        let is_tight = topology.edges().filter(leaves).all(|edge| flow.room(edge) == 0);
        Ok(is_tight && !side.contains(&topology.sink))
    };
    let side = end.cut.iter().flatten().map(|&node| problem.id(node));
    Question {
        prompt: format!(
            "Give a minimum cut: which nodes are on the side of {}? Type them, as in s, a.",
            strong("s")
        ),
        solution: side.collect::<Vec<_>>().join(", "),
        is_number: false,
        judge: Box::new(judge),
    }
}
