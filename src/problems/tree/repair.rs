//! The paper's five orders in which to hand out replicas when a link overflows.

use std::cmp::Reverse;

use rand::RngExt;

use super::Problem;
use crate::kind::Random;

#[derive(Clone, Copy)]
pub enum Rule {
    LeastOverhead,
    MostRequests,
    CheapestStorage,
    Random,
    NodeItself,
}

/// A node that could take a replica.
#[derive(Clone, Copy)]
pub struct Offer {
    pub node: u32,
    pub requests: i64,
    /// Storing less reading, in millionths for each unit of size.
    pub overhead: i64,
}

pub struct Repairer {
    pub rule: Rule,
    pub random: Random,
}

impl Repairer {
    /// The overflowing node's `own` offer always ends a repair, so every ranking includes it: last,
    /// if the rule considers only children.
    pub fn rank(&mut self, problem: &Problem, mut offers: Vec<Offer>, own: Offer) -> Vec<Offer> {
        let children = offers.len();
        offers.push(own);
        match self.rule {
            Rule::LeastOverhead => offers.sort_by_key(|offer| offer.overhead),
            Rule::MostRequests => offers.sort_by_key(|offer| Reverse(offer.requests)),
            Rule::CheapestStorage => {
                offers[..children].sort_by_key(|offer| problem.node(offer.node).storage_cost);
            }
            Rule::Random => {
                for last in 1..children {
                    offers.swap(last, self.random.random_range(0..=last as u32) as usize);
                }
            }
            Rule::NodeItself => _ = offers.drain(..children),
        }
        offers
    }
}
