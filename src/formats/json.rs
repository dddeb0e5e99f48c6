//! Scenario files in JSON.

use std::{borrow::Cow, io::Read};

use json_comments::StripComments;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{
    Opened,
    json_fields::{Unknown, fields_of, with_misspelling},
    json_layout::TwoLevels,
    json_size,
    text::without_byte_order_mark,
};
use crate::{
    amount::{Amount, TOO_LARGE},
    error::{Error, Result},
    kind::Kind,
    wording::shortened,
};

const VERSION: i32 = 1;

#[derive(Deserialize)]
struct Header<'a> {
    #[serde(borrow)]
    version: Option<&'a RawValue>,
    #[serde(borrow)]
    kind: Option<&'a RawValue>,
}

/// The text with spaces for its comments, if it starts as an object or a list of objects does.
pub(super) fn as_json(text: &str) -> Option<Cow<'_, str>> {
    let starts_well = |text: &str| {
        let inside = text.trim_start().strip_prefix('[');
        inside.unwrap_or(text).trim_start().starts_with('{')
    };
    let text = without_byte_order_mark(text);
    let may_have_comments =
        text.contains("//") || text.contains("/*") || text.trim_start().starts_with('#');
    let mut plain = String::new();
    if may_have_comments && StripComments::new(text.as_bytes()).read_to_string(&mut plain).is_ok() {
        return starts_well(&plain).then_some(plain.into());
    }
    starts_well(text).then_some(text.into())
}

/// The `kind` of the scenario in `text`, if its version is one that can be read.
pub fn kind_of(text: &str) -> Result<String> {
    let Some(text) = &as_json(text).filter(|it| it.trim_start().starts_with('{')) else {
        let is_empty = without_byte_order_mark(text).trim().is_empty();
        return Err(Error::new(if is_empty {
            "the file is empty"
        } else {
            "this is not a scenario in JSON, DIMACS or hMETIS; `replicaflow convert` makes one from other formats"
        }));
    };
    let header: Header = serde_json::from_str(text).map_err(|error| located("", &error))?;
    let version = header.version.map(RawValue::get);
    let version = version
        .ok_or_else(|| Error::at("version", format!("missing; add \"version\": {VERSION}")))?;
    match version.parse::<Amount>() {
        Ok(number) if number == Amount::whole(VERSION) => {}
        Ok(number) if number > Amount::whole(VERSION) => {
            let cause =
                format!("{number} needs a newer Replicaflow; this one reads version {VERSION}");
            return Err(Error::at("version", cause));
        }
        _ => {
            return Err(Error::at(
                "version",
                format!("{} should be {VERSION}", shortened(version, 40)),
            ));
        }
    }
    let kind = header.kind.and_then(|kind| serde_json::from_str(kind.get()).ok());
    kind.ok_or_else(|| {
        Error::at("kind", "missing; name the problem, as in \"kind\": \"retrieval\"")
    })
}

/// Reads a scenario whose [`kind_of`] is `K`'s. It is not yet validated.
pub fn read<K: Kind>(text: &str) -> Result<Opened<K::Scenario>> {
    let text = &*as_json(text).unwrap_or(text.into());
    json_size::check(K::LIST_LIMITS, text)?;
    let mut unknown = Unknown::default();
    let mut note = |path: serde_ignored::Path| unknown.add(path.to_string().replace(".?", ""));
    let mut json = serde_json::Deserializer::from_str(text);
    let read =
        serde_path_to_error::deserialize(serde_ignored::Deserializer::new(&mut json, &mut note));
    let warnings = unknown.warnings(fields_of::<K::Scenario>);
    let scenario = read.map_err(|error| {
        with_misspelling(located(&error.path().to_string(), error.inner()), &warnings)
    })?;
    Ok(Opened { scenario, warnings })
}

pub(super) fn located(path: &str, error: &serde_json::Error) -> Error {
    let (line, column) = (error.line(), error.column());
    let message = error.to_string();
    let cause = match message.strip_suffix(&format!(" at line {line} column {column}")) {
        _ if error.is_eof() => "the file ends in the middle of its JSON",
        cause => cause.unwrap_or(&message),
    };
    let place = match path {
        "" | "." => format!("line {line}, column {column}"),
        path => format!("{} (line {line}, column {column})", shortened(path, 200)),
    };
    // Serde passes on only the words of a field's own error.
    let advice = if path.starts_with("arcs") && path.ends_with("capacity") {
        "; for an unlimited arc, leave it out"
    } else {
        ""
    };
    match shortened(cause, 200) {
        cause if cause.contains(TOO_LARGE) => Error::limit_at(place, cause + advice),
        cause => Error::at(place, cause),
    }
}

/// One line for each field and each item of a list, which reads and diffs well at any size.
pub fn write<K: Kind>(scenario: &K::Scenario) -> String {
    #[derive(Serialize)]
    struct File<'a, S> {
        version: i32,
        kind: &'static str,
        #[serde(flatten)]
        scenario: &'a S,
    }
    let mut bytes = Vec::new();
    File { version: VERSION, kind: K::NAME, scenario }
        .serialize(&mut serde_json::Serializer::with_formatter(&mut bytes, TwoLevels::default()))
        .expect("a scenario is plain data");
    bytes.push(b'\n');
    String::from_utf8(bytes).expect("JSON is UTF-8")
}
