//! Tables on the command line: several files in, and CSV out.

use std::{
    fs::{self, File},
    process::{Command, Stdio},
};

/// The exit code, standard output and standard error, from a run among the templates.
fn run(arguments: &str, input: impl Into<Stdio>) -> (i32, String, String) {
    let done = Command::new(env!("CARGO_BIN_EXE_replicaflow"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/www/templates"))
        .arg("solve")
        .args(arguments.split(' '))
        .stdin(input)
        .output()
        .unwrap();
    let [out, errors] = [done.stdout, done.stderr].map(|it| String::from_utf8(it).unwrap());
    (done.status.code().unwrap(), out, errors)
}

fn file(name: &str, bytes: impl AsRef<[u8]>) -> File {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    fs::write(&path, bytes).unwrap();
    File::open(path).unwrap()
}

#[test]
fn tables_come_in_any_order_and_their_columns_are_told() {
    let (code, out, errors) = run("replicas.csv disks.csv --csv", Stdio::null());
    assert_eq!(code, 0);
    let note =
        r#"note: replicas.csv: read as a replica list, with "Block" as Block, "Disk 1" as Disk"#;
    assert!(errors.contains(note) && !errors.contains("warning"), "{errors}");
    let piped = file("replicas", include_str!("../www/templates/replicas.csv"));
    assert_eq!(run("disks.csv - --csv", piped).1, out);
}

#[test]
fn every_encoding_reads_alike_and_formulas_stay_text() {
    let text = "Block;Disk;Latency (µs)\r\n=é;d;100,5\r\n";
    let wide = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.into(), wide, text.chars().map(|it| it as u8).collect::<Vec<_>>()] {
        assert_eq!(
            run("- --csv", file("encoded", bytes)).1,
            "bucket,disk,finish_ms\n'=é,d,0.1005\n"
        );
    }
}

#[test]
fn every_kind_of_result_is_a_table() {
    for (kind, table) in [
        ("network", "from,to,lower,capacity,cost,flow\na,b,1,2,-0.5,2\na,b,0,unlimited,3,0.5\n"),
        ("retrieval", "bucket,disk,finish_ms\nx,a,3.6\n"),
        ("transfers", "stage,compute_node,data,io_node\n1,c,d,A\n"),
        ("racks", "request,node,rack,time_ms,deadline_ms,status\nr,n2,k2,4,9,on time\n"),
        ("tree", "object,node,size\no,a,0.5\n"),
        ("workload", "partition,item,size\nP1,a,0.5\nP1,b,1\n"),
    ] {
        let arguments = format!("../../tests/stored/version-1/{kind}.json --csv");
        // The workload's two partitions are equally good.
        assert_eq!(run(&arguments, Stdio::null()).1.replace("P2", "P1"), table);
    }
}

#[test]
fn what_cannot_be_placed_is_in_the_table_and_its_reason_beside_it() {
    let (code, out, errors) = run("inventory.csv requests.csv --replicas 4 --csv", Stdio::null());
    assert_eq!((code, out.lines().count()), (1, 1 + 3 * 4));
    assert!(out.contains(",unplaced\n") && out.contains(",late\n"), "{out}");
    assert!(errors.contains("Reason: "), "{errors}");
}

#[test]
fn options_give_what_tables_lack() {
    let (_, out, _) = run("arcs.csv --source north --sink hub", Stdio::null());
    assert!(out.contains("Maximum flow: 7"), "{out}");
    let (_, out, errors) = run("queries.csv sizes.csv --json", Stdio::null());
    assert!(
        errors.contains("--partitions and --capacity") && out.contains("not given"),
        "{errors}"
    );
    let (_, out, _) =
        run("queries.csv sizes.csv --partitions 1 --capacity 13 --json", Stdio::null());
    assert!(out.contains(r#""average_span":1,"#) && !out.contains("warnings"), "{out}");
}

#[test]
fn files_and_options_that_do_not_go_together_are_refused() {
    for (arguments, message) in [
        ("disks.csv", "disks.csv, line 1: this is a disk table, which needs a replica list"),
        ("arcs.csv sizes.csv", "not with a size table"),
        ("arcs.csv arcs.csv arcs.csv", "one table or two"),
        ("arcs.csv ../examples/network/first.json", "first.json: this is not a table"),
        ("arcs.csv absent.csv", "error: absent.csv: "),
        ("arcs.csv --replicas 2", "replicas: this does not apply to an arc list"),
        ("arcs.csv supplies.csv --sink hub", "has no source or sink"),
        ("../examples/retrieval/threads.json --sink s", "sink: this option is for networks"),
        ("arcs.csv --csv --json", "cannot be used with"),
    ] {
        let (code, out, errors) = run(arguments, Stdio::null());
        assert_eq!((code, &*out), (2, ""), "{arguments}");
        assert!(errors.contains(message), "{errors} lacks {message}");
    }
}
