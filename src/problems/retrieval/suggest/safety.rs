//! Copies for the buckets that are unreadable, or that one failure would lose.

use std::ops::Range;

use super::{Edit, Idea};
use crate::{
    error::Result,
    problems::retrieval::{Scenario, problem::holders},
    wording::counted,
};

/// Every bucket counts, queried or not. Buckets and disks go by their positions in the scenario.
pub(super) struct Survey<'a> {
    scenario: &'a Scenario,
    /// The disks that are online, with those of a site together.
    online: Vec<usize>,
    unreadable: Vec<usize>,
    /// The buckets that have one disk online, each with that disk.
    on_one_disk: Vec<(usize, usize)>,
    /// The buckets whose online disks all have the same site, each with one of those disks. Empty if
    /// there is nowhere else.
    at_one_site: Vec<(usize, usize)>,
}

impl<'a> Survey<'a> {
    pub fn new(scenario: &'a Scenario) -> Result<Self> {
        let disks = &scenario.disks;
        let mut online: Vec<usize> = (0..disks.len()).filter(|&it| !disks[it].offline).collect();
        online.sort_by_key(|&disk| (&disks[disk].site, disk));
        let (unreadable, on_one_disk, at_one_site) = Default::default();
        let mut survey = Self { scenario, online, unreadable, on_one_disk, at_one_site };
        for (bucket, holders) in holders(scenario)?.into_iter().enumerate() {
            let mut holders =
                holders.iter().map(|&it| it as usize).filter(|&it| !disks[it].offline);
            let Some(first) = holders.next() else {
                survey.unreadable.push(bucket);
                continue;
            };
            if holders.clone().all(|disk| disk == first) {
                survey.on_one_disk.push((bucket, first));
            }
            if survey.site_of(first).is_some()
                && holders.all(|it| disks[it].site == disks[first].site)
            {
                survey.at_one_site.push((bucket, first));
            }
        }
        Ok(survey)
    }

    /// Where the disk's site stands in `online`, if it has one and there are disks elsewhere.
    fn site_of(&self, disk: usize) -> Option<Range<usize>> {
        let site = |disk: usize| &self.scenario.disks[disk].site;
        let start = self.online.partition_point(|&other| site(other) < site(disk));
        let end = self.online.partition_point(|&other| site(other) <= site(disk));
        (site(disk).is_some() && end - start < self.online.len()).then_some(start..end)
    }

    /// A copy of each bucket away from its disk's site, or failing that from its disk. The other
    /// disks take turns.
    fn spread(&self, exposed: &[(usize, usize)]) -> Edit {
        let (disks, count) = (&self.scenario.disks, self.online.len());
        let copy = |(turn, &(bucket, disk)): (usize, &(usize, usize))| {
            let key = |disk: usize| (&disks[disk].site, disk);
            let own = self.online.partition_point(|&other| key(other) < key(disk));
            let avoided = self.site_of(disk).unwrap_or(own..own + 1);
            let offset = turn.checked_rem(count - avoided.len())?;
            let is_past = offset >= avoided.start;
            Some((bucket, self.online[if is_past { offset + avoided.len() } else { offset }]))
        };
        Edit::copying(self.scenario, exposed.iter().enumerate().filter_map(copy))
    }

    pub fn restorations(&self) -> Vec<Idea> {
        let copies = self.unreadable.iter().copied().zip(self.online.iter().copied().cycle());
        let edit = Edit::copying(self.scenario, copies);
        Vec::from_iter(idea("Restore", edit, "from a backup, as no copy is online"))
    }

    pub fn protections(&self) -> Vec<Idea> {
        let (disks, sites) = (self.spread(&self.on_one_disk), self.spread(&self.at_one_site));
        let sites = if sites == disks { Edit::default() } else { sites };
        let disks = idea("Copy", disks, "so that no disk's failure loses data");
        disks
            .into_iter()
            .chain(idea("Copy", sites, "so that no site's failure loses data"))
            .collect()
    }

    pub fn told(&self) -> String {
        let have = |count: usize, what: &str| {
            format!(
                "{} {} {what}.",
                counted(count, "bucket"),
                if count == 1 { "has" } else { "have" }
            )
        };
        match (self.unreadable.len(), self.on_one_disk.len(), self.at_one_site.len()) {
            (0, 0, 0) => "No single disk's failure loses data.".into(),
            (0, 0, count) => have(count, "no copy at a second site"),
            (0, count, _) => have(count, "only one copy online"),
            _ if self.online.is_empty() => "No disk is online.".into(),
            (count, ..) => have(count, "no copy online"),
        }
    }
}

fn idea(verb: &str, edit: Edit, why: &str) -> Option<Idea> {
    let buckets = counted(edit.copies.len(), "bucket");
    let sentence = format!("{verb} {buckets} {why}: {}.", edit.copies_told());
    (!edit.copies.is_empty()).then_some(Idea { sentence, edit })
}
