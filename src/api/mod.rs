//! The typed API. Whatever is public here is frozen once released, so a kind is added on purpose.

pub mod flow;
pub mod network;
pub mod racks;
pub mod retrieval;
#[cfg(test)]
mod tests;
pub mod transfers;
pub mod tree;
pub mod workload;

/// Gives the `Scenario` in scope the methods that every kind has.
macro_rules! scenario_methods {
    ($kind:ty) => {
        impl Scenario {
            /// Solves it with the default settings, and verifies the answer.
            ///
            /// A scenario that has no answer is not an error: see [`Outcome::status`](crate::Outcome::status).
            pub fn solve(
                &self,
                algorithm: Algorithm,
            ) -> Result<$crate::Outcome<Answer>, $crate::Error> {
                self.solve_with(algorithm, &Default::default())
            }

            /// As [`Self::solve`], with a seed, threads or an effort of your choice.
            pub fn solve_with(
                &self,
                algorithm: Algorithm,
                settings: &$crate::Settings,
            ) -> Result<$crate::Outcome<Answer>, $crate::Error> {
                settings.check()?;
                $crate::kind::measure::solved::<$kind>(self, algorithm, settings)
            }

            /// Its file, which the command and the page open.
            pub fn to_json(&self) -> String {
                $crate::formats::write::<$kind>(self)
            }
        }

        /// Reads a scenario file of this kind. It fails if any of the file would be passed over, such
        /// as a misspelt field: [`solve`](crate::solve) reads more, and gives warnings instead.
        impl std::str::FromStr for Scenario {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $crate::formats::read_strictly::<$kind>(text)
            }
        }
    };
}
use scenario_methods;

fn owned(ids: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    ids.into_iter().map(Into::into).collect()
}
