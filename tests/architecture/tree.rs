//! The modules under `src/`, and where the paths in them lead.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::source::{Mention, Names, Source};

/// Ends the search in `use anyhow::anyhow`, where a name seems to stand for itself.
const MOST_ALIASES: usize = 16;

pub struct File {
    pub name: String,
    pub source: Source,
}

/// The files by their module's path, which starts with `crate`. Test modules are left out.
#[derive(Default)]
pub struct Tree(pub BTreeMap<Names, File>);

pub fn entries(folder: &Path) -> Names {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Names = names.filter(|name| !name.starts_with('.')).collect();
    names.sort();
    names
}

impl Tree {
    /// Adds the file or folder at `place`, such as `src/exact`.
    pub fn add(&mut self, root: &Path, place: &str) {
        let is_folder = root.join(place).is_dir();
        let name = if is_folder { format!("{place}/mod.rs") } else { place.to_owned() };
        let Some(text) = name.ends_with(".rs").then(|| fs::read_to_string(root.join(&name)).ok()).flatten() else {
            return;
        };
        let below = place.trim_end_matches(".rs").split('/').skip(1);
        let module: Names = ["crate"].into_iter().chain(below).map(str::to_owned).collect();
        let source = Source::read(&text, &module).unwrap_or_else(|error| panic!("{name}: {error}"));
        for child in if is_folder { entries(&root.join(place)) } else { vec![] } {
            if child != "mod.rs" && !source.test_modules.iter().any(|test| test == child.trim_end_matches(".rs")) {
                self.add(root, &format!("{place}/{child}"));
            }
        }
        self.0.insert(module, File { name, source });
    }

    /// The full path, with the imports of the file and of the `mod.rs` files above it followed. Those of other files
    /// are not: to use what they re-export is to depend on them.
    pub fn resolve(&self, file: &[String], mention: &Mention) -> Names {
        self.follow(file, &mention.scope, &mention.path, MOST_ALIASES)
    }

    fn follow(&self, file: &[String], scope: &[String], path: &[String], aliases: usize) -> Names {
        let mut here = scope.to_vec();
        for (place, name) in path.iter().enumerate() {
            match name.as_str() {
                "crate" => here.truncate(1),
                "super" => drop(here.pop()),
                "self" => {}
                _ => {
                    let rest = &path[place + 1..];
                    let is_module = self.0.contains_key(&[&here[..], &path[place..=place]].concat());
                    // A function may have the name of a module, but only at the end of a path.
                    let import = self.import(file, &here, name).filter(|_| !is_module || rest.is_empty());
                    if let Some(import) = import.filter(|_| aliases > 0) {
                        return self.follow(file, &here, &[&import.path, rest].concat(), aliases - 1);
                    } else if place == 0 && !is_module {
                        return path.to_vec();
                    }
                    here.push(name.clone());
                }
            }
        }
        here
    }

    fn import(&self, file: &[String], module: &[String], name: &str) -> Option<&Mention> {
        let holder = if module.starts_with(file) { file } else { file.starts_with(module).then_some(module)? };
        let mentions = &self.0.get(holder)?.source.mentions;
        mentions.iter().find(|mention| mention.scope == module && mention.alias.as_deref() == Some(name))
    }
}
