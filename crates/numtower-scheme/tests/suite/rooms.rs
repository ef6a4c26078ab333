//! Imports between the evaluator's rooms point one way.

use std::fs;
use std::path::Path;

/// From the bottom up.
const ROOMS: [&str; 6] = ["syntax", "runtime", "machine", "native", "stdlib", "interpreter"];

fn check(path: &Path, forbidden: &[&str]) -> usize {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|it| check(&it.unwrap().path(), forbidden)).sum();
    }
    let text = fs::read_to_string(path).unwrap();
    for room in forbidden.iter().filter(|_| !path.ends_with("tests.rs")) {
        assert!(!text.contains(&format!("crate::{room}")), "{} uses {room}", path.display());
    }
    1
}

#[test]
fn each_room_uses_only_those_below() {
    for (level, room) in ROOMS.into_iter().enumerate() {
        let mut forbidden = ROOMS[level + 1..].to_vec();
        if room == "stdlib" {
            forbidden.extend(["machine", "native"]);
        }
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(room);
        assert!(check(&folder, &forbidden) > 1, "{room}");
    }
}
