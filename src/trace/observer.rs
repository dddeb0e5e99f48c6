//! The solver's side of a trace.

/// Receives a solver's events of type `E`.
pub trait Observer<E> {
    /// False if events are dropped, so that work done only for their sake can be skipped.
    const WATCHING: bool = true;

    #[inline(always)]
    fn is_watching(&self) -> bool {
        Self::WATCHING
    }

    /// Takes a closure so that an event nobody watches is never built.
    fn report(&mut self, event: impl FnOnce() -> E);

    /// Shows progress where there is no event to report. `work` is roughly how many elementary
    /// steps were taken since the last call.
    #[inline(always)]
    fn tick(&mut self, _work: usize) {}
}

/// Watches nothing, and costs nothing.
pub struct Silent;

impl<E> Observer<E> for Silent {
    const WATCHING: bool = false;

    #[inline(always)]
    fn report(&mut self, _: impl FnOnce() -> E) {}
}

/// Counts events without building them.
#[derive(Default)]
pub struct Counter(pub u64);

impl<E> Observer<E> for Counter {
    fn report(&mut self, _: impl FnOnce() -> E) {
        self.0 += 1;
    }
}

/// Drops a subroutine's events, but passes its ticks to the function.
pub struct Muted<'a>(pub &'a mut dyn FnMut(usize));

impl<E> Observer<E> for Muted<'_> {
    const WATCHING: bool = false;

    fn report(&mut self, _: impl FnOnce() -> E) {}

    fn tick(&mut self, work: usize) {
        self.0(work);
    }
}

/// Lends an observer to a subroutine with its own kind of event, which the function wraps.
pub struct Nested<'a, O, F>(pub &'a mut O, pub F);

impl<Inner, Outer, O, F> Observer<Inner> for Nested<'_, O, F>
where
    O: Observer<Outer>,
    F: Fn(Inner) -> Outer,
{
    const WATCHING: bool = O::WATCHING;

    #[inline(always)]
    fn report(&mut self, event: impl FnOnce() -> Inner) {
        self.0.report(|| self.1(event()));
    }

    #[inline(always)]
    fn tick(&mut self, work: usize) {
        self.0.tick(work);
    }
}

impl<E> Observer<E> for Vec<E> {
    fn report(&mut self, event: impl FnOnce() -> E) {
        self.push(event());
    }
}
