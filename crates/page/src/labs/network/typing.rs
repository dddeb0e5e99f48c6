//! Arcs that are typed or pasted as lines, such as `s a 16`.

use leptos::prelude::*;
use replicaflow::internal::{
    error::{Error, Result},
    formats::{
        notation::{Notation, Statement, name_key},
        tikz,
    },
    problems::network::{Arc, Network, Node, Scenario},
    wording::{capitalised, quoted},
};
use web_sys::{ClipboardEvent, KeyboardEvent};

use super::{
    edits::{self, Role},
    layout::places,
};
use crate::{
    forms::{Store, amount, new_id},
    lab::document::Document,
    scene::Place,
};

/// Each line looks through all the nodes and arcs. More than this is a file, for Open.
const MOST_LINES: usize = 500;

pub fn view(document: Document<Network>, on_added: impl Fn() + Copy + Send + 'static) -> AnyView {
    let (text, refusal) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let add = move |lines: String| match document
        .try_edit(|it| add_lines(it, &lines).map(|doubt| refusal.set(doubt)))
    {
        Ok(()) => {
            text.set(String::new());
            on_added();
        }
        Err(error) => {
            text.set(lines);
            refusal.set(capitalised(&format!("{error}.")));
        }
    };
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.shift_key() && !event.is_composing() {
            event.prevent_default();
            add(event_target_value(&event));
        }
    };
    let on_paste = move |event: ClipboardEvent| {
        let pasted = event.clipboard_data().and_then(|it| it.get_data("text/plain").ok());
        let is_whole = |it: &String| it.contains('\n') && event_target_value(&event).is_empty();
        if let Some(lines) = pasted.filter(is_whole) {
            event.prevent_default();
            add(lines);
        }
    };
    view! {
        <textarea
            class="lines"
            aria-label="Type arcs"
            placeholder="s a 16"
            spellcheck="false"
            autocapitalize="off"
            prop:value=move || text.get()
            on:keydown=on_key
            on:paste=on_paste
        ></textarea>
        <p class="refusal" role="alert" hidden=move || refusal.read().is_empty()>{move || refusal.get()}</p>
        <p class="hint">"From, to, capacity and any cost; then Enter. Flow goes from s to t, or type “supply a 4” and “demand b 4”."</p>
    }
    .into_any()
}

/// An arc that was there before takes the new numbers. Returns any doubt about the new names.
fn add_lines(scenario: &mut Scenario, text: &str) -> Result<String> {
    let text = tikz::as_notation(text)?;
    let lines: Vec<&str> = text.split(['\n', ';']).collect();
    if lines.len() > MOST_LINES {
        return Err(Error::new(format!("this takes {MOST_LINES} lines; open more as a file")));
    }
    let (old_nodes, old_arcs) = (scenario.nodes.len(), scenario.arcs.len());
    let mut notation = Notation::default();
    for (number, line) in (1..).zip(&lines) {
        let add = |all: Vec<_>| all.into_iter().try_for_each(|it| add(scenario, it, old_arcs));
        notation.statements(line).and_then(add).map_err(|error| match lines.len() {
            1 => error,
            _ => error.reworded(format!("line {number}: {error}")),
        })?;
    }
    // What was only ever typed is laid out afresh. A drawing stays as it was drawn.
    if scenario.nodes[..old_nodes].iter().any(|node| node.position.is_some()) {
        let all = places(scenario).into_iter().zip(&mut scenario.nodes);
        all.for_each(|(Place(place), node)| node.position = Some(place));
    }
    let ids = || scenario.nodes.iter().map(|node| &node.id);
    let doubt = ids().skip(old_nodes).find_map(|new| {
        let other = ids().find(|&id| id != new && id.eq_ignore_ascii_case(new))?;
        Some(format!("{} and {} look alike, but are two nodes.", quoted(new), quoted(other)))
    });
    Ok(doubt.unwrap_or_default())
}

fn add(scenario: &mut Scenario, statement: Statement, old_arcs: usize) -> Result<()> {
    match statement {
        Statement::Source(name) => set_role(scenario, &name, Role::Source)?,
        Statement::Sink(name) => set_role(scenario, &name, Role::Sink)?,
        Statement::Supply { node, amount: supply } => {
            let node = node_meant(scenario, &node)?;
            scenario.nodes[node].supply = amount(&supply)?;
            scenario.set_terminals(Default::default());
        }
        Statement::Arc { ends: [from, to], capacity, cost, is_undirected } => {
            let limit = |number: &str| match number {
                "∞" | "inf" => Ok(None),
                _ if number.starts_with('-') => Err(Error::new("a capacity cannot be negative")),
                _ => amount(number).map(Some),
            };
            let capacity = capacity.as_deref().map(limit).transpose()?;
            let cost = cost.as_deref().map(amount).transpose()?;
            let ends = [node_named(scenario, &from)?, node_named(scenario, &to)?];
            let [from, to] = ends.map(|node| scenario.nodes[node].id.clone());
            let old =
                scenario.arcs[..old_arcs].iter().position(|it| it.from == from && it.to == to);
            if old.is_none() {
                scenario.arcs.push(Arc { from, to, ..Arc::default() });
            }
            let position = old.unwrap_or(scenario.arcs.len() - 1);
            let arc = &mut scenario.arcs[position];
            (arc.capacity, arc.cost) = (capacity.unwrap_or(arc.capacity), cost.unwrap_or(arc.cost));
            arc.undirected |= is_undirected;
        }
    }
    Ok(())
}

