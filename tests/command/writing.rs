use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::support::{Folder, NODES, assert_mentions};

const SOLVE: &str = "solve nodes.csv flows.csv --hubs 2";

#[test]
fn a_write_that_fails_leaves_the_old_file_and_no_other() {
    let writers = [
        (format!("{SOLVE} --out"), "old.hubwright"),
        ("export nodes.csv flows.csv --hubs 2 --mps".into(), "old.mps"),
        ("compare nodes.csv flows.csv --hubs 2 --runs 2 --generations 1 --csv".into(), "old.csv"),
    ];
    for (arguments, name) in writers {
        let folder = Folder::with_towns();
        folder.write(name, "good");
        // A limit on the size of files stands in for a full disk.
        let script = format!("trap '' XFSZ; ulimit -f 0; exec \"$0\" {arguments} {name}");
        let mut shell = Command::new("sh");
        let ended = shell.args(["-c", &script, env!("CARGO_BIN_EXE_hubwright")]).current_dir(folder.path("")).output();
        let ended = ended.unwrap();
        assert_mentions(&String::from_utf8_lossy(&ended.stderr), &["Cannot write", name]);
        assert_eq!((ended.status.code(), folder.read(name).as_str()), (Some(2), "good"));
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
    }
}

#[test]
fn links_stay_links_and_files_keep_their_permissions() {
    let folder = Folder::with_towns();
    let mode = |name: &str| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
    folder.write("private.csv", "old");
    fs::set_permissions(folder.path("private.csv"), Permissions::from_mode(0o640)).unwrap();
    for (link, target) in [("link.csv", "private.csv"), ("ahead.csv", "new.csv")] {
        symlink(target, folder.path(link)).unwrap();
        folder.text(&format!("{SOLVE} --csv {link}"));
        assert!(folder.path(link).is_symlink() && folder.read(target).starts_with("node,hub"));
    }
    assert_eq!((mode("private.csv"), mode("new.csv")), (0o640, mode("nodes.csv")));
}

#[test]
fn streams_and_devices_are_written_directly() {
    let folder = Folder::with_towns();
    assert_mentions(&folder.text(&format!("{SOLVE} --csv /dev/stdout")), &["node,hub", "2 hubs"]);
    assert_mentions(&folder.run(&format!("{SOLVE} --csv /dev/stderr")).err, &["node,hub"]);
    let log = File::create(folder.path("log")).unwrap();
    assert!(folder.command(&format!("{SOLVE} --csv /dev/stdout")).stdout(log).status().unwrap().success());
    assert_mentions(&folder.read("log"), &["node,hub", "2 hubs"]);
}

#[test]
fn a_hard_link_to_an_input_is_refused() {
    let folder = Folder::with_towns();
    fs::hard_link(folder.path("nodes.csv"), folder.path("twin.csv")).unwrap();
    folder.fails(&format!("{SOLVE} --csv twin.csv"), 2, &["twin.csv", "one of the input files"]);
    assert_eq!(folder.read("nodes.csv"), NODES);
}
