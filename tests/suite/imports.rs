//! No modules of a crate import one another in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::{Item, UseTree};

type Name = Vec<String>;

/// A ring makes its polynomials and each of them knows its ring, and so do a free module and its
/// vectors. These modules of `schreyer-poly` count as one.
const DEFINED_TOGETHER: [&str; 6] = ["ring", "polynomial", "free", "vector", "terms", "packed"];

/// The `use` lines of a crate.
#[derive(Default)]
struct Imports {
    modules: BTreeSet<Name>,
    /// The importing module, the full path, and the name that it gets there.
    lines: Vec<(Name, Name, String)>,
}

impl Imports {
    fn read(&mut self, folder: &Path, module: &Name) {
        let stem = module.iter().fold(folder.to_owned(), |path, part| path.join(part));
        let files = [stem.join("lib.rs"), stem.join("main.rs"), stem.join("mod.rs")];
        let file = files.into_iter().find(|path| path.exists());
        let text = fs::read_to_string(file.unwrap_or(stem.with_extension("rs"))).unwrap();
        self.modules.insert(module.clone());
        for item in syn::parse_file(&text).unwrap().items {
            match item {
                Item::Mod(child) if child.content.is_none() => {
                    self.read(folder, &[&module[..], &[child.ident.to_string()]].concat());
                }
                Item::Use(line) => self.add(module, module.clone(), &line.tree),
                _ => {}
            }
        }
    }

    fn add(&mut self, module: &Name, mut path: Name, tree: &UseTree) {
        match tree {
            UseTree::Path(step) => {
                match step.ident.to_string().as_str() {
                    "crate" => path.clear(),
                    "super" => drop(path.pop()),
                    "self" => {}
                    name => path.push(name.into()),
                }
                self.add(module, path, &step.tree);
            }
            UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.add(module, path.clone(), tree));
            }
            UseTree::Name(syn::UseName { ident })
            | UseTree::Rename(syn::UseRename { ident, .. }) => {
                path.push(ident.to_string());
                self.lines.push((module.clone(), path, ident.to_string()));
            }
            UseTree::Glob(_) => self.lines.push((module.clone(), path, "*".into())),
        }
    }

    /// The module that defines what a path names, past any re-exports.
    fn home(&self, path: &Name) -> Name {
        let length = (0..=path.len()).rfind(|&n| self.modules.contains(&path[..n])).unwrap();
        let module = path[..length].to_vec();
        let passed_on = self.lines.iter().find(|(owner, source, name)| {
            *owner == module && path.get(length) == Some(name) && source != path
        });
        passed_on.map_or(module, |(_, source, _)| self.home(source))
    }

    /// Where each import crosses from one child of a module to another. A module and its own
    /// children are one unit, and may use each other.
    fn between_siblings(&self) -> Vec<(Name, Name)> {
        let mut edges = Vec::new();
        for (from, path, _) in &self.lines {
            let to = self.home(path);
            let common = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            if common < from.len().min(to.len()) {
                edges.push((from[..=common].to_vec(), to[..=common].to_vec()));
            }
        }
        edges
    }
}

/// The imports that lie on a circle, or between two.
fn circles(folder: &Path) -> Vec<String> {
    let mut imports = Imports::default();
    imports.read(folder, &Name::new());
    let is_joined = |module: &Name| {
        folder.ends_with("schreyer-poly/src")
            && module.len() == 1
            && DEFINED_TOGETHER.contains(&module[0].as_str())
    };
    let unit = |module: Name| if is_joined(&module) { vec!["ring".into()] } else { module };
    let mut edges = BTreeMap::<Name, BTreeSet<Name>>::new();
    for (from, to) in imports.between_siblings() {
        let [from, to] = [from, to].map(unit);
        if from != to {
            edges.entry(from).or_default().insert(to);
        }
    }
    loop {
        let before = edges.clone();
        edges.retain(|module, used| {
            used.iter().any(|other| before.contains_key(other))
                && before.values().any(|theirs| theirs.contains(module))
        });
        if edges.len() == before.len() {
            break;
        }
    }
    let pairs = edges.iter().flat_map(|(from, used)| used.iter().map(move |to| (from, to)));
    let left = pairs.filter(|(_, to)| edges.contains_key(*to));
    left.map(|(from, to)| format!("{} uses {}", from.join("::"), to.join("::"))).collect()
}

#[test]
fn no_crate_has_a_circle() {
    let crates = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates")).unwrap();
    let found: Vec<_> = crates
        .map(|entry| entry.unwrap())
        .map(|entry| (entry.file_name(), circles(&entry.path().join("src"))))
        .filter(|(_, modules)| !modules.is_empty())
        .collect();
    assert_eq!(found, []);
}

#[test]
fn a_circle_through_a_re_export_is_found() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("circle");
    fs::create_dir_all(&folder).unwrap();
    for (name, text) in [
        ("lib.rs", "mod a; mod b; mod c; pub use a::A;"),
        ("a.rs", "use super::b::B;"),
        ("b.rs", "use crate::{A, c::C};"),
        ("c.rs", ""),
    ] {
        fs::write(folder.join(name), text).unwrap();
    }
    assert_eq!(circles(&folder), ["a uses b", "b uses a"]);
}
