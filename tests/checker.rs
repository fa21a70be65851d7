//! The checker on stored certificates. These tests also run without the default features.

use std::fs;

use codebounds::{Certificate, Relation};

#[test]
fn each_stored_certificate_proves_its_bound_and_no_more() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/certificates-1");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(|ending| ending == "cert")).collect();
    assert_eq!(paths.len(), 32);
    for path in paths {
        let text = fs::read_to_string(path).unwrap();
        let bound = text.parse::<Certificate>().unwrap().check().unwrap();
        let claim = |step: i32| format!("claim {} {}\n", bound.relation(), bound.integer() + step);
        assert!(text.contains(&claim(0)), "{bound}");
        let stronger = text.replace(&claim(0), &claim(if bound.relation() == Relation::AtMost { -1 } else { 1 }));
        let rejection = stronger.parse::<Certificate>().unwrap().check().unwrap_err();
        assert!(rejection.to_string().contains("fall short"), "{rejection}");
    }
}
