//! Each module uses only those that are listed before it, so there can be no cycle.
//! `docs/architecture.md` draws the same order.

use std::path::{Path, PathBuf};

use syn::visit::{self, Visit};

const LIBRARY: &str = "wording error amount whole limits order trace flow_engine kind practice problems \
                       formats homework solve what_if experiments job api cli";
const PAGE: &str = "terms display_mode browser widgets actions notices solver scene forms player lab \
                    selection explorer charts practice workbench embed labs site";

#[test]
fn the_library_is_in_layers() {
    assert_eq!(upward_uses("src", LIBRARY), [""; 0]);
}

#[test]
fn the_page_is_in_layers() {
    assert_eq!(upward_uses("crates/page/src", PAGE), [""; 0]);
}

#[test]
fn a_use_of_a_later_module_is_found() {
    let faults = upward_uses("src", &LIBRARY.replace("kind practice", "practice kind"));
    assert!(!faults.is_empty() && faults.iter().all(|it| it.ends_with("uses kind")), "{faults:?}");
}

fn upward_uses(root: &str, order: &str) -> Vec<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
    let rank = |name: &str| order.split_whitespace().position(|it| it == name);
    let mut faults = Vec::new();
    for file in sources(&root) {
        let path = file.strip_prefix(&root).unwrap().with_extension("");
        let parts: Vec<_> = path.iter().map(|part| part.to_str().unwrap()).collect();
        // Tests may use anything.
        let is_test = parts.iter().any(|part| ["tests", "testing"].contains(part));
        if is_test || ["lib", "main", "readers"].contains(&parts[0]) {
            continue;
        }
        let own = rank(parts[0]).unwrap_or_else(|| panic!("give {} its place above", parts[0]));
        let depth = parts.iter().filter(|&&part| part != "mod").count();
        let mut uses = Uses { depth, modules: Vec::new() };
        uses.visit_file(&syn::parse_file(&std::fs::read_to_string(&file).unwrap()).unwrap());
        let later = uses.modules.iter().filter(|module| rank(module) > Some(own));
        faults.extend(later.map(|module| format!("{} uses {module}", path.display())));
    }
    faults
}

fn sources(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().filter(|&it| it == "rs").map(|_| path.into())),
    }
}

/// The crate's top-level modules that a file names, through `crate` or enough `super`s.
struct Uses {
    depth: usize,
    modules: Vec<String>,
}

impl Uses {
    fn note(&mut self, path: &[String]) {
        let supers = path.iter().take_while(|&part| part == "super").count();
        let start = if path[0] == "crate" { 1 } else { supers };
        if path[0] == "crate" || supers == self.depth {
            self.modules.extend(path.get(start).cloned());
        }
    }

    fn note_tree(&mut self, before: &[String], tree: &syn::UseTree) {
        let with = |name: &syn::Ident| [before, &[name.to_string()]].concat();
        match tree {
            syn::UseTree::Path(it) => self.note_tree(&with(&it.ident), &it.tree),
            syn::UseTree::Name(it) => self.note(&with(&it.ident)),
            syn::UseTree::Rename(it) => self.note(&with(&it.ident)),
            syn::UseTree::Glob(_) => self.note(before),
            syn::UseTree::Group(it) => it.items.iter().for_each(|it| self.note_tree(before, it)),
        }
    }
}

impl Visit<'_> for Uses {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.note_tree(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.note(&path.segments.iter().map(|it| it.ident.to_string()).collect::<Vec<_>>());
        visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if module.ident != "tests" {
            self.depth += 1;
            visit::visit_item_mod(self, module);
            self.depth -= 1;
        }
    }
}
