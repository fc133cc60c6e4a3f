use crate::support::{Folder, without_times};

#[test]
fn generated_files_hold_the_same_network_as_the_generated_sample() {
    let folder = Folder::empty();
    let shape = "--size 40 --pairs 300 --clusters 3 --network-seed 7";
    let made = folder.json(&format!("generate {shape} --out new/network"));
    assert_eq!((made["nodes"].as_u64(), made["pairs"].as_u64()), (Some(40), Some(300)));
    assert_eq!(folder.read("new/network/flows.csv").lines().count(), 301);

    let solve = |input: &str| without_times(&folder.json(&format!("solve {input} --hubs 3 --generations 3")));
    assert_eq!(solve("new/network/nodes.csv new/network/flows.csv"), solve(&format!("--sample generated {shape}")));
}

#[test]
fn impossible_shapes_are_refused_before_anything_is_written() {
    let folder = Folder::empty();
    folder.fails("generate --size 1 --out network", 2, &["--size", "2 to 20000"]);
    folder.fails("generate --size 5 --pairs 26 --out network", 2, &["pairs", "at most 25"]);
    assert!(!folder.path("network").exists());
}
