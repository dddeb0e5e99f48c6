//! Generates the JSON Schema from the kinds' scenario types, whose doc comments are its descriptions.
//! A test keeps `www/schema/scenario-1.json` equal to it, so no build needs schemars.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, generate::SchemaSettings, json_schema};
use serde_json::{Value, json};

use crate::{
    amount::Amount,
    kind::most_entries,
    limits::MOST_ID_LENGTH,
    problems::{KINDS, schemas},
};

/// The largest amount that survives being read as a float.
const LARGEST: f64 = 9_223_372_036_854.775;

/// A field that may be negative says so with a `minimum` of its own.
impl JsonSchema for Amount {
    fn schema_name() -> Cow<'static, str> {
        "amount".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": "number", "minimum": 0, "maximum": LARGEST})
    }
}

pub fn schema() -> Value {
    let settings = SchemaSettings::draft2020_12().with(|it| it.inline_subschemas = true);
    let mut definitions = serde_json::Map::new();
    for (kind, limits, scenario) in schemas(&mut settings.into_generator()) {
        let mut scenario = scenario.to_value();
        tighten(&mut scenario);
        let fields = scenario["properties"].as_object_mut().unwrap();
        for (name, list) in fields.iter_mut().filter(|(_, field)| field["type"] == "array") {
            list["maxItems"] = most_entries(limits, name).into();
        }
        for shared in ["$schema", "version", "kind", "title", "description"] {
            fields.insert(shared.into(), true.into());
        }
        definitions.insert(kind.into(), scenario);
    }
    let branch = |kind: &&str| {
        json!({
            "if": {"required": ["kind"], "properties": {"kind": {"const": kind}}},
            "then": {"$ref": format!("#/$defs/{kind}")},
        })
    };
    json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Replicaflow scenario, version 1",
        "description": "A problem of placing or retrieving replicated data. Replicaflow also checks \
            what a schema cannot: that ids are unique and refer to something, and that amounts have \
            at most six decimal places.",
        "type": "object",
        "required": ["version", "kind"],
        "properties": {
            "$schema": {"description": "Where an editor finds this schema.", "type": "string"},
            "version": {"description": "Of the format.", "const": 1},
            "kind": {"description": "The problem.", "enum": KINDS},
            "title": {"description": "A short name.", "type": "string"},
            "description": {"description": "What the scenario shows.", "type": "string"},
        },
        "allOf": KINDS.iter().map(branch).collect::<Vec<_>>(),
        "$defs": definitions,
    })
}

/// Adds what holds in every kind: unknown fields are mistakes, an optional field is left out rather
/// than null, and every text is an id.
fn tighten(schema: &mut Value) {
    let Some(rules) = schema.as_object_mut() else { return };
    let is_nullable = rules.remove("nullable").is_some();
    let first_type =
        rules.get("type").map(|types| types.get(0).unwrap_or(types).clone()).unwrap_or_default();
    if !is_nullable && !first_type.is_null() {
        rules.insert("type".into(), first_type.clone());
    }
    // Validators know neither "uint32" nor its like.
    rules.remove("format");
    if first_type == "string" {
        rules.insert("minLength".into(), 1.into());
        rules.insert("maxLength".into(), MOST_ID_LENGTH.into());
    }
    if let Some(Value::Object(fields)) = rules.get_mut("properties") {
        fields.values_mut().for_each(tighten);
        rules.insert("additionalProperties".into(), false.into());
    }
    // In a list, null stands for something that is missing.
    if let Some(Value::Object(item)) = rules.get_mut("items") {
        item.insert("nullable".into(), true.into());
    }
    for inner in ["items", "additionalProperties"] {
        rules.get_mut(inner).into_iter().for_each(tighten);
    }
}
