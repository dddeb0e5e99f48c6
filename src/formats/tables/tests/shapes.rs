//! What each shape of table becomes.

use serde_json::json;

use super::{Extra, import, import_with};

#[test]
fn a_source_and_a_sink_are_given_or_guessed_and_stated() {
    let arcs = "Src,Dst,Bandwidth (Gbps)\nm,z,2\na,m,inf";
    let (scenario, warnings) = import(&[arcs]);
    assert_eq!([&scenario["source"], &scenario["sink"]], ["a", "z"]);
    assert!(warnings.contains("source: not given, so \"a\" was assumed, as no arc enters it"));
    assert_eq!(scenario["arcs"][1], json!({"from": "a", "to": "m"}));

    let given = |extra, text: &str| import_with(&[arcs], &[(extra, text.into())]);
    assert_eq!(given(Extra::Sink, "m").unwrap().assumed, [(Extra::Source, "a".into())]);
    assert_eq!(given(Extra::Sink, "q").unwrap_err().to_string(), "sink: there is no node \"q\"");
    assert!(given(Extra::Replicas, "2").is_err() && given(Extra::Replicas, " ").is_ok());

    let (scenario, _) = import(&[arcs, "id,supply,demand\na,3,1\nz,,2"]);
    let nodes = json!([{"id": "m"}, {"id": "z", "supply": -2}, {"id": "a", "supply": 2}]);
    assert_eq!((&scenario["nodes"], scenario.get("source")), (&nodes, None));
}

#[test]
fn every_shape_of_replica_list_reads_alike() {
    for text in [
        "Block ID,Hostname\nx,d\ny,e\nx,e",
        "block,replica,disk,host\nx,0,d,h\nx,1,e,h\ny,0,e,h",
        "Chunk,Replica 1,Replica 2\nx,d,e\ny,e",
        "shard,Primary,Secondary\nx,d,e\ny,,e",
        "blockId,Disk,Mirror\nx,d,e\ny,e,",
        "id,Disk A,Disk B\nx,d,e\ny,e,",
        "bucket,disks\nx,d e\ny,e",
        "bucket,disks\nx,d,e\ny,e",
        "bucket;disks\nx;d, e\ny;e",
        "pg,osds\nx,\"['d', 'e']\"\ny,[e]",
    ] {
        let (scenario, warnings) = import(&[text]);
        let buckets = json!([{"id": "x", "disks": ["d", "e"]}, {"id": "y", "disks": ["e"]}]);
        assert_eq!(scenario["buckets"], buckets, "{text}");
        assert!(warnings.contains("every disk was assumed to take 1 ms"));
    }
}

#[test]
fn a_replica_list_alone_gives_sites_unless_they_conflict_and_disks_in_order() {
    let (scenario, _) = import(&["block,disk,Datacenter\nx,d10,west\nx,d9,east\ny,d10,"]);
    let disks = json!([
        {"id": "d9", "site": "east", "access_ms": 1},
        {"id": "d10", "site": "west", "access_ms": 1},
    ]);
    assert_eq!(scenario["disks"], disks);

    let (scenario, warnings) = import(&["block,disk,zone\nx,d,west\ny,d,east"]);
    assert_eq!(scenario["disks"], json!([{"id": "d", "access_ms": 1}]));
    assert!(warnings.contains("\"zone\" was not used, as it puts \"d\" at two sites"));
}

#[test]
fn a_disk_table_gives_times_sites_and_the_names_that_hold_spaces() {
    let disks = "Name,Latency,Queue (ms),DC,RTT,Failed\nDisk 1,2,3,far,9,no\ne,1,0,far,,TRUE";
    let (scenario, warnings) = import(&[disks, "block,disks\nx,Disk 1\ny,e"]);
    assert_eq!((&scenario["sites"], &*warnings), (&json!([{"id": "far", "delay_ms": 9}]), ""));
    let disks = json!([
        {"id": "Disk 1", "site": "far", "access_ms": 2, "load_ms": 3},
        {"id": "e", "site": "far", "access_ms": 1, "offline": true},
    ]);
    assert_eq!(scenario["disks"], disks);
    assert_eq!(import(&["block,disk,latency\nx,d,4\ny,d,4"]).0["disks"][0]["access_ms"], 4);
}

#[test]
fn a_read_list_makes_transfers() {
    let (scenario, _) = import(&["client,block\nc,x\nc,y", "data,io_node\nx,A\nx,B\ny,B"]);
    assert_eq!(scenario["compute_nodes"], json!([{"id": "c", "reads": ["x", "y"]}]));
    assert_eq!(scenario["data"][0], json!({"id": "x", "io_nodes": ["A", "B"]}));
}

#[test]
fn a_root_is_found_however_it_is_written() {
    for root in ["r,\n", "r,r\n", "r,NULL\n", ""] {
        let (scenario, _) = import(&[&format!("child,parent\na,r\n{root}")]);
        let leaf = json!({"id": "a", "parent": "r", "storage_cost": 1, "reads": {"data": 1}});
        assert_eq!(scenario["nodes"], json!([leaf, {"id": "r"}]));
    }
    let nodes = "id,parent_id,Video reads,reads_logs\nr,,-,-\na,r,3,4";
    let (scenario, warnings) = import(&[nodes, "object,size\nvideo,7"]);
    assert_eq!(scenario["nodes"][1]["reads"], json!({"video": 3, "logs": 4}));
    assert_eq!(scenario["objects"], json!([{"id": "video", "size": 7}, {"id": "logs", "size": 1}]));
    assert!(warnings.contains("the size table lacks \"logs\""));
}

#[test]
fn an_inventory_alone_gets_a_request_from_each_rack() {
    let (scenario, warnings) = import(&["hostname,rack,link_ms\na,k,2\nb,k,\nc,core,3"]);
    let racks = json!([
        {"id": "k", "parent": "core+", "link_ms": 2},
        {"id": "core", "parent": "core+", "link_ms": 3},
        {"id": "core+"},
    ]);
    assert_eq!(scenario["racks"], racks);
    assert_eq!(scenario["requests"][1], json!({"id": "r2", "node": "c", "deadline_ms": 6}));
    assert!(warnings.contains("no request table") && warnings.contains("replicas: not given"));
}

#[test]
fn a_query_log_has_a_row_for_each_query_or_for_each_item() {
    let queries =
        json!([{"id": "p", "items": ["a", "b"], "weight": 2}, {"id": "q", "items": ["b"]}]);
    for text in ["Query ID,Table,Count\np,a,2\nq,b,1\np,b,", "query,tables,calls\np,a;b,2\nq,b,1"] {
        assert_eq!(import(&[text]).0["queries"], queries);
    }
    let log = "when,tables\n09:00,a b\n09:01,c";
    assert_eq!(import(&[log]).0["queries"], json!([{"items": ["a", "b"]}, {"items": ["c"]}]));
    let assumed = |extra, text: &str| import_with(&[log], &[(extra, text.into())]).unwrap().assumed;
    assert_eq!(assumed(Extra::Partitions, "2"), [(Extra::Capacity, "3".into())]);
    assert_eq!(assumed(Extra::Capacity, "2"), [(Extra::Partitions, "3".into())]);
}
