//! What one source file mentions outside its test code.
//!
//! It goes by tokens and not by the syntax tree, so that it also sees into macros.

use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, Item, ItemUse, Lit, Meta, Result, Token, UseTree, token};

pub type Names = Vec<String>;

/// A path as it is written, and the module in which it stands.
pub struct Mention {
    pub scope: Names,
    pub path: Names,
    /// The name that a `use` gives it.
    pub alias: Option<String>,
}

#[derive(Default)]
pub struct Source {
    pub mentions: Vec<Mention>,
    pub floats: Vec<String>,
    pub test_modules: Names,
}

impl Source {
    pub fn read(text: &str, module: &[String]) -> Result<Self> {
        let mut source = Self::default();
        (|input: ParseStream| source.scan(input, module)).parse_str(text)?;
        Ok(source)
    }

    fn scan(&mut self, input: ParseStream, scope: &[String]) -> Result<()> {
        while !input.is_empty() {
            if input.fork().call(Attribute::parse_outer).is_ok_and(|all| all.iter().any(|one| is_cfg_test(&one.meta))) {
                self.skip_test_code(input)?;
            } else if input.peek(Token![use]) && input.fork().parse::<ItemUse>().is_ok() {
                self.import(&input.parse::<ItemUse>()?.tree, vec![], scope);
            } else if input.peek(Token![mod]) && input.peek3(token::Brace) {
                input.parse::<Token![mod]>()?;
                let inner = [scope, &[input.parse::<Ident>()?.to_string()]].concat();
                self.scan_group(input, &inner)?;
            } else if input.peek(Ident::peek_any) {
                let mut path = vec![input.call(Ident::parse_any)?.to_string()];
                while input.peek(Token![::]) && input.peek3(Ident::peek_any) {
                    input.parse::<Token![::]>()?;
                    path.push(input.call(Ident::parse_any)?.to_string());
                }
                self.mentions.push(Mention { scope: scope.to_vec(), path, alias: None });
            } else if input.peek(Token![..]) {
                input.parse::<Token![..]>()?;
            } else if input.peek(Token![.]) && input.peek2(Lit) {
                // The fields in `pair.0.1` look like a float.
                input.parse::<Token![.]>()?;
                input.parse::<Lit>()?;
            } else if input.peek(Lit) {
                match input.parse()? {
                    Lit::Float(number) => self.floats.push(number.to_string()),
                    Lit::Int(number) if number.suffix().starts_with('f') => self.floats.push(number.to_string()),
                    _ => {}
                }
            } else {
                self.scan_group(input, scope)?;
            }
        }
        Ok(())
    }

    /// Takes one token, and scans what it holds if it is a pair of brackets.
    fn scan_group(&mut self, input: ParseStream, scope: &[String]) -> Result<()> {
        let inside = input.cursor().any_group().map(|(inside, ..)| inside.token_stream());
        skip_token(input)?;
        inside.map_or(Ok(()), |tokens| (|input: ParseStream| self.scan(input, scope)).parse2(tokens))
    }

    fn skip_test_code(&mut self, input: ParseStream) -> Result<()> {
        if input.fork().parse::<Item>().is_ok() {
            if let Item::Mod(module) = input.parse()? {
                self.test_modules.push(module.ident.to_string());
            }
            return Ok(());
        }
        // A field, an arm or a statement. Stopping too soon only makes the rules stricter.
        let mut ended = false;
        while !ended && !input.is_empty() {
            ended = input.peek(Token![,]) || input.peek(Token![;]) || input.peek(token::Brace);
            skip_token(input)?;
        }
        Ok(())
    }

    fn import(&mut self, tree: &UseTree, mut path: Names, scope: &[String]) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                return self.import(&step.tree, [path, vec![step.ident.to_string()]].concat(), scope);
            }
            UseTree::Group(group) => return group.items.iter().for_each(|tree| self.import(tree, path.clone(), scope)),
            UseTree::Name(leaf) => (leaf.ident.to_string(), None),
            UseTree::Rename(leaf) => (leaf.ident.to_string(), Some(leaf.rename.to_string())),
            UseTree::Glob(_) => ("*".to_owned(), None),
        };
        path.extend((name != "self").then_some(name));
        let alias = alias.or(path.last().cloned());
        self.mentions.push(Mention { scope: scope.to_vec(), path, alias });
    }
}

fn skip_token(input: ParseStream) -> Result<()> {
    input.step(|cursor| cursor.token_tree().map(|(_, rest)| ((), rest)).ok_or_else(|| cursor.error("no token")))
}

fn is_cfg_test(meta: &Meta) -> bool {
    meta.path().is_ident("cfg") && needs_test(meta)
}

fn needs_test(meta: &Meta) -> bool {
    match meta {
        Meta::List(list) if list.path.is_ident("cfg") || list.path.is_ident("all") => list
            .parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
            .is_ok_and(|conditions| conditions.iter().any(needs_test)),
        _ => meta.path().is_ident("test"),
    }
}
