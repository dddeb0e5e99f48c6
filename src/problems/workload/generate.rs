//! The paper's workloads: each query is a connected piece of a graph over the items.

use rand::{RngExt, SeedableRng, seq::IndexedRandom};
use serde::Deserialize;

use super::{Item, MOST_PARTITIONS, Query, Scenario};
use crate::{amount::Amount, kind::Random};

const COLUMNS_PER_TABLE: usize = 15;
const JOINS_PER_TABLE: usize = 5;
/// The rows of TPC-H's six larger tables at scale factor 25, in thousands.
const TPCH_ROWS: [i64; 6] = [150_000, 37_500, 20_000, 5_000, 3_750, 250];
/// Widths in bytes, as of flags, keys, dates, decimals, names and comments.
const TPCH_WIDTHS: [i64; 12] = [1, 4, 4, 4, 4, 8, 8, 10, 25, 44, 101, 187];

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Schema {
    /// A random graph with `density` edges for each item.
    Random,
    /// A tree of tables. A table's key is linked to its columns, and to its parent's key.
    Snowflake,
    /// A snowflake whose columns have sizes in GB, as skewed as those of TPC-H.
    Tpch,
}

/// The default is the paper's. Numbers that are out of range are brought into it.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default)]
pub struct Recipe {
    pub schema: Schema,
    pub items: usize,
    pub queries: usize,
    pub smallest_query: usize,
    pub largest_query: usize,
    pub density: usize,
    /// The capacity is such that one copy of everything fills this many partitions.
    pub filled: u32,
    pub partitions: u32,
    pub seed: u64,
}

impl Default for Recipe {
    fn default() -> Self {
        Self {
            schema: Schema::Random,
            items: 1000,
            queries: 4000,
            smallest_query: 3,
            largest_query: 11,
            density: 20,
            filled: 20,
            partitions: 40,
            seed: 0,
        }
    }
}

pub fn generate(recipe: &Recipe) -> Scenario {
    let random = &mut Random::seed_from_u64(recipe.seed);
    let count = recipe.items.clamp(1, 100_000);
    let mut neighbours = vec![Vec::new(); count];
    for (first, second) in edges(recipe, count, random) {
        neighbours[first].push(second);
        neighbours[second].push(first);
    }
    let items = items(recipe.schema, count, random);
    let largest = recipe.largest_query.clamp(1, 50);
    let query = |_| {
        let size = random.random_range(recipe.smallest_query.clamp(1, largest)..=largest);
        let chosen = connected(&neighbours, size, random);
        Query {
            items: chosen.into_iter().map(|it| items[it].id.clone()).collect(),
            ..Query::default()
        }
    };
    let queries = (0..recipe.queries.min(100_000)).map(query).collect();
    let partitions = Some(recipe.partitions.clamp(1, MOST_PARTITIONS));
    let scenario = Scenario { partitions, items, queries, ..Scenario::default() };
    // Unequal sizes cannot fill partitions to the brim.
    let spare_percent = if recipe.schema == Schema::Tpch { 2 } else { 0 };
    let capacity = Some(scenario.capacity_to_fill(recipe.filled.max(1), spare_percent));
    Scenario { capacity, ..scenario }
}

/// Small workloads get narrow tables, so that they still have several.
fn columns_per_table(items: usize) -> usize {
    (items / (JOINS_PER_TABLE + 1)).clamp(2, COLUMNS_PER_TABLE)
}

fn edges(recipe: &Recipe, count: usize, random: &mut Random) -> Vec<(usize, usize)> {
    if recipe.schema == Schema::Random {
        let edge = |_| (random.random_range(0..count), random.random_range(0..count));
        return (0..count * recipe.density.clamp(1, 50)).map(edge).collect();
    }
    let columns = columns_per_table(count);
    // A join is listed several times, or few queries would grow beyond their first table.
    let link = |item| match (item / columns, item % columns) {
        (table, 0) => vec![(item, (table - 1) / JOINS_PER_TABLE * columns); columns / 2],
        (table, _) => vec![(item, table * columns)],
    };
    (1..count).flat_map(link).collect()
}

fn items(schema: Schema, count: usize, random: &mut Random) -> Vec<Item> {
    let (columns, mut rows) = (columns_per_table(count), TPCH_ROWS[0]);
    let item = |item: usize| {
        if schema == Schema::Random {
            return Item { id: format!("d{}", item + 1), ..Item::default() };
        }
        let (table, column) = (item / columns, item % columns);
        let mut item = Item { id: format!("t{}.{column}", table + 1), ..Item::default() };
        if schema == Schema::Tpch {
            if table > 0 && column == 0 {
                rows = TPCH_ROWS[random.random_range(0..TPCH_ROWS.len())];
            }
            // A millionth of a gigabyte is a thousand bytes.
            let width = TPCH_WIDTHS.choose(random).filter(|_| column > 0).unwrap_or(&4);
            item.size = Amount::from_millionths(rows * width);
        }
        item
    };
    (0..count).map(item).collect()
}

/// Grows from a random item along random edges, to `size` items or as far as the edges reach.
fn connected(neighbours: &[Vec<usize>], size: usize, random: &mut Random) -> Vec<usize> {
    let (mut chosen, mut frontier) = (Vec::new(), vec![random.random_range(0..neighbours.len())]);
    while chosen.len() < size && !frontier.is_empty() {
        let item = frontier.swap_remove(random.random_range(0..frontier.len()));
        if !chosen.contains(&item) {
            chosen.push(item);
            frontier.extend(&neighbours[item]);
        }
    }
    chosen.sort_unstable();
    chosen
}
