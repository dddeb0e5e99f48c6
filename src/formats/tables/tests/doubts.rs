//! Tables that invite a wrong reading are read rightly, or the doubt is told.

use super::{import, import_with};

/// "a=d,e b=e", without the disks that are offline.
fn placement(texts: &[&str]) -> String {
    let (scenario, _) = import(texts);
    let list = |value: &serde_json::Value| value.as_array().unwrap().clone();
    let disks = list(&scenario["disks"]);
    let is_online = |id: &_| disks.iter().any(|it| &it["id"] == id && it["offline"].is_null());
    let bucket = |bucket: serde_json::Value| {
        let ids = list(&bucket["disks"]).into_iter().filter(is_online).map(|id| id.to_string());
        format!("{}={}", bucket["id"], ids.collect::<Vec<_>>().join(",")).replace('"', "")
    };
    list(&scenario["buckets"]).into_iter().map(bucket).collect::<Vec<_>>().join(" ")
}

#[test]
fn what_is_not_a_disk_does_not_become_one() {
    for text in [
        ",block,disk\n0,a,d\n1,a,e\n2,b,e",
        "Unnamed: 0,block,disk 1,disk 2\n0,a,d,e\n1,b,e,",
        "  block disk\n0     a    d\n1     a    e\n2     b    e",
        "shard,store,node\na,1.2mb,d\na,1.3mb,e\nb,208b,e",
        "shard,docs,store,dataset,ip\na,1,120,120,d\na,1,130,130,e\nb,1,208,208,e",
        "block,copy 1,copy 2,owner\na,d,e,HR\nb,e,TBD,Ops",
        "block,d,e,f\na,x,x,\nb,,x,",
        "block,d,e,f\na,✓,✓,x\nb,x,✓,x",
        "block,d,e,f\na,True,True,False\nb,False,True,False",
        "block,d,e,f\na,1,1,0\nb,0,1,0",
        "shard,d,e\na,P,R\nb,,P",
        "disk,blocks\nd,a\ne,\"a, b\"",
        "node;shards\nd;[a]\ne;[a b]\nf;[]",
        "block,nodes\na,\"d (leader), e\"\nb,\"e (leader), d (down)\"",
        "block,nodes\na,['d' 'e']\nb,\"['e', 'e']\"",
        "tablet,host,State,Status\na,d,NORMAL,OK\na,e,NORMAL,OK\nb,e,NORMAL,OK\nb,d,CLONE,OK",
        "shard,host,role\na,d,primary\na,e,secondary\nb,e,primary\nb,d,arbiter",
        "block,host,is_corrupt\na,d,f\na,e,f\nb,e,f\nb,d,t",
        "range,replicas,learner_replicas\na,\"{d,e}\",{}\nb,\"{e,d}\",{d}",
        "shard,leader_host,peers\na,d,\"d,e\"\nb,e,e",
        "\u{1b}[1mblock\u{1b}[0m,disks\n\u{1b}[1;32ma\u{1b}[m,d e\nb,e",
        "range,lease_holder,replicas\na,d,e\nb,e,NA",
        "block,disks\na,d & e\nb,e",
        "block,disks\na,\"d, and e\"\nb,e",
        "block,held on,owner\na,d; e,Ann\nb,e,Raj",
        "block,primary disk,DR copy\na,d,e\nb,e,n/a",
        "block,disk\na,d\n〃,e\nb,Same as above",
        "block,copy no.,disk,last verified\na,1,d,2026-01-03\n,2,e,2026-02-03\nb,1,e,2026-01-03\n,2,TBD,",
        "region_id,store_id\na,d\na,e\nb,e",
        "start_token,end_token,endpoints\na,b,\"[d, e]\"\nb,c,[e]",
        "PG  STATE   ACTING\na   active  [d,e]p0\nb   active  [e]p0\n\n* NOTE: a line of prose, and no row",
        "PG  STATE   ACTING\na   active  [d,e]\nb   active  [e]\ndumped pgs",
    ] {
        assert_eq!(placement(&[text]), "a=d,e b=e", "{text}");
    }
    assert_eq!(
        placement(&["block,disks\na,R&D; Sales and Marketing"]),
        "a=R&D,Sales and Marketing"
    );
    assert_eq!(placement(&["block,disks\na,d; e / f"]), "a=d,e,f");
    assert_eq!(placement(&["block,disk 1,disk 2\na,0,1\nb,1,0"]), "a=0,1 b=1,0");
}

