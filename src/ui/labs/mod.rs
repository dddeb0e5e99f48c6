//! The labs, one a folder.

#[cfg(test)]
mod checks;
mod network;
mod racks;
mod retrieval;
mod transfers;
mod tree;
mod workload;

#[cfg(test)]
use checks::{check_examples, check_sheets, drawn_cases};

/// Lists the labs for the site, and gives each the start-up function of its own embed module.
macro_rules! labs {
    ($($kind:ident::$lab:ident),*) => {
        pub(super) const LABS: &[super::site::Entry] =
            &[$(super::site::Entry::of::<crate::problems::$kind::$lab>()),*];

        /// What each lab's own module runs as it starts.
        pub mod embed {
            $(#[doc = stringify!($kind)]
            pub fn $kind() {
                crate::ui::embed::offer::<crate::problems::$kind::$lab>();
            })*
        }
    };
}

labs!(
    retrieval::Retrieval,
    network::Network,
    transfers::Transfers,
    racks::Racks,
    tree::Tree,
    workload::Workload
);
