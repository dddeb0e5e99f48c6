//! Workbooks as untidy as people keep them.

use super::{open_bytes, writers::xlsx_of};
use crate::{error::Result, problems::AnyScenario};

/// Rows end in `/`, and cells in `|`. A cell that starts with `~` is struck through, one with `0:` shows
/// five digits, and one with `@` is a date. A row that starts with `_` is hidden.
fn sheet(rows: &str, merged: &[&str]) -> String {
    let cell = |cell: &str| {
        let mut styled =
            (1..).zip(["~", "0:", "@"]).filter_map(|(id, it)| Some((id, cell.strip_prefix(it)?)));
        match styled.next().unwrap_or((0, cell)) {
            (_, "") => "<c></c>".into(),
            (id, it) if id > 0 && it.parse::<u32>().is_ok() => {
                format!(r#"<c s="{id}"><v>{it}</v></c>"#)
            }
            (id, it) => format!(r#"<c s="{id}" t="inlineStr"><is><t>{it}</t></is></c>"#),
        }
    };
    let row = |row: &str| {
        let cells: String = row.trim_start_matches('_').split('|').map(cell).collect();
        format!(r#"<row hidden="{}">{cells}</row>"#, row.starts_with('_'))
    };
    let merged: String = merged.iter().map(|it| format!(r#"<mergeCell ref="{it}"/>"#)).collect();
    format!("{}<mergeCells>{merged}</mergeCells>", rows.split('/').map(row).collect::<String>())
}

/// "a=d,e b=e; d@x:2 e@x:3", and the warnings.
fn read(sheets: &[String]) -> Result<(String, String)> {
    let opened = open_bytes(&xlsx_of(sheets), None)?;
    let AnyScenario::Retrieval(scenario) = opened.scenario else { panic!("{opened:?}") };
    let buckets = scenario.buckets.iter().map(|it| format!("{}={}", it.id, it.disks.join(",")));
    let disks = scenario
        .disks
        .iter()
        .map(|it| format!("{}@{}:{}", it.id, it.site.as_deref().unwrap_or(""), it.access_ms));
    let [buckets, disks] = [buckets.collect::<Vec<_>>(), disks.collect()].map(|it| it.join(" "));
    Ok((format!("{buckets}; {disks}"), opened.warnings.join("\n")))
}

const DISKS: &str = "Disk|Site|Read time (ms)/d1|x|2/e1|x|3";
const WHOLE: &str = "a=d1,e1 b=e1 c=e1,d1; d1@x:2 e1@x:3";

#[test]
fn untidy_replica_lists_are_read_as_their_owner_sees_them() {
    for (rows, merged, warning) in [
        ("Block|Disk/a|d1/|e1/b|e1/c|e1/|d1", &["A2:A3", "A5:A6"][..], ""),
        (
            "Title//||Block|Held on||Owner/|||1st|2nd/||a|d1|e1|HR/||b|e1||HR/||c|e1|d1|Ops",
            &["C3:C4", "D3:E3", "F3:F4"],
            "\"Owner\" was not used",
        ),
        (
            "Block|Copy 1|Copy 2/a|d1|e1/~old|d1|e1/b|e1|~d1/c|e1|d1",
            &[],
            "struck through was left out, in 2 rows from row 3",
        ),
        (
            "Block|Primary|Mirror/Finance data/a|d1|e1/b|E1|TBD/Subtotal|2/c|e1|d1//Source: an export",
            &[],
            "a title or a note, like 1 other",
        ),
        (
            "Block|Disk|MB/a|d1|1/a|e1|1/a Total||2/b|e1|1/c|e1|1/c|d1|1/Total||5/Average||1",
            &[],
            "row of totals, like 2 others",
        ),
        (
            "Block|Oslo|Rome/a|d1 (new)|e1/b|none|e1/c|e1|d1",
            &[],
            "\"Oslo\" and \"Rome\" name disks",
        ),
        ("Block|Oslo disk|Rome disk/a|d1|e1/b||e1/c|e1|d1", &[], ""),
        (
            "#|Chunk ref|Stored on|No. of copies/1|a|d1; e1|2/2|b|e1|1/_3|c|e1 &#47; d1|2",
            &[],
            "hidden or filtered out, 1 row",
        ),
    ] {
        let (read, warnings) = read(&[sheet(rows, merged), sheet(DISKS, &[])]).unwrap();
        assert_eq!(read, WHOLE, "{rows}");
        assert!(warnings.contains(warning), "{rows}: {warnings}");
    }
}

#[test]
fn tables_are_found_side_by_side_and_across_sheets() {
    let beside = "Block|Copy 1|Copy 2||Disk|Site|Avg read ms/a|d1|e1||d1|x|2/b|e1|||e1|x|3/c|e1|d1";
    assert_eq!(read(&[sheet(beside, &[])]).unwrap().0, WHOLE);
    let spaced = "Block|Copy 1||Copy 2|Note/a|d1||e1/b|e1/c|e1||d1|new";
    assert_eq!(read(&[sheet(spaced, &[]), sheet(DISKS, &[])]).unwrap().0, WHOLE);

    let disks = sheet(
        "Drive|Location|Speed/||ms per block|TB/d1|x|2|8/e1||3|8",
        &["A1:A2", "B1:B2", "C1:D1", "B3:B4"],
    );
    let by_site = ["Block|Disk/a|d1/c|d1", "Block|Disk/a|e1/b|e1/c|e1"].map(|it| sheet(it, &[]));
    assert_eq!(
        read(&[&by_site[..], &[disks]].concat()).unwrap().0,
        "a=d1,e1 c=d1,e1 b=e1; d1@x:2 e1@x:3"
    );
    let versions = ["Block|Disk/a|d1/b|e1", "Block|Disk/a|e1/b|e1"].map(|it| sheet(it, &[]));
    assert!(read(&versions).unwrap_err().to_string().contains("--sheet"));
    let versions = ["Block|Disks/a|d e/b|e f", "Block|Disks/a|d f/b|e d"].map(|it| sheet(it, &[]));
    assert!(read(&versions).unwrap_err().to_string().contains("--sheet"));

    let grid = sheet("|Block|d1|e1|Total/|a|x|x|2/|b||X|1/|Total|1|2", &[]);
    assert_eq!(read(&[grid, sheet(DISKS, &[])]).unwrap().0, "a=d1,e1 b=e1; d1@x:2 e1@x:3");
}

#[test]
fn sheets_are_matched_by_the_disks_that_they_name() {
    let list = sheet("Block|Copy 1|Copy 2/a|d1|e1/b|e1/c|e1|d1", &[]);
    let assets = sheet("Asset tag|Room|Read time per block (ms)/d1|x|2/e1|x|3", &[]);
    let (placed, warnings) = read(&[list, assets]).unwrap();
    assert_eq!(placed, WHOLE);
    assert!(warnings.contains("\"Asset tag\" names the disks"), "{warnings}");

    let list = sheet("Block|Where|Owner/a|Disk 1, Disk 2|Ann/b|Disk 2|Raj", &[]);
    let disks = sheet("Disk|Latency/Disk 1|2/Disk 2|3", &[]);
    assert_eq!(read(&[list, disks]).unwrap().0, "a=Disk 1,Disk 2 b=Disk 2; Disk 1@:2 Disk 2@:3");
}

#[test]
fn what_a_spreadsheet_made_of_a_name_is_undone_or_told() {
    let (placed, _) = read(&[sheet("Block|Disk/00021|d/0:21|e", &[])]).unwrap();
    assert!(placed.starts_with("00021=d,e;"), "{placed}");
    let (_, warnings) = read(&[sheet("Block|Disk/021|1-2/21|@46023", &[])]).unwrap();
    assert!(
        warnings.contains("\"021\" and \"21\" look alike")
            && warnings.contains("\"2026-01-01\" was read as a name"),
        "{warnings}"
    );
}

#[test]
fn a_refusal_names_the_sheet_and_the_cell_that_are_at_fault() {
    let refusal = |rows| read(&[sheet(rows, &[]), sheet(DISKS, &[])]).unwrap_err().to_string();
    let unknown = refusal("|Block|Copy 1|Copy 2/|a|d1|f1/|b|g1|e1");
    assert!(
        unknown.ends_with(
            "row 2, column D (\"Copy 2\"): \"f1\" is not in the disk table; nor is \"g1\""
        ),
        "{unknown}"
    );
    assert!(refusal("Thing|Colour/a|red/b|blue").contains("sheet \"S1\""));
}
