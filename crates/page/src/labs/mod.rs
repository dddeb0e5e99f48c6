//! The labs, one a folder.

#[cfg(test)]
mod checks;
mod cluster;
mod network;
mod racks;
mod retrieval;
mod transfers;
mod tree;
mod workload;

use replicaflow::internal::problems;

use crate::lab::Lab;
#[cfg(test)]
use checks::{Sight, check_examples, check_forms, check_names, drawn_cases};

/// Something that can be said of any lab, without its types.
pub trait FromLab {
    fn of<L: Lab>() -> Self;
}

macro_rules! labs {
    ($($module:ident::$kind:ident,)*) => {
        /// One for each lab, in the site's order.
        pub fn each<T: FromLab>() -> Vec<T> {
            vec![$(T::of::<problems::$module::$kind>()),*]
        }

        /// Calls a macro with some names in brackets, and then the labs'.
        #[macro_export]
        macro_rules! with_labs {
            ($then:ident, $others:tt) => { $then! { $others $($module)* } };
        }

        /// A function for each lab, by its name, that gives what is asked of it.
        pub mod by_name {
            $(pub fn $module<T: super::FromLab>() -> T {
                T::of::<super::problems::$module::$kind>()
            })*
        }

        /// What each lab's own module runs as it starts.
        pub mod offer {
            $(pub fn $module() {
                crate::embed::offer::<super::problems::$module::$kind>();
            })*
        }
    };
}

labs! {
    retrieval::Retrieval,
    network::Network,
    transfers::Transfers,
    racks::Racks,
    tree::Tree,
    workload::Workload,
    cluster::Cluster,
}
