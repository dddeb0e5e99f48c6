use super::{recorder::Budget, *};

/// Event n adds n to a sum; every hundredth opens a phase.
struct Summing;

impl Replay for Summing {
    type Event = u64;
    type State = u64;

    fn start(&self) -> u64 {
        0
    }

    fn apply(&self, sum: &mut u64, event: &u64) {
        *sum += event;
    }

    fn phase_change(&self, _: &u64, event: &u64) -> Option<PhaseChange> {
        match event % 100 {
            1 => PhaseChange::open("Adding", format!("From {event}")),
            0 => Some(PhaseChange::Verdict { text: "done", tone: Tone::Success }),
            _ => None,
        }
    }
}

fn record(events: u64, mut recorder: Recorder<Summing, impl FnMut(Progress)>) -> Recording {
    (1..=events).for_each(|event| recorder.report(|| event));
    recorder.finish()
}

fn sum_to(last: u64) -> u64 {
    last * (last + 1) / 2
}

#[test]
fn seeking_in_any_order_gives_the_state_at_that_step() {
    let timeline = Timeline::new(record(30_000, Recorder::new(&Summing, |_| {}))).unwrap();
    assert_eq!((timeline.last_step(), timeline.detail_ends()), (30_000, None));
    let mut frame = timeline.seek(&Summing, 0, None);
    for step in [1, 2, 29_999, 30_000, 15_000, 14_999, 15_001, 4_000, 4_500, 0] {
        frame = timeline.seek(&Summing, step, Some(&frame));
        let step = step as u64;
        assert_eq!((frame.state, frame.event), (sum_to(step), (step > 0).then_some(step)));
    }
}

#[test]
fn a_search_by_stretches_meets_every_step_once() {
    let timeline = Timeline::new(record(30_000, Recorder::new(&Summing, |_| {}))).unwrap();
    let (mut found, mut step) = (Vec::new(), 0);
    while step <= timeline.last_step() {
        let (steps, stretch) = timeline.steps_where::<Summing>(step, &|event| event % 2 == 0);
        assert!(stretch.start == step && stretch.len() < 30_000);
        found.extend(steps);
        step = stretch.end;
    }
    assert!(found.into_iter().eq((2..=30_000).step_by(2)));
}

#[test]
fn phases_carry_their_verdicts() {
    let timeline = Timeline::new(record(150, Recorder::new(&Summing, |_| {}))).unwrap();
    let phases: Vec<_> =
        timeline.phases().iter().map(|it| (&*it.name, &*it.verdict, it.first_step)).collect();
    assert_eq!(phases, [("Start", "", 0), ("From 1", "done", 1), ("From 101", "", 101)]);
}

#[test]
fn a_run_past_the_budget_keeps_phase_ends_in_bounded_space() {
    for detail_bytes in 1_000..1_250 {
        let budget = Budget { detail_bytes, detail_phases: 1_000, summary_bytes: 200 };
        let recording = record(20_000, Recorder::with_budget(&Summing, |_| {}, budget));
        assert!(recording.steps.len() < detail_bytes + 300);
        let timeline = Timeline::new(recording).unwrap();
        let ends: Vec<u64> = (timeline.detail_ends().unwrap() + 1..=timeline.last_step())
            .map(|step| timeline.seek(&Summing, step, None))
            .inspect(|frame| assert_eq!(frame.state, sum_to(frame.event.unwrap())))
            .map(|frame| frame.event.unwrap())
            .collect();
        assert!(ends.len() > 10 && ends.is_sorted() && ends.iter().all(|end| end % 100 == 0));
        assert_eq!(ends.last(), Some(&20_000));
        assert!(timeline.phases().is_sorted_by(|a, b| a.first_step < b.first_step));
    }
}

#[test]
fn long_runs_report_progress() {
    let mut reports = Vec::new();
    record(40_000, Recorder::new(&Summing, |progress| reports.push(progress)));
    assert_eq!(reports.len(), 2);
    assert_eq!(reports[0], Progress { steps: 16_384, phase: "From 16301".into() });
}

#[test]
fn ticks_report_progress_without_adding_steps() {
    let mut reports = Vec::new();
    let mut recorder = Recorder::new(&Summing, |progress| reports.push(progress));
    recorder.report(|| 1);
    for _ in 0..20 {
        Observer::<()>::tick(&mut Muted(&mut |work| recorder.tick(work)), 1 << 20);
    }
    assert_eq!(Timeline::new(recorder.finish()).unwrap().last_step(), 1);
    assert_eq!(reports, vec![Progress { steps: 1, phase: "From 1".into() }; 2]);
}
