//! The public interface of a crate, read from its source: a line for each promise.
//!
//! Whatever would break a program if it were added, such as a required method, changes a line too.
//! rustdoc has this as JSON, but not on stable Rust.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use quote::ToTokens;
use syn::{
    Attribute, Fields, FnArg, ImplItem, Item, Signature, TraitItem, Type, UseTree, Visibility,
};

type Names = Vec<String>;

/// The items of each module.
struct Crate(BTreeMap<Names, Vec<Item>>);

fn text(tokens: impl ToTokens) -> String {
    let tight = [
        (" :: ", "::"),
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" ,", ","),
        ("& ", "&"),
        (" : ", ": "),
        (" (", "("),
    ];
    let spaced = tokens.to_token_stream().to_string();
    tight
        .iter()
        .fold(spaced, |text, (old, new)| text.replace(old, new))
        .trim_end_matches(',')
        .into()
}

fn has(attributes: &[Attribute], wanted: &str) -> bool {
    attributes.iter().any(|attribute| text(&attribute.meta) == wanted)
}

fn is_public(visibility: &Visibility, attributes: &[Attribute]) -> bool {
    matches!(visibility, Visibility::Public(_)) && !has(attributes, "doc(hidden)")
}

fn joined(start: &[String], name: impl ToString) -> Names {
    [start, &[name.to_string()]].concat()
}

/// Each name that a `use` brings in, with its path.
fn imports(tree: &UseTree, start: &[String]) -> Vec<(String, Names)> {
    match tree {
        UseTree::Path(path) => imports(&path.tree, &joined(start, &path.ident)),
        UseTree::Name(name) => vec![(name.ident.to_string(), joined(start, &name.ident))],
        UseTree::Rename(name) => vec![(name.rename.to_string(), joined(start, &name.ident))],
        UseTree::Group(group) => group.items.iter().flat_map(|tree| imports(tree, start)).collect(),
        UseTree::Glob(_) => Vec::new(),
    }
}

/// The name of an item, and whether it is public.
fn declared(item: &Item) -> Option<(String, bool)> {
    let (name, visibility, attributes) = match item {
        Item::Const(item) => (&item.ident, &item.vis, &item.attrs),
        Item::Enum(item) => (&item.ident, &item.vis, &item.attrs),
        Item::Fn(item) => (&item.sig.ident, &item.vis, &item.attrs),
        Item::Struct(item) => (&item.ident, &item.vis, &item.attrs),
        Item::Trait(item) => (&item.ident, &item.vis, &item.attrs),
        Item::Type(item) => (&item.ident, &item.vis, &item.attrs),
        _ => return None,
    };
    Some((name.to_string(), is_public(visibility, attributes)))
}

/// The names of the arguments are no promise.
fn signature(function: &Signature) -> String {
    let argument = |argument: &FnArg| match argument {
        FnArg::Receiver(own) => text(&own.ty),
        FnArg::Typed(typed) => text(&typed.ty),
    };
    let arguments: Vec<_> = function.inputs.iter().map(argument).collect();
    let generics = text(&function.generics);
    let bounds = text(&function.generics.where_clause);
    format!("fn{generics}({}) {} {bounds}", arguments.join(", "), text(&function.output))
        .trim()
        .into()
}

/// A record's own line, and one for each field that users see.
fn record(
    path: &str,
    kind: &str,
    fields: &Fields,
    attributes: &[Attribute],
    is_variant: bool,
) -> Vec<String> {
    let seen = fields
        .iter()
        .zip(fields.members())
        .filter(|(field, _)| is_variant || is_public(&field.vis, &field.attrs));
    let mut lines: Vec<_> =
        seen.map(|(field, name)| format!("{path}.{}: {}", text(name), text(&field.ty))).collect();
    let is_closed = lines.len() == fields.len() && !has(attributes, "non_exhaustive");
    lines.push(format!(
        "{path}: {kind}{}",
        if is_closed { format!(" with just {} fields", fields.len()) } else { String::new() }
    ));
    lines
}

fn derives(path: &str, attributes: &[Attribute]) -> Vec<String> {
    let lists = attributes.iter().filter_map(|attribute| {
        Some(text(&attribute.meta).strip_prefix("derive(")?.replace(')', ""))
    });
    lists
        .flat_map(|list| {
            list.split(", ").map(|name| format!("{path}: derives {name}")).collect::<Vec<_>>()
        })
        .collect()
}

