//! Writes a table as spreadsheets, databases and terminals do.

use std::io::{Cursor, Write};

use zip::{ZipWriter, write::SimpleFileOptions};

/// The header comes first.
pub type Rows = [Vec<String>];

pub fn cells<const N: usize>(cells: [&dyn ToString; N]) -> Vec<String> {
    cells.iter().map(|cell| cell.to_string()).collect()
}

pub fn lines(rows: &Rows, separator: &str) -> String {
    rows.iter().map(|row| row.join(separator) + "\n").collect()
}

fn map(rows: &Rows, change: impl Fn(usize, &str) -> String) -> Vec<Vec<String>> {
    let row = |row: &Vec<String>| row.iter().enumerate().map(|(at, it)| change(at, it)).collect();
    rows.iter().map(row).collect()
}

pub fn csv(rows: &Rows, separator: &str) -> String {
    let quote = |_, cell: &str| match cell.contains(separator) {
        true => format!("\"{cell}\""),
        false => cell.to_owned(),
    };
    lines(&map(rows, quote), separator)
}

fn padded(rows: &Rows) -> Vec<Vec<String>> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap();
    map(rows, |column, cell| format!(" {cell:0$} ", width(column)))
}

/// The header's line, a rule, and the other lines.
fn framed(rows: &Rows, [side, bar, dash, cross]: [&str; 4]) -> [String; 3] {
    let rows = padded(rows);
    let line = |row: &Vec<String>| format!("{side}{}{side}\n", row.join(bar));
    let dashes: Vec<_> = rows[0].iter().map(|cell| dash.repeat(cell.chars().count())).collect();
    let corner = if side.is_empty() { "" } else { cross };
    let rule = format!("{corner}{}{corner}\n", dashes.join(cross));
    [line(&rows[0]), rule, rows[1..].iter().map(line).collect()]
}

pub fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Each sheet is the XML of its rows, and then of any `mergeCells`. Style 1 is struck through, 2 has five digits, and 3 is a date.
pub fn xlsx_of(sheets: &[String]) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |write: &dyn Fn(usize) -> String| (1..=sheets.len()).map(write).collect::<String>();
    let link = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{KINDS}/{kind}" Target="{target}"/>"#)
    };
    let listed = each(&|id| format!(r#"<sheet name="S{id}" sheetId="{id}" r:id="r{id}"/>"#));
    let links = each(&|id| link(id, "worksheet", &format!("worksheets/{id}.xml")));
    let top = link(0, "officeDocument", "xl/workbook.xml");
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>
        <fonts><font></font><font><strike/></font></fonts><cellXfs><xf numFmtId="0" fontId="0"/>
        <xf numFmtId="0" fontId="1"/><xf numFmtId="164" fontId="0"/><xf numFmtId="14" fontId="0"/></cellXfs></styleSheet>"#;
    let mut parts = vec![
        ("xl/styles.xml".into(), styles.into()),
        ("_rels/.rels".to_owned(), format!("<Relationships>{top}</Relationships>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{KINDS}"><sheets>{listed}</sheets></workbook>"#),
        ),
    ];
    parts.extend((1..).zip(sheets).map(|(id, rows)| {
        let (rows, merges) = rows.split_at(rows.find("<mergeCells").unwrap_or(rows.len()));
        let xml = format!("<worksheet><sheetData>{rows}</sheetData>{merges}</worksheet>");
        (format!("xl/worksheets/{id}.xml"), xml)
    }));
    archive(&parts.iter().map(|(name, xml)| (&**name, &**xml)).collect::<Vec<_>>())
}

pub fn xlsx_rows(rows: &Rows) -> String {
    let rows = map(rows, |_, cell| match cell.parse::<f64>() {
        Ok(_) => format!("<c><v>{cell}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
    });
    rows.iter().map(|row| format!("<row>{}</row>", row.concat())).collect()
}

/// From the XML of one sheet's rows.
pub fn ods_of(rows: &str) -> Vec<u8> {
    let table = format!(r#"<table:table table:name="S1">{rows}</table:table>"#);
    archive(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &format!("<office:spreadsheet>{table}</office:spreadsheet>")),
    ])
}

pub fn ods_rows(rows: &Rows) -> String {
    let rows = map(rows, |_, cell| {
        let value = match cell.parse::<f64>() {
            Ok(_) => format!(r#"office:value-type="float" office:value="{cell}""#),
            Err(_) => r#"office:value-type="string""#.into(),
        };
        format!("<table:table-cell {value}><text:p>{cell}</text:p></table:table-cell>")
    });
    rows.iter().map(|row| format!("<table:table-row>{}</table:table-row>", row.concat())).collect()
}

/// The table's file, in every way that it may be saved or printed.
pub fn every_way(rows: &Rows) -> Vec<Vec<u8>> {
    let count = rows.len() - 1;
    let [head, rule, body] = framed(rows, ["", "|", "-", "+"]);
    let psql = format!("{head}{rule}{body}({count} rows)\n\n");
    let [head, rule, body] = framed(rows, ["|", "|", "-", "+"]);
    let mysql = format!("{rule}{head}{rule}{body}{rule}{count} rows in set (0.00 sec)\n");
    let [head, rule, body] = framed(rows, ["│", "│", "─", "┼"]);
    let boxed = format!("{rule}{head}{rule}{body}{rule}");
    let record = |row: &Vec<String>| {
        let fields = rows[0].iter().zip(row).map(|(name, cell)| format!("{name:?}: {cell:?}"));
        format!("{{{}}}", fields.collect::<Vec<_>>().join(", "))
    };
    let texts = [
        csv(rows, ","),
        csv(rows, ";").replace('\n', "\r\n"),
        csv(rows, "\t"),
        format!("Here it is:\n\n```csv\n{}```\n", csv(rows, ",")),
        framed(rows, ["|", "|", "-", "|"]).concat(),
        lines(&padded(rows), " "),
        format!("[{}]", rows[1..].iter().map(record).collect::<Vec<_>>().join(",\n")),
        psql,
        mysql,
        boxed,
    ];
    let wide = format!("\u{FEFF}{}", csv(rows, "\t"));
    let wide = wide.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let others = [wide, xlsx_of(&[xlsx_rows(rows)]), ods_of(&ods_rows(rows))];
    texts.into_iter().map(String::into_bytes).chain(others).collect()
}
