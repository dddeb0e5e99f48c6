//! From any file's bytes to text. The page loads this, as a module of its own, only for a file that needs it.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::{Text, decode, workbook};
use crate::{error::Result, limits::check_size};

/// The detector is slow, and this many bytes from the first that is not ASCII are plenty.
const SAMPLE_BYTES: usize = 1 << 18;

/// One text, or one for each sheet of a workbook.
pub fn texts_in(name: &str, bytes: &[u8]) -> Result<Vec<Text>> {
    check_size(bytes.len() as u64)?;
    if let Some(text) = decode(bytes) {
        return Ok(vec![Text::new(name, text)]);
    }
    if workbook::is_workbook(bytes) {
        return workbook::sheets(name, bytes);
    }
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let end = bytes.len().min(start + SAMPLE_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start.saturating_sub(64)..end], end == bytes.len());
    let encoding = detector.guess(None, Utf8Detection::Deny);
    let text = encoding.decode_without_bom_handling(bytes).0;
    let warning = format!(
        "{name}: it is not UTF-8, so it was read as {}; if names look wrong, save it as UTF-8",
        encoding.name().replace("windows", "Windows"),
    );
    Ok(vec![Text { warnings: vec![warning], ..Text::new(name, text) }])
}
