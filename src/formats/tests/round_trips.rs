//! A random scenario, written in every shape, reads back as itself.

use std::collections::{BTreeMap, BTreeSet};

use proptest::{prelude::*, sample::Index};

use super::{
    open_bytes,
    writers::{cells, every_way, lines},
};
use crate::{
    amount::Amount,
    formats::{dot_out, write},
    problems::{
        AnyScenario,
        network::{Arc, Network, Node, Scenario},
    },
    testing::seeded,
};

/// From, to and capacity, with the nodes counted from 0.
type Edge = (usize, usize, i32);

/// The first node, the last, and a path between them are always there.
fn edges() -> impl Strategy<Value = (usize, Vec<Edge>)> {
    (3..9_usize).prop_flat_map(|nodes| {
        let pairs = prop::collection::btree_map((0..nodes, 0..nodes), 1..60_i32, 0..14);
        pairs.prop_map(move |mut pairs| {
            pairs.retain(|(from, to), _| from != to);
            (1..nodes).for_each(|to| _ = pairs.entry((to - 1, to)).or_insert(7));
            (nodes, pairs.into_iter().map(|((from, to), size)| (from, to, size)).collect())
        })
    })
}

#[track_caller]
fn network_in(file: &[u8], kind: Option<&str>) -> Scenario {
    match open_bytes(file, kind).map(|it| it.scenario) {
        Ok(AnyScenario::Network(network)) => network,
        other => panic!("{}\ngave {other:?}", String::from_utf8_lossy(file)),
    }
}

