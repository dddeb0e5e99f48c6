//! Writing a table as CSV that is safe to open in a spreadsheet.

/// Rows end in a line feed. A cell that a spreadsheet would run as a formula gets an apostrophe in
/// front, which keeps it text.
pub fn write_csv(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    write_rows(header, &mut rows.into_iter())
}

fn write_rows(header: &[&str], rows: &mut dyn Iterator<Item = Vec<String>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    let header = header.iter().map(|&name| name.to_owned()).collect();
    for row in std::iter::once(header).chain(rows) {
        writer.write_record(row.into_iter().map(as_text)).expect("a vector grows");
    }
    String::from_utf8(writer.into_inner().expect("a vector grows")).expect("the cells were text")
}

fn as_text(cell: String) -> String {
    let is_formula =
        cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula && !is_negative_number(&cell) { format!("'{cell}") } else { cell }
}

fn is_negative_number(cell: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    cell.strip_prefix('-').is_some_and(|size| size.splitn(2, '.').all(is_digits))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_stay_text_and_numbers_stay_numbers() {
        for (cell, written) in [
            ("=1+1", "'=1+1"),
            (" =1+1", "' =1+1"),
            ("+1", "'+1"),
            ("-1+1", "'-1+1"),
            ("-", "'-"),
            ("@SUM(A1)", "'@SUM(A1)"),
            ("\tx", "'\tx"),
            ("\rx", "\"'\rx\""),
            ("-3.5", "-3.5"),
            ("a-b", "a-b"),
            ("a,\"b\"\nc", "\"a,\"\"b\"\"\nc\""),
        ] {
            let text = write_csv(&["=id", "n"], [vec![cell.into(), "1".into()]]);
            assert_eq!(text, format!("'=id,n\n{written},1\n"));
        }
    }
}
