//! The JSON Schema says what the reader does, and misspelt fields are pointed out.

use serde_json::Value;

use super::{STORED, assert_refused};
use crate::{
    Options,
    formats::{kind_of, schema::schema},
    solve,
};

/// The schema's objects for a kind: the scenario's, under "", and those of its lists' entries.
fn objects<'a>(schema: &'a Value, kind: &str) -> Vec<(&'a str, &'a Value)> {
    let scenario = &schema["$defs"][kind];
    let lists = scenario["properties"].as_object().unwrap().iter();
    let entries = lists.map(|(name, list)| (name.as_str(), &list["items"]));
    entries.filter(|(_, entry)| entry["type"] == "object").chain([("", scenario)]).collect()
}

#[test]
fn the_published_schema_is_the_generated_one() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/www/schema/scenario-1.json");
    let generated = format!(
        "{:#}
",
        schema()
    );
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(path, &generated).unwrap();
    }
    let published: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    assert!(published == schema(), "it is out of date: run UPDATE=1 cargo test schema");
}

#[test]
fn the_schema_requires_what_the_reader_does() {
    let schema = schema();
    for text in STORED {
        let kind = kind_of(text).unwrap();
        for (list, object) in objects(&schema, &kind) {
            let fields = object["properties"].as_object().unwrap().iter();
            for (field, _) in fields.filter(|(_, rule)| rule.is_object()) {
                let mut scenario: Value = serde_json::from_str(text).unwrap();
                let owner = if list.is_empty() { &mut scenario } else { &mut scenario[list][0] };
                owner.as_object_mut().unwrap().remove(field);
                let error = solve(&scenario.to_string(), &Options::default()).err();
                let is_needed = error.is_some_and(|it| it.to_string().contains("missing field"));
                let required = object["required"].as_array().unwrap();
                assert_eq!(
                    required.contains(&field.as_str().into()),
                    is_needed,
                    "{kind} {list} {field}"
                );
            }
        }
    }
}

#[test]
fn a_misspelt_field_is_named_with_the_nearest_known_one() {
    let [_, _, _, retrieval, _, tree, ..] = STORED;
    let warnings = |old, new| {
        solve(&retrieval.replace(old, new), &Options::default()).unwrap().warnings().to_vec()
    };
    assert_eq!(warnings("\"title\"", "\"$schema\""), [""; 0]);
    assert!(warnings("load_ms", "load")[0].ends_with("did you mean \"load_ms\"?"));
    assert!(warnings("query", "qeury")[0].ends_with("did you mean \"query\"?"));
    assert_eq!(
        warnings("cell", "colour"),
        ["the field \"buckets.0.colour\" is not known, and was ignored, here and in 1 other place"]
    );
    assert_refused(
        &retrieval.replace("access_ms", "acess_ms"),
        "\"disks.0.acess_ms\" is not known",
    );
    assert_refused(&retrieval.replace("buckets", "Buckets"), "did you mean \"buckets\"?");
    assert_refused(&tree.replace("storage_cost", "storageCost"), "\"nodes.1.storageCost\"");
}
