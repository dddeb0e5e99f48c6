//! The amounts in a drawing's edge labels: "5", "3/5", "(5, 2)" or "cap=5, cost=2".

use super::Graph;
use crate::{error::Result, formats::tables::looks_like_a_number, wording::quoted};

/// Each amount's attribute and value.
fn amounts(label: &str) -> Vec<(&str, &str)> {
    let inside = label.trim_matches(['(', ')', '[', ']', ' ']);
    let parts = inside.split([',', ';', '\n']).flat_map(|it| it.split("\\n")).map(str::trim);
    let parts: Vec<&str> = parts.take(9).collect();
    let named = parts.iter().map(|part| part.split_once(['=', ':']));
    if let Some(named) = named.collect::<Option<Vec<_>>>() {
        return named.into_iter().map(|(name, value)| (name.trim(), value)).collect();
    }
    let after_flow = |text| str::rsplit(text, '/').next().unwrap_or(text);
    match parts[..] {
        // "1,000" is one number.
        [capacity, cost]
            if (inside.contains(", ") || cost.len() != 3)
                && looks_like_a_number(cost.trim_start_matches('$')) =>
        {
            vec![("capacity", after_flow(capacity)), ("cost", cost)]
        }
        _ => vec![("capacity", after_flow(inside))],
    }
}

impl Graph {
    /// Turns the labels into attributes, unless the edges have capacities of their own.
    pub(super) fn read_labels(&mut self) -> Result<()> {
        let has_capacities = self.edges.columns.keys().any(|name| name.contains("cap"));
        let labels = ["label", "xlabel"].into_iter().find_map(|name| self.edges.column(name));
        let labels = labels.filter(|_| !has_capacities).unwrap_or_default();
        let has_amount = |label: &&&str| {
            amounts(label).iter().any(|(_, value)| value.trim().starts_with(char::is_numeric))
        };
        let Some(example) = labels.iter().find(has_amount) else { return Ok(()) };
        // Some tools write a weight as the label too.
        if self.edges.column("weight").is_some_and(|weights| weights == labels) {
            return Ok(());
        }
        let meanings: Vec<_> = amounts(example)
            .iter()
            .map(|(name, value)| format!("{name} {}", value.trim()))
            .collect();
        self.warnings.push(format!(
            "a label such as {} was read as {}",
            quoted(example),
            quoted(&meanings.join(", "))
        ));
        let labels: Vec<String> = labels.into_iter().map(Into::into).collect();
        for (edge, label) in labels.iter().enumerate().filter(|(_, label)| !label.is_empty()) {
            amounts(label)
                .into_iter()
                .try_for_each(|(name, value)| self.edges.set(edge, name, value))?;
        }
        Ok(())
    }
}
