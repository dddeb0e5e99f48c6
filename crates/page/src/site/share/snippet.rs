//! The HTML that a writer pastes.

/// An attribute without a value has "".
pub type Attributes = Vec<(&'static str, String)>;

/// The `div` keeps Markdown from reading the inside as text.
pub fn element(script: &str, attributes: &Attributes, scenario: Option<&str>) -> String {
    let attribute = |(name, value): &(&str, String)| match value.as_str() {
        "" => format!(" {name}"),
        value => format!(" {name}={}", quoted(value)),
    };
    let attributes: String = attributes.iter().map(attribute).collect();
    // A name could otherwise close the script.
    let inside = scenario.map_or(String::new(), |text| {
        format!("<script type=\"application/json\">\n{}</script>", text.replace('<', "\\u003c"))
    });
    format!(
        "<script type=\"module\" src={}></script>\n<div><replica-flow{attributes}>{inside}</replica-flow></div>",
        quoted(script)
    )
}

pub fn frame(address: &str, title: &str) -> String {
    format!(
        "<iframe src={} title={} loading=\"lazy\" style=\"width: 100%; height: 720px; border: 0\"></iframe>",
        quoted(address),
        quoted(title)
    )
}

fn quoted(value: &str) -> String {
    let value = value.replace('&', "&amp;").replace('<', "&lt;").replace('\n', "&#10;");
    if value.contains('"') {
        format!("'{}'", value.replace('\'', "&#39;"))
    } else {
        format!("\"{value}\"")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_cannot_leave_their_place() {
        let attributes = vec![("settings", r#"{"seed":1}"#.into()), ("loop", String::new())];
        let html = element("r.js", &attributes, Some(r#"{"id":"</script>"}"#));
        assert!(html.contains(r#"<replica-flow settings='{"seed":1}' loop>"#));
        assert!(html.contains(r#"{"id":"\u003c/script>"}</script>"#));
        assert!(
            frame("a?b&c", r#""'<"#).starts_with(r#"<iframe src="a?b&amp;c" title='"&#39;&lt;'"#)
        );
    }
}