fn promises(path: &str, item: &Item) -> Vec<String> {
    match item {
        Item::Const(item) => vec![format!("{path}: const {}", text(&item.ty))],
        Item::Fn(item) => vec![format!("{path}: {}", signature(&item.sig))],
        Item::Type(item) => {
            vec![format!("{path}: type{} = {}", text(&item.generics), text(&item.ty))]
        }
        Item::Struct(item) => {
            let kind = format!("struct{}", text(&item.generics));
            [record(path, &kind, &item.fields, &item.attrs, false), derives(path, &item.attrs)]
                .concat()
        }
        Item::Enum(item) => {
            let closed = (!has(&item.attrs, "non_exhaustive"))
                .then(|| format!(" with just {} variants", item.variants.len()));
            let variants = item.variants.iter().flat_map(|one| {
                record(&format!("{path}::{}", one.ident), "variant", &one.fields, &one.attrs, true)
            });
            let own = format!("{path}: enum{}{}", text(&item.generics), closed.unwrap_or_default());
            variants.chain(derives(path, &item.attrs)).chain([own]).collect()
        }
        Item::Trait(item) => {
            // A hidden method with no default would still break those who implement the trait.
            let is_hidden = |member: &TraitItem| matches!(member, TraitItem::Fn(one) if one.default.is_some() && has(&one.attrs, "doc(hidden)"));
            let promised = item.items.iter().filter(|member| !is_hidden(member));
            let members = promised.map(|member| match member {
                TraitItem::Fn(one) => (&one.sig.ident, signature(&one.sig), one.default.is_none()),
                TraitItem::Const(one) => {
                    (&one.ident, format!("const {}", text(&one.ty)), one.default.is_none())
                }
                TraitItem::Type(one) => (&one.ident, format!("type {}", text(&one.bounds)), true),
                _ => panic!("{path} has a member of a new kind"),
            });
            let required: Vec<_> = members
                .clone()
                .filter(|member| member.2)
                .map(|member| member.0.to_string())
                .collect();
            let own = format!(
                "{path}: trait extending [{}] and requiring [{}]",
                text(&item.supertraits),
                required.join(", ")
            );
            members.map(|(name, kind, _)| format!("{path}::{name}: {kind}")).chain([own]).collect()
        }
        _ => Vec::new(),
    }
}

impl Crate {
    fn load(&mut self, module: Names, file: &Path, folder: &Path) {
        let items = syn::parse_file(&fs::read_to_string(file).unwrap()).unwrap().items;
        for item in &items {
            if let Item::Mod(child) = item
                && child.content.is_none()
            {
                let inner = folder.join(child.ident.to_string());
                let file = Some(inner.with_extension("rs"))
                    .filter(|file| file.exists())
                    .unwrap_or(inner.join("mod.rs"));
                self.load(joined(&module, &child.ident), &file, &inner);
            }
        }
        self.0.insert(module, items);
    }

    /// Where the item that a path names in a module is declared, if that is in this crate.
    fn resolve(&self, module: &[String], path: &[String]) -> Option<Names> {
        let (first, rest) = path.split_first()?;
        match first.as_str() {
            "crate" => self.resolve(&[], rest),
            "self" => self.resolve(module, rest),
            "super" => self.resolve(module.split_last()?.1, rest),
            _ if !rest.is_empty() => self.resolve(&joined(module, first), rest),
            _ => self.0.get(module)?.iter().find_map(|item| match item {
                Item::Use(item) => self.resolve(
                    module,
                    &imports(&item.tree, &[]).into_iter().find(|(name, _)| name == first)?.1,
                ),
                _ => (declared(item)?.0 == *first).then(|| joined(module, first)),
            }),
        }
    }

