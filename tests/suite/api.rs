//! What a release has promised still holds.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use schreyer_tests::api::{interface, interface_with_reexports};

/// `SCHREYER_BLESS=1` adds new lines to the snapshots. It never removes one.
#[test]
fn no_crate_breaks_its_snapshot() {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR"));
    let crates = fs::read_dir(tests.join("../crates")).unwrap().map(|entry| entry.unwrap().path());
    for folder in crates
        .filter(|folder| folder.join("src/lib.rs").exists() && !folder.ends_with("schreyer-python"))
    {
        let snapshot =
            tests.join("snapshots/api").join(folder.file_name().unwrap()).with_extension("txt");
        let promised: BTreeSet<_> =
            fs::read_to_string(&snapshot).unwrap_or_default().lines().map(String::from).collect();
        let current = interface(&folder.join("src"));
        let reachable = interface_with_reexports(&folder.join("src"));
        let broken: Vec<_> = promised.difference(&reachable).collect();
        let new: Vec<_> = current.difference(&promised).collect();
        assert!(broken.is_empty(), "{} has lost or changed {broken:#?}", folder.display());
        if std::env::var_os("SCHREYER_BLESS").is_some() {
            fs::write(
                &snapshot,
                current.union(&promised).map(|line| format!("{line}\n")).collect::<String>(),
            )
            .unwrap();
        } else {
            assert!(new.is_empty(), "run with SCHREYER_BLESS=1 to promise {new:#?}");
        }
    }
}

#[test]
fn each_kind_of_break_changes_a_line() {
    const SOURCE: &str =
        "pub struct S { pub a: u8 } #[derive(Clone)] pub enum E { A } pub trait T { fn f(&self); }
        impl S { pub fn new(a: u8) -> Self { Self { a } } } impl T for S { fn f(&self) {} }";
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("interface");
    fs::create_dir_all(&folder).unwrap();
    let of = |source: &str| {
        fs::write(folder.join("lib.rs"), source).map(|()| interface(&folder)).unwrap()
    };
    for (old, new, is_break) in [
        ("pub a: u8", "pub a: u8, b: u8", true),
        ("{ A }", "{ A, B }", true),
        ("#[derive(Clone)]", "", true),
        ("fn f(&self);", "fn f(&self); fn g();", true),
        ("new(a: u8)", "new(a: u16)", true),
        ("pub fn new", "#[doc(hidden)] pub fn new", true),
        ("impl T for S", "impl S", true),
        ("new(a: u8)", "new(mut other: u8)", false),
        ("fn f(&self);", "fn f(&self); fn g() {}", false),
    ] {
        assert_eq!(!of(SOURCE).is_subset(&of(&SOURCE.replace(old, new))), is_break, "{new}");
    }
}

/// No line of a snapshot shows this, so it is left to the compiler.
const _: () = {
    use schreyer::rings::Rationals as Q;
    use schreyer::*;
    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(Input, Options, ReadOptions, Error, Watch, PersistenceModule)>();
    crosses_threads::<(
        Betti,
        Resolution,
        Polynomials,
        Complex,
        Flange,
        Matrix,
        Values,
        Barcodes,
        Picture,
    )>();
    crosses_threads::<(
        poly::Matrix<Q>,
        groebner::GroebnerBasis<Q>,
        resolution::Resolution<Q>,
        relative::Subquotient<Q>,
    )>();
    crosses_threads::<(
        resolving::InvolutiveBasis<Q>,
        persistence::FilteredComplex<Q>,
        filtrations::Rips,
    )>();
};
