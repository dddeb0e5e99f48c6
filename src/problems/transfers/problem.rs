//! A validated transfers scenario. Nodes and data items keep their positions in its lists.

use std::ops::Range;

use super::Scenario;
use crate::{
    error::Result,
    kind::IdIndex,
    wording::{listed, quoted},
};

/// Up to here a run is told path by path, and in many phases.
const MOST_READS_IN_DETAIL: usize = 300;

/// One compute node's need for one data item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Read {
    pub data: u32,
    pub compute_node: u32,
}

pub struct Problem {
    pub io_ids: Vec<String>,
    pub data_ids: Vec<String>,
    pub compute_ids: Vec<String>,
    /// In order of data item, then of compute node, without repeats.
    pub reads: Vec<Read>,
    /// By compute node, how many reads it makes.
    pub read_counts: Vec<u32>,
    /// The data items that are read, but have no copy.
    pub stranded: Vec<u32>,
    first_read: Vec<u32>,
    /// The I/O nodes of every data item, one item after another, without repeats.
    pub(super) copies: Vec<u32>,
    first_copy: Vec<u32>,
}

impl Problem {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        let (copies, first_copy) = copies(scenario)?;
        let reads = reads(scenario)?;
        let mut read_counts = vec![0; scenario.compute_nodes.len()];
        reads.iter().for_each(|read| read_counts[read.compute_node as usize] += 1);
        let first_read = (0..=scenario.data.len() as u32)
            .map(|data| reads.partition_point(|read| read.data < data) as u32)
            .collect();
        let mut problem = Self {
            io_ids: scenario.io_nodes.iter().map(|node| node.id.clone()).collect(),
            data_ids: scenario.data.iter().map(|data| data.id.clone()).collect(),
            compute_ids: scenario.compute_nodes.iter().map(|node| node.id.clone()).collect(),
            reads,
            read_counts,
            stranded: Vec::new(),
            first_read,
            copies,
            first_copy,
        };
        problem.stranded =
            problem.wanted_data().filter(|&data| problem.holders(data).is_empty()).collect();
        Ok(problem)
    }

    pub fn is_detailed(&self) -> bool {
        self.reads.len() <= MOST_READS_IN_DETAIL
    }

    pub fn io_nodes(&self) -> Range<u32> {
        0..self.io_ids.len() as u32
    }

    /// The data items that some compute node reads.
    pub(super) fn wanted_data(&self) -> impl Iterator<Item = u32> {
        (0..self.data_ids.len() as u32).filter(|&data| !self.reads_of(data).is_empty())
    }

    /// The reads that a data item splits into.
    pub fn reads_of(&self, data: u32) -> Range<u32> {
        self.first_read[data as usize]..self.first_read[data as usize + 1]
    }

    /// Where the item's copies stand in the list of all copies.
    pub(super) fn copies_of(&self, data: u32) -> Range<usize> {
        self.first_copy[data as usize] as usize..self.first_copy[data as usize + 1] as usize
    }

    /// The I/O nodes that hold a data item.
    pub fn holders(&self, data: u32) -> &[u32] {
        &self.copies[self.copies_of(data)]
    }

    /// The first compute node with the most reads, and how many those are.
    pub fn busiest_reader(&self) -> Option<(u32, u32)> {
        (0..).zip(self.read_counts.iter().copied()).min_by_key(|&(_, reads)| u32::MAX - reads)
    }

    /// How many reads each I/O node sends.
    pub(super) fn loads(&self, senders: &[u32]) -> Vec<u32> {
        let mut loads = vec![0; self.io_ids.len()];
        senders.iter().for_each(|&io_node| loads[io_node as usize] += 1);
        loads
    }

    pub fn why_infeasible(&self) -> String {
        let ids = self.stranded.iter().map(|&data| quoted(&self.data_ids[data as usize]));
        match self.stranded.len() {
            1 => format!("data item {} is read, but no I/O node holds it", listed(ids, 5)),
            _ => format!("data items {} are read, but no I/O node holds them", listed(ids, 5)),
        }
    }
}

/// Every item's I/O nodes in one list, and where each item's begin.
fn copies(scenario: &Scenario) -> Result<(Vec<u32>, Vec<u32>)> {
    let ids = scenario.io_nodes.iter().map(|node| &node.id);
    let io_nodes = IdIndex::new("io_nodes", "storage (I/O) node", ids)?;
    let (mut copies, mut first_copy) = (Vec::new(), vec![0]);
    let mut last_item_on = vec![usize::MAX; scenario.io_nodes.len()];
    for (index, data) in scenario.data.iter().enumerate() {
        for id in &data.io_nodes {
            let io_node = io_nodes.find(id, || format!("data[{index}] ({})", quoted(&data.id)))?;
            if std::mem::replace(&mut last_item_on[io_node as usize], index) != index {
                copies.push(io_node);
            }
        }
        first_copy.push(copies.len() as u32);
    }
    Ok((copies, first_copy))
}

fn reads(scenario: &Scenario) -> Result<Vec<Read>> {
    let data = IdIndex::new("data", "data item", scenario.data.iter().map(|data| &data.id))?;
    let ids = scenario.compute_nodes.iter().map(|node| &node.id);
    IdIndex::new("compute_nodes", "compute node", ids)?;
    let mut reads = Vec::new();
    for (compute_node, node) in (0..).zip(&scenario.compute_nodes) {
        let place = || format!("compute_nodes[{compute_node}] ({})", quoted(&node.id));
        for id in &node.reads {
            reads.push(Read { data: data.find(id, place)?, compute_node });
        }
    }
    reads.sort_unstable();
    reads.dedup();
    Ok(reads)
}
