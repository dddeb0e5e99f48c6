//! A release of the site is split into parts that are fetched when they are wanted. A quick build is
//! left whole, as splitting would slow the loop from an edit to the page.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(split)");
    if var("PROFILE").as_deref() == Ok("release")
        && var("TARGET").is_ok_and(|it| it.starts_with("wasm"))
    {
        println!("cargo::rustc-cfg=split");
        println!("cargo::rustc-link-arg-examples=--emit-relocs");
    }
}
