//! Runs the parallel push-relabel under loom, which tries the ways in which its threads can interleave
//! and the stale values that they can read. Only the atomics and the pool are replaced.

use replicaflow::internal::{order, trace};

#[path = "../src/flow_engine"]
mod flow {
    pub mod beats;
    #[expect(dead_code, reason = "the rest is for the other methods")]
    pub mod event;
    pub mod frontier;
    #[expect(dead_code, reason = "the rest is for the other methods")]
    pub mod graph;
    #[expect(dead_code, reason = "the rest is for the other methods")]
    pub mod heights;
    pub mod parallel;
    pub mod round;

    pub use event::{FlowEvent, Thread};
    pub use graph::{Edge, Graph, Node, Topology};

    pub trait MaxFlow {
        fn maximize(&mut self, graph: &mut Graph, log: &mut impl crate::Observer<FlowEvent>)
        -> i64;
    }

    mod sync {
        pub use loom::sync::atomic::{AtomicI64, AtomicU32, AtomicUsize};

        pub trait Exclusive<T> {
            fn write(&mut self, value: T);
        }

        impl Exclusive<i64> for AtomicI64 {
            fn write(&mut self, value: i64) {
                self.with_mut(|it| *it = value);
            }
        }

        impl Exclusive<u32> for AtomicU32 {
            fn write(&mut self, value: u32) {
                self.with_mut(|it| *it = value);
            }
        }
    }

    mod pool {
        use std::collections::VecDeque;

        use super::{Node, Thread, round::Round};

        pub const LEAST_NODES_TO_SHARE: usize = 2;

        pub fn threads() -> usize {
            2
        }

        pub fn enter<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        pub fn both<A, B>(a: impl FnOnce() -> A, b: impl FnOnce() -> B) -> (A, B) {
            (a(), b())
        }

        pub fn each<T>(parts: &mut [T], work: &dyn Fn(&mut T)) {
            parts.iter_mut().for_each(work);
        }

        pub fn defaults<T: Default>(count: usize) -> Vec<T> {
            std::iter::repeat_with(T::default).take(count).collect()
        }

        pub(super) fn run(round: &Round, active: &[Node], _: bool, _: bool) {
            // SAFETY: loom has no scoped threads. Every thread is joined before `round` can go.
            #[allow(unsafe_code)]
            let round = unsafe { std::mem::transmute::<&Round, &'static Round<'static>>(round) };
            let (ours, theirs) = active.split_at(active.len().div_ceil(2));
            let theirs = theirs.to_vec().into();
            let other = loom::thread::spawn(move || work(round, 1, theirs));
            work(round, 0, ours.to_vec().into());
            other.join().unwrap();
        }

        /// What a thread hands over is taken up after its own work, as when no other steals it.
        fn work(round: &Round, thread: Thread, owned: VecDeque<Node>) {
            let mut queues = vec![owned];
            while let Some(queue) = queues.pop() {
                round.work_through(Some(thread), queue, &|| {}, &mut |half| queues.push(half));
            }
        }
    }
}

use std::{
    collections::BTreeSet,
    sync::{Arc, Mutex},
};

use flow::{FlowEvent, Graph, MaxFlow, Node, Topology, parallel::ParallelPushRelabel};
use trace::Observer;

const SOURCE: Node = 0;
const SINK: Node = 1;

/// In every schedule the run ends on the maximum flow, and each step of its log is a preflow.
fn check(arcs: &'static [(Node, Node, i64)], maximum: i64) {
    let logs = Arc::new(Mutex::new(BTreeSet::new()));
    let mut model = loom::model::Builder::new();
    (model.preemption_bound, model.max_branches) = (Some(2), 100_000);
    let seen = logs.clone();
    model.check(move || {
        let ends: Vec<_> = arcs.iter().map(|&(tail, head, _)| (tail, head)).collect();
        let node_count =
            1 + ends.iter().map(|&(tail, head)| tail.max(head)).max().unwrap() as usize;
        let topology = Topology { node_count, arcs: ends, source: SOURCE, sink: SINK };
        let (mut graph, mut log) = (Graph::new(&topology, |arc| arcs[arc].2), Vec::new());
        assert_eq!(ParallelPushRelabel::default().maximize(&mut graph, &mut log), maximum);

        let (mut flows, mut excess) = (vec![0; arcs.len()], vec![0; node_count]);
        let floods = (0..arcs.len()).filter(|&arc| arcs[arc].0 == SOURCE);
        let pushes = log.iter().flat_map(FlowEvent::moves).filter_map(|event| match *event {
            FlowEvent::Push { edge, amount, .. } => Some((edge, amount)),
            _ => None,
        });
        for (edge, amount) in floods.map(|it| (flow::Edge::forward(it), arcs[it].2)).chain(pushes) {
            let (from, to) = topology.ends(edge);
            flows[edge.arc()] += edge.sign() * amount;
            excess[from as usize] -= amount;
            excess[to as usize] += amount;
            assert!((0..=arcs[edge.arc()].2).contains(&flows[edge.arc()]), "{log:?}");
            assert!(from == SOURCE || excess[from as usize] >= 0, "{log:?}");
        }
        assert_eq!(flows, graph.flows());
        assert!(excess[2..].iter().all(|&left| left == 0), "{log:?}");
        seen.lock().unwrap().insert(format!("{log:?}"));
    });
    assert!(logs.lock().unwrap().len() > 2, "the threads never raced");
}

#[test]
fn two_threads_push_to_one_node() {
    check(&[(0, 2, 2), (0, 3, 3), (2, 4, 2), (3, 4, 3), (4, 1, 5)], 5);
}

#[test]
fn a_node_receives_while_its_owner_empties_it() {
    check(&[(0, 2, 1), (0, 3, 2), (3, 2, 2), (2, 1, 3)], 3);
}

#[test]
fn two_threads_push_along_one_arc_in_both_directions() {
    check(&[(0, 2, 1), (0, 3, 1), (0, 4, 2), (3, 2, 1), (2, 4, 2), (4, 1, 1)], 1);
}

#[test]
fn excess_that_loses_a_race_goes_home() {
    check(&[(0, 2, 1), (0, 3, 1), (2, 4, 1), (3, 4, 1), (4, 1, 1)], 1);
}

#[test]
fn a_thread_hands_over_part_of_its_queue() {
    check(&[(0, 2, 2), (0, 3, 1), (2, 4, 1), (2, 5, 1), (3, 4, 1), (4, 1, 2), (5, 1, 1)], 3);
}
