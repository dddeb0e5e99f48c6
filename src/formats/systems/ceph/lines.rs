//! Ceph's text: placement groups, pools and the OSD map. Each line tells by itself what it is.

use super::{
    Pg, Pool, Reader,
    pools::{Set, pg_id},
    tree::{self, Tree},
};
use crate::{
    error::Result,
    formats::systems::{
        draft::Draft,
        sections::{Place, Section, is_number},
    },
};

/// The first words of the lines that say nothing of the placement.
const CHATTER: &str = "version stamp last_osdmap_epoch last_pg_scan dumped sum * OSD_STAT osdstat \
    TOTAL MIN/MAX epoch created modified flags crush_version full_ratio backfillfull_ratio \
    nearfull_ratio min_compat_client require_osd_release stretch_mode_enabled stretch_bucket_count \
    degraded_stretch_mode recovering_stretch_mode stretch_mode_bucket allow_crimson pg_temp \
    primary_temp blocklist blacklist range removed_snaps removed_snaps_queue snap";

pub fn writes(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    match words[..] {
        ["pool", ..] => pool(line, Place::default()).is_some(),
        ["pg_upmap_items", id, _] => pg_id(id).is_some(),
        ["fsid", uuid] => uuid.len() == 36 && uuid.matches('-').count() == 4,
        _ => tree::is_header(&words) || pg(&words, None, Place::default()).is_some(),
    }
}

/// "[2,NONE,0]", and what follows it.
fn set(word: &str) -> Option<(Set, &str)> {
    let (inside, after) = word.strip_prefix('[')?.split_once(']')?;
    let osd =
        |it: &str| if it == "NONE" { Some(None) } else { it.parse().ok().map(super::pools::osd) };
    Some((inside.split(',').filter(|_| !inside.is_empty()).map(osd).collect::<Option<_>>()?, after))
}

/// Old timestamps hold a space, so only the columns before them can be found by counting.
fn pg<'a>(words: &[&str], bytes_at: Option<usize>, place: Place<'a>) -> Option<Pg<'a>> {
    let id = pg_id(words.first()?)?;
    let mut sets = (0..words.len()).filter(|&at| words[at].starts_with('['));
    let (up_at, acting_at) = (sets.next()?, sets.next()?);
    let ((up, _), (acting, after)) = (set(words[up_at])?, set(words[acting_at])?);
    let state =
        words[1..up_at].iter().find(|it| it.starts_with(|it: char| it.is_ascii_lowercase()))?;
    let primary = after.strip_prefix('p').or(words.get(acting_at + 1).copied())?;
    let primary = if primary == "NONE" { None } else { super::pools::osd(primary.parse().ok()?) };
    let bytes = bytes_at.map_or(Some(0), |at| words.get(at)?.parse().ok())?;
    Some(Pg { id, state: (*state).into(), up, acting, primary, bytes, place })
}

fn pool<'a>(line: &str, place: Place<'a>) -> Option<(u32, Pool<'a>)> {
    let (number, rest) = line.strip_prefix("pool ")?.split_once(" '")?;
    let replicated = rest.split_once("' replicated ");
    let (name, rest) = replicated.or(rest.split_once("' erasure "))?;
    let words: Vec<&str> = rest.split_whitespace().collect();
    let after = |key: &str| words.windows(2).find(|it| it[0] == key).map(|it| it[1]);
    let count = |key| after(key)?.parse().ok();
    let pool = Pool {
        name: name.into(),
        is_coded: replicated.is_none(),
        size: count("size")?,
        min_size: count("min_size")?,
        rule: count("crush_rule").or(count("crush_ruleset"))?,
        pg_count: count("pg_num")?,
        profile: after("profile").unwrap_or_default().into(),
        stripe_width: count("stripe_width").or(replicated.map(|_| 0))?,
        place,
    };
    Some((number.parse().ok()?, pool))
}

impl<'a> Reader<'a> {
    pub(super) fn lines(&mut self, section: &Section<'a>, draft: &mut Draft<'a>) -> Result<()> {
        let (mut tree, mut bytes_at, mut are_totals_next) = (None::<Tree>, None, false);
        for (place, line) in section.lines() {
            let words: Vec<&str> = line.split_whitespace().collect();
            let cut = |what: &str| place.cut_short(&format!("this {what} is incomplete"));
            if let Some((tree, id)) = tree.as_mut().zip(words[0].parse().ok()) {
                tree.row(id, line, &words, place, self)?;
                continue;
            }
            tree.take().into_iter().for_each(|it| it.finish(draft));
            match words[..] {
                _ if tree::is_header(&words) => tree = Some(Tree::new(line, place, draft)),
                ["PG" | "PG_STAT" | "pg_stat", ..] => {
                    bytes_at = words.iter().position(|it| it.eq_ignore_ascii_case("bytes"));
                }
                [id, ..] if pg_id(id).is_some() => {
                    self.pgs.push(
                        pg(&words, bytes_at, place).ok_or_else(|| cut("placement group's line"))?,
                    );
                    are_totals_next = true;
                }
                ["pool", _, name, ..] if name.starts_with('\'') => {
                    let (number, pool) =
                        pool(line.trim_start(), place).ok_or_else(|| cut("pool's line"))?;
                    self.add_pool(number, pool)?;
                }
                [first, ..] if first.starts_with("pg_upmap") => {
                    self.upmap(&words).ok_or_else(|| cut("entry"))?
                }
                [name, ..] if name.starts_with("osd.") => {
                    self.state(&words, place).ok_or_else(|| cut("OSD's line"))?
                }
                ["fsid", fsid] => self.set_fsid(fsid, place)?,
                ["require_min_compat_client", release] => self.set_oldest_client(release),
                ["max_osd", _] => self.map.lists_upmaps = true,
                // `pg dump` ends with the totals of each pool and OSD.
                [first, _, _, ..] if are_totals_next && (is_number(first) || first == "pool") => {}
                _ if CHATTER.split_whitespace().any(|it| it == words[0]) => {}
                _ => draft.pass_over(place, line)?,
            }
        }
        tree.into_iter().for_each(|it| it.finish(draft));
        Ok(())
    }

    fn state(&mut self, words: &[&str], place: Place<'a>) -> Option<()> {
        let [name, state @ ("up" | "down"), _, "weight", weight, ..] = *words else { return None };
        let number = name.strip_prefix("osd.")?.parse().ok()?;
        self.states.insert(number, (place, state == "up", weight.parse().ok()?));
        Some(())
    }

    fn upmap(&mut self, words: &[&str]) -> Option<()> {
        let [table, id, value] = *words else { return None };
        let osds = || {
            set(value)?
                .0
                .into_iter()
                .map(|it| it.or(Some(i32::MAX as u32)))
                .collect::<Option<Vec<_>>>()
        };
        let entry = self.map.upmaps.entry(id.into()).or_default();
        match table {
            "pg_upmap" => entry.set = osds()?,
            "pg_upmap_items" => {
                entry.items = osds().filter(|it| it.len() % 2 == 0)?.as_chunks().0.to_vec()
            }
            _ => entry.primary = Some(value.parse().ok()?),
        }
        self.map.lists_upmaps = true;
        Some(())
    }
}
