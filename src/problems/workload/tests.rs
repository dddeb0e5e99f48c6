use super::*;
use crate::{formats, problems::narration::*, testing::replay};
#[test]
fn tell() {
    for job in std::env::var("TELL").unwrap().split(' ') {
        let (path, name) = job.split_once(':').unwrap();
        let scenario =
            formats::read::<Workload>(&std::fs::read_to_string(path).unwrap()).unwrap().scenario;
        if std::env::var("CANON").is_ok() {
            std::fs::write(path, formats::write::<Workload>(&scenario)).unwrap();
        }
        let algorithm = crate::problems::algorithm_named::<Workload>(Some(name)).unwrap();
        let run = replay::<Workload>(&scenario, algorithm, &Settings::DEFAULT).unwrap();
        println!("== {job}");
        for frame in &run.frames {
            println!(
                "{}",
                Workload::explain(&run.problem, algorithm, frame).narration.replace('\u{1}', "")
            );
        }
        let c = Workload::conclude(&run.problem, run.frames.last().unwrap());
        println!("-> {} / {}", c.headline, c.detail);
    }
}