#[test]
fn ids_span_columns() {
    for (text, expected) in [
        ("file,block,node\nf,0,d\ng,0,e", "f:0=d g:0=e"),
        ("topic,partition,broker\nf,0,d\n,,e\n,1,e\ng,0,d", "f:0=d,e f:1=e g:0=d"),
        ("volume,chunk,server\nf,0,d\ng,0,d\ng,0,e", "f:0=d g:0=d,e"),
        ("topic,partitions,broker\nf,\"0,1\",d\ng,\"0,2\",e", "f:0=d f:1=d g:0=e g:2=e"),
        ("sensor,block,node\nf,0,d\ng,0,d\ng,0,e", "f:0=d g:0=d,e"),
    ] {
        assert_eq!(placement(&[text]), expected, "{text}");
    }
}

#[test]
fn a_disk_table_is_matched_and_its_flags_count() {
    for disks in [
        "disk,is_failed\nd,no\ne,yes",
        "disk,is_healthy\nd,1\ne,0",
        "Host,DiskId,Decommissioned\nh,d,false\ni,e,true",
        "Host,BackendId,Alive\nh,d,true\ni,e,false",
        "Status,Address,Load\nUN,d,1.2 GiB\nDN,e,3 GiB",
    ] {
        assert_eq!(placement(&["block,disks\na,d e", disks]), "a=d", "{disks}");
    }
}

#[test]
fn only_times_are_read_as_times() {
    for (disks, access, doubt) in [
        ("disk,access time,load (%)\nd,2,80", 2, "\"load (%)\" was not used"),
        ("disk,access time,busy\nd,2,80%", 2, "\"busy\" was not used"),
        ("disk,blocks per second\nd,250", 4, "read as reads in a second"),
        ("disk,speed (reads/s)\nd,250", 4, "read as reads in a second"),
        ("disk,read IOPS,write IOPS\nd,200,50", 5, "read as reads in a second"),
        ("disk,speed\nd,125 IOPS", 8, "read as reads in a second"),
        ("disk,read MB/s,write MB/s\nd,250,100", 4, "blocks of 1 MB"),
        ("disk,throughput\nd,500 MiB/s", 2, "blocks of 1 MB"),
        ("disk,MB/s,IOPS\nd,250,500", 2, "\"MB/s\" was not used"),
        ("disk,IOPS,latency\nd,200,3", 3, "\"IOPS\" was not used"),
    ] {
        let (scenario, warnings) = import(&["block,disk\na,d", disks]);
        assert_eq!(
            scenario["disks"],
            serde_json::json!([{"id": "d", "access_ms": access}]),
            "{disks}"
        );
        assert!(warnings.contains(doubt), "{warnings} lacks {doubt}");
    }
    for (disks, doubt) in [
        ("disk,latency,load\nd,2,0.8", "milliseconds of work"),
        ("disk,latency,delay\nd,2,5", "a site of its own"),
    ] {
        assert!(import(&["block,disk\na,d", disks]).1.contains(doubt), "{disks}");
    }
}

#[test]
fn times_may_run_along_a_row() {
    for texts in [
        &["block,disks\na,d;e", "Disk,d,e\nAccess time (s),0.005,0.008"][..],
        &["Block,a,b\nCopy 1,d,e\nCopy 2,e,", "Disk,Latency\nd,5\ne,8"],
        &["Weekly report\nblock,d,e\na,x,x\nb,,x\nRead time (ms),5,8"],
        &["block,d,e\na,x,x\nb,,x\nIOPS,200,125"],
        &["block,disks\na,d;e", "Disk,d,e\nIOPS,200,125"],
        &["block,disks\na,d;e\n\nDisk,Speed\nd,200 MB/s\ne,125 MB/s"],
    ] {
        let disks = serde_json::json!([{"id": "d", "access_ms": 5}, {"id": "e", "access_ms": 8}]);
        assert_eq!(import(texts).0["disks"], disks, "{texts:?}");
        assert!(placement(texts).starts_with("a=d,e"), "{texts:?}");
    }
    assert!(
        import(&["Stripe,Disk 0,Disk 1\n0,A,B\n1,C,A"])
            .1
            .contains("if they are that disk's blocks")
    );
    // Its first column has two headings' words, which are nodes here.
    assert_eq!(import(&["source,target,5\ntarget,x,3\nx,y,2"]).0["arcs"][1]["from"], "target");
}

