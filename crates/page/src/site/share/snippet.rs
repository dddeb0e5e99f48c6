//! What a writer pastes.

/// An attribute without a value has "".
pub type Attributes = Vec<(&'static str, String)>;

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Html,
    /// It may pass through a template engine, and allows no script inside an element.
    Markdown,
    Mdx,
}

/// A picture for readers without scripts.
pub struct Still {
    pub address: String,
    pub description: String,
}

impl Language {
    /// The `div` keeps Markdown from making a paragraph of the element. With the usual panels, it also
    /// holds the element's room, so that the page does not jump when the script arrives.
    pub fn element(
        self,
        script: &str,
        attributes: &Attributes,
        scenario: Option<&str>,
        still: Option<&Still>,
    ) -> String {
        let room = match self {
            _ if attributes.iter().any(|it| it.0 == "panels") => "",
            Self::Mdx => " style={{ minHeight: 570 }}",
            Self::Html => r#" style="min-height: 570px""#,
            // Docusaurus reads it as MDX, which refuses a style in text.
            Self::Markdown => "",
        };
        let (mut attributes, mut inside) = (self.attributes(attributes), String::new());
        match (scenario, self) {
            // A name could otherwise close the script.
            (Some(text), Self::Html) => {
                inside = format!(
                    "<script type=\"application/json\">\n{}</script>",
                    text.replace('<', "\\u003c")
                );
            }
            (Some(text), _) => {
                let line: String = text.lines().map(str::trim).collect();
                attributes += &format!(" scenario={}", self.quoted(&line));
            }
            (None, _) => {}
        }
        if let Some(Still { address, description }) = still {
            inside +=
                &format!("<img alt={} src={} />", self.quoted(description), self.quoted(address));
        }
        // React runs a script that it renders only if that is `async`, and Docusaurus renders Markdown too.
        let loading = if self == Self::Html { "" } else { " async" };
        let gap = if self == Self::Html { "\n" } else { "\n\n" };
        format!(
            "<script type=\"module\"{loading} src={}></script>{gap}<div{room}><replica-flow{attributes}>{inside}</replica-flow></div>",
            self.quoted(script)
        )
    }

    pub fn frame(self, address: &str, title: &str) -> String {
        let style = match self {
            Self::Mdx => r#"{{ width: "100%", height: 720, border: 0 }}"#,
            _ => r#""width: 100%; height: 720px; border: 0""#,
        };
        let (address, title) = (self.quoted(address), self.quoted(title));
        format!("<iframe src={address} title={title} loading=\"lazy\" style={style}></iframe>")
    }

    fn attributes(self, attributes: &Attributes) -> String {
        let attribute = |(name, value): &(&str, String)| match value.as_str() {
            "" => format!(" {name}"),
            value => format!(" {name}={}", self.quoted(value)),
        };
        attributes.iter().map(attribute).collect()
    }

    /// MDX reads character references in a quoted value as HTML does.
    fn quoted(self, value: &str) -> String {
        let mut value = value.replace('&', "&amp;").replace('<', "&lt;").replace('\n', "&#10;");
        if self != Self::Html {
            // Jekyll, Hugo and Vue would run these.
            value = value.replace("{{", "{&#123;").replace("{%", "{&#37;");
        }
        if value.contains('"') {
            format!("'{}'", value.replace('\'', "&#39;"))
        } else {
            format!("\"{value}\"")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Language::*;

    #[test]
    fn names_cannot_leave_their_place() {
        let attributes = vec![("settings", r#"{"seed":1}"#.into()), ("loop", String::new())];
        let scenario = Some("{\n  \"id\": \"</script>{{'\"\n}");
        let html = Html.element("r.js", &attributes, scenario, None);
        assert!(html.contains(r#"<replica-flow settings='{"seed":1}' loop>"#));
        assert!(html.contains(r#""\u003c/script>{{'""#));
        for language in [Markdown, Mdx] {
            let text = language.element("r.js", &attributes, scenario, None);
            assert!(text.contains(r#" scenario='{"id": "&lt;/script>{&#123;&#39;"}'>"#), "{text}");
        }
        assert!(
            Html.frame("a?b&c", r#""'<"#)
                .starts_with(r#"<iframe src="a?b&amp;c" title='"&#39;&lt;'"#)
        );
    }
}