    /// Collects the public path of each declaration, and the lines for what comes from other crates.
    fn export(
        &self,
        module: &[String],
        paths: &mut BTreeMap<Names, String>,
        lines: &mut BTreeSet<String>,
    ) {
        for item in &self.0[module] {
            match item {
                Item::Mod(child) if is_public(&child.vis, &child.attrs) => {
                    self.export(&joined(module, &child.ident), paths, lines)
                }
                Item::Use(item) if is_public(&item.vis, &item.attrs) => {
                    for (name, from) in imports(&item.tree, &[]) {
                        let path = joined(module, name).join("::");
                        match self.resolve(module, &from) {
                            Some(declaration) => _ = paths.insert(declaration, path),
                            None => _ = lines.insert(format!("{path}: use {}", from.join("::"))),
                        }
                    }
                }
                _ => {
                    let public = declared(item)
                        .filter(|(_, is_public)| *is_public)
                        .map(|(name, _)| joined(module, name));
                    paths.extend(public.map(|names| (names.clone(), names.join("::"))));
                }
            }
        }
    }
}

/// The promises of the crate whose `lib.rs` lies in a folder.
pub fn interface(source: &Path) -> BTreeSet<String> {
    let mut all = Crate(BTreeMap::new());
    let mut paths = BTreeMap::new();
    let mut lines = BTreeSet::new();
    all.load(Vec::new(), &source.join("lib.rs"), source);
    all.export(&[], &mut paths, &mut lines);
    for (module, item) in
        all.0.iter().flat_map(|(module, items)| items.iter().map(move |item| (module, item)))
    {
        let find = |path: &syn::Path| {
            all.resolve(
                module,
                &path.segments.iter().map(|part| part.ident.to_string()).collect::<Vec<_>>(),
            )
        };
        if let Some(path) = declared(item).and_then(|(name, _)| paths.get(&joined(module, name))) {
            lines.extend(promises(path, item));
        }
        let Item::Impl(block) = item else { continue };
        let Type::Path(own) = &*block.self_ty else { continue };
        let head = format!("impl{} {}", text(&block.generics), text(own));
        let is_seen = |path: &syn::Path| find(path).map(|declaration| paths.get(&declaration));
        match (is_seen(&own.path), block.trait_.as_ref().map(|named| (&named.1, is_seen(&named.1))))
        {
            (Some(Some(path)), Some((named, None | Some(Some(_)))))
            | (None, Some((named, Some(Some(path))))) => {
                let types = block.items.iter().filter(|member| matches!(member, ImplItem::Type(_)));
                lines.insert(format!(
                    "{path}: {} in {head}{}",
                    text(named),
                    types.map(|one| format!(" {}", text(one))).collect::<String>()
                ));
            }
            (Some(Some(path)), None) => {
                lines.extend(block.items.iter().filter_map(|member| match member {
                    ImplItem::Fn(one) if is_public(&one.vis, &one.attrs) => Some(format!(
                        "{path}::{}: {} in {head}",
                        one.sig.ident,
                        signature(&one.sig)
                    )),
                    ImplItem::Const(one) if is_public(&one.vis, &one.attrs) => {
                        Some(format!("{path}::{}: const {}", one.ident, text(&one.ty)))
                    }
                    _ => None,
                }))
            }
            _ => {}
        }
    }
    lines
}

/// The same, with the promises of each item that the crate re-exports from another crate of the
/// workspace. So an item may move to another crate, as long as its old path still leads to it.
pub fn interface_with_reexports(source: &Path) -> BTreeSet<String> {
    with_reexports(source, &mut BTreeMap::new())
}

/// `known` caches the result for each crate that is re-exported from, by its name.
fn with_reexports(
    source: &Path,
    known: &mut BTreeMap<String, BTreeSet<String>>,
) -> BTreeSet<String> {
    let mut lines = interface(source);
    for line in lines.clone() {
        let Some((path, origin)) = line.split_once(": use schreyer_") else { continue };
        let (name, item) = origin.split_once("::").unwrap_or((origin, ""));
        if !known.contains_key(name) {
            let theirs = with_reexports(&source.join(format!("../../schreyer-{name}/src")), known);
            known.insert(name.into(), theirs);
        }
        for promise in &known[name] {
            match promise.strip_prefix(item) {
                Some(rest) if item.is_empty() => lines.insert(format!("{path}::{rest}")),
                Some(rest) if rest.starts_with([':', '.']) => lines.insert(format!("{path}{rest}")),
                _ => false,
            };
        }
    }
    lines
}
