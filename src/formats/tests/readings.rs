//! What graph files, files of bare numbers and workbooks are taken for, and how they are refused.

use serde_json::{Value, json};

use super::{
    open_bytes,
    writers::{archive, cells, xlsx_of, xlsx_rows},
};
use crate::formats::write_any;

/// The scenario, and its warnings in one text.
#[track_caller]
fn read(file: impl AsRef<[u8]>, kind: Option<&str>) -> (Value, String) {
    let opened = open_bytes(file.as_ref(), kind).unwrap();
    (serde_json::from_str(&write_any(opened.scenario)).unwrap(), opened.warnings.join("\n"))
}

#[test]
fn dot_has_defaults_chains_groups_and_directions() {
    let text = r#"/* a lecture */ strict digraph "G" { rankdir=LR; edge [capacity=2]
        s -> {a b} -> t:n; subgraph cluster_x { edge [capacity=9, dir=both]; a -> b }
        t -> c [dir=back]; s -> a [capacity="1" + "0"]; s -> t [style=invis] // layout
        b [capacity=1] }"#;
    let (scenario, warnings) = read(text, None);
    let arc = |from, to, capacity| json!({"from": from, "to": to, "capacity": capacity});
    let both = json!({"from": "a", "to": "b", "capacity": 9, "undirected": true});
    let arcs = [
        arc("s", "a", 10),
        arc("s", "b", 2),
        arc("a", "t", 2),
        arc("b", "t", 2),
        both,
        arc("c", "t", 2),
    ];
    assert_eq!(scenario["arcs"], json!(arcs));
    assert_eq!(scenario["nodes"][2], json!({"id": "b", "capacity": 1}));
    assert!(warnings.contains("left out as invisible"), "{warnings}");
    assert_eq!(read("digraph { s -> t [label=\"3/5\"] }", None).0["arcs"][0]["capacity"], 5);
}

#[test]
fn a_weight_is_a_cost_beside_demands() {
    let text = r#"<?xml version="1.0"?><graphml><key id="d" for="node" attr.name="demand"/>
        <key id="w" for="edge" attr.name="weight"><default>4</default></key>
        <graph edgedefault="undirected"><node id="R&amp;D"><data key="d">-2</data></node>
        <node id="b"><data key="d">2</data></node><edge source="R&amp;D" target="b"/></graph></graphml>"#;
    let (scenario, warnings) = read(text, None);
    assert_eq!(scenario["nodes"], json!([{"id": "R&D", "supply": 2}, {"id": "b", "supply": -2}]));
    assert_eq!(
        scenario["arcs"],
        json!([{"from": "R&D", "to": "b", "cost": 4, "undirected": true}])
    );
    assert!(warnings.contains("\"weight\" was read as the cost"), "{warnings}");
}

#[test]
fn bare_numbers_are_what_fits_all_of_them() {
    let tie = "3 3\n1 2 3\n2 3 1\n1 3 2\n";
    let refusal = open_bytes(tie.as_bytes(), None).unwrap_err().to_string();
    assert!(refusal.contains("--kind network") && refusal.contains("--kind workload"), "{refusal}");
    for (text, kind, expected) in [
        (tie, Some("network"), "network"),
        (tie, Some("workload"), "workload"),
        ("3 3\n1 2 30\n2 3 1\n1 3 2\n", None, "network"),
        ("2 4\n1 2 3\n3 4\n", None, "workload"),
    ] {
        assert_eq!(read(text, kind).0["kind"], expected, "{text}");
    }
    let (triangle, warnings) = read("3 3\n2 3\n1 3\n1 2\n", None);
    assert_eq!(triangle["queries"][0]["items"], json!(["1", "2"]));
    assert!(warnings.contains("METIS graph"), "{warnings}");
}

#[test]
fn a_workbook_passes_over_its_notes() {
    let notes = xlsx_rows(&[cells([&"Made in May"])]);
    let arcs = xlsx_rows(&[cells([&"From", &"To", &"Capacity"]), cells([&"s", &"t", &0.1234567])]);
    let (scenario, warnings) = read(xlsx_of(&[notes, arcs]), None);
    assert_eq!(scenario["arcs"][0]["capacity"], 0.123457);
    assert!(warnings.contains("a sheet was ignored") && warnings.contains("3.0e-7"), "{warnings}");
}

