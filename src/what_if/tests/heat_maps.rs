use super::*;
use crate::{
    kind::measure::solved,
    problems::retrieval::{Algorithm, Scenario, generate::*},
};

fn grid(size: u32) -> Scenario {
    let (allocation, shape, load) = (Allocation::Random, Shape::Range, Load::Natural);
    generate(&Recipe { size, experiment: 5, allocation, shape, load, buckets: None, seed: 0 })
}

fn heat_maps(scenario: &Scenario) -> (Vec<HeatMap>, String) {
    let pick = |row| if let Row::HeatMap(it) = row { Some(it) } else { None };
    ask(&formats::write::<Retrieval>(scenario), "fast", Question::HeatMaps, pick)
}

#[test]
fn each_cell_is_the_mean_over_every_position_of_its_range() {
    let mut scenario = grid(4);
    scenario.buckets.retain(|bucket| bucket.cell.is_some_and(|[row, _]| row < 3));
    scenario.buckets.reverse();
    scenario.query = None;
    let mut everywhere = scenario.clone();
    let all_disks: Vec<_> = scenario.disks.iter().map(|disk| disk.id.clone()).collect();
    everywhere.buckets.iter_mut().for_each(|bucket| bucket.disks.clone_from(&all_disks));
    let response = |scenario: &Scenario, corner, size| {
        let query = Some(wraparound_range(corner, size, [3, 4]).into_iter().map(cell_id).collect());
        let outcome = solved::<Retrieval>(
            &Scenario { query, ..scenario.clone() },
            Algorithm::PushRelabel,
            &Settings::DEFAULT,
        );
        outcome.unwrap().answer.unwrap().response_ms.millionths() as f64
    };

    let (maps, closing) = heat_maps(&scenario);
    let cells = wraparound_range([0, 0], [3, 4], [3, 4]);
    for &[row, column] in &cells {
        let size = [row + 1, column + 1];
        let ratio =
            |&corner| response(&scenario, corner, size) / response(&everywhere, corner, size);
        let expected = 100.0 * (cells.iter().map(ratio).sum::<f64>() / 12.0 - 1.0);
        assert!(
            (maps[0].excess[row as usize][column as usize] - expected).abs() < 1e-6,
            "{size:?}"
        );
    }
    assert!(maps[0].mean_excess > 0.0 && closing.contains("all 144 ranges"), "{closing}");
}

#[test]
fn one_periodic_copy_on_five_equal_disks_is_always_ideal() {
    let mut scenario = grid(5);
    scenario.disks.truncate(5);
    let model = scenario.disks[0].clone();
    for disk in &mut scenario.disks {
        (disk.access_ms, disk.load_ms) = (model.access_ms, model.load_ms);
    }
    scenario.buckets.iter_mut().for_each(|bucket| bucket.disks.truncate(1));
    let (maps, closing) = heat_maps(&scenario);
    let is_ideal: Vec<_> = maps.iter().map(|map| map.ideal_queries == 100.0).collect();
    assert_eq!(is_ideal, [false, true, true, false]);
    assert!(closing.ends_with("orthogonal and dependent, 0% above it on average."), "{closing}");

    scenario.disks.iter_mut().for_each(|disk| disk.offline = true);
    assert!(heat_maps(&scenario).0.iter().all(|map| map.reason.is_some()));
}