fn set_role(scenario: &mut Scenario, name: &str, role: Role) -> Result<()> {
    node_meant(scenario, name).map(|node| edits::set_role(scenario, node, role))
}

/// As [`node_named`], but a slip of case does not make a node that no arc touches.
fn node_meant(scenario: &mut Scenario, name: &str) -> Result<usize> {
    let ids = || scenario.nodes.iter().map(|node| &node.id);
    let found =
        ids().position(|id| id == name).or(ids().position(|id| id.eq_ignore_ascii_case(name)));
    found.map_or_else(|| node_named(scenario, name), Ok)
}

fn node_named(scenario: &mut Scenario, name: &str) -> Result<usize> {
    let (key, ids) = (name_key(name), || scenario.nodes.iter().map(|node| &node.id));
    if let Some(node) =
        ids().position(|id| id == name).or_else(|| ids().position(|id| name_key(id) == key))
    {
        return Ok(node);
    }
    let node = scenario.nodes.len();
    let id = new_id(name, node, ids())?;
    scenario.nodes.push(Node { id, ..Node::default() });
    edits::take_role_from_name(scenario, node);
    Ok(node)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(texts: &[&str]) -> Result<String> {
        let mut scenario = Scenario::default();
        texts.iter().try_for_each(|text| add_lines(&mut scenario, text).map(drop))?;
        let arc = |it: &Arc| {
            format!("{}>{} {} {}", it.from, it.to, super::super::geometry::capacity(it), it.cost)
        };
        let arcs: Vec<_> = scenario.arcs.iter().map(arc).collect();
        Ok(format!("{:?} {}", scenario.terminals(), arcs.join("; ")))
    }

    #[test]
    fn lines_are_read_as_people_write_them() {
        let expected = r#"[["s"], ["t"]] s>a 16 0; a>t 2.5 3"#;
        for text in [
            "s a 16\na t 2.5 3",
            "s,a,16\r\na,t,2.5,3\r\n",
            "s -> a: 16; a→t 2.5 $3 # dear",
            "(s, a) 16\n\n(a, t)\t2.5\t3",
            "\\path (s) edge node {16} (a)\n  (a) edge node {2.5, 3} (t);",
        ] {
            assert_eq!(typed(&[text]).unwrap(), expected, "{text}");
        }
        assert_eq!(typed(&["s a 1", "a t inf 3", "s a 16", "a t 2.5"]).unwrap(), expected);
        assert_eq!(
            typed(&["1 2 4\n1 2 inf", "source 1", "sink 2"]).unwrap(),
            r#"[["1"], ["2"]] 1>2 4 0; 1>2 ∞ 0"#
        );
    }

    #[test]
    fn one_node_may_be_written_in_several_ways() {
        let expected = r#"[["Oslo"], ["t"]] Oslo>v1 16 0; v1>t 3 0"#;
        assert_eq!(typed(&["Oslo v1 11/16\nv_1 t 3", "source oslo"]).unwrap(), expected);
    }

    #[test]
    fn a_cost_alone_keeps_the_capacity() {
        assert!(typed(&["s a 16\na t $2", "s a $3"]).unwrap().ends_with("s>a 16 3; a>t ∞ 2"));
    }

    #[test]
    fn names_that_differ_only_in_case_are_pointed_out() {
        let doubt = |text| add_lines(&mut Scenario::default(), text).unwrap();
        assert_eq!(doubt("s A 1\na t 1"), r#""A" and "a" look alike, but are two nodes."#);
        assert_eq!(doubt("s a 1\na t 1"), "");
    }

    #[test]
    fn a_name_with_spaces_is_quoted() {
        assert!(typed(&["\"New York\" Boston 5"]).unwrap().ends_with("New York>Boston 5 0"));
    }

    #[test]
    fn a_bad_line_is_named() {
        for text in ["s a 1\ns", "s a 1\na b", "s a 1\na b 1 2 3", "s a 1\na b 1,5"] {
            assert!(typed(&[text]).unwrap_err().to_string().starts_with("line 2"), "{text}");
        }
    }
}