#[test]
fn each_disk_of_a_site_keeps_its_own_delay() {
    let (scenario, warnings) =
        import(&["block,disk\na,d", "disk,latency,site,delay\nd,1,x,5\ne,1,x,2"]);
    assert_eq!([&scenario["sites"][0]["delay_ms"], &scenario["disks"][0]["load_ms"]], [2, 3]);
    assert!(warnings.contains("counts as load for \"d\""), "{warnings}");
}

#[test]
fn every_column_that_changes_a_network_counts() {
    for (text, arcs) in [
        ("from,to,cap,status\ns,t,1,open\ns,t,9,closed", "s t 1"),
        ("from,to,cap,enabled\ns,t,1,true\ns,t,9,false", "s t 1"),
        ("from,to,capacity,reverse_capacity\ns,t,1,0\nt,s,2,3", "s t 1, t s 2, s t 3"),
        ("from,to,link_capacity,weight\ns,t,1,9", "s t 1 9"),
        ("tail,head,ub,toll\ns,t,1,9", "s t 1 9"),
        ("u v w\ns t 1", "s t 1"),
        ("digraph { s -> t [label=\"cap=1, cost=9\"] }", "s t 1 9"),
        ("digraph { s -> t [xlabel=\"(1,9)\"] }", "s t 1 9"),
    ] {
        let told = |arc: &serde_json::Value| {
            let fields = ["from", "to", "capacity", "cost"].iter().filter_map(|it| arc.get(it));
            fields.map(|it| it.to_string().replace('"', "")).collect::<Vec<_>>().join(" ")
        };
        let read: Vec<_> = import(&[text]).0["arcs"].as_array().unwrap().iter().map(told).collect();
        assert_eq!(read.join(", "), arcs, "{text}");
    }
}

#[test]
fn what_cannot_be_known_is_told_with_its_cause() {
    for (text, doubt) in [
        ("from,to,cap,lanes\ns,t,1,2", "the numbers under \"lanes\" were left out"),
        ("block,disk,note\na,d,fine\na,e,stale", "\"note\" says stale for some rows"),
        ("shard,home,mirrors\na,d,e\nb,e,d", "\"home\" names disks too"),
        ("from,to,cap,paved\ns,t,1,yes", "the yes or no under \"paved\""),
        ("3 2 1\n1 2 30\n2 3 40\n", "line 1 was read like the others"),
        ("block,disk,state\na,d,sulking", "the state \"sulking\" is not known"),
        ("node,shards\nd,12\ne,14", "if it counts them, the answer is wrong"),
        ("disk,block\nd,\"a,b\"", "was read as one block"),
        ("block,disk,size\na,d,1\na,d,2", "although they differ in \"size\""),
        ("block,disks\na,Sales and Marketing", "was read as a list"),
        ("block,disks\na,d+e\nb,\"d,e\"", "\"d+e\" was read as one name"),
        ("disk,blocks\nd,b1-b4\ne,\"b1,b4\"", "\"b1-b4\" was read as one name"),
        ("s - a 1\na - t 2", "a dash was read as an arc one way"),
        ("block,nodes\na,\"d (mine), e\"\nb,d", "look alike"),
    ] {
        let (_, warnings) = import(&[text]);
        assert!(warnings.contains(doubt), "{warnings} lacks {doubt}");
    }
}

#[test]
fn what_cannot_be_read_rightly_is_refused() {
    for (text, cause) in [
        (
            "shard  state    node\na      STARTED  d\nb      INITIALIZING\nb      STARTED  e",
            "line 3: it does not line up",
        ),
        (",S,U,V\ns,0,1,0\nu,0,0,2\nv,0,0,0", "this looks like a matrix"),
        (",s,u,v\ns,0,few,0\nu,0,0,2\nv,0,0,0", "\"few\" is not a number"),
        ("Topic: a\tPartition: 0\tLeader: 1\nTopic: a\tPartition: 1\tLeader: 2", "no header"),
    ] {
        let refusal = import_with(&[text], &[]).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal} lacks {cause}");
    }
}
