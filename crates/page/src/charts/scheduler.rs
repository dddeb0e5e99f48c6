//! The learner as the scheduler of two pretend threads, who can make one act on a stale height.

use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::{
    flow_engine::{FlowEvent, Intent, Node, Staged, Thread, Topology, Turn, stage},
    kind::narration::strong,
};

use super::{NodeLook, Residual, heights};
use crate::{
    actions::Action,
    scene::{Picture, Scene, Size},
    widgets::sentence,
};

/// Each node's name, and its place from left to right.
const NODES: [(&str, f64); 5] = [("s", 0.1), ("a", 0.35), ("b", 0.55), ("c", 0.8), ("t", 0.9)];
/// Tail, head and capacity. Node b holds more than it can pass on, so it must rise while a looks at it.
const ARCS: [(Node, Node, i64); 6] =
    [(0, 1, 2), (0, 2, 2), (1, 2, 2), (2, 4, 1), (1, 3, 2), (3, 4, 2)];
const THREADS: Thread = 2;

fn topology() -> Topology {
    Topology {
        node_count: NODES.len(),
        arcs: ARCS.map(|(tail, head, _)| (tail, head)).into(),
        source: 0,
        sink: 4,
    }
}

fn staged(order: &[Thread]) -> Staged {
    stage(&topology(), &ARCS.map(|(.., capacity)| capacity), THREADS, order)
}

fn name(node: Node) -> &'static str {
    NODES[node as usize].0
}

fn neighbour(intent: Intent) -> Node {
    topology().ends(intent.edge).1
}

pub fn scheduler() -> AnyView {
    let order = RwSignal::new(Vec::<Thread>::new());
    let button = move |thread: Thread| {
        let next = Memo::new(move |_| staged(&order.read()).threads[usize::from(thread)]);
        let label = move || match next.get() {
            None => "idle".into(),
            Some((node, None)) => format!("look round {}", name(node)),
            Some((node, Some(Intent { amount: None, .. }))) => format!("relabel {}", name(node)),
            Some((node, Some(intent))) => {
                format!("push {} to {}", name(node), name(neighbour(intent)))
            }
        };
        let take_turn = move |_| order.write().extend(next.get_untracked().map(|_| thread));
        view! {
            <button class="primary" aria-disabled=move || next.read().is_none().then_some("true") on:click=take_turn>
                {move || format!("Thread {}: {}", thread + 1, label())}
            </button>
        }
    };
    let has_begun = move || !order.read().is_empty();
    let actions = [
        Action::new("Take back", &[], icons::LuUndo2.data, move || _ = order.write().pop()),
        Action::new("Start over", &[], icons::LuRotateCcw.data, move || order.write().clear()),
    ];
    view! {
        <div class="scheduler">
            <Picture label="Staged heights" draw=move |size| picture(&staged(&order.read()), size) />
            <p role="status" aria-label="Staged step">{move || sentence(&told(&staged(&order.read())))}</p>
            <div class="row">{(0..THREADS).map(button).collect_view()}{actions.map(|it| it.when(has_begun).labelled_button())}</div>
        </div>
    }
    .into_any()
}

fn picture(Staged { state, turns, threads }: &Staged, size: Size) -> Scene {
    let topology = topology();
    let look = |(node, &(name, share)): (Node, &(&str, f64))| {
        let owner = threads.iter().position(|it| it.is_some_and(|(owned, _)| owned == node));
        let is_terminal = [topology.source, topology.sink].contains(&node);
        NodeLook {
            node,
            share,
            thing: None,
            label: owner.map_or(name.into(), |thread| format!("{name} · Thread {}", thread + 1)),
            class: if is_terminal { "node terminal" } else { "node" }.into(),
        }
    };
    let network = Residual {
        topology: &topology,
        state,
        step: turns.len(),
        event: turns.last().and_then(|turn| turn.deed.as_ref()),
        nodes: (0..).zip(&NODES).map(look).collect(),
        amount: &|amount| amount.to_string(),
        room: &|edge| state.room(edge).to_string(),
    };
    heights(&network, size)
}

fn told(Staged { state, turns, threads }: &Staged) -> String {
    let Some(&Turn { thread, intent, ref deed, is_stale }) = turns.last() else {
        return "You choose who goes next. A thread first reads its neighbours' heights, and acts on them in its next turn. Can you make one push uphill?".into();
    };
    let (node, other) = (strong(name(intent.node)), strong(name(neighbour(intent))));
    let (seen, real) = (intent.seen_height, state.height[neighbour(intent) as usize]);
    let did = match deed {
        Some(FlowEvent::Push { amount, .. }) => format!("pushes {amount} from {node} to {other}"),
        Some(_) => format!("lifts {node} to height {}, just above what it read", seen + 1),
        None if intent.amount.is_some() => {
            format!("reads that {other} is at height {seen}, below {node}, and means to push there")
        }
        None => {
            format!("reads that nothing is below {node}: the lowest is {other}, at height {seen}")
        }
    };
    let is_uphill = intent.amount.is_some() && real >= state.height[intent.node as usize];
    let stale = match (is_stale, is_uphill) {
        (false, _) => String::new(),
        (_, true) => format!(
            " {}: {other} has risen from {seen} to {real}, so that was not downhill. No flow is lost, as {other} can push it back.",
            strong("A stale read")
        ),
        _ => format!(
            " {}: {other} has since risen from {seen} to {real}. That costs at most another turn.",
            strong("A stale read")
        ),
    };
    let end = match threads.iter().all(Option::is_none) {
        true => format!(
            " No excess is left, and the flow is {}: the maximum, in whatever order they go.",
            strong(state.excess[topology().sink as usize])
        ),
        false => String::new(),
    };
    format!("Thread {} {did}.{stale}{end}", thread + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_push_can_be_made_to_go_uphill_and_every_order_ends_on_the_maximum() {
        assert!(told(&staged(&[0, 1, 1, 1, 1, 0])).contains("that was not downhill"));
        assert!(staged(&[0, 0, 1, 1]).turns.iter().all(|turn| !turn.is_stale));
        for choices in 0..1 << 11 {
            let chosen = (0..11).map(|turn| (choices >> turn & 1) as Thread);
            let end = staged(&chosen.chain((0..THREADS).cycle().take(80)).collect::<Vec<_>>());
            assert_eq!((end.state.excess[4], end.threads), (3, vec![None; 2]));
        }
    }
}