#[test]
fn a_refusal_speaks_of_the_file_that_the_user_has() {
    let refusals: [(&[u8], &str); _] = [
        (
            b"digraph {\n a -> b [capacity=lots] }",
            "line 2 (\"capacity\"): \"lots\" is not a number",
        ),
        (b"graph {\n\n a -> b }", "line 3: a graph's edges are written with --"),
        (b"digraph { a -> b", "the file ends where the graph needs }"),
        (b"<graphml><graph>\n<edge source='a'/>", "line 2: <edge> needs the attribute target"),
        (b"<?xml version='1.0'?><gexf/>", "this XML is \"gexf\""),
        (b"{\"links\": [{\"source\": 1}]}", "edge 1: it has no \"target\""),
        (b"{\"name\": 1}", "this JSON has \"name\""),
        (b"a b {'capacity': 3}\na {}", "line 2: expected an edge"),
        (b"4 5\n1 2 30\n2 4 10\n", "it promises 5 edges, but the file has 2"),
        (b"3 2\n1 2 30\n2 7 10\n", "line 3: \"7\" is not a node"),
        (b"Dear all", "starts no format"),
        (b" \n", "the file is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "this is not text"),
        (b"\xD0\xCF\x11\xE0", "save it as .xlsx"),
        (b"PK\x03\x04", "the workbook cannot be read"),
        (&archive(&[("a.csv", "")]), "this is an archive"),
    ];
    for (file, message) in refusals {
        let refusal = open_bytes(file, None).unwrap_err().to_string();
        assert!(refusal.contains(message), "{refusal} lacks {message}");
        assert!(!refusal.contains("hMETIS") && !refusal.contains("version"), "{refusal}");
    }
}

#[test]
fn a_books_notations_are_one_network() {
    for text in [
        "s -> v₁ 16\nv1 -> t 4",
        "s → v₁: 11/16\nv_1 → t: 4 / 4",
        "s v₁ 0/16\nv₁ t 0/4",
        "c(s,v₁) = 16\nc(v₁,t) = 4",
        "c(s,v₁)=16, c(v₁, t)=4",
        "(s, v₁, 16)\n(v₁, t, 4)",
        "(s, v₁, 16), (v₁, t, 4)",
        "Lecture 7: Maximum flow\rSource: s\r\rs -> v₁ : 16\rv₁ -> t : 4",
        "# Exercise\nFind the maximum flow from s to t.\n- s → v₁ (capacity 16)\n- v₁ → t (capacity 4)",
        "\\toprule\n\\textbf{From} & \\textbf{To} & \\textbf{Capacity}\n\\texttt{s} & v₁ & 16\nv₁ & t & 4",
        "Links:\nfrom,to,capacity,direction\ns,v₁,16,->\nv₁,t,4,->",
        "1. s → v₁ (16)\n• v₁ → t (4)",
        "\\begin{tabular}{llr}\nFrom & To & Capacity \\\\ \\hline\ns & v₁ & $16$ \\\\\n\\hline v₁ & t & 4",
        "\\draw[thick, -latex] (s) -- node {16} (v_1);\n\\draw[Stealth-] (t) -- node[xshift=-1] {4} (v_1);",
        "s→v₁ 16, v₁→t (4)",
        "s: v₁ 16\nv₁: t 4",
        "Homework 3\n\ns: v₁ 16\nv₁: t 4\nt:",
        "s → v₁ 16; v₁ → t 4",
        "Edge & Flow & Capacity \\\\\n$(s,v_1)$ & 2 & 16 \\\\[2pt]\n$v_1 \\to t$ & 2 & $\\mathbf{4}$",
        "from s to v₁ capacity 16\nfrom v₁ to t capacity 4",
        "s to v₁ 16\nt <- v₁ 4",
        "source s\nsink t\ns-v₁ 16\nv₁-t 4",
        "graph LR\n  s -->|16| v₁\n  v₁ -->|4| t",
        "\\begin{tabular}{llr}\nFrom & To & Capacity \\\\\n\\hline\n$s$ & $v_{1}$ & 16 \\\\\n$v_1 \\to t$ & 4\n\\end{tabular}",
        "\\node (s) at (0, 0) {$s$};\n\\draw[->] (s) -- node[above] {11/16} (v_1);\n\\draw[<-] (t) edge node {$4$} (v_1);",
    ] {
        let arcs = json!([{"from": "s", "to": "v₁", "capacity": 16}, {"from": "v₁", "to": "t", "capacity": 4}]);
        assert_eq!(read(text, None).0["arcs"], arcs, "{text}");
    }
}

/// Between them they use all that the readers of programs and of LaTeX know. Each is s to a 16, a to t 4.
pub(super) const SOURCES: [&str; 18] = [
    "g = {'s': {'a': 16}, 'a': {'t': 4}}\nprint(solve(g))",
    "main() { /* g.addEdge('s', 't', 1);\n g.addEdge('s', 't', 2); */ g.addEdge(new Edge('s', 'a', 16));\n// x; g.addEdge('s', 't', 3);\ng.addEdge('a', 't', 4); }",
    r"\draw (s) -- node {16} (a) -- node {\textbf{4}} (t); \draw[red] (s.center) -- (a.center);",
    "# Exercise\ngraph = {\n 's': {'a': 16},  # it's the source\n 'a': {'t': np.int64(4)}, 't': {},\n}",
    r#"{"s": {"a": {"capacity": 16}}, "a": {"t": {"capacity": 4}}}"#,
    "{'s': [('a', 16)], 'a': [['t', 4]], 't': []}",
    "cap = {('s', 'a'): 16, ('a', 't'): 4}",
    "[('s', 'a', {'capacity': 16}), ('a', 't', {'capacity': 4})]",
    "G = nx.DiGraph()\nG.add_edge('s', 'a', capacity=16)\nG.add_edges_from([\n  ('a', 't'),\n], capacity=4)",
    "G.add_nodes_from(['s'])\nG.add_weighted_edges_from([('s', 'a', 16), ('a', 't', 4)], weight='capacity')",
    "void addEdge(T u, T v, int c) {}\n  g.addEdge(\"s\", \"a\", 16); g.addEdge(\"a\", \"t\", 4); // (all)",
    r"\begin{tabular}{c|ccc} & $s$ & $a$ & $t$ \\ \hline $s$ & -- & 16 & 0 \\ a & 0 & 0 & \textbf{4} \\ t & 0 & 0 & 0 \end{tabular}",
    r"$\bordermatrix{ & s & a & t \cr s & 0 & 16 & 0 \cr a & 0 & 0 & 4 \cr t & 0 & 0 & 0 }$",
    "\\begin{tikzpicture}[->,\n auto]\n\\node (1) {$s$}; \\node (2) at (1.5, 0) {a};\n\\node (3) [right of=2] {t};\n\
     \\path (1) edge [bend left] node {16} (2) % top\n (2) edge[\"4\"] (3.west);\n\\draw[dashed] (1,2) -- (1,-2);",
    r"\tikzset{pre/.style={<-, shorten >=-1pt}} \path (a) edge[pre] node {16} (s) edge node {4} (t);",
    r"\draw (s) -- node {16} (a) .. controls (1,1) and (2,1) .. (t) node[midway] {$3/4$};",
    "\\tikzstyle{back} = [<-]\n\\foreach \\t/\\to/\\c in {a/s/16,\n t/a/4}\n \\path[back] (\\t) -- node {$\\c$} (\\to);",
    r"\foreach \u/\v/\c in {{s/a/16}, {a/t/4}} { \draw[-{Stealth[length=2mm]}] (\u) to node {\c} (\v); }",
];

#[test]
fn programs_and_latex_give_one_network() {
    let arcs =
        json!([{"from": "s", "to": "a", "capacity": 16}, {"from": "a", "to": "t", "capacity": 4}]);
    for text in SOURCES {
        for end in ["\n", "\r\n", "\r"] {
            assert_eq!(read(text.replace('\n', end), None).0["arcs"], arcs, "{text}");
        }
    }
    let matrix =
        read(r"\begin{pmatrix} 0 & 3 & 2 \\ 0 & 0 & \infty \\ 0 & 0 & 0 \end{pmatrix}", None).0;
    assert_eq!(matrix["arcs"][2], json!({"from": "1", "to": "2"}));
    let program = "G = nx.Graph()\nG.add_node(1, demand=-2)\nG.add_node(2, demand=2)\nG.add_edge(1, 2, weight=3)";
    let scenario = read(program, None).0;
    assert_eq!(scenario["arcs"], json!([{"from": "1", "to": "2", "cost": 3, "undirected": true}]));
    assert_eq!(scenario["nodes"][0]["supply"], 2);
    let program = "G.add_edge(1, 2, capacity=1)\nG.add_edge(2, 3, capacity=1)\nv, f = nx.maximum_flow(G, 1, 2)";
    assert_eq!(read(program, None).0["sink"], "2");
    assert_eq!(
        read("0: 1 10, 2 5\n1: 2 4", None).0["arcs"][1],
        json!({"from": "0", "to": "2", "capacity": 5})
    );
    let table = r"\begin{tabular}{ll} Block & Disks \\ \hline b\_1 & R\&D, e \end{tabular}";
    assert_eq!(read(table, None).0["buckets"], json!([{"id": "b_1", "disks": ["R&D", "e"]}]));
}

#[test]
fn what_only_looks_like_a_network_is_refused() {
    for (text, cause) in [
        (
            "A firm ships from a mill in Oslo to a shop in Bergen.\nThe road from Oslo to Voss has capacity 16 crates a day.",
            "starts no format",
        ),
        ("Block A is on disk 1 and disk 2\nBlock B is on disk 2 and disk 3", "starts no format"),
        (r#"{"d1": {"latency": 3}, "d2": {"latency": 5}}"#, "this JSON has"),
        ("{'d1': 3}", "a dictionary is read if"),
        (
            "Arc Lower Capacity\ns -> a 2 10",
            "line 2: \"s -> a 2 10\" has a number that its heading",
        ),
        ("G.add_edge(1, 2)\nG[1][2]['capacity'] = 7", "line 2: this changes the graph"),
        ("G.add_edge(1, 2)\nG.remove_edge(1, 2)", "line 2: this changes the graph"),
        ("G.add_edge(1, 2)\nH.add_edge(1, 2)", "several graphs"),
        ("G = nx.Graph()\nG.add_edge(1, 2)\nG.add_edge(2, 1)", "line 3: networkx would"),
        (
            "\\draw (s) -- node {1} (t);\n\\only<1>{\\draw (s) -- node {1} (a);}",
            "line 2: of a TikZ picture, only",
        ),
        (
            "\\node (s) {}; \\node (t) {};\n\\draw (s) -- node {1} (t); \\arc{t}{s}{2}",
            "line 2: of a TikZ picture, only",
        ),
        (r"\begin{tikzpicture} \graph { s -> t }; \end{tikzpicture}", "of a TikZ picture, only"),
        (
            &r"\begin{tikzpicture} \draw (s) -- node {1} (t); \end{tikzpicture}".repeat(2),
            "a second picture",
        ),
        ("for v in vs:\n  G.add_edge('s', v, capacity=1)", "line 2: \"v\" is computed"),
        ("{'s': {'a': (1, 2, 3)}, 'a': {}}", "edge 1: \"3\" follows"),
        ("\\node (s) {s};\n\\draw (s) -- (t);", "line 2: an arc should join"),
        (r"\foreach \i in {1,...,4} \draw (s) -- node {1} (\i);", "write it out"),
        ("\\draw (s) -- node {1} (t);\ns & t & 1 \\\\", "line 2: there is a table"),
    ] {
        let refusal = open_bytes(text.as_bytes(), None).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal} lacks {cause}");
    }
}

#[test]
fn supplies_may_be_written_beside_the_arcs() {
    for text in [
        "b(1) = 4\nb(2) = −4\n1 2 5 3",
        "1 2 5 3\nsupply 1 4\ndemand 2 4",
        "1 2 $3 5\nb(1) = 4, b(2) = -4",
        "1 → 2 (3€, 5)\nsupply 1 4\ndemand 2 4",
        "$1 \\to 2$ & \\$3 & 5\nsupply 1 4\ndemand 2 4",
        "from to cost capacity\n1 2 3 5\nb(1) = 4\nb(2) = -4",
        "arc & cost & capacity \\\\\n$(1,2)$ & 3 & 5\nb(1) = 4\nb(2) = -4",
        "1 -> 2: cost 3, capacity 5\nb(1) = 4\nb(2) = -4",
        "1 -> 2, capacity 5, $3 per unit\nb(1) = 4\nb(2) = -4",
        "\\item $1 \\to 2$: capacity $5$, cost $3$\nb(1) = 4\nb(2) = -4",
        "i j c_ij u_ij\n1 2 3 5\nb(1) = 4\nb(2) = -4",
        "i,j,c_ij,u_ij\n1,2,3,5\n\nNode,Supply\n1,4\n2,-4",
    ] {
        let scenario = read(text, None).0;
        assert_eq!(
            scenario["arcs"],
            json!([{"from": "1", "to": "2", "capacity": 5, "cost": 3}]),
            "{text}"
        );
        assert_eq!(scenario["nodes"][1], json!({"id": "2", "supply": -4}), "{text}");
    }
    let refusal = open_bytes(b"b(1) = 4\n1 2 (2,4)", None).unwrap_err().to_string();
    assert!(refusal.contains("line 2") && refusal.contains("books differ"), "{refusal}");
}

#[test]
fn a_price_is_never_a_capacity() {
    let arcs = json!([{"from": "s", "to": "a", "cost": 4}, {"from": "a", "to": "t", "capacity": 6, "cost": 2}]);
    assert_eq!(read("s a $4\na t $2 6", None).0["arcs"], arcs);
}

#[test]
fn a_books_line_that_could_be_misread_is_refused() {
    for (line, cause) in [
        ("a t 3/2", "more flow than capacity"),
        ("a t 1 000", "a space within a number"),
        ("a t $1 $2", "two costs"),
        ("a -> t 2 cost, 4 capacity", "should be like"),
        ("d(t) = 4", "nor a supply"),
    ] {
        let text = format!("s -> a 1\n{line}");
        let refusal = open_bytes(text.as_bytes(), None).unwrap_err().to_string();
        assert!(refusal.contains("line 2") && refusal.contains(cause), "{refusal}");
    }
}