/// Each file with the names that it gives the nodes, and whether only its kind can settle it.
fn network_files(nodes: usize, edges: &[Edge], style: Index) -> Vec<(Vec<u8>, Vec<String>, bool)> {
    let named = |name: &dyn Fn(usize) -> String| (0..nodes).map(name).collect::<Vec<_>>();
    let prefix = style.get(&["n", "v_", "Köln", "host-"]);
    let names = named(&|node| format!("{prefix}{node}"));
    let [from_0, from_1] = [0, 1].map(|first| named(&|node| (node + first).to_string()));
    let rows = |names: &[String]| -> Vec<_> {
        edges.iter().map(|(from, to, size)| cells([&names[*from], &names[*to], size])).collect()
    };
    let each = |write: &dyn Fn(&str, &str, &str) -> String| -> Vec<String> {
        rows(&names).iter().map(|row| write(&row[0], &row[1], &row[2])).collect()
    };
    let header = style.get(&[
        ["From", "To", "Capacity"],
        ["src", "dst", "cap"],
        ["Sources", "Targets", "Capacities"],
        ["u", "v", "weight"],
        ["from_city", "to_city", "link_bandwidth"],
    ]);
    let table = [vec![header.map(Into::into).into()], rows(&names)].concat();
    let mut matrix = vec![vec!["0".to_owned(); nodes]; nodes];
    edges.iter().for_each(|&(from, to, size)| matrix[from][to] = size.to_string());
    let labelled =
        matrix.iter().zip(&names).map(|(row, id)| [vec![id.clone()], row.clone()].concat());
    let labelled: Vec<_> =
        [[&[String::new()], &names[..]].concat()].into_iter().chain(labelled).collect();
    let listed: Vec<_> = matrix.iter().map(|row| format!("[{}]", row.join(", "))).collect();

    let dot = |attribute: &str| {
        let edges = each(&|from, to, size| format!("{from:?} -> {to:?} [{attribute}={size}];\n"));
        format!("digraph {{\n{}}}", edges.concat())
    };
    let graphml = each(&|from, to, size| {
        format!(r#"<edge source="{from}" target="{to}"><data key="d0">{size}</data></edge>"#)
    });
    let key = r#"<key id="d0" for="edge" attr.name="capacity"/>"#;
    let links = each(&|from, to, size| {
        format!(r#"{{"source": "{from}", "target": "{to}", "capacity": {size}}}"#)
    });
    let with_names = [
        dot("capacity"),
        dot("label"),
        format!("<graphml>{key}<graph>{}</graph></graphml>", graphml.concat()),
        format!(r#"{{"directed": true, "links": [{}]}}"#, links.join(",")),
        each(&|from, to, size| format!("{from} {to} {{'capacity': {size}}}\n")).concat(),
        lines(&rows(&names), " "),
        lines(&rows(&names), ","),
        lines(&labelled, ","),
        lines(&labelled, "\t"),
    ];
    let count = edges.len();
    let dimacs =
        lines(&rows(&from_1), " ").lines().map(|arc| format!("a {arc}\n")).collect::<String>();
    let with_numbers = [
        (format!("p max {nodes} {count}\nn 1 s\nn {nodes} t\n{dimacs}"), &from_1),
        (lines(&matrix, " "), &from_0),
        (lines(&matrix, ","), &from_0),
        (format!("{nodes}\n{}", lines(&matrix, " ")), &from_0),
        (format!("graph = [{}]", listed.join(",\n")), &from_0),
        (format!("{nodes}\n{count}\n{}", lines(&rows(&from_0), " ")), &from_0),
        (format!("{nodes} {count} 1 {nodes}\n{}", lines(&rows(&from_1), " ")), &from_1),
    ];
    let contest = format!("{nodes} {count}\n{}", lines(&rows(&from_1), " "));
    let files = every_way(&table).into_iter().chain(with_names.map(String::into_bytes));
    files
        .map(|file| (file, names.clone(), false))
        .chain(with_numbers.map(|(text, names)| (text.into(), names.clone(), false)))
        .chain([(contest.into(), from_1.clone(), true)])
        .collect()
}

fn variant() -> impl Strategy<Value = Scenario> {
    let limit = || prop::option::of((0..9_000_000_i64).prop_map(Amount::from_millionths));
    let arcs = prop::collection::vec((limit(), 0..9_i32, any::<bool>()), 30);
    let nodes = prop::collection::vec((limit(), -5..5_i32), 9);
    (edges(), arcs, nodes, 0..3).prop_map(|((count, edges), arcs, nodes, form)| {
        let id = |node: usize| format!("a \"{node}\\");
        let node = |(index, &(capacity, supply)): (usize, &(_, i32))| Node {
            id: id(index),
            supply: Amount::whole(if form == 0 { 0 } else { supply * 2 + 1 }),
            capacity,
            position: None,
        };
        let arc = |(&(from, to, _), (capacity, cost, undirected)): (&Edge, _)| Arc {
            from: id(from),
            to: id(to),
            capacity,
            cost: Amount::whole(cost),
            lower: Amount::ZERO,
            undirected,
        };
        let mut scenario = Scenario {
            nodes: nodes[..count].iter().enumerate().map(node).collect(),
            arcs: edges.iter().zip(arcs).map(arc).collect(),
            surplus: form == 2,
            ..Scenario::default()
        };
        if form == 0 {
            scenario.set_terminals([vec![id(0), id(1)], vec![id(count - 1)]]);
        }
        scenario
    })
}

/// By block, its disks. Block `b` is number `b / 2` of group `b % 2`, and disks likewise.
fn placement() -> impl Strategy<Value = Vec<BTreeSet<usize>>> {
    prop::collection::vec(prop::collection::btree_set(0..6_usize, 1..=3), 4..12).prop_map(
        |mut it| {
            it[..2].clone_from_slice(&[[0, 1].into(), [2, 3, 4].into()]);
            it
        },
    )
}

type Placement = BTreeMap<String, BTreeSet<String>>;
type Name = fn(usize) -> String;

/// Each table with the names that its blocks and disks should get.
fn replica_lists(blocks: &[BTreeSet<usize>], style: Index) -> Vec<(Vec<Vec<String>>, Name, Name)> {
    let (block, disk): (Name, Name) = (|it| format!("b{it}"), |it| format!("d{it}"));
    let number: Name = |it| it.to_string();
    let joined: Name = |it| format!("g{}:{}", it % 2, it / 2);
    let group = |it: usize| format!("g{}", it % 2);
    let table = |header: &str, rows: Vec<Vec<String>>| {
        [vec![header.split(',').map(Into::into).collect()], rows].concat()
    };
    let by_copy = |header: &str, row: &dyn Fn(usize, usize, usize) -> Vec<String>| {
        let copies = blocks.iter().enumerate().flat_map(|(block, disks)| {
            disks.iter().enumerate().map(move |(copy, &disk)| row(block, disk, copy))
        });
        table(header, copies.collect())
    };
    let by_block = |header: &str, name: Name, row: &dyn Fn(usize, Vec<String>) -> Vec<String>| {
        let names = |disks: &BTreeSet<usize>| disks.iter().map(|&it| name(it)).collect();
        table(header, blocks.iter().enumerate().map(|(at, it)| row(at, names(it))).collect())
    };
    let (none, is_even) = (*style.get(&["NULL", "NONE", "-1", "2147483647"]), style.index(2) == 0);
    let outer = style.get(&["topic,partition", "index,shard", "file,block", "Table Name,Tablet"]);
    let place = style.get(&["host,disk", "host,port", "DataNode,Volume", "server_name,drive_id"]);
    let flags = if is_even { ["true", "false"] } else { ["p", "r"] };
    let mut stale =
        by_copy("block,node,state", &|b, d, _| cells([&block(b), &disk(d), &"STARTED"]));
    stale.push(cells([&block(0), &disk(5), style.get::<&str>(&["INITIALIZING", "out of sync"])]));
    vec![
        (by_copy("Block,Disk", &|b, d, _| cells([&block(b), &disk(d)])), block, disk),
        (
            by_copy(&format!("{outer},node"), &|b, d, _| cells([&group(b), &(b / 2), &disk(d)])),
            joined,
            disk,
        ),
        (
            by_copy(&format!("block,{place}"), &|b, d, _| cells([&block(b), &group(d), &(d / 2)])),
            block,
            joined,
        ),
        (
            by_copy("shard,primary,node", &|b, d, copy| {
                cells([&block(b), &flags[copy.min(1)], &disk(d)])
            }),
            block,
            disk,
        ),
        (
            by_copy("block,replica_id,host", &|b, d, copy| cells([&block(b), &copy, &disk(d)])),
            block,
            disk,
        ),
        (
            by_copy("Block,DataNode,Rack", &|b, d, _| cells([&block(b), &disk(d), &group(d)])),
            block,
            disk,
        ),
        (stale, block, disk),
        (
            by_block("partition,leader,followers", disk, &|b, ids| {
                cells([
                    &block(b),
                    &ids[0],
                    &if ids.len() > 1 { ids[1..].join(",") } else { none.into() },
                ])
            }),
            block,
            disk,
        ),
        (
            by_block("PG,ACTING", number, &|b, ids| {
                cells([&block(b), &format!("[{},{none}]p{}", ids.join(","), ids[0])])
            }),
            block,
            number,
        ),
        (
            by_block("chunk,replica 1,replica 2,replica 3", number, &|b, mut ids| {
                ids.resize(3, none.into());
                [vec![block(b)], ids].concat()
            }),
            block,
            number,
        ),
        (
            by_block("partition,replicas,isr", number, &|b, ids| {
                cells([&block(b), &format!("{},9", ids.join(",")), &ids.join(",")])
            }),
            block,
            number,
        ),
    ]
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn networks((nodes, edges) in edges(), style in any::<Index>()) {
        for (file, names, is_tied) in network_files(nodes, &edges, style) {
            let arc = |&(from, to, size): &Edge| Arc {
                from: names[from].clone(),
                to: names[to].clone(),
                capacity: Some(Amount::whole(size)),
                ..Arc::default()
            };
            let is_tie = |error: crate::Error| error.to_string().contains("say which");
            let is_tie = is_tied && open_bytes(&file, None).is_err_and(is_tie);
            let read = network_in(&file, is_tie.then_some("network"));
            let ids: BTreeSet<_> = read.nodes.iter().map(|node| &node.id).collect();
            let shown = String::from_utf8_lossy(&file);
            prop_assert_eq!(ids, names.iter().collect(), "{}", shown);
            prop_assert_eq!(read.arcs, edges.iter().map(arc).collect::<Vec<_>>(), "{}", shown);
        }
    }

    #[test]
    fn variants(scenario in variant()) {
        let fenced = format!("```json\n// pasted\n{}```", write::<Network>(&scenario));
        for file in [dot_out::write(&scenario), fenced] {
            prop_assert_eq!(&network_in(file.as_bytes(), None), &scenario);
        }

    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn replicas(blocks in placement(), style in any::<Index>()) {
        for (table, block, disk) in replica_lists(&blocks, style) {
            let holders = |(at, disks): (usize, &BTreeSet<usize>)| {
                (block(at), disks.iter().map(|&it| disk(it)).collect())
            };
            let expected: Placement = blocks.iter().enumerate().map(holders).collect();
            for file in every_way(&table) {
                let shown = String::from_utf8_lossy(&file);
                let read: Placement = match open_bytes(&file, None).map(|it| it.scenario) {
                    Ok(AnyScenario::Retrieval(it)) => it.buckets.into_iter(),
                    other => panic!("{shown}\ngave {other:?}"),
                }
                .map(|it| (it.id, it.disks.into_iter().collect()))
                .collect();
                prop_assert_eq!(&read, &expected, "{}", shown);
            }
        }
    }
}
